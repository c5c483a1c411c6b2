/** A failure analysis in a few lines, for people. */
import {
  FAILURE_KIND_NAMES,
  formatAvailability,
  formatShare,
  type Circuits,
  type Failure,
  type FailureAnalysis,
  type FailureDetail,
  type Traffic,
} from '../../../model/failures.ts';
import { countOf, formatNumber, listOf } from '../../../support/numbers.ts';
import { table } from '../terminal.ts';

const titleOf = ({ kind, id, name }: Failure): string =>
  `${FAILURE_KIND_NAMES[kind]} ${id}${name.replace(' – ', '-') === id ? '' : `, ${name}`}`;
const whole = (value: number): string => formatNumber(value, value < 100 ? 1 : 0);

export function failuresSummary(analysis: FailureAnalysis, top: number): string[] {
  const { failures, demands, total } = analysis;
  const losing = failures.filter(({ lost }) => lost.connections);
  const lines = [
    `Traffic is lost in ${formatNumber(losing.length)} of ${countOf(failures.length, 'single failure')}. The worst, in Mbit/s of ${whole(total.mbps)}:`,
    ...table([
      ['#', 'Failure', 'Lost', 'Share', 'Trunks', 'Users', 'Re-routed', 'Saved by 1+1', '1+1 would save'],
      ...failures.slice(0, top).map((failure, i) => {
        const { lost, rerouted, saved, protectable } = failure;
        const figures = [lost.trunks.length, lost.users.length, rerouted.mbps, saved.mbps, protectable.mbps];
        return [String(i + 1), titleOf(failure), whole(lost.mbps), formatShare(lost.share), ...figures.map(whole)];
      }),
    ]),
  ];
  if (!demands.length) return ['The plan carries no traffic.', ...lines.slice(1)];
  return [
    ...lines,
    `Mean availability is ${formatAvailability(analysis.availability)}, or ${whole(analysis.downMinutesPerYear)} minutes down a year. The least available demands:`,
    ...table([
      ['Demand', 'Availability', 'Minutes down a year'],
      ...demands
        .slice(0, top)
        .map((it) => [`${it.from} → ${it.to}`, formatAvailability(it.availability), whole(it.downMinutesPerYear)]),
    ]),
  ];
}

export function failureSummary(detail: FailureDetail, top: number): string[] {
  const traffic = (label: string, { mbps, connections, share }: Traffic): string[] => [
    label,
    `${whole(mbps)} Mbit/s`,
    formatShare(share),
    countOf(connections, 'connection'),
  ];
  const circuits = (fate: string, { trunks, users }: Circuits): string[] => [
    ...(trunks.length ? [`Trunks ${fate}: ${listOf(trunks, top + 1)}.`] : []),
    ...(users.length ? [`Users ${fate}: ${listOf(users, top + 1)}.`] : []),
  ];
  const lines = [
    `If ${titleOf(detail).replace(/^Switch/, 'switch')} fails:`,
    ...table([
      traffic('Lost', detail.lost),
      traffic('  of users cut off', detail.cutOff),
      traffic('  can be re-routed', detail.rerouted),
      traffic('  1+1 would save', detail.protectable),
      traffic('Saved by 1+1', detail.saved),
    ]),
    ...circuits('lost', detail.lost),
    ...circuits('on their protection route', detail.saved),
  ];
  if (!detail.demands.length) return lines;
  const rows = detail.demands
    .slice(0, top)
    .map((it) => [`${it.from} → ${it.to}`, ...[it.lost, it.cutOff, it.rerouted, it.saved].map(whole)]);
  return [
    ...lines,
    `The worst hit of ${countOf(detail.demands.length, 'demand')}, in connections:`,
    ...table([['Demand', 'Lost', 'Cut off', 'Re-routed', 'Saved'], ...rows]),
  ];
}
