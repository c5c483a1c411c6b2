/**
 * How rare overflow is, on a logarithmic scale: Kelly, "Notes on effective bandwidths", and Courcoubetis and Weber,
 * "Buffer overflow asymptotics for a buffer handling many traffic sources". These exponents only calibrate the chain
 * that is solved. `drain` is what the line has left for the classes, and lies between their mean and their peak.
 */
import { sum } from '../../support/numbers.ts';
import { minimise, threshold } from './minimise.ts';
import { meanMemory, totalMean, totalPeak, type Mix, type OnOffClass } from './mix.ts';

/** A search starts where the last one ended, but no further out than this, where the function is too flat to lead back. */
const WARM_REACH = 4;

/** The share of the time that a source is on when rates are weighted by e^(tilt · rate). */
function tiltedActivity({ peak, activity }: OnOffClass, tilt: number): number {
  return activity / (activity + (1 - activity) * Math.exp(-tilt * peak));
}

export function tiltedMoments(classes: OnOffClass[], tilt: number): { mean: number; variance: number } {
  let mean = 0;
  let variance = 0;
  for (const item of classes) {
    const on = tiltedActivity(item, tilt);
    mean += item.count * item.peak * on;
    variance += item.count * item.peak * item.peak * on * (1 - on);
  }
  return { mean, variance };
}

/** The tilt that makes `drain` the mean rate. */
export function tiltTo(classes: OnOffClass[], drain: number): number {
  let [low, tilt, high] = [1e-12 / drain, 1 / drain, 1e15 / drain];
  // Newton's method on the logarithm of the mean, within a bracket.
  for (let step = 0; step < 100 && high > low * (1 + 1e-7); step++) {
    const { mean, variance } = tiltedMoments(classes, tilt);
    const next = tilt + (Math.log(drain / mean) * mean) / variance;
    if (Math.abs(next - tilt) < 1e-7 * tilt) break;
    if (mean > drain) high = tilt;
    else low = tilt;
    tilt = next > low && next < high ? next : Math.sqrt(low * high);
  }
  return tilt;
}

/** About how many connections are sending when the total rate is `rate`. A high rate is mostly due to large ones. */
export function streamsAt({ steady, steadyStreams, classes }: Mix, rate: number): number {
  if (!classes.length || rate <= steady) return steadyStreams;
  const share = (rate - steady) / totalMean(classes);
  const tilt = share > 1 ? tiltTo(classes, rate - steady) : 0;
  return steadyStreams + Math.min(1, share) * sum(classes, (item) => item.count * tiltedActivity(item, tilt));
}

/** Chernoff's bound on the share of the time that the rate exceeds `drain`. */
export function overflowBound(classes: OnOffClass[], drain: number): number {
  const tilt = tiltTo(classes, drain);
  const logMoment = ({ count, peak, activity }: OnOffClass): number =>
    count * (tilt * peak + Math.log(activity + (1 - activity) * Math.exp(-tilt * peak)));
  return Math.exp(sum(classes, logMoment) - tilt * drain);
}

/** log E e^(s · cells sent in time t). With t infinite, its growth in a unit of time. */
export function logMoment(classes: OnOffClass[], s: number, t: number): number {
  let total = 0;
  for (const { count, peak, activity, memory } of classes) {
    const trace = s * peak - 1 / memory;
    const product = (s * peak * activity) / memory;
    const gap = Math.sqrt(trace * trace + 4 * product);
    const growth = trace < 0 ? (2 * product) / (gap - trace) : (trace + gap) / 2;
    if (t === Infinity) total += count * growth;
    else {
      const weight = (s * peak * activity + product / growth) / gap;
      total += count * (growth * t + Math.log(weight + (1 - weight) * Math.exp(-gap * t)));
    }
  }
  return total;
}

/** Far out, loss falls by e with each 1 / this of buffer. */
export function decayRate(classes: OnOffClass[], drain: number): number {
  const scale = 1 / (drain * meanMemory(classes));
  return threshold((s) => logMoment(classes, s, Infinity) > s * drain, 1e-15 * scale, 1e18 * scale);
}

/** The rate that the classes need to themselves for that decay. It adds up over classes. */
export function effectiveRate(classes: OnOffClass[], decay: number): number {
  return logMoment(classes, decay, Infinity) / decay;
}

/** Each cell a millisecond that this class is now sending makes a later overflow e^this times likelier. */
export function leverage(item: OnOffClass, decay: number): number {
  const growth = logMoment([item], decay, Infinity) / item.count;
  return Math.log1p((growth * item.memory) / item.activity) / item.peak;
}

export const withMemory = (classes: OnOffClass[], memory: number): OnOffClass[] =>
  classes.map((item) => ({ ...item, memory }));

/** The likeliest way to a backlog: it builds up over the time t, in traffic weighted by e^(s · cells sent). */
export interface Overflow {
  s: number;
  t: number;
  /** Minus the logarithm of its chance. */
  exponent: number;
}

/** The likeliest way for any source, by a search from `start`. Its peak rate exceeds `drain` by `surplus`. */
export function overflowNear(
  start: Pick<Overflow, 's' | 't'>,
  logMomentOf: (s: number, t: number) => number,
  drain: number,
  surplus: number,
  buffer: number,
): Overflow {
  const [minTime, maxLogS] = [buffer / surplus, Math.log(start.s) + WARM_REACH];
  let logS = Math.log(start.s);
  let likeliest: Overflow = { ...start, exponent: Infinity };
  const exponentOver = (t: number): number => {
    const best = minimise((x) => logMomentOf(Math.exp(x), t) - Math.exp(x) * (drain * t + buffer), logS, 0.2);
    logS = Math.min(best.x, maxLogS);
    if (-best.y < likeliest.exponent) likeliest = { s: Math.exp(best.x), t, exponent: -best.y };
    return -best.y;
  };
  minimise((x) => exponentOver(minTime + Math.exp(x)), Math.log(Math.max(start.t - minTime, minTime / 100)), 0.5);
  return likeliest;
}

/** Where burst times are far apart there may be two ways, one by the short bursts and one by the long. */
export function likeliestOverflow(classes: OnOffClass[], drain: number): (buffer: number) => Overflow {
  const memories = classes.map(({ memory }) => memory);
  const [min, max] = [Math.min(...memories), Math.max(...memories)];
  const [spare, surplus] = [drain - totalMean(classes), totalPeak(classes) - drain];
  const decay = decayRate(classes, drain);
  return (buffer) => {
    const from = (memory: number): Overflow => {
      const t = buffer / surplus + Math.max(buffer / spare, Math.sqrt((memory * buffer) / spare)) / 2;
      const s = decay * (1 + memory / t);
      return overflowNear({ s, t }, (s, t) => logMoment(classes, s, t), drain, surplus, buffer);
    };
    const [fast, slow] = [from(min), max > 8 * min ? from(max) : undefined];
    return slow && slow.exponent < fast.exponent ? slow : fast;
  };
}

/** The class as it is at the end of that way: on more often, since a source that is on has sent more. */
export function atOverflow(item: OnOffClass, { s, t }: Overflow): OnOffClass {
  const { peak, activity, memory } = item;
  const growth = logMoment([item], s, Infinity) / item.count;
  const fall = (s * peak * activity) / (memory * growth);
  const faded = Math.exp(-(growth + fall) * t);
  const odds = (s * peak * (1 - faded) + fall + growth * faded) / (fall + growth * faded);
  return { ...item, activity: Math.min(1 - 1e-12, (activity * odds) / (activity * odds + 1 - activity)) };
}

/** The backlog that is as rare as `like`, and the way to it. `like` is also where the search starts. */
export function equallyRare(classes: OnOffClass[], drain: number, like: Overflow): Overflow & { backlog: number } {
  const { exponent } = like;
  const maxLogS = Math.log(like.s) + WARM_REACH;
  let logS = Math.log(like.s);
  let found = { ...like, backlog: -Infinity };
  const backlogOver = (t: number): number => {
    const best = minimise((x) => (exponent + logMoment(classes, Math.exp(x), t)) / Math.exp(x), logS, 0.2);
    logS = Math.min(best.x, maxLogS);
    const backlog = best.y - drain * t;
    if (backlog > found.backlog) found = { s: Math.exp(best.x), t, exponent, backlog };
    return backlog;
  };
  minimise((x) => -backlogOver(Math.exp(x)), Math.log(like.t), 0.3);
  return found;
}
