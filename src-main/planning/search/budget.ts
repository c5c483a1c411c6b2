import type { SolverControl } from '../run.ts';

const MOVES_PER_LOOK = 16;

/** How much of a search's time, or of its iterations, is used up. */
export class Budget {
  /** From 0 to 1, as of the last look. */
  used = 0;
  private moves = 0;
  private readonly run: SolverControl;
  private seconds: number;
  private reserved = 0;
  private readonly iterations: number | undefined;

  constructor(run: SolverControl, iterations: number | undefined) {
    this.run = run;
    this.iterations = iterations;
    this.seconds = run.secondsLeft();
    this.look();
  }

  get spent(): boolean {
    return this.used >= 1;
  }

  /** Brings the end forward for repairing and checking the last plan: by `times` the time used so far, or a tenth. */
  reserve(times: number): void {
    if (this.seconds === Infinity) return;
    this.reserved = Math.min(0.1 * this.seconds, times * (this.seconds - this.run.secondsLeft()));
    this.seconds -= this.reserved;
  }

  /** Counts a move. True when it has also looked at the clock, which it does every few. */
  count(): boolean {
    if (++this.moves % MOVES_PER_LOOK) return false;
    this.run.pause?.();
    this.look();
    return true;
  }

  private look(): void {
    const { run, iterations, seconds } = this;
    const left = run.secondsLeft() - this.reserved;
    if (run.stopped() || left <= 0) this.used = 1;
    else if (iterations) this.used = this.moves / iterations;
    else this.used = 1 - left / seconds;
  }
}
