/** Designs belong to the backend: they outlive the page that started them, and store their own plans. */
import type { DesignRequest } from '../jobs/design-job.ts';
import { ProofThreads } from '../jobs/proof-threads.ts';
import { startProve } from '../jobs/prove-job.ts';
import type { DesignOptions, DesignOutcome, DesignPoint, DesignProgress } from '../model/design.ts';
import { fault, InputError } from '../model/diagnostic.ts';
import { withoutLocks } from '../model/locks.ts';
import { fileNameOf } from '../support/file-names.ts';
import type { Scenario } from '../model/scenario.ts';
import { keptWay, wayOf, withWay } from '../model/survival-choices.ts';
import { ConflictError, NotFoundError } from '../store/errors.ts';
import type { Store } from '../store/store.ts';
import type { Changes } from './library-watch.ts';
import { Checkpointer, type BestPlan } from './checkpointer.ts';
import type { DesignJob } from './types.ts';

export type StartDesign = (
  scenario: Scenario,
  options: DesignRequest,
  onProgress: (progress: DesignProgress) => void,
) => { outcome: Promise<DesignOutcome>; stop(): void; best?(): BestPlan | undefined };

interface RunningDesign {
  job: DesignJob;
  checkpointer?: Checkpointer;
  stop(): void;
  settled: Promise<void>;
}

/** Improvements closer together than this share of the time so far become one point, which keeps the events small. */
const HISTORY_RESOLUTION = 0.02;

function extended(history: DesignPoint[], { seconds, cost, lowerBound }: DesignPoint): DesignPoint[] {
  const [last, beforeLast] = [history.at(-1), history.at(-2)];
  if (last?.cost === cost && last.lowerBound === lowerBound) return history;
  const crowded = last && beforeLast && seconds - beforeLast.seconds < HISTORY_RESOLUTION * seconds;
  return [...(crowded ? history.slice(0, -1) : history), { seconds, cost, lowerBound }];
}

export class DesignJobs {
  readonly #store: Store;
  readonly #changes: Changes;
  readonly #startDesign: StartDesign;
  /** The latest run of each scenario, by scenario id. */
  readonly #runs = new Map<number, RunningDesign>();
  readonly #proofs = new ProofThreads();
  #lastId = 0;

  constructor(store: Store, changes: Changes, startDesign: StartDesign) {
    this.#store = store;
    this.#changes = changes;
    this.#startDesign = startDesign;
  }

  list(): DesignJob[] {
    return [...this.#runs.values()].map(({ job }) => job);
  }

  get(id: number): DesignJob {
    const job = this.list().find((other) => other.id === id);
    if (!job) throw new NotFoundError(`There is no job ${id}.`);
    return job;
  }

  start(scenarioId: number, options: DesignOptions): DesignJob {
    const { job, scenario } = this.#newJob(scenarioId, options);
    // A design needs the memory more than a paused proof does.
    this.#proofs.release();
    const edition = this.#store.file.edition();
    const checkpointer = new Checkpointer(this.#store, { edition, scenarioId, scenario }, () => design.best?.());
    const design = this.#startDesign(
      scenario,
      { ...options, start: this.#earlierPlan(scenarioId, options) },
      (progress) => {
        checkpointer.follow(progress);
        this.#update(job, { progress, history: extended(job.history, progress) });
      },
    );
    const settled = design.outcome
      .then((outcome) => this.#finish(job, edition, scenario, outcome, checkpointer))
      .catch((error: Error) => {
        checkpointer.discard();
        this.#fail(job, error);
      });
    this.#runs.set(scenarioId, { job, checkpointer, stop: () => design.stop(), settled });
    this.#changes.emit('change', 'jobs');
    return job;
  }

  /** Raises a stored plan's lower bound. The job takes the place of a design of the plan's scenario. */
  prove(planId: number, options: { seconds: number }): DesignJob {
    const { plans, results, file } = this.#store;
    const { scenarioId, scenario, plan, faultCount } = plans.get(planId);
    if (faultCount) throw new ConflictError('The plan is not valid, so it has no gap to prove.');
    const job = { ...this.#newJob(scenarioId, options).job, proves: planId };
    const edition = file.edition();
    // The bound of an edited plan may rest on no lock but those of the plan that it was edited from.
    const provenOn = plan.method === 'manual' ? withoutLocks(scenario) : scenario;
    const known = plan.method === 'manual' ? { ...plan, provenFor: undefined } : plan;
    const proof = startProve(
      provenOn,
      known,
      options.seconds,
      (progress) => this.#update(job, { progress, history: extended(job.history, progress) }),
      this.#proofs.start,
    );
    const settled = proof.outcome
      .then(({ plan: proven, diagnostics }) => {
        const cause = results.keep({
          title: `The plan for "${scenario.name}" with its new bound`,
          fileName: fileNameOf(scenario.name, '.plan.json'),
          edition,
          document: () => proven,
          write: () => plans.raiseBound(planId, proven),
          stored: () =>
            this.#update(job, { status: 'planned', diagnostics, history: [], planId, exhausted: proof.exhausted() }),
        });
        if (cause) throw new Error('It found a bound, which the library could not take.');
      })
      .catch((error: Error) => this.#fail(job, error));
    this.#runs.set(scenarioId, { job, stop: proof.stop, settled });
    this.#changes.emit('change', 'jobs');
    return job;
  }

  #newJob(scenarioId: number, options: DesignOptions): { job: DesignJob; scenario: Scenario } {
    const { scenario, name, revision, deletedAt } = this.#store.scenarios.get(scenarioId);
    if (deletedAt) throw new ConflictError(`"${name}" has been deleted. Restore it to design it.`);
    if (this.#runs.get(scenarioId)?.job.status === 'running') {
      throw new ConflictError(`"${name}" is being designed already. Wait for that run, or stop it.`);
    }
    const job: DesignJob = {
      id: ++this.#lastId,
      scenarioId,
      revision,
      options,
      status: 'running',
      startedAt: new Date().toISOString(),
      stopping: false,
      progress: null,
      history: [],
      planId: null,
      diagnostics: [],
    };
    return { job, scenario };
  }

  /** Asks a scenario's design, if one is running, to end with the best plan it has. */
  stop(scenarioId: number): void {
    const run = this.#runs.get(scenarioId);
    if (run?.job.status !== 'running') return;
    run.stop();
    this.#update(run.job, { stopping: true });
  }

  /** Resolves once every design has ended and its best plan is stored. */
  async stopAll(): Promise<void> {
    for (const scenarioId of this.#runs.keys()) this.stop(scenarioId);
    this.#proofs.release();
    await Promise.all([...this.#runs.values()].map(({ settled }) => settled));
  }

  /** Stores the best plan of every running design before it returns, for a process that is about to be ended. */
  checkpointAll(): void {
    for (const { checkpointer } of this.#runs.values()) checkpointer?.flush();
  }

  /** After a restore, their scenarios and plans are gone. */
  forgetEnded(): void {
    for (const [scenarioId, { job }] of this.#runs) if (job.status !== 'running') this.#runs.delete(scenarioId);
    this.#changes.emit('change', 'jobs');
  }

  /** The cheapest valid plan that is up to date, or else the current one. A counted run must repeat, and takes none. */
  #earlierPlan(scenarioId: number, { method, iterations, afresh }: DesignOptions): DesignRequest['start'] {
    if (afresh || iterations || method === 'classic') return undefined;
    const { plans } = this.#store;
    const standing = plans.list(scenarioId).filter(({ stale, faultCount }) => !stale && !faultCount);
    const summary = standing.sort((a, b) => a.cost - b.cost).at(0) ?? plans.current(scenarioId);
    if (!summary) return undefined;
    const { plan, scenario, stale } = plans.get(summary.id);
    return { plan, designed: stale ? scenario : undefined };
  }

  #finish(
    job: DesignJob,
    edition: number,
    designed: Scenario,
    outcome: DesignOutcome,
    checkpointer: Checkpointer,
  ): void {
    const ended = { status: outcome.status, diagnostics: outcome.diagnostics, history: [] };
    if (outcome.status !== 'planned') {
      checkpointer.discard();
      return this.#update(job, ended);
    }
    checkpointer.end();
    const { scenarios, plans, checkpoints, results } = this.#store;
    let planId: number;
    let { revision } = job;
    const cause = results.keep({
      title: `The plan for "${designed.name}"`,
      fileName: fileNameOf(designed.name, '.plan.json'),
      edition,
      document: () => outcome.plan,
      write() {
        const { id, scenario, deletedAt, revision: latest } = scenarios.get(job.scenarioId);
        const add = (): number => plans.add(id, outcome.scenario ?? designed, outcome.plan, outcome.diagnostics).id;
        // The scenario takes the rules of the way that won, unless the planner has chosen others meanwhile.
        const way = keptWay(outcome.plan);
        const adopts = !!way && !deletedAt && wayOf(scenario) !== way && wayOf(scenario) === wayOf(designed);
        const saved = adopts && scenarios.save(id, latest, withWay(scenario, way), 'Design');
        revision = saved && latest === job.revision ? saved.revision : job.revision;
        planId = scenarios.changePlans(id, { label: 'Design', joined: adopts }, add);
        checkpoints.drop(checkpointer.run);
      },
      stored: () => {
        this.#changes.emit('change', 'scenarios');
        this.#update(job, { ...ended, planId, revision });
      },
    });
    if (cause) this.#fail(job, new Error('It found a plan, which the library could not take.'));
  }

  #fail(job: DesignJob, error: Error): void {
    if (error instanceof InputError)
      this.#update(job, { status: 'refused', diagnostics: error.diagnostics, history: [] });
    else this.#update(job, { status: 'failed', diagnostics: [fault(error.message)], history: [] });
  }

  #update(job: DesignJob, change: Partial<DesignJob>): void {
    Object.assign(job, change);
    this.#changes.emit('change', 'jobs');
  }
}
