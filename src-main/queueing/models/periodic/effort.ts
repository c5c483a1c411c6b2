/** The limits on what integrating a periodic queue may take, and the count of what it has taken. */
import { InputError } from '../../../model/diagnostic.ts';
import { formatNumber } from '../../../support/numbers.ts';

/** In multiplications. */
export const MAX_WORK = 6e10;
/** Numbers held for one purpose. */
const MAX_NUMBERS = 5e7;

export class TooLargeError extends InputError {
  /** What passes which limit. */
  readonly excess: string;

  constructor(excess: string, remedy: string) {
    super(`The periodic queue is too large to solve: ${excess}. ${remedy}`);
    this.excess = excess;
  }
}

const SMALLER = 'Use a lower capacity or load, fewer phases or smaller batches.';

export function refuseLargeStore(numbers: number, what: string, remedy = SMALLER): void {
  if (numbers > MAX_NUMBERS)
    throw new TooLargeError(
      `${what} would take ${formatNumber(Math.ceil(numbers))} numbers, and the limit is ${formatNumber(MAX_NUMBERS)}`,
      remedy,
    );
}

export class Effort {
  /** Periods integrated, in whole or in part. */
  periods = 0;
  #spent = 0;
  readonly #most: number;
  readonly #report: (periods: number) => void;

  constructor(most: number, report: (periods: number) => void) {
    this.#most = most;
    this.#report = report;
  }

  get spent(): number {
    return this.#spent;
  }

  /** Refuses work that is still to come, if it would pass the limit. */
  expect(work: number, what: string, remedy = SMALLER): void {
    if (this.#spent + work > this.#most)
      throw new TooLargeError(`${what} takes more than the limit of ${this.#most.toExponential()} operations`, remedy);
  }

  spend(work: number): void {
    this.expect(work, 'integrating it');
    this.#spent += work;
    this.#report(this.periods);
  }
}
