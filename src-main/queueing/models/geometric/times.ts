/** The waiting and sojourn times of a queue with geometric batches. Sizes with a chance below 1e-20 are left out. */
import { sum } from '../../../support/numbers.ts';
import { QUEUE_LIMITS } from '../../../model/queues/fields.ts';
import type { WaitingMeasures, WaitingRequests } from '../../../model/queues/waiting.ts';
import type { SolvedChain } from '../definition.ts';
import { modulatedTimes, type QueuePhase } from '../waiting/modulated.ts';
import { ofJobs } from './measures.ts';
import type { GeometricQueue } from './streams.ts';

const LEFT_OUT = 1e-20;

const maxSize = (ratio: number): number => Math.max(1, Math.ceil(Math.log(LEFT_OUT) / Math.log(ratio)));
const sizesOf = (ratio: number): number[] => Array.from({ length: maxSize(ratio) }, (_, s) => (1 - ratio) * ratio ** s);

export function geometricTimes(
  queue: GeometricQueue,
  requests: WaitingRequests,
  meanTime: number | null,
  solved: SolvedChain,
): WaitingMeasures {
  const { Q, capacity, whole } = queue;
  const without = (cause: string): WaitingMeasures => {
    solved.warn(`The waiting and sojourn times are left out, because ${cause}.`);
    return {};
  };
  if (
    queue.phases.some(({ servers, down }) =>
      down.some(({ members }) => members.some(({ kills, singleRate }) => kills && !singleRate(servers))),
    )
  )
    return without('negative arrivals remove the last jobs, so a job’s fate depends on those who come after it');
  if (
    queue.phases.some(({ up, down }) => [...up, ...down].some(({ ratio }) => maxSize(ratio) > QUEUE_LIMITS.batchSize))
  )
    return without('a burstiness above 0.95 makes batches too large to follow a customer');
  const phases = queue.phases.map(({ servers, up, down }): QueuePhase => {
    const length = Math.max(1, ...up.map(({ ratio }) => maxSize(ratio)));
    return {
      servers,
      arrivals: Array.from({ length }, (_, s) => sum(up, ({ rate, ratio }) => rate * (1 - ratio) * ratio ** s)),
      departures: down.map(({ members, ratio }) => ({
        rate: (busy) => sum(members, ({ singleRate }) => singleRate(busy)),
        sizes: sizesOf(ratio),
      })),
    };
  });
  const stationary = ofJobs(solved.stationary, phases.length);
  return modulatedTimes({ Q, phases, capacity, acceptance: whole ? 'whole' : 'partial' }, requests, meanTime, {
    ...solved,
    stationary,
  });
}
