/** Takes the screenshots in this folder from the built app: `npm run screenshots`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import upng from '@pdf-lib/upng';
import { chromium, type Page } from '@playwright/test';
import { Backend } from '../../test/e2e/support/backend.ts';
import { launchOptions } from '../../test/e2e/support/browser.ts';
import { comparing, duplicateWithPerKm } from '../../test/e2e/support/compare.ts';
import { cell, workspace } from '../../test/e2e/support/traffic.ts';
import { AppWindow } from '../../test/e2e/support/window.ts';

/** A palette makes a file a third of the size. */
const COLOURS = 256;
const { decode, encode, toRGBA8 } = upng.default;

async function capture(page: Page, name: string): Promise<void> {
  await page.mouse.move(100, 600);
  await page.waitForTimeout(1500);
  const picture = decode(await page.screenshot());
  const png = encode(toRGBA8(picture), picture.width, picture.height, COLOURS);
  writeFileSync(join(import.meta.dirname, name), new Uint8Array(png));
}

async function windowPictures(app: AppWindow): Promise<void> {
  const { page } = app;
  for (const [example, seconds] of Object.entries({ 'Small network': 1, 'Metro rings': 2, Hungary: 10 })) {
    await app.choose('Examples', example);
    await app.design('Search', seconds);
  }
  await capture(page, 'network.png');

  await app.choose('Examples', 'Two-level core');
  await app.design('Classic');
  await app.start('Search', 10);
  await page.getByText(/^[5-9] of 10 s/).waitFor();
  await capture(page, 'design.png');
  await app.inspector.getByText('Total cost').waitFor();

  await page.emulateMedia({ colorScheme: 'dark' });
  await app.entries.filter({ hasText: 'Metro' }).click();
  await page.getByRole('heading', { name: 'Metro' }).waitFor();
  await app.tab('Demands').click();
  await page.getByRole('button', { name: 'Trunk hops' }).click();
  await app.rows.first().click();
  await capture(page, 'demand-dark.png');
}

/** The steps of the first design in getting-started.md. */
async function tutorialPictures(app: AppWindow): Promise<void> {
  const { page } = app;
  await page.getByRole('button', { name: /^Metro rings/ }).click();
  await app.design('Search', 10);
  await capture(page, 'tutorial-design.png');

  await duplicateWithPerKm(app, 5000);
  await capture(page, 'tutorial-costs.png');

  await workspace(app, 'Compare');
  await app.button('Design it').click();
  await comparing(app).inputs.getByText('1,000 → 5,000').waitFor();
  await comparing(app).figure('Worst cell loss').getByText(/\d/).first().waitFor();
  await capture(page, 'tutorial-compare.png');

  await app.entries.first().click();
  await page.getByRole('heading', { name: 'Metro, 42 users', exact: true }).waitFor();
  await workspace(app, 'Costs');
  await (await cell(app, 'Switch types', 0, 'Buffer')).click();
  await page.keyboard.type('512\n');
  await workspace(app, 'Performance');
  await app.rows.first().click();
  await page.getByRole('figure').waitFor();
  await capture(page, 'tutorial-loss.png');

  await app.button('Design to target').click();
  await page.getByText('All targets hold.').waitFor({ timeout: 120_000 });
  await capture(page, 'tutorial-target.png');

  await app.tab('Failures').click();
  await page.getByRole('radio', { name: 'Links' }).click();
  await app.rows.first().click();
  await capture(page, 'tutorial-failures.png');

  await Promise.all([page.waitForEvent('download'), app.choose('Export', 'Report as PDF')]);
}

const browser = await chromium.launch(launchOptions);
try {
  for (const [take, options] of [
    [windowPictures, { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 }],
    [tutorialPictures, { viewport: { width: 1280, height: 720 } }],
  ] as const) {
    const backend = new Backend();
    await backend.start();
    try {
      const page = await browser.newPage(options);
      await page.goto(backend.url);
      await take(new AppWindow(page));
      await page.close();
    } finally {
      await backend.dispose();
    }
  }
} finally {
  await browser.close();
}
