/** The changes that reach beyond one field. Each gives a new model, and keeps the fields it does not know. */
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { countOf, formatNumber } from '../../../src-main/support/numbers.ts';
import { QUEUE_LIMITS } from '../../../src-main/model/queues/fields.ts';
import type { Rows } from '../../../src-main/model/queues/matrices.ts';
import type { Json, ListField } from './description.ts';
import { balanceOf, fitted, sizeOf, square, withFreeDiagonal, type MatrixPlace } from './diagonal.ts';
import { dotted, listIn, numbersIn, objectIn, rowsIn, valueAt, withValue, type Path } from './paths.ts';
import { placeOf, placesOf, rootScope, type Place } from './places.ts';

/** By dotted path, the values that fewer phases have cut off, to come back with more. A list is one row. */
export type Offcuts = Map<string, Rows>;

function recalled(offcuts: Offcuts, path: Path, rows: Rows): Rows {
  const kept = offcuts.get(dotted(path)) ?? [];
  const all = [...rows.map((row, i) => [...row, ...(kept[i] ?? []).slice(row.length)]), ...kept.slice(rows.length)];
  offcuts.set(dotted(path), all);
  return all;
}

function resizedMatrices(model: Json, place: MatrixPlace, size: number, offcuts: Offcuts): Json {
  const { field, path, value } = place;
  const paths = field.kind === 'matrix' ? [path] : listIn(value).map((_, n) => [...path, n]);
  const stays = (rows: Rows): boolean => rows.length === size && rows.every((row) => row.length === size);
  let next = model;
  for (const at of paths) {
    const rows = rowsIn(valueAt(model, at));
    const leftOut = field.kind === 'matrix' && field.optional && size === 1;
    if (stays(rows) || (leftOut && !rows.length)) continue;
    const all = recalled(offcuts, at, rows);
    next = withValue(next, at, leftOut ? undefined : fitted(all, size));
  }
  return next === model ? model : withFreeDiagonal(next, balanceOf(next, place));
}

const hasMatrices = (place: Place): place is MatrixPlace => ['matrix', 'matrices'].includes(place.field.kind);

/** Resizes all that goes by the phases of the object at `phasesAt`. New rates are 0, and lists repeat their last. */
export function withPhases(model: Json, phasesAt: Path, phases: number, offcuts: Offcuts = new Map()): Json {
  return placesOf(model).reduce((next, place) => {
    const { field, path, value, scope } = place;
    if (dotted(scope.phasesAt) !== dotted(phasesAt)) return next;
    if (hasMatrices(place)) return 'rowsOf' in field ? next : resizedMatrices(next, place, phases, offcuts);
    if (field.kind !== 'per-phase' || !Array.isArray(value) || value.length === phases) return next;
    const [all] = recalled(offcuts, path, [numbersIn(value)]);
    return withValue(
      next,
      path,
      Array.from({ length: phases }, (_, i) => all[i] ?? all.at(-1) ?? 0),
    );
  }, model);
}

/**
 * Sets a field. Where that changes the phases, as the number of processors does, the lists by phase follow.
 * So does a matrix with a row for each number of a list.
 */
export function withField(model: Json, path: Path, value: unknown, offcuts?: Offcuts): Json {
  let next = withValue(model, path, value);
  for (const { field, scope, ...matrix } of Array.isArray(value) ? placesOf(next) : [])
    if (
      field.kind === 'matrix' &&
      field.typedDiagonal &&
      dotted([...scope.path, field.rowsOf ?? '']) === dotted(path) &&
      matrix.value
    )
      next = withValue(
        next,
        matrix.path,
        fitted(rowsIn(matrix.value), Math.min(listIn(value).length, QUEUE_LIMITS.phases)),
      );
  const { phases } = rootScope(next);
  const follows = phases !== rootScope(model).phases && phases > 0 && phases <= QUEUE_LIMITS.phases;
  return follows ? withPhases(next, [], phases, offcuts) : next;
}

/** `order` gives, for each entry of the new list, its index in the old one, or −1 for a new entry. */
function withEntries(model: Json, { field, path, value, scope }: Place<ListField>, order: number[]): Json {
  const old = listIn(value);
  const fresh = old.at(-1) ?? field.fresh(objectIn(valueAt(model, scope.path)));
  const entries = order.map((index) => old[index] ?? fresh);
  const next = withValue(model, path, entries.length ? entries : undefined);
  const between = placesOf(next).find((place) => 'rowsOf' in place.field && place.field.rowsOf === field.key);
  if (!between) return next;
  const rows = rowsIn(between.value);
  const rates = square(order.length, (i, k) => (i === k ? 0 : (rows[order[i]]?.[order[k]] ?? 0)));
  return withValue(next, between.path, order.length > 1 ? rates : undefined);
}

/** Cuts a list, or fills it up with copies of its last entry. */
export function withLength(model: Json, place: Place<ListField>, length: number): Json {
  const old = listIn(place.value).length;
  return withEntries(
    model,
    place,
    Array.from({ length }, (_, index) => (index < old ? index : -1)),
  );
}

export const withoutEntry = (model: Json, place: Place<ListField>, index: number): Json =>
  withEntries(model, place, [...listIn(place.value).keys()].toSpliced(index, 1));

/** Gives a field of matrices so many of them. New ones are 0. */
export function withMatrixCount(model: Json, place: MatrixPlace, length: number): Json {
  const old = listIn(place.value);
  const list = Array.from({ length }, (_, n) => old[n] ?? fitted([], place.scope.phases));
  const next = withValue(model, place.path, length ? list : undefined);
  return length < old.length ? withFreeDiagonal(next, balanceOf(next, place)) : next;
}

/** Numbers typed or pasted, with the cell of the first. */
export interface Block {
  rows: Rows;
  row: number;
  column: number;
}

/** Writes a block into `rows`. Throws an InputError if it does not fit. */
export function overlaid(rows: Rows, { rows: block, row, column }: Block): Rows {
  const [height, width] = [rows.length - row, rows[0].length - column];
  if (block.length > height || block[0].length > width)
    throw new InputError(
      `The clipboard has ${block.length} × ${block[0].length} numbers, but only ${height} × ${width} fit from this cell on.`,
    );
  return rows.map((cells, i) => cells.map((cell, k) => block[i - row]?.[k - column] ?? cell));
}

function withSize(model: Json, { field, scope }: MatrixPlace, size: number, offcuts?: Offcuts): Json {
  if (size > QUEUE_LIMITS.phases)
    throw new InputError(
      `The clipboard has ${countOf(size, 'row')}; the limit is ${formatNumber(QUEUE_LIMITS.phases)}.`,
    );
  const list = placesOf(model).find((place) => 'rowsOf' in field && place.field.key === field.rowsOf);
  if (list?.field.kind === 'numbers')
    return withValue(
      model,
      list.path,
      Array.from({ length: size }, (_, n) => numbersIn(list.value)[n] ?? 0),
    );
  return list ? withLength(model, list as Place<ListField>, size) : withPhases(model, scope.phasesAt, size, offcuts);
}

/**
 * Writes a block into the matrix at `path`, one of those of `place`. A square block in the first cell, or one as large
 * as the matrix, replaces it, and the phases follow. A diagonal entry that comes with the block is kept, so that a slip
 * shows. In the other rows touched it is worked out.
 */
export function withBlock(model: Json, place: MatrixPlace, path: Path, given: Block, offcuts?: Offcuts): Json {
  const [old, height, width] = [sizeOf(model, place), given.rows.length, given.rows[0].length];
  const whole = height === width && height > 1 && (height >= old || given.row + given.column === 0);
  const [size, block] = whole ? [height, { ...given, row: 0, column: 0 }] : [old, given];
  const sized = size === old ? model : withSize(model, place, size, offcuts);
  const next = withValue(sized, path, overlaid(fitted(rowsIn(valueAt(sized, path)), size), block));
  const balance = balanceOf(next, placeOf(next, place.field, place.scope));
  const brought = (i: number): boolean =>
    dotted(path) === dotted(balance.paths[0]) && i >= block.column && i < block.column + width;
  return withFreeDiagonal(next, balance, (i) => i >= block.row && i < block.row + height && !brought(i));
}
