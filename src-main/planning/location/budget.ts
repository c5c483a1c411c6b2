import type { Random } from '../../model/random.ts';

export interface SearchControl {
  random: Random;
  /** The share of the budget used; the search ends at 1. Called at reproducible points, so a counter will do. */
  progress(): number;
}

/** Steps of an inner loop: a few hundred microseconds. */
const WORK_PER_LOOK = 40_000;

/** Counts work, and looks at the progress once for each fixed amount of it. */
export class Budget {
  used: number;
  private work = 0;
  private readonly control: Pick<SearchControl, 'progress'>;

  constructor(control: Pick<SearchControl, 'progress'>) {
    this.control = control;
    this.used = control.progress();
  }

  spend(work: number): void {
    for (this.work += work; this.work >= WORK_PER_LOOK; this.work -= WORK_PER_LOOK) this.used = this.control.progress();
  }
}
