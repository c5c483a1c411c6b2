import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { Canvas } from './support/canvas.ts';
import { LabWindow } from './support/lab.ts';
import { test } from './support/test.ts';
import { cell, workspace } from './support/traffic.ts';
import { example } from './support/window.ts';

const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);

test('deleting a rate in use asks first, and is undone after a restart or restored from the history', async ({
  app,
  page,
  backend,
}) => {
  const canvas = new Canvas(app);
  await app.import(example('metro-42'));
  const original = await canvas.scenario();
  const { rate } = original.users[0];
  const users = original.users.filter((user) => user.rate === rate);
  const dialog = page.getByRole('dialog');
  const deleteRate = async () => {
    await workspace(app, 'Costs');
    const row = original.rates.findIndex(({ id }) => id === rate);
    await (await cell(app, 'Rates', row, 'Rate')).click();
    await page.keyboard.press('Delete');
  };
  await app.design();
  await deleteRate();
  await expect(dialog).toContainText(`also deletes ${users.length} users and`);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  expect(await canvas.scenario()).toEqual(original);

  // The table has the keyboard again.
  await expect(page.getByRole('grid', { name: 'Rates' })).toBeFocused();
  await page.keyboard.press('Delete');
  await app.button('Move and delete').click();
  await expect.poll(async () => (await canvas.stored()).currentPlan).toMatchObject({ method: 'manual', stale: false });
  const moved = await canvas.scenario();
  expect([moved.users.length, moved.demands]).toEqual([original.users.length, original.demands]);
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => canvas.stored()).toMatchObject({ scenario: original, currentPlan: { method: 'classic' } });

  await deleteRate();
  await app.button('Delete without moving').click();
  await expect.poll(async () => (await canvas.scenario()).users.length).toBe(original.users.length - users.length);
  await backend.stop('SIGTERM');
  await backend.start();
  await page.goto(backend.url);
  await app.button('Undo: Delete rate').click();
  await expect.poll(() => canvas.scenario()).toEqual(original);
  await page.reload();
  await app.button('Redo: Delete rate').click();
  await expect(app.entries).toContainText(/stale/i);

  // The move was undone and another edit made, and its state is still there.
  await app.button('History').click();
  await dialog.getByRole('option', { name: /Undone/ }).click();
  await expect(dialog.getByRole('region', { name: 'What restoring changes' })).toContainText(`${users.length} added`);
  await expectAccessible(page);
  await app.button('Restore').click();
  await expect.poll(() => canvas.scenario()).toEqual(moved);
  await app.button('History').click();
  await app.button('As designed').click();
  await app.button('Restore').click();
  await expect.poll(() => canvas.stored()).toMatchObject({ scenario: original, currentPlan: { stale: false } });
});

test('Undo acts on the document in view, from the keys and from the Edit menu', async ({ app, page }) => {
  const [lab, canvas] = [new LabWindow(page), new Canvas(app)];
  /** As the desktop shell does. True if the page leaves the command to the text field. */
  const menu = (command) =>
    page.evaluate((name) => dispatchEvent(new Event(`trunkline-${name}`, { cancelable: true })), command);
  await app.import(example('small-1'));
  await app.design();
  await workspace(app, 'Queue lab');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.button('Undo')).toBeDisabled();
  await lab.startFrom('Chakka and Do, Figure 2');
  const field = page.getByRole('complementary', { name: 'Model' }).getByRole('textbox', { name: /capacity/i });
  const before = await field.inputValue();
  await field.fill('77');
  expect(await menu('undo')).toBe(true);
  await field.press('Enter');
  await expect(app.button('Undo: Change model')).toBeEnabled();

  await workspace(app, 'Network');
  await expect(app.inspector).toContainText('Total cost');
  expect(await menu('undo')).toBe(false);
  await expect(app.inspector).toContainText('No plan yet');
  await menu('redo');
  await expect(app.inspector).toContainText('Total cost');
  await workspace(app, 'Queue lab');
  await expect(field).toHaveValue('77');
  for (let press = 0; press < 3; press++) await page.keyboard.press('ControlOrMeta+z');
  await expect(field).toHaveValue(before);
  await workspace(app, 'Network');
  expect((await canvas.stored()).currentPlan).not.toBeNull();
});

test('a switch type and a user hand over what uses them, and edits are undone while they cannot be saved', async ({
  app,
  page,
}) => {
  const [canvas, small] = [new Canvas(app), example('small-1')];
  const [type] = small.switchTypes;
  await app.import({ ...small, switchTypes: [type, { ...type, id: 'Dearer', cost: 2 * type.cost }] });
  await app.design();
  await workspace(app, 'Costs');
  await (await cell(app, 'Switch types', 0, 'Type')).click();
  await page.keyboard.press('Delete');
  await app.button('Move and delete').click();
  await expect.poll(async () => (await canvas.stored()).currentPlan).toMatchObject({ stale: false, faultCount: 0 });
  expect([...new Set((await app.export('Plan as JSON')).document.switches.map(({ type }) => type))]).toEqual([
    'Dearer',
  ]);

  await workspace(app, 'Network');
  await app.tab('Users').click();
  await app.rows.first().click();
  await page.route('**/edits', (route) => route.abort());
  await app.inspector.getByRole('button', { name: 'Delete' }).click();
  await page
    .getByRole('dialog')
    .getByLabel(/Move \d+ demands to/)
    .selectOption(small.users.at(-1).id);
  await app.button('Move and delete').click();
  await expect(canvas.saveStatus).toHaveText('Not saved');
  await app.button('Undo: Delete user').click();
  await expect(app.rows.first()).toContainText(small.users[0].id);
  await page.unroute('**/edits');
  expect(await canvas.stored()).toMatchObject({ scenario: { demands: small.demands }, redo: { label: 'Delete user' } });

  await app.choose(`Actions for ${small.name}`, 'Delete');
  await expect(page.getByText(`Deleted “${small.name}”.`)).toBeVisible();
  await expect(app.entries).toContainText('None yet');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.entries).toContainText(small.name);
});
