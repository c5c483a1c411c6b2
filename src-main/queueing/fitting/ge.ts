/**
 * Fits a generalised exponential (GE) stream: Poisson batches of geometric size, so that a gap is 0 or exponential
 * (Chakka and Do's compound Poisson arrivals). Exact in the mean, and in any variation from 1 up.
 */
import type { Fit, FitTarget } from '../../model/queues/fit.ts';
import { noiseOf, rounded } from './statistics.ts';

export function fitGe(target: FitTarget): Fit['ge'] {
  const { mean, lags, correlations } = target;
  const variation = Math.max(1, target.variation);
  const squared = variation ** 2;
  const [batch, single] = [(squared - 1) / (squared + 1), 2 / (squared + 1)];
  const skewness = (6 / single ** 2 - 3 * squared - 1) / variation ** 3;
  const strongest = Math.max(0, ...correlations);
  return {
    arrivals: [{ rate: single / mean, batch }],
    fitted: { mean, variation, skewness, correlations: lags.map(() => 0) },
    warnings:
      strongest > noiseOf(target)
        ? [
            `A GE stream has no correlation, and the target's reaches ${rounded(strongest)}. Queues and losses may be worse than the stream shows.`,
          ]
        : [],
  };
}
