import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { AppWindow, example } from './support/window.ts';

test('duplicate, rename, delete and restore, seen by a second window too', async ({ app, page, context }) => {
  await page.getByRole('button', { name: 'Small network' }).click();
  await app.design();
  const second = new AppWindow(await context.newPage());
  await second.page.goto(page.url());

  const { name } = example('small-1');
  await app.choose(`Actions for ${name}`, 'Duplicate');
  await app.choose(`Actions for ${name} copy`, 'Rename');
  await expect(page.getByLabel('Scenario name')).toBeFocused();
  await page.keyboard.type('Variant 2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Variant 2');
  await expect(second.entries).toHaveText([/Small/, /Variant 2.*\d\scu/s]);
  await expect(page.getByText('Stale')).toBeHidden();

  await page.keyboard.press('F2');
  await page.keyboard.type('Abandoned');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Delete');
  await expect(second.entries).toHaveCount(1);
  await app.button('Undo').click();
  await expect(app.entries).toHaveCount(2);

  await app.choose('Actions for Variant 2', 'Delete');
  await expect(app.entries).toHaveCount(1);
  await app.choose('Deleted scenarios', 'Variant 2');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Variant 2');
  await expect(app.inspector).toContainText('Total cost');
});

test('a dropped file is imported, and a bad one is refused with its cause', async ({ app, page }) => {
  const drop = async (scenario) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.json'));
      return transfer;
    }, JSON.stringify(scenario));
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  };
  const broken = example('small-1');
  broken.links[0].km = 'far';
  await drop(broken);
  await expect(page.getByRole('alert')).toContainText(/dropped\.json.*Link "N0-N2": km must be a number/s);
  await drop({ ...broken, name: 'Empty', nodes: [], links: [], users: [], demands: [] });
  await app.button('Create scenario').click();
  await expect(app.entries).toHaveText([/Empty/]);
  await expect(page.getByRole('region', { name: 'Map' })).toContainText('No nodes');
});

test('hostile names stay text', async ({ app, page }) => {
  const hostile = `<img src=x onerror="document.title='run'"><b>&amp; Győr "] #,'`;
  const text = JSON.stringify(example('small-1'))
    .replaceAll('"N0"', JSON.stringify(hostile))
    .replaceAll('"U1"', '"__proto__"');
  await app.import({ ...JSON.parse(text), name: hostile, notes: [hostile] });
  await app.design();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(hostile);
  await expect(app.inspector.getByRole('region', { name: 'Import notes' })).toContainText(hostile);
  await app.tab('Users').click();
  await app.rows.first().click();
  await app.inspector.getByRole('button', { name: hostile, exact: true }).first().click();
  await expect(app.inspector.getByRole('heading', { level: 2 })).toHaveText(hostile);
  await expect(page.locator('b, img[src=x]')).toHaveCount(0);
  await expect(page).toHaveTitle(`${hostile} – Trunkline`);
});
