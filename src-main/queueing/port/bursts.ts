/**
 * What bursts do to each kind of traffic at a port. Figures come as a list: one for each on-off class, then one for
 * constant-rate traffic, then the whole port's. A phase's overflow falls on the kinds in proportion to their rates.
 */
import { sum } from '../../support/numbers.ts';
import { FluidQueue, roundedSize } from '../fluid.ts';
import { addInto, dot, total } from '../linear/matrix.ts';
import { classMean, type Mix } from './mix.ts';
import type { Match, ModulatedSource } from './source.ts';

/** The backlog that admitted cells find, in cells. */
export interface Backlog {
  mean: number;
  /** Only `LATE_SHARE` of the cells find more. */
  late: number;
}

export const LATE_SHARE = 0.001;
/** A backlog that fewer cells find adds nothing to any delay. */
const MIN_TAIL = 1e-5;
/** The tail is solved from the smaller of these on. */
const FIRST_POINT = { share: 1 / 16, cells: 8 };

/** The mean and the percentile of a tail that is exponential between the given points. */
function backlogOf(cells: number[], tail: number[]): Backlog {
  let [mean, late] = [0, 0];
  for (let i = 1; i < cells.length; i++) {
    const [width, from, to] = [cells[i] - cells[i - 1], tail[i - 1], Math.max(1e-300, Math.min(tail[i - 1], tail[i]))];
    const fall = Math.log(from / to);
    mean += width * (fall > 1e-6 ? (from - to) / fall : from);
    if (from > LATE_SHARE)
      late = to > LATE_SHARE ? cells[i] : cells[i - 1] + (width * Math.log(from / LATE_SHARE)) / fall;
  }
  return { mean, late };
}

export class Bursts {
  readonly source: ModulatedSource;
  /** By phase, constant-rate traffic included. */
  readonly rates: Float64Array;
  readonly #mix: Mix;
  readonly #fluid: FluidQueue;
  /** By phase, the share of the arriving cells that a full buffer turns away. */
  readonly #excess: Float64Array;
  /** The shares of cells that arrive in each phase: for each group of classes, constant-rate traffic and the port. */
  readonly #arrivals: Float64Array[];
  readonly #members: number[][];

  constructor(mix: Mix, line: number, source: ModulatedSource) {
    [this.#mix, this.source] = [mix, source];
    const { levels, changes, groups, parts } = source;
    const rates = (this.rates = Float64Array.from(levels, ({ rate }) => rate + mix.steady));
    this.#fluid = new FluidQueue({ changes, rates }, line, source.exact ? 3 : 1);
    this.#excess = rates.map((rate) => (rate > line ? (rate - line) / rate : 0));
    this.#arrivals = [...parts, rates.map(() => 1), rates].map((own) => {
      const flows = own.map((rate, phase) => rate * levels[phase].probability);
      const all = total(flows);
      return flows.map((flow) => flow / all);
    });
    this.#members = groups.map((classes) => classes.map((item) => mix.classes.indexOf(item)));
  }

  /** `besides` is the share of cells lost in each phase for other causes. */
  lossesAt(cells: number, besides?: Float64Array): Float64Array {
    const { scale, correction, weights } = this.source.forLoss(cells);
    const lost = this.#fluid.fullAt(cells / scale).map((full, phase) => correction * full * this.#excess[phase]);
    if (besides) addInto(lost, besides);
    return this.#byKind(lost, weights);
  }

  /** Without a buffer, as far as the chain tells. */
  unbufferedLoss(): number {
    return Math.max(...this.#arrivals.map((arrivals) => dot(arrivals, this.#excess)));
  }

  backlogsAt(buffer: number): Backlog[] {
    const { scale, weights } = this.source.forDelay(buffer);
    const losses = this.#byKind(
      this.#fluid.fullAt(buffer / scale).map((full, phase) => full * this.#excess[phase]),
      weights,
    );
    const { points, tails } = this.#tails(buffer, MIN_TAIL, this.source.forDelay);
    return Array.from(losses, (loss, kind) =>
      backlogOf(
        points,
        tails.map((shares) => Math.max(0, shares[kind] - loss) / (1 - loss) || 0),
      ),
    );
  }

  /** The share of the time that the backlog exceeds so many cells. It is what constant-rate traffic finds. */
  tailOf(buffer: number): (cells: number) => number {
    const { points, tails } = this.#tails(buffer, 0, this.source.forLoss);
    let min = 1;
    const shares = tails.map((byKind) => (min = Math.min(min, byKind[this.#mix.classes.length])));
    return (cells) => {
      const next = points.findIndex((point) => point > cells);
      if (next < 0 || !shares[next]) return cells > buffer || next > 0 ? 0 : shares[shares.length - 1];
      const part = (cells - points[next - 1]) / (points[next] - points[next - 1]);
      return shares[next - 1] * (shares[next] / shares[next - 1]) ** part;
    };
  }

  /** The error in the fluid's balance, as a share of the line. */
  residualAt(buffer: number, line: number): number {
    const drifts = this.rates.map((rate, phase) => this.source.levels[phase].probability * (rate / line - 1));
    return this.#fluid.imbalanceAt(buffer / this.source.forLoss(buffer).scale, drifts);
  }

  /** At some backlogs, the share of each kind's cells that finds more. They end where all shares are under `minTail`. */
  #tails(
    buffer: number,
    minTail: number,
    matchAt: (cells: number) => Match,
  ): { points: number[]; tails: Float64Array[] } {
    const whole = matchAt(buffer);
    const size = buffer / whole.scale;
    const [points, tails]: [number[], Float64Array[]] = [[], []];
    const note = (cells: number, tail: Float64Array, { correction, weights }: Match): number => {
      const found = this.#byKind(
        tail.map((chance) => chance * correction),
        weights,
      );
      points.push(cells);
      tails.push(found);
      return Math.max(...found);
    };
    const solve = (backlog: number): Float64Array => {
      const digits = this.source.exact || 4 * backlog > size ? 3 : 1;
      return this.#fluid.tailAt(backlog, roundedSize(Math.max(size - backlog, size / 100), digits));
    };

    // The points double up to the middle of the buffer, and from there halve what is left of it.
    const first = Math.min(FIRST_POINT.cells, FIRST_POINT.share * buffer);
    const start = matchAt(first);
    let tail = note(0, solve(roundedSize(first / start.scale / 16, 1)), start);
    for (let [backlog, match] = [roundedSize(first / start.scale, 1), start]; tail > minTail; backlog *= 2) {
      match = matchAt(backlog * matchAt(backlog * match.scale).scale);
      const cells = backlog * match.scale;
      if (cells > 0.7 * buffer || backlog > 0.7 * size) break;
      if (cells > points[points.length - 1]) tail = note(cells, solve(backlog), match);
    }
    for (let room = size / 4; room > size / 100 && tail > 10 * minTail; room /= 2) {
      const backlog = roundedSize(size - room, 5);
      if (backlog < size && backlog * whole.scale > points[points.length - 1])
        tail = note(backlog * whole.scale, solve(backlog), whole);
    }
    if (tail > minTail) note(buffer, this.#fluid.fullAt(size), whole);
    return { points, tails };
  }

  release(): void {
    this.#fluid.release();
  }

  /** The mean of a share that depends on the phase, over the cells of each kind. */
  #byKind(byPhase: Float64Array, weights: Float64Array): Float64Array {
    const { classes } = this.#mix;
    const means = this.#arrivals.map((arrivals) => Math.min(1, dot(arrivals, byPhase)));
    const figures = new Float64Array(classes.length + 2);
    figures.set(means.slice(-2), classes.length);
    this.#members.forEach((members, g) => {
      if (members.length === 1 || !means[g]) return members.forEach((k) => (figures[k] = means[g]));
      const meanOf = (k: number): number => classMean(classes[k]);
      const usual = sum(members, (k) => meanOf(k) * weights[k]) / sum(members, meanOf);
      // No source does better than constant-rate traffic, which adds nothing to the backlog that it finds.
      for (const k of members)
        figures[k] = Math.min(1, Math.max(figures[classes.length], (means[g] * weights[k]) / usual));
    });
    return figures;
  }
}
