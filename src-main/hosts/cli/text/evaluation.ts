/** An evaluation in a few lines, for people. */
import { countOf, formatNumber, listOf } from '../../../support/numbers.ts';
import { failurePhrase } from '../../../model/failures.ts';
import {
  lossText,
  perLine,
  portName,
  type Evaluation,
  type PortDetail,
  type PortPerformance,
} from '../../../model/performance.ts';
import { table } from '../terminal.ts';

const MAX_LISTED = 10;

const msText = (ms: number | null): string => (ms === null ? '–' : `${formatNumber(ms, ms < 1 ? 3 : 1)} ms`);
const targetText = (loss: number | null): string => (loss === null ? '–' : lossText(loss));

function portRows(ports: PortPerformance[], firstRank: number): string[] {
  return table([
    ['#', 'Port', 'Load', 'Loss', 'Worst demand', 'Target', 'Mean delay', '99.9 %', 'Buffer', 'Needed', ''],
    ...ports
      .map(perLine)
      .map((port, i) => [
        String(firstRank + i),
        portName(port),
        `${formatNumber(100 * port.load, 0)} %`,
        lossText(port.lossProbability),
        lossText(port.demandLoss),
        targetText(port.demandLossTarget),
        msText(port.meanDelayMs),
        msText(port.delay999Ms),
        formatNumber(port.bufferCells),
        port.bufferNeededCells === null ? 'none will do' : formatNumber(port.bufferNeededCells),
        port.status === 'meets' ? '' : port.status,
      ]),
  ]);
}

function failureLines({ failure, demands }: Evaluation): string[] {
  if (!failure) return [];
  const down = demands.filter((it) => it.downConnections).map(({ from, to }) => `${from} → ${to}`);
  if (!down.length) return [`During ${failurePhrase(failure)}, every connection is up.`];
  return [
    `During ${failurePhrase(failure)}, ${countOf(failure.downConnections, 'connection is', 'connections are')} down, of ${countOf(down.length, 'demand')}: ${listOf(down)}.`,
    ...(down.length < demands.length ? ['Of the demands that are up:'] : []),
  ];
}

export function evaluationSummary(evaluation: Evaluation): string[] {
  const { ports, failingPorts } = evaluation;
  const demands = evaluation.demands.filter(({ downConnections }) => !downConnections);
  if (evaluation.failure?.downDemands && !demands.length) return failureLines(evaluation);
  const missing = demands.filter(({ meetsTarget }) => !meetsTarget);
  const failingDemands = missing.length;
  const worst = missing.sort((a, b) => b.lossProbability - a.lossProbability).slice(0, MAX_LISTED);
  const lines = [
    ...failureLines(evaluation),
    failingDemands
      ? `${formatNumber(failingDemands)} of ${countOf(demands.length, 'demand')} miss their targets${failingPorts ? `, at ${countOf(failingPorts, 'port')}` : ''}.`
      : `Every target holds, for ${countOf(demands.length, 'demand')}.`,
    `The worst of ${countOf(ports.length, 'port')}, with buffers in cells:`,
    ...portRows(ports.slice(0, MAX_LISTED), 1),
  ];
  if (!worst.length) return lines;
  const rows = worst.map((demand) => [
    `${demand.from} → ${demand.to}`,
    lossText(demand.lossProbability),
    targetText(demand.lossTarget),
    msText(demand.delay999Ms),
    msText(demand.delayTargetMs),
  ]);
  return [...lines, 'The worst demands:', ...table([['Demand', 'Loss', 'Target', '99.9 % delay', 'Target'], ...rows])];
}

export function portSummary(port: PortPerformance, rank: number, { sources, curve }: PortDetail): string[] {
  const kinds = sources.map(({ count, peakMbps, meanMbps, burstMs, lossProbability, meanDelayMs, delay999Ms }) => [
    formatNumber(count),
    formatNumber(peakMbps, 3),
    formatNumber(meanMbps, 3),
    burstMs === undefined ? 'constant' : msText(burstMs),
    lossText(lossProbability),
    msText(meanDelayMs),
    msText(delay999Ms),
  ]);
  const points = curve.map((point) => [
    formatNumber(point.bufferCells / port.lines, 0),
    lossText(point.lossProbability),
    lossText(Math.max(...point.sourceLosses)),
  ]);
  return [
    ...portRows([port], rank),
    'Sources:',
    ...table([['Connections', 'Peak Mbit/s', 'Mean Mbit/s', 'Burst', 'Loss', 'Mean delay', '99.9 %'], ...kinds]),
    ...(points.length
      ? ['Loss against buffer:', ...table([['Cells', 'Loss', 'Worst source'], ...points])]
      : ['The peaks fit the line.']),
  ];
}
