/**
 * A finite buffer fed at a Markov-modulated rate and drained at a constant one (Anick, Mitra and Sondhi, "Stochastic
 * theory of a data-handling system with multiple sources"). The source must be reversible, as on-off sources are. The
 * chance that the backlog exceeds x, given the phase, is then the chance that the net input, started in that phase,
 * rises by x before it falls by the rest of the buffer. Such chances are found for a thin layer of the buffer, and for
 * thicker ones by doubling and adding layers. That takes no subtraction, so small losses keep their relative accuracy,
 * and the layers serve every size of buffer.
 */
import { sojournTimes } from './linear/gth.ts';
import { multiplyRegions, roomFor, workspace, type Region } from './linear/kernel.ts';
import { addInto, dot, rowSums, submatrix, timesVector, zeros, type Matrix } from './linear/matrix.ts';
import { multiply } from './linear/product.ts';

/** The thinnest layer is at most this share of the distance in which loss falls by e. */
const MAX_THIN_LAYER = { fine: 1 / 32, coarse: 1 / 8 };
/** A phase whose rate is the drain's falls at this share of it. */
const MIN_DRIFT = 1e-9;

export interface FluidSource {
  /** The rates of the changes of phase. The diagonal must be zero. */
  changes: Matrix;
  /** The rate of flow in each phase. */
  rates: Float64Array;
}

/** By the phases of entry and exit, the chances that the backlog crosses a layer, or leaves it where it entered. */
interface Layer {
  riseThrough: Matrix;
  riseBack: Matrix;
  fallThrough: Matrix;
  fallBack: Matrix;
}

interface Block extends Region {
  rows: number;
}

/** Rounding would otherwise double with each layer. */
function normalise(through: Matrix, back: Matrix): void {
  const [a, m, b, n] = [through.data, through.columns, back.data, back.columns];
  for (let i = 0; i < through.rows; i++) {
    let sum = 0;
    for (let k = i * m; k < (i + 1) * m; k++) sum += a[k];
    for (let k = i * n; k < (i + 1) * n; k++) sum += b[k];
    const factor = 1 / sum;
    for (let k = i * m; k < (i + 1) * m; k++) a[k] *= factor;
    for (let k = i * n; k < (i + 1) * n; k++) b[k] *= factor;
  }
}

/** The mean number of times that the backlog rises through the border of two layers, by first and present phase. */
function crossings(lower: Layer, upper: Layer): Matrix {
  const exits = rowSums(upper.riseThrough);
  addInto(exits, timesVector(upper.riseBack, rowSums(lower.fallThrough)));
  const counts = sojournTimes(multiply(upper.riseBack, lower.fallBack), exits);
  if (!counts) throw new Error('The backlog of a fluid queue never leaves a layer.');
  return counts;
}

/** Works in the kernel's memory throughout: copying and allocating would take longer than these small products. */
function stacked(lower: Layer, upper: Layer): Layer {
  const counts = crossings(lower, upper);
  const [up, down] = [counts.rows, lower.fallThrough.rows];
  const room = roomFor(Math.max(up, down), Math.max(up, down));
  const memory = workspace(17 * room);
  let end = 0;
  const put = (rows: number, stride: number, data?: Float64Array): Block => {
    const start = end;
    end += roomFor(rows, stride);
    if (data) memory.set(data, start);
    memory.fill(0, start + (data?.length ?? 0), end);
    return { start, rows, stride };
  };
  const load = ({ rows, columns, data }: Matrix): Block => put(rows, columns, data);
  const times = (a: Block, b: Block, c = put(a.rows, b.stride)): Block => {
    multiplyRegions(c, a, b, a.rows, b.stride, a.stride);
    return c;
  };
  const [visits, onward, downward, fromTop] = [counts, upper.riseThrough, lower.fallThrough, upper.fallThrough].map(
    load,
  );
  const fromBelow = times(load(lower.riseThrough), visits);
  const fromAbove = times(fromTop, times(load(lower.fallBack), visits));
  const toBottom = times(load(upper.riseBack), downward);
  const blocks = [
    times(fromBelow, onward),
    times(fromBelow, toBottom, load(lower.riseBack)),
    times(fromAbove, toBottom, times(fromTop, downward)),
    times(fromAbove, onward, load(upper.fallBack)),
  ];
  const all = new Float64Array((up + down) ** 2);
  let filled = 0;
  const [riseThrough, riseBack, fallThrough, fallBack] = blocks.map(({ start, rows, stride }): Matrix => {
    const data = all.subarray(filled, (filled += rows * stride));
    data.set(memory.subarray(start, start + data.length));
    return { rows, columns: stride, data };
  });
  normalise(riseThrough, riseBack);
  normalise(fallThrough, fallBack);
  return { riseThrough, riseBack, fallThrough, fallBack };
}

/** The value of the last of the first `digits` binary digits of x. */
const unitOf = (x: number, digits: number): number => 2 ** (Math.floor(Math.log2(x)) + 1 - digits);

/** The nearest size of that many binary digits. Few layers make it up. */
export function roundedSize(x: number, digits: number): number {
  const unit = unitOf(x, digits);
  return unit * Math.round(x / unit);
}

/** Entry by entry, the polynomial through the logarithms of `values`, which are given at `knots`. */
export function interpolateLogs(knots: number[], values: Float64Array[], x: number): Float64Array {
  const logs = new Float64Array(values[0].length);
  knots.forEach((knot, k) => {
    const weight = knots.reduce((all, other) => (other === knot ? all : (all * (x - other)) / (knot - other)), 1);
    for (let i = 0; i < logs.length; i++) logs[i] += weight * Math.log(values[k][i]);
  });
  // A value of 0 leaves nothing to interpolate.
  for (let i = 0; i < logs.length; i++) logs[i] = Number.isFinite(logs[i]) ? Math.exp(logs[i]) : 0;
  return logs;
}

export class FluidQueue {
  /** The phases in which the backlog rises, then the others. */
  readonly #order: number[];
  readonly #rising: number;
  /** The changes of phase for each unit that the backlog moves, in that order. */
  readonly #changes: Matrix;
  readonly #thin: number;
  readonly #layers = new Map<number, Layer>();
  readonly #full = new Map<number, Float64Array>();
  readonly #digits: number;

  /** Loss is solved at buffers of `digits` binary digits, and interpolated. With 1 that errs by a few per cent, with 3 by 0.1 %. */
  constructor({ changes, rates }: FluidSource, drain: number, digits = 3) {
    this.#digits = digits;
    const phases = [...rates.keys()];
    const rises = (phase: number): boolean => rates[phase] > drain * (1 + MIN_DRIFT);
    const order = (this.#order = [...phases.filter(rises), ...phases.filter((phase) => !rises(phase))]);
    this.#rising = phases.filter(rises).length;
    const size = order.length;
    this.#changes = zeros(size);
    order.forEach((from, i) => {
      const speed = Math.max(Math.abs(rates[from] - drain), MIN_DRIFT * drain);
      for (let k = 0; k < size; k++) this.#changes.data[i * size + k] = changes.data[from * size + order[k]] / speed;
    });
    const leaving = rowSums(this.#changes);
    // Loss falls no faster with the buffer than the chance of staying in any one rising phase does.
    const maxDecay = Math.min(...leaving.subarray(0, this.#rising));
    this.#thin = Math.min(
      2 / Math.max(...leaving),
      (digits > 1 ? MAX_THIN_LAYER.fine : MAX_THIN_LAYER.coarse) / maxDecay,
    );
  }

  /** Given each phase, the chance that the buffer is full. */
  fullAt(buffer: number): Float64Array {
    if (!(buffer > 0) || !this.#rising || this.#rising === this.#order.length)
      return this.#byPhase(new Float64Array(this.#rising).fill(1));
    const unit = unitOf(buffer, this.#digits);
    const sizes = [unit * Math.floor(buffer / unit) + unit];
    while (sizes.length < 4) sizes.unshift(sizes[0] - unitOf(0.99 * sizes[0], this.#digits));
    const solved = sizes.map((size) => this.#full.get(size) ?? this.#noted(size, this.#layer(size)));
    // The logarithm goes with the root of a small buffer, and with the size of a large one.
    const full = interpolateLogs(sizes.map(Math.sqrt), solved, Math.sqrt(buffer));
    for (let i = 0; i < full.length; i++) full[i] = Math.min(solved[2][i], Math.max(solved[3][i], full[i]));
    return full;
  }

  /** Given each phase, the chance that the backlog exceeds `backlog`, where the buffer has `room` more. Both are positive. */
  tailAt(backlog: number, room: number): Float64Array {
    if (!this.#rising || this.#rising === this.#order.length) return this.fullAt(0);
    const [lower, upper] = [this.#layer(room), this.#layer(backlog)];
    const rising = timesVector(crossings(lower, upper), rowSums(upper.riseThrough));
    return this.#byPhase(rising, timesVector(lower.fallBack, rising));
  }

  /**
   * What an empty buffer leaves of the drain, less what a full one loses, must be the drain less the mean flow. This is
   * the error in that, for the mean `drifts` that each phase contributes.
   */
  imbalanceAt(buffer: number, drifts: Float64Array): number {
    if (!this.#rising || this.#rising === this.#order.length) return 0;
    const { riseBack, fallBack } = this.#layer(roundedSize(buffer, 1));
    return Math.abs(dot(this.#byPhase(rowSums(riseBack), rowSums(fallBack)), drifts));
  }

  /** Frees the layers, which are large. They are found again if they are needed. */
  release(): void {
    for (const [size, layer] of this.#layers) if (!this.#full.has(size)) this.#noted(size, layer);
    this.#layers.clear();
  }

  #noted(size: number, layer: Layer): Float64Array {
    const full = this.#byPhase(rowSums(layer.riseThrough));
    this.#full.set(size, full);
    return full;
  }

  #byPhase(rising: Float64Array, falling?: Float64Array): Float64Array {
    const values = new Float64Array(this.#order.length);
    rising.forEach((value, i) => (values[this.#order[i]] = value));
    falling?.forEach((value, i) => (values[this.#order[this.#rising + i]] = value));
    return values;
  }

  #layer(size: number): Layer {
    let layer = this.#layers.get(size);
    if (layer) return layer;
    if (size <= this.#thin) layer = this.#thinLayer(size);
    else {
      let lastDigit = 2 * unitOf(size, 1);
      while (size % lastDigit) lastDigit /= 2;
      const part = lastDigit === size ? size / 2 : lastDigit;
      layer = stacked(this.#layer(size - part), this.#layer(part));
    }
    this.#layers.set(size, layer);
    return layer;
  }

  /** By the trapezoidal rule: 2 (I − size · changes / 2)⁻¹ − I, which has no negative entry in a layer this thin. */
  #thinLayer(size: number): Layer {
    const [all, up] = [this.#order.length, this.#rising];
    const halved = { ...this.#changes, data: this.#changes.data.map((rate) => (rate * size) / 4) };
    const exit = sojournTimes(halved, new Float64Array(all).fill(0.5)) as Matrix;
    for (let i = 0; i < all; i++) exit.data[i * all + i] -= 1;
    return {
      riseThrough: submatrix(exit, 0, 0, up, up),
      riseBack: submatrix(exit, 0, up, up, all - up),
      fallThrough: submatrix(exit, up, up, all - up, all - up),
      fallBack: submatrix(exit, up, 0, all - up, up),
    };
  }
}
