/** On-off sources on one faster ATM line, in slots: Tran's thesis, section 7.2, with a finite buffer too. Exact. */
import type { ConcentratorBounds, ConcentratorModel } from '../../../model/queues/concentrator.ts';
import type { Measures } from '../../../model/queues/result.ts';
import { asksWaiting } from '../../../model/queues/waiting.ts';
import type { Stationary } from '../../chain.ts';
import { MethodError, UnstableError } from '../../errors.ts';
import { vectorTimes } from '../../linear/matrix.ts';
import { solveChain } from '../../solve.ts';
import { chainModel, type SolvedChain } from '../definition.ts';
import { admittedOf, flowMeasures, levelGroups, type Flows } from '../shared/flows.ts';
import { jobMeasures, share } from '../shared/job-measures.ts';
import { waitingFigures } from '../waiting/measures.ts';
import { delayBound, lossBound } from './bounds.ts';
import { capacityOf, loadOf, slotChain, sourceChanges } from './slots.ts';
import { cellTimes } from './times.ts';

function cellFlows(model: ConcentratorModel, stationary: Stationary): Flows {
  const [changes, capacity] = [sourceChanges(model), capacityOf(model)];
  const flows = { admitted: 0, lost: 0 };
  for (const [level, mass] of levelGroups(stationary, capacity, 0, model.inputs)) {
    const room = (capacity ?? Infinity) - Math.max(level - model.speedup, 0);
    vectorTimes(mass, changes).forEach((p, cells) => {
      const admitted = admittedOf(cells, room, model.acceptance);
      flows.admitted += p * admitted;
      flows.lost += p * (cells - admitted);
    });
  }
  return flows;
}

function boundsOf(model: ConcentratorModel, { stationary, progress, warn }: SolvedChain): ConcentratorBounds {
  if (model.bounds === false) return {};
  const capacity = capacityOf(model);
  if (capacity === null) return { delayBound: delayBound(model, stationary) };
  try {
    const twin = slotChain({ ...model, buffer: null });
    const unbounded = solveChain(twin, 'auto', { onProgress: ({ done }) => progress(done) }).stationary;
    return { delayBound: delayBound(model, unbounded), lossBound: lossBound(model, capacity, unbounded) };
  } catch (error) {
    if (error instanceof MethodError) warn(`The bounds need an unbounded buffer to be solved. ${error.message}`);
    else if (!(error instanceof UnstableError)) throw error;
    return { delayBound: null, lossBound: null };
  }
}

export const concentrator = chainModel<ConcentratorModel, Measures & ConcentratorBounds>({
  chain: slotChain,
  load: loadOf,
  measures(model, solved) {
    const capacity = capacityOf(model);
    const jobs = jobMeasures(solved.stationary, capacity, model);
    const flows = flowMeasures(cellFlows(model, solved.stationary), jobs.meanJobs, capacity);
    const times =
      asksWaiting(model) && flows.meanTime
        ? cellTimes(model, solved.stationary, flows.throughput, flows.meanTime)
        : null;
    return {
      utilisation: share(flows.throughput, model.speedup),
      ...flows,
      ...boundsOf(model, solved),
      ...jobs,
      ...(asksWaiting(model) && waitingFigures(times, model, solved.warn)),
    };
  },
});
