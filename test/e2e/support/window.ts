import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { ROOT } from './backend.ts';

export const example = (id: string) => JSON.parse(readFileSync(join(ROOT, 'examples', `${id}.json`), 'utf8'));

/** The window as a user works it. */
export class AppWindow {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get inspector() {
    return this.page.getByRole('complementary', { name: 'Inspector' });
  }

  get status() {
    return this.page.getByRole('status', { name: 'Design status' });
  }

  get entries() {
    return this.page.getByRole('navigation').getByRole('listitem');
  }

  get rows() {
    return this.page.getByRole('rowgroup').getByRole('row');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name });
  }

  async choose(menu: string, item: string) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** A file's path, or a scenario to upload as JSON. */
  async import(file: string | object) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Import').click();
    const buffer = Buffer.from(JSON.stringify(file));
    await (
      await chooser
    ).setFiles(typeof file === 'string' ? file : { name: 'a.json', mimeType: 'text/plain', buffer });
  }

  async design() {
    await this.inspector.getByText('No plan yet').waitFor();
    await this.button('Design').click();
    await this.inspector.getByText('Total cost').waitFor();
  }

  async export(item: string) {
    const started = this.page.waitForEvent('download');
    await this.choose('Export', item);
    const download = await started;
    return { name: download.suggestedFilename(), document: JSON.parse(readFileSync(await download.path(), 'utf8')) };
  }
}
