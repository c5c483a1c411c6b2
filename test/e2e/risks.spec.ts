import { expect } from '@playwright/test';
import { Canvas } from './support/canvas.ts';
import { test } from './support/test.ts';
import { cell } from './support/traffic.ts';

const MAP = `id,WKT
north,"LINESTRING (19 47, 19.2 47, 19.3 47.2)"
south,"LINESTRING (19 47, 19.2 47.0002, 19.3 46.8)"
east,"LINESTRING (19.3 47.2, 19.5 47, 19.3 46.8)"
`;

test('risk groups are suggested, filled, renamed and deleted, each in one undo step', async ({ app, page }) => {
  const risks = async () => (await new Canvas(app).scenario()).links.map((link) => link.risks?.join('+') ?? '');
  await app.preview({ 'map.csv': MAP });
  await app.button('Create scenario').click();
  await app.tab('Risks').click();
  await app.button('Suggest risk groups').click();
  await expect(page.getByRole('list', { name: 'Suggested groups' })).toContainText('15.2 km');
  await app.button('Add 1 group').click();
  await expect.poll(risks).toEqual(['Corridor 1', 'Corridor 1', '']);

  await (await cell(app, 'Risks', 0, 'Risk group')).click();
  await expect(app.inspector).toContainText('Links that fail together');
  await page.keyboard.type('Main Street\n');
  await expect.poll(risks).toEqual(['Main Street', 'Main Street', '']);

  await app.tab('Links').click();
  await (await cell(app, 'Links', 1, 'Link')).click();
  await page.keyboard.press('Shift+ArrowDown');
  await app.inspector.getByLabel('Add to risk').selectOption({ label: 'New group' });
  await app.inspector.getByLabel('Take out of').selectOption('Main Street');
  await expect.poll(risks).toEqual(['Main Street', 'Risk 1', 'Risk 1']);
  await (await cell(app, 'Links', 0, 'Risks')).click();
  await page.keyboard.type('Bridge, Risk 1\n');
  await expect.poll(risks).toEqual(['Bridge+Risk 1', 'Risk 1', 'Risk 1']);

  await app.tab('Risks').click();
  await (await cell(app, 'Risks', 1, 'Risk group')).click();
  await page.keyboard.press('Delete');
  await expect.poll(risks).toEqual(['Bridge', '', '']);
  for (let step = 0; step < 4; step++) await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(risks).toEqual(['Main Street', 'Main Street', '']);
});
