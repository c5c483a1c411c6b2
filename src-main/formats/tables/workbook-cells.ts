/** What all forms of workbook share: styles, dates, errors, formulas, merged cells and the limits on their size. */
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../support/numbers.ts';
import { errorAt, type Source } from '../source.ts';
import { hasContent, type BadCell, type Cell, type Row, type Sheet } from './sheet.ts';

/** Spreadsheets allow no longer number format. */
const LONGEST_FORMAT = 255;
const BUILT_IN_DATE = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
const RECALCULATE = 'Open the workbook in a spreadsheet program and save it';

export const NO_RESULT: BadCell = { shown: '=…', problem: `the formula has no stored result. ${RECALCULATE}` };

export const errorCell = (shown: string): BadCell => ({
  shown,
  problem: `the cell holds the error ${shown}. Correct its formula`,
});

/** `date`, or the zeros to which a number format pads, as "000" shows 7 as 007. A built-in format has no `written` code. */
export function styleOf(id: string, written: string | undefined): string {
  const code = written?.slice(0, LONGEST_FORMAT).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  const isDate = code === undefined ? BUILT_IN_DATE.test(id) : /^[^0#?]*[dmyhs]/i.test(code);
  return isDate ? 'date' : (/^00+$/.exec(code ?? '')?.[0] ?? '');
}

export function numberCell(value: string, style: string): Cell {
  if (style === 'date') {
    const problem = 'the cell holds a date, as spreadsheets make of 1.5 or 1-2. Format it as text and type it again';
    return { shown: '(date)', problem, stored: value };
  }
  if (style && /^\d+$/.test(value)) return value.padStart(style.length, '0');
  return Number.isFinite(Number(value)) ? Number(value) : value;
}

/** Counts what a workbook grows to: one shared text may fill any number of cells, and a cell may stand far to the right. */
export class Expansion {
  readonly #file: string;
  readonly #counts = { rows: 0, cells: 0, characters: 0, sheets: 0 };

  constructor(file: string) {
    this.#file = file;
  }

  add(what: 'rows' | 'cells' | 'characters' | 'sheets', count: number): void {
    const most = what === 'characters' ? LIMITS.fileBytes : LIMITS[what === 'sheets' ? 'tables' : what];
    if ((this.#counts[what] += count) <= most) return;
    const cause =
      what === 'characters'
        ? `unpacked, the text of the cells is larger than the limit of ${most / 2 ** 20} MB.`
        : `there are more ${what} than the limit of ${formatNumber(most)}.`;
    throw errorAt({ file: this.#file }, cause);
  }

  put(cells: Cell[], column: number, cell: Cell): void {
    this.add('cells', Math.max(1, column + 1 - cells.length));
    if (typeof cell === 'string') this.add('characters', cell.length);
    cells[column] = cell;
  }
}

/** Gathers the cells of one sheet, in any order. Rows count from 1 and columns from 0. */
export class SheetBuilder {
  readonly #source: Source;
  readonly #expansion: Expansion;
  readonly #rows = new Map<number, Row>();
  readonly #hiddenRows = new Set<number>();
  /** The formulas whose stored result is zero or empty, unless some formula has another. */
  #idleFormulas: [Cell[], number][] | undefined = [];

  constructor(source: Source, expansion: Expansion) {
    [this.#source, this.#expansion] = [source, expansion];
    expansion.add('sheets', 1);
  }

  put(number: number, column: number, cell: Cell, isFormula = false): void {
    if (cell === undefined) return;
    if (!this.#rows.has(number)) this.#expansion.add('rows', 1);
    const row = this.#rows.get(number) ?? { number, cells: [] };
    this.#rows.set(number, row);
    this.#expansion.put(row.cells, column, cell);
    if (!isFormula || cell === NO_RESULT) return;
    if (cell === 0 || cell === '' || cell === '0') this.#idleFormulas?.push([row.cells, column]);
    else this.#idleFormulas = undefined;
  }

  hideRow(number: number): void {
    this.#hiddenRows.add(number);
  }

  /** A cell merged down several rows holds for each of them. */
  mergeDown(first: number, last: number, column: number): void {
    const value = this.#rows.get(first)?.cells[column];
    for (let number = first + 1; number <= last; number++) {
      const row = this.#rows.get(number);
      if (!row) return;
      this.#expansion.put(row.cells, column, value);
    }
  }

  /**
   * A program that writes formulas without working them out stores zero for each. `isStale`: the workbook asks to be
   * calculated when it is opened, as such programs have it.
   */
  finish(name: string, hidden: boolean, isStale = false): Sheet {
    const { name: file, notes } = this.#source;
    const idle = this.#idleFormulas ?? [];
    for (const [cells, column] of isStale ? idle : [])
      cells[column] = { shown: '=…', problem: `the formula was never calculated. ${RECALCULATE}` };
    const doubt = `every formula of the sheet gives zero or nothing, and may never have been calculated. ${RECALCULATE}`;
    const rows = [...this.#rows.values()].filter(hasContent).sort((a, b) => a.number - b.number);
    const hiddenCount = rows.filter(({ number }) => this.#hiddenRows.has(number)).length;
    if (hiddenCount) notes.push(`${file}, sheet ${name}: hidden rows are read too (${formatNumber(hiddenCount)}).`);
    return { file, name, hidden, rows, warning: idle.length && !isStale ? doubt : undefined };
  }
}
