/** Seeded traces of the kinds that planners measure, as gaps between arrivals. The tests and the benchmark share them. */
import { seededRandom } from '../../src-main/support/random.ts';

type Random = () => number;
const exponential = (random: Random): number => -Math.log(1 - random());
const normal = (random: Random): number => Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * random());
const pareto = (random: Random, shape: number): number => (shape - 1) / shape / (1 - random()) ** (1 / shape);

/** Poisson arrivals whose rate holds for a time, and is then drawn anew. */
function modulated(random: Random, next: () => [rate: number, duration: number]): () => number {
  let [rate, left] = next();
  return () => {
    for (let gap = 0; ; [rate, left] = next()) {
      const wait = exponential(random) / rate;
      if (wait < left) {
        left -= wait;
        return gap + wait;
      }
      gap += left;
    }
  };
}

function onOff(random: Random, sources: number, duration: () => number): () => number {
  const [on, left] = [
    Array.from({ length: sources }, (_, n) => n % 3 === 0),
    Array.from({ length: sources }, duration),
  ];
  return modulated(random, () => {
    const [rate, step] = [(3 * on.filter(Boolean).length) / sources, Math.min(...left)];
    for (let n = 0; n < sources; n++) {
      left[n] -= step;
      if (left[n] > 0) continue;
      on[n] = !on[n];
      left[n] = duration() * (on[n] ? 1 : 2);
    }
    return [rate, step];
  });
}

function swing(random: Random, period: number, amplitude: number): () => number {
  let step = 0;
  return modulated(random, () => [1 + amplitude * Math.sin((2 * Math.PI * step++) / 48), period / 48]);
}

export const TRACE_KINDS: Record<string, (random: Random) => () => number> = {
  poisson: (random) => () => exponential(random),
  erlang: (random) => () => exponential(random) + exponential(random) + exponential(random),
  hyperexponential: (random) => () => exponential(random) * (random() < 0.1 ? 15 : 1),
  lognormal: (random) => () => Math.exp(1.3 * normal(random)),
  pareto: (random) => () => pareto(random, 1.6),
  batches: (random) => () => (random() < 0.7 ? 0 : exponential(random)),
  mmpp: (random) => onOff(random, 1, () => 20 * exponential(random)),
  'rare peaks': (random) => modulated(random, () => [random() < 0.03 ? 4 : 1, 40 * exponential(random)]),
  'heavy-tailed on-off': (random) => onOff(random, 1, () => 10 * pareto(random, 1.4)),
  'heavy-tailed on-off, 12 sources': (random) => onOff(random, 12, () => 30 * pareto(random, 1.3)),
  'daily swing': (random) => swing(random, 4000, 0.7),
  'mild, quick swing': (random) => swing(random, 800, 0.35),
  'daily swing in batches': (random) => {
    const next = swing(random, 2000, 0.4);
    return () => (random() < 0.5 ? 0 : next());
  },
  'drifting rate': (random) => {
    let level = 0;
    return modulated(random, () => [Math.exp((level = 0.97 * level + 0.08 * normal(random))), 10]);
  },
};

export function traceOf(kind: string, length: number, seed = 1): Float64Array {
  return Float64Array.from({ length }, TRACE_KINDS[kind](seededRandom(seed)));
}
