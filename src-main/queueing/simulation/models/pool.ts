/**
 * Equal servers behind one first-come queue, customer by customer: the models `mmc` and `map-ph`. A customer's fate is
 * settled as it arrives, as it takes the server that is first free (Kiefer and Wolfowitz), unless its patience ends sooner.
 */
import { MinHeap } from '../../../support/min-heap.ts';
import { PERCENTILES, type Requests } from '../../../model/queues/fields.ts';
import { fitWarnings, serviceOf, type MapPhModel } from '../../../model/queues/map-ph.ts';
import { capacityOf, type MmcModel, type Room } from '../../../model/queues/mmc.ts';
import { exitRates } from '../../../model/queues/phase-type.ts';
import type { WaitingRequests } from '../../../model/queues/waiting.ts';
import type { Random } from '../../../support/random.ts';
import { sourceOf } from '../batch-source.ts';
import { Stopwatch, waitingEstimates } from '../customers.ts';
import { Choice, timeToEvent } from '../draws.ts';
import { phaseTally, type PhaseTally } from '../environment.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';
import { ratio } from '../tally.ts';

interface Traffic {
  phases?: PhaseTally;
  /** Of the events of the source. */
  rate(jobs: number): number;
  hold?(time: number): void;
  /** An event of the source. Tells whether a customer comes with it. */
  arrives(): boolean;
  serviceTime(): number;
  patienceRate?: number | null;
  /** Where known beforehand, the work that arrives in a unit of time. */
  workRate?(jobs: number): number;
}

function simulatePool(model: Room & Requests & WaitingRequests, traffic: Traffic, random: Random): Simulation {
  const { servers, timeAt, timePercentilesAt = PERCENTILES } = model;
  const { patienceRate, phases = phaseTally(0) } = traffic;
  const station = new Station({ ...model, capacity: capacityOf(model) });
  const [waits, stays, answers] = [timePercentilesAt, timePercentilesAt, []].map(
    (at) => new Stopwatch({ timeAt, timePercentilesAt: at }),
  );
  const tally = { station: station.tally, phases, waits: waits.tally, stays: stays.tally, answers: answers.tally };
  // The times at which servers that have been used are next free, and at which the customers present leave.
  const [free, leaving] = [new MinHeap(), new MinHeap()];
  let now = 0;

  function admit(service: number): void {
    const reused = free.size === servers || (free.size > 0 && free.minKey <= now);
    const turn = reused ? Math.max(0, free.minKey - now) : 0;
    const wait = turn > 0 && patienceRate ? Math.min(turn, timeToEvent(random, patienceRate)) : turn;
    const stay = wait < turn ? wait : wait + service;
    if (wait === turn) {
      if (reused) free.pop();
      free.push(0, now + stay);
      answers.note(wait);
    }
    leaving.push(0, now + stay);
    waits.note(wait);
    stays.note(stay);
  }

  return simulation({
    station,
    tally,
    alwaysStable: Boolean(patienceRate) || ('sources' in model && model.sources != null),
    step() {
      const { jobs } = station;
      const rate = traffic.rate(jobs);
      const toDeparture = leaving.size ? leaving.minKey - now : Infinity;
      const toArrival = rate === 0 && leaving.size ? Infinity : timeToEvent(random, rate);
      const time = Math.min(toDeparture, toArrival);
      station.hold(time, Math.min(jobs, servers), servers);
      station.weigh(time, traffic.workRate?.(jobs) ?? 0, servers);
      traffic.hold?.(time);
      if (toDeparture <= toArrival) {
        now = leaving.minKey;
        leaving.pop();
        station.remove(1);
        return 1;
      }
      now += time;
      if (rate === 0 || !traffic.arrives()) return 1;
      const service = traffic.serviceTime();
      if (!traffic.workRate) station.weigh(1, service, 0);
      if (station.offer(1)) admit(service);
      return 1;
    },
    measures(sums) {
      const { time, busy, jobs, demand } = sums.station;
      const { customers } = sums.waits;
      return {
        ...station.measures(sums.station),
        offeredErlangs: demand / time,
        meanBusy: busy / time,
        meanQueue: Math.max(0, jobs - busy) / time,
        meanWait: waits.measures(sums.waits).mean,
        ...waitingEstimates(waits.measures(sums.waits), stays.measures(sums.stays)),
        ...(patienceRate != null && {
          abandonProbability: ratio(customers - sums.answers.customers, customers),
          serviceLevel: answers.measures({ ...sums.answers, customers }).cdf,
        }),
      };
    },
  });
}

export function simulateMmc(model: MmcModel, random: Random): Simulation {
  const { arrivalRate, serviceRate, sources, patienceRate } = model;
  const rate = (jobs: number): number => arrivalRate * (sources == null ? 1 : sources - jobs);
  const serviceTime = (): number => timeToEvent(random, serviceRate);
  const workRate = (jobs: number): number => rate(jobs) / serviceRate;
  return simulatePool(model, { rate, arrives: () => true, serviceTime, patienceRate, workRate }, random);
}

export function simulateMapPh(model: MapPhModel, random: Random): Simulation {
  const { start, T } = serviceOf(model);
  const exits = exitRates(T);
  const first = new Choice(start);
  // A phase that leads to itself stands for the end.
  const next = T.map((row, i) => new Choice(row.with(i, exits[i])));
  const source = sourceOf(model.D);
  const phases = phaseTally(source.length);
  let phase = 0;
  const traffic: Traffic = {
    phases,
    rate: () => source[phase].rate,
    hold: (time) => source[phase].hold(time, phases),
    arrives() {
      const event = source[phase].next(random, phases);
      phase = event.phase;
      return event.size > 0;
    },
    serviceTime() {
      let time = 0;
      for (let from = -1, to = first.draw(random); to !== from; to = next[from].draw(random))
        time += timeToEvent(random, next[(from = to)].total);
      return time;
    },
  };
  return { ...simulatePool(model, traffic, random), warnings: fitWarnings(model) };
}
