/** Reads a measured trace, of arrival times or of the gaps between them, from a text or CSV file. */
import { countOf, listOf } from '../../support/numbers.ts';
import { errorAt, Source, type InputFile } from '../source.ts';
import { isAmbiguous, provenMark } from '../../model/written-numbers.ts';
import { readTable, type Table } from './table.ts';
import * as values from './values.ts';

const MARKS = { point: '.', comma: ',' } as const;

export interface TraceOptions {
  /** A name in the header, or a number from 1. */
  column?: string;
  /** Whether the values are the gaps between arrivals or their times. If absent, the file must show which. */
  gaps?: boolean;
  decimal?: keyof typeof MARKS;
  dateOrder?: values.DateOrder;
}

export interface Trace {
  gaps: Float64Array;
  /** Seconds for timestamps. Plain numbers keep whatever unit they have. */
  unit?: 'second';
  /** What had to be assumed. */
  notes: string[];
  /** Doubts that could make every figure wrong. */
  warnings: string[];
}

/** A column's cells, with the line of each. */
interface Column {
  file: string;
  cells: string[];
  lines: number[];
}

const TIME_NAME = /time|arriv|stamp|epoch|^ts?$/i;
const GAP_NAME = /gap|inter.?arrival|interval|delta|^iat$/i;
const GAP_FILE = /(^|[^a-z])(iats?|gaps|inter.?arrivals?)([^a-z/\\][^/\\]*)?$/i;
const SUMMARY_ROW = /^(grand |sub)?(total|sum|average|mean|count)\b/i;
const DAY_SECONDS = 86_400;
const MIN_FOR_ORDER = 8;
/** Unix times have been above this since 1973. */
const MIN_UNIX_TIME = 1e8;

const keyOf = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

function columnOf(file: string, { names, kinds }: Table, { column, gaps }: TraceOptions): number {
  const label = (n: number): string => `${n + 1}${names[n] ? ` "${names[n]}"` : ''}`;
  const usable = [...kinds.keys()].filter((n) => kinds[n] && kinds[n] !== 'date');
  if (column !== undefined) {
    const named = names.findIndex((name) => keyOf(name) === keyOf(column));
    const index = named < 0 && /^\d+$/.test(column) ? Number(column) - 1 : named;
    if (index >= 0 && index < kinds.length) return index;
    throw errorAt(
      { file },
      `there is no column "${column}". The columns are ${listOf([...kinds.keys()].map(label), 20)}.`,
    );
  }
  if (!usable.length) throw errorAt({ file }, 'the file has dates, but no times of day.');
  const named = usable.filter(
    (n) => (gaps ? GAP_NAME : TIME_NAME).test(names[n] ?? '') && (gaps || !GAP_NAME.test(names[n])),
  );
  const stamps = gaps ? [] : usable.filter((n) => kinds[n] !== 'number');
  const only = [usable, stamps, named].find(({ length }) => length === 1);
  if (only) return only[0];
  throw errorAt({ file }, `several columns may hold the times: ${listOf(usable.map(label), 20)}. Choose a column.`);
}

function cellsOf(source: Source, table: Table, index: number): Column {
  const column: Column = { file: source.name, cells: [], lines: [] };
  const dateIndex = table.kinds[index] === 'clock' ? table.kinds.indexOf('date') : -1;
  const skipped: number[] = [];
  table.forEachRow((cells, line) => {
    if (!cells[index] || cells[index] === table.names[index] || SUMMARY_ROW.test(cells[0])) skipped.push(line);
    else {
      column.cells.push(dateIndex < 0 ? cells[index] : `${cells[dateIndex]} ${cells[index]}`);
      column.lines.push(line);
    }
  });
  if (skipped.length)
    source.notes.push(
      `${source.name}: left out ${countOf(skipped.length, 'row')} without an arrival, the first on line ${skipped[0]}.`,
    );
  return column;
}

function readAll(column: Column, what: string, read: (cell: string) => values.Instant | undefined): values.Instant[] {
  return column.cells.map((cell, n) => {
    const value = read(cell);
    if (value) return value;
    throw errorAt({ file: column.file, line: column.lines[n] }, `"${cell.slice(0, 60)}" is not ${what}.`);
  });
}

function readNumbers(column: Column, { decimal }: TraceOptions): values.Instant[] {
  const { file, cells, lines } = column;
  const mark = decimal ? MARKS[decimal] : provenMark(cells);
  const unclear = mark ? -1 : cells.findIndex((cell) => cell.includes(',') && isAmbiguous(cell));
  if (unclear >= 0)
    throw errorAt(
      { file, line: lines[unclear] },
      `the comma in "${cells[unclear]}" may mark decimals or thousands. Set the decimal mark.`,
    );
  const what = `a number with a decimal ${mark === ',' ? 'comma' : 'point'}`;
  return readAll(column, what, (cell) => values.readNumber(cell, mark ?? '.'));
}

function readStamps(column: Column, { dateOrder }: TraceOptions): values.Instant[] {
  const { file, cells, lines } = column;
  const order = dateOrder ?? values.orderShownBy(cells.find(values.orderShownBy) ?? '');
  const read = (as: values.DateOrder): values.Instant[] =>
    readAll(column, 'a date and time that exists, such as 2024-03-01T09:30:00', (cell) => values.readStamp(cell, as));
  const stamps = read(order ?? 'dmy');
  if (order || /^\d{4}|^\d+:/.test(cells[0])) return stamps;
  const other = read('mdy');
  if (stamps.every((stamp, n) => stamp.whole - stamps[0].whole === other[n].whole - other[0].whole)) return stamps;
  throw errorAt({ file, line: lines[0] }, `"${cells[0]}" may start with the day or the month. Set the date order.`);
}

/** Times of day without dates: a step back of over 12 hours is a new day. */
function passMidnights(times: Float64Array, source: Source): void {
  let days = 0;
  for (let n = 1; n < times.length; n++) {
    if (times[n] + days * DAY_SECONDS < times[n - 1] - DAY_SECONDS / 2) days++;
    times[n] += days * DAY_SECONDS;
  }
  if (days)
    source.notes.push(`${source.name}: the times have no dates, and were taken to pass ${countOf(days, 'midnight')}.`);
}

function gapsBetween(times: Float64Array, { name, notes }: Source): Float64Array {
  const backwards = times.reduce((count, time, n) => count + Number(n > 0 && time < times[n - 1]), 0);
  if (backwards) notes.push(`${name}: the times step back ${countOf(backwards, 'time')}, and were sorted.`);
  times.sort();
  const gaps = times.subarray(1).map((time, n) => time - times[n]);
  const ties = gaps.reduce((count, gap) => count + Number(gap === 0), 0);
  if (ties)
    notes.push(
      `${name}: ${countOf(ties, 'arrival has', 'arrivals have')} the time of the one before, and so came in a batch. A coarse clock makes traffic look burstier than it is.`,
    );
  return gaps;
}

/** The share of falls among the changes from each value to the one `lag` rows on. NaN if nothing changes. */
function fallingShare(numbers: Float64Array, lag: number): number {
  let [falls, changes] = [0, 0];
  for (let n = lag; n < numbers.length; n++) {
    falls += Number(numbers[n] < numbers[n - lag]);
    changes += Number(numbers[n] !== numbers[n - lag]);
  }
  return falls / changes;
}

const neverFalls = (numbers: Float64Array): boolean => !fallingShare(numbers, 1);

/**
 * Times may come newest first, as several logs one after another, or with neighbours swapped. Each of those keeps its
 * direction over short steps or over long ones. Undefined if there are too few values to tell.
 */
function isUnordered(numbers: Float64Array): boolean | undefined {
  if (numbers.length < MIN_FOR_ORDER) return undefined;
  const mixed = (lag: number): number => 0.5 - Math.abs(fallingShare(numbers, lag) - 0.5);
  return mixed(1) > 0.2 && mixed(Math.ceil(numbers.length / 4)) > 0.02;
}

/** Most gaps are far shorter than the longest, while times spread over their range. */
function crowdsLowEnd(numbers: Float64Array): boolean {
  const sorted = numbers.toSorted();
  return sorted[sorted.length >> 1] - sorted[0] < (sorted[sorted.length - 1] - sorted[0]) / 4;
}

/**
 * Tells gaps from times where the user has not. Times come in some order and gaps in none, but neither do shuffled
 * times, so values without order need a name or a form that settles it.
 */
function holdsGaps(
  numbers: Float64Array,
  heading: string,
  isClock: boolean,
  source: Source,
  warnings: string[],
): boolean {
  const { name, notes } = source;
  const namedGaps = GAP_NAME.test(heading) || (!heading && GAP_FILE.test(name));
  if (numbers.some((value) => value < 0) || (!namedGaps && numbers.every((value) => value > MIN_UNIX_TIME)))
    return false;
  const unordered = isUnordered(numbers);
  if (namedGaps && (unordered ?? !neverFalls(numbers))) {
    notes.push(`${name}: read the values as gaps between arrivals, as their name says and their order shows.`);
    return true;
  }
  if (unordered && (crowdsLowEnd(numbers) || !(isClock || TIME_NAME.test(heading))))
    throw errorAt(
      { file: name },
      'the values rise and fall in no order, so they may be gaps between arrivals or shuffled arrival times. Say whether they are gaps or times.',
    );
  if (unordered ?? !neverFalls(numbers))
    warnings.push(
      'The values are in no order, and were sorted as arrival times. If they are gaps between arrivals, every figure is wrong: read them as gaps.',
    );
  return false;
}

/** Throws an InputError. */
export function readTrace(file: InputFile, options: TraceOptions = {}): Trace {
  const source = new Source(file);
  const { name, notes } = source;
  const table = readTable(source, options.decimal && MARKS[options.decimal]);
  const index = columnOf(name, table, options);
  const [kind, heading] = [table.kinds[index], table.names[index]];
  if (table.titleLines) notes.push(`${name}: left out ${countOf(table.titleLines, 'line')} of titles.`);
  if (options.column === undefined && (table.kinds.length > 1 || /\d/.test(heading ?? '')))
    notes.push(`${name}: read column ${index + 1}${heading ? `, headed "${heading}"` : ''}.`);
  const column = cellsOf(source, table, index);
  const isStamp = kind === 'stamp' || kind === 'clock';
  const isClock = kind === 'clock' && !table.kinds.includes('date');
  const instants = isStamp ? readStamps(column, options) : readNumbers(column, options);
  const unit = isStamp ? 'second' : undefined;
  const numbers = Float64Array.from(instants, ({ whole, fraction }) => Number(whole) + fraction);
  const isDated = isStamp && !isClock;
  const warnings: string[] = [];

  if (options.gaps ?? (!isDated && holdsGaps(numbers, heading ?? '', isClock, source, warnings))) {
    const wrong = isDated ? 0 : numbers.findIndex((gap) => gap < 0);
    if (numbers.length >= MIN_FOR_ORDER && fallingShare(numbers, 1) === 0)
      warnings.push(
        'The values never fall, as arrival times do, but were read as gaps. If they are times, every figure is wrong: read them as times.',
      );
    if (wrong < 0) return { gaps: numbers, unit, notes, warnings };
    throw errorAt(
      { file: name, line: column.lines[wrong] },
      `"${column.cells[wrong]}" cannot be a gap between arrivals.`,
    );
  }
  const times = Float64Array.from(instants, (instant) => values.between(instants[0], instant));
  if (isClock) passMidnights(times, source);
  return { gaps: gapsBetween(times, source), unit, notes, warnings };
}
