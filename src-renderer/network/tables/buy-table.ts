/** A buy list as a table, for a plan and for a year of a roadmap. */
import { mergedLines, type BuyList, type MergedLine } from '../../../src-main/model/buy-list.ts';
import { BUY_ACTIONS, BUY_ITEMS, buySummary } from '../../../src-main/wording/costs.ts';
import type { Table } from '../../components/table.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { costLook, WHOLE } from './looks.ts';

const COLOURS = { buy: '--map-new', move: '--map-node', retire: '--map-retired' };

/** By row. */
export function buyLines(list: BuyList): (MergedLine & { action: keyof typeof COLOURS })[] {
  return (['buy', 'move', 'retire'] as const).flatMap((action) =>
    mergedLines(list[action]).map((line) => ({ action, ...line })),
  );
}

export function buyTable(view: NetworkView, list: BuyList): Table {
  const lines = buyLines(list);
  const money = costLook(view);
  const yearly = (row: number): number | null => (lines[row].action === 'retire' ? -1 : 1) * lines[row].perYear || null;
  return {
    kind: 'trunk',
    title: 'Buy list',
    noun: 'line',
    rowCount: lines.length,
    columns: [
      {
        title: 'Action',
        short: true,
        cell: (row) => BUY_ACTIONS[lines[row].action],
        swatch: (row) => `var(${COLOURS[lines[row].action]})`,
      },
      { title: 'Item', cell: (row) => BUY_ITEMS[lines[row].item][0] },
      { title: 'Place', cell: (row) => lines[row].place },
      { title: 'Detail', cell: (row) => lines[row].detail },
      { title: 'Quantity', ...WHOLE, cell: (row) => lines[row].count },
      { ...money, title: 'One-off', cell: (row) => (lines[row].action === 'retire' ? null : lines[row].oneOff) },
      ...(list.perYear || list.perYearInService ? [{ ...money, title: 'Per year', cell: yearly }] : []),
    ],
    empty: buySummary(list),
    idOf: String,
    rowOf: Number,
  };
}
