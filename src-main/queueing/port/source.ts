/**
 * On-off classes as one Markov-modulated source. A few sources are taken exactly, with a phase for each combination.
 * Many become the smaller chains of reduction.ts, which are then matched to them for each backlog anew: in pace, since
 * short bursts fill a small buffer and long ones a large buffer, and in how rarely that backlog builds up.
 */
import { sum } from '../../model/numbers.ts';
import { interpolateLogs } from '../fluid.ts';
import { overflowWhileOn } from './class-shares.ts';
import { atOverflow, commonMemory, likeliestOverflow, logMoment, overflowNear } from './deviations.ts';
import { phasesOf, type OnOffClass } from './mix.ts';
import { binomialChain, chainLogMoment, joined, type RateChain } from './rate-chain.ts';
import { reduced } from './reduction.ts';

const MAX_EXACT_PHASES = 130;
/** Where the chains' exponent differs from their classes' by more, their own likeliest overflow is looked for. */
const MAX_FIRST_ORDER = 1.5;
/** A larger one says that a search went astray. */
const MAX_CORRECTION = 100;

export interface ModulatedSource extends RateChain {
  exact: boolean;
  /** The classes that share a chain, and that chain's rate in each phase. */
  groups: OnOffClass[][];
  parts: Float64Array[];
  /** The real cells for which one cell of the chain's backlog stands, at a backlog of `cells`. */
  scaleAt(cells: number): number;
  /** How many times likelier a backlog of `cells` is than the chain makes it. */
  correctionAt(cells: number): number;
  /** By class, in proportion to its loss in a buffer of `cells`. Only those of one group compare. */
  lossWeightsAt(cells: number): Float64Array;
  /** The same for the chance of finding a backlog over `cells`. */
  waitWeightsAt(cells: number): Float64Array;
}

export function exactSource(classes: OnOffClass[]): ModulatedSource {
  const even = (): Float64Array => new Float64Array(classes.length).fill(1);
  return {
    ...joined(classes.map(binomialChain)),
    exact: true,
    groups: classes.map((item) => [item]),
    scaleAt: () => 1,
    correctionAt: () => 1,
    lossWeightsAt: even,
    waitWeightsAt: even,
  };
}

function remembered<Value>(f: (cells: number) => Value): (cells: number) => Value {
  const known = new Map<number, Value>();
  return (cells) => {
    if (!known.has(cells)) known.set(cells, f(cells));
    return known.get(cells) as Value;
  };
}

/** A smooth and costly function of the backlog, from its values at the powers of `base`. */
function interpolated(base: number, f: (cells: number) => Float64Array): (cells: number) => Float64Array {
  const at = remembered((power) => f(base ** power));
  return (cells) => {
    const power = Math.log2(Math.max(1, cells)) / Math.log2(base);
    const below = Math.floor(power);
    return below === power ? at(below) : interpolateLogs([0, 1], [at(below), at(below + 1)], power - below);
  };
}

/** `drain` is what constant-rate traffic leaves of `wholeLine`. */
export function matchedSource(classes: OnOffClass[], drain: number, wholeLine = drain): ModulatedSource {
  const { line, parts } = reduced(classes, drain);
  const [chains, evened] = [parts.map(({ chain }) => chain), parts.flatMap((part) => part.evened)];
  const overflowAt = remembered(likeliestOverflow(classes, line));
  const evenedOverflowAt = likeliestOverflow(evened, line);
  const scales = interpolated(2, (cells) => {
    const own = parts[1] ? commonMemory(evened, line, cells, evenedOverflowAt(cells)) : evened[0].memory;
    return Float64Array.of(commonMemory(classes, line, cells, overflowAt(cells)) / own);
  });
  const momentOf = (s: number, t: number): number =>
    sum(parts, (part) => (part.exact ? logMoment(part.evened, s, t) : chainLogMoment(part.chain, s, t)));
  const surplus = sum(chains, ({ levels }) => levels[levels.length - 1].rate) - line;
  const corrections = interpolated(2, (cells) => {
    const backlog = cells / scales(cells)[0];
    const near = evenedOverflowAt(backlog);
    const { exponent } = overflowAt(cells);
    let own = near.s * (line * near.t + backlog) - momentOf(near.s, near.t);
    if (Math.abs(own - near.exponent) > MAX_FIRST_ORDER)
      own = overflowNear(near, momentOf, line, surplus, backlog).exponent;
    const correction = Number.isFinite(own) ? Math.exp(own - exponent) : 1;
    return Float64Array.of(Math.min(MAX_CORRECTION, Math.max(1 / MAX_CORRECTION, correction)));
  });
  const weighted = (cells: number): OnOffClass[] => classes.map((item) => atOverflow(item, overflowAt(cells)));
  const weightsOf = (at: OnOffClass[]): Float64Array =>
    Float64Array.from(at, (item, k) => item.activity / classes[k].activity);
  return {
    ...joined(chains),
    exact: false,
    groups: parts.map((part) => part.classes),
    scaleAt: (cells) => scales(cells)[0],
    correctionAt: (cells) => (line === drain ? corrections(cells)[0] : 1),
    lossWeightsAt: interpolated(2, (cells) => {
      const at = weighted(cells);
      const whileOn = overflowWhileOn(at, line, wholeLine);
      return weightsOf(at).map((weight, k) => weight * whileOn[k]);
    }),
    waitWeightsAt: interpolated(2, (cells) => weightsOf(weighted(cells))),
  };
}

export function modulatedSource(classes: OnOffClass[], drain: number, wholeLine = drain): ModulatedSource {
  return phasesOf(classes) <= MAX_EXACT_PHASES ? exactSource(classes) : matchedSource(classes, drain, wholeLine);
}
