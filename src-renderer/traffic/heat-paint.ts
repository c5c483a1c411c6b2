/** Paints the heat map. Lightness runs one way along the ramp, so the order holds without colour vision. */
import { inkOn, RAMPS } from '../../src-main/support/plot-scale.ts';
import { formatAmount } from '../components/units.ts';
import type { Frame } from './matrix.ts';

/** Room for the names of the rows and of the columns. */
export const MARGIN = { left: 92, top: 22 };
const LOGARITHMIC_RATIO = 30;
/** Every column this wide has its name, even if that must be cut short. */
const MIN_NAMED_COLUMN_PX = 44;

export interface Scale {
  least: number;
  most: number;
  logarithmic: boolean;
  step(mbps: number): number;
}

/** From zero, or logarithmic from the least traffic where that is far below the most. */
export function scaleOf(sums: Float64Array): Scale {
  const most = sums.reduce((a, b) => Math.max(a, b), 0);
  const least = sums.reduce((a, b) => (b && b < a ? b : a), most);
  const logarithmic = most > LOGARITHMIC_RATIO * least;
  const share = (mbps: number): number => (logarithmic ? Math.log(mbps / least) / Math.log(most / least) : mbps / most);
  const steps = RAMPS.light.length;
  return {
    least: logarithmic ? least : 0,
    most,
    logarithmic,
    step: (mbps) => Math.min(steps - 1, Math.floor(share(mbps) * steps)),
  };
}

export interface Picture {
  frame: Frame;
  names: string[];
  sums: Float64Array;
  scale: Scale;
  selected: Set<number>;
  theme: keyof typeof RAMPS;
  widthPx: number;
  heightPx: number;
}

function paintNames(
  pen: CanvasRenderingContext2D,
  { frame, names }: Picture,
  cellWidth: number,
  cellHeight: number,
): void {
  const fitted = (name: string, roomPx: number): string => {
    let text = name.slice(0, 40);
    while (text.length > 2 && pen.measureText(text).width > roomPx) text = `${text.slice(0, -2)}…`;
    return text;
  };
  pen.textAlign = 'right';
  for (let row = 0; (frame.cells - row - 0.5) * cellHeight >= 6; row += Math.ceil(14 / cellHeight)) {
    const name = fitted(names[frame.top + row * frame.block], MARGIN.left - 10);
    pen.fillText(name, MARGIN.left - 6, MARGIN.top + (row + 0.5) * cellHeight);
  }
  const columns = Array.from({ length: frame.cells }, (_, column) => names[frame.left + column * frame.block]);
  const neededPx = 8 + Math.min(52, Math.max(...columns.map((name) => pen.measureText(name).width)));
  const stride = cellWidth >= MIN_NAMED_COLUMN_PX ? 1 : Math.ceil(neededPx / cellWidth);
  pen.textAlign = stride > 1 ? 'left' : 'center';
  for (let column = 0; column + stride <= frame.cells; column += stride) {
    const x = MARGIN.left + (column + (stride > 1 ? 0 : 0.5)) * cellWidth;
    pen.fillText(fitted(columns[column], stride * cellWidth - 6), x, MARGIN.top - 10);
    if (stride > 1) pen.fillRect(Math.round(x), MARGIN.top - 4, Math.max(1, cellWidth - 1), 2);
  }
}

export function paintHeatMap(canvas: HTMLCanvasElement, picture: Picture): void {
  const { frame, sums, scale, selected, theme, widthPx, heightPx } = picture;
  const [pen, style, ramp] = [canvas.getContext('2d'), getComputedStyle(canvas), RAMPS[theme]];
  if (!pen || widthPx <= MARGIN.left || heightPx <= MARGIN.top) return;
  [canvas.width, canvas.height] = [widthPx * devicePixelRatio, heightPx * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  [pen.font, pen.textBaseline, pen.textAlign] = [`11px ${style.fontFamily}`, 'middle', 'center'];
  const [cellWidth, cellHeight] = [(widthPx - MARGIN.left) / frame.cells, (heightPx - MARGIN.top) / frame.cells];
  const gap = cellHeight >= 6 ? 1 : 0;
  const box = (cell: number): [number, number, number, number] => {
    const [x, y] = [
      MARGIN.left + (cell % frame.cells) * cellWidth,
      MARGIN.top + Math.floor(cell / frame.cells) * cellHeight,
    ];
    const [left, top] = [Math.round(x), Math.round(y)];
    return [left, top, Math.round(x + cellWidth) - left - gap, Math.round(y + cellHeight) - top - gap];
  };

  const blank = style.getPropertyValue('--surface-sunken');
  sums.forEach((mbps, cell) => {
    const [[x, y, width, height], step] = [box(cell), scale.step(mbps)];
    pen.fillStyle = mbps ? ramp[step] : blank;
    pen.fillRect(x, y, width, height);
    if (!mbps || cellWidth < 40 || cellHeight < 15) return;
    pen.fillStyle = inkOn(step, theme);
    pen.fillText(formatAmount(mbps), x + width / 2, y + height / 2 + 0.5, width - 4);
  });
  [pen.strokeStyle, pen.lineWidth] = [style.getPropertyValue('--load-3'), gap ? 2 : 1];
  for (const cell of selected) pen.strokeRect(...box(cell));
  pen.fillStyle = style.getPropertyValue('--text-muted');
  paintNames(pen, picture, cellWidth, cellHeight);
}
