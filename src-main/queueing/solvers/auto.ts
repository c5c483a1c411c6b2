/**
 * Chooses between the two methods that keep the relative accuracy of small probabilities at every load, by an estimate
 * of their work. The suite `queue-auto` of the benchmark holds the choice against measured times.
 */
import { phaseCount, type Chain } from '../chain.ts';
import { blocksOf, MOST_BLOCK_STATES } from '../levels/blocks.ts';
import { reachOf } from '../levels/transitions.ts';
import { directBytes, MOST_DIRECT_BYTES } from './direct.ts';

/** The work of a product of two square matrices, in multiplications: the arithmetic, the copying, and the call. */
function productWork(size: number): number {
  return size ** 3 + 50 * size ** 2 + 4000;
}

export function chooseMethod(chain: Chain): 'direct' | 'cyclic-reduction' {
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
