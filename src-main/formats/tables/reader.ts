/** Reads the cells of one table, and gathers their errors. */
import type { CellFault, TableOptions } from './choices.ts';
import type { Column } from './headers.ts';
import type { Field } from './fields.ts';
import { isAmbiguous, parseNumber, provenMark, type DecimalMark } from '../../model/written-numbers.ts';
import { isNumber } from './layout.ts';
import { unitInCell } from './plain-numbers.ts';
import { cellText, type Row } from './sheet.ts';
import { columnName, faultAt, MAX_FAULTS, quoted, TableError, type Table } from './table.ts';
import type { Unit } from './units.ts';
import { digitsIn, isNumeric, readValue, Unreadable } from './values.ts';

/** Spreadsheets part fields with semicolons where the comma is the decimal mark. */
const USUAL_MARKS: Record<string, DecimalMark | undefined> = { ',': '.', '\t': '.', ';': ',' };

export class Reader {
  readonly faults: CellFault[] = [];
  readonly table: Table;
  readonly #marks = new Map<Column, DecimalMark | undefined>();
  readonly #decimal: TableOptions['decimal'];
  readonly #numeric: Column[];
  #markNoted = false;

  constructor(table: Table, numeric: Column[], { decimal }: TableOptions) {
    [this.table, this.#numeric, this.#decimal] = [table, numeric, decimal];
  }

  report(row: Row, column: Column | undefined, cause: string): void {
    if (this.faults.push(faultAt(this.table, row.number, column, cause)) >= MAX_FAULTS) this.finish();
  }

  finish(): void {
    if (this.faults.length) throw new TableError(this.faults);
  }

  value(row: Row, column: Column, field: Field, usual = column.unit): unknown {
    const cell = row.cells[column.index];
    const unit = this.#unit(row, column, field) ?? usual;
    const digits = isNumeric(field) && !field.type.endsWith('itude') ? digitsIn(cell) : '';
    const value = readValue(cell, field, {
      unit,
      mark: isAmbiguous(digits) ? this.#mark(row, column, digits) : undefined,
    });
    if (typeof value === 'number' && (column.factor ?? 1) !== 1)
      return Number((value * (column.factor ?? 1)).toPrecision(15));
    if (!(value instanceof Unreadable)) return value === undefined ? column.blank : value;
    this.report(row, column, value.cause);
    return NaN;
  }

  /** What the row's own cell of a column of units names. */
  #unit(row: Row, { index, unit: usual, unitColumn }: Column, { dimension, headerUnit }: Field): Unit | undefined {
    if (!unitColumn || !isNumber(row.cells[index])) return undefined;
    const text = cellText(row.cells[unitColumn.index]);
    const unit = unitInCell(text, dimension ?? headerUnit ?? 'length');
    if (!unit && (text || !usual))
      this.report(row, unitColumn, text ? `${quoted(text)} is no unit that Trunkline knows` : 'the unit is missing');
    return unit;
  }

  /** The user's choice; else what the column's other numbers prove, or the table's; else what the delimiter implies. */
  #mark(row: Row, column: Column, digits: string): DecimalMark | undefined {
    if (this.#decimal) return this.#decimal === 'comma' ? ',' : '.';
    const { rows, sheet, notes } = this.table;
    function* digitsOf(columns: Column[]): Generator<ReturnType<typeof digitsIn>> {
      for (const { cells } of rows) for (const { index } of columns) yield digitsIn(cells[index]);
    }
    const provenBy = (columns: Column[]): DecimalMark | undefined => provenMark(digitsOf(columns));
    if (!this.#marks.has(column)) this.#marks.set(column, provenBy([column]) ?? provenBy(this.#numeric));
    const proven = this.#marks.get(column);
    const usual = USUAL_MARKS[sheet.delimiter ?? ''];
    const mark = proven ?? (usual && digits.includes(usual) ? usual : undefined);
    const isPlain = mark && digits.includes(mark) && (proven || sheet.delimiter === ',');
    if (mark && !isPlain && !this.#markNoted) {
      const taken = `"${digits}" in row ${row.number}, column ${columnName(column)} is read as ${parseNumber(digits, mark)}`;
      notes.push(
        `${taken}, with a decimal ${mark === ',' ? 'comma' : 'point'}. If that is wrong, choose the decimal mark (--decimal)`,
      );
      this.#markNoted = true;
    }
    return mark;
  }
}
