/**
 * The inner loops of kernel.ts, in WebAssembly SIMD. The build replaces this module with one that holds the assembled
 * bytes (scripts/targets.js), so only a run from the sources needs the assembler.
 */
import compile from 'watr/compile';

const eachRow = (text: (row: number) => string): string => [0, 1, 2, 3].map(text).join('\n');

/**
 * Adds a · b to c, keeping the sums of a tile in eight registers. Lengths are in bytes. Where a tile sticks out on the
 * right, its sums are masked to zero.
 */
const MULTIPLY_ADD = `
  (func (export "multiplyAdd")
    (param $c i32) (param $strideC i32) (param $a i32) (param $strideA i32) (param $b i32) (param $strideB i32)
    (param $rows i32) (param $width i32) (param $depth i32)
    (local $column i32) (local $inA i32) (local $endA i32) (local $inB i32) (local $inC i32)
    (local $left v128) (local $right v128) (local $factor v128) (local $zero v128)
    ${eachRow((row) => `(local $offset${row} i32) (local $left${row} v128) (local $right${row} v128)`)}
    ${eachRow((row) => `local.get $strideA  i32.const ${row}  i32.mul  local.set $offset${row}`)}
    loop $rows
      i32.const 0  local.set $column
      local.get $a  local.get $depth  i32.add  local.set $endA
      loop $columns
        ${eachRow((row) => `local.get $zero  local.tee $left${row}  local.set $right${row}`)}
        local.get $a  local.set $inA
        local.get $b  local.get $column  i32.add  local.set $inB
        loop $terms
          local.get $inB  v128.load  local.set $left
          local.get $inB  v128.load offset=16  local.set $right
          ${eachRow(
            (row) => `
            local.get $inA  local.get $offset${row}  i32.add  v128.load64_splat  local.tee $factor
            local.get $left  local.get $left${row}  f64x2.relaxed_madd  local.set $left${row}
            local.get $factor  local.get $right  local.get $right${row}  f64x2.relaxed_madd  local.set $right${row}`,
          )}
          local.get $inB  local.get $strideB  i32.add  local.set $inB
          local.get $inA  i32.const 8  i32.add  local.tee $inA  local.get $endA  i32.ne  br_if $terms
        end

        ;; The masks: which of the tile's columns lie within the width.
        local.get $width  local.get $column  i32.sub  i32x4.splat  local.tee $factor
        v128.const i32x4 0 0 8 8  i32x4.gt_s  local.set $left
        local.get $factor  v128.const i32x4 16 16 24 24  i32x4.gt_s  local.set $right
        local.get $c  local.get $column  i32.add  local.set $inC
        ${eachRow(
          (row) => `
          local.get $inC  local.get $inC  v128.load
          local.get $left${row}  local.get $left  v128.and  f64x2.add  v128.store
          local.get $inC  local.get $inC  v128.load offset=16
          local.get $right${row}  local.get $right  v128.and  f64x2.add  v128.store offset=16
          local.get $inC  local.get $strideC  i32.add  local.set $inC`,
        )}
        local.get $column  i32.const 32  i32.add  local.tee $column  local.get $width  i32.lt_s  br_if $columns
      end
      local.get $a  local.get $strideA  i32.const 4  i32.mul  i32.add  local.set $a
      local.get $c  local.get $strideC  i32.const 4  i32.mul  i32.add  local.set $c
      local.get $rows  i32.const 4  i32.sub  local.tee $rows  i32.const 0  i32.gt_s  br_if $rows
    end)`;

const eachPair = (text: (pair: number) => string): string => [0, 1, 2, 3, 4, 5, 6, 7].map(text).join('\n');

/**
 * Sets the bytes `at` to `end` of the row `out` to those of the row `base` plus a sum of terms, sixteen entries at a
 * time. A term takes 16 bytes of the table: the address of a row, then a factor at offset 8, which `fetch` reads.
 * `factor` gives it for one pair of entries.
 */
const rowSum = (name: string, fetch: string, factor: (pair: number) => string): string => `
  (func (export "${name}")
    (param $out i32) (param $base i32) (param $table i32) (param $endTable i32) (param $at i32) (param $end i32)
    (local $term i32) (local $row i32) (local $other i32) (local $weight v128)
    ${eachPair((pair) => `(local $sum${pair} v128)`)}
    loop $entries
      local.get $base  local.get $at  i32.add  local.set $row
      ${eachPair((pair) => `local.get $row  v128.load offset=${16 * pair}  local.set $sum${pair}`)}
      local.get $table  local.set $term
      loop $terms
        local.get $term  i32.load  local.get $at  i32.add  local.set $row
        local.get $term  ${fetch}
        ${eachPair(
          (pair) => `
          local.get $row  v128.load offset=${16 * pair}  ${factor(pair)}
          local.get $sum${pair}  f64x2.relaxed_madd  local.set $sum${pair}`,
        )}
        local.get $term  i32.const 16  i32.add  local.tee $term  local.get $endTable  i32.ne  br_if $terms
      end
      local.get $out  local.get $at  i32.add  local.set $row
      ${eachPair((pair) => `local.get $row  local.get $sum${pair}  v128.store offset=${16 * pair}`)}
      local.get $at  i32.const 128  i32.add  local.tee $at  local.get $end  i32.lt_s  br_if $entries
    end)`;

const SOURCE = `(module
  (memory (export "memory") 1)
  ${MULTIPLY_ADD}
  ${rowSum('sumMultiples', 'v128.load64_splat offset=8  local.set $weight', () => 'local.get $weight')}
  ${rowSum(
    'sumProducts',
    'i32.load offset=8  local.get $at  i32.add  local.set $other',
    (pair) => `local.get $other  v128.load offset=${16 * pair}`,
  )})`;

/** The module, with fused multiply-add or without it. */
export function kernelBytes(fused: boolean): Uint8Array {
  return compile(fused ? SOURCE : SOURCE.replace(/(local\.get \S+) +f64x2\.relaxed_madd/g, 'f64x2.mul  $1  f64x2.add'));
}
