/** One output port as a finite queue: bursts as a modulated fluid, and the jitter of single cells on top of it. */
import { sum } from '../../support/numbers.ts';
import { MIN_LOSS, type PortFigures, type SourceModel } from '../../model/performance.ts';
import { MAX_CAPACITY } from '../chain.ts';
import { Bursts, LATE_SHARE } from './bursts.ts';
import { decayRate, overflowBound, streamsAt } from './deviations.ts';
import { jitterOf, type Jitter } from './jitter.ts';
import { meanOf, peakOf, varianceOf, type Mix } from './mix.ts';
import { modulatedSource } from './source.ts';
import { smallestBuffer } from './smallest-buffer.ts';

/** Those of all cells together, and those of each group of sources, in the order that the mix was given them. */
export interface FiguresBySource extends PortFigures {
  sources: PortFigures[];
}

/** A plan may fill a line to within rounding. */
const ROUNDING = 1e-6;
/** A backlog of this many decay lengths is never seen. */
const DECAY_LENGTHS = 90;
/** Where bursts would lose less than this without a buffer, they add nothing to any delay. */
const MIN_WAITING = 1e-9;

export class PortQueue {
  readonly model: SourceModel;
  readonly #mix: Mix;
  /** In cells a millisecond. */
  readonly #line: number;
  readonly #mean: number;
  /** Absent where bursts never exceed the line, or too rarely to tell. */
  readonly #bursts: Bursts | undefined;
  readonly #usefulCells: number = Infinity;
  /** What jitter takes from a buffer that bursts are filling. */
  readonly #jitterCells: number = 0;
  /** By phase. */
  #jitters: (Jitter | undefined)[] | undefined;
  /** By buffer, in the order of `Bursts`. */
  readonly #losses = new Map<number, Float64Array>();

  constructor(mix: Mix, line: number, sourceOf = modulatedSource) {
    [this.#mix, this.#line, this.#mean] = [mix, line, meanOf(mix)];
    const drain = line - mix.steady;
    if (peakOf(mix) <= line * (1 + ROUNDING)) this.model = 'fits';
    else if (this.#mean < line && overflowBound(mix.classes, drain) < MIN_LOSS) this.model = 'matched';
    else {
      const source = sourceOf(mix.classes, drain, line);
      this.#bursts = new Bursts(mix, line, source);
      this.model = source.exact ? 'exact' : 'matched';
      // Jitter blurs both ends of the buffer, and the less, the faster the backlog moves through them.
      const over = source.levels.filter(({ rate }) => rate > drain);
      const excess =
        sum(over, (level) => level.probability * (level.rate - drain)) / sum(over, (level) => level.probability) || 0;
      this.#jitterCells = 2 * jitterOf(streamsAt(mix, line), line / (line + excess)).meanWait;
      if (this.#mean < line) this.#usefulCells = DECAY_LENGTHS / decayRate(mix.classes, drain);
    }
  }

  /** The share of all cells that is lost. */
  lossAt(buffer: number): number {
    return this.#lossesAt(buffer)[this.#mix.classes.length + 1];
  }

  sourceLossesAt(buffer: number): number[] {
    const losses = this.#lossesAt(buffer);
    return this.#kinds().map((kind) => losses[kind]);
  }

  figuresAt(buffer: number): FiguresBySource {
    const losses = this.#lossesAt(buffer);
    const waits = this.#bursts && this.#bursts.unbufferedLoss() > MIN_WAITING;
    const backlogs = waits ? this.#bursts?.backlogsAt(this.#fluidCells(buffer)) : undefined;
    const msOf = (backlog: number): number => (Math.min(buffer, backlog) + 1) / this.#line;
    const [meanJitter, lateJitter] = [
      this.#jitterAt(this.#mean).meanWait,
      this.#busyJitter().waitExceededBy(LATE_SHARE),
    ];
    const figuresOf = (kind: number): PortFigures => {
      const { mean = 0, late = 0 } = backlogs?.[kind] ?? {};
      return {
        lossProbability: losses[kind],
        meanDelayMs: msOf(mean + meanJitter),
        delay999Ms: msOf(Math.max(mean + meanJitter, late + lateJitter)),
      };
    };
    return { ...figuresOf(losses.length - 1), sources: this.#kinds().map(figuresOf) };
  }

  /**
   * The smallest buffer with which each group of sources loses no more than its target, to within a cell or 1 %. One
   * number is a target for all cells together. Null if there is none. It is on the right side of `present` for certain.
   */
  bufferFor(targets: number | number[], present?: number): number | null {
    const excessAt = (buffer: number): number =>
      typeof targets === 'number'
        ? this.lossAt(buffer) / targets
        : this.sourceLossesAt(buffer).reduce((max, loss, s) => Math.max(max, loss / targets[s]), 0);
    const strictest = [targets].flat().reduce((min, target) => Math.min(min, target), 1);
    if (this.model !== 'fits' && this.#mean > this.#line && excessAt(MAX_CAPACITY) > 1) return null;
    const jitterCells = Math.max(1, Math.ceil(this.#busyJitter().waitExceededBy(strictest)));
    const unbuffered = this.#bursts?.unbufferedLoss() ?? 0;
    const decayCells = Math.min(this.#usefulCells / DECAY_LENGTHS, MAX_CAPACITY / 100);
    const guess = jitterCells + Math.max(0, Math.log(unbuffered / strictest)) * decayCells;
    const known: [number, number][] = present ? [[present, excessAt(present)]] : [];
    return smallestBuffer(excessAt, 1, known, guess, MAX_CAPACITY);
  }

  /** The share of the time that the port holds at least so many cells, the one being sent included. */
  tailOf(buffer: number): (cells: number) => number {
    const busy = Math.min(1, (this.#mean * (1 - this.lossAt(buffer))) / this.#line);
    // Cells that arrive at random times lose the share of the time that the port is full.
    const full = Math.min(busy, this.#lossesAt(buffer)[this.#mix.classes.length]);
    const fluidCells = this.#fluidCells(buffer);
    const fluid = this.#bursts?.tailOf(fluidCells);
    const stretch = fluidCells < this.#usefulCells ? fluidCells / buffer : 1;
    const jitters = this.#bursts ? this.#phaseJitters() : [this.#jitterAt(this.#mean)];
    const chances = this.#bursts?.source.levels.map(({ probability }) => probability) ?? [1];
    return (cells) => {
      if (cells <= 1) return cells < 1 ? 1 : busy;
      if (cells > buffer) return cells > buffer + 1 ? 0 : full;
      const jitter = sum(jitters.keys(), (phase) => chances[phase] * (jitters[phase]?.tailAt(cells - 1) ?? 0));
      const tail = Math.min(busy, Math.max(full, (fluid?.((cells - 1) * stretch) ?? 0) + jitter));
      return tail < MIN_LOSS ? 0 : tail;
    };
  }

  residualAt(buffer: number): number {
    return this.#bursts?.residualAt(this.#fluidCells(buffer), this.#line) ?? 0;
  }

  /** Frees what only makes further buffers quicker to solve. */
  release(): void {
    this.#bursts?.release();
  }

  /** For each group of sources, its position in the figures of `Bursts`. */
  #kinds(): number[] {
    return this.#mix.classOf.map((k) => (k < 0 ? this.#mix.classes.length : k));
  }

  #fluidCells(buffer: number): number {
    return Math.min(this.#usefulCells, Math.max(buffer / 4, buffer - this.#jitterCells));
  }

  #lossesAt(buffer: number): Float64Array {
    let losses = this.#losses.get(buffer);
    if (losses) return losses;
    const jitters = buffer < streamsAt(this.#mix, this.#line);
    if (this.#bursts) {
      const besides = jitters
        ? new Float64Array(this.#phaseJitters().map((jitter) => jitter?.lossAt(buffer) ?? 0))
        : undefined;
      losses = this.#bursts.lossesAt(this.#fluidCells(buffer), besides);
    } else
      losses = new Float64Array(this.#mix.classes.length + 2).fill(jitters ? this.#busyJitter().lossAt(buffer) : 0);
    // Whatever the buffer, the line cannot send more than its rate.
    const shortfall = this.#bursts ? Math.max(1, (1 - this.#line / this.#mean) / losses[losses.length - 1] || 1) : 1;
    losses = losses.map((loss) => (loss < MIN_LOSS ? 0 : Math.min(1, shortfall * loss)));
    this.#losses.set(buffer, losses);
    return losses;
  }

  /** For each phase in which the line keeps up. */
  #phaseJitters(): (Jitter | undefined)[] {
    return (this.#jitters ??= Array.from(this.#bursts?.rates ?? [], (rate) =>
      rate <= this.#line ? this.#jitterAt(rate) : undefined,
    ));
  }

  #jitterAt(rate: number): Jitter {
    return jitterOf(streamsAt(this.#mix, Math.min(rate, this.#line)), Math.min(1, rate / this.#line));
  }

  #busyJitter(): Jitter {
    return this.#jitterAt(Math.min(peakOf(this.#mix), this.#mean + 3 * Math.sqrt(varianceOf(this.#mix))));
  }
}
