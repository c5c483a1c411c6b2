/**
 * A node that balances batches of packets over paths that come and go: Tran's thesis, section 7.1. Exact.
 * The level is the number of packets, and the phase the number of established paths.
 */
import type { ServerMeasures } from '../../model/queues/breakdown.ts';
import { inPhase } from '../../model/queues/fields.ts';
import type { MultipathModel } from '../../model/queues/multipath.ts';
import { asksWaiting } from '../../model/queues/waiting.ts';
import type { Chain, Level } from '../chain.ts';
import { tabulate, toRows, type Matrix } from '../linear/matrix.ts';
import { chainModel, type SolvedChain } from './definition.ts';
import { byPhase, refuseLargeChain, withAcceptance } from './shared/chains.ts';
import { flowMeasures, flowsOf, levelGroups } from './shared/flows.ts';
import { jobMeasures, share } from './shared/job-measures.ts';
import { modulatedTimes, type ModulatedQueue } from './waiting/modulated.ts';

/** Eq. 7.1. */
function pathChanges(model: MultipathModel): Matrix {
  const { paths, releaseRate, establishRate, releaseAllRate = 0 } = model;
  // Paths that are never released are all there from the start.
  const establishAllRate = releaseRate + releaseAllRate > 0 ? (model.establishAllRate ?? 0) : 1;
  return tabulate(paths + 1, paths + 1, (i, k) => {
    if (k < i) return (k === i - 1 ? i * releaseRate : 0) + (k === 0 ? releaseAllRate : 0);
    if (k > i) return (k === i + 1 ? (paths - i) * establishRate : 0) + (k === paths ? establishAllRate : 0);
    return 0;
  });
}

/** Eq. 7.3 and 7.6: a geometric size, with all larger sizes counted as `most`. */
function sizeProbability(size: number, ratio: number, most: number): number {
  if (size > most) return 0;
  return ratio ** (size - 1) * (size < most ? 1 - ratio : 1);
}

function offeredChain(model: MultipathModel): Chain {
  const { paths, arrivalRate, theta, serviceRate, phi, maxArrivalBatch, maxDepartureBatch, capacity = null } = model;
  const phases = paths + 1;
  const threshold = paths + maxDepartureBatch - 1;
  const ownLevels = Math.min(threshold, (capacity ?? Infinity) + 1);
  refuseLargeChain(
    maxArrivalBatch + (ownLevels + 1) * maxDepartureBatch,
    phases,
    'Use fewer servers, or a lower capacity.',
  );
  const local = pathChanges(model);
  const up = Array.from({ length: maxArrivalBatch }, (_, s) =>
    byPhase(phases, (i) => inPhase(arrivalRate, i) * sizeProbability(s + 1, inPhase(theta, i), maxArrivalBatch)),
  );
  const levelOf = (jobs: number): Level => {
    const departures = (size: number, i: number): number => {
      const most = Math.min(Math.max(jobs - i, 0) + 1, maxDepartureBatch);
      return Math.min(i, jobs) * inPhase(serviceRate, i) * sizeProbability(size, inPhase(phi, i), most);
    };
    const length = Math.min(jobs, maxDepartureBatch);
    return { local, up, down: Array.from({ length }, (_, s) => byPhase(phases, (i) => departures(s + 1, i))) };
  };
  const boundary = Array.from({ length: ownLevels }, (_, jobs) => levelOf(jobs));
  return { time: 'continuous', boundary, repeating: levelOf(threshold), capacity };
}

function modulatedQueue(model: MultipathModel): ModulatedQueue {
  const { capacity = null, acceptance } = model;
  const sizes = (ratio: number, length: number): number[] =>
    Array.from({ length }, (_, s) => sizeProbability(s + 1, ratio, length));
  const phases = Array.from({ length: model.paths + 1 }, (_, i) => ({
    servers: i,
    arrivals: sizes(inPhase(model.theta, i), model.maxArrivalBatch).map((p) => p * inPhase(model.arrivalRate, i)),
    departures: [
      {
        rate: (busy: number) => busy * inPhase(model.serviceRate, i),
        sizes: sizes(inPhase(model.phi, i), model.maxDepartureBatch),
      },
    ],
  }));
  return { Q: toRows(pathChanges(model)), phases, capacity, acceptance };
}

function measures(model: MultipathModel, solved: SolvedChain): ServerMeasures {
  const { chain, stationary } = solved;
  const { capacity, repeating } = chain;
  let [meanWorking, meanBusy] = [0, 0];
  for (const [level, mass] of levelGroups(stationary, capacity, model.paths, 0))
    mass.forEach((p, working) => {
      meanWorking += p * working;
      meanBusy += p * Math.min(working, level);
    });
  const jobs = jobMeasures(stationary, capacity, model);
  // The same batches are offered at every level.
  const flows = flowsOf({ time: chain.time, boundary: [], repeating, capacity }, stationary, model.acceptance);
  const utilisation = share(meanBusy, meanWorking);
  const flow = flowMeasures(flows, jobs.meanJobs, capacity);
  const times = asksWaiting(model) && modulatedTimes(modulatedQueue(model), model, flow.meanTime, solved);
  return { utilisation, meanWorking, meanBusy, ...flow, ...jobs, ...times };
}

export const multipath = chainModel<MultipathModel, ServerMeasures>({
  chain: (model) => withAcceptance(offeredChain(model), model.acceptance),
  measures,
});
