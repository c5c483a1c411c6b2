/** Matrix products. Blocks of queues are often diagonal, or zero outside a corner, and are multiplied as such. */
import { multiplyRegions, roomFor, ROW_TILE, sumMultiples, termsFor, workspace } from './kernel.ts';
import { rowOf, zeros, type Matrix } from './matrix.ts';

/** Smaller products gain too little from the kernel to pay for assembling it. */
const MIN_FOR_KERNEL = 4100;
/** A matrix counts as sparse when at most one entry in this many is not zero. */
const SPARSE = 40;

/** Rows `top` … `bottom` − 1 and columns `left` … `right` − 1. */
interface Box {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  return multiplyAdd(undefined, a, b);
}

/** c + a · b, where an absent c is zero. */
export function multiplyAdd(c: Matrix | undefined, a: Matrix, b: Matrix): Matrix {
  const leftFirst = a.rows * a.columns * b.columns < MIN_FOR_KERNEL || isSparse(a);
  if (!leftFirst && !isSparse(b)) return inKernel(c, a, b);
  const result = c ? { rows: c.rows, columns: c.columns, data: c.data.slice() } : zeros(a.rows, b.columns);
  if (leftFirst) byEntriesOfLeft(result, a, b);
  else byEntriesOfRight(result, a, b);
  return result;
}

/**
 * For each matrix a, a function that gives x · a from the first entries of x. The matrices stay in the kernel's
 * workspace, so the functions are valid until its next use, and each gives a view that its next call overwrites.
 */
export function repeatedProducts(matrices: Matrix[]): ((x: Float64Array) => Float64Array)[] {
  const strides = matrices.map(({ columns }) => ROW_TILE * Math.ceil(columns / ROW_TILE));
  const room = matrices.reduce((sum, { rows }, n) => sum + (rows + 2) * strides[n], 0);
  const memory = workspace(room).fill(0, 0, room);
  let used = 0;
  return matrices.map((a, n) => {
    const [out, zero, terms] = [used, used + strides[n], termsFor(a.rows)];
    for (let i = 0; i < a.rows; i++) memory.set(rowOf(a, i), (terms.rows[i] = used + (i + 2) * strides[n]));
    used += (a.rows + 2) * strides[n];
    const result = memory.subarray(out, out + a.columns);
    return (x) => {
      for (let i = 0; i < a.rows; i++) terms.factors[i] = x[i];
      if (a.data.length) sumMultiples(out, zero, terms, 0, a.columns);
      return result;
    };
  });
}

function isSparse({ data }: Matrix): boolean {
  let allowed = Math.floor(data.length / SPARSE);
  for (let i = 0; i < data.length; i++) if (data[i] !== 0 && --allowed < 0) return false;
  return true;
}

function byEntriesOfLeft({ data: c }: Matrix, { data: a, rows, columns: depth }: Matrix, right: Matrix): void {
  const { data: b, columns } = right;
  for (let i = 0; i < rows; i++)
    for (let k = 0; k < depth; k++) {
      const factor = a[i * depth + k];
      if (factor === 0) continue;
      for (let to = i * columns, from = k * columns, end = to + columns; to < end; to++, from++)
        c[to] += factor * b[from];
    }
}

function byEntriesOfRight({ data: c }: Matrix, { data: a, rows, columns: depth }: Matrix, right: Matrix): void {
  const { data: b, columns } = right;
  for (let k = 0; k < depth; k++)
    for (let j = 0; j < columns; j++) {
      const factor = b[k * columns + j];
      if (factor === 0) continue;
      for (let i = 0, to = j, from = k; i < rows; i++, to += columns, from += depth) c[to] += a[from] * factor;
    }
}

/** The smallest box that holds every entry other than zero. */
function support({ rows, columns, data }: Matrix): Box {
  const box = { top: rows, bottom: 0, left: columns, right: 0 };
  for (let i = 0; i < rows; i++) {
    let left = 0;
    while (left < columns && data[i * columns + left] === 0) left++;
    if (left === columns) continue;
    let right = columns;
    while (right > box.right && data[i * columns + right - 1] === 0) right--;
    box.top = Math.min(box.top, i);
    box.bottom = i + 1;
    box.left = Math.min(box.left, left);
    box.right = Math.max(box.right, right);
  }
  return box;
}

function inKernel(c: Matrix | undefined, a: Matrix, b: Matrix): Matrix {
  const [rows, columns] = [a.rows, b.columns];
  const startB = roomFor(rows, a.columns);
  const startC = startB + roomFor(b.rows, columns);
  const end = startC + roomFor(rows, columns);
  const memory = workspace(end);
  memory.set(a.data);
  memory.set(b.data, startB);
  if (c) memory.set(c.data, startC);
  else memory.fill(0, startC, end);
  const ofA = support(a);
  const { left, right, ...ofB } = support(b);
  const first = Math.max(ofA.left, ofB.top);
  multiplyRegions(
    { start: startC + ofA.top * columns + left, stride: columns },
    { start: ofA.top * a.columns + first, stride: a.columns },
    { start: startB + first * columns + left, stride: columns },
    ofA.bottom - ofA.top,
    right - left,
    Math.min(ofA.right, ofB.bottom) - first,
  );
  return { rows, columns, data: memory.slice(startC, startC + rows * columns) };
}
