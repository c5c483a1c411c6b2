/** The factor that a shape puts on a rate, over one period. */
import { sum } from '../../../src-main/support/numbers.ts';
import type { Json } from './description.ts';
import { listIn, numberIn, numbersIn, valueAt } from './paths.ts';

const SAMPLES = 96;

/** As `periodOf`, for a model that may be invalid. */
export const periodIn = ({ period, segments }: Json): number =>
  numberIn(period) || sum(listIn(segments), (segment) => numberIn(valueAt(segment, ['duration'])) ?? 0) || 1;

/** Pairs of the share of the period gone by, and the factor. */
export function shapePoints(shape: Json, period: number): [number, number][] {
  const steps = numbersIn(shape.steps);
  if (steps.length)
    return steps.flatMap((step, n) => [n, n + 1].map((end): [number, number] => [end / steps.length, step]));
  const [amplitude, shift] = [numberIn(shape.amplitude) ?? 0, numberIn(shape.shift) ?? 0];
  return Array.from({ length: SAMPLES + 1 }, (_, n) => [
    n / SAMPLES,
    1 + amplitude * Math.sin(2 * Math.PI * (n / SAMPLES - shift / period)),
  ]);
}
