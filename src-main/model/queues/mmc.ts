/**
 * Equal servers with exponential service, first come first served: Erlang's B and C, Palm's Erlang A, Engset's model
 * and M/M/c/K. With `patienceRate`, each waiting customer gives up at that rate; one in service never does.
 */
import { z } from 'zod';
import type { FieldFault } from '../diagnostic.ts';
import * as fields from './fields.ts';
import { field, section } from './form.ts';
import { loss, type Measure, type QueueKind } from './kind.ts';
import type { Measures } from './result.ts';
import { waitingFields, waitingMeasures, waitingOnly, type WaitingMeasures } from './waiting.ts';

const { count, perTime, QUEUE_LIMITS, rate } = fields;

const MAX_SERVERS = 1e7;

/** The two ways to bound a queue of equal servers. */
export const roomFields = {
  waitingRoom: field(fields.capacity, 'Waiting places', '0 turns away whoever finds all servers busy.', {
    unit: 'jobs',
    absent: 'By capacity',
  }),
  capacity: field(fields.capacity, 'Capacity', 'Or give servers and waiting places as one number.', {
    symbol: 'K',
    unit: 'jobs',
    absent: 'Unbounded',
  }),
};

const schema = z.object({
  model: z.literal('mmc'),
  ...section('Traffic', {
    arrivalRate: field(rate, 'Arrival rate', 'Calls or jobs, at random. With sources, of each idle one.', perTime('λ')),
    sources: field(
      count(1, QUEUE_LIMITS.capacity).nullish(),
      'Sources',
      'If they are few, each is silent while its call lasts.',
      { symbol: 'N', absent: 'Very many' },
    ),
    patienceRate: field(
      rate.nullish(),
      'Rate of giving up',
      '1 / the mean time that a caller will wait.',
      perTime('θ', '0'),
    ),
  }),
  ...section('Service', {
    servers: field(count(1, MAX_SERVERS), 'Servers', 'Circuits, agents or processors, all alike.', { symbol: 'c' }),
    serviceRate: field(fields.positiveRate, 'Service rate', 'Of one server: 1 / the mean holding time.', perTime('μ')),
    ...roomFields,
  }),
  ...fields.commonFields('jobs', waitingFields(fields.PERCENTILES.join(', '))),
});

export type MmcModel = z.infer<typeof schema>;
export type Room = Pick<MmcModel, 'servers' | 'waitingRoom' | 'capacity'>;

export const capacityOf = ({ servers, waitingRoom, capacity }: Room): number | null =>
  waitingRoom == null ? (capacity ?? null) : servers + waitingRoom;

export function roomFaults(room: Room): FieldFault[] {
  if (room.waitingRoom != null && room.capacity != null)
    return [fields.faultAt('capacity', 'both bound the queue. Give one of them.', { also: ['waitingRoom'] })];
  return (capacityOf(room) ?? 0) > QUEUE_LIMITS.capacity
    ? [fields.faultAt('waitingRoom', 'make a capacity over the limit of 1,000,000,000.', { also: ['servers'] })]
    : [];
}

/** A capacity equal to the servers means that nobody waits, so it follows them. */
export const keepingLossSystem = ({ servers, capacity }: Room, path: string, value: number): Partial<Room> =>
  path === 'servers' && capacity === servers ? { capacity: value } : {};

export const roomOf = ({ waitingRoom }: Room): string => (waitingRoom == null ? 'capacity' : 'waitingRoom');

/** The measures of a first-come queue before equal servers. */
export interface PoolMeasures extends Measures, WaitingMeasures {
  offeredErlangs: number;
  meanBusy: number;
  meanQueue: number;
  /** Of all admitted customers, also those who do not wait. */
  meanWait: number | null;
}

export const POOL_MEASURES: Measure[] = [
  { path: 'offeredErlangs', label: 'Offered traffic', unit: 'erlangs' },
  { path: 'meanBusy', label: 'Mean busy', unit: 'servers' },
  { path: 'meanQueue', label: 'Mean queue', unit: 'jobs' },
  { path: 'meanWait', label: 'Mean wait', unit: 'time units' },
];

/** Both are shares of the admitted customers, and come only with a `patienceRate`. */
export interface MmcMeasures extends PoolMeasures {
  abandonProbability?: number;
  /** For each t of `timeAt`, the share whose service starts within t. */
  serviceLevel?: (number | null)[];
}

function patienceMeasures({ patienceRate, timeAt = [] }: MmcModel): Measure[] {
  if (patienceRate == null) return [];
  return [
    loss('abandonProbability', 'Share that gives up'),
    ...timeAt.map((time, n) => ({ path: `serviceLevel.${n}`, label: `Answered within ${time}` })),
  ];
}

const fewestServers = { path: 'servers', seek: 'smallest', bound: 'at-most' } as const;
const calls = { model: 'mmc', description: 'Time is in minutes, and a call lasts 4 on average.', serviceRate: 0.25 };

export const mmc: QueueKind<MmcModel, MmcMeasures> = {
  title: 'Circuits or agents (Erlang, Engset)',
  use: 'Use it to find how many circuits, agents or servers keep lost calls or waiting within a target.',
  source: 'The formulas of Erlang, Engset and Palm: the M/M/c/K queue',
  schema,
  faults: roomFaults,
  room: roomOf,
  following: keepingLossSystem,
  waits: () => true,
  measures: (model) => [...POOL_MEASURES, ...patienceMeasures(model), ...waitingMeasures(model)],
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'How many circuits keep lost calls below 1 %?',
      source: 'Erlang B',
      model: { ...calls, arrivalRate: 5, servers: 24, waitingRoom: 0 },
      target: { ...fewestServers, measure: 'lossProbability', target: 0.01 },
    },
    {
      name: 'How many agents answer 80 % within 15 s?',
      source: 'Erlang C',
      model: { ...calls, arrivalRate: 12, servers: 50, timeAt: [0.25] },
      target: { ...fewestServers, measure: 'waitCdf.0', bound: 'at-least', target: 0.8 },
    },
    {
      name: 'How many agents keep hang-ups below 3 %?',
      source: 'Erlang A',
      model: { ...calls, arrivalRate: 12, servers: 45, patienceRate: 0.5, timeAt: [0.25] },
      target: { ...fewestServers, measure: 'abandonProbability', target: 0.03 },
    },
    {
      name: 'How many lines do 40 extensions need?',
      source: 'Engset',
      model: { ...calls, arrivalRate: 0.05, sources: 40, servers: 10, waitingRoom: 0 },
      target: { ...fewestServers, measure: 'lossProbability', target: 0.01 },
    },
  ],
};
