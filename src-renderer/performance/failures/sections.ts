/** The words and figures of the headline and the side panel. */
import {
  FAILURE_KIND_NAMES,
  FAILURE_KINDS,
  formatAvailability,
  formatShare,
  isFibreCut,
  LOSS_CAUSES,
  stillLostMbps,
  unsurvivableNoun,
  type Circuits,
  type DemandAvailability,
  type DemandFate,
  type Failure,
  type FailureAnalysis,
  type FailureDetail,
  type LossCause,
  type UnsurvivableFailure,
} from '../../../src-main/model/failures.ts';
import { countOf, formatNumber, listOf, sum } from '../../../src-main/support/numbers.ts';
import { formatAmount, formatKm, formatMbps } from '../../components/units.ts';
import type { Row, Section } from '../../network/inspector/details.ts';
import type { NetworkView } from '../../state/network-view.ts';

const minutesText = (minutes: number): string => `${formatNumber(minutes, minutes < 100 ? 1 : 0)}\u00a0min a year`;

export function demandName(view: NetworkView, index: number): string {
  const { from, to, duplex } = view.demand(String(index));
  return `${from} ${duplex ? '↔' : '→'} ${to}`;
}

export function headline({ failures, total }: FailureAnalysis): { title: string; detail: string } {
  if (!total.connections) return { title: 'The plan carries no traffic.', detail: 'No failure loses any.' };
  const links = failures.filter(isFibreCut);
  const cut = links.some(({ kind }) => kind === 'risk') ? 'fibre cut' : 'link cut';
  const losing = links.filter(({ lost }) => lost.connections);
  const onlyOwn = failures.every(({ lost, causes }) => lost.connections === causes.ownUsers.connections);
  const worst = onlyOwn
    ? `A site failure loses only its own users’ traffic, up to ${formatShare(failures[0].lost.share)}.`
    : `The worst failure of any kind loses ${formatShare(failures[0].lost.share)}.`;
  if (!losing.length) return { title: `No single ${cut} loses traffic.`, detail: worst };
  return {
    title: `${formatNumber(losing.length)} of ${countOf(links.length, cut)} ${losing.length === 1 ? 'loses' : 'lose'} traffic, up to ${formatShare(losing[0].lost.share)}.`,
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
      title: 'No design survives',
      aside: 'Traffic parted',
      rows: analysis.unsurvivable.map((failure) => ({
        label: `${unsurvivableNoun(failure)} ${failure.name}`,
        value: formatShare(failure.parted.share),
        subject: failure,
      })),
    },
    {
      title: 'Backups lack room',
      aside: 'Traffic blocked',
      rows: analysis.failures
        .filter(({ causes }) => causes.blocked.connections)
        .sort((a, b) => b.causes.blocked.mbps - a.causes.blocked.mbps)
        .map((failure) => ({
          label: `${FAILURE_KIND_NAMES[failure.kind]} ${failure.name}`,
          value: formatShare(failure.causes.blocked.share),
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

export function partingText(failure: UnsurvivableFailure, view: NetworkView): string {
  const sites = listOf(failure.nodes.map((id) => view.nodeName(id)));
  return `This ${unsurvivableNoun(failure).toLowerCase()} parts ${sites} from the rest of the SDH network. No design can save the ${formatMbps(failure.parted.mbps)} between them: only more fibre helps.`;
}

const trunkLabel = (view: NetworkView, id: string): string => `${view.trunkName(view.trunk(id))} (${id})`;

/** What one failure does to one demand. */
export function fateSections(detail: FailureDetail, demand: number, view: NetworkView): Section[] {
  const fate = detail.demands.find((it) => it.demand === demand);
  const figures = {
    'On a backup': fate?.restored,
    'Saved by 1+1': fate?.saved,
    Lost: fate?.lost,
    'Of those, cut off': fate?.cutOff,
    'Of those, dropped by choice': fate?.dropped,
    'Of those, without room': fate?.blocked,
  };
  const down = new Set(detail.lost.trunks);
  const pathRows = (trunks: string[]): Row[] =>
    trunks.map((id) => ({ label: trunkLabel(view, id), value: down.has(id) ? 'Down' : view.trunk(id).rate }));
  const { from, to } = view.demand(String(demand));
  const lineRows = (user: string, at?: string): Row[] => {
    if (at && at !== view.accessLine(user)?.switch)
      return [{ label: `Standby line of ${user}`, value: view.switchName(at) }];
    return detail.firstLinesDown.includes(user) ? [{ label: `Access line of ${user}`, value: 'Down' }] : [];
  };
  const path =
    (title: string) =>
    ({ count, start, trunks }: { count: number; start?: string; trunks: string[] }): Section => ({
      title,
      aside: countOf(count, 'connection'),
      rows: [...lineRows(from, start), ...pathRows(trunks), ...lineRows(to, start && view.pathEnd({ start, trunks }))],
    });
  return [
    {
      rows: Object.entries(figures).flatMap(([label, count]) =>
        count ? { label, value: countOf(count, 'connection') } : [],
      ),
    },
    ...view.pvcsOf(String(demand)).map(path('Working path')),
    ...detail.backups.filter((it) => it.demand === demand).map(path('Backup in use')),
  ];
}

function trafficSections(failure: Failure): Section[] {
  const { lost, causes, restored, rerouted, protectable, saved, exposedCircuits } = failure;
  const row = (label: string, mbps: number): Row => ({ label, value: formatMbps(mbps) });
  const lostRows = [
    row(countOf(lost.connections, 'connection'), lost.mbps),
    row('Can be re-routed', rerouted.mbps),
    row('Lost even so', stillLostMbps(failure)),
  ];
  return [
    {
      title: 'Traffic lost',
      aside: formatShare(lost.share),
      rows: lostRows.slice(
        0,
        lost.connections > causes.ownUsers.connections + causes.parted.connections ? undefined : 1,
      ),
    },
    {
      title: 'Why it is lost',
      rows: (Object.keys(LOSS_CAUSES) as LossCause[])
        .filter((cause) => causes[cause].connections)
        .map((cause) => row(LOSS_CAUSES[cause], causes[cause].mbps)),
    },
    {
      title: 'Restored by backups',
      aside: formatShare(restored.share),
      rows: restored.connections ? [row(countOf(restored.connections, 'connection'), restored.mbps)] : [],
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

function detailSections({ demands, reroutes, loads, overloadedTrunks }: FailureDetail, view: NetworkView): Section[] {
  const addedMbps = Map.groupBy(
    reroutes.flatMap(({ demand, count, trunks }) =>
      trunks.map((id) => ({ id, mbps: count * view.connectionMbps(view.demand(String(demand))) })),
    ),
    ({ id }) => id,
  );
  const detours = [...addedMbps].map(([id, parts]) => ({ id, mbps: sum(parts, ({ mbps }) => mbps) }));
  const demandRows = (fate: keyof DemandFate & ('lost' | 'rerouted' | 'saved' | 'restored')): Row[] =>
    demands
      .filter((it) => it[fate])
      .map((it) => ({
        label: demandName(view, it.demand),
        value: `${formatNumber(it[fate])} × ${formatAmount(it.mbps)}\u00a0Mbit/s`,
        subject: { kind: 'demand', id: String(it.demand) },
      }));
  return [
    counted(
      'Trunks that carry backups',
      loads.map(({ id, mbps, addedMbps: added }) => {
        const load = mbps / view.rate(view.trunk(id).rate).payloadMbps;
        const full = overloadedTrunks.includes(id) ? 'no room' : `${formatNumber(100 * load, 0)}\u00a0%`;
        return { label: trunkLabel(view, id), value: `+${formatMbps(added)} · ${full}`, load };
      }),
    ),
    counted('Demands restored', demandRows('restored')),
    counted(
      'Trunks that take re-routed traffic',
      detours
        .sort((a, b) => b.mbps - a.mbps)
        .map(({ id, mbps }) => ({ label: trunkLabel(view, id), value: formatMbps(mbps) })),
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
  const groupLinks = failure.kind === 'risk' ? view.linksIn(failure.id) : [];
  return [
    { rows: [{ label: 'Expected to be down', value: minutesText(failure.downMinutesPerYear) }] },
    ...trafficSections(failure),
    counted(
      'Links in the group',
      groupLinks.map((link) => ({
        label: view.linkName(link),
        value: formatKm(link.km),
        subject: { kind: 'link', id: link.id },
      })),
    ),
    counted('Trunks lost', trunkRows(failure.lost)),
    counted('Users cut off', userRows(failure.lost)),
    counted('On their standby line', userRows(failure.restored)),
    counted('On their protection route', [...trunkRows(failure.saved), ...userRows(failure.saved)]),
    ...(detail ? detailSections(detail, view) : []),
  ];
}
