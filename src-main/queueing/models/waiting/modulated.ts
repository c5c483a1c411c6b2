/**
 * The times of a first-come queue whose rates follow a phase of its own. The first jobs hold the working servers, so
 * when one fails the latest of them waits again. A departing batch takes the job served and the first that wait.
 */
import type { Acceptance } from '../../../model/queues/fields.ts';
import type { Rows } from '../../../model/queues/matrices.ts';
import type { WaitingMeasures, WaitingRequests } from '../../../model/queues/waiting.ts';
import type { Stationary } from '../../chain.ts';
import { dot } from '../../linear/matrix.ts';
import type { SolvedChain } from '../definition.ts';
import { admittedOf, levelGroups } from '../shared/flows.ts';
import { firstComeTimes, type Admissions, type Move } from './first-come.ts';
import { waitingFigures } from './measures.ts';

export interface QueuePhase {
  servers: number;
  /** The rates of batches of 1, 2, … jobs. */
  arrivals: number[];
  /** `rate` is that of the first `busy` servers together, and `sizes` are the chances of 1, 2, … jobs. */
  departures: { rate(busy: number): number; sizes: number[] }[];
}

export interface ModulatedQueue {
  /** The diagonal is ignored. */
  Q: Rows;
  phases: QueuePhase[];
  capacity: number | null;
  acceptance: Acceptance;
}

function admissionsOf({ phases, capacity, acceptance }: ModulatedQueue, stationary: Stationary): Admissions {
  const room = (level: number): number => (capacity ?? Infinity) - level;
  const maxSize = Math.max(...phases.map(({ arrivals }) => arrivals.length));
  /** By size from 1, and then by phase: the rate of batches of that size, and of that size or more. */
  const exactly = Array.from({ length: maxSize }, (_, s) =>
    Float64Array.from(phases, ({ arrivals }) => arrivals[s] ?? 0),
  );
  const atLeast = exactly.map((rates) => rates.slice());
  for (let s = maxSize - 2; s >= 0; s--) atLeast[s].forEach((rate, i) => (atLeast[s][i] = rate + atLeast[s + 1][i]));
  const levels = new Map<number, Float64Array>();
  return {
    at(position) {
      const flows = new Float64Array(phases.length);
      for (let level = Math.max(0, position - maxSize); level < position; level++) {
        const mass = levels.get(level) ?? stationary.level(level);
        levels.set(level, mass);
        const refused = acceptance === 'whole' ? atLeast[room(level)] : undefined;
        if (position - level <= room(level))
          atLeast[position - level - 1].forEach((rate, i) => (flows[i] += mass[i] * (rate - (refused?.[i] ?? 0))));
      }
      return flows;
    },
    beyond(position) {
      let flow = 0;
      for (const [level, mass] of levelGroups(stationary, capacity, position, maxSize, Math.max(0, position - maxSize)))
        exactly.forEach((rates, s) => {
          const later = admittedOf(s + 1, room(level), acceptance) - Math.max(0, position - level);
          if (later > 0) flow += later * dot(mass, rates);
        });
      return flow;
    },
  };
}

function movesAt({ Q, phases }: ModulatedQueue, position: number): Move[] {
  const moves = phases.flatMap(({ servers, departures }, from) => {
    const move = (gain: number, rate: number, to = from): Move => ({ from, to, gain, rate });
    return [
      ...Q[from].flatMap((rate, to) => (to !== from && rate > 0 ? move(0, rate, to) : [])),
      ...departures.flatMap(({ rate, sizes }) =>
        position <= servers
          ? [move(1, rate(position - 1)), move(position, rate(position) - rate(position - 1))]
          : sizes.map((chance, s) => move(s < position - servers ? s + 1 : position, chance * rate(servers))),
      ),
    ];
  });
  return moves.filter(({ rate }) => rate > 0);
}

export function modulatedTimes(
  queue: ModulatedQueue,
  requests: WaitingRequests,
  meanTime: number | null,
  { stationary, progress, warn }: Omit<SolvedChain, 'chain'>,
): WaitingMeasures {
  if (!meanTime) return waitingFigures(null, requests, warn);
  const { phases, capacity } = queue;
  const tagged = {
    ...admissionsOf(queue, stationary),
    phases: phases.length,
    capacity,
    maxServers: Math.max(...phases.map(({ servers }) => servers)),
    inService: (position: number, phase: number) => position <= phases[phase].servers,
    moves: (position: number) => movesAt(queue, position),
  };
  return waitingFigures(firstComeTimes(tagged, requests, meanTime, { progress }), requests, warn);
}
