/** The figures of a waiting or sojourn time, from its distribution. */
import type { WaitingMeasures, WaitingRequests } from '../../../model/queues/waiting.ts';

/** A time that is continuous but for an atom at 0. A probability is null where it would take too long to find. */
export interface TimeDistribution {
  /** P(time > t) */
  tail(time: number): number | null;
  /** Where a small P(time ≤ t) is known better than as 1 − tail. */
  cdf?(time: number): number | null;
  /** Where it is no continuous time. */
  percentile?(tail: number): number | null;
  /** The size of a likely time, from which the search for a percentile starts. */
  scale: number;
}

const ROOT_TOLERANCE = 1e-11;

/** The shortest time that is exceeded with a probability of `chance` at most: the Illinois rule on the tail's logarithm. */
function timeWithTail({ tail, scale }: TimeDistribution, chance: number): number | null {
  const excess = (time: number): number => Math.log((tail(time) ?? NaN) / chance);
  let [low, atLow] = [0, excess(0)];
  if (atLow <= 1e-12) return 0;
  let [high, atHigh] = [scale, excess(scale)];
  while (atHigh > 0) {
    [low, atLow] = [high, atHigh];
    atHigh = excess((high *= 1.4));
  }
  for (let side = 0, step = 0; step < 200 && high - low > ROOT_TOLERANCE * high; step++) {
    const secant = low + ((high - low) * atLow) / (atLow - atHigh);
    // Beside a tail that is flat or has underflowed, the secant stalls.
    const time = secant > low && secant < high && step % 4 < 3 ? secant : (low + high) / 2;
    const found = excess(time);
    if (Number.isNaN(found + atHigh)) return null;
    if (Math.abs(found) < 1e-14) return time;
    if (found > 0) [low, atLow, atHigh, side] = [time, found, side > 0 ? atHigh / 2 : atHigh, 1];
    else [high, atHigh, atLow, side] = [time, found, side < 0 ? atLow / 2 : atLow, -1];
  }
  return Number.isNaN(atHigh) ? null : high;
}

export interface TimeFigures {
  cdf?: (number | null)[];
  tail?: (number | null)[];
  percentiles?: Record<string, number | null>;
}

/** `time` is null if nobody is admitted. `name` starts the fields of the result, as `wait` or `low.time`. */
export function timeFigures(
  name: string,
  time: TimeDistribution | null,
  { timeAt, timePercentilesAt = [] }: WaitingRequests,
  warn: (sentence: string) => void,
): TimeFigures {
  const tail = timeAt?.map((at) => time && time.tail(at));
  const cdf = tail?.map((above, n) => (above === null ? null : (time?.cdf?.(timeAt?.[n] ?? 0) ?? 1 - above)));
  const found = timePercentilesAt.map((percent) => {
    const chance = (100 - percent) / 100;
    return [percent, time && (time.percentile ? time.percentile(chance) : timeWithTail(time, chance))] as const;
  });
  const missing = [tail?.includes(null) && `${name}Cdf`, found.some(([, at]) => at === null) && `${name}Percentiles`];
  for (const field of time ? missing.filter(Boolean) : [])
    warn(`${field} is null where the queue is too long, or the time too many events away, to follow a customer.`);
  return { cdf, tail, percentiles: found.length ? Object.fromEntries(found) : undefined };
}

export interface CustomerTimes {
  wait: TimeDistribution;
  time: TimeDistribution;
}

/** `times` is null if nobody is admitted. */
export function waitingFigures(
  times: CustomerTimes | null,
  requests: WaitingRequests,
  warn: (sentence: string) => void,
): WaitingMeasures {
  const [wait, time] = (['wait', 'time'] as const).map((name) =>
    timeFigures(name, times && times[name], requests, warn),
  );
  return {
    waitProbability: times && times.wait.tail(0),
    ...{ waitCdf: wait.cdf, waitTail: wait.tail, waitPercentiles: wait.percentiles },
    ...{ timeCdf: time.cdf, timeTail: time.tail, timePercentiles: time.percentiles },
  };
}
