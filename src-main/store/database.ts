/** Opens the library's file: checks it, and backs it up before it is migrated. */
import './node-check.ts';
import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../model/diagnostic.ts';
import { keepBackup, listBackups, newBackupFile, withLog } from './backups.ts';
import { bytesOf, logIsDamaged, logOf, pageDamage } from './damage.ts';
import { migrate, pendingMigrations, shippedMigrations } from './migrations.ts';
import { damaged, explained, StorageError } from './errors.ts';

export const libraryFileIn = (dataDir: string): string => join(dataDir, 'library.sqlite');

export interface OpenedDatabase {
  db: Database;
  /** What is wrong with a library that can still be read in part. */
  damage: string | null;
  notices: string[];
}

/** For every connection that writes to the library: a power cut must not take back a commit that was acknowledged. */
export function makeDurable(db: Database): void {
  // Plain fsync on macOS leaves the data in the drive's own cache. Other systems ignore this.
  db.pragma('fullfsync = ON');
  // With WAL's usual setting, NORMAL, a commit does not wait for the disk.
  db.pragma('synchronous = FULL');
}

function backUpBeforeUpgrade(file: string): void {
  try {
    keepBackup(file, 'before-upgrade');
  } catch (error) {
    const failure = explained(error, file);
    throw new StorageError(
      failure instanceof StorageError ? failure.fault : 'disk',
      `The library ${file} needs an upgrade, and is unchanged because it could not be backed up first. ${failure.message}`,
    );
  }
}

/** Opening would discard the log's bad part, so both files are first kept as they are. */
function noticesOfLog(file: string): string[] {
  if (!bytesOf(file) || !logIsDamaged(file)) return [];
  const kept = newBackupFile(file, 'set-aside');
  withLog(copyFileSync, file, kept);
  return [
    `The library's log of recent changes was damaged, so the last changes before Trunkline ended may be missing. Check your latest work. The files as they were found are kept as ${kept}.`,
  ];
}

export function openDatabase(file: string): OpenedDatabase {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // SQLite would take it for a new library.
    if (bytesOf(file) === 0 && (bytesOf(logOf(file)) || listBackups(file).length)) throw damaged(file, 'it is empty');
    const notices = noticesOfLog(file);
    db = new Sqlite(file);
    makeDurable(db);
    db.pragma('foreign_keys = ON');
    const migrations = shippedMigrations();
    const pending = pendingMigrations(db, migrations);
    const damage = pageDamage(db, 'quick_check');
    if (damage && pending.length) throw damaged(file, damage);
    if (!damage) {
      migrate(db, migrations, () => backUpBeforeUpgrade(file));
      // Only now, as it rewrites the header of a file that might have been refused.
      db.pragma('journal_mode = WAL');
    }
    return { db, damage, notices };
  } catch (error) {
    const failure = explained(error, file);
    db?.close();
    if (failure instanceof InputError) throw failure;
    throw new InputError(
      `The library ${file} cannot be opened: ${failure.message}. Choose another folder with --data.`,
    );
  }
}
