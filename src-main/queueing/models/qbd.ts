/** Any QBD or QBD-M, given by its matrices: Tran's thesis, chapters 3 and 5 and section 8.3. Exact. */
import type { QbdLevel, QbdMeasures, QbdModel } from '../../model/queues/qbd.ts';
import type { Chain, Level } from '../chain.ts';
import { SolverError } from '../errors.ts';
import { MAX_BLOCK_STATES, reblocked } from '../levels/blocks.ts';
import { reachOf } from '../levels/transitions.ts';
import { fromRows, toRows } from '../linear/matrix.ts';
import { logarithmic } from '../solvers/logarithmic.ts';
import { chainModel, type SolvedChain } from './definition.ts';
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

/** Neuts's R and G, by logarithmic reduction whatever the method. Jumps of several levels are re-blocked first. */
function matricesOf({
  chain: { repeating },
  progress,
  warn,
}: SolvedChain): Pick<QbdMeasures, 'R' | 'G' | 'blockLevels'> {
  const blockLevels = Math.max(1, ...Object.values(reachOf([repeating])));
  try {
    const size = blockLevels * repeating.local.rows;
    if (size > MAX_BLOCK_STATES)
      throw new SolverError('not-applicable', `they would have ${size} rows, and the limit is ${MAX_BLOCK_STATES}`);
    const { rate, g } = logarithmic(reblocked(repeating, blockLevels), { onProgress: ({ done }) => progress(done) });
    return { R: toRows(rate), G: toRows(g), blockLevels };
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    warn(`R and G are null: ${error.message}.`);
    return { R: null, G: null, blockLevels };
  }
}

export const qbd = chainModel<QbdModel, QbdMeasures>({
  chain: (model) => withAcceptance(offeredChain(model), model.acceptance),
  measures(model, solved) {
    const { stationary, warn } = solved;
    const { capacity } = solved.chain;
    if (hidesLoss(model))
      warn(
        'The last level of "top" has no upward jumps, so nobody arrives at a full system or counts as lost there. ' +
          'To count them, keep its "up" matrices: jumps past the capacity are cut off.',
      );
    const jobs = jobMeasures(stationary, capacity, model);
    const flows = flowsOf(offeredChain(model), stationary, model.acceptance);
    const utilisation = probabilityOf(stationary, 1, Infinity);
    return {
      utilisation,
      ...flowMeasures(flows, jobs.meanJobs, capacity),
      ...jobs,
      ...(model.matrices && matricesOf(solved)),
      ...((model.matrices || model.phasesAt) && {
        phaseProbabilities: [...stationary.sum(0, Infinity).mass],
        levelProbabilities: model.phasesAt?.map((level) => [...stationary.level(level)]),
      }),
    };
  },
});
