/** The tables of the price list. */
import { addRate, addSwitchType } from '../../src-main/editing/add.ts';
import { DEFAULT_BUFFER_CELLS } from '../../src-main/model/performance.ts';
import type { Rate, Scenario, SwitchType } from '../../src-main/model/scenario.ts';
import { figureField, idField } from '../components/grid/fields.ts';
import { AMOUNT, COUNT, POSITIVE } from '../components/grid/figures.ts';
import { listTable } from '../components/grid/list-table.ts';
import type { Table } from '../components/table.ts';
import { costUnit } from '../components/units.ts';
import { offersMorePrices, priceColumn, priceField, yearlyUnit } from './more-prices.ts';

/** As many as the column's figures need, up to `most`. */
function decimalsOf(figures: number[], most: number): number {
  let decimals = 0;
  while (decimals < most && figures.some((it) => Number(it.toFixed(decimals)) !== it)) decimals++;
  return decimals;
}

export function rateTable(scenario: Scenario): Table {
  const { rates } = scenario;
  const decimals = (key: Exclude<keyof Rate, 'id' | 'g2PerYear'>): number =>
    decimalsOf(
      rates.map((rate) => rate[key]),
      3,
    );
  return listTable<Rate>({
    kind: 'rate',
    title: 'Rates',
    items: rates,
    empty: 'No rates yet. Choose one from Add rate.',
    create(newId) {
      const last = rates.slice(-1);
      addRate({ ...scenario, rates: last }, { id: newId('Rate ') });
      return last[last.length - 1];
    },
    conflict: ({ lineMbps, payloadMbps }) =>
      payloadMbps > lineMbps && ['ATM payload', `must not exceed the line rate of ${lineMbps} Mbit/s`],
    fields: [
      idField('Rate', { aliases: ['id', 'name'] }),
      figureField('lineMbps', POSITIVE, { title: 'Line', unit: 'Mbit/s', decimals: decimals('lineMbps') }),
      figureField('payloadMbps', POSITIVE, {
        title: 'ATM payload',
        aliases: ['payload'],
        unit: 'Mbit/s',
        decimals: decimals('payloadMbps'),
      }),
      figureField('vc4', POSITIVE, { title: 'Takes', aliases: ['vc4'], unit: 'VC-4', decimals: decimals('vc4') }),
      figureField('g1', AMOUNT, {
        title: 'Transport factor (g1)',
        aliases: ['g1', 'factor g1', 'transport factor'],
        decimals: decimals('g1'),
      }),
      figureField('g2', AMOUNT, {
        title: 'Fixed price (g2)',
        aliases: ['g2', 'fixed g2', 'fixed price'],
        unit: costUnit(),
        decimals: decimals('g2'),
      }),
      {
        ...priceColumn(
          priceField<Rate>('Yearly fixed price', 'g2PerYear', yearlyUnit),
          rates,
          offersMorePrices(scenario),
        ),
        aliases: ['g2PerYear', 'yearly g2'],
      },
    ],
  });
}

export function switchTypeTable(scenario: Scenario): Table {
  const { switchTypes, rates } = scenario;
  const port = rates.find(({ id }) => id === 'STM-1') ?? rates.at(0);
  const decimals = (key: 'capacityMbps' | 'cost'): number =>
    decimalsOf(
      switchTypes.map((type) => type[key]),
      2,
    );
  return listTable<SwitchType>({
    kind: 'switchType',
    title: 'Switch types',
    items: switchTypes,
    empty: 'No switch types yet. A design needs one: press Add switch type.',
    create(newId) {
      const last = switchTypes.slice(-1);
      addSwitchType({ ...scenario, switchTypes: last }, { id: newId('Type ') });
      return last[last.length - 1];
    },
    fields: [
      idField('Type', { aliases: ['id', 'name', 'switch type'] }),
      figureField('capacityMbps', POSITIVE, { title: 'Capacity', unit: 'Mbit/s', decimals: decimals('capacityMbps') }),
      figureField('cost', AMOUNT, { title: 'Price', aliases: ['cost'], unit: costUnit(), decimals: decimals('cost') }),
      priceColumn(
        priceField<SwitchType>('Running cost', 'costPerYear', yearlyUnit),
        switchTypes,
        offersMorePrices(scenario),
      ),
      figureField(
        'bufferCells',
        COUNT,
        { title: 'Buffer', aliases: ['bufferCells', 'buffer size'], unit: 'cells' },
        DEFAULT_BUFFER_CELLS,
      ),
      !!port && {
        title: 'Holds',
        unit: `${port.id} ports`,
        decimals: 0,
        of: ({ capacityMbps }) => Math.floor(capacityMbps / port.lineMbps + 1e-9),
      },
    ],
  });
}
