/** Checks of an answer after the fact: its balance equations, and its distance from a subtraction-free solution. */
import type { Chain, Stationary } from './chain.ts';
import { SolverError } from './errors.ts';
import { offDiagonal, outflowOf, overallReach, transitionsFrom } from './levels/transitions.ts';
import { addInto, largest, total, vectorTimes } from './linear/matrix.ts';

/** The relative error up to which a figure counts as right. */
export const ACCURATE = 1e-6;
/** The relative error of a main figure beyond which an answer is withheld. */
const USELESS = 1e-3;
/** Errors in probabilities below this are not worth a warning. */
const NEGLIGIBLE = 1e-100;
/** This many repeating levels at either end are all compared, as short-lived modes show only there. */
const NEAR_END = 128;

/** The ends, the levels where the description changes, and the given ones. */
function sampleLevels({ boundary, top = [], capacity }: Chain, others: number[]): number[] {
  const upper = capacity === null ? [] : [capacity - top.length, capacity - 1, capacity];
  const all = [0, 1, boundary.length, boundary.length + 1, ...upper, ...others];
  return [...new Set(all)].filter((level) => level >= 0 && level <= (capacity ?? Infinity));
}

function meanLevel(stationary: Stationary): number {
  return total(stationary.sum(0, Infinity).first);
}

/** The largest gap between the flows into and out of a sampled state, relative to the largest rate out of one. */
export function residualOf(chain: Chain, stationary: Stationary): number {
  const reach = overallReach(chain);
  let [worst, fastest] = [0, 0];
  for (const level of sampleLevels(chain, [Math.round(meanLevel(stationary))])) {
    const outflow = outflowOf(chain, level);
    const own = stationary.level(level);
    const gap = own.map((p, i) => -p * outflow[i]);
    const last = Math.min(level + reach.down, chain.capacity ?? Infinity);
    for (let source = Math.max(0, level - reach.up); source <= last; source++)
      for (const [target, rates] of transitionsFrom(chain, source)) {
        if (target !== level) continue;
        addInto(gap, vectorTimes(stationary.level(source), source === level ? offDiagonal(rates) : rates));
      }
    worst = Math.max(worst, largest(gap));
    fastest = Math.max(fastest, largest(outflow));
  }
  return fastest > 0 ? worst / fastest : 0;
}

export interface Verdict {
  trustedAbove: number;
  warnings: string[];
}

/**
 * Holds an answer against a reference. A residual cannot do this: near saturation an answer whose mean is far off
 * still balances to rounding, and so does any noise in place of a small probability.
 */
export function compare(chain: Chain, found: Stationary, reference: Stationary): Verdict {
  const mean = meanLevel(reference);
  const spread = (stationary: Stationary): number => total(stationary.sum(0, Infinity, Math.round(mean)).second);
  const relative = (value: number, exact: number): number => Math.abs(value - exact) / Math.max(exact, 1e-9);
  let error = Math.max(relative(meanLevel(found), mean), relative(spread(found), spread(reference)));
  let trustedAbove = 0;
  const inspect = (values: Float64Array, exact: Float64Array): void =>
    exact.forEach((p, i) => {
      const gap = Math.abs(values[i] - p);
      error = Math.max(error, gap);
      if (gap > ACCURATE * p) trustedAbove = Math.max(trustedAbove, Math.min(gap / ACCURATE, 1));
    });
  for (const level of sampleLevels(chain, widening(chain, reference))) {
    inspect(found.level(level), reference.level(level));
    inspect(found.sum(level, Infinity).mass, reference.sum(level, Infinity).mass);
  }
  const { boundary, top = [], capacity } = chain;
  const levels = (capacity ?? Infinity) + 1;
  for (let level = 0; level < Math.min(boundary.length + NEAR_END, levels); level++)
    inspect(found.level(level), reference.level(level));
  if (capacity !== null)
    for (let level = Math.max(0, levels - top.length - NEAR_END); level < levels; level++)
      inspect(found.level(level), reference.level(level));
  const size = error.toExponential(0);
  if (!(error <= USELESS)) throw new SolverError('accuracy-lost', `its main figures are off by a relative ${size}`);
  const warnings = error > ACCURATE ? [`This method's main figures are off by a relative ${size}. Try "auto".`] : [];
  if (trustedAbove < NEGLIGIBLE) return { trustedAbove: 0, warnings };
  // The sample may have missed the worst level.
  trustedAbove = Math.min(1, 10 ** Math.ceil(Math.log10(trustedAbove) + 0.5));
  warnings.push(
    `With this method, probabilities below ${trustedAbove.toExponential(0)} may have fewer than six correct digits. ` +
      '"auto" keeps them.',
  );
  return { trustedAbove, warnings };
}

/** Levels at doubling distances from either end, for as long as there is anything to compare. */
function widening({ capacity }: Chain, reference: Stationary): number[] {
  const levels: number[] = [];
  for (let distance = 2; distance < (capacity ?? 2 ** 52); distance *= 2) {
    levels.push(distance);
    if (capacity !== null) levels.push(capacity - distance);
    else if (total(reference.sum(distance, Infinity).mass) < NEGLIGIBLE) break;
  }
  return levels;
}
