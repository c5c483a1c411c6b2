/** The form that `hetsigma` and `batch` share: in each phase, streams of geometric batches that add or remove jobs. */
import { sum } from '../../../support/numbers.ts';
import { jointBatch, type BatchModel } from '../../../model/queues/batch.ts';
import { inPhase, type Stream } from '../../../model/queues/fields.ts';
import { jointHetsigma, type HetsigmaModel } from '../../../model/queues/hetsigma.ts';
import type { Rows } from '../../../model/queues/matrices.ts';

/** Batches come at `rate`, and have size s with probability (1 − ratio) · ratio^(s − 1). */
export interface Batches {
  rate: number;
  ratio: number;
}

export interface Removal extends Batches {
  kills: boolean;
  /** Batches start above this level, and are cut short at it. */
  floor: number;
  /** At the floor and below, jobs go singly, at this rate. */
  singleRate(jobs: number): number;
}

/** The streams of one phase that go one way and have one ratio. Their sum is a single geometric stream. */
export interface Bundle<Member extends Batches = Batches> extends Batches {
  members: Member[];
  /**
   * The phase of the chain that takes the steps of a batch: an instantaneous one, or for a ratio of 0 the modulating
   * phase itself.
   */
  carrier: number;
}

export interface PhaseStreams {
  servers: number;
  up: Bundle[];
  down: Bundle<Removal>[];
}

export interface GeometricQueue {
  /** The diagonal is the one that makes each row sum to 0. */
  Q: Rows;
  phases: PhaseStreams[];
  /** The modulating phases, which come first, and the instantaneous ones. */
  chainPhases: number;
  maxServers: number;
  capacity: number | null;
  /** Whether a batch that does not fit is lost as a whole. False when unbounded. */
  whole: boolean;
}

function queueOf(
  { capacity = null, acceptance }: HetsigmaModel | BatchModel,
  { Q, arrivals }: { Q: Rows; arrivals: Stream[] },
  servers: number[],
  removals: (phase: number) => Removal[],
): GeometricQueue {
  let chainPhases = Q.length;
  const bundled = <Member extends Batches>(streams: Member[], phase: number): Bundle<Member>[] => {
    const active = streams.filter(({ rate }) => rate > 0);
    // Ratios that differ by rounding alone would have an eigenvalue between them that no number can hold.
    const groups = Map.groupBy(active, ({ ratio }) => ratio.toPrecision(14));
    return [...groups.values()].map((members) => ({
      rate: sum(members, ({ rate }) => rate),
      ratio: members[0].ratio,
      members,
      carrier: members[0].ratio > 0 ? chainPhases++ : phase,
    }));
  };
  const phases = servers.map((count, phase) => {
    const offered = arrivals.map((stream) => batchesOf(stream, phase));
    return { servers: count, up: bundled(offered, phase), down: bundled(removals(phase), phase) };
  });
  const whole = acceptance === 'whole' && capacity !== null;
  return { Q, phases, chainPhases, maxServers: Math.max(...servers), capacity, whole };
}

function batchesOf({ rate, batch = 0 }: Stream, phase: number, factor = 1): Batches {
  return { rate: factor * inPhase(rate, phase), ratio: inPhase(batch, phase) };
}

const fromTail = (batches: Batches, floor: number): Removal => ({
  ...batches,
  kills: true,
  floor,
  singleRate: () => 0,
});

/** Chakka and Do, 2.4 and 2.5. */
export function hetsigmaQueue(model: HetsigmaModel): GeometricQueue {
  const joint = jointHetsigma(model);
  const count = joint.servers.length;
  const counts = joint.Q.map(() => count);
  return queueOf(model, joint, counts, (phase) => [
    ...joint.servers.map((server, n): Removal => {
      const batches = batchesOf(server, phase);
      return { ...batches, kills: false, floor: count - 1, singleRate: (jobs) => (jobs > n ? batches.rate : 0) };
    }),
    ...joint.negatives.map((stream) => fromTail(batchesOf(stream, phase), count)),
  ]);
}

/** Thornley, Zatschler and Harrison, 2.4 to 2.6. */
export function batchQueue(model: BatchModel): GeometricQueue {
  const joint = jointBatch(model);
  const most = Math.max(...joint.servers);
  return queueOf(model, joint, joint.servers, (phase) => {
    const count = joint.servers[phase];
    const fromServers = (batches: Batches, kills: boolean): Removal => ({
      ...batches,
      kills,
      floor: count - 1,
      singleRate: (jobs) => (batches.rate * jobs) / count,
    });
    const killing = (batches: Batches): Removal =>
      model.killing === 'head'
        ? fromServers(batches, true)
        : fromTail(batches, model.killing === 'tail-safe' ? count : 0);
    return [
      ...joint.services.map((stream) => fromServers(batchesOf(stream, phase, count), false)),
      ...joint.negatives.map((stream) => killing(batchesOf(stream, phase, count / most))),
    ];
  });
}
