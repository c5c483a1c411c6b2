/**
 * The MAP/PH/c queue, first come first served. Customers arrive singly by `D` (see bmap.ts), and each needs a time of
 * phase type: it starts in phase i with the chance `start[i]`, moves by the rates of `T`, and ends at the rate by which
 * its row of `T` falls short of 0.
 */
import { z } from 'zod';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import { ARRIVAL_PHASES, arrivalPhases, bmapFaults, bmapField } from './bmap.ts';
import * as fields from './fields.ts';
import { field, section } from './form.ts';
import type { QueueKind } from './kind.ts';
import { matrix } from './matrices.ts';
import {
  capacityOf,
  keepingLossSystem,
  POOL_MEASURES,
  roomFaults,
  roomFields,
  roomOf,
  type PoolMeasures,
} from './mmc.ts';
import { fitPhaseType, phasesToFit, phaseTypeFaults, type PhaseTypeLaw } from './phase-type.ts';
import { waitingFields, waitingMeasures, waitingOnly } from './waiting.ts';

const { brief, count, listUpTo, QUEUE_LIMITS } = fields;

const MAX_FITTED_PHASES = 100;
/** A fit that cannot be exact keeps the model to this many phases, and may add this much to the squared variation. */
const MAX_INEXACT_PHASES = 500;
const MAX_EXCESS = 0.125;

const service = z.object({
  mean: field(z.number().min(1e-15).max(1e15).optional(), 'Mean service time', 'Of one job.', { unit: 'time units' }),
  cv: field(
    z.number().min(0).max(1e4).optional(),
    'Variation',
    'Standard deviation over mean: 0 is constant, 1 exponential.',
    { symbol: 'cv' },
  ),
  start: field(
    listUpTo(fields.probability, QUEUE_LIMITS.phases).min(1).optional(),
    'Starting chances',
    'One for each phase of service.',
    { symbol: 'β' },
  ),
  T: field(
    matrix.optional(),
    'Service phases',
    'The rate from the row’s phase to the column’s. The diagonal is minus all that leaves the phase, the end of service included.',
    {
      kind: 'matrix',
      symbol: 'T',
      rowsOf: 'start',
      typedDiagonal: true,
    },
  ),
});

const schema = z.object({
  model: z.literal('map-ph'),
  ...section('Servers', {
    servers: field(count(1, QUEUE_LIMITS.ownLevels), 'Servers', 'All are alike.', { symbol: 'c' }),
    ...roomFields,
  }),
  service: field(service, 'Service time', undefined, {
    variants: [
      ['Mean and variation', { mean: 1, cv: 1 }],
      [
        'Phase-type law',
        {
          start: [1, 0],
          T: [
            [-2, 2],
            [0, -2],
          ],
        },
      ],
    ],
  }),
  ...section('Traffic', { D: bmapField(z.array(matrix), { phases: ARRIVAL_PHASES, count: 2 }) }),
  ...fields.commonFields('jobs', waitingFields(fields.PERCENTILES.join(', '))),
});

export type MapPhModel = z.infer<typeof schema>;

export interface MapPhMeasures extends PoolMeasures {
  /** The law that was fitted to a mean and a variation, with the variation that it has. */
  fittedService?: PhaseTypeLaw & { cv: number };
}

export const usableServers = (model: MapPhModel): number => Math.min(model.servers, capacityOf(model) ?? Infinity);

/** An arrival phase, with a way to spread the servers over the phases of service. */
function modelPhases(model: MapPhModel, servicePhases: number): number {
  let ways = 1;
  for (let n = 1; n < servicePhases; n++) ways *= (usableServers(model) + n) / n;
  return model.D[0].length * Math.round(ways);
}

/** Where the variation needs more phases than there is room for, the most that are quick to solve. */
function fittedPhases(model: MapPhModel, cv: number): number {
  const needed = phasesToFit(cv);
  if (needed <= 2 || (needed <= MAX_FITTED_PHASES && modelPhases(model, needed) <= QUEUE_LIMITS.phases)) return needed;
  let phases = 1;
  while (phases < MAX_FITTED_PHASES && modelPhases(model, phases + 1) <= MAX_INEXACT_PHASES) phases++;
  return 1 / phases - cv ** 2 <= MAX_EXCESS ? phases : needed;
}

/** The service time of a checked model. `cv` is that of a fitted law. */
export function serviceOf(model: MapPhModel): PhaseTypeLaw & { cv?: number } {
  const { mean = 1, cv = 1, start, T } = model.service;
  if (!start || !T) return fitPhaseType(mean, cv, fittedPhases(model, cv));
  const total = sum(start, (p) => p);
  return { start: start.map((p) => p / total), T };
}

export function fitWarnings(model: MapPhModel): string[] {
  const [asked, { cv = 0, start }] = [model.service.cv, serviceOf(model)];
  if (asked === undefined || cv === asked) return [];
  const excess = formatNumber((100 * (cv ** 2 - asked ** 2)) / (1 + asked ** 2), 1);
  return [
    `A variation of ${asked} needs more phases than the model has room for. The figures are for an Erlang time of ${start.length} phases, whose variation is ${Number(cv.toPrecision(3))}. With random arrivals, that lengthens the mean wait by about ${excess}%.`,
  ];
}

function sizeFaults(model: MapPhModel): FieldFault[] {
  const { cv = 1, start } = model.service;
  const own = start?.length ?? fittedPhases(model, cv);
  const limit = formatNumber(QUEUE_LIMITS.phases);
  if (own <= QUEUE_LIMITS.phases && modelPhases(model, own) <= QUEUE_LIMITS.phases) return [];
  if (start || own <= 2)
    return [
      fields.faultAt(
        'servers',
        `with ${own} phases of service and ${model.D[0].length} of arrival make more than the limit of ${limit} phases. Use fewer servers or fewer phases.`,
      ),
    ];
  let phases = 1;
  while (phases < MAX_FITTED_PHASES && modelPhases(model, phases + 1) <= QUEUE_LIMITS.phases) phases++;
  return [
    fields.faultAt(
      ['service', 'cv'],
      `is ${brief(cv)}, which with ${formatNumber(model.servers)} servers needs more than the limit of ${limit} phases. A variation of ${Math.ceil(1000 / Math.sqrt(phases)) / 1000} fits.`,
    ),
  ];
}

function serviceFaults({ service: { mean, cv, start, T } }: MapPhModel): FieldFault[] {
  if (start && T && (mean ?? cv) === undefined) return phaseTypeFaults(['service'], { start, T });
  if (mean !== undefined && cv !== undefined && !(start ?? T)) return [];
  return [fields.faultAt('service', 'needs either a mean and a variation (cv), or start and T.')];
}

function faults(model: MapPhModel): FieldFault[] {
  const { D } = model;
  const found = [
    ...roomFaults(model),
    ...serviceFaults(model),
    ...(D.length === 2
      ? bmapFaults(['D'], D, D[0].length)
      : [fields.faultAt('D', `must hold two matrices, D0 and D1, not ${D.length}: customers arrive singly.`)]),
  ];
  return found.length ? found : sizeFaults(model);
}

export const mapPh: QueueKind<MapPhModel, MapPhMeasures> = {
  title: 'Bursty arrivals, any service time',
  use: 'Use it when arrivals come in bursts, or service times are steadier or more erratic than Erlang’s formulas assume.',
  source: 'Neuts, “Matrix-Geometric Solutions in Stochastic Models”: the MAP/PH/c queue',
  schema,
  phasesOf: (model) => arrivalPhases(model),
  faults,
  room: roomOf,
  following: keepingLossSystem,
  waits: () => true,
  measures: (model) => [...POOL_MEASURES, ...waitingMeasures(model)],
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'How many servers keep waits short through bursts?',
      source: 'MMPP/PH/c, with rates chosen',
      model: 'map-ph.json',
      target: { path: 'servers', seek: 'smallest', measure: 'waitPercentiles.99', bound: 'at-most', target: 1 },
    },
    {
      name: 'How much do erratic service times add to the wait?',
      source: 'M/PH/2, with rates chosen',
      model: { model: 'map-ph', servers: 2, service: { mean: 1, cv: 2 }, D: [[[0]], [[1.5]]] },
      sweep: { path: 'service.cv', values: [0.5, 1, 1.5, 2, 2.5, 3], measures: ['meanWait', 'waitPercentiles.99'] },
    },
  ],
};
