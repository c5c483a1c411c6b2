/**
 * Chooses among the methods that keep the relative accuracy of small probabilities at every load, by an estimate of
 * their work. The suite `queue-auto` of the benchmark holds the choice against measured times.
 */
import { phaseCount, type Chain } from '../chain.ts';
import type { Solved } from '../control.ts';
import { SolverError } from '../errors.ts';
import { blocksOf, MAX_BLOCK_STATES } from '../levels/blocks.ts';
import { MIN_FALL } from '../levels/listing.ts';
import { confined, reachOf } from '../levels/transitions.ts';
import { cyclicReduction } from './cyclic-reduction.ts';
import { direct, directBytes, landingsFor, MAX_DIRECT_BYTES } from './direct.ts';
import { levelReduction } from './level-reduction.ts';
import type { Problem } from './solver.ts';

export const SUBTRACTION_FREE = { direct, 'cyclic-reduction': cyclicReduction, 'level-reduction': levelReduction };
export type SubtractionFree = keyof typeof SUBTRACTION_FREE;

/** What the two reductions of an unbounded chain usually need, to weigh one against the other. */
const USUAL_HALVINGS = 5;
const USUAL_SWEEPS = 60;
const USUAL_LISTED = 1000;

/** Solves by the method with the least work, or by the next if that one gives up. */
export function auto(problem: Problem): Solved & { method: SubtractionFree } {
  const [method, next] = rankMethods(problem);
  const { chain, control } = problem;
  // Level reduction may go on until it has done the work of the other method.
  const patience = Math.ceil(halvingWork(chain, USUAL_HALVINGS) / panelWork(chain));
  const limited = method === 'level-reduction' && next ? { maxIterations: patience, ...control } : control;
  try {
    return { ...SUBTRACTION_FREE[method]({ ...problem, control: limited }), method };
  } catch (error) {
    if (!(error instanceof SolverError) || !next) throw error;
    return { ...SUBTRACTION_FREE[next](problem), method: next };
  }
}

/** One or two methods, the one with less work first. */
function rankMethods({ chain, load }: Problem): SubtractionFree[] {
  const { span, count } = blocksOf(chain);
  const phases = phaseCount(chain);
  const { up, down } = reachOf([chain.repeating]);
  const byLevels = chain.capacity === null ? 'level-reduction' : 'direct';
  if (count < 2 || span * phases > MAX_BLOCK_STATES || confined(chain) !== chain) return [byLevels];
  let levelsWin: boolean;
  if (chain.capacity === null) {
    // Probabilities fall by about the load for each batch, and are listed until they underflow or settle.
    const fall = -Math.log(load) / Math.sqrt(up);
    const listed = Math.min(700 / fall, USUAL_LISTED);
    const work = USUAL_SWEEPS * panelWork(chain) + listed * (10 * up * phases ** 2 + CALL_WORK);
    levelsWin = fall > MIN_FALL && work < halvingWork(chain, USUAL_HALVINGS);
  } else {
    const byLandings = landingsFor(chain) !== undefined;
    if (!byLandings && directBytes(chain) > MAX_DIRECT_BYTES) return ['cyclic-reduction'];
    // The boundaries cost both methods the same.
    const levelWork = byLandings ? panelWork(chain) : (2 + down + up * down) * productWork(phases);
    levelsWin = count * span * levelWork <= halvingWork(chain, Math.log2(count) + 1);
  }
  return levelsWin ? [byLevels, 'cyclic-reduction'] : ['cyclic-reduction', byLevels];
}

/** Work is counted in multiplications of the kernel. This is what making one matrix costs, however small. */
const CALL_WORK = 4000;

/** A product of two square matrices: the arithmetic, the copying and the call. */
function productWork(size: number): number {
  return size ** 3 + 50 * size ** 2 + CALL_WORK;
}

/** Steps of cyclic reduction. The block of the shorter jumps is zero outside a corner. */
function halvingWork(chain: Chain, steps: number): number {
  const { up, down } = reachOf([chain.repeating]);
  const span = Math.max(up, down);
  return steps * (4 + (4 * Math.min(up, down)) / span) * productWork(span * phaseCount(chain));
}

/** One step of level reduction. */
function panelWork(chain: Chain): number {
  const { up, down } = reachOf([chain.repeating]);
  const phases = phaseCount(chain);
  return (up + 2) * (down * (phases ** 3 + 100 * phases ** 2) + 3 * CALL_WORK);
}
