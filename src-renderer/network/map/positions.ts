/** Where nodes lie on the map: by longitude and latitude, by x and y, or by a layout of the links. */
import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import type { SdhNode } from '../../../src-main/model/scenario.ts';
import type { NetworkView } from '../../state/network-view.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export interface Positions {
  /** By node id. y grows downward. */
  points: Map<string, Point>;
  /** The points are in the plane of `mercator`. */
  geographic: boolean;
}

const LINK_LENGTH = 40;

export function mercator(lon: number, lat: number): Point {
  const radians = (Math.max(-85, Math.min(85, lat)) * Math.PI) / 180;
  return { x: lon, y: (-Math.asinh(Math.tan(radians)) * 180) / Math.PI };
}

export function boxOf(points: Iterable<Point>): Box {
  const box = { x1: Infinity, y1: Infinity, x2: -Infinity, y2: -Infinity };
  for (const { x, y } of points) {
    [box.x1, box.x2] = [Math.min(box.x1, x), Math.max(box.x2, x)];
    [box.y1, box.y2] = [Math.min(box.y1, y), Math.max(box.y2, y)];
  }
  return box;
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2;
}

/** Breadth first: the keys come in order of distance. */
function hopsFrom(view: NetworkView, starts: string[]): Map<string, number> {
  const hops = new Map(starts.map((id) => [id, 0]));
  for (const [id, count] of hops) {
    for (const { a, b } of view.linksAt(id)) if (!hops.has(a === id ? b : a)) hops.set(a === id ? b : a, count + 1);
  }
  return hops;
}

/** A start that is already untangled: each axis is the difference of the distances to two far-apart nodes. */
function spreadByHops(view: NetworkView): (id: string) => Point {
  const farthest = (...starts: string[]): string => [...hopsFrom(view, starts).keys()].at(-1) ?? starts[0];
  const west = farthest(view.scenario.nodes[0].id);
  const east = farthest(west);
  const north = farthest(west, east);
  const [w, e, n, s] = [west, east, north, farthest(west, east, north)].map((id) => hopsFrom(view, [id]));
  const axis = (id: string, from: typeof w, to: typeof w): number =>
    (((from.get(id) ?? 0) - (to.get(id) ?? 0)) * LINK_LENGTH) / 2;
  return (id) => ({ x: axis(id, w, e), y: axis(id, n, s) });
}

/** Adds the nodes that `points` lacks, by springs along the links. The same scenario always gives the same picture. */
function layOut(view: NetworkView, points: Map<string, Point>): void {
  const { nodes, links } = view.scenario;
  const box = points.size ? boxOf(points.values()) : { x1: 0, y1: 0, x2: 0, y2: 0 };
  const centre = { x: (box.x1 + box.x2) / 2, y: (box.y1 + box.y2) / 2 };
  const span = Math.max(box.x2 - box.x1, box.y2 - box.y1) || 1;
  const unit = span / (LINK_LENGTH * Math.sqrt(nodes.length));
  const start = points.size ? () => ({ x: 0, y: 0 }) : spreadByHops(view);

  const bodies = nodes.map(({ id }, i): SimulationNodeDatum & Point & { id: string } => {
    const [given, { x, y }] = [points.get(id), start(id)];
    const fixed = given && { fx: (given.x - centre.x) / unit, fy: (given.y - centre.y) / unit };
    return { id, x: x + 5 * Math.cos(i), y: y + 5 * Math.sin(i), ...fixed };
  });
  const springs = links.filter(({ a, b }) => a !== b).map(({ a, b }) => ({ source: a, target: b }));
  const ticks = Math.max(30, Math.min(300, Math.round(60_000 / nodes.length)));
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force(
      'links',
      forceLink<(typeof bodies)[number], (typeof springs)[number]>(springs)
        .id(({ id }) => id)
        .distance(LINK_LENGTH),
    )
    .force('apart', forceManyBody().strength(points.size ? -20 : -120))
    .force('x', forceX().strength(0.01))
    .force('y', forceY().strength(0.02))
    .tick(ticks);
  for (const { id, x, y } of bodies)
    if (!points.has(id)) points.set(id, { x: centre.x + x * unit, y: centre.y + y * unit });
}

export function nodePositions(view: NetworkView): Positions {
  const { nodes } = view.scenario;
  const having = (field: 'lon' | 'x'): SdhNode[] => nodes.filter((node) => node[field] !== undefined);
  const geographic = having('lon').length >= Math.max(1, having('x').length);
  const points = new Map(
    geographic
      ? having('lon').map(({ id, lon = 0, lat = 0 }) => [id, mercator(lon, lat)])
      : having('x').map(({ id, x = 0, y = 0 }) => [id, { x, y: -y }]),
  );
  // Some files fill in the same coordinates for every node, to mean that they have none.
  const { x1, y1, x2, y2 } = boxOf(points.values());
  const placeholders = points.size > 1 && x1 === x2 && y1 === y2;
  if (placeholders) points.clear();
  if (points.size < nodes.length) layOut(view, points);
  return { points, geographic: geographic && !placeholders };
}
