/**
 * The rate matrix by iterating on U and G (Latouche and Ramaswami, "A logarithmic reduction algorithm for quasi-birth-
 * death processes"; thesis Fig. 3.3). Step k allows the paths that climb at most k levels. Converges linearly.
 */
import type { SolveControl } from '../control.ts';
import type { Qbd } from '../levels/blocks.ts';
import { addInto, rowSums, timesVector, zeros } from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { RateMatrix } from './rate-matrix.ts';

export function matrixGeometric({ up, local, down }: Qbd, control: SolveControl): RateMatrix {
  let g = zeros(up.rows);
  let times = g;
  /** 1 − G · 1, the chance of climbing too high, carried along so that it need not be found by subtraction. */
  let escape: Float64Array = new Float64Array(up.rows).fill(1);
  const iterations = iterate(control, 'linear', () => {
    const lost = timesVector(up, escape);
    const exits = rowSums(down);
    addInto(exits, lost);
    const before = times;
    times = levelTimes(multiplyAdd(local, up, g), exits);
    g = multiply(times, down);
    escape = timesVector(times, lost);
    return relativeChange(before, times);
  });
  return { rate: multiply(up, times), iterations };
}
