import type { Database } from 'better-sqlite3';
import type { Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { contentHash, splitScenario } from './content.ts';
import { NotFoundError } from './errors.ts';
import type { PlanSummary, StoredPlan } from './records.ts';

type SummaryRow = Omit<PlanSummary, 'stale' | 'chosen'> & { stale: number; chosen: number };
type DocumentRow = Record<'plan' | 'labels' | 'content' | 'diagnostics', string>;

export class PlanStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** `designed` is the scenario the plan was made from, which the stored one may have moved on from meanwhile. */
  add(scenarioId: number, designed: Scenario, plan: Plan, diagnostics: Diagnostic[]): PlanSummary {
    const hash = contentHash(designed);
    const [labels, content] = splitScenario(designed);
    const insert = this.#db.transaction(() => {
      this.#db.prepare('INSERT OR IGNORE INTO snapshots VALUES (?, ?)').run(hash, JSON.stringify(content));
      this.#db.prepare('DELETE FROM chosen_plans WHERE scenario_id = ?').run(scenarioId);
      const documents = [labels, diagnostics, plan].map((document) => JSON.stringify(document));
      return this.#db
        .prepare(
          `INSERT INTO plans (scenario_id, content_hash, cost, method, created_at, labels, diagnostics, document)
           VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
        )
        .run(scenarioId, hash, plan.cost.total, plan.method, new Date().toISOString(), ...documents);
    });
    return this.#summaries('p.id', Number(insert.immediate().lastInsertRowid))[0];
  }

  /** Newest first. */
  list(scenarioId: number): PlanSummary[] {
    return this.#summaries('p.scenario_id', scenarioId);
  }

  /** The chosen plan, or else the newest. */
  current(scenarioId: number): PlanSummary | null {
    return (
      this.#summaries('c.scenario_id', scenarioId)[0] ?? this.#summaries('p.scenario_id', scenarioId, 1)[0] ?? null
    );
  }

  /** Makes a plan its scenario's current one, until the next is added. */
  choose(id: number): PlanSummary {
    const { changes } = this.#db
      .prepare('INSERT OR REPLACE INTO chosen_plans SELECT scenario_id, id FROM plans WHERE id = ?')
      .run(id);
    if (!changes) throw new NotFoundError(`There is no plan ${id}.`);
    this.#db.prepare('DELETE FROM withdrawn_plans WHERE plan_id = ?').run(id);
    return this.#summaries('p.id', id)[0];
  }

  /** Takes a plan off its scenario's list, until it is chosen again. */
  withdraw(id: number): PlanSummary {
    const withdraw = this.#db.transaction(() => {
      this.#db.prepare('DELETE FROM chosen_plans WHERE plan_id = ?').run(id);
      return this.#db.prepare('INSERT OR REPLACE INTO withdrawn_plans SELECT id FROM plans WHERE id = ?').run(id);
    });
    if (!withdraw.immediate().changes) throw new NotFoundError(`There is no plan ${id}.`);
    return this.#summaries('p.id', id)[0];
  }

  get(id: number): StoredPlan {
    const row = this.#db
      .prepare<[number], DocumentRow>(
        `SELECT p.document AS plan, p.labels, p.diagnostics, s.document AS content
         FROM plans p JOIN snapshots s USING (content_hash) WHERE p.id = ?`,
      )
      .get(id);
    if (!row) throw new NotFoundError(`There is no plan ${id}.`);
    return {
      ...this.#summaries('p.id', id)[0],
      plan: JSON.parse(row.plan),
      scenario: { ...JSON.parse(row.labels), ...JSON.parse(row.content) },
      diagnostics: JSON.parse(row.diagnostics),
    };
  }

  /** Gives another scenario a copy of a plan. */
  copy(id: number, scenarioId: number): void {
    const columns = 'content_hash, cost, method, created_at, labels, diagnostics, document';
    this.#db
      .prepare(`INSERT INTO plans (scenario_id, ${columns}) SELECT ?, ${columns} FROM plans WHERE id = ?`)
      .run(scenarioId, id);
  }

  #summaries(column: 'p.id' | 'p.scenario_id' | 'c.scenario_id', value: number, limit = -1): PlanSummary[] {
    const listed = column === 'p.id' ? '' : 'AND p.id NOT IN withdrawn_plans';
    return this.#db
      .prepare<[number, number], SummaryRow>(
        `SELECT p.id, p.scenario_id AS scenarioId, p.cost, p.method, p.created_at AS createdAt,
                p.content_hash <> s.content_hash AS stale, c.plan_id IS NOT NULL AS chosen
         FROM plans p JOIN scenarios s ON s.id = p.scenario_id LEFT JOIN chosen_plans c ON c.plan_id = p.id
         WHERE ${column} = ? ${listed} ORDER BY p.id DESC LIMIT ?`,
      )
      .all(value, limit)
      .map((row) => ({ ...row, stale: row.stale === 1, chosen: row.chosen === 1 }));
  }
}
