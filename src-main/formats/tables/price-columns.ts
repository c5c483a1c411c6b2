/** Finds the columns of site, link and running prices by the words that operators head them with. */
import { findColumn } from './assign.ts';
import type { TableChoice, TableKind } from './choices.ts';
import type { Column } from './headers.ts';
import type { Field } from './fields.ts';
import { KINDS } from './kinds.ts';
import { cellText, columnLetter, fold } from './sheet.ts';
import { columnName, flagFor, quoted, type Table } from './table.ts';
import { readValue, Unreadable } from './values.ts';

const MONEY = /\b(costs?|prices?|fees?|charges?|kosten|preis|cout|prix|eur|usd|gbp|chf)\b|[€$£]/;
const RUNNING = /\b(opex|lease|rent|rental|miete|loyer|maintenance|running|recurring|mrc|arc)\b/;
const ONE_OFF = /\b(capex|nrc|otc|one (off|time)|non recurring|install(ation)?|set ?up|fit ?out|build)\b/;
const PERIODS: [times: number, name: string, words: RegExp][] = [
  [12, 'month', /\b(month(ly)?|mo|mth|pcm|mrc|monat(lich)?|mois|mensuel)\b/],
  [4, 'quarter', /\bquarter(ly)?\b/],
  [1, 'year', /\b(year(ly)?|yr|annual|annum|p ?a|arc|jahr|jahrlich|annuel)\b/],
];
/** A price for each unit of something, or a word about a contract, is no price of the row. */
const NO_PRICE =
  /\b(km|mile|mbps|mbit|gbps|gbit|vc|port|hop|id|no|ref|type|term|date|start|end|ends|expiry|months|years|cent(re|er)|code|status|provider|ospf|igp|metric|week(ly)?|day|daily)\b/;
const EXPANSION = /\b(expansion|upgrade)\b/;
const MULTIPLES: [number, RegExp][] = [
  [1e3, /\b(k|k(eur|usd|gbp|chf)|teur|thousands?|000s?|1000)\b/],
  [1e6, /\b(m(eur|usd|gbp|chf)|millions?|mio)\b|\bm [€$£]|^(?!.*per).*[€$£] m\b/],
];

/** The keys of a kind's one-off and yearly price. */
const KEYS: Partial<Record<TableKind, [oneOff: string | undefined, perYear: string]>> = {
  nodes: ['siteCost', 'siteCostPerYear'],
  links: ['cost', 'costPerYear'],
  rates: [undefined, 'g2PerYear'],
  switchTypes: [undefined, 'costPerYear'],
};

/** In lower case, with a space between words however they were joined. */
const wordsOf = (header: string): string =>
  header
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/\//g, ' per ')
    .replace(/[€$£]/g, ' $& ')
    .replace(/[^\p{L}\d€$£]+/gu, ' ')
    .trim();

/** A plain "Cost" of a link is as often a routing metric, so a one-off price must say more than that. */
function keyFor(kind: TableKind, words: string): string | undefined {
  const [oneOff, perYear] = KEYS[kind] ?? [];
  const isOneOff = ONE_OFF.test(words);
  if (NO_PRICE.test(words) || !(MONEY.test(words) || RUNNING.test(words) || isOneOff || words === 'annual'))
    return undefined;
  const recurs = !isOneOff && (RUNNING.test(words) || PERIODS.some(([, , period]) => period.test(words)));
  if (EXPANSION.test(words)) return recurs ? 'expansion.costPerYear' : 'expansion.cost';
  if (recurs) return perYear;
  const isStated = isOneOff
    ? MONEY.test(words) || /\b(capex|nrc|otc|one)\b/.test(words)
    : /^(site|link price)\b/.test(words);
  return isStated ? oneOff : undefined;
}

/** Says what the column is taken for, and converts months and thousands. */
function take(table: Table, column: Column, field: Field): void {
  const words = wordsOf(column.header);
  const isYearly = field.key.endsWith('PerYear');
  const [times = 1, period] = (isYearly && PERIODS.find(([, , pattern]) => pattern.test(words))) || [];
  const [multiple = 1] = MULTIPLES.find(([, pattern]) => pattern.test(words)) ?? [];
  Object.assign(column, { field, factor: times * multiple });
  if (column.header === field.label) return;
  const converted = [times > 1 && `, at ${times} ${period}s a year`, multiple > 1 && `, times ${multiple}`];
  const taken = `column ${columnName(column)} is taken as ${field.label}${converted.filter(Boolean).join('')}`;
  if (isYearly && !period) table.warnings.push(`${taken}. If it is paid by the month, say so in its header`);
  else table.notes.push(taken);
}

/** A column that is only guessed to hold prices, and holds something else, is left out and stops no import. */
export function settlePrices(table: Table, kind: TableKind, choice: TableChoice): void {
  if (!KEYS[kind]) return;
  const prices = KINDS[kind].fields.filter(({ price }) => price);
  const chosen = new Set(Object.keys(choice.columns ?? {}).map((name) => findColumn(table.columns, name)));
  const isGuess = (column: Column): boolean => !chosen.has(column) && column.header !== column.field?.label;
  for (const column of table.columns) if (column.field?.price && isGuess(column)) column.field = undefined;
  for (const column of table.columns) {
    if (column.field?.price) take(table, column, column.field);
    if (column.field || column.empty || chosen.has(column)) continue;
    const words = wordsOf(column.header);
    const field = prices.find(({ key }) => key === keyFor(kind, words));
    const flag = (name: string): string => flagFor(table, 'column', `${columnLetter(column.index)}=${name}`);
    if (!field && kind === 'links' && /^(link )?(cost|price)\b/.test(words) && !NO_PRICE.test(words))
      table.notes.push(
        `column ${columnName(column)} may be a routing metric. If it is money, assign it to Link price (${flag('linkprice')})`,
      );
    if (!field || table.columns.some((other) => other.field === field)) continue;
    const odd = table.rows.find(
      ({ cells }) =>
        readValue(cells[column.index], field, { mark: '.' }) instanceof Unreadable &&
        readValue(cells[column.index], field, { mark: ',' }) instanceof Unreadable &&
        fold(cellText(cells[column.index])) !== fold(column.header),
    );
    if (!odd) take(table, column, field);
    else if (table.rows.some(({ cells }) => /\d/.test(cellText(cells[column.index]))))
      table.warnings.push(
        `column ${columnName(column)} is not taken as ${field.label}, as ${quoted(cellText(odd.cells[column.index]))} in row ${odd.number} is no price`,
      );
  }
}
