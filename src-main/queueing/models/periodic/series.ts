/**
 * The forward equations by uniformisation: p(t) = Σ Poisson(k; Λt) · x(k), for a Λ above every rate out of a state. With
 * constant rates, x(k + 1) = x(k) + x(k) · G / Λ. A wave is a polynomial within a step, and its term in t^m acts on
 * x(k − m) with the factor k! / (k − m)! / Λ^m, which keeps the series exact. Only the states that hold some
 * probability are followed.
 */
import {
  MAX_TERMS,
  ROW_TILE,
  sumMultiples,
  sumProducts,
  termsFor,
  workspace,
  type Terms,
} from '../../linear/kernel.ts';
import { addInto, largest, total } from '../../linear/matrix.ts';
import { waveAt, type Day, type Piece, type Wave } from './day.ts';
import type { Moves, Passage, Process } from './process.ts';

/** Probabilities below this share of the floor are dropped, from the ends of the states and of the series. */
export const DROPPED = 1e-12;
/** The most that a wave may turn in a step. */
export const MAX_ANGLE = 0.1;
/**
 * Term k feels a wave at the time k / Λ, which for few events lies far past the step. So Λ is raised to `min` events
 * in the longest step, and further until it has `safe` events there or is `margin` times any rate of the piece.
 */
const WAVE_EVENTS = { min: 2, safe: 30, margin: 8 };
/** The error of a wave's polynomial, relative to the wave's lowest value. */
const WAVE_TOLERANCE = 1e-11;
const MAX_DEGREE = 12;
/** The terms that are found between two looks at the range of states. */
const BATCH = 8;
/** A move that is followed singly costs about as much as this many entries of a diagonal. */
export const MOVE_COST = 8;

/** A generator by diagonals: for each offset, the rate into each state from the state that far below it. */
type Diagonals = Map<number, Float64Array>;

const knownDiagonals = new WeakMap<Moves, Diagonals | undefined>();

/** Undefined where the moves are scattered over too many diagonals, as those of a zone are. */
export function diagonalsOf(moves: Moves): Diagonals | undefined {
  if (knownDiagonals.has(moves)) return knownDiagonals.get(moves);
  const { from, to, rate, outflow } = moves;
  const offsets = new Set(to.map((target, at) => target - from[at]));
  let diagonals: Diagonals | undefined;
  if (offsets.size < Math.min(MAX_TERMS / 2, (MOVE_COST * rate.length) / outflow.length + 2)) {
    diagonals = new Map([...offsets].map((offset) => [offset, new Float64Array(outflow.length)]));
    for (let at = 0; at < rate.length; at++) (diagonals.get(to[at] - from[at]) as Float64Array)[to[at]] += rate[at];
    diagonals.set(
      0,
      outflow.map((leaving) => -leaving),
    );
  }
  knownDiagonals.set(moves, diagonals);
  return diagonals;
}

/** The Taylor coefficients of a wave at `time`, in powers of the time over `step`. */
function polynomialOf(wave: Wave, period: number, time: number, step: number, rate: number): number[] {
  const angle = (2 * Math.PI * step) / period;
  // Where the wave touches 0, a queue feels its values within about one event of that time.
  const lowest = 1 - wave.amplitude + ((2 * Math.PI) / period / rate) ** 2;
  const coefficients = [waveAt(wave, period, time)];
  for (let m = 1, size = wave.amplitude * angle; size > WAVE_TOLERANCE * lowest && m <= MAX_DEGREE; size *= angle / ++m)
    coefficients.push(size * Math.sin(2 * Math.PI * (time / period - wave.turn + m / 4)));
  return coefficients;
}

/** The probabilities of 0, 1, … events until they are negligible, and those of more than 0, 1, … events. */
function poissonWeights(mean: number, negligible: number): { exactly: Float64Array; beyond: Float64Array } {
  const mode = Math.floor(mean);
  const weights = Array<number>(mode + 1).fill(0, 0, mode);
  weights[mode] = 1;
  for (let k = mode; k > 0 && weights[k] > negligible; k--) weights[k - 1] = (weights[k] * k) / mean;
  for (let k = mode; k < 1 || weights[k] > negligible; k++) weights.push((weights[k] * mean) / (k + 1));
  const [exactly, beyond] = [0, 1].map(() => new Float64Array(weights.length + BATCH - (weights.length % BATCH)));
  const whole = total(weights);
  for (let k = weights.length - 1; k >= 0; k--) {
    exactly[k] = weights[k] / whole;
    if (k > 0) beyond[k - 1] = beyond[k] + exactly[k];
  }
  return { exactly, beyond };
}

/** Arrivals or service. `source` is the row that its moves act on, and `integral` that of p times its wave. */
interface Part {
  moves: Moves;
  factor: number;
  wave: Wave;
  fastest: number;
  source: number;
  integral: number;
}

/** The rows of the series in the kernel's workspace, which nothing else may use until `finish`. */
export class Series {
  readonly #process: Process;
  readonly #period: number;
  readonly #negligible: number;
  readonly #memory: Float64Array;
  /** The latest x(k), each at k modulo their number. */
  readonly #ring: number[];
  readonly #rows: { zero: number; end: number; time: number };
  readonly #parts: Part[];
  readonly #scattered: Part[];
  readonly #stencil: Terms;
  readonly #terms = termsFor(MAX_DEGREE + 1);
  /** The states being followed. The ring and the sources are zero outside them. */
  #from = 0;
  #to = 0;

  constructor(process: Process, day: Day, piece: Piece, floor: number, start: Float64Array) {
    [this.#process, this.#period, this.#negligible] = [process, day.period, floor * DROPPED];
    const tiles = (entries: number): number => ROW_TILE * Math.ceil(entries / ROW_TILE);
    const margin = tiles(Math.max(process.below, process.above));
    let used = margin;
    const row = (): number => (used += tiles(process.size) + margin) - tiles(process.size) - margin;
    this.#ring = Array.from({ length: MAX_DEGREE + 1 }, row);
    this.#rows = { zero: row(), end: row(), time: row() };
    this.#parts = [
      { moves: process.arrivals[piece.traffic], factor: piece.arrival, wave: day.arrivalWave },
      { moves: process.service, factor: piece.service, wave: day.serviceWave },
    ].map((part) => ({ ...part, fastest: part.factor * largest(part.moves.outflow), source: row(), integral: row() }));
    this.#scattered = this.#parts.filter(({ moves }) => !diagonalsOf(moves));
    const diagonals = this.#parts.flatMap(({ moves, source }) =>
      [...(diagonalsOf(moves) ?? [])].map(([offset, rates]) => ({ from: source - offset, rates, row: row() })),
    );
    this.#memory = workspace(used).fill(0, 0, used);
    this.#memory.set(start, this.#rows.end);
    this.#stencil = termsFor(diagonals.length);
    diagonals.forEach((diagonal, n) => {
      this.#memory.set(diagonal.rates, diagonal.row);
      [this.#stencil.rows[n], this.#stencil.factors[n]] = [diagonal.from, diagonal.row];
    });
  }

  get end(): Float64Array {
    return this.#view(this.#rows.end);
  }

  /** Moves `end` on, and returns the number of terms and the sum of the states followed in each. */
  step(time: number, length: number): [terms: number, states: number] {
    const [memory, ring, rows, parts] = [this.#memory, this.#ring, this.#rows, this.#parts];
    const waving = parts.some(({ wave }) => wave.amplitude);
    const peak = total(parts.map((part) => part.fastest * (1 + part.wave.amplitude)));
    const perStep = (2 * Math.PI) / MAX_ANGLE / this.#period;
    const minRate = waving
      ? Math.max(WAVE_EVENTS.min * perStep, Math.min(WAVE_EVENTS.safe * perStep, WAVE_EVENTS.margin * peak))
      : 1 / this.#period;
    const fastest = Math.max(minRate, peak);
    const polynomials = parts.map(({ wave }) => polynomialOf(wave, this.#period, time, length, fastest));
    // Reaching back m terms multiplies a coefficient by up to 2m + 1 in the condition for the recursion to be stable.
    const bounds = polynomials.map((each) => total(each.map((value, m) => (2 * m + 1) * Math.abs(value) * 1.4 ** m)));
    const rate = Math.max(minRate, 1.02 * total(parts.map((part, n) => part.fastest * bounds[n])));
    const events = rate * length;
    const { exactly, beyond } = poissonWeights(events, this.#negligible);
    const ofTime = beyond.map((chance) => chance / rate);
    const ofWaves = polynomials.map((each) => (each.length > 1 ? waveWeights(each, events, ofTime) : ofTime));

    this.#follow(0, 0);
    memory.copyWithin(ring[0], rows.end, rows.end + this.#process.size);
    this.end.fill(0);
    [this.#from, this.#to] = [0, ROW_TILE * Math.ceil(this.#process.size / ROW_TILE)];
    let states = 0;
    for (let first = 0; first < exactly.length; first += BATCH) {
      this.#followFrom(ring[first % ring.length]);
      states += BATCH * (this.#to - this.#from);
      for (let k = first; k < first + BATCH; k++) {
        for (let n = 0; n < parts.length; n++) this.#weigh(parts[n], polynomials[n], k, events, rate);
        this.#move(ring[k % ring.length], ring[(k + 1) % ring.length]);
      }
      if (exactly[first] + exactly[first + BATCH - 1] > 0) this.#gather(rows.end, exactly, first);
      this.#gather(rows.time, ofTime, first);
      for (let n = 0; n < parts.length; n++)
        if (parts[n].wave.amplitude) this.#gather(parts[n].integral, ofWaves[n], first);
    }
    return [exactly.length, states];
  }

  finish(passage: Passage, traffic: number): void {
    const time = this.#view(this.#rows.time);
    passage.end.set(this.end);
    addInto(passage.time, time);
    [passage.arrivals[traffic], passage.service].forEach((sum, n) => {
      const { wave, integral, factor } = this.#parts[n];
      addInto(sum, wave.amplitude ? this.#view(integral) : time, factor);
    });
  }

  #view(row: number): Float64Array {
    return this.#memory.subarray(row, row + this.#process.size);
  }

  /** Follows the states that a batch of terms can reach from those that count in `row`. */
  #followFrom(row: number): void {
    const { size, below, above } = this.#process;
    let [low, high] = [this.#from, this.#to];
    while (low < high - 1 && Math.abs(this.#memory[row + low]) < this.#negligible) low++;
    while (high > low + 1 && Math.abs(this.#memory[row + high - 1]) < this.#negligible) high--;
    this.#follow(
      ROW_TILE * Math.floor(Math.max(0, low - BATCH * below) / ROW_TILE),
      ROW_TILE * Math.ceil(Math.min(size, high + BATCH * above) / ROW_TILE),
    );
  }

  #follow(from: number, to: number): void {
    if (from > this.#from || to < this.#to)
      for (const row of [...this.#ring, ...this.#parts.map(({ source }) => source)])
        this.#memory.fill(0, row + this.#from, row + from).fill(0, row + Math.max(to, this.#from), row + this.#to);
    [this.#from, this.#to] = [from, to];
  }

  /** The part's source becomes term k of its factor times p, over Λ. */
  #weigh({ source, factor }: Part, polynomial: number[], k: number, events: number, rate: number): void {
    const terms = this.#terms;
    terms.count = Math.min(polynomial.length, k + 1);
    for (let m = 0, scale = factor / rate; m < terms.count; scale *= (k - m++) / events) {
      terms.rows[m] = this.#ring[(k - m) % this.#ring.length];
      terms.factors[m] = polynomial[m] * scale;
    }
    sumMultiples(source, this.#rows.zero, terms, this.#from, this.#to);
  }

  #move(present: number, next: number): void {
    const [memory, low, high] = [this.#memory, this.#from, Math.min(this.#to, this.#process.size)];
    if (this.#stencil.count) sumProducts(next, present, this.#stencil, low, this.#to);
    else memory.copyWithin(next + low, present + low, present + high);
    for (const { moves, source } of this.#scattered) {
      const { from, to, rate, outflow } = moves;
      for (let i = low; i < high; i++) memory[next + i] -= outflow[i] * memory[source + i];
      for (let at = 0; at < rate.length; at++)
        if (to[at] >= low && to[at] < high) memory[next + to[at]] += rate[at] * memory[source + from[at]];
    }
  }

  /** Adds a batch of terms to a sum. */
  #gather(sum: number, weights: Float64Array, first: number): void {
    const terms = this.#terms;
    terms.count = BATCH;
    for (let n = 0; n < BATCH; n++) {
      terms.rows[n] = this.#ring[(first + n) % this.#ring.length];
      terms.factors[n] = weights[first + n];
    }
    sumMultiples(sum, sum, terms, this.#from, this.#to);
  }
}

/** The weight of each x(k) in the integral of a wave times p, from those in the integral of p. */
function waveWeights(polynomial: number[], events: number, ofTime: Float64Array): Float64Array {
  return ofTime.map((_, k) => {
    let weight = 0;
    for (let m = 0, scale = 1; m < polynomial.length && k + m < ofTime.length; scale *= (k + ++m) / events)
      weight += polynomial[m] * scale * ofTime[k + m];
    return weight;
  });
}
