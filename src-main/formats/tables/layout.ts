/** Finds the tables on a sheet, and the header of each below its titles. */
import { rankKinds, tellingColumns, type Column, type Fit } from './headers.ts';
import { KINDS, PLAN_TITLES } from './kinds.ts';
import { parseNumber } from '../../model/written-numbers.ts';
import { cellText, filledColumns, fold, NOTHING, type Cell, type Row } from './sheet.ts';

export interface Section {
  title?: string;
  rows: Row[];
}

export interface Header {
  /** Its index among the section's rows. */
  at: number;
  isMatrix: boolean;
}

type Ranking = (headers: Column[]) => Fit[];

const MAX_TITLE_ROWS = 30;
const SAMPLE_ROWS = 200;
const TITLES = new Set([...Object.values(KINDS).map(({ label }) => label), ...PLAN_TITLES].map(fold));
const KNOWN = new Set(
  Object.values(KINDS)
    .filter(({ subject }) => !subject)
    .flatMap(({ fields }) => fields.flatMap(({ headers }) => [...headers.keys()])),
);
const PATTERNS = KINDS.links.fields.flatMap(({ patterns = [] }) => patterns);
const MAX_HEADER = 80;
const isKnown = (word: string): boolean =>
  KNOWN.has(word) || (word.length <= MAX_HEADER && PATTERNS.some((pattern) => pattern.test(word)));
const CORNER = /^$|(from|source|src|origin).*(to|target|dest|dst)|^(to|dest).*(from|source|origin)/;

const AMOUNT = /^([\d.,]+ ?(k?m|mi|[kmg]b\S*)|(stm|oc)\W?\d+|unlimited)$/;

export function isNumber(cell: Cell): boolean {
  const text = cellText(cell);
  return (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
}

export function headersOf(row: Row): Column[] {
  return filledColumns(row).map((index) => ({ index, header: cellText(row.cells[index]) }));
}

export const lowerCase = (cell: Cell): string => cellText(cell).toLowerCase();

/** Two known headers or more that make a whole table. "A" and "B" alone do not, as they may be nodes. */
function isSureHeader(row: Row, rank: Ranking): boolean {
  const headers = headersOf(row);
  if (headers.length > SAMPLE_ROWS) return false;
  const known = tellingColumns(rank(headers).at(0));
  const numbers = headers.filter(({ header }) => isNumber(header)).length;
  const telling = known.filter(({ header }) => header.length > 1).length;
  return known.length >= 2 && telling > Math.min(numbers, 1);
}

/** A row that opens with "[Links]" starts a table. */
function markedTitle(row: Row): string | undefined {
  const first = row.cells.find((cell) => cell);
  const title = typeof first === 'string' ? /^\[(.*)\]$/.exec(first.trim())?.[1] : undefined;
  return title && TITLES.has(fold(title)) ? title : undefined;
}

/** A row of names, of which one opens the row of numbers right below, and more come again before the next empty row. */
function opensMatrix(rows: Row[], at: number): boolean {
  const [{ number, cells }, next] = [rows[at], rows.at(at + 1)];
  if (next?.number !== number + 1 || cells.some(isNumber) || !next.cells.some(isNumber)) return false;
  const name = lowerCase(next.cells.find((cell) => cell));
  if (!cells.some((cell) => lowerCase(cell) === name)) return false;
  return (
    matrixShape(
      rows.slice(at, at + SAMPLE_ROWS).filter((row, i) => row.number === number + i),
      0,
    ) === 'square'
  );
}

/** Without marks, a new header after an empty row starts a table. A title may stand between the two. */
function splitStacked(rows: Row[]): Section[] {
  const starts = [0];
  let [header, firstName]: (string | undefined)[] = [];
  const afterGap = (i: number): boolean => i > 0 && rows[i].number > rows[i - 1].number + 1;
  rows.forEach((row, i) => {
    const titled = i > 0 && afterGap(i - 1) && filledColumns(rows[i - 1]).length === 1;
    if (header === undefined ? i >= MAX_TITLE_ROWS : !afterGap(i) && !titled) return;
    const words = headersOf(row).map((column) => fold(column.header));
    // A matrix that goes on under a repeated header has another first row.
    const first = opensMatrix(rows, i) ? lowerCase(rows[i + 1].cells.find((cell) => cell)) : undefined;
    if (words.join() === header && (first === undefined || first !== firstName)) return;
    const isList = words.some((word) => word.length > 1 && isKnown(word));
    if (first === undefined && !(isList && isSureHeader(row, (headers) => rankKinds(headers)))) return;
    if (header !== undefined) starts.push(titled ? i - 1 : i);
    [header, firstName] = [words.join(), first];
  });
  return starts.map((start, i) => ({ rows: rows.slice(start, starts[i + 1]) }));
}

export function sectionsOf(rows: Row[]): Section[] {
  const sections: Section[] = [{ rows: [] }];
  for (const row of rows) {
    const title = markedTitle(row);
    if (title) sections.push({ title, rows: [] });
    else sections[sections.length - 1].rows.push(row);
  }
  return (sections.length > 1 ? sections : splitStacked(rows)).filter((section) => section.rows.length);
}

/** R and others leave out a matrix's corner cell, so that each name stands one column too far left. */
export function withCorner(row: Row, next: Row | undefined): Row {
  const shifted = next && next.cells.length === row.cells.length + 1 && cellText(row.cells[0]);
  return shifted && shifted === cellText(next.cells[0]) ? { ...row, cells: ['', ...row.cells] } : row;
}

/** A matrix has numbers under a row of names. `square` if those names come again down its side. */
function matrixShape(rows: Row[], at: number): 'square' | 'oblong' | undefined {
  const body = rows.slice(at + 1, at + SAMPLE_ROWS);
  if (!body.length) return undefined;
  const top = withCorner(rows[at], body[0]);
  const side = Math.min(...body.slice(0, 2).map((row) => filledColumns(row)[0]));
  const across = new Set(
    top.cells
      .slice(side + 1)
      .map(lowerCase)
      .filter(Boolean),
  );
  if (across.size < 2 || isNumber(top.cells[side])) return undefined;
  const values = body
    .flatMap(({ cells }) => cells.slice(side + 1, side + 50).map(cellText))
    .filter((text) => /[\p{L}\d]{2}|\d/u.test(text));
  if (values.filter((text) => /^[\d.,+−-]/.test(text)).length < 0.6 * values.length || !values.length) return undefined;
  const again = new Set(body.map(({ cells }) => lowerCase(cells[side])).filter((name) => across.has(name))).size;
  if (again >= Math.max(2, Math.min(across.size, body.length) / 2)) return 'square';
  return CORNER.test(fold(cellText(top.cells[side]))) ? 'oblong' : undefined;
}

/** The first row that surely heads a table or, failing that, the one with the most known headers. */
export function findHeader(rows: Row[], rank: Ranking): Header | undefined {
  const first = rows.slice(0, MAX_TITLE_ROWS);
  for (const [at, row] of first.entries()) {
    const shape = matrixShape(rows, at);
    if (shape !== 'square' && isSureHeader(row, rank)) return { at, isMatrix: false };
    if (shape) return { at, isMatrix: true };
  }
  const values = new Set(
    rows.slice(0, SAMPLE_ROWS).flatMap((row, i) => (i ? row.cells.slice(0, 50).map(cellText) : [])),
  );
  const scores = first.map((row, at) => {
    const headers = headersOf(row).slice(0, SAMPLE_ROWS);
    const isData = ({ header }: Column): boolean =>
      isNumber(header) || (header.length < 2 && (at > 0 || values.has(header)));
    return headers.some(isData) ? 0 : tellingColumns(rank(headers).at(0)).length;
  });
  const best = Math.max(...scores);
  return best ? { at: scores.indexOf(best), isMatrix: false } : undefined;
}

/** Where no header is known: the first row of the table's full width, unless it reads like the rows below. Else -1. */
export function likelyHeader(rows: Row[], isMatrix: boolean): number {
  const widths = rows.slice(0, MAX_TITLE_ROWS).map((row) => filledColumns(row).length);
  const at = widths.findIndex((width) => width >= Math.min(2, Math.max(...widths)));
  const below = rows.slice(at + 1, at + SAMPLE_ROWS);
  const values = new Set(below.flatMap(({ cells }) => cells.slice(0, 50).map(lowerCase)));
  const texts = rows[at].cells.map(lowerCase).filter(Boolean);
  const isRepeated = below.some(({ cells }) => cells.map(lowerCase).filter(Boolean).join() === texts.join());
  const lacksNumber = below[0]?.cells.some((cell, i) => i > 1 && isNumber(cell) && !cellText(rows[at].cells[i]));
  const isData = (text: string): boolean =>
    isNumber(text) || NOTHING.test(text) || AMOUNT.test(text) || (!isRepeated && values.has(text));
  return isMatrix || !(lacksNumber || texts.some(isData)) ? at : -1;
}
