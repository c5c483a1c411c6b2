/** The desktop shell: starts the backend and shows it in one sandboxed window. */
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, screen, type WebContents } from 'electron';
import { defaultDataDir, startServer, type RunningServer } from '../server.ts';
import { menuTemplate } from './menu.ts';
import { isBackendUrl, WEB_PREFERENCES } from './policies.ts';
import { MIN_SIZE, restoreWindowState } from './window-state.ts';

const dataDir = resolve(app.commandLine.getSwitchValue('data') || defaultDataDir());

function confine(contents: WebContents, backendUrl: string): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => {
    if (!isBackendUrl(event.url, backendUrl)) event.preventDefault();
  });
  const { session } = contents;
  session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.setPermissionCheckHandler(() => false);
  session.webRequest.onBeforeRequest({ urls: ['*://*/*'] }, ({ url }, decide) =>
    decide({ cancel: !isBackendUrl(url, backendUrl) }),
  );
}

async function openWindow({ url, preferences }: RunningServer): Promise<void> {
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const { maximized, ...bounds } = restoreWindowState(preferences.all().desktopWindow, workAreas);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    title: 'Trunkline',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#171a21' : '#ffffff',
    webPreferences: WEB_PREFERENCES,
  });
  if (maximized) window.maximize();
  confine(window.webContents, url);
  window.on('close', () => {
    preferences.update({ desktopWindow: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
  });
  // The page objects to closing while it has unsaved changes. Unlike a browser, Electron would not ask.
  window.webContents.on('will-prevent-unload', (event) => {
    const question = { message: 'Some changes are not saved yet.', buttons: ['Stay', 'Discard them'], cancelId: 0 };
    if (dialog.showMessageBoxSync(window, { type: 'warning', ...question }) === 1) event.preventDefault();
  });
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await window.loadURL(url);
}

async function start(): Promise<void> {
  const server = await startServer({ dataDir });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void server.close().finally(() => app.exit());
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(process.platform, app.isPackaged)));
  await openWindow(server);
}

function fail(error: Error): void {
  dialog.showErrorBox('Trunkline cannot start', error.message);
  app.exit(1);
}

try {
  // The single-instance lock lives in userData, so each library has a lock of its own.
  const shellDir = join(dataDir, 'shell');
  mkdirSync(shellDir, { recursive: true, mode: 0o700 });
  app.setName('Trunkline');
  app.setPath('userData', shellDir);
  app.on('window-all-closed', () => app.quit());
  // A top-level await of whenReady would deadlock: Electron gets ready only once this module has finished.
  if (app.requestSingleInstanceLock()) app.whenReady().then(start).catch(fail);
  else app.quit();
} catch (error) {
  fail(error as Error);
}
