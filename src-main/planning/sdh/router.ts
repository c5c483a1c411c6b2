/** The SDH router: the shortest routes of one circuit, under the routing policy that the design rules give it. */
import { memo } from '../../support/collections.ts';
import { NO_ROUTES, TOLERANCE, withoutSmallLinks, type Routes, type SdhNetwork } from './graph.ts';
import { linksTo, shortestPaths, type PathTree } from './shortest-paths.ts';

/** What routes a circuit must have. `tree` holds all shortest paths from `source` under `weights`. */
export interface RoutingPolicy {
  readonly routeCount: 1 | 2;
  /** To every node, all routes counted; Infinity where there are none. Under shared risks it may be too short. */
  lengths(sdh: SdhNetwork, weights: Float64Array, tree: PathTree, source: number): Float64Array;
  routes(sdh: SdhNetwork, weights: Float64Array, tree: PathTree, source: number, target: number): Routes | null;
  /** Whether a working and a protection route from `source` to the same node are far enough apart. */
  allows(routes: Routes, source: number): boolean;
}

export const UNPROTECTED: RoutingPolicy = {
  routeCount: 1,
  lengths: (_sdh, _weights, tree) => tree.distance,
  routes: (sdh, _weights, tree, _source, target) =>
    tree.distance[target] < Infinity ? { working: linksTo(sdh, tree, target), protection: [] } : null,
  allows: () => true,
};

export interface CircuitKind {
  /** It avoids links that are smaller than this. */
  vc4: number;
  policy: RoutingPolicy;
}

/** What has to cross the SDH network: a trunk, or all the ports of an access line together. */
export interface Circuit extends CircuitKind {
  from: number;
  to: number;
  /** What a unit of transport costs it: the rate's g1 times the number of ports. */
  g1: number;
}

/** A circuit that goes wherever there is fibre. */
export const ANY_CIRCUIT: CircuitKind = { vc4: 0, policy: UNPROTECTED };

/** The shortest routes open to one kind of circuit in an empty network, worked out on demand. */
export class ShortestPathCache {
  readonly weights: Float64Array;
  private readonly sdh: SdhNetwork;
  private readonly policy: RoutingPolicy;
  private readonly trees: (PathTree | undefined)[];
  private readonly rows: (Float64Array | undefined)[];
  private readonly known = new Map<number, Routes | null>();

  constructor(sdh: SdhNetwork, weights: Float64Array, policy: RoutingPolicy) {
    this.sdh = sdh;
    this.weights = weights;
    this.policy = policy;
    this.trees = new Array<undefined>(sdh.nodeCount).fill(undefined);
    this.rows = new Array<undefined>(sdh.nodeCount).fill(undefined);
  }

  /** The length to every node, both routes counted when protected; Infinity where there is no way. */
  from(source: number): Float64Array {
    return (this.rows[source] ??= this.policy.lengths(this.sdh, this.weights, this.tree(source), source));
  }

  routes(source: number, target: number): Routes | null {
    if (source === target) return NO_ROUTES;
    if (this.from(source)[target] === Infinity) return null;
    const found = memo(this.known, source * this.sdh.nodeCount + target, () =>
      this.policy.routes(this.sdh, this.weights, this.tree(source), source, target),
    );
    if (!found) this.from(source)[target] = this.from(target)[source] = Infinity;
    return found;
  }

  private tree(source: number): PathTree {
    return (this.trees[source] ??= shortestPaths(this.sdh, this.weights, source));
  }
}

export class SdhRouter {
  readonly sdh: SdhNetwork;
  readonly weights: Float64Array;
  private readonly byPolicy = new Map<RoutingPolicy, Map<number, ShortestPathCache>>();

  /** By default routes are the cheapest. */
  constructor(sdh: SdhNetwork, weights = sdh.transport) {
    this.sdh = sdh;
    this.weights = weights;
  }

  for({ vc4, policy }: CircuitKind): ShortestPathCache {
    return this.byPolicy.get(policy)?.get(vc4) ?? this.addCache(vc4, policy);
  }

  /** Null when the circuit cannot be built. */
  routes(circuit: Circuit): Routes | null {
    return this.for(circuit).routes(circuit.from, circuit.to);
  }

  /** Under weights of the caller's own, and without a cache. */
  routesUnder({ from, to, policy }: Circuit, weights: Float64Array): Routes | null {
    if (from === to) return NO_ROUTES;
    const tree = shortestPaths(this.sdh, weights, from, policy.routeCount === 1 ? to : -1);
    return policy.routes(this.sdh, weights, tree, from, to);
  }

  /** Circuits that are barred from the same links share one cache. */
  private addCache(vc4: number, policy: RoutingPolicy): ShortestPathCache {
    const { sdh } = this;
    const caches = memo(this.byPolicy, policy, () => new Map<number, ShortestPathCache>());
    const alike = (other: number): boolean =>
      sdh.vc4.every((size) => size + TOLERANCE < vc4 === size + TOLERANCE < other);
    const cache =
      [...caches].find(([other]) => alike(other))?.[1] ??
      new ShortestPathCache(sdh, withoutSmallLinks(sdh, this.weights, vc4), policy);
    caches.set(vc4, cache);
    return cache;
  }
}
