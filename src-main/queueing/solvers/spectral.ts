/**
 * Spectral expansion (Chakka, "Performance and reliability modelling of computing systems using spectral expansion";
 * thesis 3.3.1, 3.4.1 and 5.3.2): the repeating levels are a sum of eigenvectors of the characteristic matrix
 * polynomial, times powers of their eigenvalues. Exact but for rounding.
 *
 * The known eigenvalue 1 is split off beforehand. Near saturation another lies next to it, and the two together could
 * be found only to the root of the rounding error.
 */
import { phaseCount } from '../chain.ts';
import type { Solved } from '../control.ts';
import { expandableBlocks, fitModes } from '../expansion/boundary.ts';
import { minEigenmodes } from '../expansion/eigenmodes.ts';
import type { Modes } from '../expansion/modes.ts';
import { modesOf, oriented, pencilOf, restricted, unitRootOf, type Direction } from '../expansion/pencil.ts';
import { reblocked } from '../levels/blocks.ts';
import { balanceCoefficients, reachOf } from '../levels/transitions.ts';
import { rowSpace } from '../linear/decompositions.ts';
import { fromBlocks, fromRows, place, zeros } from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';
import type { Problem } from './solver.ts';

export function spectral(problem: Problem): Solved {
  return expand(problem, false);
}

export function spectralReblocked(problem: Problem): Solved {
  return expand(problem, true);
}

function expand(problem: Problem, reblock: boolean): Solved {
  const { chain, load, control } = problem;
  const blocks = expandableBlocks(problem);
  let level = chain.repeating;
  if (reblock) {
    const { up, local, down } = reblocked(level, blocks.span);
    level = { local, up: [up], down: [down] };
  }
  const reach = reachOf([level]);
  const pencil = pencilOf(balanceCoefficients(level));
  const root = unitRootOf(problem, pencil);
  const withoutFlow = restricted(pencil.z, rowSpace(fromRows([root.right]), 1).complement);

  const modes = (direction: Direction, jump: number): Modes => {
    control.onProgress?.({ stage: 'iterations', done: 0 });
    const count = jump * level.local.rows;
    const unit = (direction === 'falling') === load < 1 ? [root.left] : [];
    const found = minEigenmodes(oriented(withoutFlow.action, direction), count - unit.length);
    const basis = fromBlocks([[multiply(found.basis, withoutFlow.basis)], [fromRows(unit, pencil.z.rows)]]);
    const action = zeros(count);
    place(action, found.action, 0, 0);
    return modesOf({ basis, action }, direction, blocks.span * phaseCount(chain), reblock ? 1 : blocks.span);
  };
  const rising = modes('rising', reach.up);
  const falling = blocks.count < Infinity ? modes('falling', reach.down) : undefined;
  return { stationary: fitModes(problem, blocks, rising, falling), iterations: 0 };
}
