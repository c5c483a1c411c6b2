/** A sweep's heat map as an SVG file. */
import { headingOf, measureText } from '../../../src-main/wording/sweep.ts';
import { valueText } from '../../../src-main/model/sweeps/values.ts';
import { drawingFile, element } from '../../components/plot-file.ts';
import { inkOn, RAMPS } from '../../../src-main/support/plot-scale.ts';
import { shadesOf, type Shown } from '../../../src-main/wording/sweep-pictures.ts';

const [LETTER_PX, ROW_PX, TOP_PX, GRID_PX] = [7, 36, 40, 600];

const roomFor = (texts: string[]): number => 16 + LETTER_PX * Math.max(...texts.map(({ length }) => length));

export function heatFile(title: string, subtitle: string, shown: Shown): Blob {
  const { setup, cells, measure, currency } = shown;
  const [rows, columns] = setup.axes.map(({ values }) => values.map(valueText));
  const [rowHeading, columnHeading] = setup.axes.map((axis) => headingOf(axis, currency));
  const [texts, shades] = [cells.map((cell) => measureText(cell, measure)), shadesOf(shown)];
  const left = roomFor([rowHeading, ...rows]);
  const width = Math.max(roomFor([...texts, ...columns]), Math.floor(GRID_PX / columns.length));
  const label = (text: string, x: number, y: number, more = {}): Element =>
    element('text', { x, y: y + 4, 'font-size': 12, ...more }, text);
  const [bold, atEnd] = [{ 'font-weight': 600 }, { 'text-anchor': 'end' }];
  const drawing = [
    label(columnHeading, left + (width * columns.length) / 2, 8, bold),
    label(rowHeading, left - 10, TOP_PX - 12, { ...bold, ...atEnd }),
    ...columns.map((text, n) => label(text, left + (n + 0.5) * width, TOP_PX - 12)),
    ...rows.map((text, n) => label(text, left - 10, TOP_PX + (n + 0.5) * ROW_PX, atEnd)),
    ...shades.flatMap((step, n) => {
      const [x, y] = [left + (n % columns.length) * width, TOP_PX + Math.floor(n / columns.length) * ROW_PX];
      const [fill, ink] =
        step === null ? ['var(--surface-sunken)', 'currentColor'] : [RAMPS.light[step], inkOn(step, 'light')];
      return [
        element('rect', { x: x + 1, y: y + 1, width: width - 2, height: ROW_PX - 2, rx: 3, fill }),
        label(texts[n], x + width / 2, y + ROW_PX / 2, { fill: ink }),
      ];
    }),
  ];
  return drawingFile(title, subtitle, drawing, [left + width * columns.length, TOP_PX + ROW_PX * rows.length]);
}
