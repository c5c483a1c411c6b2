/**
 * The shortest pair of link-disjoint routes, for 1+1 protection: Suurballe and Tarjan, "A quick method for finding
 * shortest pairs of disjoint paths". Exact, also in trap topologies, where the shortest path is part of no pair.
 * Node-disjoint routes are link-disjoint routes in a graph whose nodes are split in two.
 */
import { range } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import { routesLength, type Graph, type Routes, type SdhNetwork } from './graph.ts';
import { arcsTo, growPathTree, type PathTree } from './shortest-paths.ts';

type ArcLength = (arc: number) => number;

function reducedLength(sdh: Graph, lengthOf: ArcLength, { distance }: PathTree, arc: number): number {
  const weight = lengthOf(arc);
  if (weight === Infinity) return Infinity;
  return Math.max(0, weight + distance[sdh.arcHead[arc ^ 1]] - distance[sdh.arcHead[arc]]);
}

/** Walks from source to target along `arcs`, using them up. Loops, which can only have length zero, are cut out. */
function takeRoute(sdh: Graph, arcs: Set<number>, source: number, target: number): number[] {
  const nodes = [source];
  const links: number[] = [];
  for (let node = source; node !== target;) {
    const arc = sdh.arcsAt[node].find((candidate) => arcs.has(candidate)) as number;
    arcs.delete(arc);
    node = sdh.arcHead[arc];
    const seenAt = nodes.indexOf(node);
    if (seenAt < 0) {
      nodes.push(node);
      links.push(arc >> 1);
    } else {
      nodes.length = seenAt + 1;
      links.length = seenAt;
    }
  }
  return links;
}

function shortestPair(
  sdh: Graph,
  lengthOf: ArcLength,
  tree: PathTree,
  source: number,
  target: number,
): number[][] | null {
  if (tree.distance[target] === Infinity) return null;
  const arcs = new Set(arcsTo(sdh, tree, target));
  const residualLength = (arc: number): number => {
    if (tree.arcInto[sdh.arcHead[arc]] === arc && arcs.has(arc)) return Infinity;
    if (tree.arcInto[sdh.arcHead[arc ^ 1]] === (arc ^ 1) && arcs.has(arc ^ 1)) return 0;
    return reducedLength(sdh, lengthOf, tree, arc);
  };
  const second = growPathTree(sdh, source, residualLength, target);
  if (second.distance[target] === Infinity) return null;
  for (const arc of arcsTo(sdh, second, target)) if (!arcs.delete(arc ^ 1)) arcs.add(arc);

  return [takeRoute(sdh, arcs, source, target), takeRoute(sdh, arcs, source, target)];
}

/** The shorter of the two is the working route. */
export function asRoutes([one, other]: number[][], weights: Float64Array): Routes {
  const length = (working: number[]): number => routesLength({ working, protection: [] }, weights);
  return length(one) <= length(other) ? { working: one, protection: other } : { working: other, protection: one };
}

/**
 * The length of the shortest pair to every node at once, in O(links · depth of the tree). Settling a node cuts it out
 * of the tree; a link off the tree is relaxed at the moment its ends fall into different pieces.
 */
function pairLengths(sdh: Graph, lengthOf: ArcLength, tree: PathTree, source: number): Float64Array {
  const { arcsAt, arcHead, nodeCount } = sdh;
  const extra = new Float64Array(nodeCount).fill(Infinity);
  const settled = new Uint8Array(nodeCount);
  const piece = new Int32Array(nodeCount);
  const heap = new MinHeap();
  let pieces = 1;
  extra[source] = 0;
  heap.push(source, 0);
  while (heap.size) {
    const cut = heap.pop();
    if (settled[cut]) continue;
    settled[cut] = 1;
    const [whole, firstNew] = [piece[cut], pieces];
    const moved = [cut];
    piece[cut] = pieces++;
    for (const node of moved) {
      for (const arc of arcsAt[node]) {
        const child = arcHead[arc];
        if (tree.arcInto[child] !== arc || settled[child]) continue;
        piece[child] = node === cut ? pieces++ : piece[node];
        moved.push(child);
      }
    }
    const relax = (arc: number): void => {
      const head = arcHead[arc];
      const length = extra[cut] + reducedLength(sdh, lengthOf, tree, arc);
      if (settled[head] || tree.arcInto[head] === arc || !(length < extra[head])) return;
      extra[head] = length;
      heap.push(head, length);
    };
    for (const node of moved) {
      for (const arc of arcsAt[node]) {
        const other = piece[arcHead[arc]];
        if (other === piece[node] || (other !== whole && other < firstNew)) continue;
        relax(arc);
        relax(arc ^ 1);
      }
    }
  }
  return extra.map((length, node) => length + 2 * tree.distance[node]);
}

/** Here and below, `tree` holds all shortest paths from `source` under `weights`. Null when there is no such pair. */
export function disjointRoutes(
  sdh: SdhNetwork,
  weights: Float64Array,
  tree: PathTree,
  source: number,
  target: number,
): Routes | null {
  const pair = shortestPair(sdh, (arc) => weights[arc >> 1], tree, source, target);
  return pair && asRoutes(pair, weights);
}

export function disjointDistances(
  sdh: SdhNetwork,
  weights: Float64Array,
  tree: PathTree,
  source: number,
): Float64Array {
  return pairLengths(sdh, (arc) => weights[arc >> 1], tree, source);
}

const splitGraphs = new WeakMap<SdhNetwork, Graph>();

/**
 * Routes enter node v at v and leave it at v + `nodeCount`. Each arc of the SDH network is a one-way edge with the same
 * number, and the edges through the nodes follow.
 */
function split(sdh: SdhNetwork, weights: Float64Array, source: number): [Graph, ArcLength, PathTree, number] {
  const { nodeCount, linkCount, arcHead } = sdh;
  if (!splitGraphs.has(sdh)) {
    const heads = [
      ...range(2 * linkCount).flatMap((arc) => [arcHead[arc], nodeCount + arcHead[arc ^ 1]]),
      ...range(nodeCount).flatMap((node) => [nodeCount + node, node]),
    ];
    const arcsAt = range(2 * nodeCount).map((): number[] => []);
    heads.forEach((head, arc) => arcsAt[head].push(arc ^ 1));
    splitGraphs.set(sdh, { nodeCount: 2 * nodeCount, arcsAt, arcHead: Int32Array.from(heads) });
  }
  const graph = splitGraphs.get(sdh) as Graph;
  const lengthOf: ArcLength = (arc) => (arc & 1 ? Infinity : arc < 4 * linkCount ? weights[arc >> 2] : 0);
  return [graph, lengthOf, growPathTree(graph, nodeCount + source, lengthOf), nodeCount + source];
}

export function nodeDisjointRoutes(
  sdh: SdhNetwork,
  weights: Float64Array,
  _: PathTree,
  source: number,
  target: number,
): Routes | null {
  const links = (edges: number[]): number[] => edges.flatMap((edge) => (edge < 2 * sdh.linkCount ? edge >> 1 : []));
  const pair = shortestPair(...split(sdh, weights, source), target);
  return pair && asRoutes(pair.map(links), weights);
}

export function nodeDisjointDistances(
  sdh: SdhNetwork,
  weights: Float64Array,
  _: PathTree,
  source: number,
): Float64Array {
  return pairLengths(...split(sdh, weights, source))
    .slice(0, sdh.nodeCount)
    .fill(0, source, source + 1);
}
