/**
 * The busy servers of a MAP/PH/c queue. As they are alike, a state counts how many are in each phase of service:
 * Ramaswami and Lucantoni, "Algorithms for the multi-server queue with phase type service".
 */
import { exitRates, type PhaseTypeLaw } from '../../../model/queues/phase-type.ts';
import { zeros, type Matrix } from '../../linear/matrix.ts';

/** The ways to spread `busy` servers over the phases. */
function spreads(busy: number, phases: number): number[][] {
  if (phases === 1) return [[busy]];
  return Array.from({ length: busy + 1 }, (_, rest) =>
    spreads(rest, phases - 1).map((others) => [busy - rest, ...others]),
  ).flat();
}

/** The rates between the states of one number of busy servers and the next. All are square, with the spare states last. */
export interface ServerRates {
  /** The states in use. */
  count: number;
  /** A service changes its phase. */
  changes: Matrix;
  /** The chances by which an arrival starts a service, or waits if all servers are busy. */
  arrivals: Matrix;
  /** A service ends, and the server falls idle. */
  ends: Matrix;
  /** A service ends, and the next starts. Only where all servers are busy. */
  restarts: Matrix;
}

export function serverRates({ start, T }: PhaseTypeLaw, servers: number): (busy: number) => ServerRates {
  const exits = exitRates(T);
  const known = new Map<number, Map<string, number>>();
  const indexOf = (spread: number[], busy: number): number => {
    const indices = known.get(busy) ?? new Map(spreads(busy, start.length).map((each, n) => [each.join(), n]));
    known.set(busy, indices);
    return indices.get(spread.join()) as number;
  };
  const size = spreads(servers, start.length).length;
  const plus = (spread: number[], phase: number, by = 1): number[] => spread.with(phase, spread[phase] + by);

  return (busy) => {
    const [changes, arrivals, ends, restarts] = [0, 1, 2, 3].map(() => zeros(size));
    const states = spreads(busy, start.length);
    states.forEach((spread, from) => {
      const lead = (target: Matrix, rates: number[], base: number[], count: number, factor: number): void =>
        rates.forEach((rate, phase) => {
          if (rate * factor > 0) target.data[from * size + indexOf(plus(base, phase), count)] += rate * factor;
        });
      if (busy < servers) lead(arrivals, start, spread, busy + 1, 1);
      else arrivals.data[from * size + from] = 1;
      spread.forEach((inPhase, phase) => {
        if (!inPhase) return;
        const others = plus(spread, phase, -1);
        lead(changes, T[phase], others, busy, inPhase);
        ends.data[from * size + indexOf(others, busy - 1)] += inPhase * exits[phase];
        if (busy === servers) lead(restarts, start, others, busy, inPhase * exits[phase]);
      });
    });
    return { count: states.length, changes, arrivals, ends, restarts };
  };
}
