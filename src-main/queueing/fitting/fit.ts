/** Fits both arrival processes to a target, and says what neither can match. */
import { InputError } from '../../model/diagnostic.ts';
import { countOf, formatNumber } from '../../model/numbers.ts';
import { FIT_LIMITS, type Fit, type FitTarget } from '../../model/queues/fit.ts';
import { fitGe } from './ge.ts';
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
  const { leastMean, mostMean, mostVariation } = FIT_LIMITS;
  if (!(target.mean >= leastMean && target.mean <= mostMean))
    throw new InputError(
      `the mean gap is ${rounded(target.mean)}, but must be from ${leastMean} to ${mostMean.toExponential()}. Use another unit of time.`,
    );
  if (target.variation > mostVariation)
    throw new InputError(
      `the coefficient of variation is ${rounded(target.variation)}; the limit is ${formatNumber(mostVariation)}.`,
    );
  return { target, ge: fitGe(target), mmpp: fitMmpp(target), warnings: warningsOf(target) };
}
