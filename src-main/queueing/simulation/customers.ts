/** For simulators that follow single customers. */
import { MinHeap } from '../../model/min-heap.ts';
import { meanOrNull } from './tally.ts';

/** `within` counts customers by the first of the marks that their time does not pass. */
export type StopwatchTally = { customers: number; total: number; within: Float64Array };

/** Times customers' stays. */
export class Stopwatch {
  readonly tally: StopwatchTally;
  readonly #timeAt?: number[];
  readonly #marks: number[];

  constructor(timeAt?: number[]) {
    this.#timeAt = timeAt;
    this.#marks = (timeAt ?? []).toSorted((a, b) => a - b);
    this.tally = { customers: 0, total: 0, within: new Float64Array(this.#marks.length + 1) };
  }

  note(time: number): void {
    this.tally.customers++;
    this.tally.total += time;
    this.tally.within[this.#markOf(time)]++;
  }

  measures({ customers, total, within }: StopwatchTally): { meanTime: number | null; timeCdf?: (number | null)[] } {
    let count = 0;
    const upTo = within.map((here) => (count += here));
    return {
      meanTime: meanOrNull(total, customers),
      timeCdf: this.#timeAt?.map((time) => meanOrNull(upTo[this.#markOf(time)], customers)),
    };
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
    const { size, leastKey } = this.#byFinish;
    return size && speed ? (Math.max(0, leastKey - this.#gained) * size) / speed : Infinity;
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
