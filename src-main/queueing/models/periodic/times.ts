/**
 * The waiting and sojourn times of all customers of a period. On a clock that runs with the service rate, one who
 * arrives at a given time of day has the times of M/M/c (mmc/times.ts). Those are exact, and their mean over the day is
 * taken by Gauss's rule.
 */
import type { Stationary } from '../../chain.ts';
import { addInto, dot, rowSums, total } from '../../linear/matrix.ts';
import { PureBirth } from '../mmc/pure-birth.ts';
import { admittedOf } from '../shared/flows.ts';
import { likelyLevels, lowestLevel } from '../shared/job-measures.ts';
import type { CustomerTimes } from '../waiting/measures.ts';
import { pieceAt, waveAt, waveIntegral, type Day } from './day.ts';
import type { Problem } from './routes.ts';
import { meanOf } from './zone.ts';

const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
const PANELS = 128;
/** The panels at each end of a piece, where the queue settles after a jump, are cut into thirds this often at most. */
const MAX_CUTS = 6;
const LEFT_OUT = 1e-14;
/** Over all times of arrival. */
const MAX_POSITIONS = 1e7;

export interface Arrival {
  time: number;
  /** The part of the day that it stands for. */
  span: number;
}

export function arrivalTimes({ pieces, period }: Day): Arrival[] {
  const cuts = pieces.length > 1 ? Math.min(MAX_CUTS, Math.floor(PANELS / pieces.length)) : 0;
  return pieces.flatMap(({ start, end }) => {
    const panels = Math.max(cuts ? 2 : 1, Math.ceil((PANELS * (end - start)) / period));
    const near = Array.from({ length: cuts }, (_, n) => 3 ** -(n + 1) / panels);
    const even = Array.from({ length: panels + 1 }, (_, n) => n / panels);
    const ends = [...even, ...near, ...near.map((x) => 1 - x)]
      .sort((a, b) => a - b)
      .map((x) => start + x * (end - start));
    return ends
      .slice(1)
      .flatMap((to, n) =>
        GAUSS.map(([at, weight]) => ({ time: ends[n] + at * (to - ends[n]), span: weight * (to - ends[n]) })),
      );
  });
}

/** The work that one server can do from the start of the first day until a time. */
function serviceClock({ pieces, serviceWave, period }: Day): (time: number) => number {
  const within = (n: number, until: number): number =>
    pieces[n].service * waveIntegral(serviceWave, period, pieces[n].start, until);
  const before = [0];
  pieces.forEach(({ end }, n) => before.push(before[n] + within(n, end)));
  return (time) => {
    const rest = time % period;
    const n = lowestLevel((n) => n >= pieces.length - 1 || pieces[n].end > rest, 0, 1);
    return Math.round((time - rest) / period) * before[pieces.length] + before[n] + within(n, rest);
  };
}

/** The flow of admitted customers that is still there after j departures from the busy servers, for j from `first` on. */
interface Remaining {
  atOnce: number;
  first: number;
  waiting: Float64Array;
  /** In a service that they had to wait for. */
  served: Float64Array;
}

function remainingOf({ station, day }: Problem, time: number, jobs: Stationary, [low, high]: number[]): Remaining {
  const { servers, capacity, acceptance } = station;
  const bySize = day.traffic[pieceAt(day, time).traffic].map((rates) => rowSums(rates));
  const first = Math.max(0, low - servers);
  const flows = new Float64Array(Math.max(0, high + bySize.length - servers - first) + 1);
  let atOnce = 0;
  for (let level = low; level <= high; level++) {
    const mass = jobs.level(level);
    for (let size = 1; size < bySize.length; size++) {
      const [flow, end] = [
        dot(mass, bySize[size]),
        level + admittedOf(size, (capacity ?? Infinity) - level, acceptance),
      ];
      for (let ahead = level; ahead < end; ahead++)
        if (ahead < servers) atOnce += flow;
        else flows[ahead - servers - first] += flow;
    }
  }
  const [waiting, served] = [flows.slice(), new Float64Array(flows.length)];
  for (let j = flows.length - 2; j >= 0; j--) waiting[j] += waiting[j + 1];
  for (let j = 1; j < flows.length; j++) served[j] = served[j - 1] * (1 - 1 / servers) + flows[j - 1];
  return { atOnce, first, waiting, served };
}

/** The flows that wait, and that are in service, once one server could have done `work`. */
function after({ atOnce, first, waiting, served }: Remaining, servers: number, work: number): Float64Array {
  if (work <= 0) return Float64Array.of(waiting[0], atOnce);
  const flows = Float64Array.of(0, atOnce * Math.exp(-work));
  const departures = new PureBirth(servers, 0, work);
  const reach = 8 * Math.sqrt(departures.mean) + 20;
  const [from, last] = [Math.max(0, Math.floor(departures.mean - reach)), waiting.length - 1];
  if (departures.mean + reach < first) return flows.with(0, waiting[0]);
  if (!(departures.mean - reach < first + last + 50 * servers)) return flows;
  let weight = Math.exp(departures.logProbability(from));
  for (let j = from; j <= departures.mean + reach; weight *= departures.ratio(j++)) {
    const at = Math.max(0, j - first);
    if (at <= last) flows[0] += weight * waiting[at];
    flows[1] += weight * (at <= last ? served[at] : served[last] * (1 - 1 / servers) ** (at - last));
  }
  return flows;
}

/** `at` holds the distribution at each of `arrivals`. Undefined if the queue ranges over too many levels. */
export function periodicTimes(
  problem: Problem,
  arrivals: Arrival[],
  at: Stationary[],
  meanTime: number,
): CustomerTimes | undefined {
  const { day, station, control } = problem;
  const levels = new Map(
    [...new Set(at)].map((jobs) => [jobs, likelyLevels(jobs, { meanJobs: meanOf(jobs), varianceJobs: 0 }, LEFT_OUT)]),
  );
  const ranges = at.map((jobs) => levels.get(jobs) ?? [0, 0]);
  if (total(ranges.map(([low, high]) => high - low)) > MAX_POSITIONS) return undefined;
  const clock = serviceClock(day);
  const customers = arrivals.map(({ time, span }, n) => {
    control.onProgress?.({ stage: 'measures', done: n, total: arrivals.length });
    const weight = span * pieceAt(day, time).arrival * waveAt(day.arrivalWave, day.period, time);
    return { time, weight, remaining: remainingOf(problem, time, at[n], ranges[n]) };
  });
  function flowsAfter(delay: number): Float64Array {
    const flows = new Float64Array(2);
    for (const { time, weight, remaining } of customers)
      addInto(flows, after(remaining, station.servers, clock(time + delay) - clock(time)), weight);
    return flows;
  }
  const admitted = total(flowsAfter(0));
  return {
    wait: { scale: meanTime, tail: (time) => Math.min(1, flowsAfter(time)[0] / admitted) },
    time: { scale: meanTime, tail: (time) => Math.min(1, total(flowsAfter(time)) / admitted) },
  };
}
