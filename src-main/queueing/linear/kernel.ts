/** Products of matrices and sums of rows, in WebAssembly SIMD. Callers copy their operands into the kernel's memory. */
import { kernelBytes } from './assembly.ts';

/** The kernel works on this many rows and columns at once. */
export const TILE = 4;
/** Sums of rows go on to the next multiple of this many entries. */
export const ROW_TILE = 16;
export const MAX_TERMS = 4096;

/** Where a matrix lies in the workspace, counted in entries. */
export interface Region {
  start: number;
  stride: number;
}

interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  multiplyAdd(...args: number[]): void;
  sumMultiples(...args: number[]): void;
  sumProducts(...args: number[]): void;
}

/** TypeScript declares this global only together with the DOM. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65536;
/** The part of b that one call works on stays in the processor's cache. */
const PANEL = 128;
/** The rows of a copied panel are this far apart, so that they do not compete for a few lines of the cache. */
const PANEL_STRIDE = PANEL + 8;
const PANEL_ROOM = PANEL * PANEL_STRIDE;

let kernel: Kernel | undefined;
let memoryView = new Float64Array(0);
let addressView = new Int32Array(0);

/** Node 20 has no fused multiply-add. */
function assembled(): Uint8Array {
  const fused = kernelBytes(true);
  return WebAssembly.validate(fused) ? fused : kernelBytes(false);
}

function loaded(): Kernel {
  return (kernel ??= new WebAssembly.Instance(new WebAssembly.Module(assembled())).exports);
}

/** Loads the kernel now, for a caller who times a solve. */
export function assembleKernel(): void {
  loaded();
}

/** The entries to set aside for a matrix, since the kernel's last tiles reach past its end. */
export function roomFor(rows: number, columns: number): number {
  return 8 * Math.ceil(((rows + TILE) * columns + TILE) / 8);
}

/** The kernel's memory, with whatever was left in it. It is valid until the next call. */
export function workspace(entries: number): Float64Array {
  if (entries + PANEL_ROOM > memoryView.length) {
    const { memory } = loaded();
    memory.grow(Math.max(0, Math.ceil(((entries + PANEL_ROOM) * 8 - memory.buffer.byteLength) / PAGE_BYTES)));
    memoryView = new Float64Array(memory.buffer);
    addressView = new Int32Array(memory.buffer);
  }
  return memoryView;
}

/** c += a · b in the workspace. The rows are rounded up to whole tiles. */
export function multiplyRegions(c: Region, a: Region, b: Region, rows: number, columns: number, depth: number): void {
  if (rows <= 0) return;
  const { multiplyAdd } = loaded();
  const copied = b.stride > PANEL && 2 * columns > PANEL && rows >= 8 * TILE;
  for (let k = 0; k < depth; k += PANEL)
    for (let j = 0; j < columns; j += PANEL) {
      const [height, width] = [Math.min(PANEL, depth - k), Math.min(PANEL, columns - j)];
      let panel = { start: b.start + k * b.stride + j, stride: b.stride };
      if (copied) panel = copyPanel(panel, height, width);
      multiplyAdd(
        8 * (c.start + j),
        8 * c.stride,
        8 * (a.start + k),
        8 * a.stride,
        8 * panel.start,
        8 * panel.stride,
        rows,
        8 * width,
        8 * height,
      );
    }
}

/** Gathers a part of a wide matrix at the end of the memory. */
function copyPanel({ start, stride }: Region, height: number, width: number): Region {
  const target = memoryView.length - PANEL_ROOM;
  for (let i = 0; i < height; i++)
    memoryView.copyWithin(target + i * PANEL_STRIDE, start + i * stride, start + i * stride + width);
  return { start: target, stride: PANEL_STRIDE };
}

/** The terms of a sum: where each row starts in the workspace, and what it is multiplied by. */
export interface Terms {
  count: number;
  rows: Int32Array;
  factors: Float64Array;
}

export function termsFor(count: number): Terms {
  return { count, rows: new Int32Array(count), factors: new Float64Array(count) };
}

/** out[i] = base[i] + Σ row[i] · factor, for `from` ≤ i < `to`. There is at least one term. */
export function sumMultiples(
  out: number,
  base: number,
  { count, rows, factors }: Terms,
  from: number,
  to: number,
): void {
  const table = memoryView.length - PANEL_ROOM;
  for (let n = 0; n < count; n++) {
    addressView[2 * table + 4 * n] = 8 * rows[n];
    memoryView[table + 2 * n + 1] = factors[n];
  }
  loaded().sumMultiples(8 * out, 8 * base, 8 * table, 8 * table + 16 * count, 8 * from, 8 * to);
}

/** The same where each factor is the start of another row, and the two are multiplied entry by entry. */
export function sumProducts(
  out: number,
  base: number,
  { count, rows, factors }: Terms,
  from: number,
  to: number,
): void {
  const table = memoryView.length - PANEL_ROOM;
  for (let n = 0; n < count; n++) {
    addressView[2 * table + 4 * n] = 8 * rows[n];
    addressView[2 * table + 4 * n + 2] = 8 * factors[n];
  }
  loaded().sumProducts(8 * out, 8 * base, 8 * table, 8 * table + 16 * count, 8 * from, 8 * to);
}
