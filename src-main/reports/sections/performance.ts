import { countOf, formatNumber } from '../../support/numbers.ts';
import { lossText, perLine, type DemandPerformance, type Evaluation } from '../../model/performance.ts';
import { maxOf } from '../../support/collections.ts';
import { tableOf, WHOLE, type Section } from '../report.ts';

type Judged = Omit<Evaluation, 'seconds'>;

const MS = { unit: 'ms', number: { decimals: 3 } };
const STATUS = { meets: 'Meets', misses: 'Misses', overloaded: 'Overloaded' };

export function performanceVerdict({ demands, failingDemands, failingPorts, worstLoss }: Judged): string {
  const delay = `${formatNumber(maxOf(demands, ({ delay999Ms }) => delay999Ms))} ms`;
  const loss = worstLoss ? `The worst cell loss is ${lossText(worstLoss)}` : 'No cells are lost';
  const figures = `${loss}, and 99.9 % of every demand's cells arrive within ${delay}.`;
  if (!demands.length) return 'The plan carries no traffic.';
  if (failingDemands)
    return `Targets are missed by ${formatNumber(failingDemands)} of ${countOf(demands.length, 'demand')}, at ${countOf(failingPorts, 'port')}. ${figures}`;
  return `${demands.some(({ lossTarget }) => lossTarget) ? 'Every demand meets its loss and delay targets.' : 'All traffic has a constant rate and fits its lines.'} ${figures}`;
}

const worstFirst = (a: DemandPerformance, b: DemandPerformance): number =>
  Number(a.meetsTarget) - Number(b.meetsTarget) ||
  b.lossProbability / (b.lossTarget ?? 1) - a.lossProbability / (a.lossTarget ?? 1) ||
  b.delay999Ms - a.delay999Ms;

export function performanceSection(evaluation: Judged): Section {
  const untargeted = evaluation.demands.every(({ lossTarget }) => lossTarget === null);
  const ports = tableOf(
    'Port performance',
    evaluation.ports.map(perLine),
    [
      { title: 'Switch', cell: (port) => port.switch },
      {
        title: 'Toward',
        cell: (port) => (port.trunk === undefined ? `User ${port.user}` : `${port.toward} (${port.trunk})`),
      },
      { title: 'Mean load', number: 'share', cell: (port) => port.load },
      { title: 'Cell loss', number: 'loss', cell: (port) => port.lossProbability },
      { title: 'Loss target', number: 'loss', sheetOnly: true, cell: (port) => port.lossTarget },
      { title: 'Mean delay', ...MS, sheetOnly: !untargeted, cell: (port) => port.meanDelayMs },
      { title: '99.9\u00a0% delay', ...MS, cell: (port) => port.delay999Ms },
      { title: 'Buffer', unit: 'cells', number: WHOLE, cell: (port) => port.bufferCells },
      { title: 'Needed', unit: 'cells', number: WHOLE, cell: (port) => port.bufferNeededCells },
      { title: 'Status', cell: (port) => STATUS[port.status] },
      { title: 'Worst demand’s loss', number: 'loss', sheetOnly: untargeted, cell: (port) => port.demandLoss },
      { title: 'Its share of target', number: 'loss', sheetOnly: untargeted, cell: (port) => port.demandLossTarget },
    ],
    { maxRows: 20, note: 'Worst first.' },
  );
  const demands = tableOf(
    'Demand performance',
    evaluation.demands.toSorted(worstFirst),
    [
      { title: 'Demand', number: WHOLE, sheetOnly: true, cell: (demand) => demand.demand },
      { title: 'From', cell: (demand) => demand.from },
      { title: 'To', cell: (demand) => demand.to },
      { title: 'Cell loss', number: 'loss', cell: (demand) => demand.lossProbability },
      { title: 'Loss target', number: 'loss', sheetOnly: untargeted, cell: (demand) => demand.lossTarget },
      { title: 'Propagation', ...MS, cell: (demand) => demand.propagationMs },
      { title: 'Mean delay', ...MS, cell: (demand) => demand.meanDelayMs },
      { title: '99.9\u00a0% delay', ...MS, cell: (demand) => demand.delay999Ms },
      {
        title: 'Delay target',
        unit: 'ms',
        number: { decimals: 1 },
        sheetOnly: untargeted,
        cell: (demand) => demand.delayTargetMs,
      },
      { title: 'Status', cell: (demand) => (demand.meetsTarget ? STATUS.meets : STATUS.misses) },
    ],
    { maxRows: 12, note: 'From user to user, worst first.' },
  );
  const method =
    'Each output port is solved as a finite queue, fed by the connections that cross it. Each demand has its own loss and delay there.';
  const text = [performanceVerdict(evaluation), method, ...evaluation.warnings.map(({ message }) => message)].join(' ');
  return { title: 'Node performance', blocks: [{ kind: 'text', text }, ports, demands] };
}
