import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { comparing, downloadReport, duplicateWithPerKm, openCompare } from './support/compare.ts';
import { sweeping } from './support/sweeps.ts';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

const textOf = async (download) => readFileSync(await download.path(), 'utf8');

test('duplicate, change λ, design both, compare, sweep 3 × 3, and download the report', async ({ app, page }) => {
  const [{ inputs, figure }, sweeps] = [comparing(app), sweeping(app)];
  await app.import({ ...example('small-1'), name: 'Győr <b>&' });
  await app.design();
  await duplicateWithPerKm(app, 1200);
  await app.start();
  await openCompare(app);
  await expect(inputs).toContainText(/Price per km \(λ\)\s*600 → 1,200/);
  await expect(figure('Total cost').nth(2)).toContainText('+');

  await openCompare(app, 'Sweeps');
  await sweeps.vary('Vary', 'Price per km (λ)', '600, 1200, 2400');
  await sweeps.vary('And', 'Price per link (γ)', '0, 2000, 20000');
  await sweeps.runClassic();
  await expect(sweeps.cells).toHaveText(Array(9).fill(/^[\d,]+$/));
  const texts = await sweeps.cells.allTextContents();
  const costs = texts.map((text) => Number(text.replaceAll(',', '')));
  for (const [n, cost] of costs.entries())
    expect(cost).toBeGreaterThan(Math.max(costs[n - 3] ?? 0, n % 3 ? costs[n - 1] : 0));
  expect(await textOf(await sweeps.save('Table'))).toContain(`\r\n2400,20000,${costs[8]},`);
  const svg = await textOf(await sweeps.save('Heat map'));
  for (const text of ['Győr &lt;b&gt;&amp; copy', ...texts]) expect(svg).toContain(`>${text.trim()}`);
  const report = await textOf(await sweeps.save('Report as web page'));
  for (const text of texts) expect(report).toContain(`>${text.trim()}</text>`);
  expect(await textOf(await sweeps.save('Report as PDF'))).toMatch(/^%PDF-/);

  await openCompare(app);
  expect(await textOf(await downloadReport(app, 'PDF'))).toMatch(/^%PDF-.*%%EOF\s*$/s);

  await openCompare(app, 'Sweeps');
  await sweeps.cells.first().click();
  await page.keyboard.press('ArrowDown');
  await app.button('Open as scenario').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(
    'Győr <b>& copy, Price per km (λ) = 1,200, Price per link (γ) = 0',
  );
  await workspace(app, 'Network');
  await expect(app.inspector).toContainText(texts[3]);
});

test('a sweep is refused in words, stopped, deleted and restored', async ({ app, page }) => {
  const { form, status, stored, vary } = sweeping(app);
  await app.import(example('small-1'));
  await openCompare(app, 'Sweeps');
  await vary('Vary', 'Utilisation', '0.5, 80');
  await expect(form).toContainText('must be at most 1, not 80');
  await expect(app.button('Run sweep')).toBeDisabled();
  await app.choose('Presets', 'Effective over peak');
  await expect(form.getByRole('alert')).toContainText('no on-off traffic');

  await app.choose('Presets', 'Switches against');
  await form.getByLabel('Time').fill('600');
  await app.button('Run sweep').click();
  await expect(status).toContainText('of 25 designs');
  await app.button('Stop').click();
  await expect(status).toContainText('Stopped');

  // The list can empty before the backend's answer arrives. An Undo pressed in between must still restore the sweep.
  const pressed = Promise.withResolvers();
  await page.route('**/sweeps/*', async (route) => {
    if (route.request().method() !== 'DELETE') return route.fallback();
    const response = await route.fetch({ headers: await route.request().allHeaders() });
    await pressed.promise;
    await route.fulfill({ response });
  });
  await app.button('Delete sweep').click();
  await expect(stored).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  pressed.resolve();
  await expect(stored).toHaveText([/Switches against price per km \(λ\) and price per link \(γ\).*Stopped/s]);
});
