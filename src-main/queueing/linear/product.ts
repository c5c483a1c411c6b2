/** Matrix products. Blocks of queues are often diagonal, or zero outside a corner, and are multiplied as such. */
import { multiplyRegions, padded, strideFor, workspace, type Region } from './kernel.ts';
import { zeros, type Matrix } from './matrix.ts';

/** Below this many multiplications, copying to the kernel costs more than it saves. */
const LEAST_FOR_KERNEL = 2500;
/** A matrix counts as sparse when at most one entry in this many is not zero. */
const SPARSE = 16;

/** Rows `top` … `bottom` − 1 and columns `left` … `right` − 1. */
interface Box {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  return accumulate(zeros(a.rows, b.columns), a, b);
}

/** c + a · b */
export function multiplyAdd(c: Matrix, a: Matrix, b: Matrix): Matrix {
  return accumulate({ rows: c.rows, columns: c.columns, data: c.data.slice() }, a, b);
}

function accumulate(c: Matrix, a: Matrix, b: Matrix): Matrix {
  if (a.rows * a.columns * b.columns < LEAST_FOR_KERNEL || isSparse(a)) byEntriesOfLeft(c, a, b);
  else if (isSparse(b)) byEntriesOfRight(c, a, b);
  else inKernel(c, a, b);
  return c;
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

function inKernel(c: Matrix, a: Matrix, b: Matrix): void {
  const ofA = support(a);
  const ofB = support(b);
  ofA.left = ofB.top = Math.max(ofA.left, ofB.top);
  ofA.right = ofB.bottom = Math.min(ofA.right, ofB.bottom);
  const depth = ofA.right - ofA.left;
  if (depth <= 0) return;
  const ofC = { top: ofA.top, bottom: ofA.bottom, left: ofB.left, right: ofB.right };
  const rows = padded(ofC.bottom - ofC.top);
  const width = ofC.right - ofC.left;
  const inA = { start: 0, stride: strideFor(depth) };
  const inB = { start: rows * inA.stride, stride: strideFor(width) };
  const inC = { start: inB.start + depth * inB.stride, stride: inB.stride };
  const memory = workspace(inC.start + rows * inC.stride);
  load(memory, inA, a, ofA);
  load(memory, inB, b, ofB);
  multiplyRegions(inC, inA, inB, rows, padded(width), depth);
  collect(memory, inC, c, ofC);
}

function load(memory: Float64Array, region: Region, { data, columns }: Matrix, box: Box): void {
  for (let i = box.top, to = region.start; i < box.bottom; i++, to += region.stride)
    memory.set(data.subarray(i * columns + box.left, i * columns + box.right), to);
}

function collect(memory: Float64Array, region: Region, { data, columns }: Matrix, box: Box): void {
  for (let i = box.top, start = region.start; i < box.bottom; i++, start += region.stride)
    for (let to = i * columns + box.left, end = i * columns + box.right, from = start; to < end; to++, from++)
      data[to] += memory[from];
}
