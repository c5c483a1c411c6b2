import { expect } from '@playwright/test';
import { pinnedUsers, scenarioOn, STM1, STM4 } from '../support/planning.ts';
import { editTrunk, field, lastEdit, selectRow } from './support/plan-editing.ts';
import { test } from './support/test.ts';
import { cell, paste } from './support/traffic.ts';

/** Two switches at 100 each, two access lines at 8, and one STM-1 trunk of 30 km at 38. */
const line = () =>
  scenarioOn('West-Middle:10 Middle-East:20', {
    rates: [STM1, STM4],
    users: pinnedUsers(['West', 'East']),
    demands: [{ from: 'West', to: 'East', mbps: 100 }],
  });

test('a plan is edited by hand, locked, and designed round its locks', async ({ app, page }) => {
  await app.import(line());
  await app.design();
  await expect(app.status).toContainText('254');

  // An STM-4 costs 2.8 · 30 + 22 = 106.
  await editTrunk(app, 'STM-4');
  await expect(lastEdit(app)).toContainText(/\+68\scu/);
  await expect(app.status).toContainText('322');

  await app.inspector.getByRole('button', { name: 'Remove' }).click();
  await expect(app.status).toContainText('Invalid');
  await expect(app.entries.first()).toContainText('Invalid');
  const exported = await app.export('Plan as JSON');
  expect(exported).toMatchObject({ name: 'Test.invalid.plan.json', document: { valid: false, lowerBound: null } });
  await app.tab('Problems').click();
  await page.getByRole('list', { name: 'Problems' }).getByText('0 of 1 connection routed').click();
  await expect(app.inspector.getByRole('heading', { level: 2 })).toHaveText('West → East');
  await expect(app.inspector.getByText('Demand 1', { exact: true })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Problems' })).not.toContainText('Demand 0');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.status).toContainText('322');
  await expect(app.button('2 plans')).toBeVisible();

  await selectRow(app, 'Trunks');
  await app.button('Lock').click();
  await expect(app.inspector.getByText('Locked', { exact: true })).toBeVisible();
  await field(app, 'Rate').selectOption('STM-1');
  await expect(app.inspector.getByRole('alert')).toContainText('Trunk T1 is locked');
  await expect(field(app, 'Rate')).toHaveValue('STM-4');
  await expect(app.status).not.toContainText('Stale');
  await app.button('Unlock and change').click();
  await expect(app.status).toContainText('254');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.status).toContainText('322');
  await expect(app.button('Unlock')).toBeVisible();

  await app.button('Design').click();
  await expect(app.button('3 plans')).toBeVisible();
  expect((await app.export('Plan as JSON')).document).toMatchObject({ method: 'classic', trunks: [{ rate: 'STM-4' }] });
});

test('the inspector edits the scenario, and builds a network that has no plan yet', async ({ app }) => {
  await app.import(line());
  for (const node of ['West', 'East']) {
    await selectRow(app, 'Nodes', node);
    await app.button('Add switch').click();
    await expect(lastEdit(app)).toContainText(`Added switch ${node}`);
  }
  await app.button('Add trunk').click();
  await expect(lastEdit(app)).toContainText('keeps every rule');
  await expect(app.status).toContainText('254');

  await app.inspector.getByRole('button', { name: 'Middle → West' }).click();
  await field(app, 'Length').fill('far');
  await field(app, 'Length').press('Enter');
  await expect(app.inspector.getByRole('alert')).toContainText('Length must be a number');
  await field(app, 'Length').fill('12,5');
  await field(app, 'Length').press('Enter');
  await expect(field(app, 'Length')).toHaveValue('12.5');
  await app.button('Re-route on the same equipment').click();
  await expect(lastEdit(app)).toContainText(/\+2.5\scu/);
  await expect(app.status).not.toContainText('Stale');
});

test('a pasted matrix overloads a trunk, which the map marks until its table gives it a faster rate', async ({
  app,
  page,
}) => {
  const legend = page.getByRole('group', { name: 'Legend' });
  await app.import(line());
  await app.design();
  await selectRow(app, 'Demands');
  await paste(app, '\tWest\tEast\nWest\t\t300\nEast\t\t\n');
  await app.button('Import instead…').click();
  await app.button('Add to scenario').click();
  await app.button('Re-route on the same equipment').click();
  await expect(app.status).toContainText('Invalid');
  await expect(legend).toContainText('Overloaded');
  await expect(app.tab('Demands')).toHaveAttribute('aria-selected', 'true');

  await app.tab('Trunks').click();
  await (await cell(app, 'Trunks', 0, 'Rate')).click();
  await page.keyboard.type('STM-4\n');
  await expect(lastEdit(app)).toContainText('Changed trunk T1 to STM-4');
  await expect(legend).not.toContainText('Overloaded');
});
