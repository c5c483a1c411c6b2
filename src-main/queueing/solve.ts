import type { NamedQueueMethod, QueueMethod } from '../model/queues/result.ts';
import { ACCURATE, compare, residualOf, type Verdict } from './accuracy.ts';
import type { Chain } from './chain.ts';
import type { ChainSolution, SolveControl } from './control.ts';
import { MethodError, SolverError, UnstableError } from './errors.ts';
import { driftOf } from './levels/load.ts';
import { tidied } from './levels/transitions.ts';
import { auto, SUBTRACTION_FREE } from './solvers/auto.ts';
import { SOLVERS } from './solvers/registry.ts';
import { ZERO_DRIFT, type Problem, type Solver } from './solvers/solver.ts';

/** A model's own versions of named methods. Their answers are checked like any other. */
export type OwnSolvers = Partial<Record<NamedQueueMethod, Solver>>;

/**
 * Finds and checks the stationary distribution of a chain whose entries are finite and, off the diagonals of `local`,
 * not negative. Throws `UnstableError`, `ReducibleError` or `MethodError`.
 */
export function solveChain(
  given: Chain,
  asked: QueueMethod = 'auto',
  control: SolveControl = {},
  own: OwnSolvers = {},
): ChainSolution {
  const chain = tidied(given);
  const problem: Problem = { chain, control, ...driftOf(chain.repeating) };
  const { load } = problem;
  if (chain.capacity === null && !(load < 1 - ZERO_DRIFT)) throw new UnstableError(load);
  try {
    const { stationary, iterations, method } =
      asked === 'auto' ? auto(problem) : { ...(own[asked] ?? SOLVERS[asked])(problem), method: asked };
    control.onProgress?.({ stage: 'checking', done: 0 });
    let verdict: Verdict = { trustedAbove: 0, warnings: [] };
    if (!(method in SUBTRACTION_FREE) || control.tolerance !== undefined)
      verdict = compare(chain, stationary, auto({ ...problem, control: {} }).stationary);
    const residual = residualOf(chain, stationary);
    if (!(residual <= 1e-3))
      throw new SolverError('accuracy-lost', `the balance equations are off by ${residual.toExponential(0)}`);
    const warnings = [...saturationWarnings(load, chain.capacity), ...verdict.warnings];
    return { stationary, method, iterations, residual, load, trustedAbove: verdict.trustedAbove, warnings };
  } catch (error) {
    throw error instanceof SolverError ? new MethodError(asked, error.kind, error.message) : error;
  }
}

/** Near a load of 1 the answer hangs on the last digits of the rates, whatever the method. */
export function saturationWarnings(load: number, capacity: number | null): string[] {
  const error = 4 * Number.EPSILON * Math.min(1 / Math.abs(1 - load), capacity ?? Infinity);
  if (error <= ACCURATE) return [];
  return [
    `The load is so near 1 that rounding the rates can move the figures by a relative ${error.toExponential(0)}.`,
  ];
}
