/** Forward-only migrations: the numbered SQL files of db/, each run once and recorded by name. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { designHash } from './content.ts';
import { packagePath } from './package-root.ts';
import { StorageError } from './errors.ts';

export interface Migration {
  name: string;
  sql: string;
}

export function shippedMigrations(): Migration[] {
  const folder = packagePath('db');
  return readdirSync(folder)
    .filter((name) => /^\d{3}-.+\.sql$/.test(name))
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name), 'utf8') }));
}

function appliedNames(db: Database): string[] {
  const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
  if (!tables.length) return [];
  if (!tables.includes('migrations'))
    throw new StorageError(
      'foreign',
      `${db.name} is not a Trunkline library. It is unchanged. Move it away, or choose another folder with --data.`,
    );
  return db.prepare<[], string>('SELECT name FROM migrations ORDER BY name').pluck().all();
}

/** Refuses a database whose history is not the start of `migrations`. */
export function pendingMigrations(db: Database, migrations: Migration[]): Migration[] {
  const applied = appliedNames(db);
  const unknown = applied.find((name, i) => name !== migrations[i]?.name);
  if (unknown) {
    throw new StorageError(
      'newer',
      `${db.name} was written by another release of Trunkline (it has the migration ${unknown}). It is unchanged. Update Trunkline to open it, or go back to a backup with "trunkline restore".`,
    );
  }
  return migrations.slice(applied.length);
}

/** One document that cannot be read must not keep the planner from the rest. */
function designHashOr(document: string, fallback: string): string {
  try {
    return designHash(JSON.parse(document));
  } catch {
    return fallback;
  }
}

/** Applies all that are pending, or none. `beforeUpgrade` runs under the write lock, if there is an older library to change. */
export function migrate(db: Database, migrations: Migration[], beforeUpgrade?: () => void): void {
  db.function('design_hash', designHashOr);
  const run = db.transaction(() => {
    const pending = pendingMigrations(db, migrations);
    if (pending.length && pending.length < migrations.length) beforeUpgrade?.();
    db.exec('CREATE TABLE IF NOT EXISTS migrations (name TEXT PRIMARY KEY, applied_at TEXT NOT NULL) STRICT');
    for (const { name, sql } of pending) {
      db.exec(sql);
      db.prepare('INSERT INTO migrations VALUES (?, ?)').run(name, new Date().toISOString());
    }
  });
  run.immediate();
}
