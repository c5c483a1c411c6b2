/** Writes a running design's best plan to the library as it is found, each over the last. */
import { randomUUID } from 'node:crypto';
import type { DesignOutcome, DesignProgress } from '../model/design.ts';
import type { Scenario } from '../model/scenario.ts';
import type { Store } from '../store/store.ts';

export type BestPlan = Extract<DesignOutcome, { status: 'planned' }>;

interface Designed {
  /** The library's, when the design started. */
  edition: number;
  scenarioId: number;
  scenario: Scenario;
}

/** A search may improve its plan many times a second. */
const MIN_PAUSE_MS = 500;
/** Of the backend's time, for a plan so large that writing it is slow. */
const MAX_TIME_SHARE = 0.1;

export class Checkpointer {
  readonly run = randomUUID();
  readonly #store: Store;
  readonly #designed: Designed;
  readonly #best: () => BestPlan | undefined;
  /** These tell one best plan from the next. */
  #found = '';
  #written = '';
  #notBeforeMs = 0;
  #timer?: NodeJS.Timeout;
  #ended = false;

  constructor(store: Store, designed: Designed, best: () => BestPlan | undefined) {
    [this.#store, this.#designed, this.#best] = [store, designed, best];
  }

  follow({ cost, lowerBound, stage }: DesignProgress): void {
    if (cost !== null) this.#found = `${cost} ${lowerBound} ${stage}`;
    if (this.#found !== this.#written && !this.#ended)
      this.#timer ??= setTimeout(() => this.flush(), Math.max(0, this.#notBeforeMs - performance.now()));
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const startedMs = performance.now();
    const best = !this.#ended && this.#found !== this.#written && this.#best();
    if (!best) return;
    const { scenarioId, scenario } = this.#designed;
    this.#attempt(() => {
      this.#store.checkpoints.keep(this.run, scenarioId, best.scenario ?? scenario, best.plan, best.diagnostics);
    });
    this.#notBeforeMs = startedMs + Math.max(MIN_PAUSE_MS, (performance.now() - startedMs) / MAX_TIME_SHARE);
  }

  /** The last checkpoint stays, until the final plan is stored in its place. */
  end(): void {
    clearTimeout(this.#timer);
    this.#ended = true;
  }

  /** For a design that ends without a plan. */
  discard(): void {
    this.end();
    if (this.#written) this.#attempt(() => this.#store.checkpoints.drop(this.run));
  }

  #attempt(change: () => void): void {
    const { file } = this.#store;
    try {
      file.write(this.#designed.edition, change);
      this.#written = this.#found;
    } catch (error) {
      // The next progress tries again. If the final plan cannot be stored either, that tells the planner why.
      file.explain(error);
    }
  }
}
