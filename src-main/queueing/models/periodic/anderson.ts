/** Anderson's acceleration of an iteration x ← g(x) on probabilities: the mix of recent images whose errors cancel best. */
import { addInto, dot } from '../../linear/matrix.ts';
import { normalised } from './process.ts';

/** A direction that keeps less of its length than this, apart from the newer ones, is noise. */
const INDEPENDENT = 1e-5;

export interface Iterate {
  point: Float64Array;
  image: Float64Array;
}

/** The next point after `history`, newest first. Errors count relative to each probability, down to `floor`. */
export function accelerated(history: Iterate[], floor: number): Float64Array {
  const [newest, ...earlier] = history;
  const scale = newest.image.map((p, i) => 1 / (p + newest.point[i] + floor));
  const errorOf = ({ point, image }: Iterate): Float64Array => image.map((p, i) => (p - point[i]) * scale[i]);
  const error = errorOf(newest);
  const next = newest.image.slice();
  const basis: { direction: Float64Array; shift: Float64Array }[] = [];
  for (const iterate of earlier) {
    const direction = errorOf(iterate).map((value, i) => value - error[i]);
    const shift = iterate.image.map((p, i) => p - newest.image[i]);
    const before = Math.sqrt(dot(direction, direction));
    for (const known of basis) {
      const overlap = dot(direction, known.direction);
      addInto(direction, known.direction, -overlap);
      addInto(shift, known.shift, -overlap);
    }
    const length = Math.sqrt(dot(direction, direction));
    if (!(length > INDEPENDENT * before)) continue;
    basis.push({ direction: direction.map((value) => value / length), shift: shift.map((value) => value / length) });
    addInto(next, shift, -dot(error, direction) / length ** 2);
  }
  return normalised(next.map((p, i) => Math.max(p, newest.image[i] / 10)));
}
