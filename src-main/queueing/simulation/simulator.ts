/** What a run needs of a kind of model. */
import type { Measures } from '../../model/queues/result.ts';
import type { Random } from '../../support/random.ts';
import type { PhaseTally } from './environment.ts';
import type { Station, StationTally } from './station.ts';
import type { Tally } from './tally.ts';

export type ModelTally = Tally & { station: StationTally; phases?: PhaseTally; arrivalPhases?: PhaseTally };

export type Simulated = Measures & { load: number | null };

export interface Histogram {
  path: (string | number)[];
  levels: Float64Array;
}

/** One queue in motion, from empty. */
export interface Simulation<Own extends ModelTally = ModelTally> {
  /** The jobs that the common measures are about. */
  station: Station;
  /** The run empties it at the end of each batch. */
  tally: Own;
  /** The queue cannot grow for ever, whatever its load. */
  alwaysStable?: boolean;
  /** What to know of how the model is simulated. */
  warnings?: string[];
  /** Moves to the next event, and returns the number of events that this took. */
  step(): number;
  /** Whether a batch may end here. Anywhere, if absent. */
  atBoundary?(): boolean;
  /** Further counts of jobs that get percentiles and a distribution, each with its place in the measures. */
  histograms?(tally: Own): Histogram[];
  /** The estimates from any sum of batches. */
  measures(tally: Own): Simulated;
}

export type Simulator<Model> = (model: Model, random: Random) => Simulation;

/** Lets `measures` take its argument's type from `tally`. */
export const simulation = <Own extends ModelTally>(parts: Simulation<Own>): Simulation => parts;
