/** Starts the backend for a user who may have no command line to repair a damaged library with. */
import { dialog } from 'electron';
import { backupFolder } from '../../store/backups.ts';
import { libraryFileIn } from '../../store/database.ts';
import { restoreLibrary } from '../../store/restore.ts';
import { StorageError } from '../../store/errors.ts';
import { startServer, type RunningServer } from '../server.ts';

async function chooseBackup(library: string, trouble: string): Promise<string | undefined> {
  const { response } = await dialog.showMessageBox({
    type: 'error',
    title: 'Trunkline',
    message: 'Trunkline cannot open its library.',
    detail: `${trouble}\n\nYou can restore a backup here. The damaged library is kept.`,
    buttons: ['Quit', 'Choose a backup…'],
    defaultId: 1,
    cancelId: 0,
    noLink: true,
  });
  if (response === 0) return undefined;
  const { filePaths } = await dialog.showOpenDialog({ defaultPath: backupFolder(library), properties: ['openFile'] });
  return filePaths[0] ?? chooseBackup(library, trouble);
}

/** Undefined if the library is damaged and the user gives up. */
export async function startBackend(dataDir: string): Promise<RunningServer | undefined> {
  try {
    return await startServer({ dataDir });
  } catch (error) {
    if (!(error instanceof StorageError && error.fault === 'damaged')) throw error;
    console.error(`error: ${error.message}`);
    const library = libraryFileIn(dataDir);
    const backup = await chooseBackup(library, error.message);
    if (!backup) return undefined;
    await restoreLibrary(library, backup).catch(({ message }: Error) =>
      dialog.showErrorBox('The backup was not restored', message),
    );
    return startBackend(dataDir);
  }
}
