import type { Database } from 'better-sqlite3';
import type { Roadmap, RoadmapRecord } from '../model/roadmap.ts';
import type { Scenario } from '../model/scenario.ts';
import { designHash, forecastText } from './content.ts';
import { NotFoundError, parseStored } from './errors.ts';

type Row = Omit<RoadmapRecord, 'stale' | 'stopped' | 'options'> & { stale: number; stopped: number; options: string };

const SELECT = `
  SELECT r.id, r.scenario_id AS scenarioId, r.created_at AS createdAt, r.deleted_at AS deletedAt, r.stopped,
         r.content_hash <> s.content_hash OR r.forecast IS NOT s.forecast AS stale,
         r.present_value AS presentValue, r.options
  FROM roadmaps r JOIN scenarios s ON s.id = r.scenario_id`;

function recordOf({ stale, stopped, options, ...row }: Row): RoadmapRecord {
  return { ...row, stale: stale === 1, stopped: stopped === 1, options: parseStored(options) };
}

export class RoadmapStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Newest first, the deleted ones too. */
  list(): RoadmapRecord[] {
    return this.#db.prepare<[], Row>(`${SELECT} ORDER BY r.id DESC`).all().map(recordOf);
  }

  summary(id: number): RoadmapRecord {
    const row = this.#db.prepare<[number], Row>(`${SELECT} WHERE r.id = ?`).get(id);
    if (!row) throw new NotFoundError(`There is no roadmap ${id}.`);
    return recordOf(row);
  }

  get(id: number): Roadmap {
    const documents = this.#db.prepare('SELECT document FROM roadmaps WHERE id = ?').pluck();
    return parseStored(documents.get(this.summary(id).id) as string);
  }

  /** Gives the new roadmap's id. `planned` is the scenario as it was when the run started. */
  add(scenarioId: number, planned: Scenario, roadmap: Roadmap, stopped: boolean): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO roadmaps (scenario_id, content_hash, forecast, stopped, present_value, created_at, options, document)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        scenarioId,
        designHash(planned),
        forecastText(planned),
        Number(stopped),
        roadmap.presentValue,
        new Date().toISOString(),
        JSON.stringify(roadmap.options),
        JSON.stringify(roadmap),
      );
    return Number(lastInsertRowid);
  }

  /** Only marks it, so that it can be restored. */
  setDeleted(id: number, deleted: boolean): void {
    const at = deleted ? new Date().toISOString() : null;
    this.#db.prepare('UPDATE roadmaps SET deleted_at = ? WHERE id = ?').run(at, this.summary(id).id);
  }
}
