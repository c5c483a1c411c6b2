import { expect, test } from 'vitest';
import config from '../../electron.config.ts';
import { menuTemplate } from '../../src-main/hosts/electron/menu.ts';
import { isBackendUrl, MIN_SIZE, restoreWindowState, WEB_PREFERENCES } from '../../src-main/hosts/electron/policies.ts';
import { memoryBudget } from '../../src-main/jobs/pool.ts';

test("the window is sandboxed as Electron's security checklist asks, in a session that is not saved", () => {
  expect(WEB_PREFERENCES).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
  });
  expect(WEB_PREFERENCES.partition).not.toMatch(/^persist:/);
});

test.each([
  ['http://127.0.0.1:4000/api/scenarios', true],
  ['blob:http://127.0.0.1:4000/an-export', true],
  ['http://127.0.0.1:40001/', false],
  ['http://127.0.0.1:4000@example.test/', false],
  ['https://127.0.0.1:4000/', false],
  ['file:///plan.json', false],
  ['javascript:void 0', false],
  ['not an address', false],
])('%s belongs to the backend: %s', (url, allowed) => {
  expect(isBackendUrl(url, 'http://127.0.0.1:4000/?token=abc')).toBe(allowed);
});

test('the window returns to where it was only while that is on a screen', () => {
  const [laptop, monitor] = [
    { x: 0, y: 0, width: 1366, height: 728 },
    { x: 1366, y: 0, width: 2560, height: 1400 },
  ];
  const saved = { x: 1500, y: 100, width: 1800, height: 1100, maximized: true };
  expect(restoreWindowState(saved, [laptop, monitor])).toEqual(saved);
  expect(restoreWindowState(saved, [laptop])).toEqual({ width: 1366, height: 728, maximized: true });
  expect(restoreWindowState({ ...saved, width: 200, height: 1 }, [monitor])).toMatchObject(MIN_SIZE);
  for (const damaged of [undefined, 'text', { x: null }]) {
    expect(restoreWindowState(damaged, [monitor])).toEqual({ width: 1440, height: 900 });
  }
});

test("the menu has the clipboard's roles everywhere, and no developer tools once packaged", () => {
  for (const platform of ['darwin', 'win32', 'linux']) {
    const roles = menuTemplate(platform, true).flatMap(({ role, submenu = [] }) => [
      role,
      ...submenu.map((item) => item.role),
    ]);
    expect(roles).toEqual(expect.arrayContaining(['cut', 'copy', 'paste', 'selectAll']));
    expect(roles).not.toContain('toggleDevTools');
    expect(roles[0]).toBe(platform === 'darwin' ? 'appMenu' : 'fileMenu');
  }
});

test("threads are budgeted within Electron's heap of 4 GB, however large the machine", () => {
  const gb = (machine, inElectron) => memoryBudget(machine * 2 ** 30, inElectron) / 2 ** 30;
  expect([gb(64, false), gb(64, true), gb(8, true)]).toEqual([16, 3, 2]);
});

test('the Linux installer is a deb, which starts with no switches', () => {
  expect([config.linux.target, config.linux.executableArgs]).toEqual(['deb', undefined]);
});
