/** Country outlines from Natural Earth, drawn under the network. */
import atlasUrl from 'world-atlas/countries-50m.json?url';
import { countryRings } from '../../../src-main/map/countries.ts';
import { longitudeNear } from '../../../src-main/map/positions.ts';
import type { Palette } from './palette.ts';
import { overlaps, type Box, type Point } from '../../../src-main/map/geometry.ts';

export interface Outline {
  path: Path2D;
  box: Box;
  /** The network has a node in it. */
  home?: boolean;
}

async function fetchOutlines(): Promise<Outline[]> {
  return countryRings(await (await fetch(atlasUrl)).json()).map(({ points, box }) => {
    const path = new Path2D();
    for (const { x, y } of points) path.lineTo(x, y);
    return { path, box };
  });
}

let outlines: Promise<Outline[]> | undefined;

/** Every country, marked where it holds one of the points. */
export async function loadOutlines(points: Point[]): Promise<Outline[]> {
  const probe = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const holds = ({ path, box }: Outline, { x, y }: Point): boolean =>
    overlaps(box, { x1: x, y1: y, x2: x, y2: y }) && probe.isPointInPath(path, x, y);
  const onGlobe = points.map(({ x, y }) => ({ x: longitudeNear(x, 0), y }));
  const all = await (outlines ??= fetchOutlines());
  return all.map((outline) => ({ ...outline, home: onGlobe.some((point) => holds(outline, point)) }));
}

/** A point of the map's plane is drawn at `point · scale + pan`. */
export function drawOutlines(
  context: CanvasRenderingContext2D,
  countries: Outline[],
  { scale, pan }: { scale: number; pan: Point },
  palette: Palette,
): void {
  const { clientWidth: width, clientHeight: height } = context.canvas;
  const seen = { x1: -pan.x / scale, y1: -pan.y / scale, x2: (width - pan.x) / scale, y2: (height - pan.y) / scale };
  context.fillStyle = palette.sea;
  context.fillRect(0, 0, width, height);
  context.translate(pan.x, pan.y);
  context.scale(scale, scale);
  Object.assign(context, {
    strokeStyle: palette.border,
    lineWidth: 1 / scale,
    lineJoin: 'round',
  });
  // The land repeats on either side of the 180th meridian.
  for (const turn of [-360, 0, 360]) {
    const part = { ...seen, x1: seen.x1 - turn, x2: seen.x2 - turn };
    context.translate(turn, 0);
    for (const { path, box, home } of countries) {
      if (!overlaps(box, part)) continue;
      context.fillStyle = home ? palette.ground : palette.abroad;
      context.fill(path);
      context.stroke(path);
    }
    context.translate(-turn, 0);
  }
}
