/** The best plan so far of each running design, so that a process that is ended by force loses no design. */
import type { Database } from 'better-sqlite3';
import { warning, type Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { PlanStore } from './plans.ts';
import type { ScenarioStore } from './scenarios.ts';
import { parseStored } from './errors.ts';

type Row = { scenarioId: number } & Record<'diagnostics' | 'plan' | 'scenario', string>;

function interrupted({ options, targets }: Plan): Diagnostic {
  const unmet = options?.toTarget && !targets?.met ? ' It was not yet shown to meet the loss and delay targets.' : '';
  return warning(`Trunkline ended while this design was running, and this is the best plan it had found.${unmet}`);
}

export class CheckpointStore {
  readonly #db: Database;
  readonly #scenarios: ScenarioStore;
  readonly #plans: PlanStore;

  constructor(db: Database, scenarios: ScenarioStore, plans: PlanStore) {
    [this.#db, this.#scenarios, this.#plans] = [db, scenarios, plans];
  }

  /** Takes the place of the run's last checkpoint. It is no plan of the scenario yet. */
  keep(run: string, scenarioId: number, designed: Scenario, plan: Plan, diagnostics: Diagnostic[]): void {
    this.#db
      .prepare('INSERT OR REPLACE INTO design_checkpoints VALUES (?, ?, ?, ?, ?)')
      .run(run, scenarioId, ...[diagnostics, plan, designed].map((document) => JSON.stringify(document)));
  }

  drop(run: string): void {
    this.#db.prepare('DELETE FROM design_checkpoints WHERE run = ?').run(run);
  }

  /**
   * Makes a plan of every checkpoint. One whose design is still running in another backend gives its scenario a plan
   * more, which does less harm than leaving one behind.
   */
  recover(): void {
    const take = this.#db.prepare<[string], Row>(
      'DELETE FROM design_checkpoints WHERE run = ? RETURNING scenario_id AS scenarioId, diagnostics, plan, scenario',
    );
    const recoverRun = this.#db.transaction((run: string) => {
      for (const row of take.all(run)) {
        const plan: Plan = parseStored(row.plan);
        const diagnostics = [interrupted(plan), ...parseStored(row.diagnostics)];
        this.#scenarios.changePlans(row.scenarioId, { label: 'Design' }, () =>
          this.#plans.add(row.scenarioId, parseStored(row.scenario), plan, diagnostics),
        );
      }
    });
    const runs = this.#db.prepare<[], string>('SELECT run FROM design_checkpoints ORDER BY rowid').pluck().all();
    for (const run of runs) recoverRun.immediate(run);
  }
}
