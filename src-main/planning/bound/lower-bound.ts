/**
 * A proven bound on the cost of every valid plan. Switches, access lines and floors under the trunks' cost become one
 * location problem, whose Lagrangian relaxation gives the bound. It leaves out SDH capacity and path limits, which can
 * only add cost. docs/planning-methods.md has the argument.
 */
import type { Plan } from '../../model/plan.ts';
import { byId, lookUp, maxOf, minBy, minOf, range } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { locationBound } from '../location/bound.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';
import { accessCosts, largestSwitchMbps, trunkCost, typeFor } from '../network/prices.ts';
import { commonStep, fillableMbps } from '../rules/trunk-capacity.ts';
import type { ShortestPathCache } from '../sdh/router.ts';
import { carrying, finiteMetric, type Carrying } from './carrying.ts';
import { withStandbyCosts } from './relaxed-instance.ts';
import { bestFloor, distancesToNextSite, joiningKnownSites, type Floor } from './trunk-floor.ts';

const MAX_ITERATIONS = 400;
/** When the largest community has this share of the groups, a second bound for all users is not worth its time. */
const NEARLY_ALL = 0.98;
/** Beyond this many users or demands times sites, traffic is left out of the bound to save memory and time. */
const MAX_CELLS = { users: 2e7, demands: 2e8 };

class Bound {
  private readonly instance: Instance;
  private readonly knownCost: number;
  /** Per group, the node of its switch in the known plan. */
  private readonly homeNodes: number[];
  private readonly expired: () => boolean;
  /** Per group and site, with the standby lines. */
  private readonly access: Float64Array[];
  private readonly paths: ShortestPathCache;
  private readonly traffic: Carrying;

  constructor(instance: Instance, known: Plan, expired: () => boolean) {
    this.instance = instance;
    this.knownCost = known.cost.total;
    const nodeIndex = new Map(instance.scenario.nodes.map(({ id }, node) => [id, node]));
    const switches = byId(known.switches);
    this.homeNodes = instance.groups.map(({ users }) =>
      lookUp(nodeIndex, lookUp(switches, known.access[users[0]].switch).node),
    );
    this.expired = expired;
    this.access = withStandbyCosts(instance, accessCosts(instance));
    this.paths = instance.router.for(instance.thinnestTrunk);
    this.traffic = carrying(instance, finiteMetric(instance));
  }

  /** The locked equipment and the shortest access lines. The other bounds know nothing of locks. */
  locked(): number {
    const { instance, access } = this;
    const { locks, rates, router } = instance;
    return (
      Math.max(
        sum(locks.switches, ({ type }) => type.cost),
        this.switchesForDualHoming(),
      ) +
      sum(locks.trunks, ({ a, b, rate }) => trunkCost(router, a.node, b.node, rates[rate])) +
      sum(access, (row) => minOf(row, (cost) => cost))
    );
  }

  /** Two access switches or more, with ports for the standby lines too. Zero if no user is dual-homed. */
  private switchesForDualHoming(): number {
    const { users, types, rules } = this.instance;
    if (!users.some(({ dualHomed }) => dualHomed)) return 0;
    const portsMbps = sum(users, (user) => (user.dualHomed ? 2 : 1) * user.portsMbps);
    const count = Math.max(2, Math.ceil(portsMbps / (largestSwitchMbps(this.instance) + 1e-5)));
    const byPorts = portsMbps * minOf(types, ({ cost, capacityMbps }) => cost / (capacityMbps + 1e-5));
    return Math.max(count * types[0].cost, byPorts) + (rules.levels - 1) * types[0].cost;
  }

  /** All users, with no claim that their switches are joined. */
  unjoined(): number {
    const members = range(this.instance.groups.length);
    return this.locate(members, this.floors(members, 0, 0), { siteCharges: [], reservedMbps: 0, minSites: 1 });
  }

  /** One community, which is either on a single switch or on several that trunks join. Other users pay access alone. */
  joined(members: number[]): number {
    const inside = new Set(members);
    const others = sum(this.access.entries(), ([g, row]) => (inside.has(g) ? 0 : minOf(row, (cost) => cost)));
    return others + Math.min(this.onOneSwitch(members), this.onSeveralSwitches(members));
  }

  /** Capacities here and below are widened by the 1e-6 Mbit/s that the plan check allows. */
  private onOneSwitch(members: number[]): number {
    const { instance, access } = this;
    const portsMbps = sum(members, (g) => instance.groups[g].portsMbps);
    if (portsMbps > largestSwitchMbps(instance) + 1e-6) return Infinity;
    const lines = minOf(instance.candidates.keys(), (site) => sum(members, (g) => access[g][site]));
    const switches = typeFor(instance, portsMbps - 1e-6).cost + (instance.rules.levels - 1) * instance.types[0].cost;
    return lines + Math.max(switches, this.switchesForDualHoming());
  }

  private onSeveralSwitches(members: number[]): number {
    const { instance, paths } = this;
    const { groups, candidates, rates } = instance;
    const pins = members.map((g) => groups[g].pinnedNode).filter((node) => node >= 0);
    const trunkPortMbps = minOf(rates, ({ lineMbps }) => lineMbps);
    const minSites = Math.max(2, pins.length, this.sitesForPorts(members, trunkPortMbps));
    if (minSites > candidates.length) return Infinity;

    const allPinned = pins.length === members.length;
    const toNextSite = allPinned ? candidates.map(() => 0) : distancesToNextSite(instance, paths);
    const knownTree = allPinned ? joiningKnownSites(instance, paths, pins) : 0;
    const used = new Set(members.map((g) => this.homeNodes[g]));
    const rootShare = maxOf(toNextSite, (distance) => distance);
    const usedTree = sum(candidates.entries(), ([site, node]) => (used.has(node) ? toNextSite[site] : 0)) - rootShare;
    const floors = this.floors(members, knownTree + usedTree, used.size - 1);
    const { g1, g2 } = floors;
    const siteCharges = toNextSite.map((distance) => g1.fixed * distance + g2.fixed);
    const root = g1.fixed * rootShare + g2.fixed;
    return (
      g1.fixed * knownTree - root + this.locate(members, floors, { siteCharges, reservedMbps: trunkPortMbps, minSites })
    );
  }

  /** Bound (2.3) with the ports that a tree of trunks needs. With two levels, some of those are on transit switches. */
  private sitesForPorts(members: number[], trunkPortMbps: number): number {
    const { groups, rules, candidates } = this.instance;
    const portsMbps = sum(members, (g) => groups[g].portsMbps);
    const step = commonStep([...members.map((g) => groups[g].portsMbps), trunkPortMbps]);
    const largestMbps = largestSwitchMbps(this.instance) + 1e-5;
    const roomMbps = step ? Math.floor(largestMbps / step) * step + 1e-5 : largestMbps;
    const trunkPorts = (sites: number): number => (rules.levels === 1 ? 2 * (sites - 1) : sites);
    let sites = 2;
    while (sites <= candidates.length && sites * roomMbps < portsMbps + trunkPorts(sites) * trunkPortMbps) sites++;
    return sites;
  }

  /** The floors that would give most on the known plan's sites. */
  private floors(members: number[], treeTransport: number, treeTrunks: number): Record<'g1' | 'g2', Floor> {
    const { rates, groups, demands, candidates } = this.instance;
    const free = groups.filter(({ pinnedNode }) => pinnedNode < 0).length / groups.length;
    const affordable =
      groups.length * candidates.length <= MAX_CELLS.users &&
      free * demands.length * candidates.length <= MAX_CELLS.demands;
    const shares = affordable ? members.map((g) => this.traffic.share(g, this.homeNodes[g])) : [];
    const capacities = fillableMbps(this.instance).map((mbps) => mbps + 1e-6);
    return {
      g1: bestFloor(
        rates.map(({ g1 }) => g1),
        capacities,
        treeTransport,
        sum(shares, ({ transport }) => transport),
      ),
      g2: bestFloor(
        rates.map(({ g2 }) => g2),
        capacities,
        treeTrunks,
        sum(shares, ({ crossing }) => crossing),
      ),
    };
  }

  private locate(
    members: number[],
    { g1, g2 }: Record<'g1' | 'g2', Floor>,
    { siteCharges, reservedMbps, minSites }: { siteCharges: number[]; reservedMbps: number; minSites: number },
  ): number {
    const { candidates, types, groups, rules } = this.instance;
    const withTraffic = g1.perMbps > 0 || g2.perMbps > 0;
    const problem = {
      sites: candidates.map((_, site) =>
        types.map(({ capacityMbps, cost }) => {
          return { capacity: Math.max(0, capacityMbps + 1e-6 - reservedMbps), cost: cost + (siteCharges[site] ?? 0) };
        }),
      ),
      sizes: members.map((g) => groups[g].portsMbps),
      costs: members.map((g) =>
        withTraffic ? this.traffic.charge(g, this.access[g], g1.perMbps, g2.perMbps) : this.access[g],
      ),
    };
    // With two levels only access switches are sites, and `minSites` of them need this many transit switches.
    const transit = rules.levels === 2 ? Math.max(1, Math.ceil(minSites / rules.maxRegionSize)) * types[0].cost : 0;
    const upperBound = this.knownCost + maxOf(siteCharges, (charge) => charge);
    return (
      transit + locationBound(problem, { upperBound, minSites, maxIterations: MAX_ITERATIONS, expired: this.expired })
    );
  }
}

/**
 * Takes a `relaxedInstance`. `known` is a valid plan. It only steers the choices on the way: the bound is not cut off at
 * its cost.
 */
export function lowerBound(instance: Instance, known: Plan, expired: () => boolean): number {
  if (instance.inService) return 0;
  const bound = new Bound(instance, known, expired);
  if (!instance.groups.length) return bound.locked();
  const all = communities(instance);
  const largest = minBy(all, (members) => -members.length) as number[];
  const bounds = [bound.locked(), largest.length > 1 ? bound.joined(largest) : 0];
  if (largest.length < NEARLY_ALL * instance.groups.length || largest.length === 1) bounds.push(bound.unjoined());
  return Math.max(0, ...bounds);
}
