/** What the engine needs of a kind of model. */
import type { Measures, QueueMethod, QueueProgress, SolveReport } from '../../model/queues/result.ts';
import type { Chain, Stationary } from '../chain.ts';
import type { ChainSolution, SolveControl } from '../control.ts';
import { UnstableError } from '../errors.ts';
import { solveChain, type OwnSolvers } from '../solve.ts';

export interface QueueControl extends SolveControl {
  /** Time from a report of the stage `checking` to the next report does not count as solving. */
  onProgress?: (progress: QueueProgress) => void;
}

/** A model that is one chain is defined with `chainModel`. One with a route of its own writes `solve` itself. */
export interface ModelDefinition<Model, Own extends Measures = Measures> {
  /** Throws a `MethodError` for a method that does not apply, and never falls back on another. */
  solve(model: Model, method: QueueMethod, control: QueueControl): SolveReport & Own;
}

export interface SolvedChain {
  chain: Chain;
  stationary: Stationary;
  /** For measures that take long. Reports belong to the stage `measures`. */
  progress(done: number, total?: number): void;
  warn(sentence: string): void;
}

export interface ChainDescription<Model, Own extends Measures> {
  chain(model: Model): Chain;
  measures(model: Model, solved: SolvedChain): Own;
  /** Where the chain's upward over its downward movement is not what users know as the load. */
  load?(model: Model): number;
  solvers?(model: Model): OwnSolvers;
}

export function chainModel<Model, Own extends Measures>(
  description: ChainDescription<Model, Own>,
): ModelDefinition<Model, Own> & ChainDescription<Model, Own> {
  return {
    ...description,
    solve(model, asked, control) {
      const chain = description.chain(model);
      const ownLoad = description.load?.(model);
      let solution: ChainSolution;
      try {
        solution = solveChain(chain, asked, control, description.solvers?.(model));
      } catch (error) {
        throw error instanceof UnstableError && ownLoad !== undefined ? new UnstableError(ownLoad) : error;
      }
      const { method, iterations, residual, stationary } = solution;
      const warnings = [...solution.warnings];
      const progress = (done: number, total?: number): void => control.onProgress?.({ stage: 'measures', done, total });
      progress(0);
      const measures = description.measures(model, {
        chain,
        stationary,
        progress,
        warn: (text) => warnings.push(text),
      });
      const load = finiteOrNull(ownLoad ?? solution.load);
      const trustedAbove = solution.trustedAbove || undefined;
      return { method, iterations, residual, trustedAbove, load, ...measures, warnings };
    },
  };
}

/** JSON has no infinity. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
