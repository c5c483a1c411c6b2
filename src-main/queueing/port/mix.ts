/** The traffic of one port. Rates are in cells a millisecond, and times in milliseconds. */
import { sum } from '../../support/numbers.ts';
import { cellsPerMs, type SourceGroup } from '../../model/performance.ts';

/** Independent sources that are on and off for exponential times. */
export interface OnOffClass {
  count: number;
  peak: number;
  /** The share of the time that one is on. */
  activity: number;
  /** The time in which one forgets its state: the mean burst times 1 − activity. */
  memory: number;
}

export interface Mix {
  /** The constant-rate connections: their total rate and their number. */
  steady: number;
  steadyStreams: number;
  classes: OnOffClass[];
  /** For each group of sources, its position in `classes`, or −1 if its rate is constant. */
  classOf: number[];
}

/** Beyond this many, classes that are nearly alike are merged. */
const MAX_CLASSES = 64;
/** Far below a cell time. Rates of change overflow for much less. */
const MIN_MEMORY_MS = 1e-12;

export const classMean = ({ count, peak, activity }: OnOffClass): number => count * peak * activity;
export const classVariance = (item: OnOffClass): number => classMean(item) * item.peak * (1 - item.activity);

export const totalMean = (classes: OnOffClass[]): number => sum(classes, classMean);
export const totalPeak = (classes: OnOffClass[]): number => sum(classes, ({ count, peak }) => count * peak);

/** The combinations of how many of each class are on. */
export const phasesOf = (classes: OnOffClass[]): number => classes.reduce((all, { count }) => all * (count + 1), 1);

export const meanOf = ({ steady, classes }: Mix): number => steady + totalMean(classes);
export const peakOf = ({ steady, classes }: Mix): number => steady + totalPeak(classes);
export const varianceOf = ({ classes }: Mix): number => sum(classes, classVariance);

/** The memory that gives the same variance over long times. */
export function meanMemory(classes: OnOffClass[]): number {
  return sum(classes, (item) => classVariance(item) * item.memory) / sum(classes, classVariance);
}

/** `count` like sources with the mean, variance and memory of `classes`. By default their peaks add up alike too. */
export function equivalentClass(classes: OnOffClass[], count?: number): OnOffClass {
  const [mean, variance] = [sum(classes, classMean), sum(classes, classVariance)];
  const peaks = totalPeak(classes);
  count ??= Math.max(1, Math.round((mean * (peaks - mean)) / variance));
  const peak = variance / mean + mean / count;
  return { count, peak, activity: mean / (count * peak), memory: meanMemory(classes) };
}

/** The positions of the classes that are taken as one. */
function alike(classes: OnOffClass[]): number[][] {
  let groups = classes.map((_, k) => [k]);
  for (let width = 0.1; groups.length > MAX_CLASSES; width *= 1.3) {
    const keyOf = ({ peak, activity, memory }: OnOffClass): string =>
      [peak * peak, activity / (1 - activity), memory].map((x) => Math.round(Math.log(x) / width)).join();
    groups = [...Map.groupBy(classes.keys(), (k) => keyOf(classes[k])).values()];
  }
  return groups;
}

export function mixOf(sources: SourceGroup[]): Mix {
  const mix: Mix = { steady: 0, steadyStreams: 0, classes: [], classOf: sources.map(() => -1) };
  const [classes, origins]: [OnOffClass[], number[]] = [[], []];
  sources.forEach(({ count, peakMbps, meanMbps, burstMs }, origin) => {
    if (!(count * meanMbps > 0)) return;
    const [peak, activity] = [cellsPerMs(peakMbps), meanMbps / peakMbps];
    if (burstMs !== undefined && activity < 1 - 1e-9) {
      classes.push({ count, peak, activity, memory: Math.max(MIN_MEMORY_MS, burstMs * (1 - activity)) });
      origins.push(origin);
    } else {
      mix.steady += count * peak;
      mix.steadyStreams += count;
    }
  });
  for (const group of alike(classes)) {
    for (const k of group) mix.classOf[origins[k]] = mix.classes.length;
    mix.classes.push(group.length > 1 ? equivalentClass(group.map((k) => classes[k])) : classes[group[0]]);
  }
  return mix;
}
