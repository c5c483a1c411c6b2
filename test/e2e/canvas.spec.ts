import { expect } from '@playwright/test';
import { Canvas } from './support/canvas.ts';
import { test } from './support/test.ts';
import { AppWindow } from './support/window.ts';

const ends = ({ links }) => links.map(({ a, b }) => `${a}-${b}`);

test('the mouse adds, joins, moves, renames, copies and deletes', async ({ app, page }) => {
  const canvas = new Canvas(app);
  await app.button('New scenario').click();
  await app.button('Draw nodes').click();
  await canvas.click([-200, 0]);
  await canvas.click([-50, 0]);
  await canvas.click([-50, -100]);
  await app.button('Draw links').click();
  await canvas.drag([-200, 0], [-50, 0]);
  await canvas.click([-50, 0]);
  await canvas.click([-50, -100]);
  await app.button('Place users').click();
  await canvas.click([-200, 0]);
  // An empty map has 5 px to the km.
  expect((await canvas.scenario()).links.map(({ km }) => km)).toEqual([30, 20]);

  // Each place still holds its node, so no edit has moved the camera. The sides are now 30 and 40 km.
  await app.button('Select and move').click();
  await canvas.drag([-50, 0], [-50, 200]);
  await canvas.drag([-212, 12], [-50, -100]);
  await canvas.click([-200, 0], 2);
  await page.keyboard.type('Győr\n');
  const drawn = await canvas.scenario();
  expect(drawn.links.map(({ km }) => km)).toEqual([50, 60]);
  expect([drawn.nodes[0].name, drawn.users[0].node]).toEqual(['Győr', 'N3']);

  await app.button('Box select').click();
  await canvas.drag([-90, -130], [0, 210]);
  await page.keyboard.press('ControlOrMeta+c');
  await canvas.hover([150, 0]);
  await page.keyboard.press('ControlOrMeta+v');
  await expect.poll(async () => ends(await canvas.scenario())).toEqual(['N1-N2', 'N2-N3', 'N4-N5']);
  await app.tab('Problems').click();
  await expect(page.getByText('Nodes "N4" and "N5" are not connected')).toBeVisible();

  await canvas.click([-50, -100]);
  await page.keyboard.press('Delete');
  await app.button('Delete without moving').click();
  await expect(page.getByText('Deleted 1 node, 1 link and 1 user.')).toBeVisible();
  expect(ends(await canvas.scenario())).toEqual(['N1-N2', 'N4-N5']);
});

test('the keyboard alone draws, finds and undoes', async ({ app, page }) => {
  const canvas = new Canvas(app);
  await app.button('New scenario').press('Enter');
  await canvas.map.waitFor();
  const press = async (keys: string) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await press('r Enter n Enter / n 2 Shift+Enter Escape l Enter / n 7 Enter u Enter');
  const drawn = await canvas.scenario();
  expect(ends(drawn)).toEqual(['N1-N2', 'N2-N3', 'N3-N4', 'N4-N5', 'N5-N6', 'N6-N1', 'N7-N2']);
  expect(drawn.users).toEqual([{ id: 'U1', node: 'N7', rate: 'STM-1' }]);

  await press('] Shift+ArrowUp');
  expect((await canvas.scenario()).nodes[0].y).toBeCloseTo(drawn.nodes[0].y + 2);
  await press('Shift+A ControlOrMeta+z ControlOrMeta+z');
  await expect.poll(() => canvas.scenario()).toEqual(drawn);
});

test('a change that cannot be saved is kept, and never overwrites another window’s', async ({ app, page, backend }) => {
  const other = new AppWindow(await page.context().newPage());
  const [mine, theirs] = [new Canvas(app), new Canvas(other)];
  await app.button('New scenario').click();
  await page.route('**/edits', (route) => route.abort());
  await app.button('Draw rings').click();
  await mine.drag([-100, 0], [100, 0]);
  await expect(mine.saveStatus).toHaveText('Not saved');

  await other.page.goto(backend.url);
  await other.button('Draw nodes').click();
  await theirs.click([0, 0]);
  await expect(theirs.saveStatus).toHaveText('Saved');
  await page.unroute('**/edits');
  await app.button('Keep mine as a copy').click();
  await expect(app.entries).toHaveText([/Untitled\s*1 node/, /Untitled copy\s*6 nodes/]);
});
