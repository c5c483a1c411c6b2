/** The tables of ports and of demands, worst first. */
import { demandNumber } from '../../src-main/support/numbers.ts';
import {
  isWhollyDown,
  perLine,
  type DemandPerformance,
  type PortPerformance,
} from '../../src-main/model/performance.ts';
import type { Field } from '../components/grid/fields.ts';
import { listTable } from '../components/grid/list-table.ts';
import type { Table } from '../components/table.ts';
import type { OverlayKey } from '../network/map/overlay.ts';
import type { Findings } from './findings.ts';
import { demandVerdict, gradeOf, GRADES } from './grades.ts';

const LOSS = { decimals: 0, exponentBelow: 0.001 };
const MS = { unit: 'ms', decimals: 2 };
const CELLS = { unit: 'cells', decimals: 0 };

/** The model gives no more than two digits of a loss. */
const twoDigits = (loss: number | null): number | null => loss && Number(loss.toPrecision(2));

function verdictField<T>(items: T[], keyOf: (item: T) => OverlayKey): Field<T> {
  return { title: 'Verdict', of: (item) => keyOf(item).label, swatch: (row) => `var(${keyOf(items[row]).colour})` };
}

export function portTable(findings: Findings): Table {
  const { ports, view } = findings;
  const table = listTable<PortPerformance>({
    kind: 'switch',
    title: 'Ports',
    items: ports.map(perLine),
    empty: 'The plan has no ports. Add users to the network, then press Design.',
    fields: [
      { title: 'Switch', of: (port) => view.switchName(port.switch) },
      { title: 'Toward', pinned: true, of: (port) => findings.towardName(port) },
      verdictField(ports, (port) => GRADES[gradeOf(port)]),
      { title: 'Demand loss', ...LOSS, of: (port) => twoDigits(port.demandLoss) },
      { title: 'Target', ...LOSS, of: (port) => twoDigits(port.demandLossTarget) },
      { title: 'Buffer', ...CELLS, of: (port) => port.bufferCells },
      { title: 'Needed', ...CELLS, of: (port) => port.bufferNeededCells },
      { title: 'Load', unit: '%', decimals: 0, of: (port) => 100 * port.load },
      { title: 'Port loss', ...LOSS, optional: true, of: (port) => twoDigits(port.lossProbability) },
      { title: 'Mean delay', ...MS, optional: true, of: (port) => port.meanDelayMs },
      { title: '99.9 % delay', ...MS, of: (port) => port.delay999Ms },
      { title: 'Rate', short: true, optional: true, of: (port) => port.rate },
      { title: 'Connections', decimals: 0, optional: true, of: (port) => port.connections },
    ],
  });
  return { ...table, noun: 'port' };
}

/** The columns that name a demand. */
export const DEMAND_FIELDS: Field<{ demand: number; from: string; to: string }>[] = [
  { title: 'No.', short: true, of: ({ demand }) => String(demandNumber(demand)) },
  { title: 'From', of: ({ from }) => from },
  { title: 'To', pinned: true, of: ({ to }) => to },
];
export const NO_DEMANDS = 'The plan carries no traffic. Add demands under Traffic, then press Design.';

export function demandTable({ demands }: Findings): Table {
  return listTable<DemandPerformance>({
    kind: 'demand',
    title: 'Demands',
    items: demands,
    empty: NO_DEMANDS,
    fields: [
      ...DEMAND_FIELDS,
      verdictField(demands, demandVerdict),
      { title: 'Loss', ...LOSS, of: (demand) => twoDigits(demand.lossProbability) },
      { title: 'Target', ...LOSS, of: (demand) => demand.lossTarget },
      { title: '99.9 % delay', ...MS, of: (demand) => (isWhollyDown(demand) ? null : demand.delay999Ms) },
      { title: 'Allowed', ...MS, of: (demand) => demand.delayTargetMs },
      { title: 'Mean delay', ...MS, of: (demand) => (isWhollyDown(demand) ? null : demand.meanDelayMs) },
      { title: 'In fibre', ...MS, of: (demand) => (isWhollyDown(demand) ? null : demand.propagationMs) },
    ],
  });
}
