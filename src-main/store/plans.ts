import type { Database } from 'better-sqlite3';
import type { Diagnostic } from '../model/diagnostic.ts';
import { locksOf } from '../model/locks.ts';
import type { EditedPlan } from '../model/plan-edit.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { contentHash, designHash, splitScenario } from './content.ts';
import { ConflictError, NotFoundError, parseStored } from './errors.ts';
import type { PlanChange } from './history.ts';
import type { PlanSummary, StoredPlan } from './records.ts';
import { Staleness, type Versions } from './staleness.ts';

type SummaryRow = Omit<PlanSummary, 'stale' | 'chosen'> & Versions & { chosen: number };
type DocumentRow = Record<'plan' | 'labels' | 'content' | 'diagnostics', string>;

/** The unlisted steps of hand edits kept for a scenario: more than its history can undo. */
const MAX_STEPS = 250;

const designedIdOf = ({ id, method, originId }: PlanSummary): number | null => (method === 'manual' ? originId : id);

export class PlanStore {
  readonly #db: Database;
  readonly #staleness: Staleness;

  constructor(db: Database) {
    this.#db = db;
    this.#staleness = new Staleness(db);
  }

  /** `designed` is the scenario the plan was made from, which the stored one may have moved on from meanwhile. */
  add(scenarioId: number, designed: Scenario, plan: Plan, diagnostics: Diagnostic[]): PlanSummary {
    const hash = contentHash(designed);
    const [labels, content] = splitScenario(designed);
    const insert = this.#db.transaction(() => {
      this.#db.prepare('INSERT OR IGNORE INTO snapshots VALUES (?, ?)').run(hash, JSON.stringify(content));
      this.#db.prepare('INSERT OR IGNORE INTO design_hashes VALUES (?, ?)').run(hash, designHash(designed));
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

  /** Adds a step of hand edits as the current plan. On the list it takes the place of `parent`, unless that was designed. */
  addEdited(scenarioId: number, scenario: Scenario, parent: PlanSummary | null, edited: EditedPlan): PlanSummary {
    const insert = this.#db.transaction(() => {
      if (this.current(scenarioId)?.id !== parent?.id)
        throw new ConflictError(`"${scenario.name}" has another plan by now. Look at it, and edit again.`);
      const { id } = this.add(scenarioId, scenario, edited.plan, [...edited.faults, ...(edited.warnings ?? [])]);
      this.#db
        .prepare('INSERT INTO edited_plans VALUES (?, ?, ?, ?)')
        .run(id, parent && designedIdOf(parent), parent?.id ?? null, edited.faults.length);
      const summary = this.choose(id);
      this.#pruneSteps(scenarioId);
      return summary;
    });
    return insert.immediate();
  }

  /** The bound proven when the plan, or the one it was edited from, was designed, if it still holds for `scenario`. */
  boundFor(plan: PlanSummary, scenario: Scenario): number | null {
    const designedId = designedIdOf(plan);
    return designedId === null ? null : this.#staleness.boundFor(designedId, designHash(scenario), locksOf(scenario));
  }

  /** Gives the plan a higher bound, and also the plan that it was edited from, whose bound later edits take. */
  raiseBound(id: number, { lowerBound, provenFor }: Pick<Plan, 'lowerBound' | 'provenFor'>): void {
    const plan = this.get(id);
    const sharesBound = this.boundFor(plan, plan.scenario) !== null;
    this.#db
      .prepare(
        `UPDATE plans SET document = json_set(document, '$.lowerBound', json(:bound), '$.provenFor', :provenFor)
         WHERE id IN (:id, :originId) AND coalesce(document ->> 'lowerBound', 0) < :lowerBound AND cost >= :lowerBound`,
      )
      .run({
        id,
        originId: sharesBound ? plan.originId : null,
        lowerBound,
        bound: String(lowerBound),
        provenFor: provenFor ?? null,
      });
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

  /** Runs `change`, and gives its result with what would take it back, unless it left the scenario's plans as they were. */
  withReverse<T>(scenarioId: number, change: () => T): [T, PlanChange | undefined] {
    const [before, currentId] = [this.#standing(scenarioId), this.current(scenarioId)?.id];
    const result = change();
    const flipped = Object.entries(this.#standing(scenarioId).withdrawn)
      .filter(([id, withdrawn]) => withdrawn !== (before.withdrawn[Number(id)] ?? true))
      .map(([id, withdrawn]) => [id, !withdrawn]);
    const changed = flipped.length || this.current(scenarioId)?.id !== currentId;
    return [result, changed ? { chosenId: before.chosenId, withdrawn: Object.fromEntries(flipped) } : undefined];
  }

  /** Gives what would take it back. */
  apply(scenarioId: number, { chosenId, withdrawn }: PlanChange): PlanChange {
    const before = this.#standing(scenarioId);
    const ids = Object.keys(withdrawn)
      .map(Number)
      .filter((id) => id in before.withdrawn);
    for (const id of ids) this[withdrawn[id] ? 'withdraw' : 'choose'](id);
    this.#db.prepare('DELETE FROM chosen_plans WHERE scenario_id = ?').run(scenarioId);
    if (chosenId !== null && chosenId in before.withdrawn) this.choose(chosenId);
    return { chosenId: before.chosenId, withdrawn: Object.fromEntries(ids.map((id) => [id, before.withdrawn[id]])) };
  }

  scenarioIdOf(id: number): number {
    const scenarioId = this.#db.prepare<[number], number>('SELECT scenario_id FROM plans WHERE id = ?').pluck().get(id);
    if (!scenarioId) throw new NotFoundError(`There is no plan ${id}.`);
    return scenarioId;
  }

  get(id: number): StoredPlan {
    const row = this.#db
      .prepare<[number], DocumentRow>(
        `SELECT p.document AS plan, p.labels, p.diagnostics, s.document AS content
         FROM plans p JOIN snapshots s USING (content_hash) WHERE p.id = ?`,
      )
      .get(id);
    if (!row) throw new NotFoundError(`There is no plan ${id}.`);
    const [summary] = this.#summaries('p.id', id);
    const designed = { ...parseStored(row.labels), ...parseStored(row.content) };
    return {
      ...summary,
      plan: parseStored(row.plan),
      scenario: summary.stale ? designed : { ...designed, nodes: this.#presentNodes(summary.scenarioId) },
      diagnostics: parseStored(row.diagnostics),
    };
  }

  /** Gives another scenario a copy of a plan. */
  copy(id: number, scenarioId: number): void {
    const columns = 'content_hash, cost, method, created_at, labels, diagnostics, document';
    const { lastInsertRowid } = this.#db
      .prepare(`INSERT INTO plans (scenario_id, ${columns}) SELECT ?, ${columns} FROM plans WHERE id = ?`)
      .run(scenarioId, id);
    this.#db
      .prepare('INSERT INTO edited_plans SELECT ?, origin_id, NULL, fault_count FROM edited_plans WHERE plan_id = ?')
      .run(lastInsertRowid, id);
  }

  /** While a plan is not stale, these differ from its own in their names at most. */
  #presentNodes(scenarioId: number): Scenario['nodes'] {
    const nodes = this.#db.prepare("SELECT document -> 'nodes' FROM scenarios WHERE id = ?").pluck();
    return parseStored(nodes.get(scenarioId) as string);
  }

  /** Of all the scenario's plans. */
  #standing(scenarioId: number): PlanChange {
    const rows = this.#db
      .prepare<[number], Record<'id' | 'withdrawn' | 'chosen', number>>(
        `SELECT id, id IN withdrawn_plans AS withdrawn, id IN (SELECT plan_id FROM chosen_plans) AS chosen
         FROM plans WHERE scenario_id = ?`,
      )
      .all(scenarioId);
    return {
      chosenId: rows.find(({ chosen }) => chosen)?.id ?? null,
      withdrawn: Object.fromEntries(rows.map(({ id, withdrawn }) => [id, withdrawn === 1])),
    };
  }

  #pruneSteps(scenarioId: number): void {
    const old = this.#db
      .prepare<[number], { id: number; hash: string }>(
        `SELECT p.id, p.content_hash AS hash FROM plans p JOIN edited_plans e ON e.plan_id = p.id
         WHERE p.scenario_id = ? AND (p.id IN superseded_plans OR p.id IN withdrawn_plans)
         ORDER BY p.id IN withdrawn_plans, p.id DESC LIMIT -1 OFFSET ${MAX_STEPS}`,
      )
      .all(scenarioId);
    for (const { id, hash } of old) {
      this.#db.prepare('DELETE FROM withdrawn_plans WHERE plan_id = ?').run(id);
      this.#db.prepare('DELETE FROM plans WHERE id = ?').run(id);
      this.#db
        .prepare(
          'DELETE FROM snapshots WHERE content_hash = ? AND content_hash NOT IN (SELECT content_hash FROM plans)',
        )
        .run(hash);
    }
  }

  #summaries(column: 'p.id' | 'p.scenario_id' | 'c.scenario_id', value: number, limit = -1): PlanSummary[] {
    const listed = column === 'p.scenario_id' ? 'AND p.id NOT IN withdrawn_plans AND p.id NOT IN superseded_plans' : '';
    return this.#db
      .prepare<[number, number], SummaryRow>(
        `SELECT p.id, p.scenario_id AS scenarioId, p.cost, p.method, p.created_at AS createdAt,
                coalesce(h.design_hash, p.content_hash) AS planHash,
                s.content_hash AS scenarioHash, c.plan_id IS NOT NULL AS chosen,
                e.origin_id AS originId, coalesce(e.fault_count, 0) AS faultCount
         FROM plans p JOIN scenarios s ON s.id = p.scenario_id LEFT JOIN chosen_plans c ON c.plan_id = p.id
              LEFT JOIN edited_plans e ON e.plan_id = p.id LEFT JOIN design_hashes h ON h.content_hash = p.content_hash
         WHERE ${column} = ? ${listed} ORDER BY p.id DESC LIMIT ?`,
      )
      .all(value, limit)
      .map(({ planHash, scenarioHash, ...row }) => ({
        ...row,
        stale: this.#staleness.isStale({ ...row, planHash, scenarioHash }),
        chosen: row.chosen === 1,
      }));
  }
}
