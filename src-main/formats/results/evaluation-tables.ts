/** An evaluation as two tables for a spreadsheet. */
import {
  isWhollyDown,
  type DemandPerformance,
  type Evaluation,
  type PortPerformance,
} from '../../model/performance.ts';

export type Columns<Row> = Record<string, (row: Row) => string | number | null | undefined>;

const PORTS: Columns<PortPerformance> = {
  Switch: (port) => port.switch,
  Trunk: (port) => port.trunk,
  Toward: (port) => port.toward,
  User: (port) => port.user,
  Rate: (port) => port.rate,
  Connections: (port) => port.connections,
  'Mean (Mbit/s)': (port) => port.meanMbps,
  'Peak (Mbit/s)': (port) => port.peakMbps,
  Load: (port) => port.load,
  Loss: (port) => port.lossProbability,
  'Loss target': (port) => port.lossTarget,
  'Mean delay (ms)': (port) => port.meanDelayMs,
  '99.9 % delay (ms)': (port) => port.delay999Ms,
  'Delay target (ms)': (port) => port.delayTargetMs,
  'Buffer (cells)': (port) => port.bufferCells,
  'Buffer needed (cells)': (port) => port.bufferNeededCells,
  Status: (port) => port.status,
  Lines: (port) => port.lines,
  'Worst demand loss': (port) => port.demandLoss,
  'Worst demand loss target': (port) => port.demandLossTarget,
  'Worst demand 99.9 % delay (ms)': (port) => port.demandDelay999Ms,
  'Worst demand delay target (ms)': (port) => port.demandDelayTargetMs,
};

const DEMANDS: Columns<DemandPerformance> = {
  Demand: (demand) => demand.demand,
  From: (demand) => demand.from,
  To: (demand) => demand.to,
  Loss: (demand) => demand.lossProbability,
  'Loss target': (demand) => demand.lossTarget,
  'Propagation (ms)': (demand) => (isWhollyDown(demand) ? null : demand.propagationMs),
  'Mean delay (ms)': (demand) => (isWhollyDown(demand) ? null : demand.meanDelayMs),
  '99.9 % delay (ms)': (demand) => (isWhollyDown(demand) ? null : demand.delay999Ms),
  'Delay target (ms)': (demand) => demand.delayTargetMs,
  Status: (demand) => (demand.downConnections ? 'down' : demand.meetsTarget ? 'meets' : 'misses'),
};
const UNDER_FAILURE: Columns<DemandPerformance> = { ...DEMANDS, 'Connections down': (it) => it.downConnections };

export function tableOf<Row>(columns: Columns<Row>, rows: Row[]): unknown[][] {
  return [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((cell) => cell(row) ?? ''))];
}

export const portTable = ({ ports }: Evaluation): unknown[][] => tableOf(PORTS, ports);
export const demandTable = ({ demands, failure }: Evaluation): unknown[][] =>
  tableOf(failure ? UNDER_FAILURE : DEMANDS, demands);
