/** A table whose kind and columns are settled, and the errors that point into one. */
import { fault, InputError } from '../../model/diagnostic.ts';
import type { CellFault, TableKind } from './choices.ts';
import type { Column } from './headers.ts';
import { columnLetter, type Row, type Sheet } from './sheet.ts';
import type { Unit } from './units.ts';

export interface Table {
  /** Names it in messages and choices: "net.xlsx, sheet Links". */
  label: string;
  /** What a flag calls it, where the import has other tables. */
  scope?: string;
  sheet: Sheet;
  /** Undefined if it could not be told. */
  kind?: TableKind | 'ignore';
  /** 0 if there is none. */
  headerRow: number;
  /** The number of cells in a text file's header, else Infinity. */
  headerWidth: number;
  /** In a matrix, the first holds the names of the rows. */
  columns: Column[];
  /** Below the header. */
  rows: Row[];
  /** Of a matrix's cells. */
  unit?: Unit;
  /** Why it cannot be read as it stands. */
  faults: CellFault[];
  /** What was passed over or assumed in finding it. */
  notes: string[];
  /** It is a matrix that nothing says is one of traffic. */
  untitled?: boolean;
  /** It is a matrix without names, whose rows and columns are numbered from 1. */
  numbered?: boolean;
  /** Its title or its sheet's name, folded, if that says what it lists. */
  title: string;
  /** The user has chosen its kind or its columns. */
  chosen: boolean;
  kindChosen?: boolean;
  /** What it is called: its own title, its sheet's name, the lines above its header, and its file's name. */
  names?: string[];
  /** It lacks a column that its kind needs. */
  incomplete?: boolean;
  /** Its kind is a guess between two. */
  inDoubt?: boolean;
  /** Why it may have been misread, and what of it is left out. */
  warnings: string[];
}

export function leaveOut(table: Table, warning: string): Table {
  return Object.assign(table, { kind: 'ignore', faults: [], notes: [], inDoubt: false, warnings: [warning] });
}

/** Reading stops after this many. */
export const MAX_FAULTS = 100;

export class TableError extends InputError {
  readonly faults: CellFault[];

  constructor(faults: CellFault[]) {
    super(faults.map(({ message }) => fault(message)));
    this.faults = faults.slice(0, this.diagnostics.length);
  }
}

export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** A flag of the command line that holds for this table alone. */
export function flagFor({ scope }: Table, flag: 'kind' | 'column', value: string | undefined): string {
  return scope ? `--${flag} "${scope}::${value}"` : `--${flag} ${value}`;
}

export const noteOn = ({ label }: Table, note: string): string => `${label}: ${note}.`;

export function columnName({ index, header }: Column): string {
  return `${columnLetter(index)}${header && ` (${quoted(header).slice(1, -1)})`}`;
}

export function faultAt(
  { label }: Table,
  row: number | undefined,
  column: Column | undefined,
  cause: string,
): CellFault {
  const place = [label, row && `row ${row}`, column && `column ${columnName(column)}`].filter(Boolean).join(', ');
  return { table: label, row, column: column?.index, message: `${place}: ${cause}.` };
}

export function columnOf({ columns }: Table, key: string): Column | undefined {
  return columns.find(({ field }) => field?.key === key);
}
