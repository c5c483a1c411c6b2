/**
 * Inverses and stationary vectors of Markov generators without subtraction, after Grassmann, Taksar and Heyman,
 * "Regenerative analysis and steady state distributions for Markov chains". A pivot is the sum of the rates out of its
 * state, never a difference, so every entry of a result is exact to a small relative error. Diagonals are ignored.
 */
import { multiplyRegions, roomFor, workspace } from './kernel.ts';
import { submatrix, sumBetween, total, vectorTimes, type Matrix } from './matrix.ts';

/** A stay longer than this counts as for ever, which leaves room to multiply it without overflow. */
const LONGEST_STAY = 1e250;
const MAX_WITHOUT_KERNEL = 16;

/**
 * The mean time spent in each state of a set before leaving it, by starting state: the inverse of minus the generator
 * that has the given `rates` within the set and `exits` out of it. Undefined if some state never leaves.
 */
export function sojournTimes(rates: Matrix, exits: Float64Array): Matrix | undefined {
  const size = rates.rows;
  const data = size > MAX_WITHOUT_KERNEL ? invertInBlocks(rates, exits) : rates.data.slice();
  if (size <= MAX_WITHOUT_KERNEL) invertInPlace(data, 0, size, exits.slice());
  // The diagonal holds the largest entry of each column.
  for (let i = 0; i < size; i++) if (!(data[i * size + i] < LONGEST_STAY)) return undefined;
  return { rows: size, columns: size, data };
}

/** Gauss-Jordan elimination of the square matrix at `start`. It uses up `exits`. */
export function invertInPlace(data: Float64Array, start: number, size: number, exits: Float64Array): void {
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
function invertInBlocks(rates: Matrix, givenExits: Float64Array): Float64Array {
  const size = rates.rows;
  const most = size > 100 ? 16 : 8;
  const whole = { start: 0, stride: size };
  const pivotRows = { start: roomFor(size, size), stride: size };
  const solvedRows = { start: pivotRows.start + roomFor(most, size), stride: size };
  const pivotColumns = { start: solvedRows.start + roomFor(most, size), stride: most };
  const exits = { start: pivotColumns.start + roomFor(size, most), stride: 1 };
  const pivotExits = { start: exits.start + roomFor(size, 1), stride: 1 };
  const solvedExits = { start: pivotExits.start + roomFor(most, 1), stride: 1 };
  const pivots = solvedExits.start + roomFor(most, 1);
  const memory = workspace(pivots + roomFor(most, most));
  const leaving = new Float64Array(most);
  memory.set(rates.data);
  memory.fill(0, size * size, pivots).set(givenExits, exits.start);
  for (let p = 0; p < size; p += most) {
    const count = Math.min(most, size - p);
    moveColumns(memory, p, size, pivotColumns.start, most, size, count);
    memory.copyWithin(pivotRows.start, p * size, (p + count) * size).fill(0, p * size, (p + count) * size);
    memory.fill(0, solvedRows.start, pivotColumns.start).fill(0, solvedExits.start, pivots);
    memory.copyWithin(pivotExits.start, exits.start + p, exits.start + p + count);
    moveColumns(memory, pivotColumns.start + p * most, most, pivots, count, count, count);
    for (let i = 0; i < count; i++) {
      const row = pivotRows.start + i * size;
      leaving[i] = memory[pivotExits.start + i] + sumBetween(memory, row + p + count, row + size);
      memory[row + p + i] = 1;
      memory[pivotColumns.start + (p + i) * most + i] = 1;
    }
    invertInPlace(memory, pivots, count, leaving);
    const inverse = { start: pivots, stride: count };
    multiplyRegions(solvedRows, inverse, pivotRows, count, size, count);
    multiplyRegions(whole, pivotColumns, solvedRows, size, size, count);
    multiplyRegions(solvedExits, inverse, pivotExits, count, 1, count);
    multiplyRegions(exits, pivotColumns, solvedExits, size, 1, count);
  }
  return memory.slice(0, size * size);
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
