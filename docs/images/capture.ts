/** Takes the screenshots in this folder from the built app: `npm run screenshots`. */
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Backend } from '../../test/e2e/support/backend.ts';
import { launchOptions } from '../../test/e2e/support/browser.ts';
import { AppWindow } from '../../test/e2e/support/window.ts';

const backend = new Backend();
await backend.start();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 });
  const app = new AppWindow(page);
  const capture = async (name: string): Promise<void> => {
    await page.mouse.move(100, 700);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(import.meta.dirname, name) });
  };

  await page.goto(backend.url);
  for (const [example, seconds] of Object.entries({ 'Small network': 1, 'Metro rings': 2, Hungary: 10 })) {
    await app.choose('Examples', example);
    await app.design('Search', seconds);
  }
  await capture('network.png');

  await app.choose('Examples', 'Two-level core');
  await app.design('Classic');
  await app.start('Search', 10);
  await page.getByText(/^[5-9] of 10 s/).waitFor();
  await capture('design.png');
  await app.inspector.getByText('Total cost').waitFor();

  await page.emulateMedia({ colorScheme: 'dark' });
  await app.entries.filter({ hasText: 'Metro' }).click();
  await page.getByRole('heading', { name: 'Metro' }).waitFor();
  await app.tab('Demands').click();
  await page.getByRole('button', { name: 'Trunk hops' }).click();
  await app.rows.first().click();
  await capture('demand-dark.png');
} finally {
  await browser.close();
  await backend.dispose();
}
