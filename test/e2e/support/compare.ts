import { expect } from '@playwright/test';
import { workspace } from './traffic.ts';
import type { AppWindow } from './window.ts';

/** The parts of the Compare workspace's Plans tab. */
export function comparing({ page }: AppWindow) {
  const figures = page.getByRole('table', { name: 'Figures' });
  return {
    plans: page.getByRole('list', { name: 'Compared plans' }).getByRole('button'),
    cost: page.getByRole('region', { name: 'Cost', exact: true }),
    inputs: page.getByRole('region', { name: 'Inputs that differ' }),
    changes: page.getByRole('grid', { name: 'Changes' }).getByRole('rowgroup').getByRole('row'),
    /** A row's cells, a plan each, and with two plans then their difference. */
    figure: (label: string) => figures.getByRole('row', { name: new RegExp(`^${label}`) }).getByRole('cell'),
  };
}

export async function openCompare(app: AppWindow, tab: 'Plans' | 'Sweeps' = 'Plans') {
  await workspace(app, 'Compare');
  await app.page.getByRole('tab', { name: tab, exact: true }).click();
}

/** Duplicates the open scenario, and gives the copy another λ. Its plan, if it has one, is then stale. */
export async function duplicateWithPerKm(app: AppWindow, perKm: number) {
  const title = app.page.getByRole('heading', { level: 1 });
  const name = await title.textContent();
  await title.click();
  await app.page.keyboard.press('ControlOrMeta+d');
  await expect(title).toContainText(`${name} copy`);
  await workspace(app, 'Costs');
  const field = app.page.getByRole('textbox', { name: 'Per km (λ)' });
  await field.fill(String(perKm));
  await field.press('Enter');
}

/** Picks an item from the menu of the plan at `position`. */
export async function planAction(app: AppWindow, position: number, item: string) {
  await comparing(app).plans.nth(position).click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

/** `item` is one of the menu's, such as "PDF". */
export async function downloadReport(app: AppWindow, item: string) {
  const started = app.page.waitForEvent('download');
  await app.choose('Export comparison', item);
  return started;
}
