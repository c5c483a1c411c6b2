/** Takes a piece of the day in steps of uniformisation (series.ts), whose work grows with the number of events. */
import { largest } from '../../linear/matrix.ts';
import type { Day, Piece } from './day.ts';
import type { Effort } from './effort.ts';
import { edgeOf, type Moves, type Passage, type Process } from './process.ts';
import { diagonalsOf, DROPPED, MAX_ANGLE, MOVE_COST, Series } from './series.ts';

/** A step takes at most this many events, and this share of the period. */
const MAX_STEP = { events: 3000, share: 1 / 32 };
/** In the units of `Effort`: one term of the series, and one state in one row that the kernel reads. */
const TERM_WORK = 120;
const ROW_WORK = 0.04;

/** The greatest rate out of a state within a piece. */
function fastestRate({ arrivals, service }: Process, { arrivalWave, serviceWave }: Day, piece: Piece): number {
  return (
    piece.arrival * (1 + arrivalWave.amplitude) * largest(arrivals[piece.traffic].outflow) +
    piece.service * (1 + serviceWave.amplitude) * largest(service.outflow)
  );
}

function stateWork({ arrivals, service, size }: Process, piece: Piece): number {
  const reads = (moves: Moves): number => diagonalsOf(moves)?.size ?? MOVE_COST * (1 + moves.rate.length / size);
  return ROW_WORK * (12 + 2 * (reads(arrivals[piece.traffic]) + reads(service)));
}

/** About the work for a whole piece, if `states` of the states hold some probability. */
export function uniformisationWork(process: Process, day: Day, piece: Piece, states: number): number {
  const duration = piece.end - piece.start;
  const terms = 1.5 * fastestRate(process, day, piece) * duration + 20 + (3000 * duration) / day.period;
  return terms * (TERM_WORK + states * stateWork(process, piece));
}

export interface Integration {
  process: Process;
  day: Day;
  /** Probabilities below this are held to the error allowed in one of this size. */
  floor: number;
  effort: Effort;
}

/** Moves a passage on between two times, which count from the start of their piece. */
export function uniformise(
  { process, day, floor, effort }: Integration,
  passage: Passage,
  piece: Piece,
  from: number,
  to: number,
): void {
  if (!(to > from)) return;
  const waving = day.arrivalWave.amplitude || day.serviceWave.amplitude;
  const longest = Math.min(
    day.period * (waving ? MAX_ANGLE / (2 * Math.PI) : MAX_STEP.share),
    MAX_STEP.events / fastestRate(process, day, piece),
  );
  const steps = Math.ceil((to - from) / longest);
  const length = (to - from) / steps;
  const series = new Series(process, day, piece, floor, passage.end);
  for (let n = 0; n < steps; n++) {
    const [terms, states] = series.step(piece.start + from + n * length, length);
    effort.spend(terms * TERM_WORK + states * stateWork(process, piece) + process.size);
    passage.dropped += terms * floor * DROPPED;
    passage.edge = Math.max(passage.edge, edgeOf(process, series.end));
  }
  series.finish(passage, piece.traffic);
}
