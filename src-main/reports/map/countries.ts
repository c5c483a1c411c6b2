/** Land and sea under a map. Outlines are cut to the frame, so that a file holds only what is seen. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { countryRings, type Atlas, type Ring } from '../../map/countries.ts';
import { apart, holds, overlaps, type Box, type Point } from '../../map/geometry.ts';
import { rectangle, type Shape } from '../drawing.ts';

const COLOURS = { sea: '#e2eaf4', abroad: '#f2f4f7', home: '#ffffff', border: '#c9cfd9' };
/** Corners closer than this many points to the one before add nothing. */
const MIN_STEP = 0.7;

let rings: Ring[] | undefined;

function encloses({ points, box }: Ring, at: Point): boolean {
  if (!holds(box, at)) return false;
  let inside = false;
  points.forEach((b, i) => {
    const a = points.at(i - 1) as Point;
    if (a.y > at.y !== b.y > at.y && at.x < a.x + ((at.y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

/** Sutherland and Hodgman, "Reentrant polygon clipping". */
function clipped(polygon: Point[], { x1, y1, x2, y2 }: Box): Point[] {
  const depths: ((point: Point) => number)[] = [(p) => p.x - x1, (p) => x2 - p.x, (p) => p.y - y1, (p) => y2 - p.y];
  return depths.reduce(
    (points, depth) =>
      points.flatMap((b, i) => {
        const a = points.at(i - 1) as Point;
        const share = depth(a) / (depth(a) - depth(b));
        const crossing =
          depth(a) < 0 !== depth(b) < 0 ? [{ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }] : [];
        return depth(b) < 0 ? crossing : [...crossing, b];
      }),
    polygon,
  );
}

/** The same land once round the globe, for a map that reaches past the 180th meridian. */
function turned({ points, box }: Ring, degrees: number): Ring {
  return {
    points: points.map(({ x, y }) => ({ x: x + degrees, y })),
    box: { ...box, x1: box.x1 + degrees, x2: box.x2 + degrees },
  };
}

/** `seen` and `nodes` are in the map's plane, which `project` takes to the frame. */
export function countryShapes(seen: Box, nodes: Point[], project: (point: Point) => Point): Shape[] {
  const file = createRequire(import.meta.url).resolve('world-atlas/countries-50m.json');
  rings ??= countryRings(JSON.parse(readFileSync(file, 'utf8')) as Atlas);
  const corner = project({ x: seen.x2, y: seen.y2 });
  const turns = [...(seen.x1 < -180 ? [-360] : []), ...(seen.x2 > 180 ? [360] : [])];
  const land = rings
    .flatMap((ring) => [ring, ...turns.map((degrees) => turned(ring, degrees))])
    .filter(({ box }) => overlaps(box, seen))
    .flatMap((ring): Shape[] => {
      let last: Point | undefined;
      const points = clipped(ring.points, seen)
        .map(project)
        .filter((point) => (!last || apart(last, point) >= MIN_STEP) && (last = point));
      const fill = nodes.some((node) => encloses(ring, node)) ? COLOURS.home : COLOURS.abroad;
      return points.length < 3
        ? []
        : [{ kind: 'line', points, closed: true, fill, stroke: COLOURS.border, width: 0.5 }];
    });
  return [rectangle(0, 0, corner.x, corner.y, { fill: COLOURS.sea }), ...land];
}
