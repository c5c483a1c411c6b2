/**
 * Fits a Markov-modulated Poisson process (MMPP) of two phases, by moments. Its gaps are a mixture of two exponentials,
 * which three moments fix, and their correlation at lag k is (1 − 1/c²)/2 · decay^k for a variation of c. Those four
 * figures give the four rates in closed form. Exact where the target is such a process.
 */
import { sum } from '../../support/numbers.ts';
import type { Fit, FitTarget } from '../../model/queues/fit.ts';
import { noiseOf, rounded } from './statistics.ts';

/** The shorter of the two means is at least this share of the mean gap: 0 would take an infinite rate. */
const SHORTEST_MEAN = 1e-3;
const SLOWEST_DECAY = 0.9999;
const DECAY_STEPS = 5000;
/** A difference in correlation that is worth a warning. */
const NOTABLE_MISFIT = 0.05;

/** The two exponentials' means, for a mean gap of 1. As a distribution of their own they have the variance `spread`. */
function mixtureMeans({ variation, skewness }: FitTarget, spread: number): [short: number, long: number] {
  let short = 1 / (1 + Math.sqrt(spread / (spread + 1)));
  // Without a skewness, that value gives each exponential half of the time.
  if (skewness !== undefined) {
    const lean = ((skewness * variation ** 3 - 2) / 6 - 2 * spread) / spread;
    const root = Math.sqrt(lean ** 2 + 4 * spread);
    short = Math.max(SHORTEST_MEAN, 1 - (lean > 0 ? (2 * spread) / (root + lean) : (root - lean) / 2));
  }
  return [short, 1 + spread / (1 - short)];
}

/** One correlation is met exactly where it can be, and several by least squares. */
function decayOf({ lags, correlations }: FitTarget, ceiling: number): number {
  if (lags.length < 2) return Math.min(SLOWEST_DECAY, Math.max(0, (correlations[0] ?? 0) / ceiling));
  const decays = Array.from({ length: DECAY_STEPS + 1 }, (_, n) => 1 - (1 - SLOWEST_DECAY) ** (n / DECAY_STEPS));
  const errors = decays.map((decay) => sum(lags.keys(), (n) => (ceiling * decay ** lags[n] - correlations[n]) ** 2));
  return decays[errors.indexOf(Math.min(...errors))];
}

function processOf(rates: number[], [leaveBusy, leaveQuiet]: number[]): Pick<Fit['mmpp'], 'Q' | 'arrivals' | 'D'> {
  const [busy, quiet] = rates;
  const changes = (first: number, second: number): number[][] => [
    [-leaveBusy - first, leaveBusy],
    [leaveQuiet, -leaveQuiet - second],
  ];
  const arrivals = [
    [busy, 0],
    [0, quiet],
  ];
  return { Q: changes(0, 0), arrivals: [{ rate: rates }], D: [changes(busy, quiet), arrivals] };
}

function misfits(target: FitTarget, fitted: Fit['mmpp']['fitted'], ceiling: number, short: number): string[] {
  const { lags, correlations, skewness } = target;
  const noise = noiseOf(target);
  const warnings: string[] = [];
  if (skewness !== undefined && short === SHORTEST_MEAN)
    warnings.push(
      `The gaps' skewness of ${rounded(skewness)} is below what a two-phase MMPP has at this variation, so its busy phase comes close to sending batches. Its skewness is ${rounded(fitted.skewness ?? 0)}.`,
    );
  const errors = correlations.map((value, n) => Math.abs(Math.max(0, value) - fitted.correlations[n]));
  const worst = errors.indexOf(Math.max(...errors));
  if (correlations[0] > ceiling * SLOWEST_DECAY + noise)
    warnings.push(
      `The correlation of ${rounded(correlations[0])} cannot be matched: at this variation a two-phase MMPP stays below ${rounded(ceiling)}.`,
    );
  else if (errors[worst] > Math.max(NOTABLE_MISFIT, noise))
    warnings.push(
      `Two phases cannot follow these correlations: at lag ${lags[worst]} the target has ${rounded(correlations[worst])} and the MMPP ${rounded(fitted.correlations[worst])}.`,
    );
  return warnings;
}

/** Phase 0 is the busier. */
export function fitMmpp(target: FitTarget): Fit['mmpp'] {
  const { mean, variation, lags } = target;
  const perTime = (rates: number[]): number[] => rates.map((rate) => rate / mean);
  const spread = (variation ** 2 - 1) / 2;
  if (spread < 1e-9) {
    const fitted = { mean, variation: 1, skewness: 2, correlations: lags.map(() => 0) };
    return { ...processOf(perTime([1, 1]), perTime([1, 1])), fitted, warnings: misfits(target, fitted, 0, 1) };
  }
  const [short, long] = mixtureMeans(target, spread);
  const ceiling = spread / variation ** 2;
  const decay = decayOf(target, ceiling);
  // −D0 has the eigenvalues 1/short and 1/long, and the arrival rates' product over its determinant is the decay.
  const determinant = 1 / (short * long);
  const switching = determinant * (1 - decay);
  const both = 1 / short + 1 / long - switching;
  const busy = (both + Math.sqrt(both ** 2 - 4 * decay * determinant)) / 2;
  const quiet = (decay * determinant) / busy;
  const leaving = [busy - 1, 1 - quiet].map((distance) => (switching * distance) / (busy - quiet));
  const skewness = (6 * spread * (short + long) + 2) / variation ** 3;
  const fitted = { mean, variation, skewness, correlations: lags.map((lag) => ceiling * decay ** lag) };
  const warnings = misfits(target, fitted, ceiling, short);
  return { ...processOf(perTime([busy, quiet]), perTime(leaving)), fitted, warnings };
}
