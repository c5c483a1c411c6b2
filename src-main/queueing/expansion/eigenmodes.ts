/**
 * The eigenvalues of least modulus of a matrix polynomial, and their left eigenvectors, from its Z (pencil.ts).
 * Nothing here needs the coefficients to be those of a generator.
 *
 * Singular coefficients give eigenvalues at 0 and ∞, as a rule with too few eigenvectors. They are split off first by
 * orthogonal steps (Van Dooren's staircase), and those at 0 are kept as a block: modes that die out within a few levels.
 */
import { SolverError } from '../errors.ts';
import { leftEigenpairs, rowSpace, type Eigenpair } from '../linear/decompositions.ts';
import { add, fromBlocks, identity, place, transpose, zeros, type Matrix } from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';
import { restricted, type Subspace } from './pencil.ts';

const NEGLIGIBLE = 1e-12;

/** The subspace of the `count` eigenvalues λ of least modulus. A conjugate pair is a real 2 × 2 block of its action. */
export function minEigenmodes(z: Matrix, count: number): Subspace {
  const finite = restricted(z, lastingRows(add(z, identity(z.rows), -1)));
  const size = finite.basis.rows;
  const lasting = lastingRows(transpose(add(finite.action, identity(size))));
  const { basis: regular, complement: vanishing } = rowSpace(lasting, lasting.rows);
  const pairs = least(leftEigenpairs(restricted(finite.action, regular).action), count - vanishing.rows);
  const rows = fromBlocks([[vanishing], ...pairs.map(({ vectors }) => [multiply(vectors, regular)])]);
  const action = zeros(count);
  place(action, multiply(multiply(rows, finite.action), transpose(vanishing)), 0, 0);
  let at = vanishing.rows;
  for (const { block } of pairs) {
    place(action, block, at, at);
    at += block.rows;
  }
  return { basis: multiply(rows, finite.basis), action };
}

/** An orthonormal basis of the rows of a high power of a matrix: what is left when its nilpotent part is gone. */
function lastingRows(a: Matrix): Matrix {
  let rows = identity(a.rows);
  for (let current = a; ;) {
    const { basis } = rowSpace(current, current.rows, NEGLIGIBLE);
    if (basis.rows === current.rows) return rows;
    rows = multiply(basis, rows);
    current = restricted(current, basis).action;
  }
}

function least(pairs: Eigenpair[], count: number): Eigenpair[] {
  const modulus = ({ real, imaginary }: Eigenpair): number =>
    Math.hypot(1 + real, imaginary) / Math.hypot(1 - real, imaginary);
  let found = 0;
  const chosen = pairs
    .toSorted((a, b) => modulus(a) - modulus(b))
    .filter(({ block }) => found < count && (found += block.rows));
  if (found !== count)
    throw new SolverError('accuracy-lost', 'the eigenvalues inside the unit disk cannot be told from those outside');
  return chosen;
}
