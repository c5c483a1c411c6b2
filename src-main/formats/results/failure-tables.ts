/** A failure analysis as tables for a spreadsheet. */
import {
  stillLostMbps,
  type DemandAvailability,
  type DemandFate,
  type Failure,
  type FailureAnalysis,
  type FailureDetail,
} from '../../model/failures.ts';
import { tableOf, type Columns } from './evaluation-tables.ts';

const FAILURES: Columns<Failure> = {
  Kind: ({ kind }) => kind,
  Id: ({ id }) => id,
  Name: ({ name }) => name,
  'Lost (Mbit/s)': ({ lost }) => lost.mbps,
  'Lost share': ({ lost }) => lost.share,
  'Lost connections': ({ lost }) => lost.connections,
  'Lost trunks': ({ lost }) => lost.trunks.length,
  'Lost users': ({ lost }) => lost.users.length,
  'Cut off (Mbit/s)': ({ cutOff }) => cutOff.mbps,
  'Re-routed (Mbit/s)': ({ rerouted }) => rerouted.mbps,
  'Re-routed connections': ({ rerouted }) => rerouted.connections,
  'Still lost (Mbit/s)': stillLostMbps,
  'Saved (Mbit/s)': ({ saved }) => saved.mbps,
  'Switched circuits': ({ saved }) => saved.trunks.length + saved.users.length,
  'Protection would save (Mbit/s)': ({ protectable }) => protectable.mbps,
  'Down (min/year)': (failure) => failure.downMinutesPerYear,
  'Restored (Mbit/s)': ({ restored }) => restored.mbps,
  'Own users (Mbit/s)': ({ causes }) => causes.ownUsers.mbps,
  'Parted (Mbit/s)': ({ causes }) => causes.parted.mbps,
  'Dropped (Mbit/s)': ({ causes }) => causes.dropped.mbps,
  'Blocked (Mbit/s)': ({ causes }) => causes.blocked.mbps,
};

const DEMAND: Columns<DemandAvailability | DemandFate> = {
  Demand: ({ demand }) => demand,
  From: ({ from }) => from,
  To: ({ to }) => to,
};

const AVAILABILITY: Columns<DemandAvailability> = {
  ...DEMAND,
  Connections: ({ connections }) => connections,
  'Traffic (Mbit/s)': ({ mbps }) => mbps,
  Availability: ({ availability }) => availability,
  'Down (min/year)': (demand) => demand.downMinutesPerYear,
};

const FATES: Columns<DemandFate> = {
  ...DEMAND,
  'Each connection (Mbit/s)': ({ mbps }) => mbps,
  Lost: ({ lost }) => lost,
  'Cut off': ({ cutOff }) => cutOff,
  'Re-routed': ({ rerouted }) => rerouted,
  Saved: ({ saved }) => saved,
  Restored: ({ restored }) => restored,
  Dropped: ({ dropped }) => dropped,
  Blocked: ({ blocked }) => blocked,
};

export const failureTable = ({ failures }: FailureAnalysis): unknown[][] => tableOf(FAILURES, failures);
export const availabilityTable = ({ demands }: FailureAnalysis): unknown[][] => tableOf(AVAILABILITY, demands);
export const fateTable = ({ demands }: FailureDetail): unknown[][] => tableOf(FATES, demands);
