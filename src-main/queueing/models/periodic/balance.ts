/**
 * Constant queues that stand in for a periodic one, to start and to correct the search for its regime. Each is solved
 * exactly and without subtraction, so that rates many orders apart keep their effect.
 */
import { Elimination } from '../../levels/elimination.ts';
import { zeros, type Matrix } from '../../linear/matrix.ts';
import { meanFactors, type Day } from './day.ts';
import type { Effort } from './effort.ts';
import { STEP_TOLERANCE, type Integrator } from './integrator.ts';
import { normalised, type Passage, type Process } from './process.ts';

/** A state that a run never visits gets the mean rates, for this share of the least time that counts. */
const TRACE = 1e-40;

/** Factors on the rates of a process's moves, by the state that they leave. */
interface Factors {
  arrival(traffic: number, state: number): number;
  service(state: number): number;
  /** For a further move that undoes the service from `state` to `lower`. */
  undoing?(state: number, lower: number): number;
}

function stationaryOf({ size, starts, arrivals, service }: Process, factors: Factors, effort: Effort): Float64Array {
  const levels = starts.length - 1;
  const widthOf = (level: number): number => starts[level + 1] - starts[level];
  const levelOf = new Int32Array(size);
  for (let level = 0; level < levels; level++) levelOf.fill(level, starts[level], starts[level + 1]);
  const graph = new Elimination();
  const all = [...arrivals, service];
  const cursors = all.map(() => 0);
  const connect = (level: number): void => {
    const blocks = new Map<number, Matrix>([[level * levels + level, zeros(widthOf(level))]]);
    const enter = (from: number, to: number, rate: number): void => {
      const [source, target] = [levelOf[from], levelOf[to]];
      const block = blocks.get(source * levels + target) ?? zeros(widthOf(source), widthOf(target));
      blocks.set(source * levels + target, block);
      block.data[(from - starts[source]) * block.columns + to - starts[target]] += rate;
    };
    all.forEach((moves, n) => {
      for (; moves.from[cursors[n]] < starts[level + 1]; cursors[n]++) {
        const [from, to, rate] = [moves.from[cursors[n]], moves.to[cursors[n]], moves.rate[cursors[n]]];
        enter(from, to, rate * (moves === service ? factors.service(from) : factors.arrival(n, from)));
        if (moves === service && factors.undoing) enter(to, from, rate * factors.undoing(from, to));
      }
    });
    for (const [key, block] of blocks) graph.connect(Math.floor(key / levels), key % levels, block);
  };
  connect(0);
  for (let level = 0; level + 1 < levels; level++) {
    effort.spend(widthOf(level) ** 3);
    connect(level + 1);
    graph.eliminate(level);
  }
  const vector = new Float64Array(size);
  for (const [level, weights] of graph.solve()) vector.set(weights, starts[level]);
  return normalised(vector);
}

/** The stationary distribution under the day's mean rates. */
export function meanStationary(process: Process, day: Day, effort: Effort): Float64Array {
  const { arrivals, serviceRate } = meanFactors(day);
  return stationaryOf(process, { arrival: (traffic) => arrivals[traffic], service: () => serviceRate }, effort);
}

/**
 * The end of a run, with each state weighted so that the run's flows would balance. In the regime they do, and every
 * weight is 1.
 */
export function balanced({ process, day, floor, effort }: Integrator, passage: Passage): Float64Array {
  const { end, time, arrivals, service } = passage;
  const mean = meanFactors(day);
  // Probability that is dropped from a state has flowed in and never flows out, which would make the state a trap.
  // So the mean rates also act for as long as they need to carry that much away.
  const trace = floor * TRACE * day.period + passage.dropped * Math.min(day.period, 1 / mean.serviceRate);
  const stay = time.map((spent) => Math.max(spent, 0) + trace);
  const flow = (integrals: Float64Array, usual: number, state: number): number =>
    Math.max(integrals[state], 0) + usual * trace;
  // A backlog that peaks at the period's end has moved all day, though little at the levels where it now stands.
  // Without that movement the weights overshoot. It is added in both directions, which leaves every balance as it is.
  const elsewhere = end.map((p, state) => mean.serviceRate * Math.max(p * day.period - stay[state], 0));
  const factors: Factors = {
    arrival: (traffic, state) => flow(arrivals[traffic], mean.arrivals[traffic], state) / stay[state],
    service: (state) => (flow(service, mean.serviceRate, state) + elsewhere[state]) / stay[state],
    undoing: (state, lower) => elsewhere[state] / stay[lower],
  };
  const shares = stationaryOf(process, factors, effort);
  const noise = floor * STEP_TOLERANCE;
  return normalised(end.map((p, i) => ((p + noise) * (shares[i] + noise)) / (stay[i] / day.period + noise) - noise));
}
