/** Makes sure that a file is a whole library, and brings it to this release's format. */
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../model/diagnostic.ts';
import { pageDamage } from './damage.ts';
import { migrate, pendingMigrations, shippedMigrations } from './migrations.ts';
import { explained, StorageError } from './errors.ts';

const JSON_COLUMNS = ['document', 'labels', 'diagnostics', 'value', 'setup', 'scenario', 'result', 'plan'];

function columnsOf(db: Database): [type: string, table: string, column: string | null][] {
  return db
    .prepare<[], [string, string, string | null]>(
      `SELECT s.type, s.name, c.name FROM sqlite_schema s LEFT JOIN pragma_table_info(s.name) c
       WHERE s.name NOT LIKE 'sqlite%' ORDER BY s.name, c.cid`,
    )
    .raw()
    .all();
}

function contentDamage(db: Database): string | null {
  const fresh = new Sqlite(':memory:');
  migrate(fresh, shippedMigrations());
  const columns = columnsOf(fresh);
  fresh.close();
  if (JSON.stringify(columnsOf(db)) !== JSON.stringify(columns)) return 'its tables have been changed';
  if (db.prepare('PRAGMA foreign_key_check').get()) return 'some of its records are missing';
  const garbled = columns.find(
    ([, table, column]) =>
      JSON_COLUMNS.includes(column ?? '') && db.prepare(`SELECT 1 FROM ${table} WHERE NOT json_valid(${column})`).get(),
  );
  return garbled ? `a document among its ${garbled[1].replace('_', ' ')} cannot be read` : null;
}

/** Changes `file`, which must be a copy. `name` is what the user calls it. */
export function checkAndMigrate(file: string, name: string): void {
  const refusal = (cause: string): InputError => new InputError(`${name} ${cause} Nothing was restored.`);
  const foreign = 'is not a backup of a Trunkline library.';
  const refuseDamage = (damage: string | null): void => {
    if (damage) throw refusal(`is damaged: ${damage}. Try another backup.`);
  };
  const db = new Sqlite(file);
  try {
    const migrations = shippedMigrations();
    if (pendingMigrations(db, migrations).length === migrations.length) throw refusal(foreign);
    refuseDamage(pageDamage(db, 'integrity_check'));
    db.pragma('journal_mode = DELETE');
    migrate(db, migrations);
    refuseDamage(contentDamage(db));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const failure = explained(error, file);
    const fault = failure instanceof StorageError && failure.fault;
    if (fault === 'newer')
      throw refusal('was written by a newer release of Trunkline. Update Trunkline to restore it.');
    if (fault === 'foreign' || code === 'SQLITE_NOTADB') throw refusal(foreign);
    if (fault === 'damaged' || code === 'SQLITE_ERROR') refuseDamage(message);
    throw failure;
  } finally {
    db.close();
  }
}
