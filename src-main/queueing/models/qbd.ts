/** Any QBD or QBD-M, given by its matrices: Tran's thesis, chapters 3 and 5 and section 8.3. Exact. */
import type { QbdLevel, QbdModel } from '../../model/queues/qbd.ts';
import type { Measures } from '../../model/queues/result.ts';
import type { Chain, Level } from '../chain.ts';
import { fromRows } from '../linear/matrix.ts';
import { chainModel } from './definition.ts';
import { withAcceptance } from './shared/chains.ts';
import { flowMeasures, flowsOf } from './shared/flows.ts';
import { jobMeasures, probabilityOf } from './shared/job-measures.ts';

function levelOf({ local, up = [], down = [] }: QbdLevel): Level {
  return { local: fromRows(local), up: up.map((rows) => fromRows(rows)), down: down.map((rows) => fromRows(rows)) };
}

function offeredChain({ time = 'continuous', boundary = [], repeating, top = [], capacity = null }: QbdModel): Chain {
  return { time, boundary: boundary.map(levelOf), repeating: levelOf(repeating), top: top.map(levelOf), capacity };
}

function hidesLoss({ top = [], repeating }: QbdModel): boolean {
  const rises = ({ up = [] }: QbdLevel): boolean => up.some((rows) => rows.some((row) => row.some((x) => x > 0)));
  return top.length > 0 && rises(repeating) && !rises(top[top.length - 1]);
}

export const qbd = chainModel<QbdModel, Measures>({
  chain: (model) => withAcceptance(offeredChain(model), model.acceptance),
  measures(model, { chain: { capacity }, stationary, warn }) {
    if (hidesLoss(model))
      warn(
        'The last level of "top" has no upward jumps, so nobody arrives at a full system or counts as lost there. ' +
          'To count them, keep its "up" matrices: jumps past the capacity are cut off.',
      );
    const jobs = jobMeasures(stationary, capacity, model);
    const flows = flowsOf(offeredChain(model), stationary, model.acceptance);
    const utilisation = probabilityOf(stationary, 1, Infinity);
    return { utilisation, ...flowMeasures(flows, jobs.meanJobs, capacity), ...jobs };
  },
});
