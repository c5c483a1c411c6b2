/** Invariant subspaces through the matrix sign function (thesis 6.2.1.2). */
import type { SolveControl } from '../control.ts';
import { SolverError } from '../errors.ts';
import { rowSpace, solveWithDeterminant } from '../linear/decompositions.ts';
import { add, dot, identity, largest, scale, tabulate, type Matrix } from '../linear/matrix.ts';
import { iterate } from '../solvers/iteration.ts';
import { oriented, type Direction, type UnitRoot } from './pencil.ts';

/** Each step squares the error, so the last change may be the root of the error that is wanted. */
const TOLERANCE = 1e-9;
const MAX_ITERATIONS = 60;

export interface Sign {
  sign: Matrix;
  iterations: number;
}

/**
 * The sign of a matrix whose one eigenvalue at 0 is first moved off the imaginary axis (eq. 3.21, 6.34): to the falling
 * side below a load of 1, to the rising side above. Newton's iteration with Byers's scaling, Fig. 3.6.
 */
export function shiftedSign(z: Matrix, { left, right }: UnitRoot, load: number, control: SolveControl): Sign {
  const size = z.rows;
  const projector = tabulate(size, size, (i, k) => right[i] * left[k]);
  let sign = add(z, projector, (load < 1 ? 1 : -1) / dot(left, right));
  let previous = Infinity;
  const { tolerance = TOLERANCE, maxIterations = MAX_ITERATIONS } = control;
  const iterations = iterate({ ...control, tolerance, maxIterations }, 'quadratic', () => {
    const { solution: inverse, logDeterminant } = solveWithDeterminant(sign, identity(size));
    const factor = Math.exp(-logDeterminant / size);
    const next = add(scale(sign, factor / 2), inverse, 1 / (2 * factor));
    const change = largest(add(next, sign, -1).data) / largest(next.data);
    sign = next;
    // An ill-conditioned sign stalls at its own rounding error, which the check of the answer then measures.
    const stalled = change < 1e-5 && change >= previous;
    previous = change;
    return stalled ? 0 : change;
  });
  return { sign, iterations };
}

/** An orthonormal basis of the left invariant subspace of one direction, by a rank-revealing QR decomposition. */
export function halfPlaneBasis(sign: Matrix, direction: Direction, dimension: number): Matrix {
  const projector = add(identity(sign.rows), oriented(sign, direction), -1);
  let trace = 0;
  for (let i = 0; i < sign.rows; i++) trace += projector.data[i * sign.rows + i] / 2;
  const { basis } = rowSpace(projector, dimension);
  if (Math.round(trace) !== dimension || basis.rows !== dimension)
    throw new SolverError('accuracy-lost', 'the eigenvalues inside the unit disk cannot be told from those outside');
  return basis;
}
