/** The desktop shell: starts the backend, shows it in one window, and shuts it down. */
import { mkdirSync } from 'node:fs';
import { app, dialog, Menu } from 'electron';
import { InputError } from '../../model/diagnostic.ts';
import { packagePath, VERSION } from '../../store/package-root.ts';
import { EXIT } from '../cli/terminal.ts';
import { defaultDataDir } from '../server.ts';
import { startBackend } from './backend.ts';
import { dataDirOf, QUIT_SWITCH, shellDirOf } from './folders.ts';
import { menuTemplate, travel } from './menu.ts';
import { openWindow } from './window.ts';

const dataDir = dataDirOf(process.argv, defaultDataDir());

function fail(title: string, error: Error): void {
  console.error(`error: ${error.message}`);
  dialog.showErrorBox(title, error.message);
  app.exit(error instanceof InputError ? EXIT.badInput : EXIT.failed);
}

async function start(): Promise<void> {
  const server = await startBackend(dataDir);
  if (!server) return app.exit(EXIT.badInput);
  const shutDown = (): void =>
    void server.close().then(
      () => app.exit(),
      (error: Error) => fail('Trunkline did not close cleanly', error),
    );
  app.on('will-quit', (event) => {
    // Running designs first store their best plans. A start in the meantime finds the lock taken, and is made up for.
    event.preventDefault();
    app.removeAllListeners('second-instance').once('second-instance', (_event, args) => {
      if (!args.includes(QUIT_SWITCH)) app.relaunch();
    });
    shutDown();
  });
  const about = { applicationName: 'Trunkline', applicationVersion: VERSION, copyright: 'GNU GPL, version 3 or later' };
  app.setAboutPanelOptions({ ...about, iconPath: packagePath('icons/256x256.png') });
  const window = openWindow(server);
  const menu = menuTemplate(process.platform, app.isPackaged, (direction) => {
    // A page that has crashed takes no command.
    if (!window.isDestroyed()) travel(window.webContents, direction).catch(() => undefined);
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menu));
  // Windows logs a user off without `will-quit`, and may end the process as soon as the listener returns.
  window.on('query-session-end', server.checkpoint).on('session-end', () => {
    server.checkpoint();
    shutDown();
  });
}

async function launch(): Promise<void> {
  const shellDir = shellDirOf(dataDir, app.getPath('appData'));
  mkdirSync(shellDir, { recursive: true, mode: 0o700 });
  app.setName('Trunkline');
  app.setPath('userData', shellDir);
  if (!app.requestSingleInstanceLock() || process.argv.includes(QUIT_SWITCH)) return app.quit();
  app.on('second-instance', (_event, args) => args.includes(QUIT_SWITCH) && app.quit());
  app.on('window-all-closed', () => app.quit());
  await app.whenReady();
  await start();
}

// A top-level await would deadlock: Electron gets ready only once this module has finished.
launch().catch(async (error: Error) => {
  // Before this, Linux shows no dialog.
  await app.whenReady();
  fail('Trunkline cannot start', error);
});
