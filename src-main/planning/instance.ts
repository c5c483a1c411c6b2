/** A scenario as the methods use it: ids turned into indices, defaults filled in, bandwidths worked out. */
import { connectionMbps } from '../model/bandwidth.ts';
import { lookUp } from '../model/cost.ts';
import { byId, designRules, type DesignRules, type Rate, type Scenario, type SwitchType } from '../model/scenario.ts';
import { maxOf, range } from './arrays.ts';
import { DisjointSets } from '../support/disjoint-sets.ts';
import { groupUsers, type UserGroup } from './groups.ts';
import { Locks, type SwitchSite } from './locks.ts';
import { buildSdhNetwork, TOLERANCE, type SdhNetwork } from './sdh/network.ts';
import { reachesUnder, type Reaches } from './sdh/reach.ts';

export interface TrunkRate extends Rate {
  /** What a trunk may carry in each direction: the payload times `maxUtilisation`. */
  usableMbps: number;
}

/** A user's access line, all its ports together. */
export interface UserLine {
  node: number;
  /** The node its switch must be at, or −1. */
  pinnedNode: number;
  portsMbps: number;
  vc4: number;
  g1: number;
  g2: number;
  group: number;
}

/** A demand between groups; `mbps` is per connection. */
export interface GroupDemand {
  from: number;
  to: number;
  count: number;
  mbps: number;
  duplex: boolean;
}

export interface Instance {
  scenario: Scenario;
  rules: DesignRules;
  sdh: SdhNetwork;
  /** Shortest routes at the true transport cost. */
  reaches: Reaches;
  protectAccess: boolean;
  protectTrunks: boolean;
  /** The nodes that may hold a switch. */
  candidates: number[];
  /** Smallest first. */
  rates: TrunkRate[];
  /** Smallest and cheapest first, without those that another type beats in both. */
  types: SwitchType[];
  /** In the scenario's order, as are `demands`. */
  users: UserLine[];
  groups: UserGroup[];
  demands: GroupDemand[];
  locks: Locks;
  /** A lower limit than its rate's on what a trunk may carry in one direction. Only the search keeps it. */
  portLimitMbps?(from: SwitchSite, to: SwitchSite, rate: number): number;
}

function usefulTypes(types: SwitchType[]): SwitchType[] {
  const largestFirst = types.toSorted((a, b) => b.capacityMbps - a.capacityMbps || a.cost - b.cost);
  return largestFirst.reduce<SwitchType[]>((kept, type) => (type.cost >= kept[0]?.cost ? kept : [type, ...kept]), []);
}

export function buildInstance(scenario: Scenario): Instance {
  const rules = designRules(scenario);
  const sdh = buildSdhNetwork(scenario);
  const nodeIndex = new Map(scenario.nodes.map(({ id }, i) => [id, i]));
  const userIndex = new Map(scenario.users.map(({ id }, i) => [id, i]));
  const rateById = byId(scenario.rates);
  const rates = scenario.rates
    .map((rate) => ({ ...rate, usableMbps: rate.payloadMbps * rules.maxUtilisation }))
    .sort((a, b) => a.usableMbps - b.usableMbps);

  const users = scenario.users.map(({ node, switchAt, rate, ports = 1 }): UserLine => {
    const { lineMbps, vc4, g1, g2 } = lookUp(rateById, rate);
    const pinnedNode = switchAt === undefined ? -1 : lookUp(nodeIndex, switchAt);
    const line = { portsMbps: ports * lineMbps, vc4: ports * vc4, g1: ports * g1, g2: ports * g2 };
    return { node: lookUp(nodeIndex, node), pinnedNode, ...line, group: -1 };
  });
  const demands = scenario.demands.map((demand) => ({
    from: lookUp(userIndex, demand.from),
    to: lookUp(userIndex, demand.to),
    count: demand.count ?? 1,
    mbps: connectionMbps(demand, rules),
    duplex: demand.duplex ?? false,
  }));

  const types = usefulTypes(scenario.switchTypes);
  const groups = groupUsers({ users, demands, rates, types });
  groups.forEach((group, g) => group.users.forEach((user) => (users[user].group = g)));

  return {
    scenario,
    rules,
    sdh,
    reaches: reachesUnder(sdh, sdh.transport),
    protectAccess: rules.protection === 'all',
    protectTrunks: rules.protection !== 'none',
    candidates: range(sdh.nodeCount).filter((node) => scenario.nodes[node].candidate !== false),
    rates,
    types,
    users,
    groups,
    locks: new Locks(scenario, rates),
    demands: demands.map((demand) => ({ ...demand, from: users[demand.from].group, to: users[demand.to].group })),
  };
}

/** The types that a switch at the site may have. */
export function typesAt({ locks, types }: Instance, site: SwitchSite): SwitchType[] {
  const lock = locks.at(site);
  return lock ? [lock.type] : types;
}

/** The cheapest type that holds the ports, or the largest when none does. */
export function typeFor({ types }: Pick<Instance, 'types'>, portsMbps: number): SwitchType {
  return types.find((type) => portsMbps <= type.capacityMbps + TOLERANCE) ?? types[types.length - 1];
}

export function largestSwitchMbps({ types }: Pick<Instance, 'types'>): number {
  return maxOf(types, (type) => type.capacityMbps);
}

/** Sets of groups that traffic joins, directly or through others. */
export function communities({ groups, demands }: Instance): number[][] {
  const sets = new DisjointSets(groups.length);
  for (const { from, to } of demands) sets.join(from, to);
  return sets.sets();
}
