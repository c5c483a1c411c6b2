/**
 * Inverses and stationary vectors of Markov generators without subtraction, after Grassmann, Taksar and Heyman,
 * "Regenerative analysis and steady state distributions for Markov chains". A pivot is the sum of the rates out of its
 * state, never a difference, so every entry of a result is exact to a small relative error. Diagonals are ignored.
 */
import { multiplyRegions, padded, strideFor, workspace } from './kernel.ts';
import { submatrix, total, vectorTimes, zeros, type Matrix } from './matrix.ts';

/** A stay longer than this counts as for ever, which leaves room to multiply it without overflow. */
const LONGEST_STAY = 1e250;
const MOST_WITHOUT_KERNEL = 16;

/**
 * The mean time spent in each state of a set before leaving it, by starting state: the inverse of minus the generator
 * that has the given `rates` within the set and `exits` out of it. Undefined if some state never leaves.
 */
export function sojournTimes(rates: Matrix, exits: Float64Array): Matrix | undefined {
  const size = rates.rows;
  const times = zeros(size);
  if (size > MOST_WITHOUT_KERNEL) invertInBlocks(rates, exits, times.data);
  else {
    times.data.set(rates.data);
    invertInPlace(times.data, 0, size, exits.slice());
  }
  // The diagonal holds the largest entry of each column.
  for (let i = 0; i < size; i++) if (!(times.data[i * size + i] < LONGEST_STAY)) return undefined;
  return times;
}

/** Gauss-Jordan elimination of the square matrix at `start`. It uses up `exits`. */
function invertInPlace(data: Float64Array, start: number, size: number, exits: Float64Array): void {
  for (let p = 0; p < size; p++) {
    const pivotRow = start + p * size;
    let outflow = exits[p];
    for (let k = p + 1; k < size; k++) outflow += data[pivotRow + k];
    const stay = 1 / outflow;
    data[pivotRow + p] = 1;
    for (let k = 0; k < size; k++) data[pivotRow + k] *= stay;
    const leaving = exits[p] * stay;
    for (let i = 0; i < size; i++) {
      const row = start + i * size;
      const factor = data[row + p];
      if (i === p || factor === 0) continue;
      data[row + p] = 0;
      for (let k = 0; k < size; k++) data[row + k] += factor * data[pivotRow + k];
      exits[i] += factor * leaving;
    }
  }
}

/** The same elimination, several pivots at a time, so that nearly all the work is a product in the kernel. */
function invertInBlocks(rates: Matrix, exits: Float64Array, times: Float64Array): void {
  const size = rates.rows;
  const height = padded(size);
  // The exits are one more column, after the states.
  const width = padded(size + 1);
  const most = size > 100 ? 16 : 8;
  const stride = strideFor(width);
  const whole = { start: 0, stride };
  const pivotRows = { start: height * stride, stride };
  const solvedRows = { start: pivotRows.start + most * stride, stride };
  const pivotColumns = { start: solvedRows.start + most * stride, stride: most };
  const pivots = pivotColumns.start + height * most;
  const memory = workspace(pivots + most * most);
  const pivotExits = new Float64Array(most);
  for (let i = 0; i < size; i++) {
    memory.set(rates.data.subarray(i * size, (i + 1) * size), i * stride);
    memory[i * stride + size] = exits[i];
  }
  for (let p = 0; p < size; p += most) {
    const count = Math.min(most, size - p);
    moveColumns(memory, p, stride, pivotColumns.start, most, size, count);
    memory.copyWithin(pivotRows.start, p * stride, (p + count) * stride);
    memory.fill(0, p * stride, (p + count) * stride);
    memory.fill(0, solvedRows.start, pivotColumns.start);
    for (let i = 0; i < count; i++) {
      const row = pivotRows.start + i * stride;
      const own = pivotColumns.start + (p + i) * most;
      pivotExits[i] = sumBetween(memory, row + p + count, row + size + 1);
      memory[row + p + i] = 1;
      for (let k = 0; k < count; k++) {
        memory[pivots + i * count + k] = memory[own + k];
        memory[own + k] = i === k ? 1 : 0;
      }
    }
    invertInPlace(memory, pivots, count, pivotExits);
    multiplyRegions(solvedRows, { start: pivots, stride: count }, pivotRows, padded(count), width, count);
    multiplyRegions(whole, pivotColumns, solvedRows, height, width, count);
  }
  for (let i = 0; i < size; i++) times.set(memory.subarray(i * stride, i * stride + size), i * size);
}

function moveColumns(
  memory: Float64Array,
  from: number,
  fromStride: number,
  to: number,
  toStride: number,
  rows: number,
  columns: number,
): void {
  for (let i = 0; i < rows; i++, from += fromStride, to += toStride)
    for (let k = 0; k < columns; k++) {
      memory[to + k] = memory[from + k];
      memory[from + k] = 0;
    }
}

function sumBetween(memory: Float64Array, from: number, end: number): number {
  let sum = 0;
  for (let at = from; at < end; at++) sum += memory[at];
  return sum;
}

/** The stationary probabilities of a generator. Undefined if it has more than one closed class. */
export function stationaryVector(rates: Matrix): Float64Array | undefined {
  const weights = fromFirstState(rates) ?? stateByState(rates);
  if (!weights) return undefined;
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}

/** The time spent in each state per unit of time in the first, provided that all states lead to it. */
function fromFirstState(rates: Matrix): Float64Array | undefined {
  const rest = rates.rows - 1;
  const times = sojournTimes(submatrix(rates, 1, 1, rest, rest), submatrix(rates, 1, 0, rest, 1).data);
  if (!times) return undefined;
  const weights = new Float64Array(rest + 1).fill(1);
  weights.set(vectorTimes(rates.data.subarray(1, rest + 1), times), 1);
  return weights;
}

/** Eliminates every state that can be left. The one that remains is recurrent. */
function stateByState(rates: Matrix): Float64Array | undefined {
  const size = rates.rows;
  const data = rates.data.slice();
  const remaining = new Set(Array(size).keys());
  const eliminated: { state: number; outflow: number }[] = [];
  for (let state = 0; state < size; state++) {
    const others = [...remaining].filter((other) => other !== state);
    const outflow = total(others.map((k) => data[state * size + k]));
    if (outflow * LONGEST_STAY < 1) continue;
    remaining.delete(state);
    eliminated.push({ state, outflow });
    for (const i of others) {
      const factor = data[i * size + state] / outflow;
      if (factor !== 0) for (const k of others) data[i * size + k] += factor * data[state * size + k];
    }
  }
  if (remaining.size !== 1) return undefined;
  const weights = new Float64Array(size);
  for (const state of remaining) weights[state] = 1;
  for (const { state, outflow } of eliminated.reverse()) {
    let inflow = 0;
    for (let i = 0; i < size; i++) inflow += weights[i] * data[i * size + state];
    weights[state] = inflow / outflow;
    const excess = weights[state];
    if (excess > 1) for (let i = 0; i < size; i++) weights[i] /= excess;
  }
  return weights;
}

/** The generator itself: `rates` with the diagonal that makes each row sum to minus its exit rate. */
export function withDiagonal(rates: Matrix, exits: Float64Array): Matrix {
  const size = rates.rows;
  const data = rates.data.slice();
  for (let i = 0; i < size; i++) {
    data[i * size + i] = 0;
    data[i * size + i] = -exits[i] - sumBetween(data, i * size, (i + 1) * size);
  }
  return { rows: size, columns: size, data };
}
