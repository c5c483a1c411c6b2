import { expect } from '@playwright/test';
import { triangle } from '../support/documents.ts';
import { Canvas } from './support/canvas.ts';
import { test } from './support/test.ts';
import { addTraffic, cell, paste, workspace } from './support/traffic.ts';

test('cells are pasted, typed over and filled, each in one undo step', async ({ app, page }) => {
  const { keyboard } = page;
  const links = async () => (await new Canvas(app).scenario()).links;
  const lengths = async () => (await links()).map(({ km }) => km);
  await app.import(triangle().scenario);
  await app.tab('Links').click();
  await (await cell(app, 'Links', 3, 'Link')).click();

  await paste(app, 'To\tFrom\tLength (km)\r\nA\tB\t12,5\r\nZ\tC\t7\r\n');
  await expect(page.getByRole('alert')).toContainText('Row 3 of the clipboard, column To');
  await expect(app.rows).toHaveCount(3);
  await paste(app, 'To\tFrom\tLength (km)\r\nA\tB\t12,5\r\nA\tC\t1.007\r\n');
  await expect.poll(lengths).toEqual([10, 20, 40, 12.5, 1007]);
  await expect(page.getByRole('row', { selected: true })).toHaveCount(2);

  await (await cell(app, 'Links', 0, 'Length')).click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.type('1x\n');
  await expect(page.getByRole('alert')).toContainText('must be a number');
  await keyboard.press('Backspace');
  await keyboard.type('5\n');
  await expect.poll(lengths).toEqual([15, 15, 40, 12.5, 1007]);
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('ControlOrMeta+d');
  await expect.poll(lengths).toEqual([15, 15, 15, 12.5, 1007]);
  await expect(app.entries).toHaveCount(1);

  await keyboard.press('ControlOrMeta+a');
  await keyboard.press('ControlOrMeta+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Link\tFrom\tTo.*\r?\nAB\tA\tB\t15\t/);
  await keyboard.press('Delete');
  await expect(app.rows).toHaveCount(0);

  for (let step = 0; step < 4; step++) await keyboard.press('ControlOrMeta+z');
  await expect.poll(links).toEqual(triangle().scenario.links);
});

test('generated traffic is edited in the heat map, profiled, and given ports', async ({ app, page }) => {
  const stored = () => new Canvas(app).scenario();
  await app.import(triangle().scenario);
  await addTraffic(app, 100);
  await workspace(app, 'Traffic');
  // Three connections, as each may take a quarter of an STM-1's 149.76 Mbit/s.
  expect((await stored()).demands).toMatchObject([{ from: 'a', to: 'c', duplex: true, count: 3 }]);
  await page.getByLabel('Model').selectOption('Growth');
  await page.getByLabel('Over', { exact: true }).fill('2');
  await expect(page.getByLabel('Preview')).toContainText(/afterwards\s*144\sMbit/);

  await page.getByRole('application').focus();
  for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.type('400\n');
  await expect(await cell(app, 'Demands', 0, 'Total')).toHaveText('400.00');

  await app.tab('Ports').click();
  await app.button('Give it 3 ports').click();
  await expect(page.getByText('traffic fits its ports')).toBeVisible();

  await app.tab('On-off profiles').click();
  await app.button('Apply to 1 demand').click();
  await expect.poll(async () => (await stored()).demands).toMatchObject([{ count: 400, onOff: { meanMbps: 1 } }]);
});

test('a changed price makes the plan stale, and undoing it makes it current', async ({ app, page }) => {
  await app.import(triangle().scenario);
  await app.design();
  await workspace(app, 'Costs');
  await (await cell(app, 'Rates', 0, 'Fixed')).click();
  await page.keyboard.type('1,000\n');
  await expect(app.entries).toContainText(/stale/i);
  // 1 × (5 × 3 links + 2 × 120 km) + 1,000.
  await expect(page.getByLabel('Worked example')).toContainText(/circuit\s*1,255\scu/);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.entries).not.toContainText(/stale/i);

  await app.choose('Add rate', 'E3');
  await expect(app.rows.first()).toContainText(/E3\s*34.368\s*33.92\s*0.333/);
});
