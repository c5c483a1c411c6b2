/** Country outlines from Natural Earth, drawn under the network. */
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';
import type { Palette } from './palette.ts';
import { boxOf, overlaps, type Box, type Point } from './geometry.ts';
import { mercator } from './positions.ts';

export interface Outline {
  path: Path2D;
  box: Box;
  /** The network has a node in it. */
  home?: boolean;
}

function outlineOf(ring: number[][]): Outline {
  const path = new Path2D();
  let previous = ring[0][0];
  const points = ring.map(([lon, lat]) => {
    // A ring that crosses the 180th meridian carries on past it.
    previous = lon + 360 * Math.round((previous - lon) / 360);
    return mercator(previous, lat);
  });
  const box = boxOf(points);
  const turn = -360 * Math.round((box.x1 + box.x2) / 720);
  for (const { x, y } of points) path.lineTo(x + turn, y);
  return { path, box: { ...box, x1: box.x1 + turn, x2: box.x2 + turn } };
}

async function fetchOutlines(): Promise<Outline[]> {
  const atlas: Topology<{ countries: GeometryCollection }> = await (await fetch(atlasUrl)).json();
  const rings = feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return [geometry.coordinates[0]];
    return geometry.type === 'MultiPolygon' ? geometry.coordinates.map(([outer]) => outer) : [];
  });
  // Antarctica goes all the way round. The largest come first, so that none covers an enclave.
  const width = ({ box }: Outline): number => box.x2 - box.x1;
  return rings
    .map(outlineOf)
    .filter((outline) => width(outline) < 300)
    .sort((a, b) => width(b) - width(a));
}

let outlines: Promise<Outline[]> | undefined;

/** Every country, marked where it holds one of the points. */
export async function loadOutlines(points: Point[]): Promise<Outline[]> {
  const probe = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const holds = ({ path, box }: Outline, { x, y }: Point): boolean =>
    overlaps(box, { x1: x, y1: y, x2: x, y2: y }) && probe.isPointInPath(path, x, y);
  const all = await (outlines ??= fetchOutlines());
  return all.map((outline) => ({ ...outline, home: points.some((point) => holds(outline, point)) }));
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
  for (const { path, box, home } of countries) {
    if (!overlaps(box, seen)) continue;
    context.fillStyle = home ? palette.ground : palette.abroad;
    context.fill(path);
    context.stroke(path);
  }
}
