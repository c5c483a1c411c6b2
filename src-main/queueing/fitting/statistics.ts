/** The sample moments and autocorrelations of a trace's gaps, and the dispersion of its counts. */
import { InputError } from '../../model/diagnostic.ts';
import { countOf } from '../../support/numbers.ts';
import { FIT_LIMITS, type FitTarget } from '../../model/queues/fit.ts';

const LAGS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000];
/** A lag is used only if the trace is this many times as long. */
const SAMPLES_PER_LAG = 10;
/** Equal gaps differ by about this much once times have been subtracted. */
const ROUNDING = 1e-7;

export function traceTarget(gaps: Float64Array): FitTarget {
  const samples = gaps.length;
  if (samples < FIT_LIMITS.minSamples)
    throw new InputError(
      `the trace has ${countOf(samples, 'gap')} between arrivals, and a fit needs at least ${FIT_LIMITS.minSamples}.`,
    );
  const mean = gaps.reduce((total, gap) => total + gap) / samples;
  if (mean === 0)
    throw new InputError(
      'all arrivals are at the same time, so they have no rate. If the values are gaps, read them as gaps.',
    );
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

/** The index of dispersion for counts: the variance of the number of arrivals in a window, over its mean. */
export interface Dispersion {
  window: number;
  index: number;
  /** The relative standard error of the index, were the arrivals Poisson. */
  noise: number;
}

/** For windows of 1, 2, 4, … mean gaps, as far as a tenth of the trace. The gaps have a mean of 1. */
export function countDispersion(gaps: Float64Array): Dispersion[] {
  const arrived = new Float64Array(gaps.length + 1);
  let time = 0;
  for (const gap of gaps) arrived[Math.min(gaps.length, Math.floor((time += gap)) + 1)]++;
  for (let n = 1; n < arrived.length; n++) arrived[n] += arrived[n - 1];
  const found: Dispersion[] = [];
  for (let window = 1; window === 1 || window * SAMPLES_PER_LAG <= gaps.length; window *= 2) {
    let squares = 0;
    for (let end = window; end < arrived.length; end++) squares += (arrived[end] - arrived[end - window] - window) ** 2;
    const index = squares / (arrived.length - window) / window / (1 - window / gaps.length);
    found.push({ window, index, noise: Math.sqrt((1 + 2 * window) / gaps.length) });
  }
  return found;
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
