/**
 * What the methods that find Neuts's rate matrix R share. An unbounded chain has v(j + 1) = v(j) · R. A finite one needs
 * the rate matrix of the reversed process too (thesis 3.4.2). A QBD-M is re-blocked first.
 */
import type { Stationary } from '../chain.ts';
import type { SolveControl } from '../control.ts';
import { expandableBlocks, fitModes, fitRateMatrix } from '../expansion/boundary.ts';
import { reblocked, reversed, type Blocks, type Qbd } from '../levels/blocks.ts';
import { identity, type Matrix } from '../linear/matrix.ts';
import type { Problem, Solver } from './solver.ts';

export interface RateMatrix {
  /** The least non-negative solution of B + R · A + R² · C = 0, where A has the diagonal of a generator. */
  rate: Matrix;
  iterations: number;
}

export function byRateMatrix(find: (qbd: Qbd, control: SolveControl) => RateMatrix): Solver {
  return (problem) => {
    const blocks = expandableBlocks(problem);
    const qbd = reblocked(problem.chain.repeating, blocks.span);
    const rising = find(qbd, problem.control);
    const falling = blocks.count < Infinity ? find(reversed(qbd), problem.control) : undefined;
    return {
      stationary: fitRates(problem, blocks, rising.rate, falling?.rate),
      iterations: rising.iterations + (falling?.iterations ?? 0),
    };
  };
}

export function fitRates(problem: Problem, blocks: Blocks, rising: Matrix, falling?: Matrix): Stationary {
  if (!falling) return fitRateMatrix(problem, blocks, rising);
  const shape = identity(rising.rows);
  return fitModes(problem, blocks, { step: rising, shape }, { step: falling, shape });
}
