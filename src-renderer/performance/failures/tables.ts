/** The tables of failures and of availability, worst first. */
import {
  FAILURE_KIND_NAMES,
  type DemandAvailability,
  type Failure,
  type FailureAnalysis,
} from '../../../src-main/model/failures.ts';
import { listTable } from '../../components/grid/list-table.ts';
import type { Table } from '../../components/table.ts';
import { DEMAND_FIELDS, NO_DEMANDS } from '../result-tables.ts';
import { costKey } from './overlays.ts';

const MBPS = { unit: 'Mbit/s', decimals: 0 };

export function failureTable(failures: Failure[]): Table {
  const restores = failures.some(({ restored }) => restored.connections);
  const table = listTable<Failure>({
    kind: 'link',
    title: 'Ranking',
    items: failures,
    empty: 'The network has nothing of this kind.',
    fields: [
      { title: 'Failure', of: ({ name }) => name, swatch: (row) => `var(${costKey(failures[row]).colour})` },
      { title: 'Kind', short: true, of: ({ kind }) => FAILURE_KIND_NAMES[kind] },
      { title: 'Lost', ...MBPS, of: ({ lost }) => lost.mbps },
      { title: 'Share', unit: '%', decimals: 1, of: ({ lost }) => 100 * lost.share },
      restores && { title: 'Unavoidable', ...MBPS, of: ({ causes }) => causes.ownUsers.mbps + causes.parted.mbps },
      restores && { title: 'Restored', ...MBPS, of: ({ restored }) => restored.mbps },
      failures.some(({ causes }) => causes.blocked.connections) && {
        title: 'No room',
        ...MBPS,
        of: ({ causes }) => causes.blocked.mbps,
      },
      { title: 'Re-routed', ...MBPS, of: ({ rerouted }) => rerouted.mbps },
      failures.some(({ saved }) => saved.connections) && { title: 'Saved', ...MBPS, of: ({ saved }) => saved.mbps },
      { title: 'Trunks', unit: 'lost', decimals: 0, of: ({ lost }) => lost.trunks.length },
      { title: 'Users', unit: 'lost', decimals: 0, of: ({ lost }) => lost.users.length },
      { title: '1+1 would save', ...MBPS, of: ({ protectable }) => protectable.mbps },
    ],
  });
  return { ...table, noun: 'failure' };
}

export function availabilityTable({ demands }: FailureAnalysis): Table {
  return listTable<DemandAvailability>({
    kind: 'demand',
    title: 'Availability',
    items: demands,
    empty: NO_DEMANDS,
    fields: [
      ...DEMAND_FIELDS,
      { title: 'Availability', unit: '%', decimals: 5, of: ({ availability }) => 100 * availability },
      { title: 'Down', unit: 'min/year', decimals: 1, of: (demand) => demand.downMinutesPerYear },
      { title: 'Traffic', ...MBPS, decimals: 1, of: ({ mbps }) => mbps },
      { title: 'Connections', decimals: 0, of: ({ connections }) => connections },
    ],
  });
}
