/**
 * A mesh for traffic that gets cheaper in bulk. Links are chosen as a greedy spanner (Althöfer et al., "On sparse
 * spanners of weighted graphs"); then traffic takes shortest paths, links that a detour beats are closed, the
 * others are re-priced at their load, and so on, in the manner of Yaged, "Minimum cost routing for static network
 * models". A heuristic.
 */
import { sum } from '../../support/numbers.ts';
import { range } from '../../support/collections.ts';
import { DisjointSets } from '../../support/disjoint-sets.ts';
import type { Graph } from '../sdh/graph.ts';
import { arcsTo, growPathTree, linksTo, type PathTree } from '../sdh/shortest-paths.ts';

/** What a link costs at a load above zero: rising, and less per Mbit/s the more it carries. */
export type Price = (mbps: number) => number;

export interface MeshProblem {
  switchCount: number;
  /** Per source, the Mbit/s to each later switch that it has traffic with. */
  traffic: Map<number, number>[];
  /** The least that a Mbit/s can cost between two switches; Infinity where they may not be joined. */
  unitCost(a: number, b: number): number;
  price(a: number, b: number): Price;
}

export interface Mesh {
  cost: number;
  /** The switches on the path from `a` to a later switch `b`, both included. */
  path(a: number, b: number): number[];
}

interface Link {
  a: number;
  b: number;
  length: number;
}

/** Traffic of no bandwidth still needs its links. */
const MIN_MBPS = 1e-6;
const NEIGHBOURS = 40;
const ROUNDS = 6;
/** The first rounds only re-price, and close no link. */
const OPEN_ROUNDS = 2;
/** Smooth prices hide what a part-filled trunk wastes, so a link also goes when its detour seems this much dearer. */
const DROP_BELOW = 1.3;

/** Each switch's links to its nearest others, and whatever else it takes to connect them, shortest first. */
export function candidateLinks({ switchCount, unitCost }: MeshProblem): Link[] {
  const linksFrom = (a: number): Link[] =>
    range(switchCount)
      .map((b) => ({ a, b, length: a === b ? Infinity : unitCost(a, b) }))
      .filter(({ length }) => length < Infinity)
      .sort((x, y) => x.length - y.length);
  const parts = new DisjointSets(switchCount);
  const links = range(switchCount).flatMap((a) => linksFrom(a).slice(0, NEIGHBOURS));
  for (const { a, b } of links) parts.join(a, b);
  for (let a = 0; a < switchCount && parts.sets().length > 1; a++) {
    const bridge = linksFrom(a).find(({ b }) => parts.find(a) !== parts.find(b));
    if (!bridge) continue;
    links.push(bridge);
    parts.join(a--, bridge.b);
  }
  return links.sort((x, y) => x.length - y.length);
}

function spanner(switchCount: number, candidates: Link[], stretch: number): { graph: Graph; links: Link[] } {
  const graph = { nodeCount: switchCount, arcsAt: range(switchCount).map((): number[] => []), arcHead: [] as number[] };
  const links: Link[] = [];
  // Distances only fall as links are added, so an old one that is short enough saves a search.
  const known: Float64Array[] = [];
  for (const link of candidates) {
    const { a, b, length } = link;
    const needless = (): boolean => known[a]?.[b] <= stretch * length || known[b]?.[a] <= stretch * length;
    if (needless()) continue;
    known[a] = growPathTree(graph, a, (arc) => links[arc >> 1].length).distance;
    if (needless()) continue;
    graph.arcsAt[a].push(2 * links.length);
    graph.arcsAt[b].push(2 * links.length + 1);
    graph.arcHead.push(b, a);
    links.push(link);
  }
  return { graph, links };
}

/** Closes each link whose whole load is cheaper on a detour, the lightest first. */
function dropLinks(graph: Graph, links: Link[], prices: Price[], loads: Float64Array): void {
  for (const l of range(links.length).sort((x, y) => loads[x] - loads[y])) {
    const mbps = loads[l];
    if (!mbps) continue;
    const { a, b } = links[l];
    const extra = (other: number): number =>
      other === l || !loads[other] ? Infinity : prices[other](loads[other] + mbps) - prices[other](loads[other]);
    // Rounding can put a flat price's rise below zero, and a negative length would never let the search end.
    const tree = growPathTree(graph, a, (arc) => Math.max(0, extra(arc >> 1)), b);
    if (tree.distance[b] >= DROP_BELOW * prices[l](mbps)) continue;
    for (const other of linksTo(graph, tree, b)) loads[other] += mbps;
    loads[l] = 0;
  }
}

/** No path in the starting mesh is more than `stretch` times as long as a direct link. */
export function scaleSlopes(problem: MeshProblem, candidates: Link[], stretch: number): Mesh {
  const { graph, links } = spanner(problem.switchCount, candidates, stretch);
  const prices = links.map(({ a, b }) => problem.price(a, b));
  let lengths = links.map(({ length }) => length);
  let best = { cost: Infinity, trees: [] as PathTree[] };
  for (let round = 0; round < ROUNDS; round++) {
    const trees = problem.traffic.map((_, source) => growPathTree(graph, source, (arc) => lengths[arc >> 1]));
    const loads = new Float64Array(links.length);
    problem.traffic.forEach((targets, source) => {
      const { arcInto } = trees[source];
      for (const [target, mbps] of targets) {
        for (let arc = arcInto[target]; arc >= 0; arc = arcInto[graph.arcHead[arc ^ 1]])
          loads[arc >> 1] += mbps + MIN_MBPS;
      }
    });
    const cost = sum(loads.entries(), ([l, mbps]) => mbps && prices[l](mbps));
    if (cost < best.cost || !round) best = { cost, trees };
    if (round >= OPEN_ROUNDS) dropLinks(graph, links, prices, loads);
    lengths = [...loads].map((mbps, l) => {
      if (!mbps) return Infinity;
      // Halfway between the mean cost and the marginal one.
      return (prices[l](mbps) + prices[l](1.5 * mbps) - prices[l](0.5 * mbps)) / (2 * mbps);
    });
  }
  return {
    cost: best.cost,
    path(a, b) {
      const arcs = arcsTo(graph, best.trees[a], b);
      return arcs.length ? [a, ...arcs.map((arc) => graph.arcHead[arc])] : [a, b];
    },
  };
}
