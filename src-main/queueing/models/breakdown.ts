/**
 * Processors that break down and are repaired, singly and all at once: Tran's thesis, section 4.3. Exact.
 * It is the multipath node with batches of one.
 */
import type { BreakdownModel, ServerMeasures } from '../../model/queues/breakdown.ts';
import type { MultipathModel } from '../../model/queues/multipath.ts';
import { chainModel } from './definition.ts';
import { multipath } from './multipath.ts';

function asMultipath(model: BreakdownModel): MultipathModel {
  return {
    ...model,
    model: 'multipath',
    paths: model.processors,
    releaseRate: model.failRate,
    establishRate: model.repairRate,
    releaseAllRate: model.failAllRate,
    establishAllRate: model.repairAllRate,
    theta: 0,
    phi: 0,
    maxArrivalBatch: 1,
    maxDepartureBatch: 1,
    acceptance: 'partial',
  };
}

export const breakdown = chainModel<BreakdownModel, ServerMeasures>({
  chain: (model) => multipath.chain(asMultipath(model)),
  measures: (model, solved) => multipath.measures(asMultipath(model), solved),
});
