/** A grid of cells, from a text file or from one sheet of a workbook. */

/** A workbook cell that holds no usable value. */
export interface BadCell {
  shown: string;
  problem: string;
  /** Of a date, which tells one moment from another. */
  stored?: string;
}

export type Cell = string | number | BadCell | undefined;

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

export interface Sheet {
  file: string;
  /** A workbook's name for it. */
  name?: string;
  hidden?: boolean;
  /** Between the fields of a text file. */
  delimiter?: string;
  /** Why its values may be wrong. */
  warning?: string;
  /** Without the empty ones. */
  rows: Row[];
}

/** What is written in place of a value that is not known. */
export const NOTHING = /^([-–—]+|#?n[/.]?a\.?|null|nan|none|tb[acd]|unknown|\?+|k\. ?a\.|n\/d)$/i;

/** What follows the apostrophe that marks a cell as text. */
const MARKED = /^'(?=[=+\-@['])/;
const TIDY = /^[!#-&(-<>-~](?:[!-~]| (?=[!-~]))*$/;

/** Text without stray spaces and invisible characters, and with one spelling of each accented letter. */
export function visible(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff\p{Cs}]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

/** The visible text of a cell, without the marks that keep a spreadsheet from taking it for a number or a formula. */
export function tidy(text: string): string {
  if (!text || TIDY.test(text)) return text;
  return visible(text)
    .replace(/^="(.*)"$/, '$1')
    .replace(MARKED, '');
}

/** The key under which spellings that differ in letter case, accents or punctuation are the same word. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function cellText(cell: Cell): string {
  return typeof cell === 'object' ? cell.shown : typeof cell === 'string' ? tidy(cell) : String(cell ?? '');
}

/** The indices of a row's cells that are not empty. */
export function filledColumns({ cells }: Row): number[] {
  const columns: number[] = [];
  cells.forEach((cell, column) => cellText(cell) && columns.push(column));
  return columns;
}

export const hasContent = ({ cells }: Row): boolean => cells.some((cell) => cellText(cell));

/** A, B, … Z, AA. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
