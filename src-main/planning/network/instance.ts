/** A scenario as the methods use it: ids turned into indices, defaults filled in, bandwidths worked out, prices as present values. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { annuity } from '../../model/cost.ts';
import { designRules, type DesignRules } from '../../model/design-rules.ts';
import type { Rate, Scenario, SwitchType } from '../../model/scenario.ts';
import { isDualHomed } from '../../model/survivability.ts';
import { byId, lookUp, minOf, range } from '../../support/collections.ts';
import { RULES } from '../rules/index.ts';
import { protectedCircuits, protectionPolicy } from '../rules/protection.ts';
import type { PathLimit } from '../rules/rule.ts';
import { DiverseRouter } from '../sdh/diverse-routes.ts';
import { buildSdhNetwork, type SdhNetwork } from '../sdh/graph.ts';
import { SdhRouter, UNPROTECTED, type CircuitKind } from '../sdh/router.ts';
import { FailureSet } from './failure-set.ts';
import { groupUsers, type UserGroup } from './groups.ts';
import { InService } from './in-service.ts';
import { Locks, type SwitchSite } from './locks.ts';
import { SwitchPrices } from './switch-prices.ts';

export interface TrunkRate extends Rate, CircuitKind {
  /** What a trunk may carry in each direction: the payload times `maxUtilisation`. */
  usableMbps: number;
}

/** A user's access line, all its ports together. */
export interface UserLine extends CircuitKind {
  node: number;
  /** The node its switch must be at, or −1. */
  pinnedNode: number;
  portsMbps: number;
  g1: number;
  g2: number;
  group: number;
  dualHomed: boolean;
}

/** A demand between groups; `mbps` is per connection. */
export interface GroupDemand {
  from: number;
  to: number;
  fromUser: number;
  toUser: number;
  count: number;
  mbps: number;
  duplex: boolean;
  restore: boolean;
}

export interface Instance {
  scenario: Scenario;
  rules: DesignRules;
  sdh: SdhNetwork;
  /** Shortest routes at the true transport cost. */
  router: SdhRouter;
  diverse: DiverseRouter;
  /** What the backups must survive. Only with restoration. */
  failures?: FailureSet;
  /** Where this cannot be built, no trunk can. */
  thinnestTrunk: CircuitKind;
  pathLimits: PathLimit[];
  /** The nodes that may hold a switch. */
  candidates: number[];
  /** Smallest first. */
  rates: TrunkRate[];
  /** Smallest and cheapest first, without those that another type beats in both. */
  types: SwitchType[];
  switchPrices: SwitchPrices;
  inService?: InService;
  /** In the scenario's order, as are `demands`. */
  users: UserLine[];
  groups: UserGroup[];
  demands: GroupDemand[];
  locks: Locks;
  /** A lower limit than its rate's on what a trunk may carry in one direction. Only the search keeps it. */
  portLimitMbps?(from: SwitchSite, to: SwitchSite, rate: number): number;
}

/**
 * A plan that is `given`, and may break any rule, is indexed without locks and with every user in a group of its own.
 * Unless the instance is `survivable`, it knows nothing of standby lines and backups.
 */
export function buildInstance(
  scenario: Scenario,
  { given = false, survivable = !given }: { given?: boolean; survivable?: boolean } = {},
): Instance {
  const rules = designRules(scenario);
  const sdh = buildSdhNetwork(scenario);
  const diverse = new DiverseRouter(sdh, rules.diversity === 'node');
  const [protects, onePlusOne] = [protectedCircuits(rules), protectionPolicy(sdh, rules, diverse)];
  const trunkPolicy = protects.trunks ? onePlusOne : UNPROTECTED;
  const restoring = survivable && rules.restoration !== 'none';
  // A trunk keeps its working load through any failure elsewhere.
  const utilisation = Math.min(rules.maxUtilisation, restoring ? rules.maxUtilisationAfterFailure : 1);
  const nodeIndex = new Map(scenario.nodes.map(({ id }, i) => [id, i]));
  const userIndex = new Map(scenario.users.map(({ id }, i) => [id, i]));
  const years = annuity(scenario);
  const rateById = byId(scenario.rates.map((rate) => ({ ...rate, g2: rate.g2 + years * (rate.g2PerYear ?? 0) })));
  const rates = [...rateById.values()]
    .map((rate) => ({ ...rate, policy: trunkPolicy, usableMbps: rate.payloadMbps * utilisation }))
    .sort((a, b) => a.usableMbps - b.usableMbps);

  const users = scenario.users.map((user): UserLine => {
    const { node, switchAt, rate, ports = 1 } = user;
    const dualHomed = isDualHomed(scenario, user);
    const policy = protects.access && !dualHomed ? onePlusOne : UNPROTECTED;
    const { lineMbps, vc4, g1, g2 } = lookUp(rateById, rate);
    const pinnedNode = switchAt === undefined ? -1 : lookUp(nodeIndex, switchAt);
    const line = { portsMbps: ports * lineMbps, vc4: ports * vc4, g1: ports * g1, g2: ports * g2 };
    return {
      node: lookUp(nodeIndex, node),
      pinnedNode,
      ...line,
      policy,
      dualHomed: survivable && dualHomed,
      group: -1,
    };
  });
  const demands = scenario.demands.map((demand) => ({
    fromUser: lookUp(userIndex, demand.from),
    toUser: lookUp(userIndex, demand.to),
    from: -1,
    to: -1,
    count: demand.count ?? 1,
    mbps: connectionMbps(demand, rules),
    duplex: demand.duplex ?? false,
    restore: demand.restore ?? true,
  }));

  const switchPrices = new SwitchPrices(scenario);
  const { types } = switchPrices;
  const groups = groupUsers({ users, demands, rates, types }, !given);
  groups.forEach((group, g) => group.users.forEach((user) => (users[user].group = g)));
  for (const demand of demands) [demand.from, demand.to] = [users[demand.fromUser].group, users[demand.toUser].group];

  return {
    scenario,
    rules,
    sdh,
    router: new SdhRouter(sdh),
    diverse,
    failures: restoring ? new FailureSet(sdh, rules.restoration === 'nodes') : undefined,
    thinnestTrunk: { vc4: minOf(rates, ({ vc4 }) => vc4), policy: trunkPolicy },
    pathLimits: RULES.flatMap((rule) => rule.pathLimit?.(scenario, rules, sdh) ?? []),
    candidates: range(sdh.nodeCount).filter((node) => scenario.nodes[node].candidate !== false),
    rates,
    types,
    switchPrices,
    inService: scenario.existing && new InService(scenario, sdh, diverse, rates, users),
    users,
    groups,
    locks: new Locks(given ? { ...scenario, locked: undefined } : scenario, rates, switchPrices),
    demands,
  };
}
