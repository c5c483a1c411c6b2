/** What the models of equal servers behind one queue share. */
import { formatNumber } from '../../../support/numbers.ts';
import { capacityOf, type PoolMeasures, type Room } from '../../../model/queues/mmc.ts';
import type { Requests } from '../../../model/queues/fields.ts';
import type { FlowMeasures } from '../../../model/queues/result.ts';
import type { Stationary } from '../../chain.ts';
import { total } from '../../linear/matrix.ts';
import { finiteOrNull } from '../definition.ts';
import { flowMeasures, type Flows } from './flows.ts';
import { jobMeasures, share } from './job-measures.ts';

/** All but the distributions of the times. */
export function poolMeasures(
  model: Room & Requests,
  stationary: Stationary,
  flows: Flows,
  meanService: number,
  warn: (sentence: string) => void,
): PoolMeasures & FlowMeasures {
  const { servers } = model;
  const capacity = capacityOf(model);
  if (capacity !== null && capacity < servers)
    warn(
      `The capacity counts jobs in service too, so it leaves ${formatNumber(servers - capacity)} of the ${formatNumber(servers)} servers unused.`,
    );
  const jobs = jobMeasures(stationary, capacity, model);
  const queued = stationary.sum(servers, Infinity, servers);
  const meanQueue = total(queued.first);
  const meanBusy = total(stationary.sum(0, servers - 1).first) + servers * total(queued.mass);
  return {
    utilisation: share(meanBusy, servers),
    offeredErlangs: (flows.admitted + flows.lost) * meanService,
    ...flowMeasures(flows, jobs.meanJobs, capacity),
    meanBusy,
    meanQueue,
    meanWait: finiteOrNull(meanQueue / flows.admitted),
    ...jobs,
  };
}
