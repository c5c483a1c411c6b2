/** The open library as a whole: its health, other processes' changes to it, and its backups. */
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { inThread } from './backup-thread.ts';
import { hasDailyBackup } from './backups.ts';
import { bytesOf, logOf, pageDamage } from './damage.ts';
import type { OpenedDatabase } from './database.ts';
import { ConflictError, damaged, explained, StorageError } from './errors.ts';
import type { LibraryHealth } from './records.ts';
import { editionOf } from './restore.ts';

export class LibraryFile {
  readonly path: string;
  readonly #db: Database;
  readonly #notices: string[];
  #damage: string | null = null;
  #edition: number;
  #dataVersion: unknown;
  #restoring?: Promise<unknown>;

  constructor({ db, damage, notices }: OpenedDatabase) {
    [this.path, this.#db, this.#notices, this.#edition] = [db.name, db, notices, editionOf(db)];
    this.#setDamage(damage);
    this.changedElsewhere();
  }

  /** As last seen. Asking never fails, whatever has become of the file. */
  get health(): LibraryHealth {
    const damage = this.#damage && damaged(this.path, this.#damage).message;
    return { folder: dirname(this.path), edition: this.#edition, damage, notices: this.#notices };
  }

  edition(): number {
    const edition = editionOf(this.#db);
    if (edition !== this.#edition) this.#setDamage(null);
    return (this.#edition = edition);
  }

  refuseOtherEdition(edition: number): void {
    if (edition !== this.edition()) throw new ConflictError('The library has been restored from a backup since.');
  }

  /** Runs `change` as one transaction, unless the library has been restored since `edition`. */
  write(edition: number, change: () => void): void {
    const guarded = this.#db.transaction(() => {
      this.refuseOtherEdition(edition);
      change();
    });
    guarded.immediate();
  }

  /** Whether another process has saved something since the last call. */
  changedElsewhere(): boolean {
    const before = this.#dataVersion;
    this.#dataVersion = this.#db.pragma('data_version', { simple: true });
    return before !== this.#dataVersion;
  }

  /** Moves the log into the main file, so that this alone is the library. Does not wait for other processes. */
  settle(): void {
    if (this.#damage || this.#restoring || !bytesOf(logOf(this.path))) return;
    const patienceMs = this.#db.pragma('busy_timeout', { simple: true });
    this.#db.pragma('busy_timeout = 0');
    try {
      this.#db.pragma('wal_checkpoint(TRUNCATE)');
    } finally {
      this.#db.pragma(`busy_timeout = ${patienceMs}`);
    }
  }

  /** Puts a failure into words. Once damaged pages are found nothing more is written, as that could spread the damage. */
  explain(error: unknown): Error {
    const failure = explained(error, this.path);
    if (failure === error || !(failure instanceof StorageError)) return failure;
    if (this.#damage) return damaged(this.path, this.#damage);
    if (failure.fault === 'damaged') this.#setDamage(this.#findDamage());
    return failure;
  }

  /** A failure becomes a notice: it is no reason to keep the planner from the library. */
  async backUpDaily(): Promise<void> {
    try {
      if (this.#damage || hasDailyBackup(this.path)) return;
      if (this.#db.prepare('SELECT 1 FROM scenarios UNION ALL SELECT 1 FROM studies').get())
        await inThread('keepBackup', this.path, 'daily');
    } catch (error) {
      this.#notices.push(`Today's backup could not be made. ${this.explain(error).message}`);
    }
  }

  /** Resolves when no restore is under way. A write would have to wait for its lock, and hold up the backend. */
  async writable(): Promise<void> {
    while (this.#restoring) await this.#restoring;
  }

  /**
   * `staged` has passed `checkAndMigrate`. `prepare` makes the last writes to the old library. Gives the path that
   * the old library is kept at.
   */
  async restore(staged: string, prepare: () => Promise<void>): Promise<string> {
    while (this.#restoring) await this.#restoring;
    const restored = prepare().then(() => this.#replace(staged));
    this.#restoring = restored.catch(() => {}).then(() => (this.#restoring = undefined));
    return restored;
  }

  async #replace(staged: string): Promise<string> {
    const patienceMs = this.#db.pragma('busy_timeout', { simple: true });
    // A write that was already on its way is refused, which is better than a backend that stands still.
    this.#db.pragma('busy_timeout = 0');
    try {
      return await inThread('restoreInUse', this.path, staged);
    } finally {
      this.#db.pragma(`busy_timeout = ${patienceMs}`);
    }
  }

  #findDamage(): string | null {
    try {
      this.#db.pragma('shrink_memory');
      return pageDamage(this.#db, 'quick_check');
    } catch (error) {
      return (error as Error).message;
    }
  }

  #setDamage(damage: string | null): void {
    this.#damage = damage;
    this.#db.pragma(`query_only = ${damage ? 'ON' : 'OFF'}`);
  }
}
