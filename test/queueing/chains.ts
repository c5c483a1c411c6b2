/** Chains for the solvers' tests and benchmarks, built without the models. */
import type { Chain, Level } from '../../src-main/queueing/chain.ts';
import { diagonal, tabulate, zeros, type Matrix } from '../../src-main/queueing/linear/matrix.ts';
import { driftOf } from '../../src-main/queueing/levels/load.ts';
import { seededRandom } from '../../src-main/support/random.ts';

/** M/M/c/K with service rate 1. */
export function birthDeath(arrivalRate: number, servers: number, capacity: number | null): Chain {
  const level = (busy: number): Level => ({ local: zeros(1), up: [diagonal([arrivalRate])], down: [diagonal([busy])] });
  const boundary = Array.from({ length: servers }, (_, jobs) => level(jobs));
  return { time: 'continuous', boundary, repeating: level(servers), capacity };
}

/** The processors of thesis 4.3, two thirds of which work on average. */
export function processors(count: number, arrivalRate: number, capacity: number | null): Chain {
  const local = tabulate(count + 1, count + 1, (i, k) => {
    const single = k === i + 1 ? 0.1 * (count - i) : k === i - 1 ? 0.05 * i : 0;
    return single + (k === 0 ? 0.05 : 0) + (k === count ? 0.1 : 0);
  });
  const up = [diagonal(Array<number>(count + 1).fill(arrivalRate))];
  const level = (jobs: number): Level => ({
    local,
    up,
    down: [diagonal(Array.from({ length: count + 1 }, (_, working) => Math.min(working, jobs)))],
  });
  const boundary = Array.from({ length: count }, (_, jobs) => level(jobs));
  return { time: 'continuous', boundary, repeating: level(count), capacity };
}

/** The paths of thesis 7.1: the same failures and repairs, with truncated geometric batches both ways. */
export function batchPaths(paths: number, up: number, down: number, load: number, capacity: number | null): Chain {
  const { local } = processors(paths, 0, null).repeating;
  const chance = (size: number, most: number): number =>
    size > most ? 0 : 0.4 ** (size - 1) * (size < most ? 0.6 : 1);
  const jumps = (most: number, rate: (phase: number, size: number) => number): Matrix[] =>
    Array.from({ length: most }, (_, s) => diagonal(Array.from({ length: paths + 1 }, (_, i) => rate(i, s + 1))));
  const level = (jobs: number, arrivalRate: number): Level => ({
    local,
    up: jumps(up, (_, size) => arrivalRate * chance(size, up)),
    down: jumps(down, (i, size) => Math.min(i, jobs) * chance(size, Math.min(Math.max(jobs - i + 1, 1), down))),
  });
  const threshold = paths + down - 1;
  const arrivalRate = load / driftOf(level(threshold, 1)).load;
  const boundary = Array.from({ length: threshold }, (_, jobs) => level(jobs, arrivalRate));
  return { time: 'continuous', boundary, repeating: level(threshold, arrivalRate), capacity };
}

export interface Shape {
  seed: number;
  phases: number;
  load: number;
  capacity: number | null;
  up?: number;
  down?: number;
  /** The share of entries that are not zero. A low one gives singular blocks. */
  density?: number;
  /** Levels of their own at either end, whose jumps may be one longer. */
  boundary?: number;
  top?: number;
  time?: Chain['time'];
}

/** An irreducible chain. Its phases also turn in a cycle, which gives complex eigenvalues. */
export function randomChain(shape: Shape): Chain {
  const { phases, load, capacity, up = 1, down = 1, density = 1, boundary = 0, top = 0, time = 'continuous' } = shape;
  const random = seededRandom(shape.seed);
  const block = (always: (i: number, k: number) => boolean): Matrix =>
    tabulate(phases, phases, (i, k) => (always(i, k) ? 0.5 + random() : random() < density ? random() / phases : 0));
  const jumps = (length: number): Matrix[] => Array.from({ length }, (_, s) => block((i, k) => s === 0 && i + k === 0));
  const level = (longer: number): Level => ({
    local: block((i, k) => k === (i + 1) % phases),
    up: jumps(up + Math.round(longer * random())),
    down: jumps(down + Math.round(longer * random())),
  });
  const repeating = level(0);
  // Scaling the arrivals moves the phases' shares too, so the load is approached in steps.
  for (let step = 0; step < 60; step++) {
    const factor = load / driftOf(repeating).load;
    for (const { data } of repeating.up) data.forEach((rate, at) => (data[at] = rate * factor));
  }
  const [low, high] = [boundary, top].map((length) => Array.from({ length }, () => level(1)));
  if (time === 'discrete') {
    const matrices = [...low, repeating, ...high].flatMap((each) => [each.local, ...each.up, ...each.down]);
    const all = matrices.reduce((sum, { data }) => sum + Math.max(...data) * phases, 0);
    for (const { data } of matrices) data.forEach((rate, at) => (data[at] = rate / all));
  }
  return { time, boundary: low, repeating, top: high, capacity };
}
