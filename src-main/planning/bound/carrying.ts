/**
 * What traffic must pay for trunks, split among its users so that it fits into a location problem.
 *
 * A demand between users at u and v, homed at j and k, travels at least d(j, k). By the triangle inequality that is at
 * least ½·(d(j, v) − d(j, u)) + ½·(d(k, u) − d(k, v)): one term for each user, and exact when both are homed in place.
 */
import { memo } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import { anchorsOf } from './commodities.ts';

/** From a node to every other. It must be finite and obey the triangle inequality. */
export type Metric = (node: number) => Float64Array;

/** The shortest that a trunk can be, cut off at a length that no route reaches, which keeps the triangle inequality. */
export function finiteMetric({ sdh, router, thinnestTrunk }: Instance): Metric {
  const longest = sum(sdh.transport, (transport) => transport);
  const rows = new Map<number, Float64Array>();
  return (node) =>
    memo(rows, node, () => {
      const row = router.for(thinnestTrunk).from(node);
      return row.includes(Infinity) ? row.map((distance) => Math.min(distance, longest)) : row;
    });
}

export interface Carrying {
  /** The group's share when it is homed at the node: in Mbit/s times the metric, and in Mbit/s that cross a trunk. */
  share(group: number, node: number): { transport: number; crossing: number };
  /** Adds `perTransport` and `perCrossing` times the shares to a group's costs at the candidate sites. */
  charge(group: number, costs: Float64Array, perTransport: number, perCrossing: number): Float64Array;
}

export function carrying(instance: Instance, metric: Metric): Carrying {
  const { groups, demands, candidates } = instance;
  const anchors = anchorsOf(instance);
  // Per group and node, the factor of d(j, node) in its share.
  const factors = groups.map(() => new Map<number, number>());
  const add = (group: number, node: number, mbps: number): void => {
    factors[group].set(node, memo(factors[group], node, () => 0) + mbps);
  };
  for (const { from, to, count, mbps, duplex } of demands) {
    // A trunk's busier direction carries at least the mean of the two.
    const half = (count * mbps * (duplex ? 1 : 0.5)) / 2;
    if (anchors[from] === anchors[to]) continue;
    add(from, anchors[to], half);
    add(from, anchors[from], -half);
    add(to, anchors[from], half);
    add(to, anchors[to], -half);
  }
  return {
    share(group, site) {
      const share = { transport: 0, crossing: 0 };
      for (const [node, mbps] of factors[group]) {
        share.transport += mbps * metric(node)[site];
        if (node !== site) share.crossing += mbps;
      }
      return share;
    },
    charge(group, costs, perTransport, perCrossing) {
      const charged = costs.slice();
      const pinnedSite = groups[group].pinnedNode < 0 ? -1 : costs.findIndex((cost) => cost < Infinity);
      const [first, end] = pinnedSite < 0 ? [0, costs.length] : [pinnedSite, pinnedSite + 1];
      for (const [node, mbps] of factors[group]) {
        const distance = metric(node);
        for (let j = first; j < end; j++) {
          if (candidates[j] !== node) charged[j] += mbps * (perTransport * distance[candidates[j]] + perCrossing);
        }
      }
      return charged;
    },
  };
}
