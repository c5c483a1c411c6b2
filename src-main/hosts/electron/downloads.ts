/** Reports and exports leave the page as downloads. Electron asks where each goes, but shows no failure. */
import { dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';

export function handleDownloads(window: BrowserWindow): void {
  let lastFolder: string | undefined;
  window.webContents.session.on('will-download', (_event, item) => {
    const name = item.getFilename();
    const ending = extname(name).slice(1);
    item.setSaveDialogOptions({
      // Without one, the dialog is titled with the download's address.
      title: `Save ${name}`,
      defaultPath: join(lastFolder ?? app.getPath('downloads'), name),
      // Without a filter, Windows drops the ending from a name that is typed anew.
      filters: ending ? [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    item.once('done', (_done, state) => {
      if (state === 'completed') lastFolder = dirname(item.getSavePath());
      if (state !== 'interrupted') return;
      const detail = 'The disk may be full, the folder read-only, or the file open in another program.';
      void dialog.showMessageBox({ type: 'error', title: 'Trunkline', message: `${name} was not saved.`, detail });
    });
  });
}
