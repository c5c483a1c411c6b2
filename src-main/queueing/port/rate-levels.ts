/** The distribution of the classes' total rate, by convolution, reduced to a few levels. Each keeps its exact mean. */
import { sum } from '../../support/numbers.ts';
import { tiltedMoments, tiltTo } from './deviations.ts';
import { gaussPoints } from './gauss-points.ts';
import { totalPeak, type OnOffClass } from './mix.ts';

export interface RateLevel {
  rate: number;
  probability: number;
}

const BINS = 256;
/** Levels below and above the line's rate. They lie closer together near it. */
const LEVELS = { below: 12, above: 12, grading: 1.5 };
const NEGLIGIBLE = 1e-250;
/** In standard deviations. */
const MEAN_ERROR = 0.05;

/** Probabilities by bin of a range, with the mean of what fell in each. The end bins take what lies beyond. */
class Bins {
  readonly #mass: Float64Array;
  readonly #moment: Float64Array;

  constructor(count: number) {
    this.#mass = new Float64Array(count);
    this.#moment = new Float64Array(count);
  }

  add(position: number, rate: number, probability: number): void {
    const bin = Math.max(0, Math.min(this.#mass.length - 1, Math.floor(position)));
    this.#mass[bin] += probability;
    this.#moment[bin] += probability * rate;
  }

  clear(): void {
    this.#mass.fill(0);
    this.#moment.fill(0);
  }

  get levels(): RateLevel[] {
    const levels: RateLevel[] = [];
    for (let bin = 0; bin < this.#mass.length; bin++) {
      const probability = this.#mass[bin];
      if (probability > NEGLIGIBLE) levels.push({ rate: this.#moment[bin] / probability, probability });
    }
    return levels;
  }
}

/** Visits each likely number of sources that are on, with a weight in proportion to its probability. */
function eachCount({ count, activity }: OnOffClass, visit: (on: number, weight: number) => void): void {
  const [mode, odds] = [Math.min(count, Math.floor((count + 1) * activity)), activity / (1 - activity)];
  for (let on = mode, weight = 1; on <= count && weight > NEGLIGIBLE; weight *= (odds * (count - on)) / ++on)
    visit(on, weight);
  for (let on = mode, weight = 1; on > 0 && weight > NEGLIGIBLE;) {
    weight *= on / (odds * (count - --on));
    visit(on, weight);
  }
}

function normalised(levels: RateLevel[]): RateLevel[] {
  const total = sum(levels, ({ probability }) => probability);
  return levels.map(({ rate, probability }) => ({ rate, probability: probability / total }));
}

/** Rates are counted from their mean, so that partial sums share one grid of bins, with an edge at `edge`. */
function convolved(classes: OnOffClass[], low: number, high: number, edge: number): RateLevel[] {
  const width = (high - low) / BINS;
  const origin = edge - Math.ceil((edge - low) / width) * width + width * 1e-6;
  let total: RateLevel[] = [{ rate: 0, probability: 1 }];
  const [own, next] = [new Bins(2 * BINS), new Bins(BINS + 1)];
  // Small sources first: large ones would push partial sums out of the range and back.
  for (const item of classes.toSorted((a, b) => a.peak - b.peak)) {
    own.clear();
    next.clear();
    eachCount(item, (on, weight) => {
      const rate = (on - item.count * item.activity) * item.peak;
      own.add((2 * (rate - origin)) / width, rate, weight);
    });
    for (const one of normalised(own.levels))
      for (const other of total) {
        const rate = one.rate + other.rate;
        next.add((rate - origin) / width, rate, one.probability * other.probability);
      }
    total = next.levels;
  }
  return total;
}

/** On a fine grid with an edge at `drain`, as far up as `tilt` makes likely. Rates are counted from the mean. */
function fineLevels(
  classes: OnOffClass[],
  drain: number,
  tilt: number,
): { fine: RateLevel[]; mean: number; low: number; edge: number; high: number } {
  const { mean, variance } = tiltedMoments(classes, 0);
  const far = tiltedMoments(classes, tilt);
  const largest = Math.max(...classes.map((item) => item.peak));
  const low = Math.max(0, mean - 4 * Math.sqrt(variance)) - mean;
  const high = Math.min(totalPeak(classes), far.mean + Math.max(largest, 3.5 * Math.sqrt(far.variance))) - mean;
  const edge = Math.max(low, drain - mean);
  return { fine: convolved(classes, low, high, edge), mean, low, edge, high };
}

/** In rising order. No level mixes rates below `drain` with rates above it, so loss without a buffer is kept too. */
export function rateLevels(classes: OnOffClass[], drain: number): RateLevel[] {
  // A large buffer overflows at rates that lie as far again beyond the line's.
  const tilt = drain > tiltedMoments(classes, 0).mean ? 2 * tiltTo(classes, drain) : 0;
  const { fine, mean, low, edge, high } = fineLevels(classes, drain, tilt);
  const peak = totalPeak(classes);

  const { below, above, grading } = LEVELS;
  const coarse = new Bins(below + above);
  for (const { rate, probability } of fine) {
    const [count, reach] = rate > edge + 1e-9 * peak ? [above, high - edge] : [-below, edge - low || Infinity];
    const offset = count * (Math.abs(rate - edge) / reach) ** (1 / grading);
    coarse.add(below + offset + Math.sign(count) * 1e-9, rate, probability);
  }
  const levels = fine.length <= 2 * (below + above) ? fine : coarse.levels;
  return normalised(levels).map(({ rate, probability }) => ({ rate: rate + mean, probability }));
}

/**
 * Gives at most `count` levels, in rising order, that keep the moments of the rate when it is weighted by e^(tilt · rate).
 * They are undefined if that few cannot keep the plain mean as well. No tilt may exceed `maxTilt`.
 */
export function fewLevels(
  classes: OnOffClass[],
  maxTilt: number,
): (count: number, tilt: number) => RateLevel[] | undefined {
  const { fine, mean } = fineLevels(classes, 0, 2 * maxTilt);
  const deviation = Math.sqrt(tiltedMoments(classes, 0).variance);
  return (count, tilt) => {
    const centre = tiltedMoments(classes, tilt).mean - mean;
    const weighted = (levels: RateLevel[], by: number): RateLevel[] =>
      levels.map(({ rate, probability }) => ({ rate, probability: probability * Math.exp(by * (rate - centre)) }));
    const levels = normalised(fine.length <= count ? fine : weighted(gaussPoints(weighted(fine, tilt), count), -tilt));
    const error = sum(levels, ({ rate, probability }) => rate * probability);
    if (!(Math.abs(error) < MEAN_ERROR * deviation)) return undefined;
    return levels.map(({ rate, probability }) => ({ rate: Math.max(0, rate + mean - error), probability }));
  };
}
