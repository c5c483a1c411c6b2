/** The method of Levenberg and Marquardt, with derivatives by differences, for a few parameters of like scale. */
import { leftDivide } from '../linear/decompositions.ts';
import { dot, largest, tabulate } from '../linear/matrix.ts';

const DIFFERENCE = 1e-5;
const MAX_STEP = 1.5;
const MAX_DAMPING = 1e6;
/** The search ends after two steps in a row that each gain less than this share. */
const MIN_GAIN = 0.01;

export interface Minimum {
  point: number[];
  /** The sum of the squared residuals. */
  error: number;
}

export function leastSquares(residualsAt: (point: number[]) => number[], start: number[], maxSteps: number): Minimum {
  let [point, residuals, damping] = [start, residualsAt(start), 1];
  let error = dot(residuals, residuals);
  for (let step = 0, slow = 0; step < maxSteps && slow < 2 && damping < MAX_DAMPING; step++) {
    const slopes = point.map((value, n) =>
      residualsAt(point.with(n, value + DIFFERENCE)).map((moved, k) => (moved - residuals[k]) / DIFFERENCE),
    );
    if (!slopes.flat().every(Number.isFinite)) break;
    const size = point.length;
    const downhill = tabulate(size, 1, (i) => -dot(slopes[i], residuals));
    for (; damping < MAX_DAMPING; damping *= 4) {
      const curvature = tabulate(size, size, (i, k) => dot(slopes[i], slopes[k]) + (i === k ? damping : 0));
      const { data: move } = leftDivide(curvature, downhill);
      if (largest(move) > MAX_STEP) continue;
      const next = point.map((value, n) => value + move[n]);
      const found = residualsAt(next);
      const nextError = dot(found, found);
      if (!(nextError < error)) continue;
      slow = nextError > (1 - MIN_GAIN) * error ? slow + 1 : 0;
      [point, residuals, error, damping] = [next, found, nextError, Math.max(damping / 5, 1e-3)];
      break;
    }
  }
  return { point, error };
}
