/**
 * A periodic queue passing through its periods. Rates that vary are met by thinning (Lewis and Shedler, "Simulation of
 * nonhomogeneous Poisson processes by thinning"): events are proposed at a ceiling rate, and some come to nothing.
 */
import { inPhase } from '../../model/queues/fields.ts';
import { periodOf, segmentsOf, type PeriodicModel, type Shape } from '../../model/queues/periodic.ts';
import type { WaitingRequests } from '../../model/queues/waiting.ts';
import { randomIndex, type Random } from '../../support/random.ts';
import { sourceOf, type SourcePhase } from './batch-source.ts';
import { Line } from './customers.ts';
import { binomial, timeToEvent } from './draws.ts';
import { phaseTally, type PhaseTally } from './environment.ts';
import { Station } from './station.ts';

/** A shape within one stretch. */
interface Factor {
  most: number;
  at(time: number): number;
  mean(from: number, to: number): number;
}

/** A part of the period in which no step or segment ends, and nothing is observed. */
export interface Stretch {
  start: number;
  end: number;
  source: SourcePhase[];
  serviceRate: number;
  arrivals: Factor;
  service: Factor;
}

function factorOf({ amplitude = 0, shift = 0, steps = [1] }: Shape = {}, period: number, within: number): Factor {
  const step = steps[Math.min(steps.length - 1, Math.floor((within / period) * steps.length))];
  if (!amplitude) return { most: step, at: () => step, mean: () => step };
  const pace = (2 * Math.PI) / period;
  const at = (time: number): number => 1 + amplitude * Math.sin(pace * (time - shift));
  const mean = (from: number, to: number): number => {
    const half = (pace * (to - from)) / 2;
    return 1 + (at((from + to) / 2) - 1) * (half ? Math.sin(half) / half : 1);
  };
  return { most: 1 + Math.abs(amplitude), at, mean };
}

/** Cuts the period where its rates jump, and at `marks`. Cuts that differ by rounding alone are one. */
export function stretchesOf(model: PeriodicModel, marks: number[]): Stretch[] {
  const period = periodOf(model);
  const segments = segmentsOf(model);
  const sources = new Map([...new Set(segments.map(({ D }) => D))].map((D) => [D, sourceOf(D)]));
  let elapsed = 0;
  const ends = segments.map(({ duration }) => (elapsed += duration)).slice(0, -1);
  const stepStarts = [model.arrivalShape, model.serviceShape].flatMap(({ steps = [1] } = {}) =>
    steps.map((_, n) => (n * period) / steps.length),
  );
  const cuts = [...ends, ...stepStarts, ...marks].sort((a, b) => a - b);
  const starts = cuts.filter((cut, n) => (cuts[n + 1] ?? period) - cut > 1e-12 * period && cut < period);
  return starts.map((start, n) => {
    const end = starts[n + 1] ?? period;
    const middle = (start + end) / 2;
    const { D, serviceRate } = segments[ends.findLastIndex((time) => time <= middle) + 1];
    const [arrivals, service] = [model.arrivalShape, model.serviceShape].map((shape) =>
      factorOf(shape, period, middle),
    );
    return { start, end, source: sources.get(D) as SourcePhase[], serviceRate, arrivals, service };
  });
}

/** The stretch that starts at one of the marks. A mark at the period's end is the next period's start. */
export function stretchAt(stretches: Stretch[], mark: number): number {
  const distances = stretches.map(({ start }) => Math.abs(start - mark));
  const least = Math.min(...distances);
  return stretches[stretches.length - 1].end - mark < least ? stretches.length : distances.indexOf(least);
}

export class PeriodicQueue {
  readonly station: Station;
  /** The users in the zone, who are among the station's jobs. */
  readonly zone: Station;
  /** Customers whose batch found the system full. */
  readonly foundFull = { all: 0, zone: 0 };
  readonly phases: PhaseTally;
  readonly line: Line;
  phase = 0;
  /** Stretches completed since the start. */
  passed = 0;
  #time = 0;
  readonly #model: PeriodicModel;
  readonly #stretches: Stretch[];
  readonly #random: Random;

  constructor(model: PeriodicModel, stretches: Stretch[], random: Random, requests: WaitingRequests = {}) {
    this.line = new Line(requests);
    this.station = new Station(model);
    this.zone = new Station(model);
    this.phases = phaseTally(stretches[0].source.length);
    this.#model = model;
    this.#stretches = stretches;
    this.#random = random;
  }

  restart(): void {
    this.station.jobs = this.zone.jobs = this.phase = this.passed = this.#time = 0;
  }

  /** Moves to the next proposed event, or to the end of the stretch, in which case it returns true. */
  step(): boolean {
    const { station, zone } = this;
    const random = this.#random;
    const { servers, zoneShare } = this.#model;
    const { end, source, serviceRate, arrivals, service } = this.#stretches[this.passed % this.#stretches.length];
    const here = source[this.phase];
    const busy = Math.min(station.jobs, servers);
    const ceiling = here.rate * arrivals.most + busy * serviceRate * service.most;
    const from = this.#time;
    const to = ceiling > 0 ? Math.min(end, from + timeToEvent(random, ceiling)) : end;
    const time = to - from;
    station.hold(time, busy, servers);
    station.weigh(time, here.flow * arrivals.mean(from, to), servers * serviceRate * service.mean(from, to));
    this.line.hold(time, busy);
    here.hold(time, this.phases);
    if (zoneShare !== undefined) zone.hold(time, zone.jobs, servers);
    this.#time = to;
    if (to === end) {
      if (++this.passed % this.#stretches.length === 0) this.#time = 0;
      return true;
    }

    const point = random() * ceiling;
    const arriving = here.rate * arrivals.at(to);
    if (point < arriving) this.#arrive(here);
    else if (point < arriving + busy * serviceRate * service.at(to)) {
      if (zone.jobs && random() * station.jobs < zone.jobs) zone.remove(1);
      this.line.leave(station.remove(1), busy, () => randomIndex(random, busy));
    }
    return false;
  }

  #arrive(source: SourcePhase): void {
    const { station, foundFull } = this;
    const share = inPhase(this.#model.zoneShare ?? 0, this.phase);
    const { size, phase } = source.next(this.#random, this.phases);
    this.phase = phase;
    if (!size) return;
    const full = station.jobs === station.capacity;
    const admitted = station.offer(size);
    this.line.join(admitted);
    if (full) foundFull.all += size;
    if (!share) return;
    const entering = binomial(this.#random, admitted, share);
    const refused = binomial(this.#random, size - admitted, share);
    this.zone.offer(entering + refused, entering);
    if (full) foundFull.zone += refused;
  }
}
