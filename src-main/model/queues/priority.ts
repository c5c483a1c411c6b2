import { z } from 'zod';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import * as fields from './fields.ts';
import { field, section } from './form.ts';
import { loss, THESIS, type Measure, type QueueKind } from './kind.ts';
import type { FlowMeasures, Measures } from './result.ts';
import { waitingFields, waitingMeasures, waitingOnly, type WaitingMeasures } from './waiting.ts';

const { count, listUpTo, perTime, probability, QUEUE_LIMITS, rate } = fields;

const traffic = {
  rate: field(rate, 'Arrival rate', 'Of batches.', perTime('λ')),
  batchSizes: field(
    listUpTo(probability, QUEUE_LIMITS.batchSize).min(1).optional(),
    'Batch sizes',
    'The chances of 1, 2, … jobs.',
    { absent: '1' },
  ),
  serviceRate: field(fields.positiveRate, 'Service rate', 'Of one busy server.', perTime('μ')),
};

const high = z.object({
  ...traffic,
  buffer: field(count(0, QUEUE_LIMITS.capacity), 'Buffer', 'Places for waiting jobs.', { symbol: 'K', unit: 'jobs' }),
});

const low = z.object({
  ...traffic,
  capacity: fields.capacityField('jobs', 'K'),
  ratesBelowThreshold: field(
    listUpTo(rate, QUEUE_LIMITS.ownLevels).optional(),
    'Rates at a short queue',
    'With 0, 1, … jobs present. Beyond them, λ holds.',
    { unit: '/ time unit', absent: 'None', scales: true },
  ),
  dropMargin: field(
    count(0, QUEUE_LIMITS.ownLevels).optional(),
    'Early-drop margin',
    'With fewer free places, batches may be dropped.',
    { symbol: 'm₂', unit: 'jobs', absent: '0' },
  ),
  dropProbability: field(probability.optional(), 'Early-drop chance', 'Of a batch that comes within the margin.', {
    symbol: 'p',
    absent: '0',
  }),
});

const schema = z.object({
  model: z.literal('priority'),
  ...section('Service', {
    servers: field(fields.phaseMakers, 'Servers', 'The low class shares those that the high class leaves.', {
      symbol: 'N',
    }),
    acceptance: fields.acceptance,
  }),
  high: field(high, 'High priority'),
  low: field(low, 'Low priority'),
  ...fields.commonFields('low-priority jobs', waitingFields()),
});

export type PriorityModel = z.infer<typeof schema>;

/** The low class shares the server, so it has times in the system but no waits. */
export interface ClassMeasures extends FlowMeasures, WaitingMeasures {
  meanJobs: number;
  lossProbability: number;
  /** The share of batches that lose a customer or more. */
  batchLossProbability: number;
  /** The share of the server's capacity that the class takes. */
  utilisation: number;
}

export interface PriorityMeasures extends Measures {
  high: ClassMeasures & { meanQueue: number; meanWait: number | null };
  /** Blocking is the loss to a full waiting room alone, as if nothing were dropped early. */
  low: ClassMeasures & { blockingProbability: number; batchBlockingProbability: number };
}

function faults({ servers, high, low }: PriorityModel): FieldFault[] {
  const found = Object.entries({ high, low }).flatMap(([name, { batchSizes = [1] }]) => {
    const total = sum(batchSizes, (p) => p);
    return Math.abs(total - 1) > fields.SUM_TOLERANCE
      ? fields.faultAt([name, 'batchSizes'], `sums to ${fields.brief(total)}, not 1.`)
      : [];
  });
  const phases = servers + high.buffer + 1;
  if (phases > QUEUE_LIMITS.phases)
    found.push(
      fields.faultAt(
        ['high', 'buffer'],
        `make ${formatNumber(phases)} phases; the limit is ${formatNumber(QUEUE_LIMITS.phases)}.`,
        { also: ['servers'] },
      ),
    );
  return found;
}

function measures(model: PriorityModel): Measure[] {
  const of = (key: string, name: string, own: Measure[]): Measure[] =>
    own.map(({ path, label, ...rest }) => ({
      ...rest,
      path: `${key}.${path}`,
      label: `${name}: ${label.replace(/^(Wait|Time)/, (word) => word.toLowerCase())}`,
      unlisted: path.includes('Tail'),
    }));
  const times = waitingMeasures(model);
  return [
    { ...loss('low.lossProbability', 'Low: loss'), unlisted: true },
    { path: 'low.meanTime', label: 'Low: mean time', unit: 'time units', unlisted: true },
    loss('low.batchLossProbability', 'Low: batch loss'),
    loss('low.blockingProbability', 'Low: blocking'),
    loss('low.batchBlockingProbability', 'Low: batch blocking'),
    ...of(
      'low',
      'Low',
      times.filter(({ path }) => path.startsWith('time')),
    ),
    { path: 'high.meanJobs', label: 'High: mean in system', unit: 'jobs' },
    { path: 'high.meanQueue', label: 'High: mean queue', unit: 'jobs' },
    { path: 'high.meanWait', label: 'High: mean wait', unit: 'time units' },
    { path: 'high.meanTime', label: 'High: mean time', unit: 'time units' },
    { path: 'high.throughput', label: 'High: throughput', unit: 'jobs per time unit' },
    loss('high.lossProbability', 'High: loss'),
    loss('high.batchLossProbability', 'High: batch loss'),
    ...of('high', 'High', times),
  ];
}

export const priority: QueueKind<PriorityModel, PriorityMeasures> = {
  title: 'Two priority classes',
  use: 'Use it when urgent traffic pushes ordinary traffic aside, and you want the loss and delay of each.',
  source: `${THESIS}, chapter 8`,
  schema,
  faults,
  units: () => ({ job: 'low-priority job', time: 'time unit' }),
  room: () => 'low.capacity',
  measures,
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'What does dropping ordinary traffic early cost?',
      source: 'Tran’s thesis, section 8.6',
      model: 'priority.json',
      sweep: {
        path: 'low.dropProbability',
        values: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
        measures: ['lossProbability', 'low.blockingProbability'],
      },
    },
  ],
};
