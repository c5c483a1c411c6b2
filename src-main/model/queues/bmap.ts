/**
 * A batch Markovian arrival process (BMAP) in a model file: the list `D` of matrices D0, D1, …. From phase i, `D[k][i][n]`
 * is the rate at which the phase becomes n while a batch of k customers arrives. For k ≥ 1, n may be i. The diagonal of
 * D0 is no event: it makes each row of D0 + D1 + … sum to 0, and may be written as 0.
 */
import type { z } from 'zod';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { fieldName } from '../validate.ts';
import { brief, faultAt, listUpTo, QUEUE_LIMITS } from './fields.ts';
import { field, lengthAt, type FieldSettings } from './form.ts';
import { isBalanced, matrix, matrixFaults, rowSum, type Rows } from './matrices.ts';

export const bmapMatrices = listUpTo(matrix, QUEUE_LIMITS.batchSize + 1).min(1);

export const ARRIVAL_PHASES = { label: 'Arrival phases', hint: 'The moods of the traffic, as calm and bursty.' };

/** Labels a schema of `D` for the form. */
export const bmapField = <Schema extends z.ZodType>(schema: Schema, settings?: FieldSettings): Schema =>
  field(schema, 'Arrivals', 'The rate from the row’s phase to the column’s, by the jobs that come with it.', {
    kind: 'matrices',
    symbol: 'D',
    from: 0,
    caption: (size) => `D${size}: ${size === 0 ? 'no arrival' : size === 1 ? 'one job' : `${size} jobs`}`,
    ...settings,
  } as FieldSettings);

/** Of the first of `owners` that has arrivals. They may be invalid. */
export const arrivalPhases = (...owners: unknown[]): number =>
  owners
    .flat()
    .map((owner) => lengthAt(owner, 'D', 0))
    .find(Boolean) ?? 1;

/** What a BMAP offers in the long run. The last two are null if no batch ever arrives. */
export interface BmapTraffic {
  /** Customers in a unit of time. */
  rate: number;
  /** Batches in a unit of time. */
  batchRate: number;
  /** The squared coefficient of variation of the time between batches. */
  squaredVariation: number | null;
  /** The correlation of one time between batches with the next. */
  correlation: number | null;
}

export function bmapFaults(field: FieldPath, D: Rows[], phases: number): FieldFault[] {
  const faults = D.flatMap((rows, k) => matrixFaults([...field, k], rows, phases, { freeDiagonal: k === 0 }));
  if (faults.length) return faults;
  return D[0].flatMap((row, i) =>
    row[i] === 0 || isBalanced(D, i)
      ? []
      : faultAt(field, `sums to ${brief(rowSum(D, i))} over all its matrices, not 0.`, {
          cell: [i],
          remedy: `Correct it, or write 0 on the diagonal of ${fieldName([...field, 0])} to have that entry worked out.`,
        }),
  );
}
