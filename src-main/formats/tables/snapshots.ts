/** Tells measurements of one traffic matrix at several times from demands that add up. */
import { countOf, formatNumber, sum } from '../../support/numbers.ts';
import { pairKey } from '../draft/draft.ts';
import type { Item } from './items.ts';
import { cellText, columnLetter } from './sheet.ts';
import { flagFor, type Table } from './table.ts';

const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|(\d\d?\W{1,2})?\p{L}{3,9}\W{1,2}(\d\d?,? )?(19|20)\d\d)?[ T]?(\d\d?:\d\d.{0,16})?$|^\(date\)$/u;
/** Two tables that share this many of their pairs may be one matrix twice. */
const SHARED_PAIRS = 0.8;

const pairOf = ({ values: { from, to } }: Item): string => pairKey(String(from), String(to)).toLowerCase();
const mbpsOf = ({ values: { mbps = 0, mbpsBack = 0, count = 1 } }: Item): number =>
  Math.max(Number(mbps), Number(mbpsBack)) * Number(count);

/** Rows that repeat every pair equally often, in a table with nothing to tell them apart but perhaps a date. */
function warnOfRepeats(table: Table, pairs: Item[][]): void {
  const others = table.columns.filter(({ field, empty }) => !field && !empty);
  const dated = others.find(({ index }) => table.rows.every(({ cells }) => TIMESTAMP.test(cellText(cells[index]))));
  const isRegular = pairs.every(({ length }) => length > 1 && length === pairs[0].length);
  if (dated ? pairs.every(({ length }) => length < 2) : !isRegular || pairs.length < 2) return;
  const remedy = dated
    ? `assign the column of the time (${flagFor(table, 'column', `${columnLetter(dated.index)}=time`)})`
    : 'keep one';
  table.warnings.push(
    `pairs are listed several times, and their rows are added up. If these are snapshots of one matrix, ${remedy}`,
  );
}

/** Where most pairs recur at other times, each pair keeps the rows of its busiest time. */
export function atBusiestTimes(table: Table, items: Item[]): Item[] {
  const timeOf = ({ values: { date = '', time = '' } }: Item): string => `${date} ${time}`;
  const pairs = [...Map.groupBy(items, pairOf).values()];
  if (pairs.length === items.length) return items;
  const series = pairs.map((rows) => [...Map.groupBy(rows, timeOf).values()]);
  const recurring = series.filter(({ length }) => length > 1).length;
  const columns = table.columns.filter(({ field }) => field?.type === 'moment');
  const flags = columns.map(({ index }) => flagFor(table, 'column', `${columnLetter(index)}=ignore`)).join(' ');
  const isSold = table.columns.some(({ header, empty }) => !empty && /circuit|customer|order/i.test(header));
  if (!recurring) warnOfRepeats(table, pairs);
  if (!recurring || (isSold && recurring < pairs.length)) return items;
  const kept = new Set(
    series.flatMap((times) => times.reduce((best, rows) => (sum(rows, mbpsOf) > sum(best, mbpsOf) ? rows : best))),
  );
  const times = formatNumber(new Set(items.map(timeOf)).size);
  table.warnings.push(
    `the rows are snapshots at ${times} times, so each pair gets the traffic of its busiest time, and ${countOf(items.length - kept.size, 'row is', 'rows are')} left out. To add them up, leave the time out (${flags})`,
  );
  return items.filter((item) => kept.has(item));
}

/** Tables of traffic add up, which is wrong if each is the same matrix at another time. */
export function warnOfRepeatedTables(items: Item[]): void {
  const tables = Map.groupBy(items, ({ table }) => table);
  if (tables.size < 2) return;
  const firstIn = new Map<string, Table>();
  for (const [table, rows] of tables) {
    const pairs = new Set(rows.map(pairOf));
    const earlier = [...pairs].flatMap((pair) => firstIn.get(pair) ?? []);
    if (earlier.length >= SHARED_PAIRS * pairs.size) {
      table.warnings.push(
        `the table has the pairs of ${earlier[0].label}, and their traffic is added up. If they are snapshots at several times, leave one out (${flagFor(table, 'kind', 'ignore')})`,
      );
    }
    for (const pair of pairs) if (!firstIn.has(pair)) firstIn.set(pair, table);
  }
}
