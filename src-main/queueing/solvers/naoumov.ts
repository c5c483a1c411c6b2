/**
 * The rate matrix by the faster form of logarithmic reduction (Naoumov, Krieger and Wagner, "Analysis of a multi-server
 * delay-loss system with a general Markovian arrival process"; thesis Fig. 3.5). Converges quadratically.
 */
import type { SolveControl } from '../control.ts';
import type { Qbd } from '../levels/blocks.ts';
import { add, largest, rowSums, zeros } from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { RateMatrix } from './rate-matrix.ts';

export function naoumov({ up, local, down }: Qbd, control: SolveControl): RateMatrix {
  let [s, v, t] = [local, up, down];
  /** The figure's W, less A. */
  let returns = zeros(up.rows);
  const iterations = iterate(control, 'quadratic', () => {
    const times = levelTimes(s, rowSums(v, t));
    const [x, y] = [multiply(times, v), multiply(times, t)];
    const z = multiply(v, y);
    const before = returns;
    returns = add(returns, z);
    s = multiplyAdd(add(s, z), t, x);
    [v, t] = [multiply(v, x), multiply(t, y)];
    // The next step's X or Y is about the square of this one's.
    return Math.max(relativeChange(before, returns), Math.min(largest(x.data), largest(y.data)) ** 2);
  });
  return { rate: multiply(up, levelTimes(add(local, returns), rowSums(down, v))), iterations };
}
