/** The paths that the routing program may use. New ones are shortest paths, and those long unused are dropped. */
import type { Graph } from '../sdh/graph.ts';
import { arcsTo, growPathTree } from '../sdh/shortest-paths.ts';
import type { Commodity, LoadingProblem } from './problem.ts';

export interface PooledPath {
  /** Arcs of the graph, and the arcs of the program that they load. */
  arcs: number[];
  loaded: number[];
  /** The last stage in which it may go unused. */
  expires: number;
}

export class PathPool {
  /** Per commodity. */
  paths: PooledPath[][];
  private readonly graph: Graph;
  private readonly commodities: Commodity[];
  private readonly bySource: Map<number, number[]>;
  private readonly symmetric: boolean;

  constructor({ graph, commodities, arcsPerEdge }: LoadingProblem) {
    this.graph = graph;
    this.commodities = commodities;
    this.symmetric = arcsPerEdge === 1;
    this.paths = commodities.map(() => []);
    this.bySource = Map.groupBy(commodities.keys(), (k) => commodities[k].from);
  }

  /** Gives each commodity its shortest path under lengths per arc of the program. Returns how many were new. */
  addShortest(lengths: ArrayLike<number>, expires: number): number {
    const { graph, commodities, symmetric } = this;
    let added = 0;
    for (const [source, members] of this.bySource) {
      const tree = growPathTree(graph, source, (arc) => lengths[symmetric ? arc >> 1 : arc]);
      for (const k of members) {
        const { to, duplex } = commodities[k];
        const known = this.paths[k].find(({ arcs }) => arcs.every((arc) => tree.arcInto[graph.arcHead[arc]] === arc));
        if (known) known.expires = Math.max(known.expires, expires);
        if (known || tree.distance[to] === Infinity) continue;
        const arcs = arcsTo(graph, tree, to);
        const loaded = symmetric ? arcs.map((arc) => arc >> 1) : duplex ? arcs.flatMap((arc) => [arc, arc ^ 1]) : arcs;
        this.paths[k].push({ arcs, loaded, expires });
        added++;
      }
    }
    return added;
  }

  /** Leaves the lists of the stage before as they were. */
  dropExpired(stage: number): void {
    this.paths = this.paths.map((own) => own.filter(({ expires }) => expires >= stage));
  }
}
