import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

const cu = (cost) => `${Math.round(cost).toLocaleString('en-US')}\u00a0cu`;

test('options are set by keyboard, checked, used and remembered', async ({ app, page, backend }) => {
  await app.choose('Examples', 'Small network');
  await expect(app.optionsButton).toHaveText('Search, 10 s');
  await app.optionsButton.press('Enter');
  await expect(app.options.getByRole('radio', { name: /^Search/ })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(app.optionsButton).toHaveText('Classic');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Tab');
  await expect(app.options.getByRole('checkbox', { name: /^Design to target/ })).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(app.options.getByRole('checkbox', { name: /^Ignore earlier plans/ })).toBeFocused();
  for (const text of ['0.5', '7', '0.25', '15']) {
    await page.keyboard.press('Tab');
    await page.keyboard.type(text);
  }
  await page.keyboard.press('Enter');
  await expect(app.options.getByRole('alert')).toHaveText(
    'Minimum utilisation must be at most 1, not 15. It stays at 0.8.',
  );
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.options).toBeHidden();
  await expect(app.inspector).toContainText('Total cost');

  const design = { method: 'search', seconds: 0.5, seed: 7, alpha: 0.25, minUtilisation: 0.8 };
  expect((await app.export('Plan as JSON')).document.options).toMatchObject(design);
  const saved = async () => (await page.request.get(new URL('/api/preferences', backend.url).href)).json();
  await expect.poll(saved).toMatchObject({ design });
  await page.reload();
  await expect(app.optionsButton).toHaveText('Search, 0.5 s');
  await app.optionsButton.click();
  await app.button('Reset to defaults').click();
  await expect(app.options.getByRole('textbox', { name: 'Seed' })).toHaveValue('1');
  await expect(app.optionsButton).toHaveText('Search, 10 s');
});

test('a search is plotted live and after a reload, and Stop keeps its best plan', async ({ app, page }) => {
  await app.choose('Examples', 'Metro rings');
  await app.start('Search', 600);
  await expect(app.inspector).toContainText(/(below|over) classic/);
  const line = app.plot.locator('[aria-label=line] path').nth(1);
  const corners = async () => (await line.getAttribute('d')).split('L').length;
  const before = await corners();
  await page.reload();
  await expect(app.entries).toContainText('Designing…');
  await expect(page.getByRole('progressbar', { name: 'Time used' })).toHaveAttribute('aria-valuetext', /of 600 s/);
  await expect(app.status).toContainText(/Best so far.*at most [\d.]+ % above optimal/s);
  // The best plan's line, the second, has kept the improvements from before the reload.
  await expect(line).toHaveAttribute('d', /L/);
  expect(await corners()).toBeGreaterThanOrEqual(before);
  const seen = Number((await app.status.locator('strong').innerText()).replace(/\D/g, ''));

  await app.button('Stop').click();
  await expect(app.inspector).toContainText('Total cost');
  const { cost, classicCost, lowerBound } = (await app.export('Plan as JSON')).document;
  expect(Math.round(cost.total)).toBeLessThanOrEqual(seen);
  await expect(app.inspector).toContainText(/above optimal.* classic/s);
  await expect(app.plot.getByRole('listitem')).toContainText([classicCost, cost.total, lowerBound].map(cu));
});

test('exact proves a small example optimal, and a dearer run does not bury that plan', async ({ app, page }) => {
  await app.choose('Examples', 'Small network');
  await app.design('Exact');
  // The optimum published with the example, found by a separate integer program.
  const optimum = cu(755_440);
  await expect(app.status).toContainText(`${optimum} proven optimal`);

  await app.start('Classic');
  await expect(page.getByRole('alert')).toContainText(`An earlier plan is cheaper. It costs ${optimum}`);
  await app.button('Use the cheaper plan').click();
  await expect(app.entries).toContainText(optimum);
  await page.reload();
  await expect(app.status).toContainText(optimum);

  await app.choose('2 plans', 'Classic');
  await expect(app.status).not.toContainText(optimum);
  await expect(page.getByRole('alert')).toBeHidden();
  expect((await app.export('Plan as JSON')).document.method).toBe('classic');
});

test('exact refuses a large scenario, and offers search', async ({ app, page }) => {
  await app.choose('Examples', 'Two-level core');
  await app.start('Exact');
  await expect(page.getByRole('alert')).toContainText(/too large for the exact method.*the limit is/);
  const started = page.waitForRequest('**/design');
  await app.button('Design with search').click();
  expect((await started).postDataJSON().method).toBe('search');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('Prove further narrows the gap of a stored plan, which keeps the bound after Stop', async ({ app }) => {
  await app.choose('Examples', 'Metro rings');
  await app.design('Classic');
  const before = (await app.export('Plan as JSON')).document;
  const gap = async () => Number((await app.status.innerText()).match(/at most ([\d.]+) %/)?.[1]);
  const wide = await gap();
  await app.button('Prove further').click();
  await expect(app.entries).toContainText('Proving…');
  await expect.poll(gap, { timeout: 20_000 }).toBeLessThan(wide - 3);
  await app.button('Stop').click();
  await expect(app.inspector).toContainText('Total cost');
  await expect.poll(gap).toBeLessThan(wide - 3);
  const after = (await app.export('Plan as JSON')).document;
  expect(after.lowerBound).toBeGreaterThan(before.lowerBound);
  expect({ ...after, lowerBound: before.lowerBound }).toEqual(before);
});

test('the top bar shows the whole gap during a run, beside a long name', async ({ app }) => {
  await app.import({
    ...example('metro-42'),
    name: 'The metropolitan rings with the traffic forecast for the next five years',
  });
  await app.start('Search', 60);
  const gap = app.status.getByText(/above optimal/);
  await expect(gap).toBeVisible();
  expect(await gap.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await app.button('Stop').click();
});

test('Prove further goes when a proof has nothing more to try', async ({ app }) => {
  await app.import(example('small-1'));
  await app.design('Classic');
  await app.button('Prove further').click();
  await expect(app.button('Stop')).toBeVisible();
  await expect(app.button('Stop')).toBeHidden({ timeout: 30_000 });
  await expect(app.inspector).toContainText(/Total cost.*above optimal/is);
  await expect(app.button('Prove further')).toBeHidden();
});

test('a proof is marked as stale once its scenario changes', async ({ app, page }) => {
  await app.choose('Examples', 'Metro rings');
  await app.design('Classic');
  await app.button('Prove further').click();
  await workspace(app, 'Costs');
  const field = page.getByRole('textbox', { name: 'Per km (λ)' });
  await field.fill('200');
  await field.press('Enter');
  await expect(app.status).toContainText(/Stale.*before the changes/s);
  await workspace(app, 'Network');
  await expect(app.inspector).toContainText('These figures hold for it as it was.');
  await app.button('Stop').click();
});
