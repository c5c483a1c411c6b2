import {
  FAILURE_KIND_NAMES,
  formatAvailability,
  isFibreCut,
  type Failure,
  type FailureAnalysis,
} from '../../model/failures.ts';
import { formatNumber } from '../../support/numbers.ts';
import { briefName, cellText } from '../cells.ts';
import { tableOf, TENTHS, WHOLE, type Section, type Table } from '../report.ts';

const MBPS = { unit: 'Mbit/s', number: TENTHS };

export function failureVerdict({ failures }: FailureAnalysis): string {
  const [worst, cut] = [failures.find((it) => !isFibreCut(it)), failures.find(isFibreCut)];
  if (!worst?.lost.mbps) return 'No single failure loses traffic.';
  const ofCut = cut?.lost.mbps
    ? `The worst fibre cut, ${briefName(cut.name)}, loses ${cellText(cut.lost.share, 'share')} of the traffic.`
    : 'No single fibre cut loses traffic.';
  return `${ofCut} The worst ${worst.kind} to fail is ${briefName(worst.name)}, at ${cellText(worst.lost.share, 'share')}.`;
}

export function availabilityText({ availability, downMinutesPerYear }: FailureAnalysis): string {
  return `${formatAvailability(availability)} on average, or ${formatNumber(downMinutesPerYear, 0)} minutes of downtime a year.`;
}

export function failuresSection(analysis: FailureAnalysis, survivability: Table[] = []): Section {
  const rates = analysis.reliability;
  const hasBackups = analysis.failures.some(({ restored }) => restored.connections);
  const ofRisks = analysis.failures.some(({ kind }) => kind === 'risk')
    ? ` A risk group fails ${rates.riskFailuresPerYear} times a year (${rates.riskRepairHours} h).`
    : '';
  const failures = (title: string, links: boolean): ReturnType<typeof tableOf> =>
    tableOf(
      title,
      analysis.failures.filter((it) => isFibreCut(it) === links),
      [
        { title: 'Kind', sheetOnly: links, cell: ({ kind }) => FAILURE_KIND_NAMES[kind] },
        { title: 'Id', sheetOnly: true, cell: ({ id }) => id },
        { title: links ? 'Link' : 'Place', cell: ({ name }) => name },
        { title: 'Trunks lost', number: WHOLE, cell: ({ lost }) => lost.trunks.length },
        { title: 'Users lost', number: WHOLE, cell: ({ lost }) => lost.users.length },
        { title: 'Traffic lost', ...MBPS, cell: ({ lost }) => lost.mbps },
        { title: 'Share lost', number: 'share', cell: ({ lost }) => lost.share },
        { title: 'Saved by\u00a01+1', ...MBPS, cell: ({ saved }) => saved.mbps },
        { title: 'More\u00a01+1 would\u00a0save', ...MBPS, cell: ({ protectable }) => protectable.mbps },
        { title: 'Can\u00a0be rerouted', ...MBPS, cell: ({ rerouted }) => rerouted.mbps },
        ...(hasBackups ? [{ title: 'Restored', ...MBPS, cell: ({ restored }: Failure) => restored.mbps }] : []),
      ],
      { maxRows: 10, note: 'One at a time, worst first.' },
    );
  const demands = tableOf(
    'Availability',
    analysis.demands,
    [
      { title: 'Demand', number: WHOLE, sheetOnly: true, cell: ({ demand }) => demand },
      { title: 'From', cell: ({ from }) => from },
      { title: 'To', cell: ({ to }) => to },
      { title: 'Traffic', ...MBPS, cell: ({ mbps }) => mbps },
      { title: 'Availability', unit: '%', number: { decimals: 4 }, cell: ({ availability }) => 100 * availability },
      { title: 'Downtime', unit: 'min/year', number: WHOLE, cell: ({ downMinutesPerYear }) => downMinutesPerYear },
    ],
    {
      maxRows: 8,
      note: `With protection${hasBackups ? ' and backups,' : ''} and without re-routing, least available first.`,
    },
  );
  const assumed = `That assumes ${rates.linkCutsPer1000KmYear} cuts a year per 1,000 km, repaired in ${rates.linkRepairHours} h; ${rates.nodeFailuresPerYear} failures a year per SDH node (${rates.nodeRepairHours} h); and ${rates.switchFailuresPerYear} per switch (${rates.switchRepairHours} h).`;
  return {
    title: 'Failures',
    blocks: [
      {
        kind: 'text',
        text: `${failureVerdict(analysis)} Availability is ${availabilityText(analysis)} ${assumed}${ofRisks}`,
      },
      failures('Fibre cuts', true),
      failures('Node and switch failures', false),
      demands,
      ...survivability,
    ],
  };
}
