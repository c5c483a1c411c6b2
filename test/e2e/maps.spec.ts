import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { hasShared, sharedPath } from '../support/shared.ts';
import { test } from './support/test.ts';
import { addTraffic } from './support/traffic.ts';

async function drop(page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries<string>(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test("an operator's two layers are dropped on the window, designed and reported", async ({ app, page }) => {
  test.skip(!hasShared, 'the reference data is absent');
  const names = ['nodes', 'spans'].map((layer) => `ofds_BCS_Kenya_${layer}.geojson`);
  await app.button('Import').waitFor();
  await drop(
    page,
    Object.fromEntries(names.map((name) => [name, readFileSync(sharedPath(`data/imports/public/${name}`), 'utf8')])),
  );
  await expect(page.getByRole('status', { name: 'What is imported' })).toContainText(/12 nodes\s*11 links/);
  await expect(page.getByRole('status', { name: 'How the map is joined' })).toContainText('In one part');
  await app.button('Create scenario').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('BCS Fibre Network Kenya');
  await addTraffic(app);
  await app.design();
  const [file] = await Promise.all([page.waitForEvent('download'), app.choose('Export', 'Report as PDF')]);
  expect(readFileSync(await file.path(), 'latin1')).toMatch(/^%PDF-/);
});

test('a wider tolerance closes the gap that the preview shows', async ({ app, page }) => {
  const joined = page.getByRole('status', { name: 'How the map is joined' });
  // The second line starts 0.003° of latitude, or 334 m, from the end of the first.
  const lines =
    'WKT,Owner\n"LINESTRING (14 50, 14.2 50.1, 14.5 50)",us\n"LINESTRING (14.5 50.003, 14.7 49.9, 15 50)",us\n';
  await app.preview({ 'routes.csv': lines });
  await expect(joined).toContainText(/2 separate parts\s*4 loose ends/);
  await expect(page.getByLabel('Snap tolerance')).toHaveValue('100');
  await page.getByLabel('Snap tolerance').fill('400');
  await page.keyboard.press('Tab');
  await expect(joined).toContainText(/In one part\s*2 loose ends/);
  await app.button('Create scenario').click();
  await expect(app.importDialog).toBeHidden();
  const { nodes, links } = (await app.export('Scenario as JSON')).document;
  expect([nodes.length, links.map(({ course }) => course)]).toEqual([3, [[[14.2, 50.1]], [[14.7, 49.9]]]]);
});
