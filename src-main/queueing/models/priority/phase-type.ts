/**
 * The distribution of the time until a sparse Markov chain is left, by uniformisation: Jensen, "Markoff chains as an
 * aid in the study of Markoff processes". Exact but for the far tails of the Poisson weights, and free of cancellation.
 */
import { largest, total } from '../../linear/matrix.ts';

/** Multiplications that one distribution may take: under a minute. */
const MOST_WORK = 1e10;
const MOST_STEPS = 2e7;
/** A chain counts as left once this little remains in it. */
const DRAINED = 1e-14;
/** An exponential time is drained after this many means. */
const MEANS_TO_DRAIN = -Math.log(DRAINED);

export class PhaseType {
  /** The weights of the starting states, in any scale. */
  readonly start: Float64Array;
  /** The rate at which each state ends the time. */
  readonly exits: Float64Array;
  private readonly sources: number[] = [];
  private readonly targets: number[] = [];
  private readonly rates: number[] = [];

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

  /** P(time ≤ t) for each t, or null where that takes too long. `mean` is the mean time, to foresee the work. */
  cdf(times: number[], mean: number, progress: (done: number, total: number) => void): (number | null)[] {
    const outflow = this.exits.slice();
    this.rates.forEach((rate, n) => (outflow[this.sources[n]] += rate));
    const pace = largest(outflow);
    if (pace === 0) return times.map(() => 0);
    const affordable = Math.min(MOST_STEPS, Math.floor(MOST_WORK / (this.rates.length + 2 * outflow.length)));
    const wanted = times.filter((t) => lastTerm(pace * Math.min(t, MEANS_TO_DRAIN * mean)) <= affordable);
    const steps = Math.min(affordable, lastTerm(pace * Math.max(0, ...wanted)));
    const { ended, drained } = this.walk(outflow, pace, steps, progress);
    return times.map((t) => (drained || lastTerm(pace * t) < ended.length ? poissonMean(ended, pace * t) : null));
  }

  /** The probability of having left after 0, 1, … steps of the uniformised chain. */
  private walk(
    outflow: Float64Array,
    pace: number,
    steps: number,
    progress: (done: number, total: number) => void,
  ): { ended: number[]; drained: boolean } {
    const [sources, targets] = [Int32Array.from(this.sources), Int32Array.from(this.targets)];
    const moves = Float64Array.from(this.rates, (rate) => rate / pace);
    const stays = outflow.map((rate) => 1 - rate / pace);
    const { exits } = this;
    const weight = total(this.start);
    let now = this.start.map((x) => x / weight);
    let next = new Float64Array(now.length);
    const ended = [0];
    for (let step = 0; step < steps; step++) {
      if (step % 64 === 0) progress(step, steps);
      let [remaining, leaving] = [0, 0];
      for (let i = 0; i < now.length; i++) {
        remaining += now[i];
        leaving += now[i] * exits[i];
        next[i] = now[i] * stays[i];
      }
      if (remaining < DRAINED) return { ended, drained: true };
      for (let n = 0; n < moves.length; n++) next[targets[n]] += now[sources[n]] * moves[n];
      ended.push(ended[step] + leaving / pace);
      [now, next] = [next, now];
    }
    return { ended, drained: false };
  }
}

/** Poisson weights further than this from their mean add up to less than 1e-17. */
const reach = (mean: number): number => 9 * Math.sqrt(mean) + 30;
const lastTerm = (mean: number): number => Math.ceil(mean + reach(mean));

/** The mean of `values[n]` for a Poisson n. Beyond the list, the values are 1. */
function poissonMean(values: number[], mean: number): number {
  if (mean === Infinity || mean - reach(mean) >= values.length) return 1;
  const first = Math.max(0, Math.floor(mean - reach(mean)));
  let [weight, weights, weighted] = [1, 0, 0];
  for (let n = first, last = lastTerm(mean); n <= last; n++) {
    weights += weight;
    weighted += weight * (values[n] ?? 1);
    weight *= mean / (n + 1);
  }
  return Math.min(1, weighted / weights);
}
