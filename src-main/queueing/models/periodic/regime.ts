/**
 * The periodic regime: the distribution that one period leads back to (Breuer, "Two examples for computationally
 * tractable periodic queues", Theorems 5 and 8). Iterative, to a stated relative error.
 *
 * A run through the period removes the errors that die quickly. The slow ones show as an imbalance of the period's
 * flows, and are removed by solving the constant queue that has those flows, without subtraction. So a queue that needs
 * a billion periods to settle takes about as many runs as one that needs ten.
 */
import { SolverError } from '../../errors.ts';
import { accelerated, type Iterate } from '../../linear/anderson.ts';
import { balanced } from './balance.ts';
import type { Integrator } from './integrator.ts';
import { normalised, type Passage } from './process.ts';

const TOLERANCE = 1e-8;
/** The errors of the steps may keep the gap from closing further than this. */
const NOISE = 2e-7;
const MAX_RUNS = 200;
const ROUGH_RUNS = 8;
const STALLED_RUNS = 5;
/** The runs that acceleration looks back on. */
const MEMORY = 24;
/** Plain runs go on while each leaves at most this share of the gap. */
const FAST = 0.03;
/** Above this gap the iteration is too far from linear to be accelerated. */
const NEAR = 0.9;

export interface Regime extends Passage {
  /** The largest relative change that a further run, or balancing its flows, makes to a probability. */
  residual: number;
}

export interface RegimeLimits {
  tolerance?: number;
  maxIterations?: number;
  /** An `edge` that ends the search as soon as it is roughly known, since more levels are needed. */
  hopelessEdge?: number;
}

/** The largest relative difference between two distributions, counting none as smaller than `floor`. */
export function gapBetween(a: Float64Array, b: Float64Array, floor: number): number {
  return a.reduce((worst, p, i) => Math.max(worst, Math.abs(p - b[i]) / (Math.max(p, b[i]) + floor)), 0);
}

/** The regime's run through the period, with its distributions at `times`. */
export function periodicRegime(
  integrator: Integrator,
  guess: Float64Array,
  times: number[],
  { tolerance = TOLERANCE, maxIterations = MAX_RUNS, hopelessEdge = Infinity }: RegimeLimits = {},
): Regime {
  const { floor } = integrator;
  let history: Iterate[] = [];
  let [point, before, slow] = [guess, Infinity, false];
  let best = { residual: Infinity, run: 0 };
  for (let run = 0; run < maxIterations; run++) {
    const passage = integrator.pass(point, times);
    const image = balanced(integrator, passage);
    const residual = Math.max(gapBetween(point, passage.end, floor), gapBetween(image, passage.end, floor));
    if (residual < best.residual) best = { residual, run };
    const closed = residual <= tolerance || (residual <= NOISE && run - best.run >= STALLED_RUNS);
    if (closed || (passage.edge > hopelessEdge && (residual < NEAR || run >= ROUGH_RUNS)))
      return { ...passage, residual };
    slow ||= residual > FAST * before;
    history = residual < NEAR ? [{ point, image }, ...history].slice(0, MEMORY) : [];
    point = !slow ? passage.end : history.length ? normalised(accelerated(history, floor)) : image;
    before = residual;
  }
  throw new SolverError(
    'no-convergence',
    `after the limit of ${maxIterations} runs through the period, its end is still a relative ${before.toExponential(0)} from its start`,
  );
}
