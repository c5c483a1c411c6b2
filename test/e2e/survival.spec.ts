import { expect } from '@playwright/test';
import { comparing, openCompare } from './support/compare.ts';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

test('a fragile plan is made to survive any cut, and compared with what it was', async ({ app, page }) => {
  const { inputs, figure } = comparing(app);
  const choice = page.getByRole('button', { name: /^Survivability/ });
  const summary = page.getByRole('status', { name: 'Summary' });
  await app.import({ ...example('river-10'), design: {} });
  await app.design();
  await workspace(app, 'Performance');
  await app.tab('Failures').click();
  await expect(summary).toContainText(/\d+ of 17 fibre cuts/);

  await choice.last().click();
  await page.getByRole('menuitem', { name: 'Survive any fibre cut' }).click();
  await expect(choice.first()).toHaveText('Any cut');
  await expect(app.status).toContainText('Stale');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(choice.first()).toHaveText('No protection');
  await expect(app.status).not.toContainText('Stale');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(choice.first()).toHaveText('Any cut');

  await app.button('Design').click();
  await expect(page.getByRole('note')).toContainText(/The plan uses .*, at [\d,]+.*The other way, .*, costs [\d,]+/, {
    timeout: 25_000,
  });
  await expect(app.status).not.toContainText(/Stale|Invalid/);
  await expect(summary).toContainText(/No (single )?fibre cut/);

  await openCompare(app);
  await expect(inputs).toContainText('Protection');
  await expect(figure('Total cost').nth(2)).toContainText('+');
  await expect(figure('Lost in the worst cut').first()).toHaveText(/[1-9]/);
  await expect(figure('Lost in the worst cut').nth(1)).toHaveText('0.0');
  await expect(figure('Downtime').nth(2)).toContainText('−');
});
