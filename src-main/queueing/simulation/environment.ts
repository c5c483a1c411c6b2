/** A phase that changes on its own, whatever the queue does. */
import type { Rows } from '../../model/queues/matrices.ts';
import type { Random } from '../../support/random.ts';
import { Choice } from './draws.ts';

/** By phase: the time spent in it where it could be left, and how often it was. */
export type PhaseTally = Record<'times' | 'exits', Float64Array>;

const FEW_EXITS = 30;
const NOTABLE_SHARE = 0.05;

export const phaseTally = (phases: number): PhaseTally => ({
  times: new Float64Array(phases),
  exits: new Float64Array(phases),
});

/** Whether a notable share of the time went to phases that were hardly ever left. */
export function isSluggish({ times, exits }: PhaseTally, time: number): boolean {
  return times.reduce((sum, spent, phase) => (exits[phase] < FEW_EXITS ? sum + spent : sum), 0) > NOTABLE_SHARE * time;
}

export class Environment {
  phase: number;
  readonly tally: PhaseTally;
  readonly #changes: Choice[];

  /** `rates[i][k]` is the rate from phase i to phase k. The diagonal is ignored. */
  constructor(rates: Rows, first = 0) {
    this.phase = first;
    this.tally = phaseTally(rates.length);
    this.#changes = rates.map((row, phase) => new Choice(row.with(phase, 0)));
  }

  get rate(): number {
    return this.#changes[this.phase].total;
  }

  hold(time: number): void {
    if (this.rate > 0) this.tally.times[this.phase] += time;
  }

  change(random: Random): void {
    if (this.rate === 0) return;
    this.tally.exits[this.phase]++;
    this.phase = this.#changes[this.phase].draw(random);
  }
}

export interface PoolRates {
  /** Of each unit that works, and of each that does not. */
  fail: number;
  repair: number;
  failAll?: number;
  repairAll?: number;
}

/** Units that fail and come back, singly or all at once. The phase is the number that work: at first, all. */
export function failingPool(units: number, { fail, repair, failAll = 0, repairAll = 0 }: PoolRates): Environment {
  const rates = Array.from({ length: units + 1 }, (_, working) => {
    const row = new Array<number>(units + 1).fill(0);
    if (working > 0) row[working - 1] += working * fail;
    if (working < units) row[working + 1] += (units - working) * repair;
    row[0] += failAll;
    row[units] += repairAll;
    return row;
  });
  return new Environment(rates, units);
}
