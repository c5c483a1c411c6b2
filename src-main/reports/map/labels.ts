/** Names on a map. Each takes the free place beside its marker that hides the least line; one with none is left out. */
import { holds, overlaps, type Box, type Point } from '../../map/geometry.ts';
import { minBy } from '../../support/collections.ts';
import { INK, rectangle, type Shape } from '../drawing.ts';
import { shortened, textWidth } from '../fonts.ts';

export interface Label {
  at: Point;
  /** Of its marker. */
  radius: number;
  text: string;
  strong: boolean;
}

/** In the order preferred. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];
const MAX_WIDTH = 110;
const CELL = 2;

const around = ({ at: { x, y }, radius }: Label): Box => ({
  x1: x - radius,
  y1: y - radius,
  x2: x + radius,
  y2: y + radius,
});

/** How much line lies in a box, from a coarse picture of the lines. */
function inkMeter(frame: Box, lines: [Point, Point][]): (box: Box) => number {
  const columns = Math.ceil(frame.x2 / CELL) + 1;
  const inked = new Uint8Array(columns * (Math.ceil(frame.y2 / CELL) + 1));
  const cellOf = (x: number, y: number): number => Math.floor(y / CELL) * columns + Math.floor(x / CELL);
  for (const [a, b] of lines) {
    const steps = Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / CELL) + 1;
    for (let i = 0; i <= steps; i++)
      inked[cellOf(a.x + ((b.x - a.x) * i) / steps, a.y + ((b.y - a.y) * i) / steps)] = 1;
  }
  return ({ x1, y1, x2, y2 }) => {
    let ink = 0;
    for (let y = y1; y <= y2; y += CELL) for (let x = x1; x <= x2; x += CELL) ink += inked[cellOf(x, y)];
    return ink;
  };
}

/** Earlier labels choose first. One without text only keeps its marker clear. */
export function placeLabels(
  labels: Label[],
  lines: [Point, Point][],
  frame: Box,
  reserved: Box[],
): { shapes: Shape[]; leftOut: number } {
  const inkIn = inkMeter(frame, lines);
  const markers = labels.map((label) => ({ box: around(label), strong: label.strong }));
  const taken = [...reserved];
  const shapes: Shape[] = [];
  let leftOut = 0;
  for (const { at, radius, text: whole, strong } of labels) {
    if (!whole) continue;
    const size = strong ? 7 : 6.2;
    const text = shortened(whole, MAX_WIDTH, size, strong);
    const [width, height] = [textWidth(text, size, strong) + 2, 1.2 * size];
    const places = SIDES.map(([dx, dy], order) => {
      const reach = (radius + 1) * (dx && dy ? 0.95 : 1);
      const [x, y] = [at.x + dx * (reach + width / 2), at.y + dy * (reach + height / 2)];
      return { order, box: { x1: x - width / 2, y1: y - height / 2, x2: x + width / 2, y2: y + height / 2 } };
    });
    const best = minBy(places, ({ box, order }) => {
      const inFrame = holds(frame, { x: box.x1, y: box.y1 }) && holds(frame, { x: box.x2, y: box.y2 });
      if (!inFrame || taken.some((other) => overlaps(box, other))) return Infinity;
      const hidden = markers.filter((marker) => overlaps(box, marker.box));
      // A switch's name may cover a plain node, but nothing else may be covered.
      return hidden.some((marker) => marker.strong || !strong)
        ? Infinity
        : 100 * hidden.length + inkIn(box) + order / 2;
    });
    if (!best) {
      leftOut++;
      continue;
    }
    const { x1, y1, y2 } = best.box;
    taken.push(best.box);
    shapes.push(rectangle(x1, y1, width, height, { fill: INK.white, opacity: inkIn(best.box) > 3 ? 0.9 : 0.6 }));
    shapes.push({
      kind: 'text',
      at: { x: x1 + 1, y: y2 - 0.24 * size },
      text,
      size,
      bold: strong,
      fill: strong ? INK.text : INK.muted,
    });
  }
  return { shapes, leftOut };
}
