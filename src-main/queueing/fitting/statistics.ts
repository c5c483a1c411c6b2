/** The sample moments and autocorrelations of a trace's gaps. */
import { InputError } from '../../model/diagnostic.ts';
import { countOf } from '../../model/numbers.ts';
import { FIT_LIMITS, type FitTarget } from '../../model/queues/fit.ts';

const LAGS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000];
/** A lag is used only if the trace is this many times as long. */
const SAMPLES_PER_LAG = 10;
/** Equal gaps differ by about this much once times have been subtracted. */
const ROUNDING = 1e-7;

export function traceTarget(gaps: Float64Array): FitTarget {
  const samples = gaps.length;
  if (samples < FIT_LIMITS.leastSamples)
    throw new InputError(
      `the trace has ${countOf(samples, 'gap')} between arrivals, and a fit needs at least ${FIT_LIMITS.leastSamples}.`,
    );
  const mean = gaps.reduce((total, gap) => total + gap) / samples;
  if (mean === 0) throw new InputError('all arrivals are at the same time, so they have no rate.');
  const offsets = gaps.map((gap) => gap / mean - 1);
  const moment = (power: number): number => offsets.reduce((total, offset) => total + offset ** power, 0) / samples;
  const variation = Math.sqrt(moment(2));
  const lags = LAGS.filter((lag) => lag === 1 || lag * SAMPLES_PER_LAG <= samples);
  if (variation < ROUNDING) return { samples, mean, variation: 0, lags, correlations: lags.map(() => 0) };
  const correlations = lags.map((lag) => {
    let total = 0;
    for (let n = lag; n < samples; n++) total += offsets[n] * offsets[n - lag];
    return total / (samples * variation ** 2);
  });
  return { samples, mean, variation, skewness: moment(3) / variation ** 3, lags, correlations };
}

/** A target given by its figures. The correlation is that of one gap with the next. */
export function momentTarget(mean: number, variation: number, correlation?: number): FitTarget {
  const correlations = correlation === undefined ? [] : [correlation];
  return { mean, variation, lags: correlations.map(() => 1), correlations };
}

/** What chance alone can make of a correlation, or of the variation of Poisson arrivals: three standard errors. */
export const noiseOf = ({ samples = Infinity }: FitTarget): number => 3 / Math.sqrt(samples);

/** A figure in a message. */
export const rounded = (value: number): number => Number(value.toPrecision(3));
