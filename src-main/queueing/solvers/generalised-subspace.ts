/**
 * The generalised invariant subspace method for a QBD-M, without re-blocking (thesis 6.2 and 8.3, after Akar, Oğuz and
 * Sohraby). The matrix sign function splits the pencil λE − G into its stable and unstable deflating subspaces.
 * Converges quadratically.
 *
 * The thesis finds the right subspaces and inverts their joint basis U. The rows L1 and L2 of that inverse span the left
 * subspaces, which are taken here from the sign itself.
 */
import { phaseCount } from '../chain.ts';
import type { Solved } from '../control.ts';
import { expandableBlocks, fitModes } from '../expansion/boundary.ts';
import type { Modes } from '../expansion/modes.ts';
import { modesOf, oriented, pencilOf, restricted, unitRootOf, type Direction } from '../expansion/pencil.ts';
import { halfPlaneBasis, shiftedSign } from '../expansion/sign.ts';
import { balanceCoefficients, reachOf } from '../levels/transitions.ts';
import type { Problem } from './solver.ts';

export function generalisedSubspace(problem: Problem): Solved {
  const { chain, load, control } = problem;
  const blocks = expandableBlocks(problem);
  const phases = phaseCount(chain);
  const reach = reachOf([chain.repeating]);
  const pencil = pencilOf(balanceCoefficients(chain.repeating));
  const { sign, iterations } = shiftedSign(pencil.z, unitRootOf(problem, pencil), load, control);
  const modes = (direction: Direction, jump: number): Modes => {
    const subspace = restricted(oriented(pencil.z, direction), halfPlaneBasis(sign, direction, jump * phases));
    return modesOf(subspace, direction, blocks.span * phases, blocks.span);
  };
  const falling = blocks.count < Infinity ? modes('falling', reach.down) : undefined;
  return { stationary: fitModes(problem, blocks, modes('rising', reach.up), falling), iterations };
}
