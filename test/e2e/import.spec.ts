import { expect } from '@playwright/test';
import iconv from 'iconv-lite';
import { readRepoText } from '../support/documents.ts';
import { test } from './support/test.ts';

test('a CSV is imported with a reassigned column, and traffic is added to it and undone', async ({ app, page }) => {
  const totals = page.getByRole('status', { name: 'What is imported' });
  const select = (name) => app.importDialog.getByRole('combobox', { name });
  const links = 'Fibre survey\nFrom;To;Survey;Capacity\nŁódź;Kraków;100;STM-16\nKraków;Gdańsk;12,5;4\n';
  await app.preview({ 'fibres.csv': iconv.encode(links, 'cp852') });
  await expect(select('Kind of table')).toHaveValue('links');
  await expect(app.importDialog).toContainText('Column C (Survey) is not used');
  await select('Encoding').selectOption('cp852');
  await expect(app.importDialog.getByRole('cell', { name: 'Gdańsk' })).toBeVisible();

  await select('Field of column D').selectOption('Length');
  await expect(page.getByRole('alert')).toContainText('row 3, column D (Capacity): "STM-16" is not a number');
  await expect(app.importDialog.getByRole('cell', { name: 'STM-16' })).toHaveAttribute('title', /not a number/);
  await expect(app.button('Create scenario')).toBeDisabled();
  await select('Field of column C').selectOption('Length');
  await expect(select('Field of column D')).toHaveValue('ignore');
  await select('Unit of column C').selectOption('miles');
  await expect(totals).toContainText(/3 nodes\s*2 links/);
  await app.button('Create scenario').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('fibres');

  await app.preview({ 'traffic.csv': 'From,To,Traffic\nłódź,Gdańsk,4000000\n' });
  await page.getByRole('radio', { name: 'Add to' }).check();
  await expect(totals).toContainText(/\+0 nodes.*\+1 demand/);
  await app.button('Use the suggested 0.001').click();
  await expect(totals).toContainText('+4,000 Mbit/s');
  await app.button('Add to scenario').click();
  await expect(app.importDialog).toBeHidden();

  const exported = async () => (await app.export('Scenario as JSON')).document;
  const scenario = await exported();
  // A mile is 1.609344 km.
  expect(scenario.links.map(({ km }) => km)).toEqual([160.9344, 20.1168]);
  expect(scenario.demands).toMatchObject([{ from: 'Łódź', to: 'Gdańsk' }]);
  await page.keyboard.press('ControlOrMeta+z');
  expect((await exported()).demands).toEqual([]);
});

test('the preview asks about a table in doubt, and takes a layer and the cell overhead', async ({ app, page }) => {
  const select = (name) => app.importDialog.getByRole('combobox', { name });
  const warnings = app.importDialog.getByRole('list', { name: 'Warnings' });
  await app.preview({ 'layers.n2p': readRepoText('test/fixtures/graphs/layers.n2p') });
  await expect(warnings).toContainText('For the traffic of "IP"');
  await select('Layer of the traffic').selectOption('IP');
  await expect(page.getByRole('status', { name: 'What is imported' })).toContainText(/(?<!\d)9 Mbit\/s/);
  await app.button('Remove layers.n2p').click();

  const tables = [
    'Site,Lat,Lon,Type\nAsh,51.45,-2.59,\nBirch,52.48,-1.9,\nCedar,,,\nDale,52,-1,ILA',
    'From,To,km,Capacity\nAsh,Birch,1420,E1\nBirch,Cedar,50,E1\nDale,Birch,90,\nDale,Ash,140,',
    'From,To,Speed\nAsh,Cedar,1 Mbit/s',
  ];
  await app.preview({ 'net.csv': tables.join('\n\n') });
  await expect(warnings).toContainText(/taken as demands.*1,420 km.*placed by guess: "Cedar"/s);
  await app.button('Confirm this guess').click();
  await expect(warnings).not.toContainText('taken as demands');
  await select('Bandwidths are').selectOption('Data over AAL5');
  await page.getByRole('checkbox', { name: 'Join their spans' }).check();
  await expect(app.importDialog).toContainText('are joined: Dale');
  await app.button('Create scenario').click();
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('Placed by guess');
  expect((await app.export('Scenario as JSON')).document.design).toEqual({ overhead: 53 / 48 });
});
