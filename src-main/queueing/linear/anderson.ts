/** Anderson's acceleration of an iteration x ← g(x) on probabilities: the mix of recent images whose errors cancel best. */
import { addInto, dot } from './matrix.ts';

/** A direction that keeps less of its length than this, apart from the newer ones, is noise. */
const INDEPENDENT = 1e-5;

export interface Iterate {
  point: Float64Array;
  image: Float64Array;
}

/** The next point after `history`, newest first. Errors count relative to each probability, down to `floor`. */
export function accelerated(history: Iterate[], floor: number): Float64Array {
  const [newest, ...earlier] = history;
  const size = newest.image.length;
  const scale = newest.image.map((p, i) => 1 / (p + newest.point[i] + floor));
  const errorOf = ({ point, image }: Iterate): Float64Array => {
    const error = new Float64Array(size);
    for (let i = 0; i < size; i++) error[i] = (image[i] - point[i]) * scale[i];
    return error;
  };
  const error = errorOf(newest);
  const next = newest.image.slice();
  const basis: { direction: Float64Array; shift: Float64Array; squared: number }[] = [];
  for (const iterate of earlier) {
    const [direction, shift] = [errorOf(iterate), iterate.image.slice()];
    addInto(direction, error, -1);
    addInto(shift, newest.image, -1);
    const before = dot(direction, direction);
    for (const known of basis) {
      const overlap = dot(direction, known.direction) / known.squared;
      addInto(direction, known.direction, -overlap);
      addInto(shift, known.shift, -overlap);
    }
    const squared = dot(direction, direction);
    if (!(squared > INDEPENDENT ** 2 * before)) continue;
    basis.push({ direction, shift, squared });
    addInto(next, shift, -dot(error, direction) / squared);
  }
  return next.map((p, i) => Math.max(p, newest.image[i] / 10));
}
