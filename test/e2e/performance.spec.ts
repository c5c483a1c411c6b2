import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { pinnedUsers, scenarioOn, STM1 } from '../support/planning.ts';
import { selectRow } from './support/plan-editing.ts';
import { test } from './support/test.ts';
import { cell, workspace } from './support/traffic.ts';
import { example, type AppWindow } from './support/window.ts';

const verdictOf = ({ page }: AppWindow) => page.getByRole('status', { name: 'Verdict' });
const detailsOf = ({ page }: AppWindow) => page.getByRole('complementary', { name: 'Details' });

test('a plan that misses its targets is studied, then designed to meet them', async ({ app, page }) => {
  const [verdict, details] = [verdictOf(app), detailsOf(app)];
  await app.import(example('metro-42'));
  await app.design();
  await workspace(app, 'Performance');
  await expect(verdict).toContainText('All targets hold.');
  expect(await app.overflowOf('Ports')).toEqual([]);
  const lastColumn = page.getByRole('columnheader', { name: 'Connections' });
  await expect(lastColumn).toBeHidden();
  await app.button('Show all columns').click();
  await expect(lastColumn).toBeAttached();

  await workspace(app, 'Costs');
  const buffer = await cell(app, 'Switch types', 0, 'Buffer');
  await expect(buffer).toHaveText('4,096');
  await buffer.click();
  await page.keyboard.type('512\n');
  await workspace(app, 'Performance');
  await expect(verdict).toContainText(/\d+ of 171 demands miss their targets, at \d+ port/);
  await expect(page.getByRole('alert')).toBeHidden();

  await app.rows.first().click();
  await expect(app.rows.first()).toContainText('Misses');
  await expect(details).toContainText('port on a trunk');
  await expect(details.getByRole('figure', { name: 'Loss against buffer' })).toContainText(/Target.*Now: 512.*Needed/s);
  const port = await details.getByRole('heading', { level: 2 }).textContent();
  await details.getByRole('region', { name: 'Demands through it' }).getByRole('button').first().click();
  await expect(page.getByRole('grid', { name: 'Demands' }).getByRole('row', { selected: true })).toContainText(
    'Misses',
  );
  await details.getByRole('region', { name: 'Ports it crosses' }).getByRole('button', { name: port }).first().click();

  await details.getByRole('button', { name: 'Change its line, buffer or traffic' }).click();
  await expect(page.getByRole('table', { name: 'Sources' })).toContainText('99.9 % delay');
  await page.getByRole('combobox', { name: 'Kind' }).selectOption({ label: 'Bursty' });
  await page.getByRole('combobox', { name: 'Kind' }).selectOption({ label: 'Constant rate' });
  await expect(page.getByRole('textbox', { name: /^Rate/ })).toHaveValue('2.048');
  await workspace(app, 'Performance');
  await details.getByRole('button', { name: 'As a concentrator' }).click();
  await expect(app.tab('Queue lab')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('main').getByRole('figure').first()).toBeVisible();
  await workspace(app, 'Performance');
  await expect(details.getByRole('heading', { level: 2 })).toHaveText(port);

  await app.button('Design to target').click();
  await expect(verdict).toContainText('All targets hold.', { timeout: 60_000 });
  await expect(page.getByRole('alert')).toBeHidden();
  const { document: plan } = await app.export('Plan as JSON');
  expect(plan.targets.met).toBe(true);
  const report = details.getByRole('region', { name: 'Design to target' });
  await expect(report).toContainText(Math.round(plan.targets.baseCost).toLocaleString('en-US'));
  await expect(report.getByRole('row')).toHaveCount(plan.targets.rounds.length + 1);

  const started = page.waitForEvent('download');
  await app.choose('Export results', 'Evaluation as JSON');
  const { demands } = JSON.parse(readFileSync(await (await started).path(), 'utf8'));
  expect(demands).toHaveLength(171);
  expect(demands.filter(({ lossProbability, lossTarget }) => lossProbability > (lossTarget ?? 0))).toEqual([]);
});

test('no plan, constant-rate traffic and a stale plan each say what to do', async ({ app, page }) => {
  const scenario = example('small-1');
  await app.import(scenario);
  await app.optionsButton.click();
  await app.options.getByRole('radio', { name: /^Classic/ }).check();
  await app.options.getByRole('checkbox', { name: /^Design to target/ }).check();
  await Promise.all([page.waitForResponse('**/api/preferences'), app.button('Hide the library').click()]);
  await page.reload();
  await expect(app.optionsButton).toHaveText('Classic, to target');

  await workspace(app, 'Performance');
  await app.button('Design a plan').click();
  await expect(verdictOf(app)).toContainText('All traffic is constant-rate, and it fits.');
  await expect(detailsOf(app)).toContainText('no extra cost');

  const data = { revision: 1, scenario: { ...scenario, demands: [] } };
  await page.request.put(new URL('/api/scenarios/1', page.url()).href, { data });
  await expect(page.getByRole('alert')).toContainText('The plan is stale.');
  await app.tab('Demands').click();
  await app.rows.first().click();
  await expect(detailsOf(app)).toContainText('It loses no cells.');
  await app.button('Design again').click();
  await expect(verdictOf(app)).toContainText('The plan carries no traffic.');
});

test('a plan without a path for a connection is refused, until the edit is undone', async ({ app, page }) => {
  const demands = [{ from: 'West', to: 'East', mbps: 100 }];
  await app.import(scenarioOn('West-East:10', { rates: [STM1], users: pinnedUsers(['West', 'East']), demands }));
  await app.design();
  await selectRow(app, 'Trunks');
  await app.inspector.getByRole('button', { name: 'Remove' }).click();
  await expect(app.status).toContainText('Invalid');
  await workspace(app, 'Performance');
  await expect(page.getByRole('status', { name: 'This plan cannot be evaluated' })).toContainText(/West.*East/);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(verdictOf(app)).toContainText('it fits');
});
