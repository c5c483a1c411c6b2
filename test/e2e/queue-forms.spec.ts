import { expect } from '@playwright/test';
import { traceOf } from '../support/traces.ts';
import { test } from './support/test.ts';

test('a model is edited by keys and paste, and takes its arrivals from a trace', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.button('Queue lab').click();
  await page.getByRole('button', { name: 'Chakka and Do, Figure 2' }).click();
  const form = page.getByRole('complementary', { name: 'Model' });
  const group = (name) => form.getByRole('group', { name, exact: true });
  const cells = (name, within = form) => within.getByRole('table', { name }).first().getByRole('cell');

  await page.evaluate(() => navigator.clipboard.writeText('Q = [-1 1; 2 -3];'));
  await cells('Phase changes').first().click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(cells('Service rate', group('Server 1'))).toHaveText(['235.78', '353.68']);
  await expect(form.getByRole('alert')).toContainText('Phase changes, row 1 sums to -1');
  await app.button('Work out the diagonal').click();

  await cells('Phase changes').first().click();
  await page.keyboard.press('ArrowRight');
  for (const key of ['1', '/', '4', 'Tab', '8', 'Enter']) await page.keyboard.press(key);
  await expect(cells('Phase changes')).toHaveText(['-0.25', '0.25', '8', '-8']);
  await app.button('Copy Phase changes (Q)').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('-0.25\t0.25\n8\t-8');

  await form.getByLabel('Phases (N)').fill('3');
  await page.keyboard.press('Enter');
  await expect(cells('Service rate', group('Server 1'))).toHaveText(['235.78', '353.68', '424.41']);

  await app.button('Arrivals from a trace').click();
  const buffer = Buffer.from('id,t\n1,0\n2,0.5\n3,1\n4,1.5\n5,2\n');
  await form.getByLabel('Trace file').setInputFiles({ name: 'calls.csv', mimeType: 'text/csv', buffer });
  await expect(form.getByRole('row', { name: /^Arrivals per/ }).getByRole('cell')).toHaveText(['2', '2', '2']);
  await app.button('Use the GE stream').click();
  await expect(group('Arrivals').getByLabel('Batch rate (σ)')).toHaveValue('2');
  await app.button('Take it back').click();
  await expect(group('Stream 2').getByLabel('Batch rate (σ)')).toHaveValue('286.7');

  const bursts = Buffer.from(traceOf('rare peaks', 2000).join('\n'));
  await form.getByLabel('Trace file').setInputFiles({ name: 'bursts.txt', mimeType: 'text/plain', buffer: bursts });
  await expect(form.getByRole('alert')).toContainText('Say whether they are gaps or times');
  await form.getByLabel('The values are').selectOption({ label: 'Gaps' });
  const replay = form.getByRole('table', { name: 'Load 0.8, room for 200' });
  await expect(replay.getByRole('row', { name: /^GE/ })).toHaveAccessibleName(/parts from the trace/, {
    timeout: 30_000,
  });
  await expect(replay.getByRole('row', { name: /^Multiscale/ })).toHaveAccessibleName(/follows the trace/);
  await expect(form.getByText('The GE stream does not queue as the trace does.')).toBeVisible();
  await app.button('Use the multiscale MMPP').click();
  await expect(form.getByText('The arrivals are filled in.')).toBeVisible();
});
