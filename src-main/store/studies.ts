import type { Database } from 'better-sqlite3';
import type { Runs, StoredStudy, Study, StudyRecord, StudyRun } from '../model/studies/study.ts';
import { ConflictError, NotFoundError, parseStored } from './errors.ts';
import { freeName } from './free-name.ts';

const COLUMNS = 'id, name, kind, revision, run_count AS runCount, updated_at AS updatedAt, deleted_at AS deletedAt';

function columnsOf(study: Study): Record<string, unknown> {
  return { name: study.name, kind: study.model.model, now: new Date().toISOString(), document: JSON.stringify(study) };
}

export class StudyStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Oldest first, the deleted ones too. */
  list(): StudyRecord[] {
    return this.#db.prepare<[], StudyRecord>(`SELECT ${COLUMNS} FROM studies ORDER BY id`).all();
  }

  get(id: number): StoredStudy {
    const row = this.#db
      .prepare<[number], StudyRecord & { document: string }>(`SELECT ${COLUMNS}, document FROM studies WHERE id = ?`)
      .get(id);
    if (!row) throw new NotFoundError(`There is no study ${id}.`);
    const { document, ...record } = row;
    return { ...record, study: parseStored(document) };
  }

  runs(id: number): Runs {
    const documents = this.#db.prepare<[number], string>('SELECT document FROM study_runs WHERE study_id = ?').pluck();
    const runs = documents.all(this.get(id).id).map((document): StudyRun => parseStored(document));
    return Object.fromEntries(runs.map((run) => [run.task, run]));
  }

  /** Gives the new study's id. */
  add(study: Study): number {
    return this.#write(() => {
      const taken = this.#db.prepare('SELECT name FROM studies WHERE deleted_at IS NULL').pluck().all();
      const insert = this.#db.prepare(
        `INSERT INTO studies (name, kind, revision, run_count, updated_at, document)
         VALUES (:name, :kind, 1, 0, :now, :document)`,
      );
      return Number(insert.run(columnsOf({ ...study, name: freeName(study.name, taken) })).lastInsertRowid);
    });
  }

  /** `revision` is the one the change was made on. If the study has moved on, throws a ConflictError. */
  save(id: number, revision: number, study: Study): void {
    this.#write(() => {
      const current = this.get(id);
      if (current.deletedAt) throw new ConflictError(`The study "${current.name}" has been deleted.`);
      if (current.revision !== revision)
        throw new ConflictError(`The study "${current.name}" was changed in another window.`);
      this.#db
        .prepare(
          `UPDATE studies SET name = :name, kind = :kind, revision = revision + 1, updated_at = :now, document = :document
           WHERE id = :id`,
        )
        .run({ ...columnsOf(study), id });
    });
  }

  /** Replaces the last run of the same task. */
  keepRun(id: number, run: StudyRun): void {
    this.#write(() => {
      this.#db.prepare('REPLACE INTO study_runs VALUES (?, ?, ?)').run(id, run.task, JSON.stringify(run));
      this.#db.prepare('UPDATE studies SET run_count = run_count + 1 WHERE id = ?').run(id);
    });
  }

  /** The copy starts with the original's runs. Gives its id. */
  duplicate(id: number): number {
    return this.#write(() => {
      const { study } = this.get(id);
      const copy = this.add({ ...study, name: `${study.name} copy` });
      this.#db
        .prepare('INSERT INTO study_runs SELECT ?, task, document FROM study_runs WHERE study_id = ?')
        .run(copy, id);
      return copy;
    });
  }

  /** Only marks it: the study and its runs stay. */
  setDeleted(id: number, deleted: boolean): void {
    const at = deleted ? new Date().toISOString() : null;
    this.#db.prepare('UPDATE studies SET deleted_at = ? WHERE id = ?').run(at, this.get(id).id);
  }

  /** Runs a change under the write lock, which other processes respect. */
  #write<T>(change: () => T): T {
    return this.#db.transaction(change).immediate();
  }
}
