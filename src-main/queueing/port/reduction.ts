/**
 * Many on-off classes as a few small chains that run side by side. One birth-death chain on the total rate serves where
 * it matters little which classes make up that rate. It does matter where a source is so large that its bursts are
 * jumps over the others' range, and where some classes weigh far more toward an overflow than others, as long bursts do.
 */
import { sum } from '../../support/numbers.ts';
import {
  decayRate,
  effectiveRate,
  leverage,
  logMoment,
  overflowBound,
  tiltedMoments,
  tiltTo,
  withMemory,
} from './deviations.ts';
import { classVariance, phasesOf, type OnOffClass } from './mix.ts';
import { binomialChain, birthAndDeath, chainLogMoment, type RateChain } from './rate-chain.ts';
import { fewLevels, rateLevels } from './rate-levels.ts';

/**
 * A source is large if its peak is this many standard deviations of all smaller ones when they fill the line, or if it
 * is this many times their peaks and not lost among them.
 */
const LARGE = { deviations: 2, peaks: 4 };
/** Large sources are taken exactly while they have no more combinations than this. */
const MAX_LARGE_PHASES = 18;
/** The least spread of the logarithm of leverage, between two groups, that is worth a second chain. */
const MIN_SPREAD = 0.3;
/** Where the rate exceeds the line more rarely than this, no target can be at stake, and one chain will do. */
const MIN_OVERFLOW = 1e-13;
/** A solve takes time as the cube of the phases. */
const MAX_PHASES = 130;
/** The numbers of levels that a group is tried with. One that makes much of the variance starts at `MAJOR.levels`, or alone at twice that. */
const LEVELS = [3, 4, 6, 8, 11, 16, 24];
const MAJOR = { share: 0.15, levels: 6 };
/** A chain has levels enough when the exponent of a long overflow is this close to that of its classes. */
const MAX_MISFIT = 0.6;
/** A group's few levels must serve usual rates and those of an overflow. They lie this share of the way up, or failing that the next. */
const CENTRES = [0.75, 0.5, 0.2];

export interface Part {
  classes: OnOffClass[];
  chain: RateChain;
  /** Whether the chain is that of its one class. */
  exact: boolean;
  /** The classes with the one memory that the chain gives them. */
  evened: OnOffClass[];
}

/** The large classes, and the rest. */
function bySize(classes: OnOffClass[], tilt: number): [OnOffClass[], OnOffClass[]] {
  const sorted = classes.toSorted((a, b) => b.peak - a.peak);
  const cut = sorted.findLastIndex((next, at) => {
    if (!at || (at > 1 && phasesOf(sorted.slice(0, at)) > MAX_LARGE_PHASES)) return false;
    const [{ peak }, deviation] = [sorted[at - 1], Math.sqrt(tiltedMoments(sorted.slice(at), tilt).variance)];
    return (
      peak > LARGE.deviations * deviation || (peak > LARGE.peaks * next.peak && peak > deviation / LARGE.deviations)
    );
  });
  return [sorted.slice(0, Math.max(0, cut)), sorted.slice(Math.max(0, cut))];
}

/** The two groups that differ most in leverage, or one where all are much alike. */
function byLeverage(classes: OnOffClass[], decay: number): OnOffClass[][] {
  const sorted = classes
    .map((item) => {
      const own = leverage(item, decay);
      return { item, place: Math.log(own), weight: classVariance(item) * own };
    })
    .sort((a, b) => a.place - b.place);
  const spreadAt = (cut: number): number => {
    const [low, high] = [sorted.slice(0, cut), sorted.slice(cut)].map((side) => {
      const weight = sum(side, (one) => one.weight);
      return { weight, place: sum(side, (one) => one.weight * one.place) / weight };
    });
    return ((high.place - low.place) * Math.sqrt(low.weight * high.weight)) / (low.weight + high.weight);
  };
  const spreads = sorted.map((_, at) => (at && spreadAt(at)) || 0);
  const cut = spreads.indexOf(Math.max(...spreads));
  if (!(spreads[cut] > MIN_SPREAD)) return [classes];
  return [sorted.slice(0, cut), sorted.slice(cut)].map((side) => side.map(({ item }) => item));
}

const exactPart = (item: OnOffClass): Part => ({
  classes: [item],
  chain: binomialChain(item),
  exact: true,
  evened: [item],
});

/** The chain with the fewest levels that fits, from `min` to `max`. It keeps the group's effective rate, and so the port's decay. */
function partOf(classes: OnOffClass[], min: number, max: number, tilt: number, decay: number): Part | undefined {
  const own = effectiveRate(classes, decay);
  const top = Math.max(tilt, tiltTo(classes, own));
  const levelsOf = fewLevels(classes, CENTRES[0] * top);
  const evened = withMemory(classes, decayRate(withMemory(classes, 1), own) / decay);
  const long = 3 * evened[0].memory;
  let part: Part | undefined;
  for (const count of new Set(LEVELS.map((levels) => Math.min(max, Math.max(min, levels))))) {
    if (classes.length === 1 && phasesOf(classes) <= count + 1) return exactPart(classes[0]);
    for (const centre of CENTRES) {
      const levels = levelsOf(count, centre * top);
      if (!levels?.some(({ rate }) => rate > own) || levels[0].rate >= own) continue;
      const chain = birthAndDeath(levels, own, decay);
      if (!chain.changes.data.every(Number.isFinite)) continue;
      part = { classes, chain, exact: false, evened };
      if (Math.abs(chainLogMoment(chain, decay, long) - logMoment(evened, decay, long)) < MAX_MISFIT) return part;
      break;
    }
  }
  return part;
}

/** Groups of little variance go first, and leave more phases to the others. */
function partsOf(exact: OnOffClass[], groups: OnOffClass[][], tilt: number, decay: number): Part[] | undefined {
  const parts = exact.map(exactPart);
  const varianceOf = (classes: OnOffClass[]): number => tiltedMoments(classes, tilt).variance;
  const majors = groups.filter((group) => varianceOf(group) > MAJOR.share * sum(groups, varianceOf));
  let phases = MAX_PHASES / phasesOf(exact);
  for (const [g, group] of groups.toSorted((a, b) => varianceOf(a) - varianceOf(b)).entries()) {
    const max = Math.max(LEVELS[0], Math.floor(phases ** (1 / (groups.length - g))));
    const min = majors.includes(group) ? MAJOR.levels * (majors.length === 1 ? 2 : 1) : 0;
    const part = partOf(group, min, max, tilt, decay);
    if (!part) return undefined;
    parts.push(part);
    phases /= part.chain.levels.length;
  }
  return parts;
}

/** `line` is the rate for which they are matched. At a load near 1 and beyond overflow is not rare, and it is a little over `drain`. */
export function reduced(classes: OnOffClass[], drain: number): { line: number; parts: Part[] } {
  const { mean, variance } = tiltedMoments(classes, 0);
  const line = Math.max(drain, mean + Math.min(Math.sqrt(variance), sum(classes, (c) => c.count * c.peak) - mean) / 4);
  const [tilt, decay] = [tiltTo(classes, line), decayRate(classes, line)];
  const [large, rest] = bySize(classes, tilt);
  const [middling, small] = bySize(rest, tilt);
  const exact = phasesOf(large) <= MAX_LARGE_PHASES ? large : [];
  const groups = [large === exact ? [] : large, middling, ...byLeverage(small, decay)].filter((group) => group.length);
  const matters = line !== drain || overflowBound(classes, line) > MIN_OVERFLOW;
  const parts = matters && exact.length + groups.length > 1 ? partsOf(exact, groups, tilt, decay) : undefined;
  if (parts) return { line, parts };
  const evened = withMemory(classes, 1);
  const chain = birthAndDeath(rateLevels(classes, drain), line, decayRate(evened, line));
  return { line, parts: [{ classes, chain, exact: false, evened }] };
}
