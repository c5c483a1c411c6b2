/** The flows that a relaxation of the network must carry between the switches of its users. */
import { sum } from '../../support/numbers.ts';
import { memo, minBy } from '../../support/collections.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';

/** Demands that share an end, as one unit of flow. */
export interface Commodity {
  /** Zero for a flow that only shows that two groups are connected. */
  mbps: number;
  duplex: boolean;
  /** Per group, the share of the flow that starts at its switch; negative where it ends. */
  supplies: Map<number, number>;
  /** The node of the shared end, and 1 if the flow starts there or −1 if it ends there. */
  hub: number;
  sign: number;
}

/** Where a group's switch must be, or else where its first user is. */
export function anchorsOf({ groups, users }: Instance): number[] {
  return groups.map((group) => (group.pinnedNode >= 0 ? group.pinnedNode : users[group.users[0]].node));
}

/**
 * One commodity for each `pair` of nodes, or for each `hub`: the busier end of a demand, be it the source or the sink.
 * That gives fewer commodities and a weaker bound. Undefined if there would be more than `maxCount`.
 */
export function trafficCommodities(instance: Instance, by: 'pair' | 'hub', maxCount: number): Commodity[] | undefined {
  const { nodeCount } = instance.sdh;
  const anchors = anchorsOf(instance);
  const demands = instance.demands.filter(({ from, to, count, mbps }) => from !== to && count * mbps > 0);
  const degree = new Int32Array(nodeCount);
  for (const { from, to } of demands) for (const end of [from, to]) degree[anchors[end]]++;

  const commodities = new Map<number, Commodity>();
  for (const demand of demands) {
    const { from, to, duplex } = demand;
    const fromHub = (degree[anchors[from]] - degree[anchors[to]] || anchors[to] - anchors[from]) >= 0;
    const [near, far] = fromHub ? [from, to] : [to, from];
    const [hub, sign] = [anchors[near], duplex || fromHub ? 1 : -1];
    const key = 3 * (hub + (by === 'pair' ? nodeCount * anchors[far] : 0)) + (duplex ? 1 : 1 + sign);
    const commodity = memo(commodities, key, () => ({ mbps: 0, duplex, supplies: new Map(), hub, sign }));
    if (commodities.size > maxCount) break;
    const [{ supplies }, mbps] = [commodity, demand.count * demand.mbps];
    commodity.mbps += mbps;
    supplies.set(near, (supplies.get(near) ?? 0) + sign * mbps).set(far, (supplies.get(far) ?? 0) - sign * mbps);
  }
  if (commodities.size > maxCount) return undefined;
  for (const { supplies, mbps } of commodities.values())
    for (const [group, supply] of supplies) supplies.set(group, supply / mbps);
  return [...commodities.values()];
}

/** The root of the largest community, and a flow from it to one group of that community at each node. */
export function treeCommodities(instance: Instance): { root: number; commodities: Commodity[]; spansAll: boolean } {
  const { groups, users, demands } = instance;
  const anchors = anchorsOf(instance);
  const members = minBy(communities(instance), ({ length }) => -length) as number[];
  const mbpsAt = new Float64Array(groups.length);
  for (const { from, to, count, mbps } of demands) for (const end of [from, to]) mbpsAt[end] += count * mbps;
  // The groups that are dearest to move are the best witnesses of where the network must reach.
  const weight = (g: number): number => (groups[g].pinnedNode >= 0 ? 1e18 : sum(groups[g].users, (u) => users[u].g1));
  const [root, ...others] = members.toSorted((a, b) => weight(b) - weight(a) || mbpsAt[b] - mbpsAt[a]);
  const byNode = new Map<number, Commodity>();
  for (const group of others) {
    const supplies = new Map<number, number>().set(root, 1).set(group, -1);
    memo(byNode, anchors[group], () => ({ mbps: 0, duplex: true, supplies, hub: anchors[root], sign: 1 }));
  }
  return { root, commodities: [...byNode.values()], spansAll: members.length === groups.length };
}
