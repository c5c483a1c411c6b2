/**
 * The HetSigma queue of Chakka and Do. The phase follows `Q`, whatever the queue does. With j jobs and c servers:
 *
 * - Each stream of `arrivals` brings batches at its `rate`. What does not fit is lost: the excess, or under
 *   `acceptance: "whole"` the batch.
 * - Servers 1 … min(j, c) are busy, as jobs move up to the first servers at once. Each busy server completes at its own
 *   `rate`, and draws a batch size s with its own `batch`. Then min(s, max(j − c, 0) + 1) jobs leave: its own, and
 *   waiting ones. A server whose rate is 0 in a phase still holds its job.
 * - `negative` batches come at their `rate`, and one of size s removes min(s, max(j − c, 0)) jobs: waiting ones only.
 */
import { z } from 'zod';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import { BATCH_MEASURES, MEAN_WORKING, type BatchMeasures } from './batch.ts';
import { acceptance, capacityField, commonFields, faultAt, stream, streamFaults, type Stream } from './fields.ts';
import { field, section } from './form.ts';
import type { QueueKind } from './kind.ts';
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

const driven = {
  arrivals: streams(stream('σ', 'θ'), 'Arrivals', 'stream'),
  servers: streams(stream('μ', 'φ', 'Service rate'), 'Servers', 'server', 'Jobs take the first that is free.'),
  negative: field(stream('ρ', 'δ').nullish(), 'Negative arrivals', NEGATIVES_HINT, { fresh: { rate: 0.1 } }),
};
const part = z.object({ Q: phaseChanges, ...driven });

const schema = z.object({
  model: z.literal('hetsigma'),
  ...section('Queue', { capacity: capacityField('jobs', 'L'), acceptance, Q: phaseChanges }),
  ...driven,
  /** Their servers follow the model's. */
  modulators: modulators(part),
  ...commonFields('jobs', waitingFields()),
});

export type HetsigmaModel = z.infer<typeof schema>;

const partsOf = (model: HetsigmaModel): z.infer<typeof part>[] => [model, ...(model.modulators ?? [])];

export interface JointHetsigma {
  Q: Rows;
  arrivals: Stream[];
  servers: Stream[];
  /** One for each modulator that has one. */
  negatives: Stream[];
}

/** The model under one modulating process. */
export function jointHetsigma(model: HetsigmaModel): JointHetsigma {
  const joint = compose(partsOf(model));
  return {
    Q: joint.Q,
    arrivals: joint.streams(({ arrivals }) => arrivals),
    servers: joint.streams(({ servers }) => servers),
    negatives: joint.streams(({ negative }) => (negative ? [negative] : [])),
  };
}

function faults(model: HetsigmaModel): FieldFault[] {
  const parts = partsOf(model);
  const found = modulatedFaults(parts, ({ arrivals, servers, negative }, phases) => [
    ...streamListFaults(['arrivals'], arrivals, phases),
    ...streamListFaults(['servers'], servers, phases),
    ...(negative ? streamFaults(['negative'], negative, phases) : []),
  ]);
  const count = sum(parts, ({ servers = [] }) => servers.length);
  if (!parts.some(({ arrivals }) => arrivals?.length))
    found.push(faultAt('arrivals', 'must list at least one stream.'));
  if (count === 0) found.push(faultAt('servers', 'must list at least one server.'));
  if (count > MAX_SERVERS)
    found.push(faultAt('servers', `number ${formatNumber(count)}; the limit is ${formatNumber(MAX_SERVERS)}.`));
  return found;
}

const waits = (model: HetsigmaModel): boolean => !partsOf(model).some(({ negative }) => negative);

export const hetsigma: QueueKind<HetsigmaModel, BatchMeasures> = {
  title: 'Bursty node with unequal servers',
  use: 'Use it when bursty traffic shares links of unequal speed whose quality comes and goes, as radio channels do.',
  source:
    'Chakka and Do, “The MM ΣCPPk/GE/c/L G-queue with heterogeneous servers: Steady state solution and an application to performance evaluation”',
  schema,
  phasesOf: modulatedPhases,
  faults,
  waits,
  measures: (model) => [
    ...BATCH_MEASURES,
    { ...MEAN_WORKING, unlisted: true },
    ...(waits(model) ? waitingMeasures(model) : []),
  ],
  askingOnly: waitingOnly,
  figures: ({ serverUtilisation }) =>
    serverUtilisation.map((value, n) => ({ label: `Utilisation of server ${n + 1}`, value })),
  presets: [
    {
      name: 'How much buffer do two fading radio channels need?',
      source: 'Chakka and Do, Figure 2',
      model: 'hetsigma.json',
      sweep: {
        path: 'capacity',
        values: [2, 5, 10, 20, 35, 50, 75, 100, 150, 200, 300, 400, 500, 600, 800, 1000],
        measures: ['lossProbability'],
      },
    },
  ],
};
