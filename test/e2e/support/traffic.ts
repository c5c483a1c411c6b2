import { expect } from '@playwright/test';
import type { AppWindow } from './window.ts';

export const workspace = (app: AppWindow, name: string) =>
  app.page.getByRole('tablist', { name: 'Workspaces' }).getByRole('tab', { name }).click();

/** Gives every pair of users a duplex demand, in one undo step, and returns to the Network workspace. */
export async function addTraffic(app: AppWindow, demandMbps = 10) {
  await workspace(app, 'Traffic');
  await app.page.getByLabel('Set the volume by').selectOption('Demand');
  await app.page.getByLabel('Average demand').fill(String(demandMbps));
  await app.page.getByRole('button', { name: /^(Add|Replace) traffic$/ }).click();
  await expect(app.rows.first()).toBeVisible();
  await workspace(app, 'Network');
}

/** The cell of a table, by its row in sight from 0 and its column's title. */
export async function cell(app: AppWindow, table: string, row: number, title: string) {
  const grid = app.page.getByRole('grid', { name: table });
  await grid.waitFor();
  const titles = await grid.getByRole('columnheader').allTextContents();
  const column = titles.findIndex((text) => text.trim().startsWith(title));
  return grid
    .getByRole('row')
    .nth(row + 1)
    .getByRole('gridcell')
    .nth(column);
}

/** Through the real clipboard and the real keys. */
export async function paste({ page }: AppWindow, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+v');
}
