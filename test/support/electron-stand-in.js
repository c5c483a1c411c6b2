/**
 * Takes the place of the "electron" module under plain Node, for whatever is imported after it. It follows the order of
 * events in Electron's documentation and draws nothing: it tests the shell's own logic, and says nothing of Electron's.
 */
import { EventEmitter } from 'node:events';
import { registerHooks } from 'node:module';

registerHooks({
  resolve: (name, context, next) => next(name === 'electron' ? import.meta.url : name, context),
});

/** Emits `load`, `dialog` and `exit`. `answers` are what the user says to the next dialogs. */
export const desktop = Object.assign(new EventEmitter(), { home: '', lockIsFree: true, answers: [], window: null });

/** Whether a listener prevented the event. */
export function isPrevented(emitter, name, details) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return prevented;
}

const ignore = () => {};
const ask = (...args) => (desktop.emit('dialog', args.at(-1)), desktop.answers.shift());

export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  getPath: () => desktop.home,
  setPath: ignore,
  setName: ignore,
  setAboutPanelOptions: ignore,
  requestSingleInstanceLock: () => desktop.lockIsFree,
  whenReady: async () => {},
  exit: (code = 0) => void setImmediate(() => desktop.emit('exit', code)),
  quit() {
    desktop.window?.emit('close');
    desktop.window = null;
    if (!isPrevented(app, 'will-quit')) app.exit();
  },
});

export const dialog = {
  showErrorBox: (message, detail) => desktop.emit('dialog', { message, detail }),
  showMessageBoxSync: ask,
  showMessageBox: async (...args) => ({ response: ask(...args) }),
  showOpenDialog: async (options) => ({ filePaths: [ask(options)] }),
};

export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (desktop.menu = menu) };
export const nativeTheme = {};
const display = { workArea: { x: 0, y: 0, width: 1920, height: 1080 } };
export const screen = { getPrimaryDisplay: () => display, getAllDisplays: () => [display] };

export class BrowserWindow extends EventEmitter {
  handlers = {};
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (this.handlers.open = handler),
    session: Object.assign(new EventEmitter(), {
      setPermissionRequestHandler: (handler) => (this.handlers.permission = handler),
      setPermissionCheckHandler: ignore,
      webRequest: { onBeforeRequest: (_filter, handler) => (this.handlers.request = handler) },
    }),
  });

  constructor(options) {
    super();
    this.options = options;
    desktop.window = this;
  }

  loadURL = async (url) => void setImmediate(() => desktop.emit('load', url));
  getNormalBounds = () => ({ x: 10, y: 20, width: 1000, height: 700 });
  isMaximized = () => false;
  isDestroyed = () => desktop.window !== this;
}
