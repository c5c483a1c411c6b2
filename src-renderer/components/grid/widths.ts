/** How a table's figures are written, and how wide its columns must be for them. */
import { formatFixed, sum } from '../../../src-main/support/numbers.ts';
import { isNumeric, type Column } from '../table.ts';

/** At each end of a row. */
export const EDGE_PX = 6;
/** On both sides of a cell together, with a pixel to spare. */
const PADDING_PX = { roomy: 17, tight: 9 };
const SORT_ARROW_PX = 16;
const SWATCH_PX = 12;
const LOAD_PX = { roomy: 104, tight: 84 };
const MIN_COLUMN_PX = { roomy: 56, tight: 32 };
/** Text is cut no shorter than this to make a table fit, which then scrolls. */
const MIN_CUT_TEXT_PX = 96;
/** One long note must not push the other columns out of sight. */
const MAX_TEXT_PX = 480;
/** A longer table is judged by its first rows and by as many spread over the rest. */
const SAMPLED_ROWS = 200;
/** Only so many of a column's texts, those with the most letters, are measured. */
const MEASURED_TEXTS = 12;
/** The mean width of a letter, where there is no canvas to measure with. */
const LETTER_EMS = 0.53;

/** A figure too small for the column's decimals never reads as zero. */
export function figureText(value: number, { decimals = 0, exponentBelow = 1e-6 }: Column): string {
  const size = Math.abs(value);
  if (size && size < exponentBelow) return Number(value.toPrecision(3)).toExponential();
  return size && size < 10 ** -decimals ? String(Number(value.toPrecision(2))) : formatFixed(value, decimals);
}

const canvas = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
let family: string | undefined;

function textPx(text: string, sizePx: number, weight = 400): number {
  if (!canvas) return LETTER_EMS * sizePx * text.length;
  canvas.font = `${weight} ${sizePx}px ${(family ??= getComputedStyle(document.body).fontFamily)}`;
  return canvas.measureText(text).width;
}

function sampledRows(rowCount: number): number[] {
  if (rowCount <= 2 * SAMPLED_ROWS) return Array.from({ length: rowCount }, (_, row) => row);
  const step = (rowCount - SAMPLED_ROWS) / SAMPLED_ROWS;
  return Array.from({ length: SAMPLED_ROWS }, (_, n) => [n, rowCount - 1 - Math.floor(n * step)]).flat();
}

/** The width of each column's widest cell. `shownFirst` are rows to measure besides the sample. */
export function contentWidths(columns: Column[], rowCount: number, shownFirst: number[] = []): number[] {
  const rows = [...new Set([...sampledRows(rowCount), ...shownFirst])];
  return columns.map((column) => {
    if (column.load) return 0;
    const texts = rows.map((row) => {
      const cell = column.cell(row) ?? '';
      // Figures are set with digits and signs of one width, about that of a 4.
      return typeof cell === 'number' ? figureText(cell, column).replace(/[\d+-]/g, '4') : cell;
    });
    const longest = [...new Set(texts)].sort((a, b) => b.length - a.length).slice(0, MEASURED_TEXTS);
    const px = Math.max(0, ...longest.map((text) => textPx(text.slice(0, MAX_TEXT_PX), 12)));
    return Math.min(MAX_TEXT_PX, px) + (column.swatch ? SWATCH_PX : 0);
  });
}

/** On two lines: the title over its unit, or a title without one broken where that is narrowest. */
function tightHeadingPx({ title, unit }: Column): number {
  const words = title.split(' ');
  const breaks = unit ? [[title, unit]] : words.map((_, n) => [words.slice(0, n).join(' '), words.slice(n).join(' ')]);
  return Math.min(...breaks.map((lines) => Math.max(...lines.map((line) => textPx(line, 11, 500)))));
}

function widthsOf(
  columns: Column[],
  contentPx: number[],
  fit: 'roomy' | 'tight',
  headingPx: number[],
  maxTextPx = Infinity,
): number[] {
  return columns.map((column, j) => {
    const cellPx = PADDING_PX[fit] + contentPx[j];
    const shownPx = isNumeric(column) ? cellPx : Math.min(cellPx, maxTextPx);
    return Math.ceil(Math.max((column.load ? LOAD_PX : MIN_COLUMN_PX)[fit], PADDING_PX[fit] + headingPx[j], shownPx));
  });
}

/**
 * The least width of each column, from its heading and its content. Where they would not fit, the table is `tight`:
 * headings take two lines, and if that is not enough the widest columns of text are cut first. Figures never are.
 */
export function minWidths(columns: Column[], contentPx: number[], roomPx: number): { px: number[]; tight: boolean } {
  const fits = (widths: number[]): boolean => sum(widths, (px) => px) + 2 * EDGE_PX <= roomPx;
  const onOneLine = columns.map(
    ({ title, unit }) => textPx(unit ? `${title} ${unit}` : title, 12, 500) + SORT_ARROW_PX,
  );
  const roomy = widthsOf(columns, contentPx, 'roomy', onOneLine);
  if (!roomPx || fits(roomy)) return { px: roomy, tight: false };
  const onTwoLines = columns.map(tightHeadingPx);
  let maxTextPx = MAX_TEXT_PX + PADDING_PX.tight + SWATCH_PX;
  while (maxTextPx > MIN_CUT_TEXT_PX && !fits(widthsOf(columns, contentPx, 'tight', onTwoLines, maxTextPx)))
    maxTextPx--;
  return { px: widthsOf(columns, contentPx, 'tight', onTwoLines, maxTextPx), tight: true };
}

/** How many of the `optional` columns, from the last, must go for the others to fit uncut. All, if that is not enough. */
export function surplusCount(columns: Column[], contentPx: number[], roomPx: number): number {
  if (!roomPx || !columns.some(({ optional }) => optional)) return 0;
  const px = widthsOf(columns, contentPx, 'tight', columns.map(tightHeadingPx));
  const optionalPx = px.filter((_, j) => columns[j].optional).reverse();
  let [neededPx, count] = [sum(px, (each) => each) + 2 * EDGE_PX, 0];
  while (neededPx > roomPx && count < optionalPx.length) neededPx -= optionalPx[count++];
  return count;
}
