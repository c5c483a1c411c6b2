import { z } from 'zod';
import type { ServerMeasures } from './breakdown.ts';
import * as fields from './fields.ts';
import { field, noneToAll, section } from './form.ts';
import { THESIS, type QueueKind } from './kind.ts';
import { waitingFields, waitingMeasures, waitingOnly } from './waiting.ts';

const { perPhase, perTime, probability, rate } = fields;

const largest = (label: string, symbol: string): z.ZodType<number> =>
  field(fields.count(1, fields.QUEUE_LIMITS.batchSize), label, 'Larger ones count as this size.', {
    symbol,
    unit: 'packets',
  });
const burstiness = (symbol: string): z.ZodType<fields.PerPhase> =>
  field(perPhase(probability), 'Burstiness', `A batch has 1/(1 − ${symbol}) packets on average.`, { symbol });

const schema = z.object({
  model: z.literal('multipath'),
  ...section('Arrivals', {
    arrivalRate: field(perPhase(rate), 'Arrival rate', 'Of batches of packets.', perTime('σ')),
    theta: burstiness('θ'),
    maxArrivalBatch: largest('Largest arrival', 'y₁'),
    capacity: fields.capacityField('packets'),
    acceptance: fields.acceptance,
  }),
  ...section('Departures', {
    serviceRate: field(perPhase(rate), 'Service rate', 'Of batches, on one path.', perTime('μ')),
    phi: burstiness('φ'),
    maxDepartureBatch: largest('Largest departure', 'y₂'),
  }),
  ...section('Paths', {
    paths: field(fields.phaseMakers, 'Paths', 'At most. The phase is the number that are set up.', { symbol: 'N' }),
    releaseRate: field(rate, 'Release rate', 'Of one path: 1 / its mean life.', perTime('ξ')),
    establishRate: field(rate, 'Set-up rate', 'Of one path: 1 / the mean time it is down.', perTime('η')),
    releaseAllRate: field(rate.optional(), 'Joint release rate', 'All go at once.', perTime('ξ₀', '0')),
    establishAllRate: field(rate.optional(), 'Joint set-up rate', 'All come back at once.', perTime('ηₙ', '0')),
  }),
  ...fields.commonFields('packets', waitingFields()),
});

export type MultipathModel = z.infer<typeof schema>;

export const multipath: QueueKind<MultipathModel, ServerMeasures> = {
  title: 'Multipath routing with load balancing',
  use: 'Use it for a node that spreads bursts of packets over paths that are set up and released.',
  source: `${THESIS}, section 7.1`,
  schema,
  phasesOf: noneToAll('paths'),
  faults: ({ paths, arrivalRate, theta, serviceRate, phi }) =>
    fields.perPhaseFaults({ arrivalRate, theta, serviceRate, phi }, paths + 1),
  units: () => ({ job: 'packet', time: 'time unit' }),
  waits: () => true,
  measures: (model) => [
    { path: 'meanWorking', label: 'Mean established', unit: 'paths' },
    { path: 'meanBusy', label: 'Mean busy', unit: 'paths' },
    ...waitingMeasures(model),
  ],
  askingOnly: waitingOnly,
  presets: [
    {
      name: 'How long is the queue when paths come and go?',
      source: 'Tran’s thesis, section 7.1, with rates chosen',
      model: 'multipath.json',
    },
  ],
};
