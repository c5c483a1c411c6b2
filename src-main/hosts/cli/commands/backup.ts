import { existsSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import { formatNumber } from '../../../support/numbers.ts';
import { attempt } from '../file-errors.ts';
import { say, table } from '../terminal.ts';

export const DATA_FLAG = [
  '--data <dir>',
  "the folder of the scenario library (default: the user's data folder)",
] as const;

async function libraryIn(data: string | undefined): Promise<string> {
  const { libraryFileIn } = await import('../../../store/database.ts');
  return libraryFileIn(resolve(data ?? (await import('../../server.ts')).defaultDataDir()));
}

export async function existingLibrary(data: string | undefined): Promise<string> {
  const { bytesOf } = await import('../../../store/damage.ts');
  const library = await libraryIn(data);
  if (!bytesOf(library)) throw new InputError(`There is no library at ${library}. Name its folder with --data.`);
  return library;
}

async function refuseNonFile(action: string, path: string): Promise<void> {
  if (existsSync(path) && !(await stat(path)).isFile()) throw new InputError(`Cannot ${action}: it is not a file.`);
}

async function backUp({ data, out }: { data?: string; out: string }): Promise<void> {
  const { copyLibrary } = await import('../../../store/backups.ts');
  const { logOf } = await import('../../../store/damage.ts');
  const { checkOutput } = await import('../output.ts');

  const library = await existingLibrary(data);
  await checkOutput({ out }, [library, logOf(library)]);
  await refuseNonFile(`write ${out}`, out);
  await attempt(`write ${out}`, async () => copyLibrary(library, resolve(out)));
  say(`Backed up ${library} to ${out}.`);
}

async function listKept(library: string): Promise<void> {
  const { backupFolder, listBackups } = await import('../../../store/backups.ts');
  const [folder, backups] = [backupFolder(library), listBackups(library)];
  if (!backups.length) return say(`There are no backups in ${folder}. If you have one elsewhere, name it as FILE.`);
  say(`The backups in ${folder}, newest first:`);
  table(backups.map(({ name, bytes }) => [name, `${formatNumber(bytes / 1024, 0)} kB`])).forEach(say);
  say(`To go back to the newest, run this command again with "${join(folder, backups[0].name)}" added.`);
}

async function restore(backup: string | undefined, { data }: { data?: string }): Promise<void> {
  const library = await libraryIn(data);
  if (backup === undefined) return listKept(library);
  const { restoreLibrary } = await import('../../../store/restore.ts');

  await attempt(`read ${backup}`, () => access(backup, constants.R_OK));
  await refuseNonFile(`read ${backup}`, backup);
  const kept = await restoreLibrary(library, backup);
  say(`Restored ${library} from ${backup}.`);
  if (kept) say(`The library as it was is kept as ${kept}.`);
}

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('copy the whole library to one file, even while it is in use')
    .requiredOption('--out <file>', 'the file to write')
    .option(...DATA_FLAG)
    .action(backUp);
  program
    .command('restore')
    .description('replace the library with a backup, keeping a copy of it as it is')
    .argument('[file]', "a backup; without one, the library's own backups are listed")
    .option(...DATA_FLAG)
    .action(restore);
}
