/**
 * Linear floors under the cost of a trunk. If `fixed + perMbps · capacity ≤ g` at every rate, then every trunk's g1 (or
 * g2) is at least `fixed + perMbps · load`. Summed over a plan, the fixed parts pay for joining the switches and the
 * others for carrying the traffic, so that the two bounds add up.
 */
import { sum } from '../../support/numbers.ts';
import { minBy, minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { ShortestPathCache } from '../sdh/router.ts';
import { growTree } from '../topology/prim-dijkstra.ts';

export interface Floor {
  fixed: number;
  perMbps: number;
}

const SLOPES_TRIED = 50;

/** The floor that gives most for these amounts of joining and carrying. Any choice is valid. */
export function bestFloor(prices: number[], capacitiesMbps: number[], joining: number, carrying: number): Floor {
  const steepest = minOf(prices.keys(), (r) => prices[r] / capacitiesMbps[r]);
  const floors = range(SLOPES_TRIED + 1).map((step) => {
    const perMbps = (steepest * step) / SLOPES_TRIED;
    return {
      perMbps,
      fixed: Math.max(
        0,
        minOf(prices.keys(), (r) => prices[r] - perMbps * capacitiesMbps[r]),
      ),
    };
  });
  return minBy(floors, ({ fixed, perMbps }) => -(fixed * joining + perMbps * carrying)) ?? { fixed: 0, perMbps: 0 };
}

/**
 * For switches at known nodes: the minimum spanning tree if there is no other site. Junctions elsewhere can shorten a
 * tree over n nodes to no less than n / (2n − 2) of that.
 */
export function joiningKnownSites({ candidates }: Instance, paths: ShortestPathCache, nodes: number[]): number {
  const parents: number[] = [];
  growTree(nodes, nodes[0], 0, (a, b) => paths.from(a)[b], parents);
  const tree = sum(nodes, (node) => (node in parents ? paths.from(node)[parents[node]] : 0));
  return nodes.length === candidates.length || nodes.length < 2 ? tree : (tree * nodes.length) / (2 * nodes.length - 2);
}

/** Per site. In a tree every switch but the root has a trunk of its own, toward the root, and none is shorter. */
export function distancesToNextSite({ candidates }: Instance, paths: ShortestPathCache): number[] {
  return candidates.map((node) => {
    const distance = paths.from(node);
    const nearest = minOf(candidates, (other) => (other === node ? Infinity : distance[other]));
    return nearest < Infinity ? nearest : 0;
  });
}
