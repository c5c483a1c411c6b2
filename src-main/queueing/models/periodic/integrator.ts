/**
 * Kolmogorov's forward equations over one period. A piece of the day is uniformised, unless it is so stiff that implicit
 * Euler steps take less work. These are extrapolated to order 8 (the harmonic sequence with Aitken and Neville's scheme),
 * and their work hardly grows with the rates. Each keeps the estimated error of every probability, and of its integral,
 * below a share of that probability itself.
 */
import { formatNumber } from '../../../support/numbers.ts';
import { SolverError } from '../../errors.ts';
import { addInto, total } from '../../linear/matrix.ts';
import { waveAt, type Day, type Piece } from './day.ts';
import { refuseLargeStore, type Effort } from './effort.ts';
import { implicitEuler, implicitWork, type EulerStep } from './euler.ts';
import { edgeOf, normalised, type Passage, type Process } from './process.ts';
import { uniformisationWork, uniformise } from './uniformisation.ts';

/** The relative error allowed in a step. */
export const STEP_TOLERANCE = 1e-9;
const HIGHEST_ORDER = 8;
const EULER_STEPS = (HIGHEST_ORDER * (HIGHEST_ORDER + 1)) / 2;
/** The implicit steps that accuracy usually asks for: in a period, after a jump, and for the root of a backlog. */
const USUAL_STEPS = { period: 150, jump: 15, backlog: 45 };
/** Few queues keep their probability in fewer states. */
const MIN_FOLLOWED = 100;
/** A step that needed a low order is followed by a bolder one, unless one of this many last steps failed. */
const CAUTIOUS_STEPS = 12;

interface Stepping {
  piece: Piece;
  implicit: boolean;
  longest: number;
  /** Of one Euler step. */
  work: number;
  minWork: number;
}

function steppingOf(process: Process, day: Day, piece: Piece, backlog: number): Stepping {
  const { period, arrivalWave, serviceWave } = day;
  const share = (piece.end - piece.start) / period;
  const steps = USUAL_STEPS.jump + share * (USUAL_STEPS.period + USUAL_STEPS.backlog * Math.sqrt(backlog));
  const work = implicitWork(process, process.arrivals[piece.traffic]);
  const implicit = EULER_STEPS * steps * work < uniformisationWork(process, day, piece, process.size);
  const minWork = implicit
    ? EULER_STEPS * (1 + share * USUAL_STEPS.period) * work
    : uniformisationWork(process, day, piece, Math.min(process.size, MIN_FOLLOWED));
  return {
    piece,
    implicit,
    longest: arrivalWave.amplitude || serviceWave.amplitude ? period / 8 : period,
    work,
    minWork,
  };
}

export class Integrator {
  readonly process: Process;
  readonly day: Day;
  /** Probabilities below this are held to the error allowed in one of this size. */
  readonly floor: number;
  readonly effort: Effort;
  readonly #steppings: Stepping[];
  #implicit?: EulerStep;
  /** The last row of the scheme, highest order last, and a spare. An entry is the distribution and three integrals. */
  readonly #table: Float64Array[] = [];

  /** `backlog` is about how many levels the queue rises and falls in a period. */
  constructor(process: Process, day: Day, floor: number, effort: Effort, backlog = 0) {
    this.process = process;
    this.day = day;
    this.floor = floor;
    this.effort = effort;
    this.#steppings = day.pieces.map((piece) => steppingOf(process, day, piece, backlog));
    const minWork = total(this.#steppings.map((stepping) => stepping.minWork));
    effort.expect(2 * minWork, `integrating its ${formatNumber(process.size)} states`);
  }

  /** Follows a distribution from time 0 to `until`. `times` may be in any order, and none is later than that. */
  pass(start: Float64Array, times: number[] = [], until = this.day.period): Passage {
    const { process } = this;
    refuseLargeStore(times.length * process.size, `${times.length} distributions`, 'Ask for fewer times.');
    const blank = (): Float64Array => new Float64Array(process.size);
    const passage: Passage = {
      ...{ end: start.slice(), stops: [], edge: edgeOf(process, start), dropped: 0 },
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
        if (!stepping.implicit) uniformise(this, passage, stepping.piece, elapsed, time - opening);
        else step = this.#advance(passage, stepping, elapsed, time - opening, step);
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
      if (!(now + step > now))
        throw new SolverError('accuracy-lost', 'the rates are too far apart for any step in time');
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
      const best = (table[order - 1] ??= new Float64Array(4 * p.length));
      this.effort.spend(order * stepping.work);
      this.#euler(best, p, stepping, now, step, order);
      for (let column = 1; column < order; column++) refine(best, table[column - 1], (order - column) / column);
      if (order < 3) continue;
      const error = relativeGap(best, table[order - 2], p.length, this.floor, step) / STEP_TOLERANCE;
      if (error <= 1 || order === HIGHEST_ORDER) return { order, error };
    }
  }

  #euler(out: Float64Array, start: Float64Array, stepping: Stepping, now: number, step: number, parts: number): void {
    const { piece } = stepping;
    const { period, arrivalWave, serviceWave } = this.day;
    const move = (this.#implicit ??= implicitEuler(this.process));
    const length = step / parts;
    out.fill(0, start.length).set(start);
    for (let part = 0; part < parts; part++) {
      const time = piece.start + now + (part + 1) * length;
      const arrival = length * waveAt(arrivalWave, period, time);
      const service = length * waveAt(serviceWave, period, time);
      // Each integral takes the very distribution that the step moves by, so flows and changes agree exactly.
      move(out, this.process.arrivals[piece.traffic], arrival * piece.arrival, service * piece.service);
      accumulate(out, length, arrival, service);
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
