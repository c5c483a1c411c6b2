/**
 * A periodic queue as a finite Markov process with numbered states. Its generator at any time is one factor times the
 * moves of the present traffic plus another times the moves of service.
 */
import { formatNumber } from '../../../support/numbers.ts';
import { total, type Matrix } from '../../linear/matrix.ts';
import type { Station } from '../shared/bmap-queue.ts';
import { admittedOf } from '../shared/flows.ts';
import { refuseLargeStore } from './effort.ts';
import type { LevelSums, Stationary } from '../../chain.ts';

/** A sparse generator without its diagonal, in the order of `from`. */
export interface Moves {
  from: Int32Array;
  to: Int32Array;
  rate: Float64Array;
  /** The total rate out of each state. */
  outflow: Float64Array;
}

export interface Process {
  size: number;
  /** The first state of each level, and then `size`. State 0 is the empty system in phase 0. */
  starts: number[];
  /** For each traffic of the day. */
  arrivals: Moves[];
  /** At a service rate of 1. */
  service: Moves;
  /** The longest moves to a lower and to a higher state. */
  below: number;
  above: number;
}

/** Calls `move` for each transition, in the order of `from`. */
export type MoveList = (move: (from: number, to: number, rate: number) => void) => void;

function movesOf(size: number, list: MoveList): Moves {
  let count = 0;
  list((from, to, rate) => (count += Number(rate > 0 && from !== to)));
  const moves = {
    from: new Int32Array(count),
    to: new Int32Array(count),
    rate: new Float64Array(count),
    outflow: new Float64Array(size),
  };
  let at = 0;
  list((from, to, rate) => {
    if (!(rate > 0) || from === to) return;
    moves.from[at] = from;
    moves.to[at] = to;
    moves.rate[at++] = rate;
    moves.outflow[from] += rate;
  });
  return moves;
}

export function processOf(starts: number[], arrivalLists: MoveList[], serviceList: MoveList): Process {
  const size = starts[starts.length - 1];
  const [service, ...arrivals] = [serviceList, ...arrivalLists].map((list) => movesOf(size, list));
  let [below, above] = [0, 0];
  for (const { from, to } of [service, ...arrivals])
    for (let at = 0; at < from.length; at++) {
      below = Math.max(below, from[at] - to[at]);
      above = Math.max(above, to[at] - from[at]);
    }
  return { size, starts, arrivals, service, below, above };
}

/** Calls `arrive` for each way in which a phase is left or a batch arrives. */
export function eachArrival(
  D: Matrix[],
  phase: number,
  arrive: (size: number, next: number, rate: number) => void,
): void {
  D.forEach(({ columns, data }, size) => {
    for (let next = 0; next < columns; next++) {
      const rate = data[phase * columns + next];
      if (rate > 0) arrive(size, next, rate);
    }
  });
}

/** The queue with `last` jobs at most. The state is jobs · phases + phase. */
export function queueProcess({ servers, acceptance }: Station, traffic: Matrix[][], last: number): Process {
  const phases = traffic[0][0].rows;
  const size = (last + 1) * phases;
  const perState = total(traffic.map((D) => 2 * D.length * phases + 2)) + 100;
  refuseLargeStore(size * perState, `its ${formatNumber(last + 1)} levels`);
  const arrivalList =
    (D: Matrix[]): MoveList =>
    (move) => {
      for (let state = 0; state < size; state++) {
        const jobs = Math.floor(state / phases);
        eachArrival(D, state % phases, (batch, next, rate) =>
          move(state, (jobs + admittedOf(batch, last - jobs, acceptance)) * phases + next, rate),
        );
      }
    };
  const starts = Array.from({ length: last + 2 }, (_, jobs) => jobs * phases);
  return processOf(starts, traffic.map(arrivalList), (move) => {
    for (let state = phases; state < size; state++)
      move(state, state - phases, Math.min(Math.floor(state / phases), servers));
  });
}

/** Probabilities from weights. One below zero is an error far under the accuracy asked for. */
export function normalised(weights: Float64Array): Float64Array {
  const kept = weights.map((weight) => Math.max(weight, 0));
  const whole = total(kept);
  return kept.map((weight) => weight / whole);
}

/** What one run through the day finds. */
export interface Passage {
  /** About the most probability that uniformisation may have dropped from one state. */
  dropped: number;
  end: Float64Array;
  /** The distribution at each time asked for. */
  stops: Float64Array[];
  /** By state, the integrals of its probability: as it is, times each traffic's factor, and times the service rate. */
  time: Float64Array;
  arrivals: Float64Array[];
  service: Float64Array;
  /** The highest probability of the top quarter of the levels. */
  edge: number;
}

export function edgeOf({ starts }: Process, p: Float64Array): number {
  return total(p.subarray(starts[Math.floor(0.75 * (starts.length - 1))]));
}

/** `weights` holds level 0 by phase, then level 1, and so on. Each is divided by `whole`. */
export function listed(weights: Float64Array, phases: number, whole = 1): Stationary {
  const last = weights.length / phases - 1;
  const sum = (from: number, to: number, origin = 0): LevelSums => {
    const [mass, first, second] = [0, 1, 2].map(() => new Float64Array(phases));
    for (let level = Math.max(from, 0); level <= Math.min(to, last); level++)
      for (let phase = 0; phase < phases; phase++) {
        const p = Math.max(weights[level * phases + phase], 0) / whole;
        mass[phase] += p;
        first[phase] += p * Math.abs(level - origin);
        second[phase] += p * (level - origin) ** 2;
      }
    return { mass, first, second };
  };
  return { phases, sum, level: (level) => sum(level, level).mass };
}
