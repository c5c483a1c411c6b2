/** The least transport that trunks need to join switches into one network. */
import { sum } from '../../model/numbers.ts';
import { minOf } from '../arrays.ts';
import type { Instance } from '../instance.ts';
import type { Reach } from '../sdh/reach.ts';
import { growTree } from '../topology/prim-dijkstra.ts';

/**
 * For switches at known nodes: the minimum spanning tree if there is no other site. Junctions elsewhere can shorten a
 * tree over n nodes to no less than n / (2n − 2) of that.
 */
export function joiningKnownSites({ candidates }: Instance, reach: Reach, nodes: number[]): number {
  const parents: number[] = [];
  growTree(nodes, nodes[0], 0, (a, b) => reach.from(a)[b], parents);
  const tree = sum(nodes, (node) => (node in parents ? reach.from(node)[parents[node]] : 0));
  return nodes.length === candidates.length || nodes.length < 2 ? tree : (tree * nodes.length) / (2 * nodes.length - 2);
}

/** Per site. In a tree every switch but the root has a trunk of its own, toward the root, and none is shorter. */
export function distancesToNextSite({ candidates }: Instance, reach: Reach): number[] {
  return candidates.map((node) => {
    const distance = reach.from(node);
    const nearest = minOf(candidates, (other) => (other === node ? Infinity : distance[other]));
    return nearest < Infinity ? nearest : 0;
  });
}
