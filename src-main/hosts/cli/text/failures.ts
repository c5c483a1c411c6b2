/** A failure analysis in a few lines, for people. */
import {
  FAILURE_KIND_NAMES,
  formatAvailability,
  formatShare,
  LOSS_CAUSES,
  unsurvivableNoun,
  type Circuits,
  type FailureAnalysis,
  type FailureDetail,
  type LossCause,
  type NamedElement,
  type Traffic,
} from '../../../model/failures.ts';
import { countOf, formatNumber, listOf } from '../../../support/numbers.ts';
import { table } from '../terminal.ts';

const titleOf = ({ kind, id, name }: NamedElement): string =>
  `${FAILURE_KIND_NAMES[kind]} ${id}${name.replace(' – ', '-') === id ? '' : `, ${name}`}`;
const whole = (value: number): string => formatNumber(value, value < 100 ? 1 : 0);

function unsurvivableLines({ unsurvivable }: FailureAnalysis, top: number): string[] {
  if (!unsurvivable.length) return [];
  return [
    `The SDH network itself cannot survive ${countOf(unsurvivable.length, 'failure')}. Only more fibre helps:`,
    ...table([
      ['Failure', 'Mbit/s parted', 'Share', 'Sites parted from the rest'],
      ...unsurvivable
        .slice(0, top)
        .map((it) => [
          `${unsurvivableNoun(it)} ${it.name}`,
          whole(it.parted.mbps),
          formatShare(it.parted.share),
          listOf(it.nodes),
        ]),
    ]),
  ];
}

function trunkLines({ trunks }: FailureAnalysis, top: number): string[] {
  if (!trunks.some(({ spareMbps }) => spareMbps)) return [];
  const fullest = trunks.toSorted((a, b) => b.worstMbps / b.limitMbps - a.worstMbps / a.limitMbps).slice(0, top);
  return [
    'The fullest trunks once backups are in use, in Mbit/s:',
    ...table([
      ['Trunk', 'Working', 'Spare', 'Worst', 'Limit', 'Worst when this fails'],
      ...fullest.map((it) => [
        it.id,
        ...[it.workingMbps, it.spareMbps, it.worstMbps, it.limitMbps].map(whole),
        it.worstFailure ? titleOf(it.worstFailure) : '–',
      ]),
    ]),
  ];
}

export function failuresSummary(analysis: FailureAnalysis, top: number): string[] {
  const { failures, demands, total } = analysis;
  const losing = failures.filter(({ lost }) => lost.connections);
  const restores = failures.some(({ restored, overloadedTrunks }) => restored.connections || overloadedTrunks.length);
  const overloading = failures.filter(({ overloadedTrunks }) => overloadedTrunks.length);
  const lines = [
    `Traffic is lost in ${formatNumber(losing.length)} of ${countOf(failures.length, 'single failure')}. The worst, in Mbit/s of ${whole(total.mbps)}:`,
    ...table([
      [
        '#',
        'Failure',
        'Lost',
        'Share',
        ...(restores ? ['Unavoidable', 'Restored'] : []),
        'Trunks',
        'Users',
        'Re-routed',
        'Saved by 1+1',
        '1+1 would save',
      ],
      ...failures.slice(0, top).map((failure, i) => {
        const { lost, rerouted, saved, protectable } = failure;
        const { ownUsers, parted } = failure.causes;
        const figures = [
          ...(restores ? [ownUsers.mbps + parted.mbps, failure.restored.mbps] : []),
          lost.trunks.length,
          lost.users.length,
          rerouted.mbps,
          saved.mbps,
          protectable.mbps,
        ];
        return [String(i + 1), titleOf(failure), whole(lost.mbps), formatShare(lost.share), ...figures.map(whole)];
      }),
    ]),
  ];
  if (!demands.length) return ['The plan carries no traffic.', ...lines.slice(1)];
  return [
    ...lines,
    ...(overloading.length
      ? [
          `Backups lack room in ${countOf(overloading.length, 'failure')}, and what does not fit counts as lost: ${listOf(overloading.map(titleOf), 3)}.`,
        ]
      : []),
    ...unsurvivableLines(analysis, top),
    ...trunkLines(analysis, top),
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
  const causes = (Object.keys(LOSS_CAUSES) as LossCause[]).filter((cause) => detail.causes[cause].connections);
  const lines = [
    `If ${titleOf(detail).replace(/^(Switch|Risk)/, (word) => word.toLowerCase())} fails:`,
    ...table([
      traffic('Lost', detail.lost),
      ...causes.map((cause) => traffic(`  ${LOSS_CAUSES[cause]}`, detail.causes[cause])),
      ...(causes.length
        ? [
            traffic('Of the loss, can be re-routed', detail.rerouted),
            traffic('Of the loss, 1+1 would save', detail.protectable),
          ]
        : []),
      ...(detail.loads.length ? [traffic('Restored by backups', detail.restored)] : []),
      traffic('Saved by 1+1', detail.saved),
    ]),
    ...circuits('lost', detail.lost),
    ...circuits('on their protection route', detail.saved),
    ...circuits('on their standby line', { trunks: [], users: detail.restored.users }),
  ];
  if (detail.loads.length) {
    const loads = detail.loads
      .slice(0, top)
      .map(({ id, addedMbps, mbps, limitMbps }) => [
        id,
        ...[addedMbps, mbps, limitMbps].map(whole),
        detail.overloadedTrunks.includes(id) ? 'overloaded' : '',
      ]);
    lines.push(
      `The fullest of ${countOf(detail.loads.length, 'trunk')} that backups ask for, in Mbit/s:`,
      ...table([['Trunk', 'Added', 'Load', 'Limit', ''], ...loads]),
    );
  }
  if (!detail.demands.length) return lines;
  const rows = detail.demands
    .slice(0, top)
    .map((it) => [`${it.from} → ${it.to}`, ...[it.lost, it.cutOff, it.rerouted, it.saved, it.restored].map(whole)]);
  return [
    ...lines,
    `The worst hit of ${countOf(detail.demands.length, 'demand')}, in connections:`,
    ...table([['Demand', 'Lost', 'Cut off', 'Re-routed', 'Saved', 'Restored'], ...rows]),
  ];
}
