/** The two lists of a roadmap's year, each with the colouring of the map that goes with it. */
import type { BuyList } from '../../src-main/model/buy-list.ts';
import type { Subject } from '../../src-main/model/diagnostic.ts';
import { fillingOf } from '../../src-main/model/filling.ts';
import type { RoadmapYear } from '../../src-main/model/roadmap.ts';
import { buySummary } from '../../src-main/wording/costs.ts';
import { FILLING_ITEMS, fillingNote } from '../../src-main/wording/roadmap.ts';
import type { Table } from '../components/table.ts';
import type { MapOverlay } from '../network/map/overlay.ts';
import { buyLines, buyTable } from '../network/tables/buy-table.ts';
import type { NetworkView } from '../state/network-view.ts';

export interface YearPage {
  table: Table;
  summary: string;
  /** By row. */
  subjects: Subject[][];
  overlay: MapOverlay;
}

const nameOf = ({ kind, id }: Subject): string => `${kind} ${id}`;

export function buyPage(view: NetworkView, list: BuyList): YearPage {
  const bought = new Set(list.buy.map(({ subject }) => nameOf(subject)));
  const keys = [
    { label: 'Kept', colour: '--map-node', routine: true },
    { label: 'New', colour: '--map-new', halo: true },
    { label: 'Retired', colour: '--map-retired', dashed: true },
  ];
  const whole = buyTable(view, list);
  // Beside the map the table is narrow, so the action shares a column with the item, and the quantity with the detail.
  const [action, item, place, detail, quantity, ...amounts] = whole.columns;
  const change = {
    ...action,
    cell: (row: number) =>
      `${action.cell(row)} ${String(item.cell(row)).replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}`,
  };
  const counted = {
    ...detail,
    cell: (row: number) =>
      quantity.cell(row) === 1 ? detail.cell(row) : `${quantity.cell(row)} × ${detail.cell(row)}`,
  };
  return {
    table: {
      ...whole,
      empty: 'Nothing is bought or retired in this year.',
      columns: [change, place, counted, ...amounts],
    },
    summary: whole.rowCount ? buySummary(list) : '',
    subjects: buyLines(list).map(({ subjects }) => subjects),
    overlay: {
      title: 'This year',
      keys,
      showsRetired: true,
      keyOf: (subject) => (bought.has(nameOf(subject)) ? 1 : ['node', 'link'].includes(subject.kind) ? undefined : 0),
      standbyKeyOf: (user) => Number(list.buy.some(({ item, place }) => item === 'standby' && place === user)),
    },
  };
}

export function fillingPage(years: RoadmapYear[], year: number): YearPage {
  const items = fillingOf(years, year);
  const keys = [
    { label: 'No', colour: '--grade-meets', routine: true },
    { label: 'Later', colour: '--grade-misses' },
    { label: 'Next year', colour: '--grade-far', halo: true },
  ];
  const grades = new Map(items.map((it) => [nameOf(it), it.year === null ? 0 : it.year > year + 1 ? 1 : 2]));
  return {
    summary: fillingNote(years, year),
    subjects: items.map(({ kind, id }) => [{ kind, id }]),
    overlay: { title: 'Runs out', keys, keyOf: (subject) => grades.get(nameOf(subject)) },
    table: {
      kind: 'trunk',
      title: 'When it fills',
      noun: 'item',
      rowCount: items.length,
      columns: [
        { title: 'Item', short: true, cell: (row) => FILLING_ITEMS[items[row].kind] },
        { title: 'Place', cell: (row) => items[row].place },
        { title: 'Runs out', unit: 'in year', decimals: 0, cell: (row) => items[row].year },
        { title: 'Load', unit: `in year ${year}`, load: true, cell: (row) => items[row].load },
        { title: 'Detail', optional: true, cell: (row) => items[row].detail },
      ],
      empty: 'This network has no equipment.',
      idOf: String,
      rowOf: Number,
    },
  };
}
