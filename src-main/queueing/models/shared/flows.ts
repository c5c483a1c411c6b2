/** What arrives, what is admitted and what is lost. Each is a sum of its own, so a loss of 1e-27 keeps its digits. */
import type { Acceptance } from '../../../model/queues/fields.ts';
import type { FlowMeasures } from '../../../model/queues/result.ts';
import { levelAt, type Chain, type Stationary } from '../../chain.ts';
import { dot, rowSums, type Matrix } from '../../linear/matrix.ts';
import { finiteOrNull } from '../definition.ts';
import { longestRise } from './chains.ts';
import { share } from './job-measures.ts';

/** Customers in a unit of time. */
export interface Flows {
  admitted: number;
  lost: number;
}

/** How many of a batch get in. */
export function admittedOf(size: number, room: number, acceptance: Acceptance): number {
  if (size <= room) return size;
  return acceptance === 'whole' ? 0 : room;
}

/**
 * The whole distribution in few pieces: the first `bottom` and the last `top` levels one by one, and all between as
 * one piece that bears the number of its lowest level. Levels below `first` are left out.
 */
export function* levelGroups(
  stationary: Stationary,
  capacity: number | null,
  bottom: number,
  top: number,
  first = 0,
): Generator<[level: number, mass: Float64Array]> {
  const last = capacity ?? Infinity;
  for (let level = first; level < bottom && level <= last; level++) yield [level, stationary.level(level)];
  if (bottom <= last - top) yield [bottom, stationary.sum(bottom, last - top).mass];
  if (capacity === null) return;
  for (let level = Math.max(bottom, last - top + 1); level <= last; level++) yield [level, stationary.level(level)];
}

/** Takes each upward jump of `offered`, the chain before `withAcceptance`, as a batch of arrivals. */
export function flowsOf(offered: Chain, stationary: Stationary, acceptance: Acceptance): Flows {
  const { boundary, top = [], capacity } = offered;
  const flows = { admitted: 0, lost: 0 };
  const known = new Map<Matrix, Float64Array>();
  const nearTop = Math.max(top.length, longestRise(offered));
  for (const [level, mass] of levelGroups(stationary, capacity, boundary.length, nearTop))
    levelAt(offered, level).up.forEach((rates, s) => {
      const byPhase = known.get(rates) ?? rowSums(rates);
      known.set(rates, byPhase);
      const batches = dot(mass, byPhase);
      const admitted = admittedOf(s + 1, (capacity ?? Infinity) - level, acceptance);
      flows.admitted += batches * admitted;
      flows.lost += batches * (s + 1 - admitted);
    });
  return flows;
}

/** The mean time is Little's. */
export function flowMeasures({ admitted, lost }: Flows, meanJobs: number, capacity: number | null): FlowMeasures {
  return {
    offeredRate: admitted + lost,
    throughput: admitted,
    lossProbability: capacity === null ? undefined : share(lost, admitted + lost),
    meanTime: finiteOrNull(meanJobs / admitted),
  };
}
