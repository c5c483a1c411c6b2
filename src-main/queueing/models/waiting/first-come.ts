/**
 * Follows one admitted customer through a first-come queue, in which those who come later cannot change its fate. Its
 * state is its position, from 1, and a phase. Exact, but for positions too unlikely to change a figure.
 */
import type { WaitingRequests } from '../../../model/queues/waiting.ts';
import { total } from '../../linear/matrix.ts';
import { lowestLevel } from '../shared/job-measures.ts';
import type { CustomerTimes, TimeDistribution } from './measures.ts';
import { MAX_TRANSITIONS, PhaseType, phaseTypeTime, type Effort } from './phase-type.ts';

const MAX_POSITIONS = 2e5;

/** The customer's phase changes, and it moves up by `gain` positions. It leaves on passing position 1. */
export interface Move {
  from: number;
  to: number;
  gain: number;
  rate: number;
}

/** The rates at which customers are admitted. */
export interface Admissions {
  /** To one position, by phase. */
  at(position: number): Float64Array;
  /** To all positions after this one. */
  beyond(position: number): number;
}

export interface FirstComeQueue extends Admissions {
  phases: number;
  capacity: number | null;
  /** No later position is in service. */
  maxServers: number;
  inService(position: number, phase: number): boolean;
  /** They are those of `Infinity` wherever the longest gain leaves the customer after `maxServers + 1`. */
  moves(position: number): Move[];
}

/** The share of the waiting customers that can be left out. A tail may be small, but a percentile's is known beforehand. */
const leftOut = ({ timeAt, timePercentilesAt = [] }: WaitingRequests): number =>
  timeAt?.length ? 1e-40 : 1e-12 * (100 - Math.max(0, ...timePercentilesAt));

/** `meanTime` sets the scale. `wait` ends when the customer is first in service, or leaves with the batch of another. */
export function firstComeTimes(
  queue: FirstComeQueue,
  requests: WaitingRequests,
  meanTime: number,
  effort: Effort,
): CustomerTimes {
  const { phases, capacity, maxServers } = queue;
  const repeating = queue.moves(Infinity);
  const maxGain = repeating.reduce((max, { gain }) => Math.max(max, gain), 1);
  const near = maxServers + maxGain + 1;
  const negligible = leftOut(requests) * queue.beyond(maxServers);
  let last: number | undefined;
  const starts: Float64Array[] = [];

  function build(steps: number, hasEnded: (position: number, phase: number) => boolean): PhaseType | undefined {
    last ??= lowestLevel((position) => position > maxServers && queue.beyond(position) <= negligible, near, near);
    const positions = Math.min(last, near + steps * maxGain);
    if (positions > MAX_POSITIONS || positions * (repeating.length + phases) > MAX_TRANSITIONS) return undefined;
    const chain = new PhaseType(positions * phases);
    chain.levels = { size: phases, negligible: negligible / positions };
    chain.unbounded = last < (capacity ?? Infinity);
    if (positions < last) [chain.distant, chain.horizon] = [queue.beyond(positions), steps];
    const state = (position: number, phase: number): number => (position - 1) * phases + phase;
    for (let position = 1; position <= positions; position++) {
      if (position % 256 === 0) effort.progress(position, positions);
      (starts[position] ??= queue.at(position)).forEach((flow, phase) => {
        if (hasEnded(position, phase)) chain.atOnce += flow;
        else chain.start[state(position, phase)] = flow;
      });
      for (const { from, to, gain, rate } of position > near ? repeating : queue.moves(position)) {
        if (hasEnded(position, from)) continue;
        if (gain >= position || hasEnded(position - gain, to)) chain.exits[state(position, from)] += rate;
        else chain.connect(state(position, from), state(position - gain, to), rate);
      }
    }
    return chain;
  }

  /** The chain is built only once a time above 0 is asked for. */
  function lazily(hasEnded: (position: number, phase: number) => boolean): TimeDistribution {
    let [later, atOnce] = [queue.beyond(maxServers), 0];
    for (let position = 1; position <= maxServers; position++) {
      const flows = (starts[position] ??= queue.at(position));
      atOnce += total(flows.filter((_, phase) => hasEnded(position, phase)));
      later += total(flows.filter((_, phase) => !hasEnded(position, phase)));
    }
    let known: TimeDistribution | undefined;
    const time = (): TimeDistribution => (known ??= phaseTypeTime((steps) => build(steps, hasEnded), meanTime, effort));
    return {
      scale: meanTime,
      tail: (at) => (at > 0 && later > 0 ? time().tail(at) : later / (later + atOnce)),
      cdf: (at) => (at > 0 && later > 0 ? (time().cdf?.(at) ?? null) : atOnce / (later + atOnce)),
    };
  }

  return { wait: lazily(queue.inService), time: lazily(() => false) };
}
