import type { Database } from 'better-sqlite3';
import { isCorruption, parseStored } from './errors.ts';

/** Small JSON values by key. They live here because the window's origin, and so its storage, changes each launch. */
export class PreferenceStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Damaged ones are none, so that the window can still open and offer a backup. */
  all(): Record<string, unknown> {
    try {
      const rows = this.#db.prepare<[], { key: string; value: string }>('SELECT key, value FROM preferences').all();
      return Object.fromEntries(rows.map(({ key, value }) => [key, parseStored(value)]));
    } catch (error) {
      if (isCorruption(error)) return {};
      throw error;
    }
  }

  /** Keys that are not named keep their values. */
  update(changes: Record<string, unknown>): void {
    const put = this.#db.prepare('INSERT OR REPLACE INTO preferences VALUES (?, ?)');
    const putAll = this.#db.transaction(() => {
      for (const [key, value] of Object.entries(changes)) put.run(key, JSON.stringify(value));
    });
    putAll.immediate();
  }
}
