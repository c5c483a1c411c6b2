/** The inspector's sections on backups and on the spare capacity that they need. */
import { FAILURE_KIND_NAMES, type TrunkLoad } from '../../../src-main/model/failures.ts';
import type { Pvc } from '../../../src-main/model/plan.ts';
import { formatMbps } from '../../components/units.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { fact, type Section } from './details.ts';
import { meter, switchFact, trunkRow } from './rows.ts';

/** In the order in which they are tried. `suffix` ends each title. */
export function backupSections(view: NetworkView, { demand, backups }: Pvc, suffix: string): Section[] {
  const { from, to } = view.demand(String(demand));
  return (backups ?? []).map(({ start, trunks: ids }, i) => {
    const trunks = ids.map(view.trunk);
    const end = view.pathEnd({ start, trunks: ids });
    const standby = (user: string, at: string): Section['rows'] =>
      view.accessLine(user)?.switch === at ? [] : switchFact(view, `Standby line of ${user}`, at);
    return {
      title: `Backup ${i + 1}${suffix}`,
      rows: [...standby(from, start), ...trunks.map((trunk) => trunkRow(view, trunk)), ...standby(to, end)],
    };
  });
}

export function spareSection(view: NetworkView, load?: TrunkLoad): Section[] {
  if (!load) return [];
  const { id, workingMbps, spareMbps, worstMbps, worstFailure: failure } = load;
  const rows = [
    ...fact('Working load', formatMbps(workingMbps)),
    ...fact('Spare for backups', formatMbps(spareMbps)),
    meter('Worst load', formatMbps(worstMbps), worstMbps / view.rate(view.trunk(id).rate).payloadMbps),
    ...(failure
      ? fact(`${FAILURE_KIND_NAMES[failure.kind]} that causes it`, failure.name, { kind: failure.kind, id: failure.id })
      : []),
  ];
  return [{ title: view.rules.restoration === 'links' ? 'After a fibre cut' : 'After a failure', rows }];
}
