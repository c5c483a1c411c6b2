import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './support/test.ts';

test('a designed scenario is exported as GraphML with its ATM layer', async ({ app, page }) => {
  await page.request.post(new URL('/api/examples/small-1/copy', page.url()).href);
  await app.entries.first().click();
  await app.design();
  const started = page.waitForEvent('download');
  await app.choose('Export', 'GraphML');
  const download = await started;
  expect(download.suggestedFilename()).toMatch(/^Small.*\.graphml$/);
  expect(readFileSync(await download.path(), 'utf8')).toContain('>trunk<');
});
