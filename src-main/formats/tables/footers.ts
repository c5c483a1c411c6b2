/** Any text is a node's name, so a footer under a table of nodes is told by its place and its shape. */
import { listOf } from '../../support/numbers.ts';
import type { NetworkDraft } from '../draft/draft.ts';
import type { Item } from './items.ts';
import { cellText, filledColumns } from './sheet.ts';
import { quoted, type Table } from './table.ts';
import type { Items } from './whole-scenario.ts';

const SENTENCE_WORDS = 5;
const PROSE = /[©!]|:$|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}/;

function footerOf(table: Table, items: Item[], isNamed: (text: string) => boolean, notes: string[]): Item[] {
  const rows = new Map(table.rows.map((row) => [row.number, row]));
  const textsOf = (item: Item): string[] => {
    const row = rows.get(item.row);
    return row ? filledColumns(row).map((index) => cellText(row.cells[index])) : [];
  };
  const followsGap = ({ row }: Item): boolean => row - 1 > table.headerRow && !rows.has(row - 1);
  const wordsIn = (item: Item): number => textsOf(item)[0].split(/\s+/).length;
  const readsAsProse = (item: Item): boolean => wordsIn(item) >= SENTENCE_WORDS || PROSE.test(textsOf(item)[0]);

  const tailAt = 1 + items.findLastIndex((item, i) => !i || textsOf(item).length !== 1 || isNamed(textsOf(item)[0]));
  // Where the other nodes have more than a name, a lone cell stands out. Empty rows count only if there are no others.
  const standsOut = items.slice(0, tailAt).every((item) => textsOf(item).length > 1);
  const gaps = items.filter(followsGap);
  const isSetApart = (item: Item): boolean =>
    item === gaps[0] && gaps.length < items.length - 1 && (standsOut || wordsIn(item) > 2);
  const tail = items.slice(tailAt);
  const start = tail.findIndex(
    (item, i) => isSetApart(item) || (readsAsProse(item) && (standsOut || tail.slice(i).every(readsAsProse))),
  );
  const [kept, footer] = start < 0 ? [tail, []] : [tail.slice(0, start), tail.slice(start)];

  const listed = (some: Item[]): string =>
    `${table.label}: ${some.length > 1 ? 'rows' : 'row'} ${listOf(some.map((item) => `${item.row} (${quoted(textsOf(item)[0])})`))} ${some.length > 1 ? 'are' : 'is'}`;
  if (footer.length)
    notes.push(`${listed(footer)} left out as a footer. To keep a node there, fill in its other cells or link it.`);
  if (kept.length && standsOut) notes.push(`${listed(kept)} read as data, though only one cell is filled.`);
  return footer;
}

/** Every text by which a link, a user or a demand may name a node. */
function namesIn({ links, users, demands, matrix }: Items, others: NetworkDraft[]): string[] {
  const ends = [links, users, demands, matrix]
    .flat()
    .flatMap(({ values: { a, b, node, switchAt, from, to } }) => [a, b, node, switchAt, from, to]);
  return [...ends, ...others.flatMap(({ nodes }) => nodes.flatMap(({ id, name }) => [id, name]))].filter(
    (name) => typeof name === 'string',
  );
}

/** The rows of nodes that are no footers. A row that another table or file refers to is a node, whatever it looks like. */
export function withoutFooters(all: Items, others: NetworkDraft[], notes: string[]): Item[] {
  const { nodes } = all;
  let named: Set<string> | undefined;
  const isNamed = (text: string): boolean =>
    (named ??= new Set(namesIn(all, others).map((name) => name.toLowerCase()))).has(text.toLowerCase());
  const footers = new Set(
    [...Map.groupBy(nodes, ({ table }) => table)].flatMap(([table, items]) => footerOf(table, items, isNamed, notes)),
  );
  return nodes.filter((item) => !footers.has(item));
}
