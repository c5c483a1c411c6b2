/** The words and figures of the headline and the side panel. */
import {
  FAILURE_KIND_NAMES,
  FAILURE_KINDS,
  formatAvailability,
  formatShare,
  stillLostMbps,
  type Circuits,
  type DemandAvailability,
  type DemandFate,
  type Failure,
  type FailureAnalysis,
  type FailureDetail,
} from '../../../src-main/model/failures.ts';
import { countOf, formatNumber, sum } from '../../../src-main/support/numbers.ts';
import { formatAmount, formatMbps } from '../../components/units.ts';
import type { Row, Section } from '../../network/inspector/details.ts';
import type { NetworkView } from '../../state/network-view.ts';

const minutesText = (minutes: number): string => `${formatNumber(minutes, minutes < 100 ? 1 : 0)}\u00a0min a year`;

export function demandName(view: NetworkView, index: number): string {
  const { from, to, duplex } = view.demand(String(index));
  return `${from} ${duplex ? '↔' : '→'} ${to}`;
}

export function headline({ failures, total }: FailureAnalysis): { title: string; detail: string } {
  if (!total.connections) return { title: 'The plan carries no traffic.', detail: 'No failure loses any.' };
  const links = failures.filter(({ kind }) => kind === 'link');
  const losing = links.filter(({ lost }) => lost.connections);
  const worst = `The worst failure of any kind loses ${formatShare(failures[0].lost.share)}.`;
  if (!losing.length) return { title: 'No single link cut loses traffic.', detail: worst };
  return {
    title: `${formatNumber(losing.length)} of ${countOf(links.length, 'link cut')} ${losing.length === 1 ? 'loses' : 'lose'} traffic, up to ${formatShare(losing[0].lost.share)}.`,
    detail: failures[0].lost.mbps > losing[0].lost.mbps ? worst : '',
  };
}

export function overviewSections(analysis: FailureAnalysis, view: NetworkView): Section[] {
  const [least] = analysis.demands;
  if (!least) return [];
  const worst = FAILURE_KINDS.flatMap((kind) => analysis.failures.find((failure) => failure.kind === kind) ?? []);
  return [
    {
      title: 'Worst of each kind',
      aside: 'Traffic lost',
      rows: worst.map((failure) => ({
        label: `${FAILURE_KIND_NAMES[failure.kind]} ${failure.name}`,
        value: formatShare(failure.lost.share),
        subject: failure,
      })),
    },
    {
      title: 'Availability',
      rows: [
        { label: 'Mean, by traffic', value: formatAvailability(analysis.availability) },
        { label: 'Mean downtime', value: minutesText(analysis.downMinutesPerYear) },
        {
          label: `Least: ${demandName(view, least.demand)}`,
          value: formatAvailability(least.availability),
          subject: { kind: 'demand', id: String(least.demand) },
        },
      ],
    },
  ];
}

export function demandSections(demand: DemandAvailability, view: NetworkView): Section[] {
  const rows = [
    { label: 'Availability', value: formatAvailability(demand.availability) },
    { label: 'Downtime', value: minutesText(demand.downMinutesPerYear) },
    { label: 'Traffic', value: formatMbps(demand.mbps) },
    { label: 'Connections', value: formatNumber(demand.connections) },
    { label: 'Paths', value: formatNumber(view.pvcsOf(String(demand.demand)).length) },
  ];
  return [{ rows }];
}

function trafficSections(failure: Failure): Section[] {
  const { lost, cutOff, rerouted, protectable, saved, exposedCircuits } = failure;
  const row = (label: string, mbps: number): Row => ({ label, value: formatMbps(mbps) });
  const lostRows = [
    row(countOf(lost.connections, 'connection'), lost.mbps),
    row('Of users who are cut off', cutOff.mbps),
    row('Can be re-routed', rerouted.mbps),
    row('Lost even so', stillLostMbps(failure)),
  ];
  return [
    {
      title: 'Traffic lost',
      aside: formatShare(lost.share),
      rows: lostRows.slice(0, lost.connections ? undefined : 1),
    },
    {
      title: '1+1 protection',
      rows: [
        ...(saved.connections ? [row(`Saves ${countOf(saved.connections, 'connection')}`, saved.mbps)] : []),
        ...(protectable.connections ? [row('Would save, if fitted', protectable.mbps)] : []),
        ...(exposedCircuits ? [{ label: 'Left with one route', value: countOf(exposedCircuits, 'circuit') }] : []),
      ],
    },
  ];
}

const counted = (title: string, rows: Row[]): Section => ({ title, aside: formatNumber(rows.length), rows });

function detailSections({ demands, reroutes }: FailureDetail, view: NetworkView): Section[] {
  const addedMbps = Map.groupBy(
    reroutes.flatMap(({ demand, count, trunks }) =>
      trunks.map((id) => ({ id, mbps: count * view.connectionMbps(view.demand(String(demand))) })),
    ),
    ({ id }) => id,
  );
  const detours = [...addedMbps].map(([id, parts]) => ({ id, mbps: sum(parts, ({ mbps }) => mbps) }));
  const demandRows = (fate: keyof DemandFate & ('lost' | 'rerouted' | 'saved')): Row[] =>
    demands
      .filter((it) => it[fate])
      .map((it) => ({
        label: demandName(view, it.demand),
        value: `${formatNumber(it[fate])} × ${formatAmount(it.mbps)}\u00a0Mbit/s`,
        subject: { kind: 'demand', id: String(it.demand) },
      }));
  return [
    counted(
      'Trunks that take re-routed traffic',
      detours
        .sort((a, b) => b.mbps - a.mbps)
        .map(({ id, mbps }) => ({ label: `${view.trunkName(view.trunk(id))} (${id})`, value: formatMbps(mbps) })),
    ),
    counted('Demands hit', demandRows('lost')),
    counted('Demands re-routed', demandRows('rerouted')),
    counted('Demands saved', demandRows('saved')),
  ];
}

export function failureSections(failure: Failure, detail: FailureDetail | null, view: NetworkView): Section[] {
  const trunkRows = ({ trunks }: Circuits): Row[] =>
    trunks.map(view.trunk).map((trunk) => ({ label: `${view.trunkName(trunk)} (${trunk.id})`, value: trunk.rate }));
  const userRows = ({ users }: Circuits): Row[] =>
    users.map((id) => ({ label: `User ${id}`, value: view.nodeName(view.user(id).node) }));
  return [
    { rows: [{ label: 'Expected to be down', value: minutesText(failure.downMinutesPerYear) }] },
    ...trafficSections(failure),
    counted('Trunks lost', trunkRows(failure.lost)),
    counted('Users cut off', userRows(failure.lost)),
    counted('On their protection route', [...trunkRows(failure.saved), ...userRows(failure.saved)]),
    ...(detail ? detailSections(detail, view) : []),
  ];
}
