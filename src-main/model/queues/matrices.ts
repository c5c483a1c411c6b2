/** Matrices in model files: lists of rows. Messages count rows and columns from 0, as phases are counted. */
import { z } from 'zod';
import { countOf, sum } from '../../support/numbers.ts';
import type { FieldFault, FieldPath } from '../diagnostic.ts';
import { brief, faultAt, listUpTo, QUEUE_LIMITS, SUM_TOLERANCE } from './fields.ts';

export type Rows = number[][];

export const matrix = listUpTo(z.array(z.number()), QUEUE_LIMITS.phases).min(1);

export const DIAGONAL_REMEDY = 'Correct it, or write 0 on the diagonal to have that entry worked out.';

export interface MatrixRules {
  /** The diagonal may be negative, as a generator's is. */
  freeDiagonal?: boolean;
  /** The entries are probabilities, not rates. */
  probabilities?: boolean;
}

/** The faults of a matrix's size and of its single entries, at most one for each row. */
export function matrixFaults(field: FieldPath, rows: Rows, phases: number, rules: MatrixRules = {}): FieldFault[] {
  const expected = `but the model has ${countOf(phases, 'phase')}.`;
  if (rows.length !== phases) return [faultAt(field, `has ${countOf(rows.length, 'row')}, ${expected}`)];
  const most = rules.probabilities ? 1 : QUEUE_LIMITS.rate;
  const range = rules.probabilities ? 'a probability from 0 to 1' : `a rate from 0 to ${most.toExponential()}`;
  return rows.flatMap((row, i) => {
    if (row.length !== phases)
      return faultAt(field, `has ${countOf(row.length, 'entry', 'entries')}, ${expected}`, { cell: [i] });
    const k = row.findIndex((entry, k) => (entry < 0 || entry > most) && !(rules.freeDiagonal && i === k));
    return k < 0 ? [] : faultAt(field, `must be ${range}, not ${row[k]}.`, { cell: [i, k] });
  });
}

export const rowSum = (matrices: Rows[], row: number): number => sum(matrices, (rows) => sum(rows[row], (x) => x));

/** Whether a row of a generator, given as matrices that add up to it, sums to 0. The first holds the diagonal. */
export function isBalanced(matrices: Rows[], row: number): boolean {
  return Math.abs(rowSum(matrices, row)) <= SUM_TOLERANCE * Math.abs(matrices[0][row][row]);
}

/** The faults of a generator. A diagonal entry of 0 stands for the one that makes its row sum to 0. */
export function generatorFaults(field: FieldPath, rows: Rows, phases = rows.length): FieldFault[] {
  const faults = matrixFaults(field, rows, phases, { freeDiagonal: true });
  if (faults.length) return faults;
  return rows.flatMap((row, i) =>
    row[i] === 0 || isBalanced([rows], i)
      ? []
      : faultAt(field, `sums to ${brief(rowSum([rows], i))}, but a generator's rows sum to 0.`, {
          cell: [i],
          remedy: DIAGONAL_REMEDY,
        }),
  );
}
