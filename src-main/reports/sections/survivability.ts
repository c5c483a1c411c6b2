/** Risk groups, spare capacity, backups, and what cannot be survived. Tables without rows are left out. */
import {
  failurePhrase,
  summariseFailures,
  unsurvivableNoun,
  type FailureAnalysis,
  type UnsurvivableFailure,
} from '../../model/failures.ts';
import { riskGroups } from '../../model/survivability.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { listOf } from '../../support/numbers.ts';
import type { Planned } from '../planned.ts';
import { tableOf, TENTHS, WHOLE, type Table } from '../report.ts';

const MBPS = { unit: 'Mbit/s', number: TENTHS };

export function survivabilityTables(planned: Planned, analysis: FailureAnalysis): Table[] {
  const { scenario, plan, nodeName, switchNode } = planned;
  const unsurvivable = tableOf<UnsurvivableFailure>(
    'What cannot be survived',
    analysis.unsurvivable,
    [
      { title: 'Kind', cell: unsurvivableNoun },
      { title: 'Name', cell: ({ name }) => name },
      { title: 'Sites cut off', cell: ({ nodes }) => listOf(nodes.map(nodeName), 12) },
      { title: 'Traffic parted', ...MBPS, cell: ({ parted }) => parted.mbps },
      { title: 'Share', number: 'share', cell: ({ parted }) => parted.share },
    ],
    { maxRows: 20, note: 'These failures leave no fibre between users, so only a new SDH link would help.' },
  );

  const riskFailures = byId(analysis.failures.filter(({ kind }) => kind === 'risk'));
  const linkNames = byId(analysis.failures.filter(({ kind }) => kind === 'link'));
  const risks = tableOf(
    'Risk groups',
    [...riskGroups(scenario)],
    [
      { title: 'Group', cell: ([name]) => name },
      {
        title: 'SDH links',
        cell: ([, links]) => links.map((link) => lookUp(linkNames, scenario.links[link].id).name).join(', '),
      },
      { title: 'Traffic restored', ...MBPS, cell: ([name]) => riskFailures.get(name)?.restored.mbps },
      { title: 'Traffic lost', ...MBPS, cell: ([name]) => riskFailures.get(name)?.lost.mbps },
    ],
    { maxRows: 40, note: 'The links of a group fail together.' },
  );

  const backupRows = plan.pvcs.flatMap((pvc) =>
    (pvc.backups ?? []).map((backup, n) => ({ pvc, backup, order: n + 1 })),
  );
  const trunks = byId(plan.trunks);
  const endsText = (id: string): string => {
    const { a, b } = lookUp(trunks, id);
    return [a, b].map((end) => nodeName(switchNode(end))).join(' – ');
  };
  const spare = tableOf(
    'Spare capacity',
    backupRows.length ? analysis.trunks : [],
    [
      { title: 'Trunk', cell: ({ id }) => id },
      { title: 'Between', cell: ({ id }) => endsText(id) },
      { title: 'Working load', ...MBPS, cell: ({ workingMbps }) => workingMbps },
      { title: 'Spare', ...MBPS, cell: ({ spareMbps }) => spareMbps },
      { title: 'Worst load', ...MBPS, cell: ({ worstMbps }) => worstMbps },
      { title: 'Limit', ...MBPS, cell: ({ limitMbps }) => limitMbps },
      { title: 'Worst after', cell: ({ worstFailure }) => worstFailure && failurePhrase(worstFailure) },
    ],
    { note: 'Spare is the most that one failure adds. Each figure is of the direction in which it is larger.' },
  );
  const backups = tableOf(
    'Backup paths',
    backupRows,
    [
      { title: 'Demand', number: WHOLE, cell: ({ pvc }) => pvc.demand },
      { title: 'From', cell: ({ pvc }) => scenario.demands[pvc.demand].from },
      { title: 'To', cell: ({ pvc }) => scenario.demands[pvc.demand].to },
      { title: 'Connections', number: WHOLE, cell: ({ pvc }) => pvc.count },
      { title: 'Working trunks', cell: ({ pvc }) => pvc.trunks.join(', ') },
      { title: 'Order', number: WHOLE, cell: ({ order }) => order },
      { title: 'First switch', cell: ({ backup }) => backup.start },
      { title: 'Backup trunks', cell: ({ backup }) => backup.trunks.join(', ') },
    ],
    { maxRows: 0 },
  );
  const summary = tableOf(
    'Cost and failures',
    [summariseFailures(analysis)],
    [
      { title: 'Total cost', ...planned.money, cell: () => planned.cost.total },
      { title: 'Worst cut', cell: ({ worstCut }) => worstCut?.name },
      { title: 'Lost in the worst cut', number: 'share', cell: ({ worstCut }) => worstCut?.share ?? 0 },
      { title: 'Worst failure', cell: ({ worst }) => worst && failurePhrase(worst) },
      { title: 'Lost in the worst failure', number: 'share', cell: ({ worst }) => worst?.share ?? 0 },
      { title: 'Downtime', unit: 'min/year', number: TENTHS, cell: ({ downMinutesPerYear }) => downMinutesPerYear },
    ],
    { maxRows: 0 },
  );
  return [summary, unsurvivable, risks, spare, backups].filter(({ rows }) => rows.length);
}
