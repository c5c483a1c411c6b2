/**
 * The recurrence Σ v(j + k) · D[k] = 0 as a first-order one on windows w(j) = [v(j) … v(j + y − 1)]:
 * w(j + 1) · E = w(j) · G (thesis eq. 6.18). E and G are often singular, so the methods work on
 * Z = (G − E) · (G + E)⁻¹, which has the same left eigenvectors and the eigenvalues s = (λ − 1) / (λ + 1). The unit disk
 * becomes the left half plane, λ = 0 becomes −1, and λ = ∞ becomes 1.
 */
import { phaseCount } from '../chain.ts';
import { SolverError } from '../errors.ts';
import { leftDivide, rightDivide } from '../linear/decompositions.ts';
import {
  add,
  addInto,
  identity,
  largest,
  place,
  rowSums,
  scale,
  submatrix,
  transpose,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';
import type { Problem } from '../solvers/solver.ts';
import { power, type Modes } from './modes.ts';

/** The eigenvalue problems grow with the cube of this, and beyond it take many minutes. */
const MAX_WINDOW_STATES = 2000;

export interface Pencil {
  z: Matrix;
  /** The coefficients as used in E and G: scaled so that their largest entry is 1. */
  coefficients: Matrix[];
}

/** Any square coefficients will do, provided that λ = −1 is no eigenvalue. */
export function pencilOf(given: Matrix[]): Pencil {
  const most = Math.max(...given.map(({ data }) => largest(data)));
  const coefficients = given.map((each) => scale(each, 1 / most));
  const phases = given[0].rows;
  const last = (given.length - 2) * phases;
  requireSmallWindow(last + phases);
  const [e, g] = [zeros(last + phases), zeros(last + phases)];
  place(e, identity(last), 0, 0);
  place(e, coefficients[given.length - 1], last, last);
  place(g, identity(last), phases, 0);
  coefficients.slice(0, -1).forEach((each, k) => place(g, scale(each, -1), k * phases, last));
  return { z: rightDivide(add(g, e, -1), add(g, e)), coefficients };
}

export function requireSmallWindow(states: number): void {
  if (states > MAX_WINDOW_STATES)
    throw new SolverError(
      'not-applicable',
      `it would have ${states} eigenvalues, and handles at most ${MAX_WINDOW_STATES}`,
    );
}

/** The eigenvectors of the eigenvalue λ = 1, which the coefficients of a Markov chain always have. */
export interface UnitRoot {
  left: Float64Array;
  /** Times a window, this is the net flow across a level. Every other mode has none. */
  right: Float64Array;
}

/** The stationary probabilities of the phases, repeated to the given length. */
export function repeatedShares({ chain, phaseShares }: Problem, length: number): Float64Array {
  if (!phaseShares)
    throw new SolverError(
      'not-applicable',
      'the phases of the repeating levels fall into groups that never reach each other',
    );
  return Float64Array.from({ length }, (_, i) => phaseShares[i % phaseCount(chain)]);
}

/** Thesis eq. 6.35. */
export function unitRootOf(problem: Problem, { z, coefficients }: Pencil): UnitRoot {
  const right = new Float64Array(z.rows);
  const sum = new Float64Array(coefficients[0].rows);
  coefficients.slice(0, -1).forEach((each, k) => {
    addInto(sum, rowSums(each), -1);
    right.set(sum, k * sum.length);
  });
  return { left: repeatedShares(problem, z.rows), right };
}

/** Rows that Z maps into their own span: `basis` · Z = `action` · `basis`. */
export interface Subspace {
  basis: Matrix;
  action: Matrix;
}

/** `basis` must be orthonormal. */
export function restricted(z: Matrix, basis: Matrix): Subspace {
  return { basis, action: multiply(multiply(basis, z), transpose(basis)) };
}

/** The rising modes belong to the left half plane of Z, and the falling ones to that of −Z. */
export type Direction = 'rising' | 'falling';

export function oriented(z: Matrix, direction: Direction): Matrix {
  return direction === 'rising' ? z : scale(z, -1);
}

/** The modes of a subspace of the oriented Z, by blocks of `states` states that are `stride` steps apart. */
export function modesOf({ basis, action }: Subspace, direction: Direction, states: number, stride: number): Modes {
  const unit = identity(action.rows);
  return {
    step: power(leftDivide(add(unit, action, -1), add(unit, action)), stride),
    shape: submatrix(basis, 0, direction === 'rising' ? 0 : basis.columns - states, basis.rows, states),
  };
}
