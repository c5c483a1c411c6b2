/** Automatic layout: a force-directed heuristic (d3-force), started from hop distances. */
import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import type { Scenario } from '../model/scenario.ts';
import { boxOf, type Point } from './geometry.ts';

export type Network = Pick<Scenario, 'nodes' | 'links'>;

const LINK_LENGTH = 40;

/** The median length of the links, or a regional one if they have none. */
function typicalKm({ links }: Network): number {
  const lengths = links.map(({ km }) => km).filter((km) => km > 0);
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] ?? LINK_LENGTH;
}

/** Breadth first: the keys come in order of distance. */
function hopsFrom(neighbours: Map<string, string[]>, starts: string[]): Map<string, number> {
  const hops = new Map(starts.map((id) => [id, 0]));
  for (const [id, count] of hops) {
    for (const other of neighbours.get(id) ?? []) if (!hops.has(other)) hops.set(other, count + 1);
  }
  return hops;
}

/** A start that is already untangled: each axis is the difference of the distances to two far-apart nodes. */
function spreadByHops({ nodes, links }: Network): (id: string) => Point {
  const neighbours = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { a, b } of links) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  const farthest = (...starts: string[]): string => [...hopsFrom(neighbours, starts).keys()].at(-1) ?? starts[0];
  const west = farthest(nodes[0].id);
  const east = farthest(west);
  const north = farthest(west, east);
  const [w, e, n, s] = [west, east, north, farthest(west, east, north)].map((id) => hopsFrom(neighbours, [id]));
  const axis = (id: string, from: typeof w, to: typeof w): number =>
    (((from.get(id) ?? 0) - (to.get(id) ?? 0)) * LINK_LENGTH) / 2;
  return (id) => ({ x: axis(id, w, e), y: axis(id, n, s) });
}

/** Adds the nodes that `points` lacks, by springs along the links. The same scenario always gives the same picture. */
export function layOut(network: Network, points: Map<string, Point>): void {
  const { nodes, links } = network;
  const box = points.size ? boxOf(points.values()) : { x1: 0, y1: 0, x2: 0, y2: 0 };
  const centre = { x: (box.x1 + box.x2) / 2, y: (box.y1 + box.y2) / 2 };
  const span = Math.max(box.x2 - box.x1, box.y2 - box.y1) || (points.size && 1);
  const unit = (span / Math.sqrt(nodes.length) || typicalKm(network)) / LINK_LENGTH;
  const start = points.size ? () => ({ x: 0, y: 0 }) : spreadByHops(network);

  // Of the nodes that have their place, only the neighbours of the others take part.
  const loose = links.filter(({ a, b }) => a !== b && !(points.has(a) && points.has(b)));
  const anchors = new Set(loose.flatMap(({ a, b }) => [a, b]));
  const bodies = nodes
    .filter(({ id }) => !points.has(id) || anchors.has(id))
    .map(({ id }, i): SimulationNodeDatum & Point & { id: string } => {
      const [given, { x, y }] = [points.get(id), start(id)];
      const fixed = given && { fx: (given.x - centre.x) / unit, fy: (given.y - centre.y) / unit };
      return { id, x: x + 5 * Math.cos(i), y: y + 5 * Math.sin(i), ...fixed };
    });
  const springs = loose.map(({ a, b }) => ({ source: a, target: b }));
  const ticks = Math.max(30, Math.min(points.size ? 100 : 300, Math.round(60_000 / bodies.length)));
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
