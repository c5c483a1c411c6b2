/** Between numbers and the text of spreadsheets, CSV files, Matlab and numpy. */
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { countOf } from '../../../src-main/support/numbers.ts';
import type { Rows } from '../../../src-main/model/queues/matrices.ts';
import { notationOf, readFigure, type Notation } from '../../components/grid/figures.ts';

/** Matlab prints a common factor above a matrix, as `1.0e+03 *`. */
const FACTOR = /^(\S+) \*\s*\n/;

function readNumber(text: string, place: string, notation: Notation): number {
  try {
    const parts = text.split('/');
    const read = (part: string): number => readFigure(part.trim(), {}, '', notation);
    const value = parts.length === 2 ? read(parts[0]) / read(parts[1]) : read(text);
    if (!Number.isFinite(value)) throw new InputError(`must be a number, not “${text}”`);
    return value + 0;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place} ${error.message}.`) : error;
  }
}

/** What is typed into one cell: a number or a fraction. Nothing is 0. Throws an InputError. */
export const readCell = (text: string): number => (text.trim() ? readNumber(text.trim(), 'An entry', '.') : 0);

const words = (line: string): string[] => line.split(/[\s,]+/).filter(Boolean);
const filled = (lines: string[]): string[] => lines.filter((line) => line.trim());

/** Without brackets, a comma within a word is a decimal mark wherever something else parts the cells. */
function plainCells(body: string, column: boolean): string[][] {
  const lines = filled(body.split('\n'));
  if (body.includes('\t')) return lines.map((line) => line.split('\t'));
  if (lines.length > 1 && lines.every((line) => /^\s*[^\s;]*(; ?[^\s;]+)+\s*$/.test(line)))
    return lines.map((line) => line.split(';'));
  const spaced = (/\S +\S/.test(body) || (column && /\S[\n;]\S/.test(body))) && !/,(\s|$)|\s,|,\S*,/.test(body);
  return filled(body.split(/[\n;]/)).map((line) => (spaced ? line.trim().split(/\s+/) : words(line)));
}

function cellsOf(body: string, column: boolean): string[][] {
  const inner = [...body.matchAll(/[[{]([^[\]{}]*)[\]}]/g)].map(([, row]) => row);
  if (!inner.length) return plainCells(body, column);
  // Nested brackets end a row, and a long row may be wrapped. In Matlab's single pair, a line is a row.
  const nested = inner.length > 1 || /[[{]\s*[[{]/.test(body);
  return (nested ? inner : filled(inner[0].replace(/\.\.\..*\n/g, ' ').split(/[\n;]/))).map(words);
}

function readRows(text: string, column: boolean, place: (row: number, column: number) => string): Rows {
  const body = text.replace(/\r\n?/g, '\n').replace(/^\ufeff?(\s*[\w.]+ *=\s*)?/, '');
  const [above = '', factor = '1'] = FACTOR.exec(body.trimStart()) ?? [];
  const cells = cellsOf(above ? body.trimStart().slice(above.length) : body, column);
  const notation = notationOf(cells.flat());
  const scale = readNumber(factor, 'The common factor', '.');
  const scaled = (value: number): number => {
    const product = scale === 1 ? value : Number((value * scale).toPrecision(15));
    if (!Number.isFinite(product)) throw new InputError(`The common factor makes ${value} too large.`);
    return product;
  };
  return cells.map((row, i) =>
    row.map((cell, k) => (cell.trim() ? scaled(readNumber(cell.trim(), place(i, k), notation)) : 0)),
  );
}

/** Empty cells are 0. Throws an InputError, which counts rows and columns from 0 as the grid does. */
export function readMatrix(text: string): Rows {
  if (/^\s*-?\d+,\d+\s*$/.test(text)) return [[readCell(text)]];
  const rows = readRows(text, false, (i, k) => `Row ${i}, column ${k} of the clipboard`);
  if (!rows[0]?.length) throw new InputError('The clipboard holds no numbers.');
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd > 0)
    throw new InputError(
      `Row ${odd} of the clipboard has ${countOf(rows[odd].length, 'number')}, but row 0 has ${rows[0].length}.`,
    );
  return rows;
}

/** A row or a column of numbers. Throws an InputError. */
export const readList = (text: string): number[] => readRows(text, true, () => 'Each entry').flat();

export const matrixText = (rows: Rows): string => rows.map((row) => row.join('\t')).join('\n');

/** A number in about seven characters, for a cell. */
export function cellText(value: number): string {
  const size = Math.abs(value);
  if (size && (size < 1e-3 || size >= 1e7)) return Number(value.toPrecision(3)).toExponential().replace('+', '');
  return String(Number(size < 1 ? value.toFixed(5) : value.toPrecision(size < 1e5 ? 5 : 7)));
}
