import { expect } from '@playwright/test';
import type { AppWindow } from './window.ts';

type At = [x: number, y: number];

/** The map as the mouse works it. Places are in pixels from its middle. */
export class Canvas {
  readonly app: AppWindow;

  constructor(app: AppWindow) {
    this.app = app;
  }

  get map() {
    return this.app.page.getByRole('application');
  }

  get saveStatus() {
    return this.app.page.getByRole('status', { name: 'Save status' });
  }

  async #onPage([x, y]: At): Promise<At> {
    const box = await this.map.boundingBox();
    return [box.x + box.width / 2 + x, box.y + box.height / 2 + y];
  }

  async click(at: At, clickCount = 1) {
    await this.app.page.mouse.click(...(await this.#onPage(at)), { clickCount });
  }

  async hover(at: At) {
    await this.app.page.mouse.move(...(await this.#onPage(at)), { steps: 3 });
  }

  async drag(from: At, ...through: At[]) {
    await this.hover(from);
    await this.app.page.mouse.down();
    for (const at of through) await this.hover(at);
    await this.app.page.mouse.up();
  }

  /** The first scenario of the library, or another, as the backend has it once all is saved. */
  async stored(id = 1) {
    await expect(this.saveStatus).toHaveText('Saved');
    return this.app.page.evaluate(async (id) => (await fetch(`/api/scenarios/${id}`)).json(), id);
  }

  async scenario(id = 1) {
    return (await this.stored(id)).scenario;
  }
}
