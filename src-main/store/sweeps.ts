import type { Database } from 'better-sqlite3';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { DesignResult, SweepRecord, SweepSetup } from '../model/sweeps/sweep.ts';
import { designHash } from './content.ts';
import { NotFoundError, parseStored } from './errors.ts';

type Row = Omit<SweepRecord, keyof SweepSetup | 'stale' | 'settled'> & {
  setup: string;
  stale: number;
  settled: number;
};

const SELECT = `
  SELECT w.id, w.scenario_id AS scenarioId, w.status, w.settled, w.content_hash <> s.content_hash AS stale,
         w.created_at AS createdAt, w.deleted_at AS deletedAt, w.setup
  FROM sweeps w JOIN scenarios s ON s.id = w.scenario_id`;

function recordOf({ setup, stale, settled, ...row }: Row): SweepRecord {
  return { ...row, stale: stale === 1, settled: settled === 1, ...parseStored(setup) };
}

export class SweepStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Newest first, the deleted ones too. */
  list(): SweepRecord[] {
    return this.#db.prepare<[], Row>(`${SELECT} ORDER BY w.id DESC`).all().map(recordOf);
  }

  get(id: number): SweepRecord {
    const row = this.#db.prepare<[number], Row>(`${SELECT} WHERE w.id = ?`).get(id);
    if (!row) throw new NotFoundError(`There is no sweep ${id}.`);
    return recordOf(row);
  }

  /** The scenario as it was swept. */
  scenario(id: number): Scenario {
    return parseStored(
      this.#db.prepare('SELECT scenario FROM sweeps WHERE id = ?').pluck().get(this.get(id).id) as string,
    );
  }

  /** By place, with holes for the designs that have not ended. */
  results(id: number): (DesignResult | undefined)[] {
    const results: DesignResult[] = [];
    const rows = this.#db.prepare<[number], { place: number; result: string }>(
      'SELECT place, result FROM sweep_designs WHERE sweep_id = ?',
    );
    for (const { place, result } of rows.all(id)) results[place] = parseStored(result);
    return results;
  }

  plan(id: number, place: number): Plan | null {
    const plans = this.#db.prepare<[number, number], string | null>(
      'SELECT plan FROM sweep_designs WHERE sweep_id = ? AND place = ?',
    );
    return parseStored(plans.pluck().get(id, place) ?? 'null');
  }

  /** Gives the new sweep's id. */
  add(scenarioId: number, scenario: Scenario, setup: SweepSetup): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO sweeps (scenario_id, content_hash, status, settled, created_at, setup, scenario)
         VALUES (?, ?, 'stopped', 0, ?, ?, ?)`,
      )
      .run(scenarioId, designHash(scenario), new Date().toISOString(), JSON.stringify(setup), JSON.stringify(scenario));
    return Number(lastInsertRowid);
  }

  keepDesign(id: number, place: number, result: DesignResult, plan: Plan | null): void {
    this.#db
      .prepare('REPLACE INTO sweep_designs VALUES (?, ?, ?, ?)')
      .run(id, place, JSON.stringify(result), plan && JSON.stringify(plan));
  }

  end(id: number, { status, settled }: Pick<SweepRecord, 'status' | 'settled'>): void {
    this.#db.prepare('UPDATE sweeps SET status = ?, settled = ? WHERE id = ?').run(status, Number(settled), id);
  }

  /** Only marks it: the sweep and its plans stay. */
  setDeleted(id: number, deleted: boolean): void {
    const at = deleted ? new Date().toISOString() : null;
    this.#db.prepare('UPDATE sweeps SET deleted_at = ? WHERE id = ?').run(at, this.get(id).id);
  }
}
