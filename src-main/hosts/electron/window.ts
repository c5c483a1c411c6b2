/** The one window: sandboxed, confined to its backend, and careful with unsaved changes. */
import { app, BrowserWindow, dialog, nativeTheme, screen, type WebContents } from 'electron';
import { packagePath } from '../../store/package-root.ts';
import type { RunningServer } from '../server.ts';
import { handleDownloads } from './downloads.ts';
import { isBackendUrl, MIN_SIZE, restoreWindowState, WEB_PREFERENCES } from './policies.ts';

const QUESTION = { type: 'warning', title: 'Trunkline', defaultId: 0, cancelId: 0, noLink: true } as const;

function confine(contents: WebContents, backendUrl: string): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  const stay = (event: { url: string; preventDefault(): void }): void => {
    if (!isBackendUrl(event.url, backendUrl)) event.preventDefault();
  };
  contents.on('will-frame-navigate', stay).on('will-redirect', stay);
  const { session } = contents;
  session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.setPermissionCheckHandler(() => false);
  session.webRequest.onBeforeRequest({ urls: ['*://*/*', 'file:///*'] }, ({ url }, decide) =>
    decide({ cancel: !isBackendUrl(url, backendUrl) }),
  );
}

/** The page objects to closing while it has unsaved changes. Unlike a browser, Electron would not ask. */
function guardUnsaved(window: BrowserWindow): void {
  window.webContents.on('will-prevent-unload', (event) => {
    const question = { message: 'Some changes are not saved yet.', buttons: ['Stay', 'Discard them'] };
    if (dialog.showMessageBoxSync(window, { ...QUESTION, ...question }) === 1) event.preventDefault();
  });
}

/** A page that has crashed or not loaded would leave the window blank. */
function keepLoaded(window: BrowserWindow, url: string): void {
  const load = (): void => void window.loadURL(url).catch(() => undefined);
  const offerReload = async (cause: string): Promise<void> => {
    const { response } = await dialog.showMessageBox(window, {
      ...QUESTION,
      message: `The window has stopped (${cause}).`,
      detail: 'Everything that was saved is safe, and running designs go on.',
      buttons: ['Reload', 'Quit'],
    });
    if (response === 1) app.quit();
    else if (!window.isDestroyed()) load();
  };
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(reason);
  });
  window.webContents.on('did-fail-load', (_event, _code, description, _url, isMainFrame) => {
    // A load is aborted by closing or reloading, and when it turns into a download.
    if (isMainFrame && description && description !== 'ERR_ABORTED') void offerReload(description);
  });
  load();
}

export function openWindow({ url, preferences }: RunningServer): BrowserWindow {
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const { maximized, ...bounds } = restoreWindowState(preferences.all().desktopWindow, workAreas);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    title: 'Trunkline',
    icon: packagePath('icons/256x256.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#171a21' : '#ffffff',
    webPreferences: WEB_PREFERENCES,
  });
  if (maximized) window.maximize();
  window.on('close', () => {
    try {
      preferences.update({ desktopWindow: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
    } catch {
      // A full disk must not keep the window from closing, and the page has told of it.
    }
  });
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  confine(window.webContents, url);
  handleDownloads(window);
  guardUnsaved(window);
  keepLoaded(window, url);
  return window;
}
