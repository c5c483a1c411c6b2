/**
 * Breuer's periodic BMAP/M/c queue. Time starts at 0, and all rates repeat after `period`.
 *
 * - **Segments** follow one another from time 0, each for its `duration`, and fill the period, which may then be left
 *   out. A segment without `D` or `serviceRate` takes the model's. Without `segments`, those hold all the time. All `D`
 *   have the same number of phases, and phase and jobs carry over from one segment to the next.
 * - **Shapes** are factors on top of that, 1 if absent: `{amplitude, shift}` is 1 + amplitude · sin(2π(t − shift) / period),
 *   and `{steps}` cuts the period into equal parts with a factor each. A step or segment includes its start, not its end.
 * - At time t, batches arrive and the phase changes by arrivalShape(t) · `D` (see bmap.ts). The factor is on every
 *   matrix, D0 too.
 * - With j jobs, one leaves at the rate min(j, `servers`) · serviceShape(t) · `serviceRate`.
 * - Of a batch that does not fit the `capacity` the excess is lost, or under `acceptance: "whole"` all of it. The phase
 *   changes all the same.
 * - **Zone**, only without a waiting room: each user of a batch is in the zone independently, with the `zoneShare` of the
 *   phase before the arrival. Who of a batch is admitted does not depend on that. Users stay where they are.
 *
 * The main figures are long-run means: over time for jobs, over customers for losses. `timeAt` are times in the periodic
 * regime, taken modulo the period. `transientAt` are times after a start at time 0, empty and in phase 0.
 */
import { z } from 'zod';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { ARRIVAL_PHASES, arrivalPhases, bmapFaults, bmapField, bmapMatrices } from './bmap.ts';
import * as fields from './fields.ts';
import { field, section } from './form.ts';
import { loss, type Figure, type Measure, type QueueKind } from './kind.ts';
import type { Rows } from './matrices.ts';
import type { JobMeasures, Measures } from './result.ts';
import { waitingFields, waitingMeasures, waitingOnly, type WaitingMeasures, type WaitingRequests } from './waiting.ts';

const { brief, count, listUpTo, perTime, question, QUEUE_LIMITS, rate } = fields;

/** Steps of a shape, or segments: a day by the minute fits. */
const MAX_PARTS = 2000;
const MAX_TIMES = 1000;
const LONGEST_TIME = 1e15;
/** The default of `curveSteps`: quarters of an hour, if the period is a day. */
export const CURVE_STEPS = 96;

const duration = z.number().min(1e-15).max(LONGEST_TIME);
const times = listUpTo(z.number().min(0).max(LONGEST_TIME), MAX_TIMES);
const shape = z.object({
  amplitude: field(z.number().min(-1).max(1).optional(), 'Amplitude', 'The factor swings this far either side of 1.', {
    symbol: 'a',
  }),
  shift: field(z.number().optional(), 'Shift', 'When the factor rises through 1.', { unit: 'time units', absent: '0' }),
  steps: field(listUpTo(rate, MAX_PARTS).min(1).optional(), 'Factors', 'One for each equal part of the period.', {
    scales: true,
  }),
});
const segment = z.object({
  duration: field(duration, 'Duration', '', { unit: 'time units' }),
  serviceRate: field(rate.optional(), 'Service rate', '', perTime('μ', 'As above')),
  D: bmapField(bmapMatrices.optional(), { absent: 'As above.' }),
});

const schema = z.object({
  model: z.literal('periodic'),
  ...section('System', {
    period: field(duration.optional(), 'Period', 'As 24 for a day, with rates per hour.', {
      symbol: 'T',
      unit: 'time units',
      absent: 'Sum of segments',
    }),
    servers: field(count(1, QUEUE_LIMITS.ownLevels), 'Servers', 'With an equal capacity, nobody waits.', {
      symbol: 'c',
    }),
    capacity: fields.capacityField('jobs'),
    acceptance: fields.acceptance,
  }),
  ...section('Traffic', {
    D: bmapField(bmapMatrices.optional(), { absent: 'Each segment gives its own.', phases: ARRIVAL_PHASES }),
    arrivalShape: field(shape.optional(), 'Arrivals over the period', 'A factor on all arrival rates.', {
      kind: 'shape',
    }),
    zoneShare: field(
      fields.perPhase(fields.probability).optional(),
      'Share in the zone',
      'Counts the users of one area apart. Needs no waiting room.',
      { absent: 'No zone' },
    ),
  }),
  ...section('Service', {
    serviceRate: field(rate.optional(), 'Service rate', 'Of one busy server.', perTime('μ', 'By segment')),
    serviceShape: field(shape.optional(), 'Service over the period', 'A factor on the service rate.', {
      kind: 'shape',
    }),
  }),
  segments: field(
    listUpTo(segment, MAX_PARTS).min(1).optional(),
    'Segments',
    'Parts of the period with rates of their own, one after another.',
    {
      noun: 'segment',
      from: 1,
      fresh: ({ period }) => ({ duration: typeof period === 'number' ? period : 1 }),
    },
  ),
  ...fields.commonFields('jobs', {
    timeAt: question(times, 'Times in the period', 'Gives the jobs at each, in the long run.'),
    transientAt: question(times, 'Times after the start', 'Gives the jobs at each, starting empty.'),
    waitAt: waitingFields().timeAt,
    timePercentilesAt: waitingFields().timePercentilesAt,
    curveSteps: question(
      count(0, MAX_TIMES),
      'Steps of the curve',
      '0 leaves the curve over the period out.',
      String(CURVE_STEPS),
    ),
  }),
});

export type PeriodicModel = z.infer<typeof schema>;
export type Shape = z.infer<typeof shape>;

export interface Segment {
  duration: number;
  D: Rows[];
  serviceRate: number;
}

export const waitingRequests = ({ waitAt, timePercentilesAt }: PeriodicModel): WaitingRequests => ({
  timeAt: waitAt,
  timePercentilesAt,
});

export const periodOf = ({ period, segments = [] }: PeriodicModel): number =>
  period ?? sum(segments, (segment) => segment.duration);

/** The segments of a checked model, at least one, with nothing left out. */
export function segmentsOf(model: PeriodicModel): Segment[] {
  const given: NonNullable<PeriodicModel['segments']> = model.segments ?? [{ duration: periodOf(model) }];
  return given.map(({ duration, D = model.D, serviceRate = model.serviceRate }) => ({
    duration,
    D: D as Rows[],
    serviceRate: serviceRate as number,
  }));
}

/** The periodic regime from the start of a period to its end, as lists of equal length. */
export interface DayCurve {
  time: number[];
  offeredRate: number[];
  meanJobs: number[];
  /** Of the customers who arrive at that time. Only with a capacity. */
  lossProbability?: number[];
}

/** The users in the zone. Their number is left out, with a warning, where it would take too long to find. */
export interface ZoneMeasures extends Partial<JobMeasures> {
  offeredRate: number;
  lossProbability: number;
  fullOnArrival: number;
  meanJobsAt?: number[];
}

export interface PeriodicMeasures extends Measures, WaitingMeasures {
  /** `theorem-6` if arrivals and service vary in proportion, so that the regime is that of a constant queue. */
  route: 'theorem-6' | 'integration';
  /** `theorem-3` is one matrix exponential. `theorem-2` passes over whole periods without integrating each. */
  transientRoute?: 'theorem-3' | 'theorem-2' | 'integration';
  /** Theorem 9: the share of customers whose batch finds the system full. Only with a capacity. */
  fullOnArrival?: number;
  meanJobsAt?: number[];
  /** For each time of `timeAt`. */
  jobsAt?: JobMeasures[];
  transientMeanJobs?: number[];
  /** For each time of `transientAt`. */
  transientJobs?: JobMeasures[];
  curve?: DayCurve;
  zone?: ZoneMeasures;
  /** Where the queue was cut off at `level` jobs: the highest probability, at any time, of the top quarter below it. */
  truncation?: { level: number; error: number };
}

function shapeFaults(field: FieldPath, given: Shape | undefined): FieldFault[] {
  if (!given) return [];
  if (given.steps && (given.amplitude ?? given.shift) !== undefined)
    return [fields.faultAt(field, 'has steps, so it cannot have an amplitude or a shift as well.')];
  return given.steps || given.amplitude !== undefined ? [] : [fields.faultAt(field, 'needs an amplitude or steps.')];
}

function missingFaults(model: PeriodicModel): FieldFault[] {
  const { segments } = model;
  if (!segments)
    return (['period', 'D', 'serviceRate'] as const).flatMap((field) =>
      model[field] === undefined ? fields.faultAt(field, 'is missing. Give it, or give segments.') : [],
    );
  return segments.flatMap((segment, n) =>
    (['D', 'serviceRate'] as const).flatMap((field) =>
      (segment[field] ?? model[field]) === undefined
        ? fields.faultAt(['segments', n, field], 'is missing, and the model has none to take its place.')
        : [],
    ),
  );
}

function faults(model: PeriodicModel): FieldFault[] {
  const missing = missingFaults(model);
  if (missing.length) return missing;
  const { D, segments = [], servers, capacity, zoneShare } = model;
  const filled = segmentsOf(model);
  const phases = (D ?? filled[0].D)[0].length;
  const found = [
    ...(D ? bmapFaults(['D'], D, phases) : []),
    ...segments.flatMap((own, n) => (own.D ? bmapFaults(['segments', n, 'D'], own.D, phases) : [])),
    ...shapeFaults(['arrivalShape'], model.arrivalShape),
    ...shapeFaults(['serviceShape'], model.serviceShape),
    ...fields.perPhaseFaults({ zoneShare }, phases),
  ];
  const [period, length] = [periodOf(model), sum(filled, (segment) => segment.duration)];
  if (Math.abs(length - period) > fields.SUM_TOLERANCE * period)
    found.push(fields.faultAt('segments', `last ${brief(length)} in all, but the period is ${period}.`));
  if (zoneShare !== undefined && (capacity ?? Infinity) > servers)
    found.push(
      fields.faultAt(
        'zoneShare',
        `is for a queue without a waiting room. Set capacity to ${formatNumber(servers)}, as servers.`,
      ),
    );
  return found;
}

function measures(model: PeriodicModel): Measure[] {
  const { timeAt = [], zoneShare } = model;
  const zone = [
    { path: 'zone.meanJobs', label: 'Zone: mean in system', unit: 'jobs' },
    loss('zone.lossProbability', 'Zone: loss'),
    loss('zone.fullOnArrival', 'Zone: full on arrival'),
  ];
  return [
    loss('fullOnArrival', 'Full on arrival'),
    ...timeAt.map((time, n) => ({ path: `meanJobsAt.${n}`, label: `Mean at time ${time}`, unit: 'jobs' })),
    ...(zoneShare === undefined ? [] : zone),
    ...waitingMeasures(waitingRequests(model)),
  ];
}

function figures(
  { transientMeanJobs = [], curve, truncation }: PeriodicMeasures,
  { transientAt = [] }: PeriodicModel,
): Figure[] {
  return [
    { label: 'Highest mean on the curve', value: curve && Math.max(...curve.meanJobs), unit: 'jobs' },
    { label: 'Highest loss on the curve', value: curve?.lossProbability && Math.max(...curve.lossProbability) },
    ...transientMeanJobs.map((value, n) => ({ label: `Mean ${transientAt[n]} after start`, value, unit: 'jobs' })),
    { label: 'Truncated at', value: truncation?.level, unit: 'jobs' },
    { label: 'Truncation error', value: truncation?.error },
  ];
}

export const periodic: QueueKind<PeriodicModel, PeriodicMeasures> = {
  title: 'Queue with periodic rates',
  use: 'Use it when traffic follows the time of day or the week, and you want to see the busy hour and not only the average.',
  source: 'Breuer, “Two Examples for Computationally Tractable Periodic Queues”',
  schema,
  phasesOf: (model) => arrivalPhases(model, model.segments),
  faults,
  measures,
  figures,
  waits: () => true,
  askingOnly(model, wants) {
    const { timeAt: waitAt, timePercentilesAt } = waitingOnly(waitingRequests(model), wants);
    return {
      timeAt: wants(/^meanJobsAt/) ? model.timeAt : undefined,
      transientAt: undefined,
      curveSteps: 0,
      waitAt,
      timePercentilesAt,
    };
  },
  presets: [
    {
      name: 'How many calls does a radio cell lose in its busy hour?',
      source: 'Breuer, Example 3, with rates chosen',
      model: 'periodic.json',
    },
    {
      name: 'What if service keeps pace with the daily wave?',
      source: 'Breuer, Examples 1 and 2, with rates chosen',
      model: 'periodic-proportional.json',
    },
    {
      name: 'How does the queue build up over a working day?',
      source: 'Three parts of a day, with rates chosen',
      model: 'periodic-segments.json',
    },
  ],
};
