/** Dijkstra's algorithm, and the listing of paths in order of length. Both exact. */
import { MinHeap } from '../../support/min-heap.ts';
import type { Graph } from './graph.ts';

export interface PathTree {
  distance: Float64Array;
  /** The arc by which each node is reached; −1 at the source and where it is not reached. */
  arcInto: Int32Array;
}

const heap = new MinHeap();
/**
 * From this many nodes on, a node with two links is passed straight through, and never enters the heap. Most nodes of a
 * ring are such. Distances are the same, but ties fall differently, so smaller networks keep their routes without it.
 */
const MIN_NODES_TO_PASS_THROUGH = 1000;

/** With a `target`, stops there: distances beyond the target's are then only upper bounds. */
export function growPathTree(graph: Graph, source: number, arcLength: (arc: number) => number, target = -1): PathTree {
  const distance = new Float64Array(graph.nodeCount).fill(Infinity);
  const arcInto = new Int32Array(graph.nodeCount).fill(-1);
  const { arcsAt, arcHead } = graph;
  const passThrough = graph.nodeCount >= MIN_NODES_TO_PASS_THROUGH;
  distance[source] = 0;
  heap.size = 0;
  heap.push(source, 0);
  while (heap.size) {
    const reached = heap.minKey;
    const node = heap.pop();
    if (node === target) break;
    if (reached > distance[node]) continue;
    for (let arc of arcsAt[node]) {
      for (let length = reached; ;) {
        const next = arcHead[arc];
        length += arcLength(arc);
        if (length >= distance[next]) break;
        distance[next] = length;
        arcInto[next] = arc;
        const onward = arcsAt[next];
        if (!passThrough || onward.length !== 2 || next === target) {
          heap.push(next, length);
          break;
        }
        arc = onward[0] === (arc ^ 1) ? onward[1] : onward[0];
      }
    }
  }
  return { distance, arcInto };
}

export function shortestPaths(graph: Graph, weights: Float64Array, source: number, target = -1): PathTree {
  return growPathTree(graph, source, (arc) => weights[arc >> 1], target);
}

/** The arcs from the tree's source to a node that it reaches. */
export function arcsTo(graph: Graph, { arcInto }: PathTree, target: number): number[] {
  const arcs: number[] = [];
  for (let arc = arcInto[target]; arc >= 0; arc = arcInto[graph.arcHead[arc ^ 1]]) arcs.push(arc);
  return arcs.reverse();
}

export function linksTo(graph: Graph, tree: PathTree, target: number): number[] {
  return arcsTo(graph, tree, target).map((arc) => arc >> 1);
}

const STEPS_PER_PATH = 200;

/** Up to `most` simple paths no longer than `longest`, shortest first, by best-first search. */
export function listPaths(
  graph: Graph,
  weights: Float64Array,
  [source, target]: [number, number],
  longest: number,
  most: number,
): number[][] {
  const toTarget = shortestPaths(graph, weights, target).distance;
  const stubs = [{ nodes: [source], links: [] as number[], length: 0 }];
  const open = new MinHeap();
  const paths: number[][] = [];
  open.push(0, toTarget[source]);
  for (let step = 0; open.size && paths.length < most && step < most * STEPS_PER_PATH; step++) {
    const { nodes, links, length } = stubs[open.pop()];
    const end = nodes[nodes.length - 1];
    if (end === target) {
      paths.push(links);
      continue;
    }
    for (const arc of graph.arcsAt[end]) {
      const next = graph.arcHead[arc];
      const longer = length + weights[arc >> 1];
      const atLeast = longer + toTarget[next];
      if (atLeast > longest || atLeast === Infinity || nodes.includes(next)) continue;
      open.push(stubs.length, atLeast);
      stubs.push({ nodes: [...nodes, next], links: [...links, arc >> 1], length: longer });
    }
  }
  return paths;
}
