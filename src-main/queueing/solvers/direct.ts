/**
 * The stationary distribution of any finite chain, by eliminating one level after another: Kim's Proposition 1 for
 * jumps in both directions, with the pivots of Grassmann, Taksar and Heyman. Exact, subtraction-free, and linear in the
 * capacity.
 */
import { phaseCount, type Chain } from '../chain.ts';
import type { Solved } from '../control.ts';
import { SolverError } from '../errors.ts';
import { Landings, risesFrom } from '../levels/descent.ts';
import { distribution } from '../levels/distribution.ts';
import { Elimination } from '../levels/elimination.ts';
import { lowerLevels } from '../levels/reduction.ts';
import { confined, overallReach, reachOf, transitionsFrom } from '../levels/transitions.ts';
import type { Problem } from './solver.ts';

export const MAX_DIRECT_BYTES = 2e9;
const MIN_LEVEL_PAIRS = 16;

/** Where long jumps join many pairs of levels, going from the top down by their landings avoids those pairs. */
export function landingsFor(chain: Chain): Landings | undefined {
  const { up, down } = reachOf([chain.repeating]);
  if (Math.min(up, down) < 2 || up * down < MIN_LEVEL_PAIRS) return undefined;
  const landings = new Landings([chain.repeating, ...chain.boundary, ...(chain.top ?? [])]);
  const { direct: entries } = landings.rises(risesFrom(chain.repeating));
  const bytes = ((chain.capacity ?? Infinity) + 1) * (8 * (entries.length + phaseCount(chain) ** 2) + 1200);
  return bytes <= MAX_DIRECT_BYTES ? landings : undefined;
}

/** What going from the bottom up keeps: a matrix for each level that can jump down to a level, and their objects. */
export function directBytes(chain: Chain): number {
  const levels = (chain.capacity ?? Infinity) + 1;
  return levels * (Math.min(overallReach(chain).down, levels) * (8 * phaseCount(chain) ** 2 + 300) + 900);
}

export function direct({ chain: given, control }: Problem): Solved {
  const chain = confined(given);
  const { capacity } = chain;
  if (capacity === null) throw new SolverError('not-applicable', 'it needs a finite capacity');
  const landings = landingsFor(chain);
  if (landings)
    return { stationary: distribution(chain, lowerLevels(chain, landings, capacity, control).levels), iterations: 0 };
  const bytes = directBytes(chain);
  if (bytes > MAX_DIRECT_BYTES)
    throw new SolverError('not-applicable', `it keeps every level, and these would take ${Math.ceil(bytes / 1e9)} GB`);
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
