/** What a DataTable shows. Rows are numbers, and cells are worked out only when they are seen, sorted or searched. */
import type { SubjectKind } from '../../src-main/model/diagnostic.ts';
import type { Recipe } from '../../src-main/editing/apply.ts';

export type Cell = string | number | null;

export interface Column {
  title: string;
  unit?: string;
  /** The column holds figures, shown with this many decimals. Text in it, like "unlimited", sorts above them all. */
  decimals?: number;
  /** The figures are shares of a capacity, shown as a bar and a percentage. */
  load?: boolean;
  /** The column holds a few letters at most, and leaves the spare width to others. */
  short?: boolean;
  /** It and the columns before it stay in sight when the table scrolls sideways. The first always does. */
  pinned?: boolean;
  /** Figures below this are written as powers of ten. */
  exponentBelow?: number;
  /** It is left out where the table has no room for it, the last such first. Only for tables that cannot be edited. */
  optional?: boolean;
  /** Not shown, but a pasted header may name it. */
  hidden?: boolean;
  /** Other titles that a pasted header may give it. */
  aliases?: readonly string[];
  /** The values to pick from. */
  choices?(): Choice[];
  cell(row: number): Cell;
  /** A colour to show before the cell's text. */
  swatch?(row: number): string;
  /** The cell in full, to be edited. A column without it is read-only. */
  text?(row: number): string;
}

export interface Choice {
  value: string;
  label: string;
}

/** Text to be written into cells. */
export interface Block {
  /** Those from the table's `rowCount` up are added, in order. */
  rows: number[];
  columns: Column[];
  /** For the i-th of `rows` and the j-th of `columns`. */
  text(i: number, j: number): string;
  /** For a paste: the clipboard's row, from 1, that the i-th row comes from. */
  line?(i: number): number;
}

export interface Table {
  kind: SubjectKind;
  title: string;
  /** What a row is, as in "switch type". */
  noun: string;
  rowCount: number;
  columns: Column[];
  /** What to do next when there are no rows. */
  empty: string;
  idOf(row: number): string;
  /** -1 if no row has the id. */
  rowOf(id: string): number;
  /** The recipe throws an InputError that names the bad cells. Only a table with this takes new rows. */
  write?(block: Block): Recipe;
  /** In place of `write`, for rows that are not the scenario's. `change` throws like the recipe. */
  actions?: { change(block: Block): void; remove(rows: number[]): void };
}

/** The selection of a table whose rows are not the window's objects. */
export interface RowSelection {
  rows: number[];
  select(rows: number[]): void;
}

export interface Sort {
  title: string;
  descending: boolean;
}

export const isEditable = ({ write, actions }: Table): boolean => !!(write ?? actions);

export const isNumeric = (column: Column): boolean => column.load === true || column.decimals !== undefined;

const collator = new Intl.Collator('en', { numeric: true });

function compare(a: NonNullable<Cell>, b: NonNullable<Cell>): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : collator.compare(a, b);
}

/** Without case or accents, so that "gyor" finds "Győr". */
export function fold(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text).toLowerCase();
}

function holdsWords(filter: string): (folded: string) => boolean {
  const words = fold(filter).split(/\s+/);
  return (folded) => words.every((word) => folded.includes(word));
}

/** Tests whether a text holds every word of the filter. */
export function matcher(filter: string): (text: string) => boolean {
  const holds = holdsWords(filter);
  return (text) => holds(fold(text));
}

/** Kept from one keystroke of the filter to the next. */
const searchTexts = new WeakMap<Column[], string[]>();

function filtered(rows: number[], columns: Column[], filter: string): number[] {
  const searched = columns.filter((column) => !isNumeric(column));
  const texts = searchTexts.get(columns) ?? rows.map((row) => fold(searched.map(({ cell }) => cell(row)).join(' ')));
  searchTexts.set(columns, texts);
  const holds = holdsWords(filter);
  return rows.filter((row) => holds(texts[row]));
}

/** The rows whose text matches the filter, in order. Empty cells come last either way. */
export function arrangeRows(rowCount: number, columns: Column[], filter: string, sort: Sort | null): number[] {
  const all = Array.from({ length: rowCount }, (_, row) => row);
  const rows = filter ? filtered(all, columns, filter) : all;
  const column = columns.find(({ title }) => title === sort?.title);
  if (!column) return rows;
  const sign = sort?.descending ? -1 : 1;
  // Long columns repeat a few names, and comparing names is slow.
  return [...Map.groupBy(rows, (row) => column.cell(row))]
    .sort(([a], [b]) => (a === null || b === null ? +(a === null) - +(b === null) : sign * compare(a, b)))
    .flatMap(([, group]) => group);
}
