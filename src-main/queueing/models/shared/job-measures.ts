/** The measures of the number of jobs. None walks the levels, and every tail is summed directly. */
import { DISTRIBUTION_STEPS, PERCENTILES, type Requests } from '../../../model/queues/fields.ts';
import type { JobDistribution, JobMeasures } from '../../../model/queues/result.ts';
import type { Stationary } from '../../chain.ts';
import { dot, total } from '../../linear/matrix.ts';

/** What the distribution may leave out at either end, where it cannot list every level. */
const LEFT_OUT = 1e-9;

/** A ratio that is a probability, kept from passing 1 by rounding. 0 of nothing. */
export function share(part: number, whole = 1): number {
  return whole > 0 ? Math.min(1, part / whole) : 0;
}

/** `weights` says how much each phase counts. */
export function probabilityOf(stationary: Stationary, from: number, to: number, weights?: Float64Array): number {
  if (stationary.probability) return share(stationary.probability(from, to, weights));
  const mass = from === to ? stationary.level(from) : stationary.sum(from, to).mass;
  return share(weights ? dot(mass, weights) : total(mass));
}

/** The lowest level at which `holds` does, given that it holds from some level on. The search spreads from `near`. */
export function lowestLevel(holds: (level: number) => boolean, near: number, stride: number): number {
  let [fails, passes] = [near, near];
  if (holds(near)) for (; (fails = Math.max(-1, passes - stride)) >= 0 && holds(fails); stride *= 2) passes = fails;
  else for (; !holds((passes = fails + stride)); stride *= 2) fails = passes;
  for (;;) {
    const middle = Math.floor((fails + passes) / 2);
    if (middle <= fails || middle >= passes) return passes;
    if (holds(middle)) passes = middle;
    else fails = middle;
  }
}

export interface Spread {
  meanJobs: number;
  varianceJobs: number;
}

function spreadOf(stationary: Stationary): Spread {
  const meanJobs = total(stationary.sum(0, Infinity).first);
  // About the nearest level, the correction is at most half of the second moment: no digits cancel.
  const origin = Math.round(meanJobs);
  const [below, above] = [stationary.sum(0, origin - 1, origin), stationary.sum(origin, Infinity, origin)];
  const offset = total(above.first) - total(below.first);
  return { meanJobs, varianceJobs: Math.max(0, total(below.second) + total(above.second) - offset ** 2) };
}

/** Gives the lowest level that is exceeded with a probability of `tail` at most. Its searches share their steps. */
function levelsByTail(stationary: Stationary, { meanJobs, varianceJobs }: Spread): (tail: number) => number {
  const known = new Map<number, number>();
  const exceeding = (level: number): number => {
    const tail = known.get(level) ?? probabilityOf(stationary, level + 1, Infinity);
    known.set(level, tail);
    return tail;
  };
  const [near, stride] = [Math.round(meanJobs), Math.ceil(Math.sqrt(varianceJobs)) || 1];
  // A probability that equals the tail but for rounding counts as equal.
  return (tail) => lowestLevel((level) => exceeding(level) <= tail * (1 + 1e-12), near, stride);
}

/** The levels that hold all of the probability but for `leftOut` at either end. */
export function likelyLevels(stationary: Stationary, spread: Spread, leftOut: number): [first: number, last: number] {
  const reached = (level: number): boolean => probabilityOf(stationary, 0, level) > leftOut;
  const first = reached(0) ? 0 : lowestLevel(reached, Math.round(spread.meanJobs), 1);
  return [first, levelsByTail(stationary, spread)(leftOut)];
}

function distributionOf(stationary: Stationary, [first, last]: [number, number], steps: number): JobDistribution {
  const from = last <= steps ? 0 : first;
  const step = Math.ceil((last - from) / steps) || 1;
  const probabilities = Array.from({ length: Math.floor((last - from) / step) + 1 }, (_, n) =>
    probabilityOf(stationary, from + n * step, from + (n + 1) * step - 1),
  );
  return { from, step, probabilities };
}

export function jobMeasures(stationary: Stationary, capacity: number | null, requests: Requests): JobMeasures {
  const { tailAt, percentilesAt = PERCENTILES, distributionSteps: steps = DISTRIBUTION_STEPS } = requests;
  const spread = spreadOf(stationary);
  const levelWithTail = levelsByTail(stationary, spread);
  const listed = (): [number, number] =>
    capacity !== null && capacity <= steps ? [0, capacity] : likelyLevels(stationary, spread, LEFT_OUT);
  return {
    ...spread,
    pEmpty: probabilityOf(stationary, 0, 0),
    pFull: capacity === null ? undefined : probabilityOf(stationary, capacity, capacity),
    tail: tailAt?.map((level) => probabilityOf(stationary, level, Infinity)),
    percentiles: Object.fromEntries(percentilesAt.map((percent) => [percent, levelWithTail((100 - percent) / 100)])),
    distribution: steps ? distributionOf(stationary, listed(), steps) : undefined,
  };
}
