/** Decompositions of general matrices. Unlike those of gth.ts they subtract, so their errors are relative to the norm. */
import { EigenvalueDecomposition, LuDecomposition, Matrix as LibraryMatrix } from 'ml-matrix';
import { SolverError } from '../errors.ts';
import { addInto, dot, fromRows, identity, largest, rowOf, transpose, type Matrix } from './matrix.ts';

function toLibrary({ rows, columns, data }: Matrix): LibraryMatrix {
  return LibraryMatrix.from1DArray(rows, columns, data);
}

function fromLibrary(a: LibraryMatrix): Matrix {
  return { rows: a.rows, columns: a.columns, data: Float64Array.from(a.to1DArray()) };
}

/** a⁻¹ · b by LU decomposition, and log |det a|. */
export function solveWithDeterminant(a: Matrix, b: Matrix): { solution: Matrix; logDeterminant: number } {
  if (a.rows === 0) return { solution: b, logDeterminant: 0 };
  const lu = new LuDecomposition(toLibrary(a));
  const solution = lu.isSingular() ? undefined : fromLibrary(lu.solve(toLibrary(b)));
  if (!solution || !Number.isFinite(largest(solution.data)))
    throw new SolverError('accuracy-lost', 'a matrix that it must invert is singular');
  const logDeterminant = lu.upperTriangularMatrix.diag().reduce((sum, pivot) => sum + Math.log(Math.abs(pivot)), 0);
  return { solution, logDeterminant };
}

/** a⁻¹ · b */
export function leftDivide(a: Matrix, b: Matrix): Matrix {
  return solveWithDeterminant(a, b).solution;
}

/** b · a⁻¹ */
export function rightDivide(b: Matrix, a: Matrix): Matrix {
  return transpose(leftDivide(transpose(a), transpose(b)));
}

/** A real eigenvalue with its left eigenvector, or a conjugate pair with the real and imaginary part of one. */
export interface Eigenpair {
  real: number;
  imaginary: number;
  /** One or two rows. */
  vectors: Matrix;
  /** `vectors` · a = `block` · `vectors` */
  block: Matrix;
}

export function leftEigenpairs(a: Matrix): Eigenpair[] {
  if (a.rows === 0) return [];
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    toLibrary(transpose(a)),
  );
  const pairs: Eigenpair[] = [];
  for (let k = 0; k < a.rows; k++) {
    const [real, imaginary] = [realEigenvalues[k], imaginaryEigenvalues[k]];
    const rows = [eigenvectorMatrix.getColumn(k)];
    if (imaginary !== 0) rows.push(eigenvectorMatrix.getColumn(++k));
    const vectors = fromRows(rows);
    const size = largest(vectors.data);
    const block = fromRows(
      imaginary === 0
        ? [[real]]
        : [
            [real, -imaginary],
            [imaginary, real],
          ],
    );
    pairs.push({ real, imaginary, vectors: { ...vectors, data: vectors.data.map((x) => x / size) }, block });
  }
  return pairs;
}

/** Orthonormal rows that span a subspace, and orthonormal rows that span the rest. */
export interface Split {
  basis: Matrix;
  complement: Matrix;
}

/**
 * The space of a matrix's rows, by Householder QR with pivoting, which ml-matrix lacks. It has `rank` dimensions, or
 * fewer if the rows that remain are no longer than `negligible`.
 */
export function rowSpace(a: Matrix, rank: number, negligible = 0): Split {
  const size = a.columns;
  const rest = Array.from({ length: a.rows }, (_, i) => rowOf(a, i).slice());
  const rotation = identity(size);
  let found = 0;
  for (; found < rank; found++) {
    const tails: Float64Array[] = rest.map((row) => row.subarray(found));
    const lengths = tails.map((tail) => Math.sqrt(dot(tail, tail)));
    const length = Math.max(0, ...lengths);
    if (!(length > negligible)) break;
    const pivot = lengths.indexOf(length);
    const normal = tails[pivot].slice();
    normal[0] += normal[0] < 0 ? -length : length;
    const factor = -2 / dot(normal, normal);
    for (let i = 0; i < size; i++) tails.push(rowOf(rotation, i).subarray(found));
    for (const tail of tails) addInto(tail, normal, factor * dot(tail, normal));
    rest.splice(pivot, 1);
  }
  const { data } = transpose(rotation);
  return {
    basis: { rows: found, columns: size, data: data.subarray(0, found * size) },
    complement: { rows: size - found, columns: size, data: data.subarray(found * size) },
  };
}
