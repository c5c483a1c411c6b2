/** Dense real matrices. No function changes its arguments, except `place`. */

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Row by row: entry (i, k) is `data[i * columns + k]`. */
  readonly data: Float64Array;
}

export function zeros(rows: number, columns = rows): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function fromRows(rows: ArrayLike<number>[], columns = rows[0]?.length ?? 0): Matrix {
  const result = zeros(rows.length, columns);
  // A loop reads plain arrays several times as fast as `set` does.
  for (let i = 0; i < rows.length; i++)
    for (let k = 0, row = rows[i], at = i * columns; k < row.length; k++) result.data[at++] = row[k];
  return result;
}

export function toRows(a: Matrix): number[][] {
  return Array.from({ length: a.rows }, (_, i) => Array.from(rowOf(a, i)));
}

export function tabulate(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let k = 0; k < columns; k++) result.data[i * columns + k] = entry(i, k);
  return result;
}

export function diagonal(entries: ArrayLike<number>): Matrix {
  const result = zeros(entries.length);
  for (let i = 0; i < entries.length; i++) result.data[i * entries.length + i] = entries[i];
  return result;
}

export function identity(size: number): Matrix {
  return diagonal(new Float64Array(size).fill(1));
}

/** A view of one row. */
export function rowOf(a: Matrix, row: number): Float64Array {
  return a.data.subarray(row * a.columns, (row + 1) * a.columns);
}

/** a + factor · b */
export function add(a: Matrix, b: Matrix, factor = 1): Matrix {
  const data = a.data.slice();
  addInto(data, b.data, factor);
  return { rows: a.rows, columns: a.columns, data };
}

export function scale(a: Matrix, factor: number): Matrix {
  return add(zeros(a.rows, a.columns), a, factor);
}

export function transpose(a: Matrix): Matrix {
  return tabulate(a.columns, a.rows, (i, k) => a.data[k * a.columns + i]);
}

export function submatrix(a: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    const start = (row + i) * a.columns + column;
    result.data.set(a.data.subarray(start, start + columns), i * columns);
  }
  return result;
}

/** Adds `block` to `target`, with its first entry at (row, column). */
export function place(target: Matrix, block: Matrix, row: number, column: number): void {
  const { rows, columns, data } = block;
  const out = target.data;
  for (let i = 0; i < rows; i++) {
    const start = (row + i) * target.columns + column;
    for (let k = 0; k < columns; k++) out[start + k] += data[i * columns + k];
  }
}

/** Joins a grid of blocks into one matrix. */
export function fromBlocks(grid: Matrix[][]): Matrix {
  const result = zeros(total(grid.map(([block]) => block.rows)), total(grid[0].map((block) => block.columns)));
  let row = 0;
  for (const blocks of grid) {
    let column = 0;
    for (const block of blocks) {
      place(result, block, row, column);
      column += block.columns;
    }
    row += blocks[0].rows;
  }
  return result;
}

/** The row sums of one or more matrices of equal height, added together. */
export function rowSums(...matrices: Matrix[]): Float64Array {
  const sums = new Float64Array(matrices[0].rows);
  for (const { rows, columns, data } of matrices)
    for (let i = 0; i < rows; i++) sums[i] += sumBetween(data, i * columns, (i + 1) * columns);
  return sums;
}

/** The sum of the entries `from` … `end` − 1. */
export function sumBetween(data: Float64Array, from: number, end: number): number {
  let even = 0;
  let odd = 0;
  let at = from;
  for (; at + 4 <= end; at += 4) {
    even += data[at] + data[at + 2];
    odd += data[at + 1] + data[at + 3];
  }
  for (; at < end; at++) even += data[at];
  return even + odd;
}

export function isZero({ data }: Matrix): boolean {
  for (let i = 0; i < data.length; i++) if (data[i] !== 0) return false;
  return true;
}

/** The row vector x · a. */
export function vectorTimes(x: Float64Array, a: Matrix): Float64Array {
  const { rows, columns, data } = a;
  const result = new Float64Array(columns);
  let i = 0;
  // Four rows at a time save most of the loads and stores of the result.
  for (; i + 4 <= rows; i += 4) {
    const p = x[i];
    const q = x[i + 1];
    const r = x[i + 2];
    const s = x[i + 3];
    if (p === 0 && q === 0 && r === 0 && s === 0) continue;
    for (let k = 0, at = i * columns; k < columns; k++, at++)
      result[k] += p * data[at] + q * data[at + columns] + (r * data[at + 2 * columns] + s * data[at + 3 * columns]);
  }
  for (; i < rows; i++) {
    const factor = x[i];
    if (factor === 0) continue;
    for (let k = 0, at = i * columns; k < columns; k++, at++) result[k] += factor * data[at];
  }
  return result;
}

/** The column vector a · x. */
export function timesVector(a: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(a.rows);
  for (let i = 0; i < a.rows; i++) result[i] = rowDot(a.data, i * a.columns, x);
  return result;
}

/** Four running sums do not wait for one another. */
function rowDot(data: Float64Array, start: number, x: Float64Array): number {
  let p = 0;
  let q = 0;
  let r = 0;
  let s = 0;
  let k = 0;
  for (let at = start; k + 4 <= x.length; k += 4, at += 4) {
    p += data[at] * x[k];
    q += data[at + 1] * x[k + 1];
    r += data[at + 2] * x[k + 2];
    s += data[at + 3] * x[k + 3];
  }
  for (; k < x.length; k++) p += data[start + k] * x[k];
  return p + q + (r + s);
}

/** target += factor · x */
export function addInto(target: Float64Array, x: Float64Array, factor = 1): void {
  for (let i = 0; i < x.length; i++) target[i] += factor * x[i];
}

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export function total(x: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i];
  return sum;
}

/** The largest absolute value, or NaN if there is one. */
export function largest(x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size > most) most = size;
    else if (size !== size) return NaN;
  }
  return most;
}
