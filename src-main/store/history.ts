/** The steps of each scenario's history. db/009-history.sql describes their tree. ScenarioStore makes the changes. */
import type { Database } from 'better-sqlite3';
import { applyPatch, patchBetween, patchText, type ScenarioPatch } from '../editing/patch.ts';
import type { Scenario } from '../model/scenario.ts';
import { NotFoundError, parseStored } from './errors.ts';
import type { HistoryEntry, StepName, StepOptions } from './records.ts';

/** A scenario's oldest steps go when it passes any of these, but never its last MIN_STEPS. */
export const MAX_STEPS = 1000;
export const MAX_BYTES = 32 * 2 ** 20;
/** Fewer than the unlisted plans that PlanStore keeps, so that every step finds its plan. */
const MAX_PLAN_STEPS = 200;
const MIN_STEPS = 10;

export type Direction = 'undo' | 'redo';

/** Which plan is chosen, and for each of some plans, whether it is withdrawn. */
export interface PlanChange {
  chosenId: number | null;
  withdrawn: Record<number, boolean>;
}

export interface Change {
  patch: ScenarioPatch;
  plans?: PlanChange;
}

export interface NewStep extends StepOptions {
  /** Absent if the step changed plans alone. The two share what they have in common. */
  scenarios?: { before: Scenario; after: Scenario };
  /** What takes its change of plans back. */
  plans?: PlanChange;
}

interface Row extends StepName {
  parentId: number | null;
  undone: number;
  detail: string;
  createdAt: string;
}

const SELECT = `SELECT id, label, parent_id AS parentId, undone, detail, created_at AS createdAt
                FROM history_steps WHERE scenario_id = ?`;

export class HistoryStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The steps that Undo and Redo would take. */
  next(scenarioId: number): Record<Direction, StepName | null> {
    const head = this.#head(scenarioId);
    const nameOf = (row?: Row): StepName | null => (row ? { id: row.id, label: row.label } : null);
    return { undo: nameOf(head), redo: nameOf(this.#newestChild(scenarioId, head)) };
  }

  /** Newest first. The last stands for the state before every step that is kept. */
  list(scenarioId: number): HistoryEntry[] {
    const rows = this.#rows(scenarioId);
    const presentId = rows.find(({ undone }) => !undone)?.id ?? 0;
    const earliest = { id: 0, label: 'Earliest state kept', detail: '', createdAt: null, undone: 0 };
    return [...rows, earliest].map(({ id, label, detail, createdAt, undone }) => ({
      id,
      label,
      detail,
      createdAt,
      undone: undone === 1,
      present: id === presentId,
    }));
  }

  /** The scenario as a step left it. Step 0 gives the earliest state. */
  stateAfter(scenarioId: number, stepId: number, present: Scenario): Scenario {
    const rows = new Map(this.#rows(scenarioId).map((row) => [row.id, row]));
    if (stepId && !rows.has(stepId))
      throw new NotFoundError(`The history of "${present.name}" has no step ${stepId}. It may be too old to be kept.`);
    const redone: Row[] = [];
    let fork = rows.get(stepId);
    for (; fork?.undone; fork = rows.get(fork.parentId ?? 0)) redone.unshift(fork);
    const undone = [...rows.values()].filter((row) => !row.undone && row.id > (fork?.id ?? 0));
    return [...undone, ...redone].reduce((state, { id }) => applyPatch(state, this.change(id).patch), present);
  }

  /** What undoes a step or, if it is undone, redoes it. */
  change(stepId: number): Change {
    return parseStored(
      this.#db.prepare('SELECT document FROM history_steps WHERE id = ?').pluck().get(stepId) as string,
    );
  }

  /** Marks a step as undone, or as done again. `back` reverses that. */
  toggle(stepId: number, back: Change): void {
    const document = JSON.stringify(back);
    this.#db
      .prepare('UPDATE history_steps SET undone = NOT undone, bytes = ?, document = ? WHERE id = ?')
      .run(Buffer.byteLength(document), document, stepId);
  }

  record(scenarioId: number, { label, joined, scenarios, plans }: NewStep): void {
    const head = this.#head(scenarioId);
    // A step that has been built on, and whose sequel was undone, must go on leading to the same state.
    const first = joined && head && !this.#newestChild(scenarioId, head) ? head : undefined;
    const earlier = first && this.change(first.id);
    const back: Change = { patch: earlier?.patch ?? [], plans: earlier?.plans ?? plans };
    if (earlier?.plans && plans)
      back.plans = { ...earlier.plans, withdrawn: { ...plans.withdrawn, ...earlier.plans.withdrawn } };
    let detail = first?.detail ?? '';
    if (scenarios) {
      const start = applyPatch(scenarios.before, back.patch);
      back.patch = patchBetween(scenarios.after, start);
      detail = patchText(patchBetween(start, scenarios.after));
    }
    if (first) this.#db.prepare('DELETE FROM history_steps WHERE id = ?').run(first.id);
    const document = JSON.stringify(back);
    this.#db
      .prepare(
        `INSERT INTO history_steps (scenario_id, parent_id, undone, touches_plan, bytes, created_at, label, detail, document)
         VALUES (:scenarioId, :parentId, 0, :touchesPlan, :bytes, :now, :label, :detail, :document)`,
      )
      .run({
        scenarioId,
        parentId: first ? first.parentId : (head?.id ?? null),
        touchesPlan: back.plans ? 1 : 0,
        bytes: Buffer.byteLength(document),
        now: new Date().toISOString(),
        label: first?.label ?? label,
        detail,
        document,
      });
    this.#prune(scenarioId);
  }

  #prune(scenarioId: number): void {
    const oldestIfTooMany = this.#db
      .prepare<[number], number>(
        `SELECT min(id) FROM history_steps WHERE scenario_id = ? HAVING count(*) > ${MIN_STEPS}
         AND (count(*) > ${MAX_STEPS} OR sum(bytes) > ${MAX_BYTES} OR sum(touches_plan) > ${MAX_PLAN_STEPS})`,
      )
      .pluck();
    for (let id; (id = oldestIfTooMany.get(scenarioId));) {
      // Without an undone step, nothing leads to those that followed it.
      this.#db
        .prepare(
          `WITH RECURSIVE gone (id, undone) AS (
             SELECT id, undone FROM history_steps WHERE id = :id
             UNION SELECT s.id, s.undone FROM gone JOIN history_steps s
                   ON gone.undone AND s.scenario_id = :scenarioId AND s.parent_id = gone.id)
           DELETE FROM history_steps WHERE id IN (SELECT id FROM gone)`,
        )
        .run({ id, scenarioId });
      this.#db
        .prepare('UPDATE history_steps SET parent_id = NULL WHERE scenario_id = ? AND parent_id = ?')
        .run(scenarioId, id);
    }
  }

  #rows(scenarioId: number): Row[] {
    return this.#db.prepare<[number], Row>(`${SELECT} ORDER BY id DESC`).all(scenarioId);
  }

  #head(scenarioId: number): Row | undefined {
    return this.#db.prepare<[number], Row>(`${SELECT} AND NOT undone ORDER BY id DESC LIMIT 1`).get(scenarioId);
  }

  #newestChild(scenarioId: number, head?: Row): Row | undefined {
    return this.#db
      .prepare<[number, number, number | null], Row>(`${SELECT} AND id > ? AND parent_id IS ? ORDER BY id DESC LIMIT 1`)
      .get(scenarioId, head?.id ?? 0, head?.id ?? null);
  }
}
