/** Forward-only migrations: the numbered SQL files of db/, each run once and recorded by name. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '../model/diagnostic.ts';

export interface Migration {
  name: string;
  sql: string;
}

export function readMigrations(folder: string): Migration[] {
  return readdirSync(folder)
    .filter((name) => /^\d{3}-.+\.sql$/.test(name))
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name), 'utf8') }));
}

function appliedNames(db: Database): string[] {
  const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  if (!tables.length) return [];
  if (!tables.includes('migrations')) throw new InputError(`${db.name} is not a Trunkline library. It is unchanged.`);
  return db.prepare<[], string>('SELECT name FROM migrations ORDER BY name').pluck().all();
}

/** Applies all that are pending, or none. Refuses a database whose history is not the start of `migrations`. */
export function migrate(db: Database, migrations: Migration[]): void {
  const run = db.transaction(() => {
    const applied = appliedNames(db);
    const unknown = applied.find((name, i) => name !== migrations[i]?.name);
    if (unknown) {
      throw new InputError(
        `${db.name} was written by another release of Trunkline (it has the migration ${unknown}). It is unchanged. Update Trunkline to open it.`,
      );
    }
    db.exec('CREATE TABLE IF NOT EXISTS migrations (name TEXT PRIMARY KEY, applied_at TEXT NOT NULL) STRICT');
    for (const { name, sql } of migrations.slice(applied.length)) {
      db.exec(sql);
      db.prepare('INSERT INTO migrations VALUES (?, ?)').run(name, new Date().toISOString());
    }
  });
  run.immediate();
}
