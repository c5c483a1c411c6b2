import { z } from 'zod';
import { formatNumber, sum } from '../numbers.ts';
import * as fields from './fields.ts';
import type { Figure, QueueKind } from './kind.ts';
import type { FlowMeasures, Measures } from './result.ts';

const { count, listUpTo, probability, QUEUE_LIMITS, rate } = fields;

const traffic = {
  rate,
  /** The probabilities of 1, 2, … customers. Single customers if absent. */
  batchSizes: listUpTo(probability, QUEUE_LIMITS.batchSize).min(1).optional(),
  serviceRate: fields.positiveRate,
};

const schema = z.object({
  model: z.literal('priority'),
  ...fields.commonFields,
  servers: fields.phaseMakers,
  acceptance: fields.acceptance,
  high: z.object({ ...traffic, buffer: count(0, QUEUE_LIMITS.capacity) }),
  low: z.object({
    ...traffic,
    ratesBelowThreshold: listUpTo(rate, QUEUE_LIMITS.ownLevels).optional(),
    capacity: fields.capacity,
    dropMargin: count(0, QUEUE_LIMITS.ownLevels).optional(),
    dropProbability: probability.optional(),
  }),
  timeAt: fields.times.optional(),
});

export type PriorityModel = z.infer<typeof schema>;

export interface ClassMeasures extends FlowMeasures {
  meanJobs: number;
  lossProbability: number;
  /** The share of batches that lose a customer or more. */
  batchLossProbability: number;
  /** The share of the server's capacity that the class takes. */
  utilisation: number;
  /** P(time in the system ≤ t) of admitted customers, for each t of `timeAt`. Null where it has no value. */
  timeCdf?: (number | null)[];
}

export interface PriorityMeasures extends Measures {
  high: ClassMeasures & { meanQueue: number; meanWait: number | null };
  /** Blocking is the loss to a full waiting room alone, as if nothing were dropped early. */
  low: ClassMeasures & { blockingProbability: number; batchBlockingProbability: number };
}

function faults({ servers, high, low }: PriorityModel): string[] {
  const found = Object.entries({ high, low }).flatMap(([name, { batchSizes = [1] }]) => {
    const total = sum(batchSizes, (p) => p);
    return Math.abs(total - 1) > fields.SUM_TOLERANCE
      ? `${name}.batchSizes sums to ${fields.brief(total)}, not 1.`
      : [];
  });
  const phases = servers + high.buffer + 1;
  if (phases > QUEUE_LIMITS.phases)
    found.push(
      `high.buffer and servers make ${formatNumber(phases)} phases; the limit is ${formatNumber(QUEUE_LIMITS.phases)}.`,
    );
  return found;
}

function figures({ high, low }: PriorityMeasures, { timeAt = [] }: PriorityModel): Figure[] {
  const timeFigures = (name: string, { timeCdf = [] }: ClassMeasures): Figure[] =>
    timeCdf.map((value, n) => ({ label: `${name}: P(time ≤ ${timeAt[n]})`, value }));
  return [
    { label: 'Low: batch loss', value: low.batchLossProbability },
    { label: 'Low: blocking', value: low.blockingProbability },
    { label: 'Low: batch blocking', value: low.batchBlockingProbability },
    ...timeFigures('Low', low),
    { label: 'High: mean in system', value: high.meanJobs, unit: 'jobs' },
    { label: 'High: mean queue', value: high.meanQueue, unit: 'jobs' },
    { label: 'High: mean wait', value: high.meanWait, unit: 'time units' },
    { label: 'High: mean time', value: high.meanTime, unit: 'time units' },
    { label: 'High: throughput', value: high.throughput, unit: 'jobs per time unit' },
    { label: 'High: loss', value: high.lossProbability },
    { label: 'High: batch loss', value: high.batchLossProbability },
    ...timeFigures('High', high),
  ];
}

export const priority: QueueKind<PriorityModel, PriorityMeasures> = {
  title: 'Two priority classes',
  schema,
  faults,
  units: () => ({ job: 'low-priority job', time: 'time unit' }),
  figures,
};
