import type { Database } from 'better-sqlite3';
import { freeze } from 'immer';
import { checkPatched } from '../editing/apply.ts';
import { applyPatch, patchBetween, withSharedItems, type ScenarioPatch } from '../editing/patch.ts';
import type { Scenario } from '../model/scenario.ts';
import { designHash, forecastText } from './content.ts';
import { ConflictError, NotFoundError, parseStored } from './errors.ts';
import { freeName } from './free-name.ts';
import { HistoryStore, type Change, type Direction, type PlanChange } from './history.ts';
import type { PlanStore } from './plans.ts';
import type { EditStep, HistoryEntry, ScenarioSummary, StepOptions, StoredScenario, Travelled } from './records.ts';
import { editionOf } from './restore.ts';

type Row = Omit<ScenarioSummary, 'currentPlan' | Direction>;

const SELECT_SUMMARY = `
  SELECT id, name, currency, revision, node_count AS nodeCount, user_count AS userCount,
         created_at AS createdAt, updated_at AS updatedAt, deleted_at AS deletedAt
  FROM scenarios`;

function columnsOf(scenario: Scenario): Record<string, string | number | null> {
  return {
    name: scenario.name,
    currency: scenario.currency ?? null,
    forecast: forecastText(scenario),
    hash: designHash(scenario),
    nodes: scenario.nodes.length,
    users: scenario.users.length,
    now: new Date().toISOString(),
    document: JSON.stringify(scenario),
  };
}

const differ = (one: Scenario, other: Scenario): boolean => patchBetween(one, other).length > 0;

/** Every change of a scenario, or of its current plan, is a step of its history, in the same transaction. */
export class ScenarioStore {
  readonly #db: Database;
  readonly #plans: PlanStore;
  readonly #history: HistoryStore;
  /** Edits come in runs on one scenario, which is not read and parsed again for each. */
  #lastEdited?: { version: string; scenario: Scenario };

  constructor(db: Database, plans: PlanStore) {
    this.#db = db;
    this.#plans = plans;
    this.#history = new HistoryStore(db);
  }

  /** Oldest first, the deleted ones too. */
  list(): ScenarioSummary[] {
    const rows = this.#db.prepare<[], Row>(`${SELECT_SUMMARY} ORDER BY id`).all();
    return rows.map((row) => this.#summaryOf(row));
  }

  summary(id: number): ScenarioSummary {
    const row = this.#db.prepare<[number], Row>(`${SELECT_SUMMARY} WHERE id = ?`).get(id);
    if (!row) throw new NotFoundError(`There is no scenario ${id}.`);
    return this.#summaryOf(row);
  }

  get(id: number): StoredScenario {
    const read = this.#db.transaction(() => ({
      ...this.summary(id),
      scenario: parseStored(this.#db.prepare('SELECT document FROM scenarios WHERE id = ?').pluck().get(id) as string),
    }));
    return read();
  }

  /** A name already in the library gets a number, so that the two can be told apart. */
  add(scenario: Scenario): ScenarioSummary {
    return this.#write(() => {
      const { lastInsertRowid } = this.#db
        .prepare(
          `INSERT INTO scenarios (name, currency, forecast, revision, content_hash, node_count, user_count, created_at, updated_at, document)
           VALUES (:name, :currency, :forecast, 1, :hash, :nodes, :users, :now, :now, :document)`,
        )
        .run(columnsOf({ ...scenario, name: this.#freeName(scenario.name) }));
      return Number(lastInsertRowid);
    });
  }

  /** `revision` is the one the change was made on. If the scenario has moved on, throws a ConflictError. */
  save(id: number, revision: number, scenario: Scenario, label = 'Replace scenario'): ScenarioSummary {
    return this.#change(id, revision, (before) => this.#step(id, { label }, before, structuredClone(scenario)));
  }

  /** As `save`, from the difference alone. Throws an InputError if the result would be invalid. */
  edit(id: number, revision: number, patch: ScenarioPatch): ScenarioSummary {
    return this.editInSteps(id, revision, [{ label: 'Edit', patch }]);
  }

  /** Several edits, each on the result of the last. All are saved, as one revision, or none. */
  editInSteps(id: number, revision: number, steps: EditStep[]): ScenarioSummary {
    return this.#change(id, revision, (scenario) => {
      for (const { patch, direction, label, joined } of steps) {
        const edited = applyPatch(scenario, patch);
        checkPatched(edited, patch);
        scenario =
          (direction && this.#travelTo(id, direction, scenario, edited)) ??
          this.#step(id, { label, joined }, scenario, edited);
      }
      return scenario;
    });
  }

  rename(id: number, revision: number, name: string): ScenarioSummary {
    return this.editInSteps(id, revision, [{ label: 'Rename scenario', patch: [{ field: 'name', value: name }] }]);
  }

  /** Runs what adds, withdraws or chooses plans of a scenario, as a step of its history. */
  changePlans<T>(id: number, options: StepOptions, change: () => T): T {
    const run = this.#db.transaction(() => {
      const [result, plans] = this.#plans.withReverse(id, change);
      if (plans) this.#history.record(id, { ...options, plans });
      return result;
    });
    return run.immediate();
  }

  /** Undoes or redoes a step, if there is one. */
  travel(id: number, revision: number, direction: Direction): Travelled {
    let taken: Pick<Travelled, 'step' | 'patch'> = { step: null, patch: [] };
    const travel = (scenario: Scenario): Scenario | undefined => {
      const step = this.#history.next(id)[direction];
      if (!step) return undefined;
      const change = this.#history.change(step.id);
      taken = { step, patch: change.patch };
      const reached = this.#take(id, step.id, change, scenario);
      return change.patch.length ? reached : undefined;
    };
    return { ...this.#change(id, revision, travel), ...taken };
  }

  /** Newest first. */
  history(id: number): HistoryEntry[] {
    return this.#history.list(this.summary(id).id);
  }

  /** The scenario as a step of its history left it. */
  stateAfter(id: number, stepId: number): Scenario {
    return this.#db.transaction(() => this.#history.stateAfter(id, stepId, this.get(id).scenario))();
  }

  /** A new step, so nothing is lost by it. If it leaves the current plan stale, the newest that is not takes over. */
  restoreState(id: number, revision: number, stepId: number): ScenarioSummary {
    return this.#restore(id, revision, 'Restore earlier state', this.stateAfter(id, stepId), () =>
      this.#plans.current(id)?.stale ? this.#plans.list(id).find(({ stale }) => !stale)?.id : undefined,
    );
  }

  /** Gives a plan's scenario the content that the plan was designed for, and makes the plan current. */
  restoreAsDesigned(planId: number, revision: number): ScenarioSummary {
    const { scenarioId, scenario } = this.#plans.get(planId);
    return this.#restore(scenarioId, revision, 'Restore as designed', scenario, () => planId);
  }

  /** The copy starts with the original's current plan. */
  duplicate(id: number): ScenarioSummary {
    return this.#write(() => {
      const { scenario, currentPlan } = this.get(id);
      const copy = this.add({ ...scenario, name: `${scenario.name} copy` });
      if (currentPlan) this.#plans.copy(currentPlan.id, copy.id);
      return copy.id;
    });
  }

  /** Only marks it: the scenario and its plans stay, for `restore`. */
  delete(id: number): ScenarioSummary {
    return this.#markDeleted(id, new Date().toISOString());
  }

  restore(id: number): ScenarioSummary {
    return this.#markDeleted(id, null);
  }

  #summaryOf(row: Row): ScenarioSummary {
    return { ...row, currentPlan: this.#plans.current(row.id), ...this.#history.next(row.id) };
  }

  /** Stores what `change` makes of the scenario, if it gives anything, as the next revision. */
  #change(id: number, revision: number, change: (scenario: Scenario) => Scenario | undefined): ScenarioSummary {
    const edition = editionOf(this.#db);
    const versionAt = (at: number): string => `${edition} ${id} ${at}`;
    let scenario: Scenario | undefined;
    const summary = this.#write(() => {
      this.#refuseConflict(id, revision);
      const last = this.#lastEdited;
      scenario = change((last?.version === versionAt(revision) ? last : this.get(id)).scenario);
      if (!scenario) return id;
      this.#db
        .prepare(
          `UPDATE scenarios SET name = :name, currency = :currency, revision = revision + 1, content_hash = :hash, node_count = :nodes,
                                user_count = :users, forecast = :forecast, updated_at = :now, document = :document
           WHERE id = :id`,
        )
        .run({ ...columnsOf(freeze(scenario, true)), id });
      return id;
    });
    // An enclosing transaction may still fail, and then another change could get this revision.
    if (scenario && !this.#db.inTransaction) this.#lastEdited = { version: versionAt(revision + 1), scenario };
    return summary;
  }

  /** Records the way from `before` to `edited`, and gives the new state. */
  #step(id: number, options: StepOptions, before: Scenario, edited: Scenario): Scenario {
    const after = withSharedItems(before, edited);
    if (differ(before, after)) this.#history.record(id, { ...options, scenarios: { before, after } });
    return after;
  }

  /** Makes the change that undoes or redoes a step, and gives the new state. */
  #take(id: number, stepId: number, { patch, plans }: Change, scenario: Scenario): Scenario {
    const reached = applyPatch(scenario, patch);
    const reverse: PlanChange | undefined = plans && this.#plans.apply(id, plans);
    this.#history.toggle(stepId, { patch: patchBetween(reached, scenario), plans: reverse });
    return reached;
  }

  /** Undoes or redoes the next step, if all that it does is to give `wanted`. */
  #travelTo(id: number, direction: Direction, scenario: Scenario, wanted: Scenario): Scenario | undefined {
    const step = this.#history.next(id)[direction];
    const change = step && this.#history.change(step.id);
    if (!change || change.plans) return undefined;
    const reached = applyPatch(scenario, change.patch);
    return differ(reached, withSharedItems(reached, wanted)) ? undefined : this.#take(id, step.id, change, scenario);
  }

  /** The scenario keeps its name. `planId` is asked once it has its new content. */
  #restore(
    id: number,
    revision: number,
    label: string,
    state: Scenario,
    planId: () => number | undefined,
  ): ScenarioSummary {
    return this.#write(() => {
      const { name, undo } = this.summary(id);
      const joined = this.save(id, revision, { ...state, name }, label).undo?.id !== undo?.id;
      const chosenId = planId();
      if (chosenId) this.changePlans(id, { label, joined }, () => this.#plans.choose(chosenId));
      return id;
    });
  }

  #refuseConflict(id: number, revision: number): void {
    const current = this.summary(id);
    if (current.deletedAt) throw new ConflictError(`"${current.name}" has been deleted. Restore it to change it.`);
    if (current.revision !== revision) {
      throw new ConflictError(`"${current.name}" was changed in another window, so this change was not saved.`);
    }
  }

  #markDeleted(id: number, at: string | null): ScenarioSummary {
    this.#db.prepare('UPDATE scenarios SET deleted_at = ? WHERE id = ?').run(at, id);
    return this.summary(id);
  }

  /** Runs a change under the write lock, which other processes respect, and describes the scenario it names. */
  #write(change: () => number): ScenarioSummary {
    return this.summary(this.#db.transaction(change).immediate());
  }

  #freeName(wanted: string): string {
    return freeName(wanted, this.#db.prepare('SELECT name FROM scenarios WHERE deleted_at IS NULL').pluck().all());
  }
}
