/**
 * Kim's BMAP/M/N/0 loss system in a random environment. There are `servers` servers and no waiting room.
 *
 * - The environment moves among `states` by the generator `Q`, whatever the queue does. Without `Q` there is one state.
 * - In state r, batches arrive and the arrival phase changes by `states[r].D` (see bmap.ts). All states have the same
 *   number of phases, and a change of state keeps the phase.
 * - In state r each busy server finishes at `states[r].serviceRate`, whenever its job began.
 * - Of a batch larger than the number of free servers the excess is lost, or under `acceptance: "whole"` all of it.
 *   The phase changes all the same.
 */
import { z } from 'zod';
import { countOf, formatNumber } from '../../support/numbers.ts';
import type { FieldFault } from '../diagnostic.ts';
import { ARRIVAL_PHASES, arrivalPhases, bmapFaults, bmapField, bmapMatrices, type BmapTraffic } from './bmap.ts';
import { acceptance, commonFields, count, extra, faultAt, listUpTo, perTime, QUEUE_LIMITS, rate } from './fields.ts';
import { field, section } from './form.ts';
import { loss, type Figure, type QueueKind } from './kind.ts';
import { generatorFaults, matrix } from './matrices.ts';
import type { Measures } from './result.ts';

const MAX_JOINT_ENTRIES = 2e6;
/** Joint probabilities are listed unasked up to this many. */
const FEW_ENTRIES = 2000;

const state = z.object({
  serviceRate: field(rate, 'Service rate', 'Of one server: 1 / mean holding time.', perTime('μ')),
  D: bmapField(bmapMatrices),
});

const schema = z.object({
  model: z.literal('bmap-loss'),
  ...section('System', {
    servers: field(
      count(1, QUEUE_LIMITS.ownLevels),
      'Servers',
      'Or circuits. A call that finds them all busy is lost.',
      { symbol: 'N' },
    ),
    acceptance,
    Q: field(matrix.optional(), 'Environment changes', 'The rate from the row’s state to the column’s.', {
      kind: 'matrix',
      symbol: 'Q',
      rowsOf: 'states',
      optional: true,
      phases: ARRIVAL_PHASES,
    }),
  }),
  states: field(listUpTo(state, QUEUE_LIMITS.phases).min(1), 'States of the environment', undefined, {
    noun: 'state',
    from: 0,
    needed: true,
    fresh: () => ({ D: [[[0]], [[1]]], serviceRate: 1 }),
  }),
  ...commonFields('busy servers', {
    approximations: extra('Approximations', 'They take a solve for each state, and three more.'),
    joint: field(z.boolean().optional(), 'Joint probabilities', 'By busy servers, state and phase.', {
      options: [
        [undefined, 'List if few'],
        [true, 'List'],
        [false, 'Leave out'],
      ],
    }),
  }),
});

export type BmapLossModel = z.infer<typeof schema>;

export const listsJoint = ({ joint, servers, states }: BmapLossModel): boolean =>
  joint ?? (servers + 1) * states.length * states[0].D[0].length <= FEW_ENTRIES;

export interface LossFigures {
  lossProbability: number;
  meanJobs: number;
}

export interface EnvironmentState {
  /** The share of time spent in the state. */
  probability: number;
  /** The share lost of the customers who arrive in the state. */
  lossProbability: number;
  /** While in the state. Null if it is never visited. */
  meanJobs: number | null;
  /** Of the state's BMAP on its own. Null if that depends on the phase it starts in. */
  traffic: BmapTraffic | null;
}

/** Section 5 of the paper. One that is null has no single answer, as it needs a state's BMAP on its own. */
export interface LossApproximations {
  /** Each state as a system of its own, the figures averaged over time. */
  mixedSystem: LossFigures | null;
  /** One system with the averaged matrices and service rate. */
  mixedParameters: LossFigures | null;
  /** The same environment, with Poisson arrivals at each BMAP's rate. */
  poissonInEnvironment: LossFigures | null;
  /** Erlang's formula for the averaged rates. */
  erlang: LossFigures | null;
}

export interface BmapLossMeasures extends Measures {
  /** The share of batches that lose a customer or more. */
  batchLossProbability: number;
  states: EnvironmentState[];
  approximations?: LossApproximations;
  /** By busy servers, state and phase. */
  joint?: number[][][];
  /** By busy servers and state. */
  jointByState?: number[][];
}

function faults({ servers, Q, states, joint }: BmapLossModel): FieldFault[] {
  const phases = states[0].D[0].length;
  const found = states.flatMap(({ D }, r) => bmapFaults(['states', r, 'D'], D, phases));
  const listed = `states has ${countOf(states.length, 'entry', 'entries')}`;
  if (!Q && states.length > 1) found.push(faultAt('Q', `is missing: ${listed}, and Q gives the rates between them.`));
  else if (Q && Q.length !== states.length) found.push(faultAt('Q', `has ${countOf(Q.length, 'row')}, but ${listed}.`));
  else if (Q) found.push(...generatorFaults(['Q'], Q));
  if (states.every(({ serviceRate }) => serviceRate === 0))
    found.push(faultAt('states', 'must have a service rate above 0 in at least one entry.'));
  const all = phases * states.length;
  if (all > QUEUE_LIMITS.phases)
    found.push(
      faultAt('states', `make ${formatNumber(all)} phases; the limit is ${formatNumber(QUEUE_LIMITS.phases)}.`),
    );
  if (joint && all * (servers + 1) > MAX_JOINT_ENTRIES)
    found.push(
      faultAt(
        'joint',
        `would list ${formatNumber(all * (servers + 1))} probabilities; the limit is ${formatNumber(MAX_JOINT_ENTRIES)}.`,
      ),
    );
  return found;
}

function figures({ states }: BmapLossMeasures): Figure[] {
  return states.flatMap(({ probability, lossProbability, traffic }, r) => [
    { label: `State ${r}: share of time`, value: probability },
    { label: `State ${r}: loss`, value: lossProbability },
    { label: `State ${r}: rate`, value: traffic && traffic.rate, unit: 'jobs per time unit' },
    { label: `State ${r}: squared variation`, value: traffic && traffic.squaredVariation },
    { label: `State ${r}: correlation`, value: traffic && traffic.correlation },
  ]);
}

export const bmapLoss: QueueKind<BmapLossModel, BmapLossMeasures> = {
  title: 'Loss system in a random environment',
  use: 'Use it for calls that are refused when all circuits are busy, where traffic and holding times change with conditions.',
  source: 'Kim, “BMAP/M/N/0 Queueing System in Random Environments”',
  schema,
  phasesOf: ({ states }) => arrivalPhases(states),
  faults,
  room: () => 'servers',
  measures: () => [
    loss('batchLossProbability', 'Batch loss'),
    loss('approximations.mixedSystem.lossProbability', 'Loss by mixed system'),
    loss('approximations.mixedParameters.lossProbability', 'Loss by mixed parameters'),
    loss('approximations.poissonInEnvironment.lossProbability', 'Loss by Poisson arrivals'),
    loss('approximations.erlang.lossProbability', 'Loss by Erlang B'),
  ],
  figures,
  askingOnly: (_, wants) => ({ approximations: wants(/^approximations/), joint: false }),
  presets: [
    {
      name: 'When is it safe to average over changing conditions?',
      source: 'Kim, Figure 1, with rates chosen',
      // Both states offer the same rate. Only then does the loss in a slow environment reach the mixed system's, as in
      // the paper's figure, because that approximation weighs the states by time and not by arrivals.
      model: 'bmap-loss-speed.json',
      sweep: {
        path: 'Q',
        values: [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e5],
        measures: [
          'lossProbability',
          'approximations.mixedSystem.lossProbability',
          'approximations.mixedParameters.lossProbability',
        ],
      },
    },
    {
      name: 'How far off is Erlang B when calls come in bursts?',
      source: 'Kim, section 5, with rates chosen',
      model: 'bmap-loss.json',
    },
  ],
};
