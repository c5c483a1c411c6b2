/** What ring a stroke of the pointer means. All in pixels. */
import { sum } from '../../../../src-main/support/numbers.ts';
import { apart, minus, plus, times, type Point } from '../../../../src-main/map/geometry.ts';

/** A place on the map, and the node there if there is one. */
export interface Spot {
  px: Point;
  node?: string;
}

/** A stroke this much longer than the way from its start to its end goes round something. */
const WINDING = 1.3;
const SMALLEST_PX = 24;

/** Corners on the circle that has `from` and `to` at the ends of a diameter. With `through`, `to` is one even if `count` is odd. */
export function circle(from: Point, to: Point, count: number, through = false): Point[] {
  const centre = times(plus(from, to), 0.5);
  const { x, y } = minus(from, centre);
  const out = through ? Math.ceil(count / 2) : count / 2;
  return Array.from({ length: count }, (_, i) => {
    const angle = Math.PI * (i <= out ? i / out : 1 + (i - out) / (count - out));
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return plus(centre, { x: x * cos - y * sin, y: x * sin + y * cos });
  });
}

/**
 * A stroke that winds through three nodes or more joins those. Any other spans a circle of `count` corners, which takes
 * in the nodes that its corners fall on. Empty while the stroke is too short to tell.
 */
export function ringOf(stroke: Spot[], count: number, spotAt: (px: Point) => Spot): Spot[] {
  const [start, end] = [stroke[0], stroke[stroke.length - 1]];
  const winds =
    sum(stroke.keys(), (i) => i && apart(stroke[i - 1].px, stroke[i].px)) > WINDING * apart(start.px, end.px);
  const passed = [...new Map(stroke.filter(({ node }) => node).map((spot) => [spot.node, spot])).values()];
  if (winds && passed.length >= 3) return passed;

  const farthest = stroke.reduce((a, b) => (apart(start.px, b.px) > apart(start.px, a.px) ? b : a));
  const closed = apart(start.px, end.px) < 0.4 * apart(start.px, farthest.px);
  const across = closed ? farthest : end;
  if (apart(start.px, across.px) < SMALLEST_PX) return [];
  const corners = circle(start.px, across.px, count, !!across.node).map(spotAt);
  return corners.filter(({ node }, i) => !node || corners.findIndex((other) => other.node === node) === i);
}
