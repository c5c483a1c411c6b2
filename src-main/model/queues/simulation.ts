/** What a simulation is asked, and what it says of its own accuracy. docs/algorithms.md describes the method. */

export const SIMULATE = 'simulate';

export const SIMULATION = {
  seed: 1,
  events: 5_000_000,
  minEvents: 10_000,
  /** Where a run for a precision gives up, unless told otherwise. */
  eventsForPrecision: 1e9,
  maxEvents: 1e13,
  confidence: 0.95,
} as const;

export interface SimulationOptions {
  seed?: number;
  /** The length of the run or, with `precision`, its limit. */
  events?: number;
  /** Runs until the mean number of jobs, and the loss if any is seen, are known to this share of their values. */
  precision?: number;
}

/** One end of the confidence intervals, in the shape of the measures. Null where the run gives no bound. */
export type Ends<T> = T extends number ? number | null : T extends object ? { [Key in keyof T]?: Ends<T[Key]> } : T;

export interface SimulationReport<Measured> {
  seed: number;
  events: number;
  /** The model's time that the estimates cover, and the time before it that they leave out. */
  measuredTime: number;
  warmUpTime: number;
  batches: number;
  confidence: number;
  /** The run was ended before its length or precision was reached. */
  stopped: boolean;
  /** False where the run is too short for the queue's slow swings, so that the intervals are likely too narrow. */
  settled: boolean;
  /** The paths of probabilities whose events came in few batches or none, as `high.lossProbability` or `tail.2`. */
  seldomSeen: string[];
  neverSeen: string[];
  /** The result's warnings, with words in place of field names. Runs stored by the first release lack them. */
  plainWarnings?: string[];
  lower: Ends<Measured>;
  upper: Ends<Measured>;
}
