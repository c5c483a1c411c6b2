/**
 * The few points that share the most moments with a distribution: Golub and Welsch, "Calculation of Gauss quadrature
 * rules". With n points the first 2n − 1 moments are exact.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot, total } from '../linear/matrix.ts';
import type { RateLevel } from './rate-levels.ts';

/** In rising order, with probabilities that add up to 1. Fewer than `count` where the rest would be rounding. */
export function gaussPoints(levels: RateLevel[], count: number): RateLevel[] {
  const rates = new Float64Array(levels.map(({ rate }) => rate));
  const weights = new Float64Array(levels.map(({ probability }) => probability));
  const [mass, span] = [total(weights), rates[rates.length - 1] - rates[0]];
  const jacobi = Matrix.zeros(count, count);
  // Lanczos's recurrence for the orthogonal polynomials, each times the root of the weights.
  let [before, present] = [new Float64Array(rates.length), weights.map((weight) => Math.sqrt(weight / mass))];
  let [size, beside] = [0, 0];
  do {
    if (size) jacobi.set(size, size - 1, beside).set(size - 1, size, beside);
    let centre = 0;
    for (let i = 0; i < rates.length; i++) centre += rates[i] * present[i] * present[i];
    jacobi.set(size, size, centre);
    for (let i = 0; i < rates.length; i++) before[i] = (rates[i] - centre) * present[i] - beside * before[i];
    [before, present] = [present, before];
    beside = Math.sqrt(dot(present, present));
    for (let i = 0; i < rates.length; i++) present[i] /= beside;
  } while (++size < count && beside > 1e-6 * span);
  if (!Number.isFinite(jacobi.sum())) return [];
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    jacobi.subMatrix(0, size - 1, 0, size - 1),
    { assumeSymmetric: true },
  );
  return realEigenvalues.map((rate, k) => ({ rate, probability: eigenvectorMatrix.get(0, k) ** 2 }));
}
