/**
 * The periodic regime: the distribution that one period leads back to (Breuer, "Two examples for computationally
 * tractable periodic queues", Theorems 5 and 8). Iterative, to a stated relative error.
 *
 * A run through the period removes the errors that die quickly. The slow ones show as an imbalance of the period's
 * flows, and are removed by solving the constant queue that has those flows, without subtraction. So a queue that needs
 * a billion periods to settle takes about as many runs as one that needs ten.
 */
import { Setback } from '../../errors.ts';
import { accelerated, type Iterate } from './anderson.ts';
import { meanFactors, type Day } from './day.ts';
import type { Effort } from './effort.ts';
import { STEP_TOLERANCE, type Integrator, type Passage } from './integrator.ts';
import { normalised, stationaryOf, type Process } from './process.ts';

const TOLERANCE = 1e-8;
/** The errors of the steps may keep the gap from closing further than this. */
const NOISE = 2e-7;
const MOST_RUNS = 200;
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
}

/** The largest relative difference between two distributions, counting none as smaller than `floor`. */
export function gapBetween(a: Float64Array, b: Float64Array, floor: number): number {
  return a.reduce((worst, p, i) => Math.max(worst, Math.abs(p - b[i]) / (Math.max(p, b[i]) + floor)), 0);
}

/** The stationary distribution under the day's mean rates. */
export function meanStationary(process: Process, day: Day, effort: Effort): Float64Array {
  const { arrivals, serviceRate } = meanFactors(day);
  return stationaryOf(
    process,
    (traffic) => arrivals[traffic],
    () => serviceRate,
    () => effort.spend(0),
  );
}

/** The end of a run, with each state weighted as the balance of the run's flows asks. */
function balanced(
  { process, day, floor, effort }: Integrator,
  { end, time, arrivals, service }: Passage,
): Float64Array {
  const mean = meanFactors(day);
  // A state that the run all but never visits is given the mean rates.
  const trace = floor * STEP_TOLERANCE * day.period;
  const stay = time.map((spent) => Math.max(spent, 0) + trace);
  const factor = (integrals: Float64Array, usual: number, state: number): number =>
    (Math.max(integrals[state], 0) + usual * trace) / stay[state];
  const shares = stationaryOf(
    process,
    (traffic, state) => factor(arrivals[traffic], mean.arrivals[traffic], state),
    (state) => factor(service, mean.serviceRate, state),
    () => effort.spend(0),
  );
  return normalised(end.map((p, i) => (p * (shares[i] * day.period + trace)) / stay[i]));
}

/** The regime's run through the period, with its distributions at `times`. */
export function periodicRegime(
  integrator: Integrator,
  guess: Float64Array,
  times: number[],
  { tolerance = TOLERANCE, maxIterations = MOST_RUNS }: RegimeLimits = {},
): Regime {
  const { floor } = integrator;
  let history: Iterate[] = [];
  let [point, before, slow] = [guess, Infinity, false];
  for (let run = 0; run < maxIterations; run++) {
    const passage = integrator.pass(point, times);
    const image = balanced(integrator, passage);
    const residual = Math.max(gapBetween(point, passage.end, floor), gapBetween(image, passage.end, floor));
    if (residual <= tolerance || (residual <= NOISE && residual > before / 2)) return { ...passage, residual };
    slow ||= residual > FAST * before;
    history = residual < NEAR ? [{ point, image }, ...history] : [];
    point = !slow ? passage.end : history.length ? accelerated(history, floor) : image;
    before = residual;
  }
  throw new Setback(
    'no-convergence',
    `after the limit of ${maxIterations} runs through the period, its end is still a relative ${before.toExponential(0)} from its start`,
  );
}
