/**
 * The inner loop of matrix multiplication, in WebAssembly SIMD. It is assembled from the text below on first use.
 * Callers lay their operands out in its memory, with heights and widths padded to multiples of `TILE`.
 */
import compile from 'watr/compile';

export const TILE = 4;

/** Where a matrix lies in the workspace, counted in entries. */
export interface Region {
  start: number;
  stride: number;
}

const eachRow = (text: (row: number) => string): string => [0, 1, 2, 3].map(text).join('\n');
const get = (name: string): string => `(local.get $${name})`;
const plus = (left: string, right: string): string => `(i32.add ${left} ${right})`;
const advance = (name: string, step: string): string => `(local.tee $${name} ${plus(get(name), step)})`;
const tileRow = (row: number): string =>
  plus(plus(get('c'), get('column')), `(i32.mul ${get('strideC')} (i32.const ${row}))`);

/** Adds a · b to c for `TILE` rows at a time, keeping a 4 × 4 tile of c in eight registers. Lengths are in bytes. */
const SOURCE = `(module
  (memory (export "memory") 1)
  (func (export "multiplyAdd")
    (param $c i32) (param $strideC i32) (param $a i32) (param $strideA i32) (param $b i32) (param $strideB i32)
    (param $rows i32) (param $width i32) (param $depth i32)
    (local $column i32) (local $inA i32) (local $endA i32) (local $inB i32)
    (local $left v128) (local $right v128) (local $factor v128)
    ${eachRow((row) => `(local $offset${row} i32) (local $left${row} v128) (local $right${row} v128)`)}
    ${eachRow((row) => `(local.set $offset${row} (i32.mul ${get('strideA')} (i32.const ${row})))`)}
    (loop $rows
      (local.set $column (i32.const 0))
      (local.set $endA ${plus(get('a'), get('depth'))})
      (loop $columns
        ${eachRow(
          (row) => `
          (local.set $left${row} (v128.load ${tileRow(row)}))
          (local.set $right${row} (v128.load offset=16 ${tileRow(row)}))`,
        )}
        (local.set $inA ${get('a')})
        (local.set $inB ${plus(get('b'), get('column'))})
        (loop $terms
          (local.set $left (v128.load ${get('inB')}))
          (local.set $right (v128.load offset=16 ${get('inB')}))
          ${eachRow(
            (row) => `
            (local.set $factor (v128.load64_splat ${row ? plus(get('inA'), get(`offset${row}`)) : get('inA')}))
            (local.set $left${row} (f64x2.relaxed_madd ${get('factor')} ${get('left')} ${get(`left${row}`)}))
            (local.set $right${row} (f64x2.relaxed_madd ${get('factor')} ${get('right')} ${get(`right${row}`)}))`,
          )}
          (local.set $inB ${plus(get('inB'), get('strideB'))})
          (br_if $terms (i32.ne ${advance('inA', '(i32.const 8)')} ${get('endA')})))
        ${eachRow(
          (row) => `
          (v128.store ${tileRow(row)} ${get(`left${row}`)})
          (v128.store offset=16 ${tileRow(row)} ${get(`right${row}`)})`,
        )}
        (br_if $columns (i32.ne ${advance('column', '(i32.const 32)')} ${get('width')})))
      (local.set $a ${plus(get('a'), `(i32.mul ${get('strideA')} (i32.const 4))`)})
      (local.set $c ${plus(get('c'), `(i32.mul ${get('strideC')} (i32.const 4))`)})
      (br_if $rows ${advance('rows', '(i32.const -4)')}))))`;

interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  multiplyAdd(...args: number[]): void;
}

/** TypeScript declares this global only together with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65536;
/** The part of b that one call works on stays in the processor's cache. */
const PANEL = 128;

let kernel: Kernel | undefined;

function loaded(): Kernel {
  return (kernel ??= new WebAssembly.Instance(new WebAssembly.Module(compile(SOURCE))).exports);
}

export function padded(length: number): number {
  return Math.ceil(length / TILE) * TILE;
}

/** A padded row length that is no multiple of 32, since such rows would compete for a few lines of the cache. */
export function strideFor(columns: number): number {
  const stride = padded(columns);
  return stride % 32 === 0 ? stride + TILE : stride;
}

/** The kernel's memory, zeroed. It is valid until the next call. */
export function workspace(entries: number): Float64Array {
  const { memory } = loaded();
  const missing = entries * 8 - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return new Float64Array(memory.buffer, 0, entries).fill(0);
}

/** c += a · b in the workspace. `rows` and `columns` are multiples of `TILE`. */
export function multiplyRegions(c: Region, a: Region, b: Region, rows: number, columns: number, depth: number): void {
  const { multiplyAdd } = loaded();
  for (let k = 0; k < depth; k += PANEL)
    for (let j = 0; j < columns; j += PANEL)
      multiplyAdd(
        8 * (c.start + j),
        8 * c.stride,
        8 * (a.start + k),
        8 * a.stride,
        8 * (b.start + k * b.stride + j),
        8 * b.stride,
        rows,
        8 * Math.min(PANEL, columns - j),
        8 * Math.min(PANEL, depth - k),
      );
}
