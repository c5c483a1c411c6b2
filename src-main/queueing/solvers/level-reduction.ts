/**
 * An unbounded QBD-M without re-blocking and without subtraction. The levels above one level are eliminated again and
 * again, each time with the latest chances of coming back down, until these no longer change (linear level reduction;
 * Latouche and Ramaswami, "Introduction to matrix analytic methods in stochastic modeling"). Converges linearly. The
 * levels are then listed by Ramaswami's recursion until they fall by a constant factor. It suits long jumps.
 */
import { phaseCount, type Chain, type Level } from '../chain.ts';
import type { SolveControl, Solved } from '../control.ts';
import { Setback } from '../errors.ts';
import { geometric } from '../expansion/modes.ts';
import { Landings } from '../levels/descent.ts';
import { distribution, type Run } from '../levels/distribution.ts';
import { Elimination } from '../levels/elimination.ts';
import { reachOf, transitionsFrom } from '../levels/transitions.ts';
import {
  add,
  addInto,
  dot,
  fromRows,
  isZero,
  largest,
  rowOf,
  rowSums,
  total,
  transpose,
  vectorTimes,
  zeros,
  type Matrix,
} from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { Problem } from './solver.ts';

const MOST_LISTED_LEVELS = 100_000;
const UNDERFLOW = 1e-310;
/** The states of a geometric tail all fall by one factor, to this relative error. */
const SETTLED = 1e-13;
/** A tail that falls by less than this share in a level would magnify that error beyond 1e-8. */
export const LEAST_FALL = 1e-5;

/** A repeating level, with all levels above it eliminated. */
interface Reduced {
  landings: Landings;
  /** G: where the queue first is below the level. */
  passage: Matrix;
  /** π(k) = Σ π(k − s) · `entries[s − 1]` · `times` */
  entries: Matrix[];
  times: Matrix;
  iterations: number;
}

export function levelReduction({ chain, control }: Problem): Solved {
  if (chain.capacity !== null) throw new Setback('not-applicable', 'it needs an unbounded queue');
  const reduced = reduce(chain.repeating, control);
  const levels = boundaryLevels(chain, reduced, control);
  const tail = listLevels(levels, boundaryInflows(chain, levels, reduced), reduced, control);
  const stationary = distribution(tail ? chain : { ...chain, capacity: levels.size - 1 }, levels, tail);
  return { stationary, iterations: reduced.iterations };
}

function reduce(level: Level, control: SolveControl): Reduced {
  const landings = new Landings(level);
  const leaving = landings.join(level.down);
  const up = level.up.length ? level.up.slice(0, reachOf([level]).up) : [zeros(leaving.rows)];
  let [passage, times, entries] = [zeros(leaving.rows, leaving.columns), level.local, up];
  const iterations = iterate(control, 'linear', () => {
    const before = passage;
    const above = landings.excursions(up, before);
    const [back, past] = landings.split(above.returns);
    const onward = add(leaving, past);
    entries = above.entries;
    times = levelTimes(add(level.local, back), rowSums(onward));
    passage = multiply(times, onward);
    return relativeChange(before, passage);
  });
  return { landings, passage, entries, times, iterations };
}

/** The levels that do not repeat, with detours in place of everything above them. */
function boundaryLevels(
  chain: Chain,
  { landings, passage }: Reduced,
  control: SolveControl,
): Map<number, Float64Array> {
  const count = Math.max(1, chain.boundary.length);
  const graph = new Elimination();
  for (let level = 0; level < count; level++) {
    control.onProgress?.({ stage: 'levels', done: level });
    const beyond: Matrix[] = [];
    for (const [target, rates] of transitionsFrom(chain, level))
      if (target < count) graph.connect(level, target, rates);
      else beyond.push(rates);
    if (!beyond.length) continue;
    for (let { returns } = landings.excursions(beyond, passage), target = count - 1; !isZero(returns); target--) {
      const [rates, rest] = landings.split(returns);
      graph.connect(level, Math.max(target, 0), rates);
      returns = rest;
    }
  }
  for (let level = 0; level < count; level++) {
    control.onProgress?.({ stage: 'levels', done: level });
    graph.eliminate(level);
  }
  return graph.solve();
}

/** The flows that start in the boundary and enter each of the first repeating levels, directly or from above. */
function boundaryInflows(chain: Chain, levels: Map<number, Float64Array>, { landings, passage }: Reduced): Matrix[] {
  const flows = [zeros(1, phaseCount(chain))];
  for (const [level, vector] of levels)
    for (const [target, rates] of transitionsFrom(chain, level))
      if (target >= levels.size)
        addInto((flows[target - levels.size] ??= zeros(1, vector.length)).data, vectorTimes(vector, rates));
  return landings.excursions(flows, passage).entries;
}

/** Adds to `levels` until they underflow, or until the rest is the geometric tail that it returns. */
function listLevels(
  levels: Map<number, Float64Array>,
  inflows: Matrix[],
  { entries, times }: Reduced,
  control: SolveControl,
): Run | undefined {
  const phases = times.rows;
  const byTarget = entries.map((rates) => filledRows(transpose(rates))).reverse();
  let recent = new Float64Array(entries.length * phases);
  for (let n = 0; n < inflows.length || largest(recent) > UNDERFLOW; n++) {
    if (n > MOST_LISTED_LEVELS)
      throw new Setback('not-applicable', `the queue reaches beyond the ${MOST_LISTED_LEVELS} levels that it can list`);
    control.onProgress?.({ stage: 'levels', done: levels.size });
    const inflow = inflows[n]?.data.slice() ?? new Float64Array(phases);
    byTarget.forEach((targets, s) => {
      const source = recent.subarray(s * phases, (s + 1) * phases);
      for (const { index, row } of targets) inflow[index] += dot(source, row);
    });
    const [before, next] = [recent, vectorTimes(inflow, times)];
    recent = recent.slice().copyWithin(0, phases);
    recent.set(next, recent.length - phases);
    const factor = total(recent) / total(before);
    if (n >= inflows.length && isMultiple(recent, before, factor)) {
      if (!(factor < 1 - LEAST_FALL))
        throw new Setback('not-applicable', 'the load is too near 1 for it to keep its accuracy');
      const sequence = geometric(Float64Array.of(1), { step: fromRows([[factor]]), shape: fromRows([next]) }, Infinity);
      return { first: levels.size, span: 1, count: Infinity, sequence };
    }
    levels.set(levels.size, next);
  }
  return undefined;
}

function filledRows(a: Matrix): { index: number; row: Float64Array }[] {
  return Array.from({ length: a.rows }, (_, index) => ({ index, row: rowOf(a, index) })).filter(
    ({ row }) => largest(row) > 0,
  );
}

/** The recursion has no negative term, so the least and the greatest ratio of two windows bound all later ones. */
function isMultiple(after: Float64Array, before: Float64Array, factor: number): boolean {
  for (let i = 0; i < after.length; i++)
    if (!(Math.abs(after[i] - factor * before[i]) <= SETTLED * after[i] + UNDERFLOW)) return false;
  return true;
}
