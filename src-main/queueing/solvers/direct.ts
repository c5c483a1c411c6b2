/**
 * The stationary distribution of any finite chain, by eliminating one level after another: Kim's Proposition 1 for
 * jumps in both directions, with the pivots of Grassmann, Taksar and Heyman. Exact, subtraction-free, and linear in the
 * capacity.
 */
import { phaseCount, type Chain } from '../chain.ts';
import type { Solved } from '../control.ts';
import { Setback } from '../errors.ts';
import { distribution } from '../levels/distribution.ts';
import { Elimination } from '../levels/elimination.ts';
import { confined, overallReach, transitionsFrom } from '../levels/transitions.ts';
import type { Problem } from './solver.ts';

export const MOST_DIRECT_BYTES = 2e9;

/** What the elimination keeps: a matrix for each level that can jump down to a level, and the objects around them. */
export function directBytes(chain: Chain): number {
  const levels = (chain.capacity ?? Infinity) + 1;
  return levels * (Math.min(overallReach(chain).down, levels) * (8 * phaseCount(chain) ** 2 + 300) + 900);
}

export function direct({ chain: given, control }: Problem): Solved {
  const chain = confined(given);
  const { capacity } = chain;
  if (capacity === null) throw new Setback('not-applicable', 'it needs a finite capacity');
  const bytes = directBytes(chain);
  if (bytes > MOST_DIRECT_BYTES)
    throw new Setback('not-applicable', `it keeps every level, and these would take ${Math.ceil(bytes / 1e9)} GB`);
  const { down } = overallReach(chain);
  const graph = new Elimination();
  for (let level = 0, connected = 0; level <= capacity; level++) {
    control.onProgress?.({ stage: 'levels', done: level, total: capacity + 1 });
    for (; connected <= Math.min(level + down, capacity); connected++)
      for (const [target, rates] of transitionsFrom(chain, connected)) graph.connect(connected, target, rates);
    graph.eliminate(level);
  }
  return { stationary: distribution(chain, graph.solve()), iterations: 0 };
}
