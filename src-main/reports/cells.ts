/** Cells as pages show them. */
import { formatFixed, formatNumber, MAX_COST_WITH_CENTS, sum } from '../support/numbers.ts';
import { lossText } from '../model/performance.ts';
import type { Cell, Column, Headline, NumberStyle, Table } from './report.ts';

/** More rows than this are for the workbook. */
const MAX_PAGE_ROWS = 3000;

/** Characters that XML cannot hold, or that would turn the text around them, become a space or nothing. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').replace(/[\u202a-\u202e\u2066-\u2069\ufffe\uffff\p{Cs}]/gu, '');
}

/** Ends in an ellipsis if it has more than `most` characters. */
export const abridged = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** A name within a sentence, which must not push the summary off its page. */
export const briefName = (name: string): string => abridged(name, 60);

export function cellText(cell: Cell, style?: NumberStyle): string {
  if (cell === null) return style ? '–' : '';
  if (typeof cell === 'string') return cell;
  if (style === 'loss') return lossText(cell);
  return style === 'share' ? `${formatFixed(100 * cell, 1)}\u00a0%` : formatFixed(cell, style?.decimals ?? 0);
}

export const headlineText = ({ value, number }: Headline): string => cellText(value, number);

/** The fewest decimals, up to `most`, that show all the values in full. */
export function decimalsFor(values: number[], most = 2): { decimals: number } {
  let decimals = 0;
  const shown = (value: number): boolean => Math.abs(value - Number(value.toFixed(decimals))) < 0.5 * 10 ** -most;
  while (decimals < most && !values.every(shown)) decimals++;
  return { decimals };
}

/** For unit prices: whole units if that loses nothing, and else cents. */
export const priceStyle = (prices: number[]): { decimals: number } => ({ decimals: decimalsFor(prices).decimals && 2 });

/** As `priceStyle`, but amounts that add up to a large sum have no cents. */
export function moneyStyle(amounts: number[]): { decimals: number } {
  return sum(amounts, Math.abs) < MAX_COST_WITH_CENTS ? priceStyle(amounts) : { decimals: 0 };
}

export interface PageTable {
  columns: Column[];
  rows: string[][];
  total?: string[];
  note: string;
}

export function onPage({ columns, rows, rowNumbers, total, note, maxRows = MAX_PAGE_ROWS }: Table): PageTable {
  const kept = columns.flatMap((column, c) => (column.sheetOnly ? [] : c));
  const texts = (row: Cell[], r: number): string[] =>
    kept.map((c) => cellText(row[c], columns[c].number && (rowNumbers?.[r] ?? columns[c].number)));
  const cut = rows.length > maxRows;
  const rest = cut ? `The first ${formatNumber(maxRows)} of ${formatNumber(rows.length)}; the workbook has all.` : '';
  return {
    columns: kept.map((c) => columns[c]),
    rows: rows.slice(0, maxRows).map(texts),
    total: total && kept.map((c) => (total[c] === null ? '' : cellText(total[c], columns[c].number))),
    note: [note, rest].filter(Boolean).join(' '),
  };
}
