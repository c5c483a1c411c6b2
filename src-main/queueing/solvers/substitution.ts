/**
 * The rate matrix by simple substitution (Neuts, "Matrix-geometric solutions in stochastic models"; thesis Fig. 3.2).
 * Converges linearly.
 */
import type { SolveControl } from '../control.ts';
import type { Qbd } from '../levels/blocks.ts';
import { rowSums, zeros } from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { RateMatrix } from './rate-matrix.ts';

export function substitution({ up, local, down }: Qbd, control: SolveControl): RateMatrix {
  const times = levelTimes(local, rowSums(up, down));
  const [first, back] = [multiply(up, times), multiply(down, times)];
  let rate = zeros(up.rows);
  const iterations = iterate(control, 'linear', () => {
    const before = rate;
    rate = multiplyAdd(first, multiply(rate, rate), back);
    return relativeChange(before, rate);
  });
  return { rate, iterations };
}
