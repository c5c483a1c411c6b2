/** Small reversible Markov chains whose phases are rates, and how they are built and joined. */
import { dot, largest, rowSums, timesVector, total, zeros, type Matrix } from '../linear/matrix.ts';
import { threshold } from './minimise.ts';
import type { OnOffClass } from './mix.ts';
import type { RateLevel } from './rate-levels.ts';

/** The series of the exponential is cut here, where its argument is at most 1 and the rest is rounding. */
const SERIES_TERMS = 18;
/** Each doubles the rounding error. */
const MAX_SQUARINGS = 46;

export interface RateChain {
  levels: RateLevel[];
  changes: Matrix;
}

/** The class exactly: the phase is the number of sources on. */
export function binomialChain({ count, peak, activity, memory }: OnOffClass): RateChain {
  const phases = count + 1;
  const changes = zeros(phases);
  const levels = Array.from({ length: phases }, (_, on): RateLevel => {
    let probability = (1 - activity) ** (count - on);
    for (let k = 1; k <= on; k++) probability *= (activity * (count - k + 1)) / k;
    if (on < count) changes.data[on * phases + on + 1] = ((count - on) * activity) / memory;
    if (on > 0) changes.data[on * phases + on - 1] = (on * (1 - activity)) / memory;
    return { rate: on * peak, probability };
  });
  return { levels, changes };
}

/**
 * The flows of probability between neighbouring levels that give the queue the decay rate `decay`, with an eigenvector
 * exponential in the rate. That is how like sources behave, so on their levels this is their very chain.
 */
function flowsBetween(levels: RateLevel[], line: number, decay: number): number[] {
  const tilted = (tilt: number): number[] =>
    levels.map(({ rate, probability }) => probability * (rate - line) * Math.exp(tilt * (rate - line)));
  const reach = Math.max(levels[levels.length - 1].rate - line, line - levels[0].rate);
  const tilt = threshold((x) => total(tilted(x)) > 0, 1e-12 / reach, 700 / reach);
  const terms = tilted(tilt);
  return levels.slice(1).map((upper, k) => {
    const { rate } = levels[k];
    const side = Math.abs(total(upper.rate > line ? terms.slice(k + 1) : terms.slice(0, k + 1)));
    return (decay * side) / (Math.exp(tilt * (rate - line)) * Math.expm1(tilt * (upper.rate - rate)));
  });
}

export function birthAndDeath(levels: RateLevel[], line: number, decay: number): RateChain {
  const phases = levels.length;
  const changes = zeros(phases);
  flowsBetween(levels, line, decay).forEach((flow, k) => {
    changes.data[k * phases + k + 1] = flow / levels[k].probability;
    changes.data[(k + 1) * phases + k] = flow / levels[k + 1].probability;
  });
  return { levels, changes };
}

/** The Kronecker sum: the changes of two independent chains, the second's phase running fastest. */
function sideBySide(a: Matrix, b: Matrix): Matrix {
  const [m, n] = [a.rows, b.rows];
  const changes = zeros(m * n);
  for (let i = 0; i < m; i++)
    for (let j = 0; j < n; j++) {
      const row = (i * n + j) * m * n;
      for (let k = 0; k < m; k++) changes.data[row + k * n + j] += a.data[i * m + k];
      for (let k = 0; k < n; k++) changes.data[row + i * n + k] += b.data[j * n + k];
    }
  return changes;
}

/** Independent chains as one, with the rate of each in every phase. */
export function joined(chains: RateChain[]): RateChain & { parts: Float64Array[] } {
  const whole = chains.reduce(
    (a, b) => ({
      levels: a.levels.flatMap((one) =>
        b.levels.map((other) => ({ rate: one.rate + other.rate, probability: one.probability * other.probability })),
      ),
      changes: sideBySide(a.changes, b.changes),
    }),
    { levels: [{ rate: 0, probability: 1 }], changes: zeros(1) },
  );
  let stride = whole.levels.length;
  const parts = chains.map(({ levels }) => {
    stride /= levels.length;
    return Float64Array.from(whole.levels, (_, phase) => levels[Math.floor(phase / stride) % levels.length].rate);
  });
  return { ...whole, parts };
}

/**
 * log E e^(s · cells sent in time t) for a birth-death chain, by squaring the exponential of a short time. NaN where
 * that would be mostly rounding. The matrix is made symmetric, by the roots of the probabilities.
 */
export function chainLogMoment({ levels, changes }: RateChain, s: number, t: number): number {
  const size = levels.length;
  const leaving = rowSums(changes);
  const growth = leaving.map((rate, i) => s * levels[i].rate - rate);
  const min = Math.min(...growth);
  const squarings = Math.max(0, Math.ceil(Math.log2(t * (Math.max(...growth) - min + Math.max(...leaving)))));
  if (!(squarings <= MAX_SQUARINGS)) return NaN;
  const time = t / 2 ** squarings;
  const beside = growth.map((_, i) =>
    i ? time * Math.sqrt(changes.data[i * size + i - 1] * changes.data[(i - 1) * size + i]) : 0,
  );
  let [power, next] = [new Float64Array(size * size), new Float64Array(size * size)];
  for (let term = SERIES_TERMS; term > 0; term--, [power, next] = [next, power])
    for (let i = 0; i < size; i++)
      for (let k = 0, at = i * size; k < size; k++, at++) {
        let entry = time * (growth[i] - min) * power[at];
        if (i) entry += beside[i] * power[at - size];
        if (i + 1 < size) entry += beside[i + 1] * power[at + size];
        next[at] = entry / term + (i === k ? 1 : 0);
      }
  let logSize = min * time;
  for (let left = squarings; left > 0; left--, [power, next] = [next, power]) {
    const top = largest(power);
    for (let i = 0; i < size; i++)
      for (let k = 0; k <= i; k++) {
        let entry = 0;
        for (let j = 0; j < size; j++) entry += power[i * size + j] * power[k * size + j];
        next[i * size + k] = next[k * size + i] = entry / (top * top);
      }
    logSize = 2 * (logSize + Math.log(top));
  }
  const roots = Float64Array.from(levels, ({ probability }) => Math.sqrt(probability));
  return logSize + Math.log(dot(roots, timesVector({ rows: size, columns: size, data: power }, roots)));
}
