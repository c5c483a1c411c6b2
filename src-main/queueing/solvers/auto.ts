/**
 * Chooses between the two methods that keep the relative accuracy of small probabilities at every load, by an estimate
 * of their work. The suite `queue-auto` of the benchmark holds the choice against measured times.
 */
import { phaseCount, type Chain } from '../chain.ts';
import type { Solved } from '../control.ts';
import { Setback } from '../errors.ts';
import { blocksOf, MOST_BLOCK_STATES } from '../levels/blocks.ts';
import { reachOf } from '../levels/transitions.ts';
import { cyclicReduction } from './cyclic-reduction.ts';
import { direct, directBytes, MOST_DIRECT_BYTES } from './direct.ts';
import type { Problem } from './solver.ts';

export type SubtractionFree = 'direct' | 'cyclic-reduction';

/** Solves by the chosen method. Where cyclic reduction underflows, `direct` still keeps a scale for each level. */
export function auto(problem: Problem): Solved & { method: SubtractionFree } {
  if (chooseMethod(problem.chain) === 'cyclic-reduction')
    try {
      return { ...cyclicReduction(problem), method: 'cyclic-reduction' };
    } catch (error) {
      const underflowed = error instanceof Setback && error.kind === 'accuracy-lost';
      if (!underflowed || directBytes(problem.chain) > MOST_DIRECT_BYTES) throw error;
    }
  return { ...direct(problem), method: 'direct' };
}

/** The work of a product of two square matrices, in multiplications: the arithmetic, the copying, and the call. */
function productWork(size: number): number {
  return size ** 3 + 50 * size ** 2 + 4000;
}

export function chooseMethod(chain: Chain): SubtractionFree {
  if (chain.capacity === null) return 'cyclic-reduction';
  const { span, count } = blocksOf(chain);
  const phases = phaseCount(chain);
  if (count < 2 || span * phases > MOST_BLOCK_STATES) return 'direct';
  if (directBytes(chain) > MOST_DIRECT_BYTES) return 'cyclic-reduction';
  // The boundaries cost both methods the same.
  const { up, down } = reachOf([chain.repeating]);
  const byLevels = count * span * (2 + down + up * down) * productWork(phases);
  const byHalving = (4 + 4 * (Math.min(up, down) / span)) * (Math.log2(count) + 1) * productWork(span * phases);
  return byLevels <= byHalving ? 'direct' : 'cyclic-reduction';
}
