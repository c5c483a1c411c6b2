/** Copies of the library, and the few of each kind that are kept in the folder beside it. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { bytesOf, logOf } from './damage.ts';
import type { Backup } from './records.ts';
import { explained } from './errors.ts';

const MAX_OF_A_KIND = 5;
const DAY_MS = 24 * 3600 * 1000;
const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)-(daily|before-upgrade|before-restore)\.sqlite$/;

export const backupFolder = (library: string): string => join(dirname(library), 'backups');

/** Where a copy made now goes. Those that are `set-aside` cannot be restored as they are, and are never deleted. */
export function newBackupFile(library: string, kind: Backup['kind'] | 'set-aside'): string {
  mkdirSync(backupFolder(library), { recursive: true, mode: 0o700 });
  return join(backupFolder(library), `${new Date().toISOString().replaceAll(':', '-')}-${kind}.sqlite`);
}

/** Writes one consistent, compact file, though others may be saving. `target` appears whole or not at all. */
export function copyLibrary(library: string, target: string): void {
  const partial = `${target}.${process.pid}.partial`;
  const db = new Sqlite(library, { fileMustExist: true });
  try {
    closeSync(openSync(partial, 'w', 0o600));
    db.prepare('VACUUM INTO ?').run(partial);
    moveIntoPlace(partial, target);
  } catch (error) {
    const inReading = /^SQLITE_(CORRUPT|NOTADB|BUSY|CANTOPEN|READONLY)/.test(
      (error as NodeJS.ErrnoException).code ?? '',
    );
    const failure = explained(error, inReading ? library : target);
    rmSync(partial, { force: true });
    throw failure;
  } finally {
    db.close();
  }
}

/** On macOS, Node asks for F_FULLFSYNC by itself. */
function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function moveIntoPlace(written: string, target: string): void {
  flush(written, 'r+');
  renameSync(written, target);
  try {
    flush(dirname(target), 'r');
  } catch {
    // Windows and some network drives cannot flush a folder.
  }
}

/** Copies or moves a database file with its log, which may hold its last changes. */
export function withLog(carry: (from: string, to: string) => void, from: string, to: string): void {
  if (existsSync(logOf(from))) carry(logOf(from), logOf(to));
  carry(from, to);
}

function namesBeside(library: string): string[] {
  try {
    return readdirSync(backupFolder(library)).sort().reverse();
  } catch {
    // There is no such folder yet. Any other fault shows when a backup is written.
    return [];
  }
}

/** Newest first. */
export function listBackups(library: string): Backup[] {
  return namesBeside(library).flatMap((name) => {
    const [, hour, minute, second, kind] = NAME.exec(name) ?? [];
    const bytes = kind && bytesOf(join(backupFolder(library), name));
    if (!bytes) return [];
    return { name, kind: kind as Backup['kind'], createdAt: `${hour}:${minute}:${second}`, bytes };
  });
}

/** Gives the copy's path. Older ones of its kind go only once it is on disk. */
export function keepBackup(library: string, kind: Backup['kind']): string {
  const [folder, file] = [backupFolder(library), newBackupFile(library, kind)];
  copyLibrary(library, file);
  const others = listBackups(library).filter((other) => other.kind === kind && join(folder, other.name) !== file);
  const abandoned = namesBeside(library).filter(
    (name) => name.endsWith('.partial') && Date.now() - statSync(join(folder, name)).mtimeMs > DAY_MS,
  );
  for (const name of [...others.slice(MAX_OF_A_KIND - 1).map((other) => other.name), ...abandoned])
    rmSync(join(folder, name), { force: true });
  return file;
}

export function hasDailyBackup(library: string): boolean {
  return listBackups(library).some(
    ({ kind, createdAt }) => kind === 'daily' && Math.abs(Date.now() - Date.parse(createdAt)) < DAY_MS,
  );
}
