/**
 * Fits an MMPP over several time scales. Its phase is the state of up to three independent two-state chains, each with
 * a time scale of its own, and every phase has its own arrival rate. Least squares brings it near the trace's index of
 * dispersion for counts and near the queues that the trace builds. Counts alone are not enough: their variance does not
 * tell rare, high peaks from common, low ones, and a queue does. Time is counted in mean gaps.
 */
import { sum } from '../../support/numbers.ts';
import type { QueueFigures } from '../../model/queues/fit.ts';
import { seededRandom } from '../../support/random.ts';
import { dot, tabulate, zeros } from '../linear/matrix.ts';
import { leastSquares, type Minimum } from './least-squares.ts';
import { mmppQueues, type UnitMmpp } from './replay.ts';
import type { Dispersion } from './statistics.ts';

/** What the trace does to queues of one load, by rising capacity. */
export interface QueueTargets {
  load: number;
  capacities: number[];
  figures: QueueFigures[];
  /** Losses below these are not told apart. */
  minLosses: number[];
  weights: number[];
}

const MAX_CHAINS = 3;
/** The differences in a logarithm that each count as one unit of error. */
const TOLERANCE = { dispersion: 0.25, meanJobs: 0.05, loss: 0.6 };
/** Parameters that the trace leaves open are drawn towards 0 by this much. */
const RESTRAINT = 0.03;
/** One more chain must lower the error by this share and by this amount. */
const MIN_GAIN = { share: 0.2, amount: 2 };
const RANDOM_STARTS = 24;
const REFINED_STARTS = 2;
const MAX_STEPS = 25;
const SCOUTING_STEPS = 6;
/** No parameter, which is a logarithm, goes beyond this. */
const MAX_PARAMETER = 18;

/** For each chain the logarithms of its speed and of the odds of its state 1, then those of the phases' rates. */
type Point = number[];

interface Process extends UnitMmpp {
  /** The covariance of the arrival rate over a time t is the sum of variance · exp(−decay · t). */
  modes: { variance: number; decay: number }[];
}

const stateOf = (phase: number, chain: number): number => (phase >> chain) & 1;

function processAt(point: Point, chains: number): Process {
  const values = point.map((value) => Math.exp(Math.max(-MAX_PARAMETER, Math.min(MAX_PARAMETER, value))));
  const size = 2 ** chains;
  const changes = zeros(size);
  const shares = new Float64Array(size).fill(1);
  for (let chain = 0; chain < chains; chain++)
    for (let phase = 0; phase < size; phase++) {
      const [speed, odds, state] = [values[2 * chain], values[2 * chain + 1], stateOf(phase, chain)];
      shares[phase] *= (state ? odds : 1) / (1 + odds);
      changes.data[phase * size + (phase ^ (1 << chain))] = (speed * (state ? 1 : odds)) / (1 + odds);
    }
  const given = values.slice(2 * chains);
  const mean = dot(shares, given);
  const rates = Float64Array.from(given, (rate) => rate / mean);
  // Each set of chains has an eigenvector of the generator, so a butterfly for each chain splits the rates into modes.
  const parts = rates.slice();
  const decays = new Float64Array(size);
  for (let chain = 0; chain < chains; chain++)
    for (let high = 0; high < size; high++) {
      if (!stateOf(high, chain)) continue;
      const [low, odds] = [high ^ (1 << chain), values[2 * chain + 1]];
      const difference = parts[high] - parts[low];
      parts[low] += (difference * odds) / (1 + odds);
      parts[high] = (difference * Math.sqrt(odds)) / (1 + odds);
      decays[high] += values[2 * chain];
    }
  const modes = Array.from(parts, (part, set) => ({ variance: part ** 2, decay: decays[set] })).slice(1);
  return { changes, rates, modes };
}

/** The variance of the count in a window over its mean. */
export function dispersionOf(modes: Process['modes'], window: number): number {
  const reached = (x: number): number => (x < 1e-4 ? x / 2 : 1 + Math.expm1(-x) / x);
  return 1 + sum(modes, ({ variance, decay }) => ((2 * variance) / decay) * reached(decay * window));
}

function countErrors({ modes }: Process, counts: Dispersion[]): number[] {
  return counts.map(
    ({ window, index, noise }) =>
      Math.log(dispersionOf(modes, window) / Math.max(1, index)) / Math.hypot(TOLERANCE.dispersion, noise),
  );
}

function queueErrors(process: Process, queues: QueueTargets[]): number[] {
  return queues.flatMap(({ load, capacities, figures, minLosses, weights }) =>
    mmppQueues(process, load, capacities).flatMap(({ meanJobs, lossProbability }, n) => {
      const traceLoss = figures[n].lossProbability + minLosses[n];
      // A very small loss hangs on the one worst burst of the trace, and counts for less.
      const lossTolerance = TOLERANCE.loss * Math.max(1, -Math.log10(traceLoss) / 4);
      return [
        (weights[n] * Math.log(meanJobs / figures[n].meanJobs)) / TOLERANCE.meanJobs,
        (weights[n] * Math.log((lossProbability + minLosses[n]) / traceLoss)) / lossTolerance,
      ];
    }),
  );
}

/** The point with one more chain, which multiplies the rates by exp(`swing`) in its state 1. */
function extended(point: Point, chains: number, speed: number, odds: number, swing: number): Point {
  const rates = point.slice(2 * chains);
  return [...point.slice(0, 2 * chains), speed, odds, ...rates, ...rates.map((rate) => rate + swing)];
}

/** The fit with the fewest phases that does about as well as any. Phase 0 is the busiest. */
export function fitMultiscale(counts: Dispersion[], queues: QueueTargets[]): Process {
  const random = seededRandom(1);
  const slowest = Math.log(counts.at(-1)?.window ?? 1) + 2;
  const withChain = (point: Point, chains: number, swing: number): Point =>
    extended(point, chains, 2 - (slowest + 2) * random(), 3 - 7 * random(), swing * random());
  const errorsAt = (chains: number, targets: QueueTargets[]) => (point: Point) => {
    const process = processAt(point, chains);
    return [...countErrors(process, counts), ...queueErrors(process, targets), ...point.map((x) => RESTRAINT * x)];
  };
  const byError = (a: Minimum, b: Minimum): number => (a.error || Infinity) - (b.error || Infinity);
  let best = { chains: 0, ...leastSquares(errorsAt(0, queues), [0], 0) };
  if (counts.every(({ index, noise }) => index < 1 + 3 * noise)) return processAt(best.point, 0);
  for (let chains = 1, previous = best.point; chains <= MAX_CHAINS && best.error > MIN_GAIN.amount; chains++) {
    const errors = errorsAt(chains, queues);
    // Counts are cheap to match, so many starts are fitted to them alone, and the queues choose among those.
    const fresh = Array.from({ length: RANDOM_STARTS }, () => {
      let point = [0];
      for (let chain = 0; chain < chains; chain++) point = withChain(point, chain, 3);
      return leastSquares(errorsAt(chains, []), point, 8).point;
    });
    const grown = Array.from({ length: RANDOM_STARTS }, () => withChain(previous, chains - 1, 1));
    const [found] = [fresh, grown]
      .flatMap((starts) =>
        starts
          .map((start) => leastSquares(errors, start, 0))
          .sort(byError)
          .slice(0, REFINED_STARTS),
      )
      .map(({ point }) => leastSquares(errors, point, SCOUTING_STEPS))
      .sort(byError);
    const refined = leastSquares(errors, found.point, MAX_STEPS);
    previous = refined.point;
    if (refined.error < Math.min((1 - MIN_GAIN.share) * best.error, best.error - MIN_GAIN.amount))
      best = { chains, ...refined };
  }
  return busiestFirst(processAt(best.point, best.chains));
}

function busiestFirst({ changes, rates, modes }: Process): Process {
  const order = [...rates.keys()].sort((a, b) => rates[b] - rates[a]);
  const size = order.length;
  return {
    changes: tabulate(size, size, (i, k) => changes.data[order[i] * size + order[k]]),
    rates: Float64Array.from(order, (phase) => rates[phase]),
    modes,
  };
}
