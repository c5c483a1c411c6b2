/**
 * The two ways to a periodic queue's distributions, after Breuer, "Two examples for computationally tractable periodic
 * queues": the exact shortcuts of Theorems 3 and 6 under condition (3), and integration otherwise.
 *
 * A queue that is unbounded, or never nears its capacity, is cut off. The error of that is the highest probability
 * found at any time in the top quarter of the levels kept; for a tail that falls geometrically, less lies beyond them.
 */
import type { PeriodicMeasures } from '../../../model/queues/periodic.ts';
import type { QueueMethod, SolveReport } from '../../../model/queues/result.ts';
import { formatNumber } from '../../../support/numbers.ts';
import type { Chain, Stationary } from '../../chain.ts';
import { SolverError, UnstableError } from '../../errors.ts';
import { driftOf } from '../../levels/load.ts';
import { dot, total } from '../../linear/matrix.ts';
import { solveChain } from '../../solve.ts';
import { arrivalRates } from '../../traffic/bmap.ts';
import type { QueueControl } from '../definition.ts';
import { arrivalFlows, bmapChain, noFlows, type ArrivalFlows, type Station } from '../shared/bmap-queue.ts';
import { probabilityOf } from '../shared/job-measures.ts';
import { meanStationary } from './balance.ts';
import { fluidBacklog, steadyDay, steadyTime, type Day, type Rates } from './day.ts';
import type { Effort } from './effort.ts';
import { Integrator } from './integrator.ts';
import { edgeOf, listed, queueProcess, type Process } from './process.ts';
import { periodicRegime } from './regime.ts';
import { certainly, transient } from './transient.ts';

/** Integration keeps the digits of probabilities down to the first, and as far as the second if a figure needs it. */
const USUAL_FLOOR = 1e-14;
const LOWEST_FLOOR = 1e-100;
/** The truncation error allowed: at most, and as a share of the smallest figure. */
const MAX_EDGE = 1e-10;
const EDGE_SHARE = 1e-7;
/** A load this near 1 cannot be told from it. */
const SATURATED = 1 - 1e-12;
/** A backlog of n jobs takes n events or more, over some √n levels. This is the least work, over n^1.5. */
const BACKLOG_WORK = 300;

export interface Problem {
  station: Station;
  day: Day;
  mean: Rates;
  /** Times of day in the regime, and times after the start. */
  times: number[];
  transientAt: number[];
  tailAt: number[];
  control: QueueControl;
  effort: Effort;
}

export interface Distributions extends Pick<PeriodicMeasures, 'route' | 'transientRoute' | 'truncation'> {
  report: Omit<SolveReport, 'load'>;
  /** Over the period. */
  jobs: Stationary;
  flows: ArrivalFlows;
  /** For each of `times`, and of `transientAt`. */
  at: Stationary[];
  after: Stationary[];
}

const phasesOf = ({ mean }: Problem): number => mean.D[0].rows;

function meanChain(problem: Problem): Chain {
  return bmapChain(problem.station, problem.mean.D, Array<number>(phasesOf(problem)).fill(problem.mean.serviceRate));
}

/** The levels to try first, and after `last`. The top quarter is always wider than a batch. */
function deeper({ station, mean }: Problem, last = 0): number {
  const next = Math.max(2 * last, 32, 8 * mean.D.length);
  return next * 1.25 >= (station.capacity ?? Infinity) ? (station.capacity as number) : next;
}

export function byShortcut(problem: Problem, method: QueueMethod): Distributions {
  const { station, day, mean, times, transientAt, control, effort } = problem;
  const { stationary: jobs, trustedAbove, ...report } = solveChain(meanChain(problem), method, control);
  control.onProgress?.({ stage: 'measures', done: 0 });
  const regime: Distributions = {
    ...{ route: 'theorem-6', report: { ...report, trustedAbove: trustedAbove || undefined } },
    ...{ jobs, flows: arrivalFlows(station, mean.D, jobs), at: times.map(() => jobs), after: [] },
  };
  if (!transientAt.length) return regime;
  const steadyTimes = transientAt.map((time) => steadyTime(day, mean, time));
  const steady = steadyDay(mean, Math.max(...steadyTimes) || day.period);
  for (let level = deeper(problem); ; level = deeper(problem, level)) {
    const process = queueProcess(station, steady.traffic, level);
    const { stops, edge } = new Integrator(process, steady, USUAL_FLOOR, effort).pass(
      certainly(0, process.size),
      steadyTimes,
    );
    const truncation = level === station.capacity ? undefined : { level, error: edge };
    if (truncation && edge > MAX_EDGE) continue;
    return { ...regime, transientRoute: 'theorem-3', truncation, after: stops.map((p) => listed(p, jobs.phases)) };
  }
}

/** Theorem 4: the arrivals of a period, with the phases in their own periodic regime, over the work that can be done. */
function loadOf({ station, day, mean, effort }: Problem): number {
  const phasesAlone = queueProcess(station, day.traffic, 0);
  const integrator = new Integrator(phasesAlone, day, USUAL_FLOOR, effort);
  const { arrivals } = periodicRegime(integrator, meanStationary(phasesAlone, day, effort), []);
  const offered = total(day.traffic.map((D, n) => dot(arrivals[n], arrivalRates(D))));
  return offered / (day.period * station.servers * mean.serviceRate);
}

/** The least of the figures that must keep their digits, were `jobs` the distribution over the period. */
function smallestFigure({ station: { capacity }, tailAt }: Problem, jobs: Stationary, flows?: ArrivalFlows): number {
  const levels = capacity === null ? tailAt : [...tailAt.filter((level) => level < capacity), capacity];
  const offered = flows ? total(flows.admitted) + total(flows.lost) : 0;
  const whenFull = flows && capacity !== null && offered > 0 ? total(flows.whenFull) / offered : 1;
  return Math.max(Math.min(probabilityOf(jobs, Math.max(0, ...levels), Infinity), whenFull), LOWEST_FLOOR);
}

const edgeAllowed = (smallest: number): number => Math.min(MAX_EDGE, EDGE_SHARE * smallest);

/** The levels that the backlog and the queue with the mean rates need. The periodic one seldom needs fewer. */
function firstProcess(problem: Problem, meanLoad: number, backlog: number): Process {
  const { station, day, effort } = problem;
  if (station.capacity !== null && meanLoad >= 1) return queueProcess(station, day.traffic, station.capacity);
  if (backlog < (station.capacity ?? Infinity))
    effort.expect(BACKLOG_WORK * backlog ** 1.5, `following a backlog of ${formatNumber(backlog)} jobs or more`);
  for (
    let level = deeper(problem, Math.ceil(1.25 * backlog + 10 * Math.sqrt(backlog)));
    ;
    level = deeper(problem, level)
  ) {
    const process = queueProcess(station, day.traffic, level);
    if (level === station.capacity || meanLoad >= 1) return process;
    const guess = meanStationary(process, day, effort);
    if (edgeOf(process, guess) <= edgeAllowed(smallestFigure(problem, listed(guess, phasesOf(problem)))))
      return process;
  }
}

export function byIntegration(problem: Problem, method: QueueMethod): Distributions {
  const { station, day, times, transientAt, control, effort } = problem;
  if (method !== 'auto')
    throw new SolverError(
      'not-applicable',
      'it solves a queue with constant rates, and a periodic queue reduces to one only if arrivals and service vary in proportion',
    );
  const meanLoad = driftOf(meanChain(problem).repeating).load;
  if (station.capacity === null) {
    const load = day.traffic.length > 1 ? loadOf(problem) : meanLoad;
    if (!(load < SATURATED)) throw new UnstableError(load);
  }
  const phases = phasesOf(problem);
  const backlog = Math.min(Math.ceil(fluidBacklog(day, station.servers)), station.capacity ?? Infinity);
  let process = firstProcess(problem, meanLoad, backlog);
  let [guess, floor] = [meanStationary(process, day, effort), USUAL_FLOOR];
  for (;;) {
    const level = process.size / phases - 1;
    const whole = level === station.capacity;
    const limits = { ...control, hopelessEdge: whole ? Infinity : MAX_EDGE };
    const regime = periodicRegime(new Integrator(process, day, floor, effort, backlog), guess, times, limits);
    const jobs = listed(regime.time, phases, day.period);
    const flows = noFlows(phases);
    day.traffic.forEach((D, n) => arrivalFlows(station, D, listed(regime.arrivals[n], phases, day.period), flows));
    const smallest = smallestFigure(problem, jobs, flows);
    const enough = whole || regime.edge <= edgeAllowed(smallest);
    if (enough && smallest >= floor) {
      const start = transientAt.length
        ? transient(new Integrator(process, day, USUAL_FLOOR, effort, backlog), regime.end, transientAt)
        : undefined;
      const error = Math.max(regime.edge, start?.edge ?? 0);
      if (whole || error <= MAX_EDGE)
        return {
          route: 'integration',
          transientRoute: start && (start.skipped ? 'theorem-2' : 'integration'),
          truncation: whole ? undefined : { level, error },
          report: {
            method: 'integration',
            iterations: effort.periods,
            residual: regime.residual,
            trustedAbove: floor,
            warnings: [],
          },
          ...{ jobs, flows, at: regime.stops.map((p) => listed(p, phases)) },
          after: start?.stops.map((p) => listed(p, phases)) ?? [],
        };
    }
    if (!enough || smallest >= floor) process = queueProcess(station, day.traffic, deeper(problem, level));
    // A figure of 0 may only mean that its level is cut off.
    if (smallest < floor && (enough || smallest > LOWEST_FLOOR))
      floor = Math.max(LOWEST_FLOOR, 10 ** Math.floor(Math.log10(smallest) - 2));
    guess = new Float64Array(process.size);
    guess.set(regime.end);
  }
}
