import { CHANGED_ITEMS } from '../../src-main/wording/comparison.ts';
import type { PlanChange } from '../../src-main/model/comparison.ts';
import type { Column, Table } from '../components/table.ts';
import { CHANGE_COLOURS } from './change-map.ts';

/** With `currencies`, also what each item cost before and costs now. */
export function changeTable(changes: PlanChange[], currencies?: Record<'before' | 'after', string>): Table {
  const cost = (title: string, side: 'before' | 'after'): Column => ({
    title,
    unit: currencies?.[side],
    decimals: 0,
    cell: (row) => changes[row][side]?.cost ?? null,
  });
  return {
    kind: 'trunk',
    title: 'Changes',
    noun: 'change',
    rowCount: changes.length,
    columns: [
      {
        title: 'Change',
        cell: (row) => `${CHANGED_ITEMS[changes[row].item].title} ${changes[row].kind}`,
        swatch: (row) => `var(${CHANGE_COLOURS[changes[row].kind]})`,
      },
      { title: 'Where', cell: (row) => changes[row].place },
      { title: 'What', cell: (row) => changes[row].detail },
      ...(currencies ? [cost('Before', 'before'), cost('After', 'after')] : []),
      { title: 'Cost change', decimals: 0, cell: (row) => changes[row].costChange },
    ],
    empty: 'Both plans have the same switches, trunks and homings.',
    idOf: String,
    rowOf: Number,
  };
}
