import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

test('set a forecast, plan the years, stop, look through them, and open one as a scenario', async ({ app, page }) => {
  const small = example('small-1');
  await app.import(small);
  await workspace(app, 'Roadmap');
  const settings = page.getByRole('complementary', { name: 'Roadmap settings' });
  await settings.getByRole('textbox', { name: 'Growth' }).fill('10');
  await app.button('A user that joins or leaves').click();
  await settings.getByLabel('Joins in year').fill('2');
  await settings.getByLabel('Years').fill('3');
  await settings.getByLabel('Time').fill('600');
  await app.button('Plan the years').click();
  await expect(page.getByRole('status', { name: 'Roadmap status' })).toContainText('so far', { timeout: 60_000 });
  await app.button('Stop').click();

  await expect(page.getByRole('heading', { name: '3 years, traffic +10 % a year' })).toBeVisible({ timeout: 30_000 });
  await expect(page.getByLabel('Present values')).toContainText(/Present value\s*[\d,]+ cu\s*Planning year by year/);
  await expect(page.getByRole('figure', { name: 'Spending by year' }).getByRole('button')).toHaveCount(3);
  await page.getByRole('slider', { name: 'Year' }).fill('2');
  await expect(
    app.rows.filter({ hasText: 'Access line' }).filter({ hasText: small.users[0].id }).first(),
  ).toContainText('Buy');
  expect(await app.overflowOf('Buy list')).toEqual([]);
  await app.tab('When it fills').click();
  await expect(app.rows.filter({ hasText: 'Switch' }).first()).toContainText('%');
  await page.getByRole('slider', { name: 'Year' }).fill('0');
  await expect(page.getByRole('tabpanel', { name: 'When it fills' })).toContainText('the 1 user still to join');
  await app.button('Enlarge the map').click();
  await expect(app.tab('When it fills')).toBeHidden();
  await page.getByRole('slider', { name: 'Year' }).fill('2');
  await app.button('Show the lists again').click();

  const started = page.waitForEvent('download');
  await app.choose('Export roadmap', 'Report as PDF');
  expect(readFileSync(await (await started).path(), 'latin1')).toMatch(/^%PDF/);

  await settings.getByLabel('Joins in year').fill('1');
  await page.keyboard.press('Enter');
  await expect(settings.getByRole('list', { name: 'Stored roadmaps' })).toContainText('Stale');
  await app.button('Open year 2 as scenario').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${small.name}, year 2`);
});
