import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { hasDisplay, installedBinary } from '../../src-main/hosts/cli/desktop.ts';
import { ROOT } from './support/backend.ts';
import { AppWindow } from './support/window.ts';

const executablePath = installedBinary(join(ROOT, 'node_modules/electron'));

test('the desktop window designs, has no Node, opens no other window, and keeps its library and history', async () => {
  if (process.env.TRUNKLINE_REQUIRE_ELECTRON) expect([Boolean(executablePath), hasDisplay()]).toEqual([true, true]);
  test.skip(!executablePath, 'The Electron binary is not installed.');
  test.skip(!hasDisplay(), 'There is no display.');
  const dataDir = test.info().outputPath('data');
  mkdirSync(dataDir, { recursive: true });
  const args = [join(ROOT, 'dist/main/hosts/electron/main.js'), `--data=${dataDir}`];

  const first = await _electron.launch({ executablePath, args });
  const app = new AppWindow(await first.firstWindow());
  await app.choose('Examples', 'Small network');
  await app.design();
  expect(await app.page.evaluate(() => [typeof require, typeof process, window.open('/')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);
  await first.close();

  const second = await _electron.launch({ executablePath, args });
  const { inspector } = new AppWindow(await second.firstWindow());
  await expect(inspector).toContainText('Total cost');
  await second.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('undo').click());
  await expect(inspector).toContainText('No plan yet');
  await second.close();
});
