/**
 * Kolmogorov's forward equations over one period, by Euler steps extrapolated to order 8 (the harmonic sequence with
 * Aitken and Neville's scheme). Approximate, with control of the error: each step keeps the estimated error of every
 * probability, and of its integral, below a share of that probability itself. A piece of the day takes implicit steps
 * where it is stiff, so the work hardly grows with the rates.
 */
import { formatNumber } from '../../../model/numbers.ts';
import { Setback } from '../../errors.ts';
import { addInto, largest, total } from '../../linear/matrix.ts';
import { waveAt, type Day, type Piece } from './day.ts';
import { refuseLargeStore, type Effort } from './effort.ts';
import { explicitEuler, explicitWork, implicitEuler, implicitWork, type EulerStep } from './euler.ts';
import { normalised, type Process } from './process.ts';

/** The relative error allowed in a step. */
export const STEP_TOLERANCE = 1e-9;
const HIGHEST_ORDER = 8;
const EULER_STEPS = (HIGHEST_ORDER * (HIGHEST_ORDER + 1)) / 2;
/** The steps that accuracy usually asks for in a period and after a jump, to weigh explicit against implicit ones. */
const USUAL_STEPS = { period: 150, jump: 15 };
/** Explicit Euler steps for each event of the fastest state. */
const EXPLICIT_PER_EVENT = 8;
/** A step that needed a low order is followed by a bolder one, unless one of this many last steps failed. */
const CAUTIOUS_STEPS = 12;

/** What one run through the day finds. */
export interface Passage {
  end: Float64Array;
  /** The distribution at each time asked for. */
  stops: Float64Array[];
  /** By state, the integrals of its probability: as it is, times each traffic's factor, and times the service rate. */
  time: Float64Array;
  arrivals: Float64Array[];
  service: Float64Array;
  /** The highest probability of the top quarter of the levels. */
  edge: number;
}

interface Stepping {
  piece: Piece;
  implicit: boolean;
  longest: number;
  /** Of one Euler step. */
  work: number;
  usualWork: number;
}

export function edgeOf({ starts }: Process, p: Float64Array): number {
  return total(p.subarray(starts[Math.floor(0.75 * (starts.length - 1))]));
}

function steppingOf(process: Process, { period, arrivalWave, serviceWave }: Day, piece: Piece): Stepping {
  const arrivals = process.arrivals[piece.traffic];
  const fastest =
    piece.arrival * (1 + arrivalWave.amplitude) * largest(arrivals.outflow) +
    piece.service * (1 + serviceWave.amplitude) * largest(process.service.outflow);
  const duration = piece.end - piece.start;
  const usual = EULER_STEPS * (USUAL_STEPS.jump + (USUAL_STEPS.period * duration) / period);
  const [explicit, implicit] = [explicitWork(process, arrivals), implicitWork(process, arrivals)];
  const explicitSteps = EXPLICIT_PER_EVENT * fastest * duration;
  const longest = arrivalWave.amplitude || serviceWave.amplitude ? period / 8 : period;
  const least = EULER_STEPS * (1 + (USUAL_STEPS.period * duration) / period);
  return Math.max(explicitSteps, usual) * explicit < usual * implicit
    ? {
        piece,
        implicit: false,
        longest: Math.min(longest, 1 / fastest),
        work: explicit,
        usualWork: explicitSteps * explicit,
      }
    : { piece, implicit: true, longest, work: implicit, usualWork: least * implicit };
}

export class Integrator {
  readonly process: Process;
  readonly day: Day;
  /** Probabilities below this are held to the error allowed in one of this size. */
  readonly floor: number;
  readonly effort: Effort;
  readonly #steppings: Stepping[];
  readonly #explicit: EulerStep;
  #implicit?: EulerStep;
  /** The last row of the scheme, highest order last, and a spare. An entry is the distribution and three integrals. */
  readonly #table: Float64Array[];

  constructor(process: Process, day: Day, floor: number, effort: Effort) {
    this.process = process;
    this.day = day;
    this.floor = floor;
    this.effort = effort;
    this.#steppings = day.pieces.map((piece) => steppingOf(process, day, piece));
    const usualWork = total(this.#steppings.map((stepping) => stepping.usualWork));
    effort.expect(2 * usualWork, `integrating its ${formatNumber(process.size)} states`);
    this.#explicit = explicitEuler(process);
    this.#table = Array.from({ length: HIGHEST_ORDER }, () => new Float64Array(4 * process.size));
  }

  /** Follows a distribution from time 0 to `until`. `times` may be in any order, and none is later than that. */
  pass(start: Float64Array, times: number[] = [], until = this.day.period): Passage {
    const { process } = this;
    refuseLargeStore(times.length * process.size, `${times.length} distributions`, 'Ask for fewer times.');
    const blank = (): Float64Array => new Float64Array(process.size);
    const passage: Passage = {
      ...{ end: start.slice(), stops: [], edge: edgeOf(process, start) },
      ...{ time: blank(), arrivals: process.arrivals.map(blank), service: blank() },
    };
    const waiting = [...times.keys()].sort((a, b) => times[b] - times[a]);
    let step = until / USUAL_STEPS.period;
    for (const stepping of this.#steppings) {
      const { start: opening, end } = stepping.piece;
      if (opening > until) break;
      // Counted from the piece's start, the short steps after a jump are not lost in rounding.
      let elapsed = 0;
      const reach = (time: number): void => {
        step = this.#advance(passage, stepping, elapsed, time - opening, step);
        elapsed = time - opening;
      };
      while (times[waiting[waiting.length - 1]] <= end) {
        const stop = waiting.pop() as number;
        reach(times[stop]);
        passage.stops[stop] = normalised(passage.end);
      }
      reach(Math.min(end, until));
    }
    this.effort.periods++;
    return { ...passage, end: normalised(passage.end) };
  }

  /** Moves on within a piece, and returns the length to try next. */
  #advance(passage: Passage, stepping: Stepping, from: number, to: number, proposed: number): number {
    const { size } = this.process;
    let cautious = 0;
    for (let now = from; now < to;) {
      const step = Math.min(proposed, stepping.longest, to - now);
      if (!(now + step > now)) throw new Setback('accuracy-lost', 'the rates are too far apart for any step in time');
      const { order, error } = this.#extrapolate(passage.end, stepping, now, step);
      const growth = 0.85 * error ** (-1 / order) * (cautious-- > 0 ? 1 : 1.4 ** (HIGHEST_ORDER - order));
      const next = step * (growth > 0.1 ? Math.min(growth, 4) : 0.1);
      if (!(error <= 1)) {
        [proposed, cautious] = [next, CAUTIOUS_STEPS];
        continue;
      }
      proposed = step < proposed ? Math.max(proposed, next) : next;
      now = step === to - now ? to : now + step;
      const part = (n: number): Float64Array => this.#table[order - 1].subarray(n * size, (n + 1) * size);
      passage.end.set(part(0));
      addInto(passage.time, part(1));
      addInto(passage.arrivals[stepping.piece.traffic], part(2), stepping.piece.arrival);
      addInto(passage.service, part(3), stepping.piece.service);
      passage.edge = Math.max(passage.edge, edgeOf(this.process, passage.end));
    }
    return proposed;
  }

  /** Raises the order until the error, as a share of what is allowed, is 1 at most. `#table[order − 1]` is the result. */
  #extrapolate(p: Float64Array, stepping: Stepping, now: number, step: number): { order: number; error: number } {
    const table = this.#table;
    for (let order = 1; ; order++) {
      const best = table[order - 1];
      this.effort.spend(order * stepping.work);
      this.#euler(best, p, stepping, now, step, order);
      for (let column = 1; column < order; column++) refine(best, table[column - 1], (order - column) / column);
      if (order < 3) continue;
      const error = relativeGap(best, table[order - 2], p.length, this.floor, step) / STEP_TOLERANCE;
      if (error <= 1 || order === HIGHEST_ORDER) return { order, error };
    }
  }

  #euler(out: Float64Array, start: Float64Array, stepping: Stepping, now: number, step: number, parts: number): void {
    const { piece, implicit } = stepping;
    const { period, arrivalWave, serviceWave } = this.day;
    const move = implicit ? (this.#implicit ??= implicitEuler(this.process)) : this.#explicit;
    const length = step / parts;
    out.fill(0, start.length).set(start);
    for (let part = 0; part < parts; part++) {
      const time = piece.start + now + (part + Number(implicit)) * length;
      const arrival = length * waveAt(arrivalWave, period, time);
      const service = length * waveAt(serviceWave, period, time);
      // Each integral takes the very distribution that the step moves by, so flows and changes agree exactly.
      if (!implicit) accumulate(out, length, arrival, service);
      move(out, this.process.arrivals[piece.traffic], arrival * piece.arrival, service * piece.service);
      if (implicit) accumulate(out, length, arrival, service);
    }
  }
}

function accumulate(out: Float64Array, length: number, arrival: number, service: number): void {
  const size = out.length / 4;
  for (let i = 0; i < size; i++) {
    const p = out[i];
    out[size + i] += length * p;
    out[2 * size + i] += arrival * p;
    out[3 * size + i] += service * p;
  }
}

/** One column of Aitken and Neville's scheme: `earlier` takes the value of `best`, and `best` gains an order. */
function refine(best: Float64Array, earlier: Float64Array, weight: number): void {
  for (let i = 0; i < best.length; i++) {
    const value = best[i];
    best[i] = value + (value - earlier[i]) * weight;
    earlier[i] = value;
  }
}

function relativeGap(best: Float64Array, other: Float64Array, size: number, floor: number, step: number): number {
  let worst = 0;
  for (let i = 0; i < size; i++) {
    const ofIntegrals =
      Math.abs(best[size + i] - other[size + i]) +
      Math.abs(best[2 * size + i] - other[2 * size + i]) +
      Math.abs(best[3 * size + i] - other[3 * size + i]);
    const ofProbability = Math.abs(best[i] - other[i]) / (Math.abs(best[i]) + floor);
    worst = Math.max(worst, ofProbability, ofIntegrals / 3 / (Math.abs(best[size + i]) + floor * step));
  }
  return worst;
}
