/** A running sweep belongs to the backend: it outlives the page that started it, and stores each design as it ends. */
import { sweepSetup } from '../comparison/sweep/setup.ts';
import { startSweep, type SweepJob, type SweepOutcome, type SweptDesign } from '../jobs/sweep-job.ts';
import { fileNameOf } from '../support/file-names.ts';
import type { SweepRecord, SweepSummary } from '../model/sweeps/sweep.ts';
import { ConflictError } from '../store/errors.ts';
import type { JobResult } from '../store/results.ts';
import type { Store } from '../store/store.ts';
import type { Changes } from './library-watch.ts';

export class SweepJobs {
  readonly #store: Store;
  readonly #changes: Changes;
  /** One at a time, as each takes every core, and its designs are timed. */
  #active?: { id: number; scenarioId: number; job: SweepJob; stored: Promise<void> };

  constructor(store: Store, changes: Changes) {
    [this.#store, this.#changes] = [store, changes];
  }

  list(): SweepSummary[] {
    return this.#store.sweeps.list().map((record) => this.#withProgress(record));
  }

  get(id: number): SweepSummary {
    return this.#withProgress(this.#store.sweeps.get(id));
  }

  /** Gives the new sweep's id. Throws an InputError if the request does not suit the scenario. */
  start(scenarioId: number, request: unknown): number {
    const { scenarios, sweeps, file, results } = this.#store;
    const { name, scenario, deletedAt } = scenarios.get(scenarioId);
    if (deletedAt) throw new ConflictError(`"${name}" has been deleted. Restore it to sweep it.`);
    const setup = sweepSetup(scenario, request);
    if (this.#active)
      throw new ConflictError(
        `A sweep of "${scenarios.summary(this.#active.scenarioId).name}" is running. Wait for it, or stop it.`,
      );
    const id = sweeps.add(scenarioId, scenario, setup);
    const changed = (): void => void this.#changes.emit('change', 'sweeps');
    const unwritten = new Map<number, SweptDesign>();
    let outcome: SweepOutcome | undefined;
    const found: JobResult = {
      title: `Part of the sweep of "${name}"`,
      fileName: fileNameOf(name, '-sweep.json'),
      edition: file.edition(),
      document: () => ({ ...setup, designs: [...unwritten].map(([place, design]) => ({ place, ...design })) }),
      write() {
        for (const [place, { result, plan }] of unwritten) sweeps.keepDesign(id, place, result, plan);
        if (outcome) sweeps.end(id, outcome);
      },
      stored() {
        unwritten.clear();
        changed();
      },
    };
    const job = startSweep(scenario, setup, {
      designed(place, design) {
        unwritten.set(place, design);
        results.keep(found);
      },
      progressed: changed,
    });
    const stored = job.ended
      .then((ended) => {
        outcome = ended;
        results.keep(found);
      })
      .catch((error: Error) => console.error(`Sweep ${id} failed: ${error.message}`))
      .finally(() => {
        this.#active = undefined;
        changed();
      });
    this.#active = { id, scenarioId, job, stored };
    return id;
  }

  /** Stops the running sweep if it is this one, or this scenario's. */
  stop(which: { id: number } | { scenarioId: number }): void {
    const active = this.#active;
    if ('id' in which ? which.id === active?.id : which.scenarioId === active?.scenarioId) active?.job.stop();
  }

  /** Resolves once the running sweep has ended and is stored. */
  async stopAll(): Promise<void> {
    this.#active?.job.stop();
    await this.#active?.stored;
  }

  #withProgress(record: SweepRecord): SweepSummary {
    return { ...record, progress: record.id === this.#active?.id ? this.#active.job.progress : null };
  }
}
