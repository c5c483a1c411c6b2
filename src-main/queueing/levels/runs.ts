/**
 * A preconditioner for the iteration on G. One sweep follows the queue for one more jump, so a phase that repeats one
 * rise hundreds of times, as a long burst does, takes as many sweeps. Its row g of G obeys g = … + w · g · A^h, where w
 * is the chance of rising h levels again and A takes a landing one level down. The change that a sweep makes to g is
 * therefore carried through the whole run by (I − w · A^h)⁻¹. That only speeds the iteration, and leaves its limit alone.
 */
import type { Level } from '../chain.ts';
import { sojournTimes } from '../linear/gth.ts';
import { addInto, rowOf, rowSums, scale, total, vectorTimes, type Matrix } from '../linear/matrix.ts';
import type { Landings } from './descent.ts';
import { offDiagonal } from './transitions.ts';

/** Shorter runs are not worth it. */
const MIN_REPEAT_CHANCE = 0.5;
const MAX_BYTES = 5e8;

/** Improves the image of a point under a sweep. `passage` need only be roughly G. */
export function runPreconditioner(
  { local, up, down }: Level,
  landings: Landings,
  passage: Matrix,
): (point: Matrix, image: Matrix) => Matrix {
  const outflow = rowSums(offDiagonal(local), ...up, ...down);
  const runs = up.flatMap(({ data, rows }, s) =>
    Array.from(outflow, (rate, phase) => ({ phase, height: s + 1, chance: data[phase * (rows + 1)] / rate })).filter(
      ({ chance }) => chance > MIN_REPEAT_CHANCE && chance < 1,
    ),
  );
  const { count } = landings;
  if (!runs.length || 8 * (runs.length + 2) * count ** 2 > MAX_BYTES) return (_, image) => image;
  let [power, height] = [landings.descended(passage), 1];
  const inverses = runs.map((run) => {
    for (; height < run.height; height++) power = landings.descended(passage, power);
    return sojournTimes(scale(power, run.chance), new Float64Array(count).fill(1 - run.chance)) as Matrix;
  });
  return (point, image) => {
    const improved = { ...image, data: image.data.slice() };
    runs.forEach(({ phase }, n) => carry(rowOf(point, phase), rowOf(improved, phase), inverses[n]));
    return improved;
  };
}

/** Moves `row` on from `before` by its change times `inverse`, and keeps it a distribution. */
function carry(before: Float64Array, row: Float64Array, inverse: Matrix): void {
  const change = row.slice();
  addInto(change, before, -total(row) / total(before));
  const carried = vectorTimes(change, inverse);
  for (let k = 0; k < row.length; k++) row[k] = Math.max(before[k] + carried[k], row[k] / 10);
  const sum = total(row);
  for (let k = 0; k < row.length; k++) row[k] /= sum;
}
