/**
 * The rate matrices from the invariant subspaces of a companion matrix (Akar and Sohraby, "Finite and infinite QBD
 * chains: a simple and unifying algorithmic approach"; thesis 3.3.5 and 3.4.3). One matrix sign gives both those of a
 * finite chain. Converges quadratically. A QBD-M is re-blocked first.
 */
import type { Solved } from '../control.ts';
import { expandableBlocks } from '../expansion/boundary.ts';
import { repeatedShares, requireSmallWindow, type Direction } from '../expansion/pencil.ts';
import { halfPlaneBasis, shiftedSign } from '../expansion/sign.ts';
import { reblocked } from '../levels/blocks.ts';
import { leftDivide, rightDivide } from '../linear/decompositions.ts';
import { withDiagonal } from '../linear/gth.ts';
import { add, fromBlocks, identity, largest, rowSums, scale, submatrix, zeros, type Matrix } from '../linear/matrix.ts';
import { fitRates } from './rate-matrix.ts';
import type { Problem } from './solver.ts';

export function invariantSubspace(problem: Problem): Solved {
  const blocks = expandableBlocks(problem);
  const qbd = reblocked(problem.chain.repeating, blocks.span);
  const size = qbd.up.rows;
  requireSmallWindow(2 * size);
  const generator = withDiagonal(qbd.local, rowSums(qbd.up, qbd.down));
  const [b, a, c] = [qbd.up, generator, qbd.down].map((each) => scale(each, 1 / largest(generator.data)));
  // H(s) = (1 − s)² · (B + A · z + C · z²) at z = (1 + s) / (1 − s)
  const [h0, h1, h2] = [add(add(b, c), a), scale(add(c, b, -1), 2), add(add(b, c), a, -1)];
  const lastColumn = scale(rightDivide(fromBlocks([[h0], [h1]]), h2), -1);
  const companion = fromBlocks([[fromBlocks([[zeros(size)], [identity(size)]]), lastColumn]]);
  const root = { left: repeatedShares(problem, 2 * size).fill(0, size), right: rowSums(fromBlocks([[h1], [h2]])) };
  const { sign, iterations } = shiftedSign(companion, root, problem.load, problem.control);

  const rateMatrix = (direction: Direction): Matrix => {
    const basis = halfPlaneBasis(sign, direction, size);
    const [t1, t2] = [submatrix(basis, 0, 0, size, size), submatrix(basis, 0, size, size, size)];
    const [sum, difference] = [add(t1, t2), add(t1, t2, -1)];
    return direction === 'rising' ? leftDivide(difference, sum) : leftDivide(sum, difference);
  };
  const falling = blocks.count < Infinity ? rateMatrix('falling') : undefined;
  return { stationary: fitRates(problem, blocks, rateMatrix('rising'), falling), iterations };
}
