import { z } from 'zod';
import { formatNumber } from '../../support/numbers.ts';
import {
  acceptance,
  capacity,
  commonFields,
  count,
  extra,
  faultAt,
  phaseMakers,
  probability,
  QUEUE_LIMITS,
} from './fields.ts';
import { field, noneToAll, section } from './form.ts';
import { loss, THESIS, type QueueKind } from './kind.ts';
import type { Measures } from './result.ts';
import { waitingFields, waitingMeasures, waitingOnly } from './waiting.ts';

const schema = z.object({
  model: z.literal('concentrator'),
  ...section('Sources', {
    inputs: field(phaseMakers, 'Input lines', 'Each sends a cell in every slot while it is on.', { symbol: 'N' }),
    alpha: field(probability, 'Chance of turning off', 'A burst lasts 1/α slots on average.', {
      symbol: 'α',
      unit: '/ slot',
    }),
    beta: field(probability, 'Chance of turning on', 'A pause lasts 1/β slots on average.', {
      symbol: 'β',
      unit: '/ slot',
    }),
  }),
  ...section('Output line', {
    speedup: field(count(1, QUEUE_LIMITS.capacity), 'Speed-up', 'How many times faster it is than an input.', {
      symbol: 'S',
      unit: 'cells / slot',
    }),
    buffer: field(capacity, 'Buffer', 'Places for waiting cells. Leave it empty for no limit.', {
      symbol: 'B',
      unit: 'cells',
      absent: 'Unbounded',
    }),
    acceptance,
  }),
  ...commonFields('cells', {
    ...waitingFields(),
    bounds: extra('Bounds on loss and wait', 'They take a second solve.'),
  }),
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
  use: 'Use it to size the buffer of a port where several on-off sources share one faster line.',
  source: `${THESIS}, section 7.2`,
  schema,
  phasesOf: noneToAll('inputs'),
  faults({ inputs, speedup, alpha, beta, buffer }) {
    if (buffer != null && buffer + speedup > QUEUE_LIMITS.capacity)
      return [
        faultAt(
          'buffer',
          `make a capacity of ${formatNumber(buffer + speedup)}; the limit is ${formatNumber(QUEUE_LIMITS.capacity)}.`,
          { also: ['speedup'] },
        ),
      ];
    if (alpha === 0 && beta === 0)
      return [
        faultAt('alpha', 'are both 0, so no source ever changes and the traffic depends on how they start.', {
          also: ['beta'],
        }),
      ];
    if (alpha === 1 && beta === 1 && inputs > 1)
      return [
        faultAt('alpha', 'are both 1, so the sources alternate in step and the traffic depends on how they start.', {
          also: ['beta'],
        }),
      ];
    return [];
  },
  units: () => ({ job: 'cell', time: 'slot' }),
  room: () => 'buffer',
  waits: () => true,
  measures: (model) => [
    loss('lossBound', 'Bound on loss'),
    { path: 'delayBound', label: 'Bound on wait, by batch', unit: 'slots' },
    ...waitingMeasures(model, 'slots'),
  ],
  askingOnly: (model, wants) => ({ ...waitingOnly(model, wants), bounds: wants(/Bound$/) }),
  presets: [
    {
      name: 'Does a larger buffer or a faster line cut the loss more?',
      source: 'Tran’s thesis, Figure 7.17, with 8 inputs chosen',
      model: 'concentrator.json',
      sweep: {
        path: 'buffer',
        values: [0, 5, 10, 15, 20, 25, 30, 35, 40],
        measures: ['lossProbability'],
        series: { path: 'speedup', values: [2, 3, 4] },
      },
    },
  ],
};
