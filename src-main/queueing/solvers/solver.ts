import type { Chain } from '../chain.ts';
import type { SolveControl, Solved } from '../control.ts';
import type { Drift } from '../levels/load.ts';

/** A chain that is tidied and, if unbounded, stable. */
export interface Problem extends Drift {
  chain: Chain;
  control: SolveControl;
}

/** Throws a `SolverError` when it cannot solve the problem. */
export type Solver = (problem: Problem) => Solved;

/** A load this near 1 cannot be told from 1. */
export const ZERO_DRIFT = 1e-14;
