/**
 * A run's tallies in 20 to 40 batches of equal length, which double in length as the run grows (Fishman and Yarberry's
 * batch means). So memory is constant, and the run can end at any moment.
 */
import { combined, emptied, type Tally } from './tally.ts';

const MAX_BATCHES = 40;
const WARM_UP_SHARE = 0.1;

export class Batches<T extends Tally> {
  #closed: T[] = [];
  /** In units: single steps, or the stretches between a model's boundaries. */
  #length = 1;
  #units = 0;

  get count(): number {
    return this.#closed.length;
  }

  /** Counts a unit of the run. Returns whether it ended a batch, which empties `tally`. */
  add(tally: T): boolean {
    if (++this.#units < this.#length) return false;
    this.#units = 0;
    const closed = this.#closed;
    if (closed.push(emptied(tally)) === MAX_BATCHES) {
      this.#closed = closed.flatMap((batch, n) => (n % 2 ? [combined(closed[n - 1], batch)] : []));
      this.#length *= 2;
    }
    return true;
  }

  split(): { warmUp: T[]; measured: T[] } {
    const first = Math.ceil(WARM_UP_SHARE * this.count);
    return { warmUp: this.#closed.slice(0, first), measured: this.#closed.slice(first) };
  }
}
