/** Finds the table of a trace in a text or CSV file: its delimiter, its header and its rows. */
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../support/numbers.ts';
import { errorAt, type Source } from '../source.ts';
import { guessDelimiter, parseDelimited, refuseManyRows } from '../tables/delimited.ts';
import type { DecimalMark } from '../../model/written-numbers.ts';
import { kindOf, type CellKind } from './values.ts';

export interface Table {
  /** Empty without a header. */
  names: string[];
  /** What each column holds, where that is a value. */
  kinds: (CellKind | undefined)[];
  /** The lines above the data that are neither empty, comments nor the header. */
  titleLines: number;
  /** Visits the rows from the first that holds data, but for empty ones and comments. */
  forEachRow(visit: (cells: string[], line: number) => void): void;
}

const SAMPLE_ROWS = 200;
const LONGEST_LINE = 100_000;
const SPACES = /\s+/;
/** No text holds this, so each line is one cell. */
const NONE = '\0';
const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/|```)/;
const UNIT = /^[[(]?(-|[mnuµ]?s|sec|min|h|bytes?)?[\])]?$/i;

const tidy = (cell: string): string => cell.replace(/^[\s\u200b\ufeff'"]+|(?<![\s\u200b"])[\s\u200b"]+$/g, '');
const isFilled = (cells: string[]): boolean => cells.some(Boolean) && !COMMENT.test(cells[0]);

/** The commonest pattern of values among the rows. */
function usualKinds(rows: string[][]): Table['kinds'] {
  const patterns = rows.map((cells) => cells.map(kindOf)).filter((kinds) => kinds.some(Boolean));
  const groups = [...Map.groupBy(patterns, String).values()];
  return groups.reduce((most, group) => (group.length >= most.length ? group : most), [[]])[0];
}

/** Lines such as "12,5" or "09:30:00,512" hold one value or two. */
function commaIsDecimal(file: string, rows: string[][]): boolean {
  const first = rows.findIndex((cells) => kindOf(cells[0]));
  const data = rows.slice(first);
  if (first > 0) return rows[first - 1].length === 1;
  if (data.some((cells) => cells.length === 1 || /^0\d/.test(cells[1]))) return true;
  throw errorAt(
    { file },
    `"${data[0].join(',')}" may be one value or two columns. Set the decimal mark: comma for one, point for two.`,
  );
}

function delimiterOf({ name, text }: Source, decimal: DecimalMark | undefined): string | RegExp {
  const head = text.slice(0, 1_000_000).split('\n');
  const lines = head.filter((line) => isFilled([line.trim()])).slice(0, SAMPLE_ROWS);
  const guess = guessDelimiter(lines.join('\n'));
  const cut = (delimiter: string | RegExp): string[][] => lines.map((line) => line.trim().split(delimiter).map(tidy));
  const values = (delimiter: string | RegExp): number => usualKinds(cut(delimiter)).filter(Boolean).length;
  const [whole] = usualKinds(cut(NONE));
  if (guess && guess !== ',' && (!whole || lines.at(-1)?.includes(guess))) return guess;
  if (whole) {
    if (lines.at(-1)?.startsWith('"') || usualKinds(cut(','))[1] !== 'number') return NONE;
    return (decimal ? decimal === ',' : commaIsDecimal(name, cut(','))) ? NONE : ',';
  }
  const spaced = cut(SPACES);
  const commasInNumbers = [spaced[0], spaced.at(-1)].flat().every((cell) => !cell?.includes(',') || kindOf(cell));
  return values(SPACES) && (commasInNumbers || !values(',')) && lines.at(-1)?.trim().match(SPACES) ? SPACES : ',';
}

function refuseLongLine({ name, text }: Source): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf('\n', start) + 1 || text.length;
    if (next - start > LONGEST_LINE)
      throw errorAt(
        { file: name, line },
        `the line is longer than the limit of ${formatNumber(LONGEST_LINE)} characters. Put each arrival on a line of its own.`,
      );
    start = next;
  }
}

function rowsOf(source: Source, decimal: DecimalMark | undefined): string[][] {
  refuseManyRows(source.name, source.text, LIMITS.traceRows);
  refuseLongLine(source);
  const delimiter = delimiterOf(source, decimal);
  if (typeof delimiter === 'string') return parseDelimited(source.name, source.text, delimiter).rows;
  // In "# time size" the mark is no column.
  const split = (line: string): string[] =>
    line
      .trim()
      .replace(/^([#%])\s+/, '$1')
      .split(delimiter);
  return source.text.split('\n').map(split);
}

export function readTable(source: Source, decimal?: DecimalMark): Table {
  const rows = rowsOf(source, decimal);
  const sample = rows.slice(0, 10 * SAMPLE_ROWS).map((cells) => cells.map(tidy));
  const kinds = usualKinds(sample.filter(isFilled));
  if (!kinds.length)
    throw errorAt({ file: source.name }, 'no column holds numbers or times such as 2024-03-01T09:30:00.');
  // A row with a faulty cell is still a row, while a title that holds a date is not.
  const agreeing = (cells: string[]): number =>
    kinds.filter((kind, n) => kind && kind === kindOf(cells[n] ?? '')).length;
  const first = sample.findIndex((cells) => isFilled(cells) && 2 * agreeing(cells) >= kinds.filter(Boolean).length);
  const above = sample.slice(0, first).filter((cells) => cells.some(Boolean));
  const isHeader = (cells: string[]): boolean =>
    (isFilled(cells) || cells[0] === '#') && !(above.length > 1 && cells.every((cell) => UNIT.test(cell)));
  const header = above.findLast(isHeader) ?? above.at(-1);
  return {
    names: (header ?? []).map((name) => tidy(name.replace(COMMENT, '')) || name),
    kinds,
    titleLines: above.filter((cells) => cells !== header && isFilled(cells)).length,
    forEachRow(visit) {
      for (let n = first; n < rows.length; n++) {
        const cells = rows[n].map(tidy);
        if (isFilled(cells)) visit(cells, n + 1);
      }
    },
  };
}
