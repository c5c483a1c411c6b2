import { expect } from '@playwright/test';
import { triangle } from '../support/documents.ts';
import { Canvas } from './support/canvas.ts';
import { field } from './support/plan-editing.ts';
import { test } from './support/test.ts';
import { cell, workspace } from './support/traffic.ts';

test('further prices stay out of sight until asked for, and are set for several links at once', async ({
  app,
  page,
}) => {
  const stored = () => new Canvas(app).scenario();
  const enter = async (box, text) => (await box.fill(text), box.press('Enter'));
  await app.import({ ...triangle().scenario, cost: { perHop: 0, perKm: 0 } });
  await workspace(app, 'Costs');
  await expect(page.getByLabel('Yearly per km')).toHaveCount(0);
  await page.getByRole('button', { name: 'Running costs, site and link prices' }).click();
  await enter(page.getByLabel('Horizon', { exact: true }), '2');
  await enter(page.getByLabel('Discount rate'), '25');
  await enter(page.getByLabel('Yearly per km'), '10');
  await expect(page.getByLabel('Worked example')).toContainText(/1,200.cu a year × 1.8\s*2,160/);

  await workspace(app, 'Network');
  await app.tab('Links').click();
  const column = page.getByRole('columnheader', { name: /Link price per year/ });
  await (await cell(app, 'Links', 0, 'Link')).click();
  await page.keyboard.press('Shift+ArrowDown');
  await expect(column).toHaveCount(0);
  await enter(field(app, 'Link price per year'), '900');
  await enter(field(app, 'Expansion step'), 'STM-4');
  await enter(field(app, 'Expansion price'), '20000');
  await expect(column).toBeVisible();
  const priced = [900, { vc4: 4, cost: 20_000 }];
  await expect
    .poll(async () => (await stored()).links.map(({ costPerYear, expansion }) => [costPerYear, expansion]))
    .toEqual([priced, priced, [undefined, undefined]]);
  expect((await stored()).horizon).toEqual({ years: 2, discountRate: 0.25 });
});
