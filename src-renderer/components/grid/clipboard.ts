/** Between a table's cells and the tab-separated text that spreadsheets copy and paste. */
import Papa from 'papaparse';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { fold, type Block, type Column, type Table } from '../table.ts';

/** Text that a spreadsheet would run as a formula. It is copied with an apostrophe before it. */
const FORMULA = /^(?:[=+@]|-(?![\d.]+(?:e[+-]?\d+)?$))/;

export function copiedText(rows: number[], columns: Column[], withHeader: boolean): string {
  const cells = rows.map((row) => columns.map((column) => column.text?.(row) ?? String(column.cell(row) ?? '')));
  if (withHeader) cells.unshift(columns.map(({ title, unit }) => (unit ? `${title} (${unit})` : title)));
  return Papa.unparse(cells, { delimiter: '\t', newline: '\n', escapeFormulae: FORMULA });
}

const key = (text: string): string =>
  fold(text)
    .replace(/mbps|mb\/s/, 'mbit/s')
    .replace(/[^\p{L}\d]/gu, '');

function columnTitled(columns: Column[], heading: string): Column | undefined {
  const wanted = key(heading);
  const fits = (name: string, unit = ''): boolean => wanted === key(name) || wanted === key(name + unit);
  return (
    columns.find(({ title, unit }) => fits(title, unit)) ??
    columns.find(({ aliases, unit }) => aliases?.some((alias) => fits(alias, unit)))
  );
}

/** The column under each heading, if the cells are headings: two name columns, or the only one does, and none is a figure. */
function headerOf(columns: Column[], cells: string[]): (Column | undefined)[] | undefined {
  const named = cells.map((cell) => columnTitled(columns, cell));
  if (new Set(named.filter(Boolean)).size < Math.min(2, cells.length)) return undefined;
  // A and B are as likely to be nodes as headings.
  const telling = named.some((column, j) => column && (key(cells[j]).length > 1 || column.title.length === 1));
  if (!telling || cells.some((cell) => /^[\s.,+-]*\d[\d\s.,]*$/.test(cell))) return undefined;
  cells.forEach((cell, j) => {
    const other = !named[j] && columnTitled(columns, cell.replace(/[([].*/, ''));
    if (other && other.text && other.unit)
      throw new InputError(`The clipboard’s column “${cell}” must be in ${other.unit}. Convert it, and paste again.`);
  });
  return named.map((column, j) => (named.indexOf(column) === j ? column : undefined));
}

/** Cells are parted by tabs, or else by semicolons, or by commas if those part a header. */
function linesOf(columns: Column[], text: string): string[][] {
  const body = text.replace(/\r\n?/g, '\n').replace(/^\ufeff|\n$/g, '');
  const [first] = body.split('\n', 1);
  const parted = (mark: string): boolean => !body.includes('\t') && body.includes('\n') && first.includes(mark);
  const delimiter = parted(';') ? ';' : parted(',') && headerOf(columns, first.split(',')) ? ',' : '\t';
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: '\n' });
  // A quote that is never closed was part of the text.
  const lines = errors.length || !body ? body.split('\n').map((line) => line.split(delimiter)) : data;
  return lines.map((cells) => cells.map((it) => (it[0] === "'" && FORMULA.test(it.slice(1)) ? it.slice(1) : it)));
}

/** Where a paste lands. */
export interface PasteTarget {
  /** The selected cells. */
  rows: number[];
  columns: Column[];
  /** The rows in sight from the first selected one down, and the columns from the first selected one rightward. */
  rowsOn: number[];
  columnsOn: Column[];
}

/**
 * One line fills every selected row, and one cell every selected cell. More lines run down from the selection, and add
 * rows past the end. A header row decides the columns; if it has the id column, ids decide the rows.
 */
export function pastedBlock(table: Table, target: PasteTarget, text: string): Block & { ignored: string[] } {
  const all = linesOf(table.columns, text).map((cells, i) => ({ cells, line: i + 1 }));
  const filled = all.filter(({ cells }) => cells.some((cell) => cell.trim()));
  const header = filled.length > 1 ? headerOf(table.columns, filled[0].cells) : undefined;
  const width = all.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), all[0].cells.length);
  // In a single column an empty line is an empty cell, and keeps the others in their rows.
  const lines = header ? filled.slice(1) : width > 1 && filled.length ? filled : all;
  const repeated = !header && lines.length === 1 && target.rows.length > 0;

  if (!header && width > target.columnsOn.length) {
    throw new InputError(
      `The clipboard has ${width} columns, and the table only ${target.columnsOn.length} from ${target.columnsOn[0].title} on. Paste further left, or copy a header row too.`,
    );
  }
  const spread = repeated && width === 1;
  const sources = (header ?? (spread ? target.columns : target.columnsOn.slice(0, width))).flatMap((column, j) =>
    column?.text ? { column, at: spread ? 0 : j } : [],
  );
  if (!sources.length) throw new InputError('These columns are worked out from others, and cannot be changed.');

  let next = table.rowCount;
  const idAt = table.kind === 'demand' ? -1 : (header?.indexOf(table.columns[0]) ?? -1);
  const seen = new Set<number>();
  const rowFor = (cells: string[], i: number): number => {
    const row = idAt < 0 ? (target.rowsOn[i] ?? -1) : table.rowOf(cells[idAt]?.trim());
    if (row < 0 || seen.has(row)) return next++;
    seen.add(row);
    return row;
  };
  return {
    rows: repeated ? target.rows : lines.map(({ cells }, i) => rowFor(cells, i)),
    columns: sources.map(({ column }) => column),
    text: (i, j) => lines[repeated ? 0 : i].cells[sources[j].at] ?? '',
    line: (i) => lines[repeated ? 0 : i].line,
    ignored: header ? filled[0].cells.filter((cell, j) => cell && !header[j]) : [],
  };
}
