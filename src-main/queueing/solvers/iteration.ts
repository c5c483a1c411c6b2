/** When the iterative methods stop. */
import type { SolveControl } from '../control.ts';
import { SolverError } from '../errors.ts';
import { sojournTimes } from '../linear/gth.ts';
import type { Matrix } from '../linear/matrix.ts';

const DEFAULTS = {
  linear: { tolerance: 1e-13, maxIterations: 100_000 },
  quadratic: { tolerance: 1e-14, maxIterations: 100 },
};
const ROUNDING = 4 * Number.EPSILON;
/** How often a linear iteration looks at whether it can finish in time. */
const OUTLOOK = 1000;

/**
 * Repeats `step`, which returns its relative change, and returns the number of steps. A linear iteration that shrinks
 * its change by a factor r still has change / (1 − r) to go, which near saturation is far more than the change.
 */
export function iterate(control: SolveControl, order: keyof typeof DEFAULTS, step: () => number): number {
  const { tolerance = DEFAULTS[order].tolerance, maxIterations = DEFAULTS[order].maxIterations } = control;
  let [previous, earlier] = [Infinity, Infinity];
  for (let done = 1; ; done++) {
    const change = step();
    control.onProgress?.({ stage: 'iterations', done });
    if (!Number.isFinite(change)) throw new SolverError('no-convergence', `it diverged in iteration ${done}`);
    const slowness = order === 'linear' ? 1 - change / previous : 1;
    if (change <= ROUNDING || change <= tolerance * slowness) return done;
    let hopeless = done >= maxIterations;
    if (done % OUTLOOK === 0) {
      const needed = (OUTLOOK * Math.log(tolerance / change)) / Math.log(change / earlier);
      hopeless ||= needed > 2 * maxIterations;
      earlier = change;
    }
    if (hopeless)
      throw new SolverError(
        'no-convergence',
        `iteration ${done} still changed it by a relative ${change.toExponential(0)}, too much to finish within ${maxIterations}`,
      );
    previous = change;
  }
}

/** The largest change of an entry relative to that entry, so that small ones converge too. */
export function relativeChange({ data: before }: Matrix, { data: after }: Matrix): number {
  let most = 0;
  for (let i = 0; i < after.length; i++) most = Math.max(most, Math.abs(after[i] - before[i]) / (after[i] + 1e-290));
  return most;
}

/** `sojournTimes` of a level that the method must be able to leave. */
export function levelTimes(rates: Matrix, exits: Float64Array): Matrix {
  const times = sojournTimes(rates, exits);
  if (!times) throw new SolverError('not-applicable', 'from some phases the queue never leaves its level');
  return times;
}
