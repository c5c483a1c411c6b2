/** The load of the repeating levels, by Neuts's mean drift condition. */
import type { Level } from '../chain.ts';
import { stationaryVector } from '../linear/gth.ts';
import { add, addInto, dot, rowSums, tabulate, type Matrix } from '../linear/matrix.ts';

export interface Drift {
  /** Mean upward over mean downward movement. Where the phases form several closed classes, the highest of theirs. */
  load: number;
  /** The stationary probabilities of the phases, if they form one closed class. */
  phaseShares?: Float64Array;
}

export function driftOf({ local, up, down }: Level): Drift {
  const phases = [...up, ...down].reduce((sum, rates) => add(sum, rates), local);
  const [rise, fall] = [up, down].map((jumps) => {
    const speed = new Float64Array(local.rows);
    jumps.forEach((rates, s) => addInto(speed, rowSums(rates), s + 1));
    return speed;
  });
  const loadUnder = (shares: Float64Array): number =>
    dot(shares, rise) > 0 ? dot(shares, rise) / dot(shares, fall) : 0;
  const phaseShares = stationaryVector(phases);
  if (phaseShares) return { load: loadUnder(phaseShares), phaseShares };
  return { load: Math.max(...sharesByClass(phases).map(loadUnder)) };
}

/** A stationary vector for each closed class of a generator. */
function sharesByClass(rates: Matrix): Float64Array[] {
  const size = rates.rows;
  const reachable = Array.from({ length: size }, (_, start) => {
    const found = new Set([start]);
    for (const i of found) for (let k = 0; k < size; k++) if (rates.data[i * size + k] > 0) found.add(k);
    return found;
  });
  return reachable.flatMap((found, start) => {
    const members = [...found];
    if (!members.every((member) => member >= start && reachable[member].has(start))) return [];
    const within = tabulate(found.size, found.size, (i, k) => rates.data[members[i] * size + members[k]]);
    const shares = new Float64Array(size);
    stationaryVector(within)?.forEach((share, i) => (shares[members[i]] = share));
    return [shares];
  });
}
