/** What the two queues with geometric batches share: their streams, and the tally of served and killed jobs. */
import type { BatchMeasures } from '../../model/queues/batch.ts';
import { inPhase, type Stream } from '../../model/queues/fields.ts';
import type { Rows } from '../../model/queues/matrices.ts';
import type { Random } from '../../support/random.ts';
import { Choice, geometric } from './draws.ts';
import type { Simulated } from './simulator.ts';
import { serverMeasures, type Station, type StationTally } from './station.ts';
import { meanOrNull, ratio } from './tally.ts';

const LISTED_BATCH_SIZES = 10;

/** A list of streams in one phase. */
export class Streams {
  readonly rates: Choice;
  /** Customers in a unit of time. */
  readonly flow: number;
  readonly #batches: number[];

  constructor(streams: Stream[], phase: number) {
    const rates = streams.map(({ rate }) => inPhase(rate, phase));
    this.#batches = streams.map(({ batch = 0 }) => inPhase(batch, phase));
    this.rates = new Choice(rates);
    this.flow = rates.reduce((flow, rate, n) => flow + rate / (1 - this.#batches[n]), 0);
  }

  sizeOf(stream: number, random: Random): number {
    return geometric(random, this.#batches[stream]);
  }

  /** Picks one of the streams by its rate, and draws its batch. */
  drawSize(random: Random): number {
    return this.sizeOf(this.rates.draw(random), random);
  }
}

/** Works out what holds in a phase when it is first reached. */
export function byPhase<T>(Q: Rows, describe: (phase: number) => T): (phase: number) => T {
  const known = new Array<T | undefined>(Q.length).fill(undefined);
  return (phase) => (known[phase] ??= describe(phase));
}

export type OutflowTally = Record<'served' | 'killed' | 'departures', number> & {
  /** Departures by size, from 1. */
  sizes: Float64Array;
  /** Time by the number of busy servers. */
  busyTimes: Float64Array;
};

export const outflowTally = (servers: number): OutflowTally => ({
  ...{ served: 0, killed: 0, departures: 0 },
  sizes: new Float64Array(LISTED_BATCH_SIZES),
  busyTimes: new Float64Array(servers + 1),
});

export function noteDeparture(tally: OutflowTally, size: number): void {
  tally.served += size;
  tally.departures++;
  if (size <= LISTED_BATCH_SIZES) tally.sizes[size - 1]++;
}

export function batchMeasures(
  station: Station,
  sums: StationTally,
  { served, killed, departures, sizes, busyTimes }: OutflowTally,
): Simulated & BatchMeasures {
  const { time } = sums;
  const serverUtilisation = Array.from(busyTimes.subarray(1), (spent) => spent / time);
  for (let n = serverUtilisation.length - 2; n >= 0; n--) serverUtilisation[n] += serverUtilisation[n + 1];
  return {
    ...station.measures(sums),
    ...serverMeasures(sums),
    servedRate: served / time,
    killedRate: killed / time,
    killedShare: ratio(killed, served + killed),
    serverUtilisation,
    departures: {
      batchRate: departures / time,
      meanBatchSize: meanOrNull(served, departures),
      batchSizes: Array.from(sizes, (count) => ratio(count, departures)),
    },
  };
}
