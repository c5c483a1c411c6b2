import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { example } from './support/window.ts';

test('import, design, select a trunk, restart the backend: everything is still there', async ({
  app,
  page,
  backend,
}) => {
  await expect(page).not.toHaveURL(/token/);
  await app.import(join(import.meta.dirname, '../../examples/files/alpine.txt'));
  await expect(app.inspector.getByRole('region', { name: 'Import notes' })).toContainText('great-circle');
  await app.design();

  const { name, document: plan } = await app.export('Plan as JSON');
  const cost = Math.round(plan.cost.total).toLocaleString('en-US');
  expect(name).toBe('alpine.plan.json');
  await expect(app.status).toContainText(cost);

  const selectTrunk = async () => {
    await app.rows.first().click();
    await expect(app.inspector).toContainText(`Trunk ${plan.trunks[0].id}`);
    await expect(app.inspector.getByRole('region', { name: 'SDH route' }).getByRole('button')).toHaveCount(
      plan.trunks[0].route.length,
    );
  };
  await selectTrunk();
  await Promise.all([page.waitForResponse('**/api/preferences'), app.choose('Theme', 'Dark')]);

  await backend.stop();
  await expect(page.getByRole('alert')).toContainText('not answering');
  await backend.start();
  await page.goto(backend.url);

  await expect(app.entries).toHaveText([new RegExp(`alpine.*${cost}`, 's')]);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(app.inspector).toContainText('great-circle');
  await selectTrunk();
  expect((await app.export('Plan as JSON')).document).toEqual(plan);
});

test('an impossible scenario is called so, with the object at fault selected', async ({ app, page }) => {
  const scenario = example('small-1');
  scenario.users[2].ports = 100;
  await app.import(scenario);
  await app.button('Design').click();
  await expect(page.getByRole('alert')).toContainText('No valid plan is possible.');
  await expect(app.inspector.getByRole('heading', { level: 2 })).toHaveText('U3');
  await page.keyboard.press('Escape');
  await expect(app.inspector).toContainText('No plan yet');
  await page.getByRole('list', { name: 'Problems' }).getByRole('button', { name: /"U3"/ }).first().click();
  await expect(app.inspector.getByRole('heading', { level: 2 })).toHaveText('U3');
  await app.tab('Costs').click();
  await expect(page.getByRole('alert')).toContainText('"U3"');
});

test('a change made elsewhere marks the plan stale, until the next design', async ({ app, page, backend }) => {
  await app.choose('Examples', 'Small network');
  await app.design();
  const scenario = { ...example('small-1'), cost: { perHop: 1, perKm: 1 } };
  await page.request.put(new URL('/api/scenarios/1', backend.url).href, { data: { revision: 1, scenario } });
  await expect(app.status).toContainText('Stale');
  expect((await app.export('Scenario as designed')).document).toEqual(example('small-1'));
  expect((await app.export('Scenario as JSON')).document).toEqual(scenario);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.button('2 plans')).toBeVisible();
  await expect(app.status).not.toContainText('Stale');
});
