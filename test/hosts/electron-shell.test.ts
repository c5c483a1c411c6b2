/** The shell's logic, with a real backend and a stand-in for Electron. */
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { dataDirOf, shellDirOf } from '../../src-main/hosts/electron/folders.ts';
import { keepBackup } from '../../src-main/store/backups.ts';
import { libraryFileIn } from '../../src-main/store/database.ts';
import { withDatabase } from '../support/backend.ts';
import { app, desktop, isPrevented } from '../support/electron-stand-in.js';
import { scratchFolder } from '../support/processes.ts';

const scratch = scratchFolder();
let [launches, dialogs] = [0, []];
desktop.on('dialog', (shown) => dialogs.push(shown));
beforeEach(() => {
  dialogs = [];
  Object.assign(desktop, { home: scratch('home'), lockIsFree: true, answers: [] });
});

/** Gives what came with the event awaited: the window's address, or the exit code. */
async function launch(name, event = 'load') {
  app.removeAllListeners();
  process.argv = ['trunkline', '--data', scratch(name)];
  const happened = once(desktop, event);
  await import(`../../src-main/hosts/electron/main.ts?${launches++}`);
  return (await happened)[0];
}

async function quit() {
  app.quit();
  expect(await once(desktop, 'exit')).toEqual([0]);
}

async function call(url, method, path, body) {
  const { origin, searchParams } = new URL(url);
  const headers = { authorization: `Bearer ${searchParams.get('token')}`, 'content-type': 'application/json' };
  return (await fetch(`${origin}/api/${path}`, { method, headers, body: JSON.stringify(body) })).json();
}

test("quitting keeps a running design's best plan, and the window's place", async () => {
  const url = await launch('running');
  const { id } = await call(url, 'POST', 'examples/small-1/copy');
  const job = await call(url, 'POST', `scenarios/${id}/design`, { seconds: 600, threads: 1 });
  const cost = async () => (await call(url, 'GET', `jobs/${job.id}`)).progress?.cost;
  await expect.poll(cost, { timeout: 60_000 }).toBeTruthy();
  await quit();

  expect(await call(await launch('running'), 'GET', `scenarios/${id}/plans`)).toHaveLength(1);
  expect(desktop.window.options).toMatchObject({ x: 10, y: 20, width: 1000, height: 700 });
  await quit();
});

test("a running design's best plan is on disk when the listener of session-end returns", async () => {
  const url = await launch('logged off');
  const { id } = await call(url, 'POST', 'examples/small-1/copy');
  const job = await call(url, 'POST', `scenarios/${id}/design`, { seconds: 600, threads: 1 });
  const cost = async () => (await call(url, 'GET', `jobs/${job.id}`)).progress?.cost;
  await expect.poll(cost, { timeout: 60_000 }).toBeTruthy();
  const best = await cost();
  desktop.window.emit('session-end');
  const stored = (db) => db.prepare("SELECT plan ->> '$.cost.total' FROM design_checkpoints").pluck().get();
  expect(withDatabase(libraryFileIn(scratch('logged off')), stored)).toBeLessThanOrEqual(best);
  await once(desktop, 'exit');
});

test("the Edit menu's Undo and Redo go to the page, and to the text field only if the page leaves them", async () => {
  await launch('menu');
  const [page, taken] = [new EventTarget(), []];
  page.addEventListener('trunkline-undo', (event) => (event.preventDefault(), taken.push('page')));
  Object.assign(desktop.window.webContents, {
    executeJavaScript: async (code) => new Function('dispatchEvent', `return ${code}`)(page.dispatchEvent.bind(page)),
    undo: () => taken.push('undo text'),
    redo: () => taken.push('redo text'),
  });
  const { submenu } = desktop.menu.find(({ label }) => label === 'Edit');
  for (const id of ['undo', 'redo']) submenu.find((item) => item.id === id).click();
  await expect.poll(() => taken).toEqual(['page', 'redo text']);
  // A second start with this switch is how Ctrl-C reaches the shell on Windows.
  app.emit('second-instance', {}, ['trunkline', '--quit']);
  expect(await once(desktop, 'exit')).toEqual([0]);
});

test('the window stays on its backend, and is refused other windows and every permission', async () => {
  const url = await launch('confined');
  const { webContents, handlers } = desktop.window;
  for (const event of ['will-frame-navigate', 'will-redirect']) {
    const stopped = [url, 'https://example.test/', 'file:///a.csv'].map((url) =>
      isPrevented(webContents, event, { url }),
    );
    expect(stopped).toEqual([false, true, true]);
  }
  expect(handlers.open({ url })).toEqual({ action: 'deny' });
  expect(handlers.permission(webContents, 'media', (granted) => granted)).toBe(false);
  expect(handlers.request({ url: 'https://example.test/' }, (decision) => decision)).toEqual({ cancel: true });
  await quit();
});

test('unsaved changes, a crashed page and a failed download are each put to the user', async () => {
  const url = await launch('asking');
  const { webContents } = desktop.window;
  desktop.answers = [0, 1, 0];
  expect([1, 2].map(() => isPrevented(webContents, 'will-prevent-unload'))).toEqual([false, true]);
  webContents.emit('render-process-gone', {}, { reason: 'oom' });
  expect(await once(desktop, 'load')).toEqual([url]);

  const offered = ['completed', 'cancelled', 'interrupted'].map((state) => {
    const item = Object.assign(new EventEmitter(), { getFilename: () => 'a.pdf', getSavePath: () => '/reports/b.pdf' });
    item.setSaveDialogOptions = ({ defaultPath, title }) => {
      expect(title).toBe('Save a.pdf');
      item.offered = defaultPath;
    };
    webContents.session.emit('will-download', {}, item);
    item.emit('done', {}, state);
    return item.offered;
  });
  expect(offered).toEqual([scratch('home/a.pdf'), join('/reports/a.pdf'), join('/reports/a.pdf')]);
  expect(dialogs.slice(2).map(({ message }) => message)).toEqual([
    'The window has stopped (oom).',
    'a.pdf was not saved.',
  ]);
  await quit();
});

test('a library that cannot be opened is named in a dialog', async () => {
  scratch('a file', 'in place of a folder');
  expect(await launch('a file', 'exit')).toBe(2);
  expect(dialogs).toEqual([{ message: 'Trunkline cannot start', detail: expect.stringContaining(scratch('a file')) }]);
});

test('a damaged library is restored from the backup that the user chooses', async () => {
  await call(await launch('damaged'), 'POST', 'examples/small-1/copy');
  await quit();
  const library = libraryFileIn(scratch('damaged'));
  const backup = keepBackup(library, 'daily');
  writeFileSync(library, 'not a database, '.repeat(100));

  desktop.answers = [0];
  expect(await launch('damaged', 'exit')).toBe(2);
  desktop.answers = [1, scratch('no backup', 'text'), 1, backup];
  expect(await call(await launch('damaged'), 'GET', 'scenarios')).toHaveLength(1);
  expect(dialogs.map(({ message }) => message)).toContain('The backup was not restored');
  await quit();
});

test('a second start on the same library opens nothing', async () => {
  desktop.lockIsFree = false;
  expect([await launch('second', 'exit'), desktop.window]).toEqual([0, null]);
});

test('each library has a folder for its lock, whatever switches surround --data', () => {
  const forms = [['--no-sandbox', '--data', '/a b'], ['main.js', '--data=/a b'], ['--data'], []];
  const folders = forms.map((args) => dataDirOf(args, '/usual'));
  expect(folders.map((folder) => folder.slice(-3))).toEqual(['a b', 'a b', 'ual', 'ual']);
  expect(new Set(folders.map((folder) => shellDirOf(folder, '/app'))).size).toBe(2);
});
