import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { readWorkbook } from '../../src-main/formats/tables/workbook.ts';
import { Source } from '../../src-main/formats/source.ts';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

test('a network in service is imported, grown and designed, and its buy list is downloaded', async ({ app, page }) => {
  const inService = app.inspector.getByRole('region', { name: 'In service' });
  const { users, demands } = example('metro-42');
  const { existing, ...network } = example('metro-growing');
  const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
  await app.import({ ...network, users, demands });
  await app.preview({
    'Switches in service.csv': csv(
      'Switch,Node,Type',
      existing.switches.map(({ id, node, type }) => [id, node, type]),
    ),
    'Trunks in service.csv': csv(
      'From switch,To switch,Rate,Route',
      existing.trunks.map(({ a, b, rate, route }) => [a, b, rate, route.join(' > ')]),
    ),
    'Access lines in service.csv': csv(
      'User,Switch,Route',
      existing.access.map((line) => [line.user, line.switch, line.route.join(' > ')]),
    ),
  });
  await page.getByRole('radio', { name: 'Add to' }).check();
  await expect(page.getByRole('status', { name: 'What is imported' })).toContainText(/In service:\s*4 switches/);
  await app.button('Add to scenario').click();
  await expect(inService).toContainText('4 switches, 6 trunks');
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Trunk in service');

  await workspace(app, 'Traffic');
  await page.getByLabel('Model').selectOption('Growth');
  await page.getByLabel('Over', { exact: true }).fill('2');
  await app.button('Grow traffic').click();
  await workspace(app, 'Network');
  await app.design();
  await expect(app.rows.first()).toContainText('Buy');
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Retired');

  const started = page.waitForEvent('download');
  await app.button('Download the buy list').click();
  const bytes = readFileSync(await (await started).path());
  const [{ rows }] = readWorkbook(new Source({ name: 'list.xlsx', bytes }));
  const oneOff = rows.slice(1).reduce((total, { cells }) => total + Number(cells[5]), 0);
  const { cost } = (await app.export('Plan as JSON')).document;
  expect(oneOff).toBeGreaterThan(0);
  expect(oneOff).toBeCloseTo(cost.oneOff, 2);

  await workspace(app, 'Compare');
  await expect(page.getByRole('table', { name: 'Figures' })).toContainText('Network in service');
  await workspace(app, 'Network');

  await app.button('Lock the whole plan').click();
  await app.button('Unlock all').waitFor();
  expect((await app.export('Scenario as JSON')).document.users.every(({ switchAt }) => switchAt)).toBe(true);
  await expect(app.status).not.toContainText('Stale');
  await app.button('Unlock all').click();

  await app.button('Put the plan in service').click();
  await expect(inService).toContainText('nothing to buy or retire');
  await expect(app.status).toContainText('in service');
  await expect(app.status).not.toContainText('Stale');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.button('Download the buy list')).toBeVisible();
  await app.button('Clear').click();
  await expect(inService).toContainText('Nothing');
  await expect(app.status).not.toContainText('Stale');
});
