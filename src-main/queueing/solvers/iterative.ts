/**
 * The iterative method of thesis 6.1 for an unbounded QBD-M whose jumps up are at least as long as those down
 * (y1 ≥ y2). It iterates on the first y2 block columns T of the re-blocked rate matrix only, and inverts nothing
 * (Theorem 6.1.3). Converges linearly. Continuous time is uniformised first.
 */
import { phaseCount } from '../chain.ts';
import type { Solved } from '../control.ts';
import { SolverError } from '../errors.ts';
import { expandableBlocks, fitRateMatrix } from '../expansion/boundary.ts';
import { balanceCoefficients, reachOf } from '../levels/transitions.ts';
import { add, fromBlocks, identity, largest, place, scale, submatrix, zeros, type Matrix } from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, relativeChange } from './iteration.ts';
import type { Problem } from './solver.ts';

export function iterative(problem: Problem): Solved {
  const { chain, control } = problem;
  const { up: y1, down: y2 } = reachOf([chain.repeating]);
  if (chain.capacity !== null) throw new SolverError('not-applicable', 'it needs an unbounded queue');
  if (y1 < y2)
    throw new SolverError('not-applicable', `it needs jumps up (${y1} levels) at least as long as jumps down (${y2})`);
  const blocks = expandableBlocks(problem);
  const phases = phaseCount(chain);
  const rates = balanceCoefficients(chain.repeating);
  const pace = Math.max(largest(rates[y1].data), chain.time === 'discrete' ? 1 : 0);
  const chances = rates.map((each) => scale(each, 1 / pace));
  const stay = add(chances[y1], identity(phases));
  stay.data.forEach((chance, at) => (stay.data[at] = Math.max(chance, 0)));
  const [ups, downs] = [chances.slice(0, y1), chances.slice(y1 + 1)].map((jumps) =>
    fromBlocks(jumps.map((each) => [each])),
  );

  /** Entry k stacks T(0, k) … T(y1 − 1, k). */
  let columns = Array.from({ length: y2 }, () => zeros(y1 * phases, phases));
  let t = fromBlocks([columns]);
  const iterations = iterate(control, 'linear', () => {
    const returns = multiply(t, downs);
    const first = multiplyAdd(add(ups, lowered(returns, phases)), columns[0], add(stay, lastRows(returns, phases)));
    columns = columns.map((_, k) => (k === 0 ? first : nextColumn(columns.slice(0, k))));
    const before = t;
    t = fromBlocks([columns]);
    return relativeChange(before, t);
  });
  while (columns.length < y1) columns.push(nextColumn(columns));
  return { stationary: fitRateMatrix(problem, blocks, fromBlocks([columns])), iterations };
}

/** Eq. 6.8 and 6.9: a block column of the rate matrix from those before it. */
function nextColumn(before: Matrix[]): Matrix {
  const [first] = before;
  const rows = before.length * first.columns;
  return multiplyAdd(lowered(first, rows), fromBlocks([before]), lastRows(first, rows));
}

function lastRows(a: Matrix, rows: number): Matrix {
  return submatrix(a, a.rows - rows, 0, rows, a.columns);
}

/** Every row moved down, with zeros coming in at the top. */
function lowered(a: Matrix, rows: number): Matrix {
  const result = zeros(a.rows, a.columns);
  place(result, submatrix(a, 0, 0, a.rows - rows, a.columns), rows, 0);
  return result;
}
