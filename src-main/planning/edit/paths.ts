/** Paths in either layer: checking one that a plan gives, and finding the cheapest within a hop limit. Exact. */
import type { Graph } from '../sdh/network.ts';
import { arcsTo, growPathTree } from '../sdh/shortest-paths.ts';

/** The arcs of the edges `ids`, or null unless they lead from `source` to `target` without coming back to a point. */
export function arcsAlong(
  { arcHead }: Graph,
  edgeIndex: Map<string, number>,
  ids: string[],
  source: number,
  target: number,
): number[] | null {
  const [arcs, visited] = [[] as number[], [source]];
  let at = source;
  for (const id of ids) {
    const edge = edgeIndex.get(id);
    if (edge === undefined) return null;
    const arc = arcHead[2 * edge + 1] === at ? 2 * edge : 2 * edge + 1;
    if (arcHead[arc ^ 1] !== at || visited.includes(arcHead[arc])) return null;
    visited.push((at = arcHead[arc]));
    arcs.push(arc);
  }
  return at === target ? arcs : null;
}

type Price = (arc: number) => number;

/** Bellman–Ford, stopped after `maxHops` rounds. */
function withinHops(graph: Graph, source: number, target: number, price: Price, maxHops: number): number[] | null {
  const least = new Float64Array(graph.nodeCount).fill(Infinity);
  least[source] = 0;
  let best: number[] | null = null;
  let frontier = new Map([[source, { cost: 0, arcs: [] as number[] }]]);
  for (let hops = 0; hops < maxHops; hops++) {
    const further: typeof frontier = new Map();
    for (const [at, { cost, arcs }] of frontier) {
      for (const arc of graph.arcsAt[at]) {
        const [next, total] = [graph.arcHead[arc], cost + price(arc)];
        if (total >= least[next] || total >= least[target]) continue;
        least[next] = total;
        if (next === target) best = [...arcs, arc];
        else further.set(next, { cost: total, arcs: [...arcs, arc] });
      }
    }
    frontier = further;
  }
  return best;
}

/** Prices must be positive. Null when there is no path of at most `maxHops` arcs. */
export function cheapestPath(
  graph: Graph,
  source: number,
  target: number,
  price: Price,
  maxHops: number,
): number[] | null {
  const tree = growPathTree(graph, source, price, target);
  if (tree.distance[target] === Infinity) return null;
  const arcs = arcsTo(graph, tree, target);
  return arcs.length <= maxHops ? arcs : withinHops(graph, source, target, price, maxHops);
}
