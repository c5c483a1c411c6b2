/**
 * The queue that fits are judged by: one exponential server with a finite capacity, fed by a trace or by a fitted
 * process. Time is counted in mean gaps, so the service rate is 1 / load.
 */
import type { QueueFigures, ReplayQueue } from '../../model/queues/fit.ts';
import { seededRandom } from '../../support/random.ts';
import { invertInPlace, stationaryVector } from '../linear/gth.ts';
import { dot, type Matrix } from '../linear/matrix.ts';

/** More departures within a gap are left out once they are this unlikely. */
const NEGLIGIBLE_DEPARTURES = 1e-9;
/** Queue lengths that are less likely than this are dropped. */
const NEGLIGIBLE_LENGTH = 1e-30;
/** The loop is entered this many arrivals early, for each place in the queue. */
const WARM_UP = 25;

/**
 * The expected figures of a queue into which the trace is played in a loop. The distribution of its length is carried
 * from one arrival to the next, so service times are not sampled, and a loss far below one arrival is still found.
 */
export function replayExactly(gaps: Float64Array, { load, capacity }: ReplayQueue): QueueFigures {
  const lengths = new Float64Array(capacity + 4);
  const served = new Float64Array(capacity + 4);
  const departures = new Float64Array(capacity + 4);
  let [longest, lost, work] = [0, 0, 0];
  lengths[0] = 1;
  for (let n = -WARM_UP * capacity; n < gaps.length; n++) {
    if (n === 0) lost = work = 0;
    const terms = poissonTerms(gaps[n < 0 ? gaps.length - 1 + ((n + 1) % gaps.length) : n] / load, longest, departures);
    served.fill(0, 0, longest + 1);
    for (let k = 0; k < terms; k += 4) {
      const a = departures[k];
      const b = departures[k + 1];
      const c = departures[k + 2];
      const d = departures[k + 3];
      for (let j = 1, from = k + 1; from <= longest; j++, from++)
        served[j] += a * lengths[from] + b * lengths[from + 1] + c * lengths[from + 2] + d * lengths[from + 3];
    }
    const full = longest === capacity ? served[capacity] : 0;
    let busy = full;
    longest = Math.min(longest + 1, capacity);
    for (let j = 1; j < longest; j++) {
      busy += served[j];
      work += (j + 1) * served[j];
      lengths[j + 1] = served[j];
    }
    lengths[0] = 0;
    lengths[1] = Math.max(0, 1 - busy);
    work += lengths[1];
    lengths[capacity] += full;
    lost += full;
    while (lengths[longest] < NEGLIGIBLE_LENGTH) lengths[longest--] = 0;
  }
  // By Little's law: a job that finds j others stays for j + 1 services.
  return { meanJobs: (work * load) / gaps.length, lossProbability: lost / gaps.length };
}

/** Writes the Poisson probabilities of 0, 1, … for at most `limit` terms, then three zeros. Returns their number. */
function poissonTerms(mean: number, limit: number, terms: Float64Array): number {
  let count = 0;
  let term = Math.exp(-mean);
  for (let log = -mean; count < limit && (count < mean || term > NEGLIGIBLE_DEPARTURES);) {
    terms[count++] = term;
    // The first terms of a large mean underflow.
    term = mean < 700 ? (term * mean) / count : Math.exp((log += Math.log(mean / count)));
  }
  terms.fill(0, count, count + 3);
  return count;
}

/** The same with sampled service times, for a trace too long for that. The capacities share their samples. */
export function replayBySampling(
  gaps: Float64Array,
  load: number,
  capacities: number[],
  passes: number,
): QueueFigures[] {
  const random = seededRandom(1);
  const [jobs, lost, work] = [0, 1, 2].map(() => new Float64Array(capacities.length));
  const maxJobs = Math.max(...capacities);
  for (let pass = 0, untilDeparture = 0; pass < passes; pass++) {
    for (const gap of gaps) {
      let departures = 0;
      for (untilDeparture -= gap; untilDeparture < 0; departures++) {
        if (departures > maxJobs) untilDeparture = 0;
        untilDeparture -= load * Math.log(1 - random());
      }
      for (let n = 0; n < capacities.length; n++) {
        jobs[n] = Math.max(0, jobs[n] - departures);
        if (jobs[n] === capacities[n]) lost[n]++;
        else work[n] += ++jobs[n];
      }
    }
  }
  const arrivals = passes * gaps.length;
  return capacities.map((_, n) => ({ meanJobs: (work[n] * load) / arrivals, lossProbability: lost[n] / arrivals }));
}

/** The queue fed by geometric batches, from the flows across the cut above each length. */
export function geQueue(batch: number, { load, capacity }: ReplayQueue): QueueFigures {
  let [mass, jobs, crossing] = [1, 0, 1];
  for (let j = 1; j <= capacity; j++) {
    const chance = load * (1 - batch) * crossing;
    [mass, jobs, crossing] = [mass + chance, jobs + j * chance, batch * crossing + chance];
  }
  return { meanJobs: jobs / mass, lossProbability: crossing / mass };
}

/** An MMPP of one arrival per unit of time. The diagonal of `changes` is ignored. */
export interface UnitMmpp {
  changes: Matrix;
  rates: Float64Array;
}

/**
 * The queue fed by an MMPP, for rising capacities. A fit solves it thousands of times, so this does without the general
 * solvers: levels are eliminated from the bottom without subtraction, and one pass serves all capacities.
 */
export function mmppQueues({ changes, rates }: UnitMmpp, load: number, capacities: number[]): QueueFigures[] {
  const [size, service] = [rates.length, 1 / load];
  const within = changes.data.slice();
  const exits = new Float64Array(size);
  // The time and the job-time spent at this level and below, per unit of time in each of its phases, times `unit`.
  let [mass, nextMass] = [new Float64Array(size).fill(1), new Float64Array(size)];
  let [jobs, nextJobs] = [new Float64Array(size), new Float64Array(size)];
  let unit = 1;
  const figures: QueueFigures[] = [];
  for (let level = 1; figures.length < capacities.length; level++) {
    exits.set(rates);
    invertInPlace(within, 0, size, exits);
    const shrink = 1 / mass[0];
    unit *= shrink;
    for (let i = 0; i < size; i++) {
      let below = 0;
      let jobsBelow = 0;
      for (let k = 0, at = i * size; k < size; k++, at++) {
        const time = service * within[at];
        below += time * mass[k];
        jobsBelow += time * jobs[k];
        within[at] = changes.data[at] + time * rates[k];
      }
      nextMass[i] = unit + below * shrink;
      nextJobs[i] = unit * level + jobsBelow * shrink;
    }
    [mass, nextMass, jobs, nextJobs] = [nextMass, mass, nextJobs, jobs];
    while (level === capacities[figures.length]) {
      const full = stationaryVector({ ...changes, data: within }) ?? rates.map(() => NaN);
      const time = dot(full, mass);
      figures.push({ meanJobs: dot(full, jobs) / time, lossProbability: (unit * dot(full, rates)) / time });
    }
  }
  return figures;
}
