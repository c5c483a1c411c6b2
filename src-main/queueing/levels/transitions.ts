/** A chain's transitions as solvers need them: jumps cut off at the ends, and spare phases made transient. */
import { levelAt, phaseCount, type Chain, type Level } from '../chain.ts';
import { sojournTimes, withDiagonal } from '../linear/gth.ts';
import { add, addInto, isZero, rowSums, zeros, type Matrix } from '../linear/matrix.ts';

/** The longest jumps, in levels: y1 and y2 of the thesis. Both are at least 1. */
export interface Reach {
  up: number;
  down: number;
}

export function reachOf(levels: Level[]): Reach {
  const longest = (jumps: Matrix[]): number => jumps.findLastIndex((rates) => !isZero(rates)) + 1;
  return levels.reduce(
    (reach, level) => ({ up: Math.max(reach.up, longest(level.up)), down: Math.max(reach.down, longest(level.down)) }),
    { up: 1, down: 1 },
  );
}

/** The longest jumps from any level. */
export function overallReach({ boundary, repeating, top = [] }: Chain): Reach {
  return reachOf([...boundary, repeating, ...top]);
}

/** The matrices that leave a level, each with the level that it lands on. A target may come more than once. */
export function transitionsFrom(chain: Chain, level: number): [target: number, rates: Matrix][] {
  const { local, up, down } = levelAt(chain, level);
  const all: [number, Matrix][] = [[level, local]];
  up.forEach((rates, s) => all.push([Math.min(level + s + 1, chain.capacity ?? Infinity), rates]));
  down.forEach((rates, s) => all.push([Math.max(level - s - 1, 0), rates]));
  return all;
}

/** The total rate out of each state of a level. */
export function outflowOf(chain: Chain, level: number): Float64Array {
  const outflow = new Float64Array(phaseCount(chain));
  for (const [target, rates] of transitionsFrom(chain, level))
    addInto(outflow, rowSums(target === level ? offDiagonal(rates) : rates));
  return outflow;
}

export function offDiagonal({ rows, columns, data }: Matrix): Matrix {
  const copy = data.slice();
  for (let at = 0; at < copy.length; at += columns + 1) copy[at] = 0;
  return { rows, columns, data: copy };
}

/** The matrices D of thesis eq. 5.5: the repeating levels obey Σ π(j + k) · D[k] = 0. */
export function balanceCoefficients(level: Level): Matrix[] {
  const reach = reachOf([level]);
  const upTo = (jumps: Matrix[], length: number): Matrix[] =>
    Array.from({ length }, (_, s) => jumps[s] ?? zeros(level.local.rows));
  const [up, down] = [upTo(level.up, reach.up), upTo(level.down, reach.down)];
  return [...up.toReversed(), withDiagonal(level.local, rowSums(...up, ...down)), ...down];
}

/**
 * The same chain without what lies beyond its capacity, and with a way out of each spare phase, which would otherwise
 * be a closed class. Nothing leads to a spare phase, so the distribution stays the same.
 */
export function tidied(given: Chain): Chain {
  const levels = (given.capacity ?? Infinity) + 1;
  const boundary = given.boundary.slice(0, levels);
  const allTop = given.capacity === null ? [] : (given.top ?? []);
  const top = allTop.slice(Math.max(0, boundary.length + allTop.length - levels));
  const chain = { ...given, boundary, top };
  const reach = overallReach(chain);
  return {
    ...chain,
    boundary: boundary.map((_, j) => withWaysOut(chain, j, reach)),
    top: top.map((_, j) => withWaysOut(chain, levels - top.length + j, reach)),
  };
}

/**
 * A finite chain without the levels above a boundary level that no jump passes, provided that they all drain. They are
 * transient then, though under overload the chance of coming down from them can be too small for a double.
 */
export function confined(chain: Chain): Chain {
  const { boundary, repeating, top = [], capacity } = chain;
  let highest = 0;
  const ceiling = boundary.findIndex(({ up }, level) => {
    highest = Math.max(highest, level + up.findLastIndex((rates) => !isZero(rates)) + 1);
    return highest === level;
  });
  if (capacity === null || ceiling < 0 || ceiling >= capacity) return chain;
  const drains = ({ local, down }: Level): boolean => down.length > 0 && !!sojournTimes(local, rowSums(...down));
  if (![...new Set([...boundary.slice(ceiling + 1), repeating, ...top])].every(drains)) return chain;
  return { ...chain, boundary: boundary.slice(0, ceiling + 1), top: [], capacity: ceiling };
}

function everyPhaseChanges({ rows, data }: Matrix): boolean {
  for (let i = 0; i < rows; i++) {
    let k = 0;
    while (k < rows && (k === i || data[i * rows + k] === 0)) k++;
    if (k === rows) return false;
  }
  return true;
}

function withWaysOut(chain: Chain, level: number, reach: Reach): Level {
  const own = levelAt(chain, level);
  if (everyPhaseChanges(own.local)) return own;
  if (level !== chain.capacity && own.up.length && !rowSums(own.up[0]).includes(0)) return own;
  const outflow = outflowOf(chain, level);
  if (!outflow.includes(0)) return own;
  const phases = phaseCount(chain);
  const entered = new Uint8Array(phases);
  const last = Math.min(level + reach.down, chain.capacity ?? Infinity);
  for (let source = Math.max(0, level - reach.up); source <= last; source++)
    for (const [target, { data }] of transitionsFrom(chain, source))
      if (target === level)
        for (let at = 0; at < data.length; at++)
          if (data[at] > 0 && (source !== level || at % (phases + 1) !== 0)) entered[at % phases] = 1;
  const inUse = (phase: number): boolean => outflow[phase] > 0 || entered[phase] === 1;
  const refuge = outflow.findIndex((_, phase) => inUse(phase));
  const ways = zeros(phases);
  for (let phase = 0; phase < phases; phase++) if (!inUse(phase)) ways.data[phase * phases + Math.max(refuge, 0)] = 1;
  if (refuge >= 0) return { ...own, local: add(own.local, ways) };
  // A level that is spare altogether leads on towards the repeating ones.
  return level < chain.boundary.length && level !== chain.capacity ? { ...own, up: [ways] } : { ...own, down: [ways] };
}
