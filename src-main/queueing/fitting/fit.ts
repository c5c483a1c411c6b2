/** Fits both arrival processes to a target, and says what neither can match. */
import { InputError } from '../../model/diagnostic.ts';
import { FIT_LIMITS, type Fit, type FitTarget } from '../../model/queues/fit.ts';
import { countOf, formatNumber } from '../../support/numbers.ts';
import { fitMmpp } from './mmpp.ts';
import { noiseOf, rounded } from './statistics.ts';

const FEW_SAMPLES = 1000;

function warningsOf(target: FitTarget): string[] {
  const { samples = Infinity, variation, correlations, lags } = target;
  const noise = noiseOf(target);
  const lowest = Math.min(...correlations);
  return [
    samples < FEW_SAMPLES &&
      `The trace has only ${countOf(samples, 'gap')}, so its skewness and correlations are rough.`,
    variation < 1 &&
      (variation < 1 - Math.min(noise, 0.1)
        ? `The coefficient of variation of ${rounded(variation)} cannot be matched: neither process is smoother than Poisson arrivals, which have 1. The GE stream and the two-phase MMPP are Poisson, and tend to overstate queues and losses.`
        : 'The variation is that of Poisson arrivals, as far as this trace can tell. The GE stream and the two-phase MMPP are Poisson.'),
    lowest < -noise &&
      `The correlation of ${rounded(lowest)} at lag ${lags[correlations.indexOf(lowest)]} cannot be matched: neither process has negative correlation.`,
  ].filter((text) => text !== false);
}

export function fitArrivals(target: FitTarget): Fit {
  const { minMean, maxMean, maxVariation } = FIT_LIMITS;
  if (!(target.mean >= minMean && target.mean <= maxMean))
    throw new InputError(
      `the mean gap is ${rounded(target.mean)}, but must be from ${minMean} to ${maxMean.toExponential()}. Use another unit of time.`,
    );
  if (target.variation > maxVariation)
    throw new InputError(
      `the coefficient of variation is ${rounded(target.variation)}; the limit is ${formatNumber(maxVariation)}.`,
    );
  return { target, ge: fitGe(target), mmpp: fitMmpp(target), warnings: warningsOf(target) };
}

/**
 * Fits a generalised exponential (GE) stream: Poisson batches of geometric size, so that a gap is 0 or exponential
 * (Chakka and Do's compound Poisson arrivals). Exact in the mean, and in any variation from 1 up.
 */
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
