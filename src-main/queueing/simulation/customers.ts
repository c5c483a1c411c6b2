/** For simulators that follow single customers. */
import { MinHeap } from '../../support/min-heap.ts';
import { asksWaiting, type WaitingMeasures, type WaitingRequests } from '../../model/queues/waiting.ts';
import { meanOrNull } from './tally.ts';

/** For percentiles, times are counted in bins that each span about 1 %, from 2⁻⁶⁴ to 2⁶⁴. */
const [BINS_PER_OCTAVE, OCTAVES] = [64, 128];

/** `within` counts customers by the first of the marks that their time does not pass. `bins` leaves out times of 0. */
export type StopwatchTally = Record<'customers' | 'delayed' | 'total', number> &
  Record<'within' | 'bins', Float64Array>;

export interface TimeEstimates {
  mean: number | null;
  /** The share whose time is above 0. */
  delayed: number | null;
  cdf?: (number | null)[];
  tail?: (number | null)[];
  percentiles?: Record<string, number | null>;
}

export const waitingEstimates = (wait: TimeEstimates, time: TimeEstimates): WaitingMeasures => ({
  waitProbability: wait.delayed,
  ...{ waitCdf: wait.cdf, waitTail: wait.tail, waitPercentiles: wait.percentiles },
  ...{ timeCdf: time.cdf, timeTail: time.tail, timePercentiles: time.percentiles },
});

/** Times customers' waits or stays. */
export class Stopwatch {
  readonly tally: StopwatchTally;
  readonly #timeAt?: number[];
  readonly #percents: number[];
  readonly #marks: number[];
  readonly #inSlots: boolean;

  constructor({ timeAt, timePercentilesAt = [] }: WaitingRequests, inSlots = false) {
    [this.#timeAt, this.#percents, this.#inSlots] = [timeAt, timePercentilesAt, inSlots];
    this.#marks = (timeAt ?? []).toSorted((a, b) => a - b);
    const bins = new Float64Array(timePercentilesAt.length ? BINS_PER_OCTAVE * OCTAVES : 0);
    this.tally = { customers: 0, delayed: 0, total: 0, within: new Float64Array(this.#marks.length + 1), bins };
  }

  note(time: number): void {
    const { tally } = this;
    tally.customers++;
    tally.total += time;
    tally.within[this.#markOf(time)]++;
    if (time === 0) return;
    tally.delayed++;
    if (!tally.bins.length) return;
    const bin = Math.floor((Math.log2(time) + OCTAVES / 2) * BINS_PER_OCTAVE);
    tally.bins[Math.max(0, Math.min(bin, tally.bins.length - 1))]++;
  }

  measures(tally: StopwatchTally): TimeEstimates {
    const { customers, delayed, total, within } = tally;
    let count = 0;
    const upTo = within.map((here) => (count += here));
    const percentiles = this.#percents.map((percent) => [percent, customers ? this.#percentile(tally, percent) : null]);
    return {
      mean: meanOrNull(total, customers),
      delayed: meanOrNull(delayed, customers),
      cdf: this.#timeAt?.map((time) => meanOrNull(upTo[this.#markOf(time)], customers)),
      tail: this.#timeAt?.map((time) => meanOrNull(customers - upTo[this.#markOf(time)], customers)),
      percentiles: percentiles.length ? Object.fromEntries(percentiles) : undefined,
    };
  }

  #percentile({ customers, delayed, bins }: StopwatchTally, percent: number): number {
    let [rank, bin] = [(customers * percent) / 100 - (customers - delayed), 0];
    if (rank <= 0) return 0;
    while (rank > bins[bin]) rank -= bins[bin++];
    const time = 2 ** ((bin + rank / bins[bin]) / BINS_PER_OCTAVE - OCTAVES / 2);
    return this.#inSlots ? Math.round(time) : time;
  }

  #markOf(time: number): number {
    let low = 0;
    for (let high = this.#marks.length; low < high;) {
      const middle = (low + high) >> 1;
      if (time <= this.#marks[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** The customers of a first-come queue, by position from 0. It follows them only if their times are asked for. */
export class Line {
  readonly tally: Record<'waits' | 'stays', StopwatchTally>;
  readonly #asked: boolean;
  readonly #waits: Stopwatch;
  readonly #stays: Stopwatch;
  /** From `#head` on. */
  #customers: { arrived: number; started: boolean }[] = [];
  #head = 0;
  #now = 0;

  constructor(requests: WaitingRequests, inSlots = false) {
    this.#asked = asksWaiting(requests);
    [this.#waits, this.#stays] = [new Stopwatch(requests, inSlots), new Stopwatch(requests, inSlots)];
    this.tally = { waits: this.#waits.tally, stays: this.#stays.tally };
  }

  /** Lets time pass, with the first `busy` customers in service. */
  hold(time: number, busy: number): void {
    if (!this.#asked) return;
    // Those who have been in service are all ahead of those who have not.
    for (let at = this.#head + busy - 1; at >= this.#head && !this.#customers[at].started; at--) this.#start(at);
    this.#now += time;
  }

  join(count: number): void {
    for (let n = 0; n < count && this.#asked; n++) this.#customers.push({ arrived: this.#now, started: false });
  }

  /** One of the `busy` customers leaves, and takes along the first that wait, to make `count`. `pick` gives its position. */
  leave(count: number, busy: number, pick: () => number): void {
    for (let n = 0; n < count && this.#asked; n++) this.#remove(n ? busy - 1 : pick());
  }

  measures({ waits, stays }: Line['tally']): WaitingMeasures {
    return this.#asked ? waitingEstimates(this.#waits.measures(waits), this.#stays.measures(stays)) : {};
  }

  #start(at: number): void {
    this.#customers[at].started = true;
    this.#waits.note(this.#now - this.#customers[at].arrived);
  }

  #remove(position: number): void {
    const customers = this.#customers;
    const at = this.#head + position;
    if (!customers[at].started) this.#start(at);
    this.#stays.note(this.#now - customers[at].arrived);
    for (let n = at; n > this.#head; n--) customers[n] = customers[n - 1];
    if (++this.#head > 1000 + customers.length / 2) [this.#customers, this.#head] = [customers.slice(this.#head), 0];
  }
}

/** Processor sharing. All present gain service alike, so one counter of it tells who finishes next. */
export class SharedProcessor {
  readonly #byFinish = new MinHeap();
  readonly #arrivals: number[] = [];
  readonly #freePlaces: number[] = [];
  #gained = 0;

  add(now: number, work: number): void {
    const place = this.#freePlaces.pop() ?? this.#arrivals.length;
    this.#arrivals[place] = now;
    this.#byFinish.push(place, this.#gained + work);
  }

  timeToFinish(speed: number): number {
    const { size, minKey } = this.#byFinish;
    return size && speed ? (Math.max(0, minKey - this.#gained) * size) / speed : Infinity;
  }

  serve(time: number, speed: number): void {
    const { size } = this.#byFinish;
    this.#gained = size ? this.#gained + (time * speed) / size : 0;
  }

  /** The next customer leaves. Returns the time of its arrival. */
  finish(): number {
    const place = this.#byFinish.pop();
    this.#freePlaces.push(place);
    return this.#arrivals[place];
  }
}
