/** Phase-type laws in model files, and their fit to a mean and a coefficient of variation. */
import { countOf, sum } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { brief, faultAt, QUEUE_LIMITS, SUM_TOLERANCE } from './fields.ts';
import { matrixFaults, rowSum, type Rows } from './matrices.ts';

export interface PhaseTypeLaw {
  start: number[];
  T: Rows;
}

/** A row sum this small beside the diagonal is the rounding of a row that sums to 0. */
const ROUNDING = 1e-14;

/** The rate at which the time ends in each phase. */
export const exitRates = (T: Rows): number[] =>
  T.map((row, i) => (rowSum([T], i) < ROUNDING * row[i] ? -rowSum([T], i) : 0));

export function phaseTypeFaults(field: FieldPath, { start, T }: PhaseTypeLaw): FieldFault[] {
  if (T.length !== start.length || T.some((row) => row.length !== start.length))
    return [
      faultAt(
        [...field, 'T'],
        `must have a row and a column for each of the ${countOf(start.length, 'starting chance')}.`,
      ),
    ];
  const found = matrixFaults([...field, 'T'], T, start.length, { freeDiagonal: true });
  const total = sum(start, (p) => p);
  if (Math.abs(total - 1) > SUM_TOLERANCE) found.push(faultAt([...field, 'start'], `sums to ${brief(total)}, not 1.`));
  T.forEach((row, i) => {
    if (row[i] >= 0 || row[i] < -QUEUE_LIMITS.rate)
      found.push(
        faultAt([...field, 'T'], `must be minus the rate of leaving that phase, not ${row[i]}.`, { cell: [i, i] }),
      );
    else if (rowSum([T], i) > -SUM_TOLERANCE * row[i])
      found.push(
        faultAt([...field, 'T'], `sums to ${brief(rowSum([T], i))}, but no row may sum to more than 0.`, { cell: [i] }),
      );
  });
  if (found.length) return found;
  const ending = new Set(exitRates(T).flatMap((rate, i) => (rate > 0 ? i : [])));
  for (const k of ending) T.forEach((row, i) => row[k] > 0 && ending.add(i));
  const stuck = T.findIndex((_, i) => !ending.has(i));
  return stuck < 0
    ? []
    : [
        faultAt(
          [...field, 'T'],
          `never ends the service from phase ${stuck}: it leads to no row that sums to less than 0.`,
        ),
      ];
}

/** The fewest phases that reach a variation. Infinity for a constant time. */
export const phasesToFit = (cv: number): number => (cv > 1 ? 2 : Math.ceil(1 / cv ** 2 - 1e-9));

/**
 * The usual two-moment fits, as in Tijms, "A First Course in Stochastic Models": above a variation of 1, two
 * exponentials with balanced means; below it, a mixture of Erlang times of k − 1 and k phases at one rate. With too few
 * `phases` it is their Erlang time, which varies least. `cv` is the variation reached.
 */
export function fitPhaseType(mean: number, cv: number, phases: number): PhaseTypeLaw & { cv: number } {
  const squared = cv ** 2;
  if (cv > 1) {
    const slow = 1 / ((squared + 1) * (1 + Math.sqrt((squared - 1) / (squared + 1))));
    return {
      start: [1 - slow, slow],
      T: [
        [(-2 * (1 - slow)) / mean, 0],
        [0, (-2 * slow) / mean],
      ],
      cv,
    };
  }
  const root = Math.sqrt(Math.max(0, phases * (1 + squared - phases * squared)));
  const shorter = phases * squared > 1 ? (phases * squared - root) / (1 + squared) : 0;
  const rate = (phases - shorter) / mean;
  const start = Array.from({ length: phases }, (_, i) => [1 - shorter, shorter][i] ?? 0);
  const T = start.map((_, i) => start.map((_, k) => (k === i ? -rate : k === i + 1 ? rate : 0)));
  return { start, T, cv: phases < phasesToFit(cv) ? phases ** -0.5 : cv };
}
