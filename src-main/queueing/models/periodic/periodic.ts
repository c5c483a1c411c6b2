/**
 * The periodic BMAP/M/c queue and its spatial variant: Breuer, "Two examples for computationally tractable periodic
 * queues". Exact under its condition (3), and otherwise integrated with control of the error.
 */
import { inPhase } from '../../../model/queues/fields.ts';
import {
  CURVE_STEPS,
  waitingRequests,
  type DayCurve,
  type PeriodicMeasures,
  type PeriodicModel,
  type ZoneMeasures,
} from '../../../model/queues/periodic.ts';
import type { QueueMethod, SolveReport } from '../../../model/queues/result.ts';
import { asksWaiting, type WaitingMeasures } from '../../../model/queues/waiting.ts';
import { ACCURATE } from '../../accuracy.ts';
import type { Stationary } from '../../chain.ts';
import { MethodError, SolverError } from '../../errors.ts';
import { dot, total } from '../../linear/matrix.ts';
import type { ModelDefinition, QueueControl } from '../definition.ts';
import { arrivalFlows } from '../shared/bmap-queue.ts';
import { flowMeasures, levelGroups } from '../shared/flows.ts';
import { jobMeasures, share } from '../shared/job-measures.ts';
import { waitingFigures } from '../waiting/measures.ts';
import { dayOf, isProportional, meanRates, pieceAt, waveAt } from './day.ts';
import { Effort, MAX_WORK, TooLargeError } from './effort.ts';
import { byIntegration, byShortcut, type Distributions, type Problem } from './routes.ts';
import { arrivalTimes, periodicTimes } from './times.ts';
import { meanOf, zoneUsers } from './zone.ts';

function curveOf({ station, day }: Problem, time: number[], at: Stationary[]): DayCurve {
  const points = time.map((now, n) => {
    const { traffic, arrival } = pieceAt(day, now);
    const flows = arrivalFlows(station, day.traffic[traffic], at[n]);
    const [factor, lost] = [arrival * waveAt(day.arrivalWave, day.period, now), total(flows.lost)];
    const offered = total(flows.admitted) + lost;
    return { offeredRate: factor * offered, loss: share(lost, offered) };
  });
  return {
    time,
    offeredRate: points.map(({ offeredRate }) => offeredRate),
    meanJobs: at.map(meanOf),
    lossProbability: station.capacity === null ? undefined : points.map(({ loss }) => loss),
  };
}

function zoneOf(
  model: PeriodicModel,
  problem: Problem,
  found: Distributions,
  warnings: string[],
): ZoneMeasures | undefined {
  const { zoneShare, timeAt } = model;
  if (zoneShare === undefined) return undefined;
  const shares = Array.from({ length: found.jobs.phases }, (_, phase) => inPhase(zoneShare, phase));
  const { admitted, lost, whenFull } = found.flows;
  const offeredRate = dot(shares, admitted) + dot(shares, lost);
  const losses = {
    offeredRate,
    lossProbability: share(dot(shares, lost), offeredRate),
    fullOnArrival: share(dot(shares, whenFull), offeredRate),
  };
  const effort = new Effort(MAX_WORK / 2, (done) => problem.control.onProgress?.({ stage: 'measures', done }));
  try {
    const times = problem.times.slice(0, timeAt?.length ?? 0);
    const { users, meansAt } = zoneUsers({ ...problem, times, effort }, found, shares);
    return { ...losses, ...jobMeasures(users, problem.station.capacity, model), meanJobsAt: timeAt && meansAt };
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    warnings.push(`The number of users in the zone is left out: ${error.excess}. The zone's losses are not affected.`);
    return losses;
  }
}

function accuracyWarnings({ route, report, jobs }: Distributions, figures: (number | undefined)[]): string[] {
  const { residual, trustedAbove = 0 } = report;
  if (route !== 'integration') return [];
  const warnings: string[] = [];
  if (residual > ACCURATE)
    warnings.push(`The periodic regime is found only to a relative ${residual.toExponential(0)}.`);
  if ([total(jobs.level(0)), ...figures].some((p) => p !== undefined && p < trustedAbove))
    warnings.push(`Probabilities below ${trustedAbove.toExponential(0)} may have fewer than six correct digits.`);
  return warnings;
}

function solve(model: PeriodicModel, method: QueueMethod, control: QueueControl): SolveReport & PeriodicMeasures {
  const {
    servers,
    capacity = null,
    acceptance,
    timeAt = [],
    transientAt = [],
    tailAt = [],
    curveSteps = CURVE_STEPS,
  } = model;
  const day = dayOf(model);
  const mean = meanRates(day);
  const curveTimes = Array.from({ length: curveSteps && curveSteps + 1 }, (_, n) => (n * day.period) / curveSteps);
  const requests = waitingRequests(model);
  const arrivals = asksWaiting(requests) ? arrivalTimes(day) : [];
  const problem: Problem = {
    ...{ station: { servers, capacity, acceptance }, day, mean, transientAt, tailAt, control },
    times: [...timeAt, ...curveTimes, ...arrivals.map(({ time }) => time)].map((time) => time % day.period),
    effort: new Effort(MAX_WORK, (done) => control.onProgress?.({ stage: 'iterations', done })),
  };
  const found = (isProportional(day, mean) ? byShortcut : byIntegration)(problem, method);
  const { report, route, transientRoute, truncation, flows, at, after } = found;
  const measured = (distribution: Stationary, done = 0): ReturnType<typeof jobMeasures> => {
    control.onProgress?.({ stage: 'measures', done });
    return jobMeasures(distribution, capacity, model);
  };
  const jobs = measured(found.jobs);
  const jobsAt = model.timeAt?.map((_, n) => (at[n] === found.jobs ? jobs : measured(at[n], n)));
  const transientJobs = model.transientAt && after.map(measured);
  const passing = flowMeasures({ admitted: total(flows.admitted), lost: total(flows.lost) }, jobs.meanJobs, capacity);
  let meanBusy = 0;
  for (const [level, mass] of levelGroups(found.jobs, capacity, servers, 0)) meanBusy += level * total(mass);
  const warnings = [...report.warnings, ...accuracyWarnings(found, [jobs.pFull, ...(jobs.tail ?? [])])];
  function waiting(): WaitingMeasures {
    const times = passing.meanTime
      ? periodicTimes(problem, arrivals, at.slice(-arrivals.length), passing.meanTime)
      : null;
    if (times !== undefined) return waitingFigures(times, requests, (sentence) => warnings.push(sentence));
    warnings.push('The waiting and sojourn times are left out, because the queue ranges over too many lengths.');
    return {};
  }
  return {
    ...{ ...report, route, transientRoute, truncation },
    load: passing.offeredRate / (servers * mean.serviceRate),
    utilisation: share(meanBusy, servers),
    ...passing,
    fullOnArrival: capacity === null ? undefined : share(total(flows.whenFull), passing.offeredRate),
    ...jobs,
    meanJobsAt: jobsAt?.map(({ meanJobs }) => meanJobs),
    transientMeanJobs: transientJobs?.map(({ meanJobs }) => meanJobs),
    ...{ jobsAt, transientJobs },
    curve: curveSteps ? curveOf(problem, curveTimes, at.slice(timeAt.length)) : undefined,
    zone: zoneOf(model, problem, found, warnings),
    ...(arrivals.length > 0 && waiting()),
    warnings,
  };
}

export const periodic: ModelDefinition<PeriodicModel, PeriodicMeasures> = {
  solve(model, method, control) {
    try {
      return solve(model, method, control);
    } catch (error) {
      throw error instanceof SolverError ? new MethodError(method, error.kind, error.message) : error;
    }
  },
};
