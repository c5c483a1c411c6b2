import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { example } from './support/window.ts';

test('the map, the tables and the inspector share one selection', async ({ app, page }) => {
  await app.import({
    ...example('small-1'),
    nodes: ['West', 'Middle', 'East'].map((id, x) => ({ id, x, y: 0 })),
    links: [
      { id: 'L1', a: 'West', b: 'Middle', km: 1200 },
      { id: 'L2', a: 'Middle', b: 'East', km: 30 },
    ],
    users: ['West', 'East'].map((node) => ({ id: `At ${node}`, node, rate: 'STM-1', switchAt: node })),
    demands: [{ from: 'At West', to: 'At East', mbps: 75 }],
  });
  await app.design();
  const map = page.getByRole('application');
  const { width, height } = await map.boundingBox();
  const [title, selectedRow] = [
    app.inspector.getByRole('heading', { level: 2 }),
    page.getByRole('row', { selected: true }),
  ];

  // A fitted network is centred, 16 px low.
  const middle = { x: width / 2, y: height / 2 + 16 };
  await map.click({ position: middle });
  await expect(title).toHaveText('Middle');
  await expect(selectedRow).toContainText('Middle');

  await map.click({ position: { ...middle, x: middle.x - 60 } });
  await expect(title).toHaveText('West – Middle');
  await expect(selectedRow).toContainText('1,200.0');
  await app.inspector.getByRole('region', { name: 'Trunks on it' }).getByRole('button').click();
  // 75 of an STM-1's 149.76 Mbit/s.
  await expect(selectedRow).toContainText(/STM-1\s*1,230.0\s*75.0\s*50\s%/);

  await map.click({ position: { x: width / 2, y: height - 10 } });
  await expect(app.inspector).toContainText('Total cost');
});

test('a long table sorts, filters and follows the keyboard with few rows in the page', async ({ app, page }) => {
  const { links } = example('hungary-42');
  const byLength = links.toSorted((a, b) => b.km - a.km);
  await app.choose('Examples', 'Hungary');
  await app.tab('Links').click();
  await page.getByRole('button', { name: 'Length' }).click();
  await expect(app.rows.first()).toContainText(byLength[0].id);
  expect(await app.rows.count()).toBeLessThan(40);

  await page.keyboard.press('End');
  await expect(page.getByRole('row', { selected: true })).toBeInViewport();
  await expect(app.inspector).toContainText(byLength.at(-1).id);

  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('gyor budapest');
  await expect(app.rows).toHaveText([/Budapest-Győr/]);
});

test('a large plan is drawn by level of detail, and the map follows a filter and Find', async ({ app, page }) => {
  const notice = page.getByRole('note', { name: 'Left off the map' });
  await app.choose('Examples', 'Hungary');
  await app.design();
  await expect(notice).toHaveText(/^Hidden until you zoom in: \d+ of \d+ trunks$/);
  for (let i = 0; i < 4; i++) await app.button('Zoom in').click();
  await expect(notice).toBeHidden();

  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('sopron');
  await expect(notice).toContainText('Trunks filtered by “sopron”');
  await expect(notice).toContainText(`: ${await app.rows.count()} of`);

  // Sopron is out of sight until Find brings it to the middle.
  await page.getByRole('combobox', { name: 'Find on the map' }).fill('Sopron');
  await page.keyboard.press('Enter');
  await expect(notice).toBeHidden();
  await page.getByRole('application').dblclick();
  await expect(page.getByRole('region', { name: 'Map' }).getByRole('textbox')).toHaveValue('Sopron');
});
