/** The measures of a queue with geometric batches. Every flow is a sum of terms that are not negative. */
import { sum } from '../../../support/numbers.ts';
import type { BatchMeasures } from '../../../model/queues/batch.ts';
import type { Requests } from '../../../model/queues/fields.ts';
import type { Stationary } from '../../chain.ts';
import { total } from '../../linear/matrix.ts';
import { finiteOrNull } from '../definition.ts';
import { flowMeasures } from '../shared/flows.ts';
import { jobMeasures, probabilityOf, share } from '../shared/job-measures.ts';
import { refusingLevels } from './steps.ts';
import type { GeometricQueue } from './streams.ts';

const LISTED_SIZES = 10;

/** The first `phases` phases of a chain, scaled so that the modulating ones sum to 1. */
function inRealTime(stationary: Stationary, modulating: number, phases: number): Stationary {
  const real = total(stationary.sum(0, Infinity).mass.subarray(0, modulating));
  const scaled = (weights: Float64Array): Float64Array => weights.subarray(0, phases).map((x) => x / real);
  return {
    phases,
    level: (level) => scaled(stationary.level(level)),
    sum(from, to, origin) {
      const { mass, first, second } = stationary.sum(from, to, origin);
      return { mass: scaled(mass), first: scaled(first), second: scaled(second) };
    },
  };
}

/** The distribution of the jobs alone, for which only the modulating phases count. */
export function ofJobs(stationary: Stationary, modulating: number): Stationary {
  const real = new Float64Array(stationary.phases).fill(1, 0, modulating);
  const whole = probabilityOf(stationary, 0, Infinity, real);
  return {
    ...inRealTime(stationary, modulating, modulating),
    probability: (from, to) => probabilityOf(stationary, from, to, real) / whole,
  };
}

/** By level and then phase: the weight at each of the first levels, and the weight from there upward. */
interface LowLevels {
  at: Float64Array[];
  from: Float64Array[];
}

function lowLevels(weights: Stationary, count: number): LowLevels {
  const at = Array.from({ length: count }, (_, level) => weights.level(level));
  const from = [weights.sum(count, Infinity).mass];
  for (const own of at.toReversed()) from.push(from[from.length - 1].map((above, phase) => above + own[phase]));
  return { at, from: from.reverse() };
}

function lostRate(queue: GeometricQueue, weights: Stationary): number {
  const { capacity, phases, whole } = queue;
  if (capacity === null) return 0;
  const full = weights.level(capacity);
  if (!whole) return sum(phases, ({ up }) => sum(up, ({ rate, carrier }) => rate * full[carrier]));
  let lost = 0;
  for (let room = refusingLevels(queue) - 1; room >= 0; room--)
    weights.level(capacity - room).forEach((p, phase) => {
      for (const { rate, ratio } of phases[phase]?.up ?? [])
        lost += p * rate * ratio ** room * (room + 1 / (1 - ratio));
    });
  return lost;
}

/** What leaves in a unit of time. */
interface Outflows {
  served: number;
  killed: number;
  /** Batches of served customers: all, and those of 1, 2, … customers. */
  batches: number;
  bySize: number[];
}

function outflows({ phases }: GeometricQueue, { at, from }: LowLevels): Outflows {
  const flows = { served: 0, killed: 0, batches: 0, bySize: new Array<number>(LISTED_SIZES).fill(0) };
  phases.forEach(({ down }, phase) => {
    for (const { members, carrier } of down)
      for (const { rate, ratio, floor, kills, singleRate } of members) {
        let singles = 0;
        for (let jobs = 1; jobs <= floor; jobs++) singles += at[jobs][phase] * singleRate(jobs);
        flows[kills ? 'killed' : 'served'] += singles + rate * from[floor + 1][carrier];
        if (kills) continue;
        flows.batches += singles + rate * from[floor + 1][phase];
        flows.bySize[0] += singles;
        for (let size = 1; size <= LISTED_SIZES; size++) {
          const ends = at[floor + size][phase] + (1 - ratio) * from[floor + size + 1][phase];
          flows.bySize[size - 1] += rate * ratio ** (size - 1) * ends;
        }
      }
  });
  return flows;
}

/** `stationary` is that of the queue's `stepChain`. */
export function measuresOf(queue: GeometricQueue, stationary: Stationary, requests: Requests): BatchMeasures {
  const { phases, maxServers, capacity } = queue;
  const weights = inRealTime(stationary, phases.length, queue.chainPhases);
  const low = lowLevels(weights, maxServers + LISTED_SIZES);
  const { served, killed, batches, bySize } = outflows(queue, low);
  const serverUtilisation = Array.from({ length: maxServers }, (_, n) =>
    share(total(phases.map(({ servers }, phase) => (servers > n ? low.from[n + 1][phase] : 0)))),
  );
  const meanBusy = total(serverUtilisation);
  const meanWorking = total(phases.map(({ servers }, phase) => servers * low.from[0][phase]));
  const jobs = jobMeasures(ofJobs(stationary, phases.length), capacity, requests);
  return {
    utilisation: share(meanBusy, meanWorking),
    meanWorking,
    meanBusy,
    serverUtilisation,
    ...flowMeasures({ admitted: served + killed, lost: lostRate(queue, weights) }, jobs.meanJobs, capacity),
    servedRate: served,
    killedRate: killed,
    killedShare: share(killed, served + killed),
    departures: {
      batchRate: batches,
      meanBatchSize: finiteOrNull(served / batches),
      batchSizes: bySize.map((rate) => share(rate, batches)),
    },
    ...jobs,
  };
}
