/** The diagonal that follows from the rest of a row. The model holds 0 there to have it worked out. */
import { SUM_TOLERANCE } from '../../../src-main/model/queues/fields.ts';
import { isBalanced, rowSum, type Rows } from '../../../src-main/model/queues/matrices.ts';
import type { Json, MatricesField, MatrixField } from './description.ts';
import { listIn, rowsIn, valueAt, withValue, type Path } from './paths.ts';
import type { Place } from './places.ts';

export type MatrixPlace = Place<MatrixField | MatricesField>;

/** Matrices whose rows add up to `total`. The first holds the diagonal. */
export interface Balance {
  paths: Path[];
  total: 0 | 1;
  /** The first may also sum to 0 on its own. */
  alone: boolean;
}

export const square = (size: number, entry: (row: number, column: number) => number): Rows =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, k) => entry(i, k)));

export const fitted = (rows: Rows, size: number): Rows => square(size, (i, k) => rows[i]?.[k] ?? 0);

/** The rows that the matrices of a field should have. */
export const sizeOf = (model: Json, { field, scope }: MatrixPlace): number =>
  field.kind === 'matrix' && field.rowsOf ? listIn(valueAt(model, [...scope.path, field.rowsOf])).length : scope.phases;

export function balanceOf(model: Json, { field, path, scope }: MatrixPlace): Balance {
  const each = (list: Path): Path[] => listIn(valueAt(model, list)).map((_, n) => [...list, n]);
  if (field.kind === 'matrix' && field.typedDiagonal) return { paths: [], total: 0, alone: false };
  if (!field.level) return { paths: field.kind === 'matrix' ? [path] : each(path), total: 0, alone: false };
  const jumps = ['up', 'down'].flatMap((key) => each([...scope.path, key]));
  const discrete = model.time === 'discrete';
  return { paths: [[...scope.path, 'local'], ...jumps], total: discrete ? 1 : 0, alone: !discrete };
}

export interface DiagonalEntry {
  value: number;
  /** What the row sums to, if that is wrong. */
  wrongSum?: number;
}

/** A row that is right shows the entry that makes it so. One that is wrong shows what the model holds. */
export function diagonalOf(model: Json, { paths, total, alone }: Balance, size: number): DiagonalEntry[] {
  const matrices = paths.map((path) => fitted(rowsIn(valueAt(model, path)), size));
  return (matrices[0] ?? []).map((row, i) => {
    const sum = rowSum(matrices, i);
    const needed = Number((total - (sum - row[i])).toPrecision(12));
    if (total && row[i] === 0 && needed < -SUM_TOLERANCE) return { value: 0, wrongSum: sum };
    const right = total
      ? row[i] >= 0 && Math.abs(sum - total) <= SUM_TOLERANCE
      : isBalanced(matrices, i) || (alone && isBalanced([matrices[0]], i));
    return row[i] === 0 || right ? { value: total ? Math.max(0, needed) : needed } : { value: row[i], wrongSum: sum };
  });
}

/** Has the diagonal worked out, in all rows or in those chosen. */
export function withFreeDiagonal(model: Json, { paths }: Balance, chosen: (row: number) => boolean = () => true): Json {
  const rows = paths.length ? rowsIn(valueAt(model, paths[0])) : [];
  const frees = (i: number): boolean => chosen(i) && !!rows[i][i];
  if (!rows.some((_, i) => frees(i))) return model;
  return withValue(
    model,
    paths[0],
    rows.map((row, i) => (frees(i) ? row.with(i, 0) : row)),
  );
}
