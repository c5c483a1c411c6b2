/**
 * Localised balance equations by stream elimination: Thornley, Zatschler and Harrison, "An automated formulation of
 * queues with multiple geometric batch processes", section 3, of which Chakka and Do's three transformations are a case.
 * Exact.
 *
 * The balance equation r(j) of a repeating level has a sum over all other levels for each stream. That of an upward
 * stream drops out of r(j) − ratio · r(j − 1), and that of a downward one out of r(j) − ratio · r(j + 1). With z for a
 * shift by one level, a step is a product with z − ratio or 1 − ratio · z, and an equation is a polynomial in z.
 *
 * Each phase takes only the steps that it needs: none for a rate of 0, and one for all streams of equal ratio. So the
 * equations have the least range, and no eigenvalue that the queue lacks.
 */
import type { GeometricQueue, PhaseStreams } from './streams.ts';

/** Coefficients by rising power. */
export type Polynomial = number[];

/** z as a quotient of two linear polynomials, in the variable in which the equations are wanted. */
export type Shift = [numerator: Polynomial, denominator: Polynomial];

/** The equation of a phase i is `modulation` · Σ π(k) · Q(k, i) + `own` · π(i) = 0. Both are of one length. */
export interface LocalEquation {
  modulation: Polynomial;
  own: Polynomial;
}

function times(polynomial: Polynomial, [constant, slope]: Polynomial): Polynomial {
  return [...polynomial, 0].map((each, k) => each * constant + (k ? polynomial[k - 1] * slope : 0));
}

/** (a − factor · b) · scale */
function difference(a: Polynomial, b: Polynomial, factor: number, scale: number): Polynomial {
  return a.map((each, k) => (each - factor * b[k]) * scale);
}

function eliminateStreams({ up, down }: PhaseStreams, [above, here]: Shift): LocalEquation {
  let equation: LocalEquation = { modulation: [1], own: [0] };
  const directions = [
    [up, above, here],
    [down, here, above],
  ] as const;
  for (const [bundles, target, eliminator] of directions)
    for (const { rate, ratio } of bundles) {
      const step = difference(target, eliminator, ratio, 1 / (1 - ratio));
      // All that the step leaves of the stream's own terms: what leaves the target level, and what enters from next door.
      const remainder = difference(target, eliminator, 1, rate / (1 - ratio));
      equation = {
        modulation: times(equation.modulation, step),
        own: difference(times(equation.own, step), times(equation.modulation, remainder), 1, 1),
      };
    }
  return equation;
}

/** One equation for each phase, scaled so that `modulation` is 1 at z = 1 where both parts of the shift are 1. */
export function localise({ phases }: GeometricQueue, shift: Shift): LocalEquation[] {
  return phases.map((streams) => eliminateStreams(streams, shift));
}
