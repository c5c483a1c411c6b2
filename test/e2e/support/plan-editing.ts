import { expect } from '@playwright/test';
import type { AppWindow } from './window.ts';

/** The inspector's note on the last hand edit. */
export const lastEdit = (app: AppWindow) => app.inspector.getByRole('status', { name: 'Last edit' });

/** One of the inspector's fields for the selected object. */
export const field = (app: AppWindow, label: string) =>
  app.inspector.getByRole('region', { name: 'Edit', exact: true }).getByLabel(label, { exact: true });

/** Selects the first row of a table that has the text. */
export async function selectRow(app: AppWindow, table: string, text = '') {
  await app.tab(table).click();
  await app.rows.filter({ hasText: text }).first().getByText(/\S/).first().click();
}

/** Gives the first trunk of the table another rate, as one step of the undo history, and waits for the new plan. */
export async function editTrunk(app: AppWindow, rate = 'STM-4') {
  await selectRow(app, 'Trunks');
  await field(app, 'Rate').selectOption(rate);
  await expect(lastEdit(app)).toContainText(new RegExp(`Changed trunk \\S+ to ${rate}`));
}
