/** A place that holds jobs: it admits or turns away those that arrive, and keeps the tally that all models share. */
import type { Acceptance } from '../../model/queues/fields.ts';
import type { FlowMeasures, JobMeasures } from '../../model/queues/result.ts';
import { binOf } from './histogram.ts';
import { meanOrNull, ratio } from './tally.ts';

/** `jobs`, `squares`, `busy`, `working`, `demand` and `supply` are integrals over time. */
export type StationTally = Record<
  'time' | 'jobs' | 'squares' | 'full' | 'busy' | 'working' | 'demand' | 'supply',
  number
> &
  Record<'offered' | 'admitted' | 'lost' | 'left' | 'batches' | 'batchesCut', number> & {
    /** Time by bin of histogram.ts. */
    levels: Float64Array;
    /** Time by the number of `tailAt` marks that the jobs reach. */
    marks: Float64Array;
  };

export interface StationRules {
  capacity?: number | null;
  acceptance?: Acceptance;
  tailAt?: number[];
}

export type Occupancy = Omit<JobMeasures, 'percentiles' | 'distribution'>;

export class Station {
  jobs = 0;
  readonly capacity: number;
  readonly tally: StationTally;
  readonly #whole: boolean;
  readonly #tailAt?: number[];
  readonly #marks: number[];
  #reached = 0;

  constructor({ capacity, acceptance, tailAt }: StationRules) {
    this.capacity = capacity ?? Infinity;
    this.#whole = acceptance === 'whole';
    this.#tailAt = tailAt;
    this.#marks = [...new Set(tailAt)].sort((a, b) => a - b);
    this.tally = {
      ...{ time: 0, jobs: 0, squares: 0, full: 0, busy: 0, working: 0, demand: 0, supply: 0 },
      ...{ offered: 0, admitted: 0, lost: 0, left: 0, batches: 0, batchesCut: 0 },
      levels: new Float64Array(16),
      marks: new Float64Array(this.#marks.length + 1),
    };
  }

  /** Lets time pass, with `busy` of the `working` servers in use. */
  hold(time: number, busy: number, working: number): void {
    const { jobs, tally } = this;
    tally.time += time;
    tally.jobs += time * jobs;
    tally.squares += time * jobs * jobs;
    tally.busy += time * busy;
    tally.working += time * working;
    if (jobs === this.capacity) tally.full += time;
    const bin = binOf(jobs);
    if (bin >= tally.levels.length) {
      const levels = new Float64Array(2 * bin);
      levels.set(tally.levels);
      tally.levels = levels;
    }
    tally.levels[bin] += time;
    const marks = this.#marks;
    while (this.#reached < marks.length && jobs >= marks[this.#reached]) this.#reached++;
    while (this.#reached > 0 && jobs < marks[this.#reached - 1]) this.#reached--;
    tally.marks[this.#reached] += time;
  }

  /** Notes the rates at which jobs would come and go in this time if the queue were long. Their ratio is the load. */
  weigh(time: number, demand: number, supply: number): void {
    this.tally.demand += time * demand;
    this.tally.supply += time * supply;
  }

  /** How many of a batch would get in. */
  fitting(size: number): number {
    const room = this.capacity - this.jobs;
    return size <= room ? size : this.#whole ? 0 : room;
  }

  /** A batch arrives. Returns the number admitted. */
  offer(size: number, admitted = this.fitting(size)): number {
    const { tally } = this;
    this.jobs += admitted;
    tally.batches++;
    tally.offered += size;
    tally.admitted += admitted;
    tally.lost += size - admitted;
    if (admitted < size) tally.batchesCut++;
    return admitted;
  }

  /** Up to `count` jobs leave. Returns how many did. */
  remove(count: number): number {
    const leaving = Math.min(count, this.jobs);
    this.jobs -= leaving;
    this.tally.left += leaving;
    return leaving;
  }

  /** The job in service, and those who wait for one of `servers`: the most that one departing batch can hold. */
  maxDeparting(servers: number): number {
    return Math.max(this.jobs - servers, 0) + 1;
  }

  jobMeasures(tally: StationTally): Occupancy {
    const { time } = tally;
    const meanJobs = tally.jobs / time;
    const tails = new Map<number, number>();
    for (let n = this.#marks.length, above = 0; n > 0; n--) tails.set(this.#marks[n - 1], (above += tally.marks[n]));
    return {
      meanJobs,
      varianceJobs: Math.max(0, tally.squares / time - meanJobs ** 2),
      pEmpty: tally.levels[0] / time,
      pFull: this.capacity < Infinity ? tally.full / time : undefined,
      tail: this.#tailAt?.map((mark) => Math.min(1, (tails.get(mark) ?? 0) / time)),
    };
  }

  measures(tally: StationTally): Occupancy & FlowMeasures & { load: number | null; utilisation: number } {
    return {
      load: meanOrNull(tally.demand, tally.supply),
      utilisation: ratio(tally.busy, tally.working),
      offeredRate: tally.offered / tally.time,
      throughput: tally.admitted / tally.time,
      lossProbability: this.capacity < Infinity ? ratio(tally.lost, tally.offered) : undefined,
      meanTime: meanOrNull(tally.jobs, tally.admitted),
      ...this.jobMeasures(tally),
    };
  }
}

export function serverMeasures({ working, busy, time }: StationTally): { meanWorking: number; meanBusy: number } {
  return { meanWorking: working / time, meanBusy: busy / time };
}
