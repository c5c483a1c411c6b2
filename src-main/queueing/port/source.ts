/**
 * On-off classes as one Markov-modulated source. A few sources are taken exactly, with a phase for each combination.
 * Many become the smaller chains of reduction.ts, which are then matched to them for each backlog anew: in pace, since
 * short bursts fill a small buffer and long ones a large buffer, and in how rarely that backlog builds up.
 */
import { sum } from '../../support/numbers.ts';
import { interpolateLogs } from '../fluid.ts';
import { overflowWhileOn } from './class-shares.ts';
import { atOverflow, equallyRare, likeliestOverflow, logMoment, overflowNear } from './deviations.ts';
import { meanMemory, phasesOf, type OnOffClass } from './mix.ts';
import { binomialChain, chainLogMoment, joined, type RateChain } from './rate-chain.ts';
import { reduced } from './reduction.ts';

const MAX_EXACT_PHASES = 130;
/** Where the chains' exponent differs from their classes' by more, their own likeliest overflow is looked for. */
const MAX_FIRST_ORDER = 1.5;
/** That is not done for losses below about 1e-18. */
const MAX_SEARCHED_EXPONENT = 38;
/** A larger correction says that a search went astray. */
const MAX_CORRECTION = 100;

/** How the chain stands for the real sources at some backlog. */
export interface Match {
  /** The real cells for one cell of the chain's backlog. */
  scale: number;
  /** How many times likelier that backlog is than the chain makes it. */
  correction: number;
  /** By class, in proportion to its own figure. Only those of one group compare. */
  weights: Float64Array;
}

export interface ModulatedSource extends RateChain {
  exact: boolean;
  /** The classes that share a chain, and that chain's rate in each phase. */
  groups: OnOffClass[][];
  parts: Float64Array[];
  /** For the loss in a buffer of `cells`. */
  forLoss: (cells: number) => Match;
  /** For the chance of finding a backlog over `cells`. */
  forDelay: (cells: number) => Match;
}

export function exactSource(classes: OnOffClass[]): ModulatedSource {
  const match: Match = { scale: 1, correction: 1, weights: new Float64Array(classes.length).fill(1) };
  const groups = classes.map((item) => [item]);
  return { ...joined(classes.map(binomialChain)), exact: true, groups, forLoss: () => match, forDelay: () => match };
}

function remembered<Value>(f: (cells: number) => Value): (cells: number) => Value {
  const known = new Map<number, Value>();
  return (cells) => {
    if (!known.has(cells)) known.set(cells, f(cells));
    return known.get(cells) as Value;
  };
}

/** A smooth and costly function of the backlog, from its values at the powers of `base`. */
function interpolated(base: number, at: (cells: number) => Float64Array): (cells: number) => Float64Array {
  return (cells) => {
    const power = Math.log2(Math.max(1, cells)) / Math.log2(base);
    const below = Math.floor(power);
    if (below === power) return at(base ** below);
    return interpolateLogs([0, 1], [at(base ** below), at(base ** (below + 1))], power - below);
  };
}

/** `drain` is what constant-rate traffic leaves of `wholeLine`. */
export function matchedSource(classes: OnOffClass[], drain: number, wholeLine = drain): ModulatedSource {
  const { line, parts } = reduced(classes, drain);
  const [chains, evened] = [parts.map(({ chain }) => chain), parts.flatMap((part) => part.evened)];
  const scales = parts.flatMap((part) => part.classes.map(({ memory }) => memory / part.evened[0].memory));
  const [minScale, maxScale, usualScale] = [
    Math.min(...scales),
    Math.max(...scales),
    meanMemory(classes) / meanMemory(evened),
  ];
  const likeliest = likeliestOverflow(classes, line);
  const matchAt = remembered((cells) => {
    const real = likeliest(cells);
    const like = equallyRare(evened, line, { ...real, s: real.s * usualScale, t: real.t / usualScale });
    const scale = like.backlog > 0 ? Math.min(maxScale, Math.max(minScale, cells / like.backlog)) : maxScale;
    const weighted = classes.map((item) => atOverflow(item, real));
    const weights = Float64Array.from(weighted, ({ activity }, k) => activity / classes[k].activity);
    return { exponent: real.exponent, like, scale, weighted, weights };
  });

  const momentOf = (s: number, t: number): number =>
    sum(parts, (part) => (part.exact ? logMoment(part.evened, s, t) : chainLogMoment(part.chain, s, t)));
  const surplus = sum(chains, ({ levels }) => levels[levels.length - 1].rate) - line;
  const correctionAt = (cells: number): number => {
    if (line !== drain) return 1;
    const { exponent, like, scale } = matchAt(cells);
    let own = like.s * (line * like.t + cells / scale) - momentOf(like.s, like.t);
    if (Math.abs(own - exponent) > MAX_FIRST_ORDER && exponent < MAX_SEARCHED_EXPONENT)
      own = overflowNear(like, momentOf, line, surplus, cells / scale).exponent;
    return Number.isFinite(own) ? Math.min(MAX_CORRECTION, Math.max(1 / MAX_CORRECTION, Math.exp(own - exponent))) : 1;
  };
  const forLoss = interpolated(
    2,
    remembered((cells) => {
      const { scale, weighted, weights } = matchAt(cells);
      const whileOn = overflowWhileOn(weighted, line, wholeLine);
      return Float64Array.of(scale, correctionAt(cells), ...weights.map((weight, k) => weight * whileOn[k]));
    }),
  );
  // Delays depend far less on these figures than losses do.
  const forDelay = interpolated(
    8,
    remembered((cells) => Float64Array.of(matchAt(cells).scale, 1, ...matchAt(cells).weights)),
  );
  const matchOf = (figures: Float64Array): Match => ({
    scale: figures[0],
    correction: figures[1],
    weights: figures.subarray(2),
  });
  return {
    ...joined(chains),
    exact: false,
    groups: parts.map((part) => part.classes),
    forLoss: (cells) => matchOf(forLoss(cells)),
    forDelay: (cells) => matchOf(forDelay(Math.max(8, cells))),
  };
}

export function modulatedSource(classes: OnOffClass[], drain: number, wholeLine = drain): ModulatedSource {
  return phasesOf(classes) <= MAX_EXACT_PHASES ? exactSource(classes) : matchedSource(classes, drain, wholeLine);
}
