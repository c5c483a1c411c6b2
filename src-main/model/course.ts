/** The drawn course of a link. */
import type { SdhLink, SdhNode } from './scenario.ts';

type Pair = [number, number];

/** A long line is thinned in runs of this many points, which bounds the method's quadratic worst case. */
const MAX_RUN = 512;

/** The points that keep a line within `tolerance` of itself, by the method of Douglas and Peucker. */
export function simplify<T>(line: readonly T[], tolerance: number, planar: (point: T) => Pair): T[] {
  const points = line.map(planar);
  const kept = points.map((_, i) => i % MAX_RUN === 0 || i === line.length - 1);
  const runs: Pair[] = [];
  for (let i = 0; i < line.length - 1; i += MAX_RUN) runs.push([i, Math.min(i + MAX_RUN, line.length - 1)]);
  for (const [first, last] of runs) {
    let [farthest, distance] = [0, tolerance];
    for (let i = first + 1; i < last; i++) {
      const off = nearestOnSegment(points[i], points[first], points[last]).distance;
      if (off > distance) [farthest, distance] = [i, off];
    }
    if (!farthest) continue;
    kept[farthest] = true;
    runs.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, i) => kept[i]);
}

/** In the plane. `share` is how far along the segment its nearest point lies. */
export function nearestOnSegment([x, y]: Pair, from: Pair, to: Pair): { share: number; distance: number } {
  const [dx, dy, px, py] = [to[0] - from[0], to[1] - from[1], x - from[0], y - from[1]];
  const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return { share, distance: Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2) };
}

/** The bends of a link as one meets them from the node `from`. There are none unless both ends are on the globe. */
export function bendsFrom(from: string, link: SdhLink, nodes: Map<string, SdhNode>): Pair[] {
  const { a, b, course } = link;
  if (!course || [a, b].some((end) => nodes.get(end)?.lon === undefined)) return [];
  return from === a ? course : course.toReversed();
}
