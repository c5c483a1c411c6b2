/**
 * Linear level reduction (Latouche and Ramaswami, "Introduction to matrix analytic methods in stochastic modeling"): the
 * levels are eliminated from the top down, and their probabilities then follow from the bottom up by Ramaswami's
 * recursion. Nothing is subtracted.
 */
import { levelAt, phaseCount, type Chain, type Level } from '../chain.ts';
import type { SolveControl } from '../control.ts';
import { sojournTimes } from '../linear/gth.ts';
import { add, addInto, isZero, largest, rowSums, vectorTimes, type Matrix } from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';
import { addEntries, type Excursions, type Landings, type Rise, type Rises } from './descent.ts';
import { Elimination } from './elimination.ts';
import { overallReach, transitionsFrom } from './transitions.ts';

/** A level, with all levels above it eliminated. */
export interface Reduced {
  above: Excursions;
  /** The mean time in each of its phases before the queue is below it. */
  times: Matrix;
  /** G: where the queue first is below it, by landing. */
  passage: Matrix;
}

/** `falls` are the level's own jumps down, by landing. Undefined if from some phase the queue never gets below it. */
export function reduceLevel(landings: Landings, local: Matrix, falls: Matrix, above: Excursions): Reduced | undefined {
  const [within, onward] = landings.split(above.returns);
  addInto(within.data, local.data);
  addInto(onward.data, falls.data);
  const times = sojournTimes(within, rowSums(onward));
  return times && { above, times, passage: multiply(times, onward) };
}

export interface LowerLevels {
  /** The probabilities of the levels up to `last`, but for a common factor. */
  levels: Map<number, Float64Array>;
  /** The flows that start in them and enter each later state, directly or from above. */
  inflows: Float64Array;
}

/** Solves the levels up to `last`. If there are more, `beyond` is the G of each of them. */
export function lowerLevels(
  chain: Chain,
  landings: Landings,
  last: number,
  { onProgress }: SolveControl,
  beyond?: Matrix,
): LowerLevels {
  const phases = phaseCount(chain);
  const reach = overallReach(chain).up;
  const passages = new Map<number, Matrix>();
  let known: { level: Level; rises: Rises } | undefined;
  const risesOver = (base: number, level: number): Rises => {
    const whole = level === base && level + reach <= (chain.capacity ?? Infinity);
    if (whole && known?.level === levelAt(chain, level)) return known.rises;
    const rises = landings.rises(
      transitionsFrom(chain, level).flatMap(([to, rates]): Rise[] => (to > base ? [[to - base, rates]] : [])),
    );
    if (whole) known = { level: levelAt(chain, level), rises };
    return rises;
  };
  const excursionsOver = (base: number, level: number): Excursions =>
    landings.excursions(risesOver(base, level), (height) => passages.get(base + height) ?? (beyond as Matrix));

  const reduced: Omit<Reduced, 'passage'>[] = [];
  const repeatingFalls = landings.join(chain.repeating.down);
  let base = last;
  for (; base > 0; base--) {
    onProgress?.({ stage: 'levels', done: last - base, total: last + 1 });
    const { local, up, down } = levelAt(chain, base);
    const within = base === chain.capacity ? up.reduce((sum, rates) => add(sum, rates), local) : local;
    const falls = down === chain.repeating.down ? repeatingFalls : landings.join(down);
    const found = reduceLevel(landings, within, falls, excursionsOver(base, base));
    if (!found) break;
    reduced.push({ above: found.above, times: found.times });
    passages.set(base, found.passage).delete(base + reach);
  }

  // As a rule level 0 alone is left. More are where the lowest levels are transient.
  const graph = new Elimination();
  const leaving: Excursions[] = [];
  for (let level = 0; level <= base; level++) {
    for (const [target, rates] of transitionsFrom(chain, level))
      if (target <= base) graph.connect(level, target, rates);
    if (level + reach <= base) continue;
    leaving[level] = excursionsOver(base, level);
    for (let { returns } = leaving[level], target = base; !isZero(returns); target--) {
      const [rates, rest] = landings.split(returns);
      graph.connect(level, Math.max(target, 0), rates);
      returns = rest;
    }
  }
  for (let level = 0; level <= base; level++) {
    onProgress?.({ stage: 'levels', done: last - base + level, total: last + 1 });
    graph.eliminate(level);
  }
  const levels = graph.solve();
  const inflows = new Float64Array(reach * phases);
  leaving.forEach((above, level) => addEntries(inflows, levels.get(level) as Float64Array, above));

  // The levels of a long queue differ by more than a double can hold, so each has a power of 2 of its own.
  const exponents = new Float64Array(last + 1);
  let [exponent, highest] = [0, 0];
  for (let level = base + 1; level <= last; level++) {
    const size = largest(inflows);
    const shift = size > 0 ? Math.max(Math.round(Math.log2(size)), -1000) : 0;
    rescale(inflows, -shift);
    const { above, times } = reduced[last - level];
    const vector = vectorTimes(inflows.subarray(0, phases), times);
    addEntries(inflows.copyWithin(0, phases).fill(0, inflows.length - phases), vector, above);
    levels.set(level, vector);
    exponents[level] = exponent += shift;
    highest = Math.max(highest, exponent + Math.ceil(Math.log2(largest(vector))));
  }
  for (const [level, vector] of levels) rescale(vector, exponents[level] - highest);
  rescale(inflows, exponent - highest);
  return { levels, inflows };
}

function rescale(vector: Float64Array, exponent: number): void {
  const factor = 2 ** exponent;
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}
