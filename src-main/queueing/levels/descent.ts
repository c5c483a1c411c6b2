/**
 * How a QBD-M comes back down through its repeating levels: the matrix G of Neuts, without re-blocking. Only the states
 * in which a fall can end get a column, and in slotted models these are few.
 */
import type { Level } from '../chain.ts';
import { place, zeros, type Matrix } from '../linear/matrix.ts';
import { multiplyAdd } from '../linear/product.ts';

/** The fate of jumps above some level k. */
export interface Excursions {
  /** Entry n: the rates into level k + 1 + n, directly or from above it. */
  entries: Matrix[];
  /** The rates of coming back to k or below, by landing. */
  returns: Matrix;
}

/** The columns of a matrix "by landing": a phase, and a depth below the highest level on which the fall can end. */
export class Landings {
  readonly #phases: number;
  readonly #columns: { depth: number; phase: number; shallower: number }[] = [];

  constructor({ local, down }: Level) {
    const phases = (this.#phases = local.rows);
    const longestFall = new Int32Array(phases);
    down.forEach(({ data }, s) => {
      for (let at = 0; at < data.length; at++) if (data[at] > 0) longestFall[at % phases] = s + 1;
    });
    const latest = new Int32Array(phases);
    for (let depth = 0; depth < down.length; depth++)
      for (let phase = 0; phase < phases; phase++)
        if (depth < longestFall[phase])
          latest[phase] = this.#columns.push({ depth, phase, shallower: latest[phase] }) - 1;
  }

  /** Matrices by depth as one by landing. */
  join(byDepth: Matrix[]): Matrix {
    const size = this.#phases;
    const { rows, columns, data } = zeros(size, this.#columns.length);
    this.#columns.forEach(({ depth, phase }, k) => {
      for (let i = 0; i < rows; i++) data[i * columns + k] = byDepth[depth].data[i * size + phase];
    });
    return { rows, columns, data };
  }

  /** What lands on the highest level, by phase, and the rest by its landing from the next level down. */
  split({ rows, columns, data }: Matrix): [highest: Matrix, rest: Matrix] {
    const [highest, rest] = [zeros(rows, this.#phases), zeros(rows, columns)];
    for (let k = 0; k < columns; k++) {
      const { depth, phase, shallower } = this.#columns[k];
      const { data: target, columns: stride } = depth === 0 ? highest : rest;
      for (let from = k, to = depth === 0 ? phase : shallower; from < data.length; from += columns, to += stride)
        target[to] = data[from];
    }
    return [highest, rest];
  }

  /** Follows `jumps[n]`, which lead to level k + 1 + n, by Horner's rule. `passage` is G, by landing. */
  excursions(jumps: Matrix[], passage: Matrix): Excursions {
    const entries: Matrix[] = [];
    let returns = zeros(jumps[0].rows, passage.columns);
    for (const rates of jumps.toReversed()) {
      const [into, rest] = this.split(returns);
      place(into, rates, 0, 0);
      entries.push(into);
      returns = multiplyAdd(rest, into, passage);
    }
    return { entries: entries.reverse(), returns };
  }
}
