/** The flows that a relaxation of the network must carry between the switches of its users. */
import { sum } from '../../support/numbers.ts';
import { memo, minBy } from '../../support/collections.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';

/** The demands between the users of two nodes, as one unit of flow. */
export interface Commodity {
  from: number;
  to: number;
  /** Zero for a flow that only shows that two groups are connected. */
  mbps: number;
  duplex: boolean;
  /** The share of the flow that starts at each group's switch; negative where it ends. */
  supplies: { group: number; share: number }[];
}

/** Where a group's switch must be, or else where its first user is. */
export function anchorsOf({ groups, users }: Instance): number[] {
  return groups.map((group) => (group.pinnedNode >= 0 ? group.pinnedNode : users[group.users[0]].node));
}

/** Undefined if there would be more than `maxCount`. */
export function trafficCommodities(instance: Instance, maxCount: number): Commodity[] | undefined {
  const anchors = anchorsOf(instance);
  const flows = new Map<number, Omit<Commodity, 'supplies'> & { supplies: Map<number, number> }>();
  for (const demand of instance.demands) {
    const [{ duplex }, mbps] = [demand, demand.count * demand.mbps];
    if (demand.from === demand.to || !mbps) continue;
    const reversed = duplex && anchors[demand.from] > anchors[demand.to];
    const [source, sink] = reversed ? [demand.to, demand.from] : [demand.from, demand.to];
    const [from, to] = [anchors[source], anchors[sink]];
    const key = 2 * (from * instance.sdh.nodeCount + to) + Number(duplex);
    const flow = memo(flows, key, () => ({ from, to, mbps: 0, duplex, supplies: new Map() }));
    if (flows.size > maxCount) return undefined;
    flow.mbps += mbps;
    flow.supplies.set(source, (flow.supplies.get(source) ?? 0) + mbps);
    flow.supplies.set(sink, (flow.supplies.get(sink) ?? 0) - mbps);
  }
  return [...flows]
    .sort(([a], [b]) => a - b)
    .map(([, flow]) => ({
      ...flow,
      supplies: [...flow.supplies].map(([group, mbps]) => ({ group, share: mbps / flow.mbps })),
    }));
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
    const supplies = [
      { group: root, share: 1 },
      { group, share: -1 },
    ];
    memo(byNode, anchors[group], () => ({ from: anchors[root], to: anchors[group], mbps: 0, duplex: true, supplies }));
  }
  return { root, commodities: [...byNode.values()], spansAll: members.length === groups.length };
}
