/** An evaluation in the words of a planner who knows no queueing theory. */
import { countOf, formatNumber } from '../../src-main/support/numbers.ts';
import {
  isWhollyDown,
  lossText,
  perLine,
  type DemandPerformance,
  type Evaluation,
  type PortFigures,
  type PortPerformance,
  type SourceGroup,
  type SourceModel,
} from '../../src-main/model/performance.ts';
import { formatAmount, formatMbps, formatShare } from '../components/units.ts';

const large = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  compactDisplay: 'long',
  maximumSignificantDigits: 2,
});
const small = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 2 });
const rounded = (value: number): string => (value < 1e6 ? small : large).format(value);

export const formatCells = (cells: number): string => countOf(Math.round(cells), 'cell').replace(' ', '\u00a0');
export const formatMs = (ms: number): string => `${formatAmount(Number(ms.toPrecision(3)))}\u00a0ms`;

/** "1 cell in 290 million". */
export function oddsText(loss: number): string {
  if (loss === 0) return 'no cells';
  if (loss < 1e-14) return 'next to no cells';
  return loss >= 0.1 ? `${formatShare(loss)} of its cells` : `1 cell in ${rounded(1 / loss)}`;
}

export function verdict(evaluation: Evaluation): { title: string; detail: string } {
  const { meetsTargets, failingDemands, failingPorts, worstLoss, demands, ports } = evaluation;
  if (!demands.length) return { title: 'The plan carries no traffic.', detail: 'Add demands under Traffic.' };
  const { failure } = evaluation;
  if (failure?.downDemands) {
    const [up, missing] = [demands.length - failure.downDemands, failingDemands - failure.downDemands];
    const others = missing
      ? `${formatNumber(missing)} of the other ${formatNumber(up)} ${missing === 1 ? 'misses its target' : 'miss their targets'}.`
      : 'The others miss no target.';
    return {
      title: `${formatNumber(failure.downDemands)} of ${countOf(demands.length, 'demand')} ${failure.downDemands === 1 ? 'is' : 'are'} down in this failure.`,
      detail: up ? others : '',
    };
  }
  if (meetsTargets && demands.every(({ lossTarget }) => lossTarget === null)) {
    return {
      title: 'All traffic is constant-rate, and it fits.',
      detail: 'To study bursts, give demands an on-off profile under Traffic.',
    };
  }
  if (meetsTargets) {
    const detail = `${countOf(demands.length, 'demand')} over ${countOf(ports.length, 'port')}.`;
    return {
      title: failure ? 'All targets hold in this failure.' : 'All targets hold.',
      detail: `${detail} The worst off loses ${oddsText(worstLoss)}.`,
    };
  }
  const who = `${formatNumber(failingDemands)} of ${countOf(demands.length, 'demand')}`;
  const where = failingPorts ? `, at ${countOf(failingPorts, 'port')}` : '';
  return {
    title: `${who} ${failingDemands === 1 ? 'misses its target' : 'miss their targets'}${where}.`,
    detail: demands.every(({ meetsLoss }) => meetsLoss)
      ? 'Their delay is too long.'
      : `The worst off loses ${oddsText(worstLoss)}.`,
  };
}

function lossSentence({
  status,
  lossProbability,
  demandLoss,
  demandLossTarget: target,
  sourceModel,
}: PortPerformance): string {
  if (status === 'overloaded')
    return `More traffic arrives on average than the line can send. It loses ${oddsText(lossProbability)}.`;
  if (sourceModel === 'fits') {
    const fits = 'The line can send all its connections at their peaks';
    if (!lossProbability) return `${fits}, so it loses no cells.`;
    return `${fits}, but cells that happen to arrive together overflow the buffer: it loses ${oddsText(lossProbability)}.`;
  }
  if (target === null) return `It loses ${oddsText(lossProbability)}.`;
  const loses = `Its worst demand loses ${oddsText(demandLoss)} here`;
  if (demandLoss <= target) return `${loses}, which its target allows.`;
  const ratio = demandLoss / target;
  const over = ratio < 1.1 ? 'a little more than' : ratio < 1e14 ? `${rounded(ratio)} times` : 'far more than';
  return `${loses}. That is ${over} what its target allows.`;
}

function remedySentence(port: PortPerformance): string {
  const { status, bufferCells, bufferNeededCells, demandDelay999Ms, demandDelayTargetMs, user } = perLine(port);
  const relief = user === undefined ? 'a faster or a second trunk' : 'a faster line or more ports for the user';
  if (status === 'meets') return '';
  if (status === 'overloaded') return `No buffer helps: it needs ${relief}.`;
  if (demandDelayTargetMs !== null && demandDelay999Ms > demandDelayTargetMs)
    return `Cells wait too long in it, which a larger buffer cannot cure: it needs ${relief}.`;
  if (bufferNeededCells === null || bufferNeededCells <= bufferCells) return `It needs ${relief}.`;
  return `A buffer of ${formatCells(bufferNeededCells)} would meet the loss target. Otherwise it needs ${relief}.`;
}

/** What happens at a port, and what would cure it. */
export const portSummary = (port: PortPerformance): string => `${lossSentence(port)} ${remedySentence(port)}`.trim();

export function demandSummary(demand: DemandPerformance): string {
  const { lossProbability, lossTarget, meetsLoss, meetsDelay, meetsTarget, propagationMs, delayTargetMs } = demand;
  if (isWhollyDown(demand)) return 'It is down in this failure.';
  if (demand.downConnections)
    return `${countOf(demand.downConnections, 'connection is', 'connections are')} down in this failure. The figures are those of the rest.`;
  const loses = `It loses ${oddsText(lossProbability)}`;
  if (lossTarget === null)
    return `It is constant-rate, ${meetsTarget ? 'with no target of its own' : 'and crosses a port that cannot carry it'}. ${loses}.`;
  const loss = meetsLoss
    ? `${loses}, which its target allows.`
    : `${loses}, where its target allows ${oddsText(lossTarget)}.`;
  if (meetsDelay) return `${loss} Its cells arrive in time.`;
  return propagationMs >= (delayTargetMs ?? Infinity)
    ? `${loss} The fibre alone takes longer than its delay target, so only a shorter route or a looser target helps.`
    : `${loss} Its cells arrive too late.`;
}

export const SOURCE_MODELS: Record<SourceModel, string> = {
  fits: 'Together their peaks fit the line.',
  exact: 'The model holds every one of them.',
  matched: 'A smaller model of the same traffic stands in for them, so the figures are estimates.',
};

/** What a kind of connection sends, and beneath it what the port does to it. */
export function sourceRows(source: SourceGroup & PortFigures): { label: string; value: string }[] {
  const { count, peakMbps, meanMbps, burstMs, lossProbability, delay999Ms } = source;
  return [
    {
      label: `${formatNumber(count)} × ${formatMbps(peakMbps)}`,
      value: burstMs === undefined ? 'constant' : `on ${formatShare(meanMbps / peakMbps)}, ${formatMs(burstMs)} bursts`,
    },
    { label: '', value: `loses ${lossText(lossProbability)}, 99.9 % in ${formatMs(delay999Ms)}` },
  ];
}
