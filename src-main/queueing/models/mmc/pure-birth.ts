/**
 * The number of events up to a time, where the rate is `rate + growth · n` after n of them. It is negative binomial, or
 * Poisson without growth. Probabilities follow Loader, "Fast and accurate computation of binomial probabilities".
 */
import { lowestLevel } from '../shared/job-measures.ts';

/** Terms of one sum: under a second. */
const MAX_TERMS = 2e7;
const NEGLIGIBLE = 1e-19;

/** log Γ(x + 1) less Stirling's formula for it. */
function stirlingError(x: number): number {
  if (x < 16) return stirlingError(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1;
  const y = 1 / (x * x);
  return (1 / 12 - (1 / 360 - (1 / 1260 - (1 / 1680 - y / 1188) * y) * y) * y) / x;
}

/** x · log(x / mean) + mean − x, without cancellation. `logMean` serves where the mean underflows. */
function deviance(x: number, mean: number, logMean = Math.log(mean)): number {
  const v = (x - mean) / (x + mean);
  if (Math.abs(v) > 0.1) return x * (Math.log(x) - logMean) + mean - x;
  let found = (x - mean) * v;
  for (let n = 3, power = 2 * x * v; n < 21; n += 2) found += (power *= v * v) / n;
  return found;
}

export class PureBirth {
  readonly mean: number;
  readonly #rate: number;
  readonly #growth: number;
  readonly #time: number;
  /** (1 − e^(−growth · time)) / growth */
  readonly #span: number;

  constructor(rate: number, growth: number, time: number) {
    [this.#rate, this.#growth, this.#time] = [rate, growth, time];
    this.#span = growth ? -Math.expm1(-growth * time) / growth : time;
    this.mean = rate * this.#span * Math.exp(growth * time);
  }

  /** P(n + 1) / P(n) */
  ratio(n: number): number {
    return ((this.#rate + this.#growth * n) * this.#span) / (n + 1);
  }

  logProbability(n: number): number {
    const [rate, growth, time] = [this.#rate, this.#growth, this.#time];
    if (n === 0) return -rate * time;
    const stirling = stirlingError(n) + 0.5 * Math.log(2 * Math.PI * n);
    if (!growth) return -stirling - deviance(n, rate * time);
    const shape = rate / growth;
    const trials = shape + n;
    const deviances =
      deviance(n, trials * growth * this.#span) +
      deviance(shape, trials * Math.exp(-growth * time), Math.log(trials) - growth * time);
    return stirlingError(trials) - stirlingError(shape) - stirling - deviances - 0.5 * Math.log1p(n / shape);
  }

  /** log Σ P(n) · value(n) from `first` to `last`. The terms must rise to one peak and fall. NaN if they are too many. */
  logSum(first: number, last: number, logValue: (n: number) => number = () => 0): number {
    if (first > last) return -Infinity;
    const falls = (n: number): boolean => !(Math.log(this.ratio(n)) + logValue(n + 1) - logValue(n) > 0);
    const peak = first + lowestLevel((n) => first + n >= last || falls(first + n), 0, 1);
    const scale = this.logProbability(peak) + logValue(peak);
    if (!(scale > -Infinity)) return -Infinity;
    let sum = 1;
    for (const step of [1, -1])
      for (
        let n = peak, term = 1, value = logValue(n);
        n !== (step > 0 ? last : first) && term > NEGLIGIBLE * sum;
        n += step
      ) {
        if (Math.abs(n - peak) > MAX_TERMS) return NaN;
        const next = logValue(n + step);
        term *= (step > 0 ? this.ratio(n) : 1 / this.ratio(n - 1)) * Math.exp(next - value);
        value = next;
        sum += term;
      }
    return scale + Math.log(sum);
  }

  /** log P(n or more) */
  logTail(n: number): number {
    return this.mean <= n ? this.logSum(n, Infinity) : Math.log1p(-Math.exp(this.logSum(0, n - 1)));
  }
}
