/** A buy list for a spreadsheet: a table of every line, and one of the totals. */
import type { BuyList } from '../../model/buy-list.ts';
import { BUY_ACTIONS, BUY_ITEMS, type BuyAction } from '../../wording/costs.ts';
import { csvFile } from '../tables/csv.ts';
import { workbookFile, XLSX_TYPE } from '../tables/workbook-writer.ts';

export const BUY_LIST_TYPES = { csv: 'text/csv; charset=utf-8', xlsx: XLSX_TYPE };
export type BuyListFormat = keyof typeof BUY_LIST_TYPES;

type Row = (string | number | null)[];

/** Drops the last digits, which are the noise of binary arithmetic. */
const tidy = (amount: number): number => Number(amount.toPrecision(14));

/** A retired line's running cost has a column of its own, so that each column adds up to one of the totals. */
export function buyTables(list: BuyList, currency: string): { title: string; header: string[]; rows: Row[] }[] {
  const lines = (Object.keys(BUY_ACTIONS) as BuyAction[]).flatMap((action) =>
    list[action].map(({ item, place, detail, count, oneOff, perYear, route, protectionRoute }): Row => [
      BUY_ACTIONS[action],
      BUY_ITEMS[item][0],
      place,
      detail,
      count,
      tidy(oneOff),
      ...(action === 'retire' ? [0, tidy(perYear)] : [tidy(perYear), 0]),
      route?.join(' > ') || null,
      protectionRoute?.join(' > ') || null,
    ]),
  );
  const amounts = ['One-off', 'Per year', 'Ends per year'].map((title) => `${title} (${currency})`);
  return [
    {
      title: 'Buy list',
      header: ['Action', 'Item', 'Place', 'Detail', 'Quantity', ...amounts, 'Route', 'Protection route'],
      rows: lines,
    },
    {
      title: 'Buy list totals',
      header: ['Figure', 'Value', 'Unit'],
      rows: [
        ['One-off cost', tidy(list.oneOff), currency],
        ['Yearly cost after', tidy(list.perYear), currency],
        ['Yearly cost now', tidy(list.perYearInService), currency],
        ['Yearly saving', tidy(list.yearlySaving), currency],
        ['Payback time', list.paybackYears && tidy(list.paybackYears), 'years'],
      ],
    },
  ];
}

export async function buyListFile(list: BuyList, currency: string, format: BuyListFormat): Promise<Uint8Array> {
  const tables = buyTables(list, currency);
  if (format === 'xlsx') return workbookFile(tables, 'Write the list as .csv instead.');
  return Buffer.from(csvFile(tables.map(({ header, rows }) => [header, ...rows])));
}
