/**
 * The distribution of the time until a sparse Markov chain is left, by uniformisation: Jensen, "Markoff chains as an
 * aid in the study of Markoff processes". Exact but for the far tails of the Poisson weights, and free of cancellation.
 */
import { largest, total } from '../../linear/matrix.ts';
import type { TimeDistribution } from './measures.ts';

/** Multiplications that one distribution may take: under a minute. */
export const MAX_WORK = 1e10;
export const MAX_TRANSITIONS = 5e6;
const MAX_STEPS = 2e7;
const FIRST_STEPS = 256;
/** A chain counts as left once this share of its start remains in it. A smaller tail is given as 0. */
const DRAINED = 1e-30;
/** A tail is exponential from where its rate of decay has held to this share over a doubling of the steps. */
const SETTLED = 1e-11;
/** Steps come this much faster than the fastest state is left, so that the chain of steps has no period. */
const SPARE_PACE = 1.2;

export class PhaseType {
  /** The weights of the starting states, in any scale. */
  readonly start: Float64Array;
  /** The rate at which each state ends the time. */
  readonly exits: Float64Array;
  /** The weight of those whose time is 0. */
  atOnce = 0;
  /** The weight of those left out because they cannot finish within `horizon` steps. */
  distant = 0;
  horizon = Infinity;
  /** The chain stands for an unbounded queue, whose tail ends up exponential long before it is drained. */
  unbounded = false;
  /**
   * Where the states come in levels of `size`, are connected in that order, and never lead to a higher level. The top
   * level is then dropped once it holds no more than the weight `negligible`.
   */
  levels?: { size: number; negligible: number };
  readonly sources: number[] = [];
  readonly targets: number[] = [];
  readonly rates: number[] = [];

  constructor(states: number) {
    this.start = new Float64Array(states);
    this.exits = new Float64Array(states);
  }

  connect(source: number, target: number, rate: number): void {
    if (rate === 0 || source === target) return;
    this.sources.push(source);
    this.targets.push(target);
    this.rates.push(rate);
  }
}

type Steps = Record<'states' | 'transitions', number> &
  Record<'stays' | 'exits' | 'moves', Float64Array> &
  Record<'sources' | 'targets', Int32Array>;

/** Fills `next`, and returns the rate at which the chain is left. */
function stepOnce(
  now: Float64Array,
  next: Float64Array,
  { states, transitions, stays, exits, sources, targets, moves }: Steps,
): number {
  let leaving = 0;
  for (let i = 0; i < states; i++) {
    leaving += now[i] * exits[i];
    next[i] = now[i] * stays[i];
  }
  for (let n = 0; n < transitions; n++) next[targets[n]] += now[sources[n]] * moves[n];
  return leaving;
}

/** The total, after setting to 0 the numbers near underflow, which are slow to work with. */
function flushed(weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] < 1e-200 ? (weights[i] = 0) : weights[i];
  return sum;
}

/** The chain of steps, taken as far as it is needed. */
class Walk {
  /** The probabilities of still being in the chain, and of having left it, after 0, 1, … steps. */
  readonly remaining: number[];
  readonly ended: number[];
  readonly pace: number;
  /** The multiplications of one step. */
  cost: number;
  readonly horizon: number;
  /** Once known, the share of what remains that leaves in each further step. */
  decay?: number;
  readonly #step: () => [remaining: number, leaving: number];
  readonly #unbounded: boolean;
  #earlierDecay = NaN;

  constructor(chain: PhaseType) {
    const { exits, rates, atOnce, distant, start } = chain;
    const [sources, targets] = [Int32Array.from(chain.sources), Int32Array.from(chain.targets)];
    const outflow = exits.slice();
    rates.forEach((rate, n) => (outflow[sources[n]] += rate));
    const pace = SPARE_PACE * largest(outflow) || 1;
    const moves = Float64Array.from(rates, (rate) => rate / pace);
    const stays = outflow.map((rate) => 1 - rate / pace);
    const inside = total(start) + distant;
    const share = inside / (inside + atOnce);
    let [now, next] = [start.map((x) => x / inside), new Float64Array(start.length)];
    let [states, transitions] = [start.length, rates.length];
    const { size = 0, negligible = 0 } = chain.levels ?? {};
    this.#step = () => {
      while (size && states > size && total(now.subarray(states - size, states)) * inside <= negligible) states -= size;
      while (transitions && sources[transitions - 1] >= states) transitions--;
      this.cost = transitions + 3 * states + 30;
      const leaving = stepOnce(now, next, { states, transitions, stays, exits, sources, targets, moves });
      const remaining = distant / inside + flushed(next.subarray(0, states));
      [now, next] = [next, now];
      return [share * remaining, (share * leaving) / pace];
    };
    [this.remaining, this.ended] = [[share], [atOnce / (inside + atOnce)]];
    [this.pace, this.cost, this.horizon] = [pace, rates.length + 3 * start.length + 30, chain.horizon];
    this.#unbounded = chain.unbounded;
    if (!(share > 0)) this.decay = 1;
  }

  get steps(): number {
    return this.remaining.length - 1;
  }

  advance(): void {
    const { remaining, ended, steps } = this;
    const [left, leaving] = this.#step();
    remaining.push(left);
    ended.push(ended[steps] + leaving);
    if (left < 1e-6 * DRAINED * remaining[0]) this.decay = 1;
    else if (this.#unbounded && steps >= 64 && (steps & (steps - 1)) === 0) {
      const decay = leaving / remaining[steps];
      if (Math.abs(decay - this.#earlierDecay) < SETTLED * decay) this.decay = decay;
      this.#earlierDecay = decay;
    }
  }

  /** The probabilities of still being in the chain, and of having left it, after a Poisson number of steps. */
  after(mean: number): [tail: number, cdf: number] {
    const { remaining, ended, steps, decay = 1 } = this;
    const fall = Math.log1p(-decay);
    const first = Math.max(0, Math.floor(mean - reach(mean)));
    if (first > steps || mean === Infinity) {
      const tail = decay < 1 ? remaining[steps] * Math.exp(-decay * mean - steps * fall) : 0;
      return [tail, 1 - tail];
    }
    let [weight, weights, tail, cdf] = [1, 0, 0, 0];
    for (let n = first, last = lastTerm(mean); n <= last; n++) {
      const left = n <= steps ? remaining[n] : remaining[steps] * Math.exp((n - steps) * fall);
      weights += weight;
      tail += weight * left;
      cdf += weight * (n <= steps ? ended[n] : 1 - left);
      weight *= mean / (n + 1);
    }
    return [tail / weights, cdf / weights];
  }
}

/** Poisson weights further than this from their mean add up to less than 1e-37. */
const reach = (mean: number): number => 13 * Math.sqrt(mean) + 50;
const lastTerm = (mean: number): number => Math.ceil(mean + reach(mean));

export interface Effort {
  progress(done: number, total?: number): void;
  maxWork?: number;
}

/**
 * `build` gives a chain that holds for so many steps or more, or undefined if that is too large. `mean` is about the
 * mean of the times above 0, to foresee the work.
 */
export function phaseTypeTime(
  build: (steps: number) => PhaseType | undefined,
  mean: number,
  { progress, maxWork = MAX_WORK }: Effort,
): TimeDistribution {
  const first = build(FIRST_STEPS);
  let walk = first && new Walk(first);
  let [work, tooLarge] = [0, false];

  function after(time: number): [tail: number, cdf: number] | undefined {
    while (walk) {
      const { pace, steps, cost, horizon } = walk;
      const needed = time > 0 ? lastTerm(pace * time) : 0;
      if (steps >= needed || walk.decay !== undefined) {
        const [tail, cdf] = walk.after(pace * time);
        return tail < DRAINED * walk.remaining[0] ? [0, 1] : [Math.min(1, tail), tail < 0.5 ? 1 - tail : cdf];
      }
      const ahead = first?.unbounded ? 1 : Math.max(1, Math.min(needed, pace * mean) - steps);
      if (steps + ahead > MAX_STEPS || work + ahead * cost > maxWork) return undefined;
      if (steps < horizon) {
        if (steps % 64 === 0) progress(steps);
        walk.advance();
        work += cost;
        continue;
      }
      // Two steps more let a doubling end within the horizon.
      const longer = tooLarge ? undefined : build(2 * Math.max(steps, ahead) + 2);
      if (!longer) break;
      walk = new Walk(longer);
    }
    tooLarge = true;
    return undefined;
  }

  return { scale: mean, tail: (time) => after(time)?.[0] ?? null, cdf: (time) => after(time)?.[1] ?? null };
}
