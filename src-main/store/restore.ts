/** Puts a backup in the library's place. What was there is always kept. */
import { randomInt } from 'node:crypto';
import { chmodSync, copyFileSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { checkAndMigrate } from './backup-check.ts';
import { keepBackup, moveIntoPlace, newBackupFile, withLog } from './backups.ts';
import { pageDamage } from './damage.ts';
import { makeDurable, openDatabase } from './database.ts';
import { explained, StorageError } from './errors.ts';

/** Changes with every restore, after which the same ids may stand for other things. */
export const editionOf = (db: Database): number => db.pragma('user_version', { simple: true }) as number;

/** Lends `use` a path in a private temporary folder. */
export async function withScratchFile<T>(use: (file: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-backup-'));
  const file = join(folder, 'library.sqlite');
  try {
    return await use(file);
  } catch (error) {
    throw explained(error, file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A copy that can be checked and migrated, while the backup itself stays as it is. */
export function stageCopy(backup: string, staged: string): void {
  const copy = (from: string, to: string): void => {
    copyFileSync(from, to);
    chmodSync(to, 0o600);
  };
  withLog(copy, backup, staged);
}

function stampEdition(staged: string): number {
  const [db, edition] = [new Sqlite(staged), randomInt(1, 2 ** 31)];
  db.pragma(`user_version = ${edition}`);
  db.close();
  return edition;
}

/** One transaction: a crash leaves the old library or the new, and no save slips in between the copy and the change. */
function replaceRows(db: Database, staged: string, edition: number): string {
  const replace = db.transaction(() => {
    const kept = keepBackup(db.name, 'before-restore');
    const tables = db
      .prepare<[], string>("SELECT name FROM staged.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
      .pluck()
      .all();
    const passed = db
      .prepare(
        'SELECT coalesce(max(revision), 0) FROM (SELECT revision FROM scenarios UNION SELECT revision FROM studies)',
      )
      .pluck()
      .get();
    for (const table of tables)
      db.exec(`DELETE FROM main.${table}; INSERT INTO main.${table} SELECT * FROM staged.${table}`);
    // So that a change made on any revision of the old library is refused.
    for (const table of ['scenarios', 'studies'])
      db.prepare(`UPDATE main.${table} SET revision = revision + ?`).run(passed);
    db.pragma(`user_version = ${edition}`);
    return kept;
  });
  db.prepare('ATTACH ? AS staged').run(staged);
  db.pragma('foreign_keys = OFF');
  try {
    return replace.immediate();
  } finally {
    db.pragma('foreign_keys = ON');
    db.exec('DETACH staged');
  }
}

/** Damaged tables can be neither read nor emptied, but their pages can be copied and written over. */
async function replacePages(db: Database, staged: string, edition: number): Promise<string> {
  const [kept, atOnce] = [newBackupFile(db.name, 'set-aside'), { progress: () => 2 ** 31 - 1 }];
  await db.backup(kept, atOnce);
  const source = new Sqlite(staged);
  await source.backup(db.name, atOnce).finally(() => source.close());
  // A copy that found the file locked ends without an error.
  if (editionOf(db) !== edition) throw explained({ code: 'SQLITE_BUSY' }, db.name);
  return kept;
}

/** Into a library that is open, here and perhaps elsewhere. `staged` has been checked. Gives the old library's path. */
async function restoreOpen(db: Database, staged: string): Promise<string> {
  const edition = stampEdition(staged);
  return pageDamage(db, 'quick_check') ? replacePages(db, staged, edition) : replaceRows(db, staged, edition);
}

/** As `restoreOpen`, on a connection of its own, so that it can run in a thread while the backend goes on reading. */
export async function restoreInUse(file: string, staged: string): Promise<string> {
  const db = new Sqlite(file, { fileMustExist: true });
  try {
    makeDurable(db);
    return await restoreOpen(db, staged);
  } finally {
    db.close();
  }
}

function refuseIfInUse(file: string): void {
  const db = new Sqlite(file, { timeout: 0 });
  try {
    db.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith('SQLITE_BUSY'))
      throw new StorageError('busy', `Trunkline still has ${file} open. Close it, and restore again.`);
  } finally {
    db.close();
  }
}

/** For a library that cannot be opened at all. */
function replaceFile(file: string, staged: string): string {
  const kept = newBackupFile(file, 'set-aside');
  const partial = `${kept}.partial`;
  refuseIfInUse(file);
  stampEdition(staged);
  try {
    copyFileSync(staged, partial);
    withLog(renameSync, file, kept);
    rmSync(`${file}-shm`, { force: true });
    moveIntoPlace(partial, file);
  } finally {
    rmSync(partial, { force: true });
  }
  return kept;
}

function openIfPossible(file: string): Database | undefined {
  try {
    return openDatabase(file).db;
  } catch (error) {
    if (error instanceof StorageError && ['damaged', 'newer', 'foreign'].includes(error.fault)) return undefined;
    throw error;
  }
}

/** Whatever state the library `file` is in. Gives the old library's path, or null if there was none. */
export function restoreLibrary(file: string, backup: string): Promise<string | null> {
  return withScratchFile(async (staged) => {
    stageCopy(backup, staged);
    checkAndMigrate(staged, backup);
    const [existed, db] = [existsSync(file), openIfPossible(file)];
    try {
      const kept = db ? await restoreOpen(db, staged) : replaceFile(file, staged);
      if (existed) return kept;
      rmSync(kept);
      return null;
    } catch (error) {
      throw explained(error, file);
    } finally {
      db?.close();
    }
  });
}
