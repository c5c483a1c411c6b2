/**
 * Distributions after a start from empty: Breuer, "Two examples for computationally tractable periodic queues",
 * Theorem 2, P(0, t) = P(0, T)ⁿ · P(0, t − nT). As accurate as the integration. Periods are integrated one by one until
 * the periodic regime is reached, or until it is cheaper to find P(0, T) and square it.
 */
import { formatNumber } from '../../../support/numbers.ts';
import { fromRows, rowOf, vectorTimes, type Matrix } from '../../linear/matrix.ts';
import { multiply } from '../../linear/product.ts';
import type { Integrator } from './integrator.ts';
import { edgeOf, normalised } from './process.ts';
import { gapBetween } from './regime.ts';

/** The relative distance from the regime at which the start is forgotten. */
const FORGOTTEN = 1e-7;
/** Periods before the pace of settling is judged. */
const PATIENCE = 8;
const MAX_SQUARED_STATES = 1500;
const REMEDY = 'Ask for earlier times in transientAt.';

export interface Transient {
  stops: Float64Array[];
  /** The highest probability of the top quarter of the levels. */
  edge: number;
  /** Whether any period was passed over. */
  skipped: boolean;
}

export function certainly(state: number, size: number): Float64Array {
  return new Float64Array(size).fill(1, state, state + 1);
}

/** Gives p · P(0, T)ⁿ, and shows `watch` the distributions after 1, 2, 4, … periods on the way. */
function periodPowers(
  integrator: Integrator,
  watch: (p: Float64Array) => void,
): (p: Float64Array, periods: number) => Float64Array {
  const { process, effort } = integrator;
  const { size } = process;
  const stochastic = (row: (state: number) => Float64Array): Matrix =>
    fromRows(Array.from({ length: size }, (_, state) => normalised(row(state))));
  const single = stochastic((state) => integrator.pass(certainly(state, size)).end);
  return (p, periods) => {
    for (let [reached, power] = [p, single]; ;) {
      watch(vectorTimes(p, power));
      if (periods % 2) reached = vectorTimes(reached, power);
      periods = Math.floor(periods / 2);
      if (!periods) return reached;
      effort.spend(size ** 3 / 4);
      const square = multiply(power, power);
      power = stochastic((state) => rowOf(square, state));
    }
  };
}

/** `regime` is the periodic regime at the start of a period. */
export function transient(integrator: Integrator, regime: Float64Array, times: number[]): Transient {
  const { process, day, floor, effort } = integrator;
  const rests = times.map((time) => time % day.period);
  const wholes = times.map((time, n) => Math.round((time - rests[n]) / day.period));
  const last = Math.max(...wholes);
  const result: Transient = { stops: [], edge: 0, skipped: false };
  let [p, period, distance] = [certainly(0, process.size), 0, 2];
  let leap: ReturnType<typeof periodPowers> | undefined;
  const watch = (seen: Float64Array): void => {
    result.edge = Math.max(result.edge, edgeOf(process, seen));
  };

  const runPeriod = (): void => {
    const due = [...wholes.keys()].filter((n) => wholes[n] === period);
    const stops = due.map((n) => rests[n]);
    const spent = effort.spent;
    const passage = integrator.pass(p, stops, period === last ? Math.max(...stops) : day.period);
    due.forEach((n, at) => (result.stops[n] = passage.stops[at]));
    result.edge = Math.max(result.edge, passage.edge);
    [p, period] = [passage.end, period + 1];
    const earlier = distance;
    distance = p.reduce((sum, own, i) => sum + Math.abs(own - regime[i]), 0);
    if (leap || period < PATIENCE || period > last || distance < FORGOTTEN) return;
    // A queue that is still filling up shows no pace yet, so a large one is given longer.
    const toSettle = distance < earlier ? Math.log(FORGOTTEN / distance) / Math.log(distance / earlier) : Infinity;
    const [ahead, work] = [Math.min(last - period, toSettle), effort.spent - spent];
    const what = `following its ${formatNumber(process.size)} states through ${formatNumber(last)} periods`;
    if (ahead <= 2 * process.size || period < process.size / 8) return;
    effort.expect((process.size <= MAX_SQUARED_STATES ? process.size : ahead) * work, what, REMEDY);
    if (process.size <= MAX_SQUARED_STATES) leap = periodPowers(integrator, watch);
  };

  for (const whole of [...new Set(wholes)].sort((a, b) => a - b)) {
    while (period < whole) {
      const settled = gapBetween(p, regime, floor) <= FORGOTTEN;
      if (settled || leap) {
        [p, period, result.skipped] = [settled || !leap ? regime : leap(p, whole - period), whole, true];
      } else runPeriod();
    }
    runPeriod();
  }
  return result;
}
