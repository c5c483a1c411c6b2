/**
 * The rate matrix by logarithmic reduction (Latouche and Ramaswami, "A logarithmic reduction algorithm for
 * quasi-birth-death processes"; thesis Fig. 3.4). Step k allows the paths that climb fewer than 2^(k + 1) levels.
 * Converges quadratically.
 */
import type { SolveControl } from '../control.ts';
import type { Qbd } from '../levels/blocks.ts';
import { addInto, largest, rowSums, timesVector, type Matrix } from '../linear/matrix.ts';
import { multiply, multiplyAdd } from '../linear/product.ts';
import { iterate, levelTimes, relativeChange } from './iteration.ts';
import type { RateMatrix } from './rate-matrix.ts';

export function logarithmic({ up, local, down }: Qbd, control: SolveControl): RateMatrix & { g: Matrix } {
  const firstTimes = levelTimes(local, rowSums(up, down));
  let [rise, fall] = [multiply(firstTimes, up), multiply(firstTimes, down)];
  let [g, climb] = [fall, rise];
  const iterations = iterate(control, 'quadratic', () => {
    const [twiceUp, twiceDown] = [multiply(rise, rise), multiply(fall, fall)];
    const visits = levelTimes(multiplyAdd(multiply(rise, fall), fall, rise), rowSums(twiceUp, twiceDown));
    [rise, fall] = [multiply(visits, twiceUp), multiply(visits, twiceDown)];
    const before = g;
    g = multiplyAdd(g, climb, fall);
    climb = multiply(climb, rise);
    return Math.max(relativeChange(before, g), Math.min(largest(rise.data), largest(fall.data)));
  });
  // The rows of `climb` sum to 1 − G · 1.
  const exits = rowSums(down);
  addInto(exits, timesVector(up, rowSums(climb)));
  return { rate: multiply(up, levelTimes(multiplyAdd(local, up, g), exits)), g, iterations };
}
