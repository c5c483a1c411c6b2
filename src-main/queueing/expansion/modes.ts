/** Matrix-geometric sequences, the form in which every method of the thesis gives the repeating levels. */
import { SolverError } from '../errors.ts';
import { Bisection, type Sequence } from '../levels/bisection.ts';
import { add, addInto, identity, largest, timesVector, vectorTimes, type Matrix } from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';

/**
 * A family of solutions of the repeating balance equations: for any row vector a, the vector a · `step`^k · `shape` at
 * distance k from one end. Rising modes count from the bottom, falling ones from the top.
 */
export interface Modes {
  step: Matrix;
  shape: Matrix;
}

const MAX_SQUARINGS = 52;

export function power(a: Matrix, exponent: number): Matrix {
  let result = identity(a.rows);
  for (let left = exponent, square = a; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = multiply(result, square);
    if (left > 1) square = multiply(square, square);
  }
  return result;
}

/** The sequence with the coefficients a, good for the first `count` indices, which may be Infinity. */
export function geometric(a: Float64Array, { step, shape }: Modes, count: number): Sequence {
  const squares = [step];
  for (let last = step; 2 ** squares.length < count && !(largest(last.data) < 1e-170);) {
    if (squares.length === MAX_SQUARINGS)
      throw new SolverError('accuracy-lost', 'the probabilities that it found do not fall with the level');
    last = multiply(last, last);
    squares.push(last);
  }
  const whole = { start: 0, depth: squares.length, low: a, high: new Float64Array(a.length) };
  const coefficients = new Bisection(
    a.length,
    squares.map((low) => ({ low })),
    [whole],
  );
  return {
    at: (index) => vectorTimes(coefficients.at(index), shape),
    moments: (from, to, descending) => multiply(coefficients.moments(from, to, descending), shape),
    weighted: (weights) => coefficients.weighted(timesVector(shape, weights)),
  };
}

/** The sum of a sequence that counts up from index 0 and one that counts down from `last`. */
export function twoSided(rising: Sequence, falling: Sequence, last: number): Sequence {
  return {
    at(index) {
      const vector = rising.at(index).slice();
      addInto(vector, falling.at(last - index));
      return vector;
    },
    moments: (from, to, descending) =>
      add(rising.moments(from, to, descending), falling.moments(last - to, last - from, !descending)),
    weighted(weights) {
      const [up, down] = [rising.weighted(weights), falling.weighted(weights)];
      return (from, to) => up(from, to) + down(last - to, last - from);
    },
  };
}
