/**
 * How a QBD-M comes back down through its levels: the matrix G of Neuts, without re-blocking. Only the states in which a
 * fall can end get a column, and only those in which a rise can end get a row. In slotted models both are few.
 */
import type { Level } from '../chain.ts';
import { multiplyRegions, roomFor, TILE, workspace } from '../linear/kernel.ts';
import { fromRows, identity, rowOf, total, vectorTimes, zeros, type Matrix } from '../linear/matrix.ts';
import { multiply } from '../linear/product.ts';

/** Jumps that end `height` levels above some level k. */
export type Rise = [height: number, rates: Matrix];

/** The rises from one level, by the states in which they end. */
export interface Rises {
  /** The rates from each phase into each of the rows. Absent where the rows are the phases themselves. */
  mix?: Matrix;
  rows: number;
  /**
   * From the greatest height down to 1. Each has a block of `direct` at `start`, with the `rows` that reach this height,
   * and a column for each of the `phases` in which that level can be entered, from above or directly.
   */
  steps: { phases: number[]; rows: number; start: number }[];
  direct: Float64Array;
}

/** The fate of rises above some level k. */
export interface Excursions {
  rises: Rises;
  /** The entries into each level, directly or from above, laid out as `direct` is. */
  entries: Float64Array;
  /** By phase, the rates of coming back to k or below, by landing. */
  returns: Matrix;
}

const knownColumns = new WeakMap<Matrix, number[]>();

/** The columns that hold a rate. */
function filledColumns(rates: Matrix): number[] {
  let found = knownColumns.get(rates);
  if (found) return found;
  const { columns, data } = rates;
  knownColumns.set(rates, (found = []));
  for (let k = 0; k < columns; k++) {
    let at = k;
    while (at < data.length && data[at] === 0) at += columns;
    if (at < data.length) found.push(k);
  }
  return found;
}

export const risesFrom = ({ up }: Level): Rise[] => up.map((rates, s) => [s + 1, rates]);

/** The columns of a matrix "by landing": a phase, and a depth below the highest level on which the fall can end. */
export class Landings {
  readonly #size: number;
  /** The phases in which a fall can end. Those with the longest falls come first. */
  readonly #phases: number[];
  readonly #columns: { depth: number; phase: number }[] = [];
  /** The columns go by depth. Each depth has those of this many of the first phases. */
  readonly #widths: number[] = [];
  /** For each column, that of the same phase one level deeper, or −1. */
  readonly #deeper: Int32Array;
  readonly #knownRows = new WeakMap<Matrix, Matrix>();

  constructor(levels: Level[]) {
    const size = (this.#size = levels[0].local.rows);
    const longestFall = new Int32Array(size);
    for (const { down } of levels)
      down.forEach((rates, s) => {
        for (const phase of filledColumns(rates)) longestFall[phase] = Math.max(longestFall[phase], s + 1);
      });
    this.#phases = [...longestFall.keys()]
      .filter((phase) => longestFall[phase] > 0)
      .sort((a, b) => longestFall[b] - longestFall[a]);
    this.#deeper = new Int32Array(total(longestFall)).fill(-1);
    const latest = new Int32Array(size);
    for (let depth = 0; this.#columns.length < this.#deeper.length; depth++) {
      const phases = this.#phases.filter((phase) => depth < longestFall[phase]);
      this.#widths.push(phases.length);
      for (const phase of phases) {
        if (depth > 0) this.#deeper[latest[phase]] = this.#columns.length;
        latest[phase] = this.#columns.push({ depth, phase }) - 1;
      }
    }
  }

  get count(): number {
    return this.#columns.length;
  }

  /** Matrices by depth as one by landing. */
  join(byDepth: Matrix[]): Matrix {
    const size = this.#size;
    const { rows, columns, data } = zeros(size, this.count);
    this.#columns.forEach(({ depth, phase }, k) => {
      const rates = byDepth[depth]?.data;
      if (rates) for (let i = 0; i < rows; i++) data[i * columns + k] = rates[i * size + phase];
    });
    return { rows, columns, data };
  }

  /** What lands on the highest level, by phase, and the rest by its landing from the next level down. */
  split({ rows, columns, data }: Matrix): [highest: Matrix, rest: Matrix] {
    const [highest, rest, phases] = [zeros(rows, this.#size), new Float64Array(data.length), this.#phases];
    for (let i = 0; i < rows; i++)
      for (let k = 0; k < phases.length; k++) highest.data[i * this.#size + phases[k]] = data[i * columns + k];
    const deeper = this.#deeper;
    for (let row = 0; row < data.length; row += columns)
      for (let k = 0; k < columns; k++) if (deeper[k] >= 0) rest[row + k] = data[row + deeper[k]];
    return [highest, { rows, columns, data: rest }];
  }

  /** A · `onward`, where A takes each landing to that from the next level down, given G. */
  descended(passage: Matrix, onward = identity(this.count)): Matrix {
    const result = zeros(this.count);
    result.data.set(multiply(this.#landedRows(passage), onward).data);
    this.#deeper.forEach((deeper, k) => deeper >= 0 && result.data.set(rowOf(onward, k), deeper * this.count));
    return result;
  }

  rises(given: Rise[]): Rises {
    const size = this.#size;
    const filled = given.filter(([, rates]) => filledColumns(rates).length).sort(([a], [b]) => b - a);
    const ends = total(filled.map(([, rates]) => filledColumns(rates).length));
    const mix = ends < size ? zeros(size, ends) : undefined;
    const steps: Rises['steps'] = [];
    let [rows, start] = [mix ? 0 : size, 0];
    const byStep: Matrix[][] = [];
    for (let height = filled[0]?.[0] ?? 0, next = 0; height > 0; height--) {
      const [own, phases]: [Matrix[], number[]] = [[], this.#phases.slice()];
      for (; filled[next]?.[0] === height; next++) {
        own.push(filled[next][1]);
        const entered = filledColumns(filled[next][1]);
        for (const phase of entered) if (!phases.includes(phase)) phases.push(phase);
        if (mix) rows += entered.length;
      }
      byStep.push(own);
      steps.push({ phases, rows, start });
      // The kernel rounds the rows up, and those that have not joined yet must stay zero.
      start += TILE * Math.ceil(rows / TILE) * phases.length;
    }
    const direct = new Float64Array(start);
    let row = 0;
    steps.forEach(({ phases, start }, n) => {
      for (const rates of byStep[n])
        for (const phase of filledColumns(rates)) {
          const column = start + phases.indexOf(phase);
          if (mix) {
            addBlock(mix.data, row, ends, rates.data, phase, size, size, 1);
            direct[column + row++ * phases.length] = 1;
          } else addBlock(direct, column, phases.length, rates.data, phase, size, size, 1);
        }
    });
    return { mix, rows, steps, direct };
  }

  /** The rows of a G for the phases in which a fall can end. */
  #landedRows(passage: Matrix): Matrix {
    const rows = this.#knownRows.get(passage) ?? fromRows(this.#phases.map((phase) => rowOf(passage, phase)));
    this.#knownRows.set(passage, rows);
    return rows;
  }

  /**
   * Follows rises back down by Horner's rule. `passageAt` gives the G of level k + height, by landing. In the workspace,
   * each row of the rises has a place for every phase in which a fall can end, at every level from the highest down.
   */
  excursions(rises: Rises, passageAt: (height: number) => Matrix, withEntries = true): Excursions {
    const { mix, rows, steps, direct } = rises;
    const [count, landed, widths] = [this.count, this.#phases.length, this.#widths];
    const reached = { start: 0, stride: (steps.length + widths.length) * landed + 2 };
    const entriesStart = roomFor(rows, reached.stride);
    const passageStart = entriesStart + direct.length;
    const [into, onward] = [
      { start: 0, stride: 0 },
      { start: 0, stride: count },
    ];
    const memory = workspace(passageStart + roomFor(this.#size, count)).fill(0, 0, entriesStart);
    memory.set(direct, entriesStart);
    let loaded: Matrix | undefined;
    for (let n = 0; n < steps.length; n++) {
      const { phases, rows: joined, start } = steps[n];
      const passage = passageAt(steps.length - n);
      if (passage !== loaded) memory.set(this.#landedRows(passage).data, passageStart);
      loaded = passage;
      for (let k = landed; k < phases.length; k++) memory.set(rowOf(passage, phases[k]), passageStart + k * count);
      into.start = entriesStart + start;
      into.stride = phases.length;
      addBlock(memory, into.start, into.stride, memory, n * landed, reached.stride, joined, landed);
      onward.start = passageStart;
      for (let depth = 0; depth < widths.length; onward.start += widths[depth++]) {
        reached.start = (n + 1 + depth) * landed;
        multiplyRegions(reached, into, onward, joined, widths[depth], phases.length);
      }
    }
    const entries = memory.slice(entriesStart, withEntries ? passageStart : 0);
    const byRow = zeros(rows, count);
    for (let depth = 0, column = 0; depth < widths.length; column += widths[depth++])
      addBlock(byRow.data, column, count, memory, (steps.length + depth) * landed, reached.stride, rows, widths[depth]);
    return { rises, entries, returns: mix ? multiply(mix, byRow) : byRow };
  }
}

/** Adds to `inflows`, which start at level k + 1, the entries that follow from a level's probabilities. */
export function addEntries(inflows: Float64Array, vector: Float64Array, { rises, entries }: Excursions): void {
  const { mix, steps } = rises;
  const flows = mix ? vectorTimes(vector, mix) : vector;
  for (let n = 0; n < steps.length; n++) {
    const { phases, rows, start } = steps[n];
    for (let k = 0, level = (steps.length - 1 - n) * vector.length; k < phases.length; k++) {
      let sum = 0;
      for (let i = 0, at = start + k; i < rows; i++, at += phases.length) sum += flows[i] * entries[at];
      inflows[level + phases[k]] += sum;
    }
  }
}

/** The entries as one matrix, by row of the rises, and the state of each column, counted from level k + 1. */
export function entryMatrix({ rises, entries, returns }: Excursions): { entries: Matrix; states: Int32Array } {
  const { rows, steps } = rises;
  const states = steps.flatMap(({ phases }, n) => phases.map((phase) => (steps.length - 1 - n) * returns.rows + phase));
  const joined = zeros(rows, states.length);
  let column = 0;
  for (const { phases, rows, start } of steps) {
    addBlock(joined.data, column, states.length, entries, start, phases.length, rows, phases.length);
    column += phases.length;
  }
  return { entries: joined, states: Int32Array.from(states) };
}

function addBlock(
  target: Float64Array,
  to: number,
  toStride: number,
  source: Float64Array,
  from: number,
  fromStride: number,
  rows: number,
  columns: number,
): void {
  for (let i = 0; i < rows; i++, to += toStride, from += fromStride)
    for (let k = 0; k < columns; k++) target[to + k] += source[from + k];
}
