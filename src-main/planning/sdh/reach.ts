import { memo } from '../arrays.ts';
import { disjointDistances, disjointRoutes } from './disjoint-routes.ts';
import { NO_ROUTES, TOLERANCE, withoutSmallLinks, type Routes, type SdhNetwork } from './network.ts';
import { linksTo, shortestPaths, type PathTree } from './shortest-paths.ts';

/** The shortest routes open to one kind of circuit in an empty network, worked out on demand. */
export class Reach {
  private readonly sdh: SdhNetwork;
  readonly weights: Float64Array;
  readonly protect: boolean;
  private readonly trees: (PathTree | undefined)[];
  private readonly rows: (Float64Array | undefined)[];
  private readonly known = new Map<number, Routes>();

  constructor(sdh: SdhNetwork, weights: Float64Array, protect: boolean) {
    this.sdh = sdh;
    this.weights = weights;
    this.protect = protect;
    this.trees = new Array<undefined>(sdh.nodeCount).fill(undefined);
    this.rows = new Array<undefined>(sdh.nodeCount).fill(undefined);
  }

  /** The length to every node, both routes counted when protected; Infinity where there is no way. */
  from(source: number): Float64Array {
    return (this.rows[source] ??= this.protect
      ? disjointDistances(this.sdh, this.weights, this.tree(source), source)
      : this.tree(source).distance);
  }

  routes(source: number, target: number): Routes | null {
    if (source === target) return NO_ROUTES;
    if (this.from(source)[target] === Infinity) return null;
    return memo(this.known, source * this.sdh.nodeCount + target, () =>
      this.protect
        ? (disjointRoutes(this.sdh, this.weights, this.tree(source), source, target) as Routes)
        : { working: linksTo(this.sdh, this.tree(source), target), protection: [] },
    );
  }

  private tree(source: number): PathTree {
    return (this.trees[source] ??= shortestPaths(this.sdh, this.weights, source));
  }
}

/** Gives the reach of a circuit that takes `vc4`, and so avoids smaller links. */
export type Reaches = (vc4: number, protect: boolean) => Reach;

/** Circuits barred from the same links share one Reach. */
export function reachesUnder(sdh: SdhNetwork, weights: Float64Array): Reaches {
  const sizes = [...new Set(sdh.vc4)];
  const reaches = new Map<number, Reach>();
  const barredSizes = new Map<number, number>();
  return (vc4, protect) => {
    const barred = memo(barredSizes, vc4, () => sizes.filter((size) => size + TOLERANCE < vc4).length);
    const key = 2 * barred + Number(protect);
    return memo(reaches, key, () => new Reach(sdh, withoutSmallLinks(sdh, weights, vc4), protect));
  };
}
