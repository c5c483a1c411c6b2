/** Where nodes lie on the map: by longitude and latitude, by x and y in km, or by a layout of the links. */
import type { SdhNode } from '../model/scenario.ts';
import { boxOf, type Point } from './geometry.ts';
import { layOut, type Network } from './layout.ts';

export interface Positions {
  /** By node id. y grows downward. */
  points: Map<string, Point>;
  /** The points are in the plane of `mercator`, where x may run past 180 degrees. */
  geographic: boolean;
  /** The nodes that have no coordinates in that plane. */
  laidOut: Set<string>;
}

/** Along the equator. */
export const KM_PER_DEGREE = 111.2;
const LONGEST_BAR_PX = 90;

export function mercator(lon: number, lat: number): Point {
  const radians = (Math.max(-85, Math.min(85, lat)) * Math.PI) / 180;
  return { x: lon, y: (-Math.asinh(Math.tan(radians)) * 180) / Math.PI };
}

/** The same meridian, counted on past 180 degrees where that brings it nearer to `near`. */
export const longitudeNear = (lon: number, near: number): number =>
  Math.abs(near - lon) > 180 ? lon + 360 * Math.round((near - lon) / 360) : lon;

/**
 * Where the map's western edge lies: at the first node east of the gap that fewest links cross, and of such gaps the
 * widest. The edge stays at the 180th meridian unless that parts more links, or a network of under half the globe.
 */
function westernEdge(points: Map<string, Point>, { links }: Network): number {
  const lons = [...new Set([...points.values()].map(({ x }) => x))].sort((a, b) => a - b);
  if (!(lons[lons.length - 1] - lons[0] > 180)) return -180;
  const places = new Map(lons.map((lon, i) => [lon, i]));
  // How many more links cross the gap west of each longitude than the gap before it.
  const steps = new Int32Array(lons.length + 1);
  for (const { a, b } of links) {
    const [i, j] = [a, b].map((id) => places.get(points.get(id)?.x ?? NaN));
    if (i === undefined || j === undefined) continue;
    const sign = Math.abs(lons[i] - lons[j]) > 180 ? -1 : 1;
    steps[Math.min(i, j) + 1] += sign;
    steps[Math.max(i, j) + 1] -= sign;
  }
  let [best, crossings] = [{ lon: -180, crossings: 0, gap: 180 }, 0];
  for (let i = 1; i < lons.length; i++) {
    crossings += steps[i];
    const gap = lons[i] - lons[i - 1];
    if (crossings < best.crossings || (crossings === best.crossings && gap > best.gap))
      best = { lon: lons[i], crossings, gap };
  }
  return best.lon;
}

/** A network across the 180th meridian carries on past it, on the side where `earlier` had it. */
function inOnePiece(points: Map<string, Point>, network: Network, earlier?: Positions): Map<string, Point> {
  const edge = westernEdge(points, network);
  const joined = [...points].map(([id, { x, y }]) => ({ id, x: x < edge ? x + 360 : x, y }));
  const turns = joined.flatMap(({ id, x }) => {
    const before = earlier?.geographic && !earlier.laidOut.has(id) && earlier.points.get(id);
    return before ? Math.round((before.x - x) / 360) : [];
  });
  const turn = turns.sort((a, b) => a - b)[turns.length >> 1] ?? 0;
  return new Map(joined.map(({ id, x, y }) => [id, { x: x + 360 * turn, y }]));
}

/** The node at a point of the map's plane, to about a metre, without any coordinates of the other kind. */
export function placed<N extends Partial<SdhNode>>(node: N, { x, y }: Point, geographic: boolean): N {
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) || 0;
  const rest = Object.fromEntries(Object.entries(node).filter(([key]) => !['lon', 'lat', 'x', 'y'].includes(key))) as N;
  if (!geographic) return { ...rest, x: rounded(x, 3), y: rounded(-y, 3) };
  const lat = (Math.atan(Math.sinh((-y * Math.PI) / 180)) * 180) / Math.PI;
  return { ...rest, lon: rounded(longitudeNear(x, 0), 5), lat: rounded(lat, 5) };
}

/** Some files fill in the same coordinates for every node, to mean that they have none. */
function unlessPlaceholders(entries: [string, Point][]): Map<string, Point> {
  const { x1, y1, x2, y2 } = boxOf(entries.map(([, point]) => point));
  return new Map(entries.length > 1 && x1 === x2 && y1 === y2 ? [] : entries);
}

/** Nodes without coordinates stay where `earlier` had them, so that an edit does not shake the picture. */
export function nodePositions(network: Network, earlier?: Positions): Positions {
  const { nodes } = network;
  const having = (field: 'lon' | 'x'): SdhNode[] => nodes.filter((node) => node[field] !== undefined);
  const onGlobe = unlessPlaceholders(having('lon').map(({ id, lon = 0, lat = 0 }) => [id, mercator(lon, lat)]));
  const onPlane = unlessPlaceholders(having('x').map(({ id, x = 0, y = 0 }) => [id, { x, y: -y }]));
  const geographic = onGlobe.size >= Math.max(1, onPlane.size);
  const points = geographic ? inOnePiece(onGlobe, network, earlier) : onPlane;
  const laidOut = new Set(nodes.map(({ id }) => id).filter((id) => !points.has(id)));
  for (const id of earlier?.geographic === geographic ? laidOut : []) {
    const point = earlier?.laidOut.has(id) && earlier.points.get(id);
    if (point) points.set(id, point);
  }
  if (points.size < nodes.length) layOut(network, points);
  return { points, geographic, laidOut };
}

/** The longest round distance that fits. `scale` is in pixels to a unit of the plane; Mercator's holds only at `at`. */
export function scaleBar(scale: number, at: Point, geographic: boolean): { km: number; px: number } {
  const kmPerPx = (geographic ? KM_PER_DEGREE / Math.cosh((at.y * Math.PI) / 180) : 1) / scale;
  const maxKm = LONGEST_BAR_PX * kmPerPx;
  const decade = 10 ** Math.floor(Math.log10(maxKm));
  const km = decade * ([5, 2].find((step) => step * decade <= maxKm) ?? 1);
  return { km, px: km / kmPerPx };
}
