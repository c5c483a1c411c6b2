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

  /** The texts of a table's cells that are cut off, or that lie beyond its right edge. */
  overflowOf(table: string) {
    return this.page.getByRole('grid', { name: table }).evaluate((grid) =>
      [...grid.querySelectorAll('.clip')].flatMap((cell) => {
        const text = document.createRange();
        text.selectNodeContents(cell);
        const edge = Math.min(cell.getBoundingClientRect().right, grid.getBoundingClientRect().right);
        return text.getBoundingClientRect().right > edge + 0.05 ? [cell.textContent] : [];
      }),
    );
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

  get importDialog() {
    return this.page.getByRole('dialog', { name: 'Import' });
  }

  /** Opens the import preview for a file's path, or for texts by their file names. */
  async preview(files: string | Record<string, string | Buffer>) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Import').click();
    const upload = ([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    await (await chooser).setFiles(typeof files === 'string' ? files : Object.entries(files).map(upload));
  }

  /** A file's path, or a scenario to upload as JSON. */
  async import(file: string | object) {
    await this.preview(typeof file === 'string' ? file : { 'a.json': JSON.stringify(file) });
    await this.button('Create scenario').click();
    await this.importDialog.waitFor({ state: 'detached' });
  }

  get options() {
    return this.page.getByRole('dialog', { name: 'Design options' });
  }

  get optionsButton() {
    return this.page.getByRole('button', { name: 'Design options' });
  }

  get plot() {
    return this.inspector.getByRole('figure', { name: 'Progress of the search' });
  }

  async start(method = 'Classic', seconds = 600) {
    await this.optionsButton.click();
    await this.options.getByRole('radio', { name: new RegExp(`^${method}`) }).check();
    await this.options.getByRole('textbox', { name: 'Time' }).fill(String(seconds));
    await this.button('Done').click();
    await this.button('Design').click();
  }

  /** Makes a scenario's first plan. */
  async design(method?: string, seconds?: number) {
    await this.inspector.getByText('No plan yet').waitFor();
    await this.start(method, seconds);
    await this.inspector.getByText('Total cost').waitFor({ timeout: 80_000 });
  }

  async export(item: string) {
    const started = this.page.waitForEvent('download');
    await this.choose('Export', item);
    const download = await started;
    return { name: download.suggestedFilename(), document: JSON.parse(readFileSync(await download.path(), 'utf8')) };
  }
}
