import { z } from 'zod';
import { formatNumber } from '../numbers.ts';
import { acceptance, capacity, commonFields, count, phaseMakers, probability, QUEUE_LIMITS } from './fields.ts';
import type { QueueKind } from './kind.ts';
import type { Measures } from './result.ts';

const schema = z.object({
  model: z.literal('concentrator'),
  ...commonFields,
  inputs: phaseMakers,
  speedup: count(1, QUEUE_LIMITS.capacity),
  alpha: probability,
  beta: probability,
  buffer: capacity,
  acceptance,
  /** False leaves out the bounds, which take a second solve. */
  bounds: z.boolean().optional(),
});

export type ConcentratorModel = z.infer<typeof schema>;

/** Both come from the same concentrator with an unbounded buffer, and are null if that cannot be solved. */
export interface ConcentratorBounds {
  /** The mean wait, in slots, of the last cell of a batch. It is a mean over batches, not cells. */
  delayBound?: number | null;
  /** Only with a buffer. */
  lossBound?: number | null;
}

export const concentrator: QueueKind<ConcentratorModel, Measures & ConcentratorBounds> = {
  title: 'ATM concentrator',
  schema,
  faults({ inputs, speedup, alpha, beta, buffer }) {
    if (buffer != null && buffer + speedup > QUEUE_LIMITS.capacity)
      return [
        `buffer and speedup make a capacity of ${formatNumber(buffer + speedup)}; the limit is ${formatNumber(QUEUE_LIMITS.capacity)}.`,
      ];
    if (alpha === 0 && beta === 0)
      return ['alpha and beta are both 0, so no source ever changes and the traffic depends on how they start.'];
    if (alpha === 1 && beta === 1 && inputs > 1)
      return ['alpha and beta are both 1, so the sources alternate in step and the traffic depends on how they start.'];
    return [];
  },
  units: () => ({ job: 'cell', time: 'slot' }),
  figures: ({ lossBound, delayBound }) => [
    { label: 'Bound on loss', value: lossBound },
    { label: 'Bound on wait, by batch', value: delayBound, unit: 'slots' },
  ],
};
