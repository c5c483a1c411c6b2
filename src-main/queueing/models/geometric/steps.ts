/**
 * A queue with geometric batches as a plain QBD: a batch is a run of single steps through an instantaneous phase, which
 * it leaves after each step with probability 1 − ratio. Exact, and no batch is truncated.
 *
 * An instantaneous phase is left at the rate at which it is entered. Its weight at level j is then Σ π(l) · ratio^|j − l|
 * over the levels l that a batch can have come from, and that times a stream's rate is the stream's flow of customers
 * out of level j.
 *
 * Under `whole` acceptance the last 745 / ln(1 / ratio) levels each need matrices of their own.
 */
import { sum } from '../../../support/numbers.ts';
import type { Chain, Level } from '../../chain.ts';
import { fromRows, place, zeros, type Matrix } from '../../linear/matrix.ts';
import { refuseLargeChain } from '../shared/chains.ts';
import type { GeometricQueue } from './streams.ts';

function connect(rates: Matrix, from: number, to: number, rate: number): void {
  rates.data[from * rates.columns + to] += rate;
}

/** The chance that a batch has at most `size` customers. */
function atMost(ratio: number, size: number): number {
  return size > 0 ? -Math.expm1(size * Math.log(ratio)) : 0;
}

/** The last levels, from which a batch is refused whole with a chance that does not underflow. */
export function refusingLevels({ whole, phases, capacity }: GeometricQueue): number {
  if (!whole) return 0;
  const ratio = phases.flatMap(({ up }) => up).reduce((most, { ratio }) => Math.max(most, ratio), 0);
  return Math.min(Math.ceil(Math.log(Number.MIN_VALUE) / Math.log(ratio)), capacity ?? Infinity) + 1;
}

/** Only batches of at most `room` customers start, and their steps are conditioned on that. */
function levelOf({ Q, phases, chainPhases }: GeometricQueue, jobs: number, room: number): Level {
  const [local, up, down] = [0, 1, 2].map(() => zeros(chainPhases));
  place(local, fromRows(Q), 0, 0);
  phases.forEach((streams, phase) => {
    for (const { rate, ratio, carrier } of room > 0 ? streams.up : []) {
      connect(local, phase, carrier, rate * atMost(ratio, room));
      connect(up, carrier, carrier, rate * ratio * atMost(ratio, room - 1));
      connect(up, carrier, phase, rate * (1 - ratio));
    }
    for (const { members, ratio, carrier } of streams.down) {
      const passing = sum(members, ({ rate, floor }) => (jobs - 1 > floor ? rate : 0));
      const stopping = sum(members, ({ rate, floor }) => (jobs - 1 === floor ? rate : 0));
      const singles = sum(members, (member) => (jobs > member.floor ? 0 : member.singleRate(jobs)));
      connect(local, phase, carrier, passing + stopping);
      connect(down, carrier, carrier, passing * ratio);
      connect(down, carrier, phase, passing * (1 - ratio) + stopping);
      connect(down, phase, phase, singles);
    }
  });
  return { local, up: [up], down: [down] };
}

export function stepChain(queue: GeometricQueue): Chain {
  const { capacity, maxServers, chainPhases, whole } = queue;
  const last = capacity ?? Infinity;
  const threshold = maxServers + 2;
  const bottom = Math.min(threshold, last + 1);
  const top = Math.min(refusingLevels(queue), last + 1 - bottom);
  refuseLargeChain(
    3 * (bottom + top + 1),
    // A small matrix takes more memory than its entries do.
    Math.max(chainPhases, 16),
    `Each different batch parameter of a phase counts as a phase. Use fewer of them, or ${top > bottom ? 'partial acceptance' : 'fewer servers'}.`,
  );
  const own = (jobs: number): Level => levelOf(queue, jobs, whole ? last - jobs : Infinity);
  return {
    time: 'continuous',
    boundary: Array.from({ length: bottom }, (_, jobs) => own(jobs)),
    repeating: levelOf(queue, threshold, Infinity),
    top: Array.from({ length: top }, (_, n) => own(last + 1 - top + n)),
    capacity,
  };
}
