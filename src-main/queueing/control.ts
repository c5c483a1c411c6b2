import type { NamedQueueMethod } from '../model/queues/result.ts';
import type { Stationary } from './chain.ts';

export interface SolveProgress {
  stage: 'levels' | 'iterations' | 'checking';
  /** Levels eliminated or iterations made. */
  done: number;
  /** Absent where the end is not known beforehand. */
  total?: number;
}

export interface SolveControl {
  /** The error, relative to the iterate, at which an iteration stops. Each method has a default near rounding. */
  tolerance?: number;
  maxIterations?: number;
  /**
   * Called at every level and iteration, so throttle what it shows. Throwing from it stops the solve. The stage
   * `checking` is reported once, when the method itself has finished: stop the clock there to time the method alone.
   */
  onProgress?: (progress: SolveProgress) => void;
}

/** What a solver finds. */
export interface Solved {
  stationary: Stationary;
  /** 0 for a method that does not iterate. */
  iterations: number;
}

export interface ChainSolution extends Solved {
  /** The method asked for, or the one that `auto` chose. */
  method: NamedQueueMethod;
  /** The largest error in the balance equations of a sample of levels, relative to the largest rate out of a state. */
  residual: number;
  /** Mean upward over mean downward movement in the repeating levels. Infinity if they never move down. */
  load: number;
  /** Probabilities below this may be wrong by more than a relative 1e-6. 0 when all can be trusted. */
  trustedAbove: number;
  /** Sentences for the user. */
  warnings: string[];
}
