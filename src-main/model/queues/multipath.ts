import { z } from 'zod';
import type { ServerMeasures } from './breakdown.ts';
import * as fields from './fields.ts';
import type { QueueKind } from './kind.ts';

const { perPhase, probability, rate } = fields;
const batchBound = fields.count(1, fields.QUEUE_LIMITS.batchSize);

const schema = z.object({
  model: z.literal('multipath'),
  ...fields.commonFields,
  paths: fields.phaseMakers,
  arrivalRate: perPhase(rate),
  theta: perPhase(probability),
  serviceRate: perPhase(rate),
  phi: perPhase(probability),
  maxArrivalBatch: batchBound,
  maxDepartureBatch: batchBound,
  releaseRate: rate,
  establishRate: rate,
  releaseAllRate: rate.optional(),
  establishAllRate: rate.optional(),
  capacity: fields.capacity,
  acceptance: fields.acceptance,
});

export type MultipathModel = z.infer<typeof schema>;

export const multipath: QueueKind<MultipathModel, ServerMeasures> = {
  title: 'Multipath routing with load balancing',
  schema,
  faults: ({ paths, arrivalRate, theta, serviceRate, phi }) =>
    fields.perPhaseFaults({ arrivalRate, theta, serviceRate, phi }, paths + 1),
  units: () => ({ job: 'packet', time: 'time unit' }),
  figures: ({ meanWorking, meanBusy }) => [
    { label: 'Mean established', value: meanWorking, unit: 'paths' },
    { label: 'Mean busy', value: meanBusy, unit: 'paths' },
  ],
};
