import type { Point } from '../map/geometry.ts';
import { INK, type Shape } from './drawing.ts';
import { textWidth } from './fonts.ts';

export interface LegendEntry {
  text: string;
  /** Draws the sample around a point. An entry without one is a heading for those after it. */
  sample?(at: Point): Shape;
}

const SIZE = 7.5;
const LINE = 13;
const SAMPLE = 14;
const GAP = 10;

/** Rows of entries from `top` down. A group is kept on one row if it fits. */
export function legend(groups: LegendEntry[][], width: number, top: number): { shapes: Shape[]; bottom: number } {
  const shapes: Shape[] = [];
  const widthOf = ({ text, sample }: LegendEntry): number => textWidth(text, SIZE) + (sample ? SAMPLE + 3 + GAP : 6);
  let [x, y] = [0, top + LINE];
  for (const group of groups) {
    const whole = group.reduce((total, entry) => total + widthOf(entry), 0);
    group.forEach((entry, e) => {
      if (x > 0 && x + (e ? widthOf(entry) : whole) - GAP > width) [x, y] = [0, y + LINE];
      if (entry.sample) shapes.push(entry.sample({ x: x + SAMPLE / 2, y: y - SIZE / 3 }));
      const at = { x: x + (entry.sample ? SAMPLE + 3 : 0), y };
      shapes.push({ kind: 'text', at, text: entry.text, size: SIZE, fill: entry.sample ? INK.text : INK.muted });
      x += widthOf(entry);
    });
    if (group.length) x += GAP;
  }
  return { shapes, bottom: y + 4 };
}

export function lineEntry(text: string, stroke: string, width = 2.4, dashed = false): LegendEntry {
  const sample = ({ x, y }: Point): Shape => {
    const points = [-1, 1].map((side) => ({ x: x + side * (SAMPLE / 2 - 1), y }));
    return { kind: 'line', points, stroke, width, dashed };
  };
  return { text, sample };
}
