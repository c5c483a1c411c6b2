/** How a table's figures are written, and how wide its columns must be for them. */
import { formatFixed, sum } from '../../../src-main/support/numbers.ts';
import { isNumeric, type Column } from '../table.ts';

/** At each end of a row. */
export const EDGE_PX = 6;
const LETTER_PX = 6.2;
const DIGIT_PX = 7.8;
/** What the capitals and digits of a name such as STM-4 add to it. */
const CAPITAL_PX = 11;
const LOAD_PX = 104;
const WIDEST_TEXT_PX = 96;
const SAMPLED_ROWS = 60;

/** A figure too small for the column's decimals never reads as zero. */
export function figureText(value: number, { decimals = 0, exponentBelow = 1e-6 }: Column): string {
  const size = Math.abs(value);
  if (size && size < exponentBelow) return Number(value.toPrecision(3)).toExponential();
  return size && size < 10 ** -decimals ? String(Number(value.toPrecision(2))) : formatFixed(value, decimals);
}

function contentPx(column: Column, rowCount: number): number {
  const step = Math.ceil(rowCount / SAMPLED_ROWS);
  let letters = 0;
  for (let row = rowCount - 1; row >= 0; row -= step) {
    const cell = column.cell(row) ?? '';
    letters = Math.max(letters, (typeof cell === 'number' ? figureText(cell, column) : cell).length);
  }
  if (column.swatch) return WIDEST_TEXT_PX;
  return isNumeric(column) ? DIGIT_PX * letters : Math.min(CAPITAL_PX + LETTER_PX * letters, WIDEST_TEXT_PX);
}

/** The least width of each column. Where they would not fit, the table is `tight`: units go under their titles. */
export function minWidths(columns: Column[], rowCount: number, roomPx: number): { px: number[]; tight: boolean } {
  const roomy = columns.map(({ title, unit = '', load }) =>
    Math.max(load ? LOAD_PX : 64, 30 + LETTER_PX * (title + unit).length),
  );
  if (!roomPx || sum(roomy, (px) => px) + 2 * EDGE_PX <= roomPx) return { px: roomy, tight: false };
  const px = columns.map((column) => {
    const { title, unit = '', load } = column;
    const headingPx = 5.8 * Math.max(title.length, unit.length);
    return load ? LOAD_PX - 20 : Math.ceil(10 + Math.max(24, headingPx, contentPx(column, rowCount)));
  });
  return { px, tight: true };
}
