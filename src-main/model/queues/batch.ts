/**
 * The queue with geometric batches of Thornley, Zatschler and Harrison. The phase follows `Q`, whatever the queue does.
 * With j jobs, c `servers` in the present phase, C the most in any phase, and s a stream's batch size:
 *
 * - Each stream of `arrivals` brings batches at its `rate`. What does not fit is lost: the excess, or under
 *   `acceptance: "whole"` the batch.
 * - Each stream of `services` completes at min(j, c) · `rate`, and min(s, max(j − c, 0) + 1) jobs leave.
 * - Each stream of `negatives` acts by `killing`:
 *   - `tail-vulnerable`: at (c / C) · `rate` it removes min(s, j) jobs.
 *   - `tail-safe`: at (c / C) · `rate` it removes min(s, max(j − c, 0)) jobs.
 *   - `head`: at (min(j, c) / C) · `rate` it removes min(s, max(j − c, 0) + 1) jobs.
 *
 * So nothing is served or killed in a phase without servers. A job whose server goes away waits again.
 */
import { z } from 'zod';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import type { ServerMeasures } from './breakdown.ts';
import * as fields from './fields.ts';
import { field, section } from './form.ts';
import type { Measure, QueueKind } from './kind.ts';
import type { Rows } from './matrices.ts';
import {
  compose,
  MAX_SERVERS,
  modulatedFaults,
  modulatedPhases,
  modulators,
  NEGATIVES_HINT,
  phaseChanges,
  streamListFaults,
  streams,
} from './modulators.ts';
import { waitingFields, waitingMeasures, waitingOnly } from './waiting.ts';

const process = {
  Q: phaseChanges,
  servers: field(fields.perPhase(fields.count(0, MAX_SERVERS)).optional(), 'Working servers', 'All are alike.', {
    symbol: 'c',
    absent: '0',
  }),
};
const driven = {
  arrivals: streams(fields.stream('λ', 'θ'), 'Arrivals', 'stream'),
  services: streams(
    fields.stream('μ', 'φ', 'Service rate'),
    'Service',
    'service',
    'The rates are those of one busy server.',
  ),
  negatives: streams(fields.stream('κ', 'ρ'), 'Negative arrivals', 'negative stream', NEGATIVES_HINT),
};
const part = z.object({ ...process, ...driven });

const schema = z.object({
  model: z.literal('batch'),
  ...section('Queue', {
    capacity: fields.capacityField('jobs', 'L'),
    acceptance: fields.acceptance,
    /** Needed where there are `negatives`. */
    killing: field(z.enum(['tail-vulnerable', 'tail-safe', 'head']).optional(), 'Negative arrivals remove', undefined, {
      options: [
        [undefined, 'Not chosen'],
        ['tail-vulnerable', 'The last jobs'],
        ['tail-safe', 'The last that wait'],
        ['head', 'Jobs in service first'],
      ],
    }),
    ...process,
  }),
  ...driven,
  /** Their `servers` add up. */
  modulators: modulators(part),
  ...fields.commonFields('jobs', waitingFields()),
});

export type BatchModel = z.infer<typeof schema>;

/** `throughput` counts the customers admitted, and `meanTime` is theirs, whether they are served or killed. */
export interface BatchMeasures extends ServerMeasures {
  /** Customers served in a unit of time. */
  servedRate: number;
  /** Customers removed by negative ones in a unit of time. */
  killedRate: number;
  /** The share of admitted customers that is killed. */
  killedShare: number;
  /** For server 1, 2, …, the share of all time in which it holds a job. Jobs take the first servers. */
  serverUtilisation: number[];
  /** The batches in which served customers leave. */
  departures: {
    batchRate: number;
    /** Null if nobody is served. */
    meanBatchSize: number | null;
    /** The probabilities of the first sizes, from 1. */
    batchSizes: number[];
  };
}

const partsOf = (model: BatchModel): z.infer<typeof part>[] => [model, ...(model.modulators ?? [])];

export interface JointBatch {
  Q: Rows;
  /** By phase. */
  servers: number[];
  arrivals: fields.Stream[];
  services: fields.Stream[];
  negatives: fields.Stream[];
}

/** The model under one modulating process. */
export function jointBatch(model: BatchModel): JointBatch {
  const joint = compose(partsOf(model));
  const pools = joint.values(({ servers }) => servers);
  return {
    Q: joint.Q,
    servers: joint.Q.map((_, phase) => sum(pools, (pool) => pool[phase])),
    arrivals: joint.streams(({ arrivals }) => arrivals),
    services: joint.streams(({ services }) => services),
    negatives: joint.streams(({ negatives }) => negatives),
  };
}

function faults(model: BatchModel): FieldFault[] {
  const parts = partsOf(model);
  const found = modulatedFaults(parts, ({ servers, arrivals, services, negatives }, phases) => [
    ...fields.perPhaseFaults({ servers }, phases),
    ...Object.entries({ arrivals, services, negatives }).flatMap(([field, list]) =>
      streamListFaults([field], list, phases),
    ),
  ]);
  const has = (field: 'arrivals' | 'services' | 'negatives'): boolean => parts.some((each) => each[field]?.length);
  const most = sum(parts, ({ servers = 0 }) => [servers].flat().reduce((a, b) => Math.max(a, b), 0));
  if (most === 0) found.push(fields.faultAt('servers', 'must be 1 or more in at least one phase.'));
  if (most > MAX_SERVERS)
    found.push(
      fields.faultAt('servers', `add up to ${formatNumber(most)}; the limit is ${formatNumber(MAX_SERVERS)}.`),
    );
  if (!has('arrivals')) found.push(fields.faultAt('arrivals', 'must list at least one stream.'));
  if (!has('services') && !has('negatives')) found.push(fields.faultAt('services', 'must list at least one stream.'));
  if (has('negatives') && !model.killing)
    found.push(fields.faultAt('killing', 'must say whom the negatives remove: tail-vulnerable, tail-safe or head.'));
  return found;
}

export const BATCH_MEASURES: Measure[] = [
  { path: 'servedRate', label: 'Served', unit: 'jobs per time unit' },
  { path: 'killedShare', label: 'Share killed' },
  { path: 'departures.batchRate', label: 'Departing batches', unit: 'per time unit' },
  { path: 'departures.meanBatchSize', label: 'Mean departing batch', unit: 'jobs' },
  { path: 'meanBusy', label: 'Mean busy', unit: 'servers' },
];
export const MEAN_WORKING: Measure = { path: 'meanWorking', label: 'Mean working', unit: 'servers' };

/** Killing at the tail makes a job's fate depend on those who come after it. */
const waits = (model: BatchModel): boolean =>
  model.killing === 'head' || !partsOf(model).some(({ negatives }) => negatives?.length);

export const batch: QueueKind<BatchModel, BatchMeasures> = {
  title: 'Node with geometric batches and failing servers',
  use: 'Use it when several bursty streams share equal servers that can fail, and work can be cancelled or corrupted.',
  source:
    'Thornley, Zatschler and Harrison, “An automated formulation of queues with multiple geometric batch processes”',
  schema,
  phasesOf: modulatedPhases,
  faults,
  waits,
  measures: (model) => [...BATCH_MEASURES, MEAN_WORKING, ...(waits(model) ? waitingMeasures(model) : [])],
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'How much work is lost to failures and cancelling?',
      source: 'Thornley et al., section 2, with rates chosen',
      model: 'batch.json',
    },
    {
      name: 'What if bursts and failures come independently?',
      source: 'Thornley et al., section 2.4, with rates chosen',
      model: 'batch-modulators.json',
    },
  ],
};
