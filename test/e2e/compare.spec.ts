import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { comparing, downloadReport, duplicateWithPerKm, openCompare, planAction } from './support/compare.ts';
import { test } from './support/test.ts';
import { workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

test('a copy with another λ is designed from Compare, and shown beside its original', async ({ app, page }) => {
  const { plans, inputs, changes, figure } = comparing(app);
  await app.import({ ...example('metro-42'), name: 'Győr <b>&' });
  await app.design();
  await duplicateWithPerKm(app, 5000);
  await openCompare(app);
  await expect(plans).toHaveText([/Győr <b>&\s+Baseline/, /Győr <b>& copy\s+Stale/, /Add a plan/]);

  await app.button('Design it').click();
  await expect(inputs).toContainText('Price per km (λ) 1,000 → 5,000');
  await expect(figure('Total cost').nth(2)).toContainText('+');
  await expect(figure('Worst cell loss').first()).toHaveText(/\d/);
  await changes.first().click();
  await expect(changes.first()).toHaveAttribute('aria-selected', 'true');
  await expect(changes.first()).toContainText('Switch added');

  await planAction(app, 1, 'Use as the baseline');
  await expect(figure('Total cost').nth(2)).toContainText('−');
  await workspace(app, 'Network');
  await openCompare(app);
  await expect(plans.first()).toHaveText(/copy\s+Baseline/);
  await expect(changes.filter({ hasText: 'Switch removed' }).first()).toBeVisible();
  await expect(page.getByRole('alert')).toBeHidden();

  const csv = readFileSync(await (await downloadReport(app, 'CSV')).path(), 'utf8');
  expect(csv).toContain('Figure,Unit,Győr <b>& copy,Győr <b>&');
});
