/**
 * The BMAP/M/N/0 loss system in a random environment: Kim, "BMAP/M/N/0 queueing system in random environments". Exact.
 * The method `direct` is its Proposition 1. The loss is summed directly, where Theorem 1 takes it from 1.
 */
import {
  listsJoint,
  type BmapLossMeasures,
  type BmapLossModel,
  type EnvironmentState,
} from '../../../model/queues/bmap-loss.ts';
import type { Stationary } from '../../chain.ts';
import { fromRows, total } from '../../linear/matrix.ts';
import { bmapTraffic } from '../../traffic/bmap.ts';
import { chainModel, finiteOrNull, type SolvedChain } from '../definition.ts';
import { arrivalFlows, type Station } from '../shared/bmap-queue.ts';
import { flowMeasures } from '../shared/flows.ts';
import { jobMeasures, share } from '../shared/job-measures.ts';
import { approximations } from './approximations.ts';
import { jointArrivals, lossChain, type Environment } from './system.ts';

const stationOf = ({ servers, acceptance }: BmapLossModel): Station => ({ servers, capacity: servers, acceptance });

function environmentOf({ Q = [[0]], states }: BmapLossModel): Environment {
  const modes = states.map(({ D, serviceRate }) => ({ D: D.map((rows) => fromRows(rows)), serviceRate }));
  return { Q: fromRows(Q), modes };
}

/** A vector over all phases, cut into one for each state of the environment. */
function byState({ states }: BmapLossModel, vector: Float64Array): number[][] {
  const phases = vector.length / states.length;
  return states.map((_, r) => Array.from(vector.subarray(r * phases, (r + 1) * phases)));
}

function jointProbabilities(model: BmapLossModel, jobs: Stationary): Pick<BmapLossMeasures, 'joint' | 'jointByState'> {
  const length = model.servers + 1;
  if (!listsJoint(model)) return {};
  const joint = Array.from({ length }, (_, busy) => byState(model, jobs.level(busy)));
  return { joint, jointByState: joint.map((states) => states.map((phases) => share(total(phases)))) };
}

function measures(model: BmapLossModel, { stationary, progress, warn }: SolvedChain): BmapLossMeasures {
  const [station, environment] = [stationOf(model), environmentOf(model)];
  const flows = arrivalFlows(station, jointArrivals(environment), stationary);
  const { mass, first } = stationary.sum(0, Infinity);
  const [shares, busy, admitted, lost] = [mass, first, flows.admitted, flows.lost].map((vector) =>
    byState(model, vector).map(total),
  );
  const states = environment.modes.map(({ D }, r): EnvironmentState => ({
    probability: share(shares[r]),
    lossProbability: share(lost[r], admitted[r] + lost[r]),
    meanJobs: finiteOrNull(busy[r] / shares[r]),
    traffic: bmapTraffic(D) ?? null,
  }));
  const undecided = states.findIndex(({ traffic }) => !traffic);
  if (undecided >= 0)
    warn(
      `The phases of states[${undecided}].D do not all lead to the same ones, so that BMAP has no rate of its own, and the figures that need it are null.`,
    );
  const rates = undecided < 0 ? states.flatMap(({ traffic }) => traffic?.rate ?? []) : undefined;
  const jobs = jobMeasures(stationary, model.servers, model);
  return {
    utilisation: share(jobs.meanJobs, model.servers),
    ...flowMeasures({ admitted: total(admitted), lost: total(lost) }, jobs.meanJobs, model.servers),
    batchLossProbability: share(total(flows.batchesCut), total(flows.batches)),
    ...jobs,
    states,
    approximations:
      model.approximations === false ? undefined : approximations(station, environment, shares, rates, progress),
    ...jointProbabilities(model, stationary),
  };
}

export const bmapLoss = chainModel<BmapLossModel, BmapLossMeasures>({
  chain: (model) => lossChain(stationOf(model), environmentOf(model)),
  measures,
});
