/** The labelled figures of the side panel. */
import { formatNumber } from '../../src-main/support/numbers.ts';
import {
  isWhollyDown,
  lossText,
  perLine,
  type DemandPerformance,
  type PortPerformance,
} from '../../src-main/model/performance.ts';
import { formatMbps, formatShare } from '../components/units.ts';
import { fact, type Row, type Section } from '../network/inspector/details.ts';
import { formatCells, formatMs } from './wording.ts';

type Measured = Pick<DemandPerformance, 'lossProbability' | 'lossTarget' | 'delay999Ms' | 'delayTargetMs'> & {
  meanDelayMs?: number;
};

function lossAndDelay({ lossProbability, lossTarget, meanDelayMs, delay999Ms, delayTargetMs }: Measured): Row[] {
  return [
    ...fact('Share of cells lost', lossText(lossProbability)),
    ...fact('Loss allowed', lossTarget === null ? null : lossText(lossTarget)),
    ...fact('Mean delay', meanDelayMs === undefined ? null : formatMs(meanDelayMs)),
    ...fact('999 in 1,000 cells take under', formatMs(delay999Ms)),
    ...fact('Delay allowed', delayTargetMs === null ? null : formatMs(delayTargetMs)),
  ];
}

export function portSections(port: PortPerformance): Section[] {
  const { bufferCells, bufferNeededCells, lossTarget, load, lines, status } = perLine(port);
  const needed = bufferNeededCells === null ? 'No size is enough' : formatCells(bufferNeededCells);
  const worst = {
    lossProbability: port.demandLoss,
    lossTarget: port.demandLossTarget,
    delay999Ms: port.demandDelay999Ms,
    delayTargetMs: port.demandDelayTargetMs,
  };
  const all = lossAndDelay({ ...port, lossTarget: null, delayTargetMs: null });
  const buffers = [
    ...fact(lines > 1 ? `Buffer, each of ${formatNumber(lines)} ports` : 'Buffer', formatCells(bufferCells)),
    ...fact('Buffer needed', lossTarget || status !== 'meets' ? needed : null),
  ];
  const traffic = [
    ...fact('Mean load', `${formatShare(load)} of ${formatMbps(port.payloadMbps)}`),
    ...fact('All at their peaks', formatMbps(port.peakMbps)),
    ...fact('Connections', formatNumber(port.connections)),
  ];
  return [
    ...(lossTarget === null ? [] : [{ title: 'Worst demand here', rows: lossAndDelay(worst) }]),
    { title: 'All cells together', rows: [...all, ...buffers] },
    { title: 'Traffic', rows: traffic },
  ];
}

export function demandSections(demand: DemandPerformance): Section[] {
  if (isWhollyDown(demand)) return [];
  const rows = lossAndDelay(demand);
  return [{ title: 'From end to end', rows: [...rows, ...fact('Time in the fibre', formatMs(demand.propagationMs))] }];
}
