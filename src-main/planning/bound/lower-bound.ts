/**
 * A proven bound on the cost of every valid plan. Switches, access lines and floors under the trunks' cost become one
 * location problem, whose Lagrangian relaxation gives the bound. It leaves out SDH capacity and path limits, which can
 * only add cost.
 *
 * 1. Each trunk costs at least a fixed part and a part in proportion to its load (trunk-floor.ts).
 * 2. The fixed parts pay for joining switches. Users that traffic links are either all on one switch, a case priced on
 *    its own, or on several that trunks connect. Then each switch needs a trunk port, and all but one a trunk at least
 *    as long as the way to the next site. When all users are pinned, a spanning tree of their n nodes gives that
 *    length, times n / (2n − 2) if other nodes may hold a switch. Only the largest set of linked users is charged for
 *    joining.
 * 3. The other parts pay for carrying traffic, in terms that each depend on one user's switch alone (carrying.ts).
 * 4. With switches and access lines, all of it is one capacitated location problem. Two levels add the fewest transit
 *    switches that the regions allow. A standby line is one more user without traffic, at the nearest other site.
 *
 * A site is charged once, with its switches. Switches and lines in service cost their running alone, and a move is part
 * of the cost of homing.
 */
import type { Plan } from '../../model/plan.ts';
import type { SwitchType } from '../../model/scenario.ts';
import { byId, lookUp, maxOf, minBy, minOf, range } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { locationBound } from '../location/bound.ts';
import { communities } from '../network/groups.ts';
import type { Instance, TrunkRate } from '../network/instance.ts';
import { accessCosts, largestSwitchMbps, trunkCost, typeFor } from '../network/prices.ts';
import { commonStep, fillableMbps } from '../rules/trunk-capacity.ts';
import type { ShortestPathCache } from '../sdh/router.ts';
import { carrying, finiteMetric, type Carrying } from './carrying.ts';
import { keptTrunks, roundingError } from './kept-trunks.ts';
import { typesWithSite, withStandbyCosts } from './relaxed-instance.ts';
import { bestFloor, distancesToNextSite, joiningKnownSites, type Floor } from './trunk-floor.ts';

const MAX_ITERATIONS = 400;
/** When the largest community has this share of the groups, a second bound for all users is not worth its time. */
const NEARLY_ALL = 0.98;
/** Beyond this many users or demands times sites, traffic is left out of the bound to save memory and time. */
const MAX_CELLS = { users: 2e7, demands: 2e8 };

function sumOfLowest(costs: number[], count: number): number {
  return sum(costs.toSorted((a, b) => a - b).slice(0, count), (cost) => cost);
}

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
  /** At the share of their prices that this bound charges. */
  private readonly rates: TrunkRate[];
  /** Per site, with the site's own cost. */
  private readonly types: SwitchType[][];
  /** By how much the trunks in service can undercut those prices. Every figure here is too high by as much. */
  readonly credit: number;

  constructor(instance: Instance, known: Plan, trunkShare: number, expired: () => boolean) {
    this.instance = instance;
    this.rates = instance.rates.map((rate) => ({ ...rate, g1: trunkShare * rate.g1, g2: trunkShare * rate.g2 }));
    this.types = instance.candidates.map((node) => typesWithSite(instance, node));
    this.credit = sum(keptTrunks(instance), ({ cost, newCost }) => Math.max(0, trunkShare * newCost - cost));
    this.knownCost = known.cost.total + this.credit;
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
    const { instance, access, rates } = this;
    const { locks, router, switchPrices } = instance;
    const sites = sum(new Set(locks.switches.map(({ node }) => node)), (node) => switchPrices.siteCosts[node]);
    return (
      Math.max(sites + sum(locks.switches, ({ type }) => type.cost), this.switchesForDualHoming()) +
      sum(locks.trunks, ({ a, b, rate }) => trunkCost(router, a.node, b.node, rates[rate])) +
      sum(access, (row) => minOf(row, (cost) => cost))
    );
  }

  /** Two access switches or more, with ports for the standby lines too. Zero if no user is dual-homed. */
  private switchesForDualHoming(): number {
    const { users } = this.instance;
    if (!users.some(({ dualHomed }) => dualHomed)) return 0;
    const portsMbps = sum(users, (user) => (user.dualHomed ? 2 : 1) * user.portsMbps);
    const count = Math.max(2, Math.ceil(portsMbps / (largestSwitchMbps(this.instance) + 1e-5)));
    const byPorts = portsMbps * minOf(this.types.flat(), ({ cost, capacityMbps }) => cost / (capacityMbps + 1e-5));
    const byCount = sumOfLowest(
      this.types.map(([{ cost }]) => cost),
      count,
    );
    return Math.max(byCount, byPorts) + this.transitSwitches(1);
  }

  /** The fewest that so many access switches need. They may share the sites of those. */
  private transitSwitches(accessSwitches: number): number {
    const { rules, candidates, switchPrices } = this.instance;
    if (rules.levels === 1) return 0;
    const costs = candidates.map((node) => switchPrices.at({ node, transit: true })[0].cost);
    return sumOfLowest(costs, Math.max(1, Math.ceil(accessSwitches / rules.maxRegionSize)));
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
    const forDualHoming = this.switchesForDualHoming();
    const transit = this.transitSwitches(1);
    return minOf(this.types.entries(), ([site, types]) => {
      const switches = typeFor({ types }, portsMbps - 1e-6).cost + transit;
      return sum(members, (g) => access[g][site]) + Math.max(switches, forDualHoming);
    });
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
    const [{ groups, demands, candidates }, { rates }] = [this.instance, this];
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
    const { groups } = this.instance;
    const withTraffic = g1.perMbps > 0 || g2.perMbps > 0;
    const problem = {
      sites: this.types.map((types, site) =>
        types.map(({ capacityMbps, cost }) => {
          return { capacity: Math.max(0, capacityMbps + 1e-6 - reservedMbps), cost: cost + (siteCharges[site] ?? 0) };
        }),
      ),
      sizes: members.map((g) => groups[g].portsMbps),
      costs: members.map((g) =>
        withTraffic ? this.traffic.charge(g, this.access[g], g1.perMbps, g2.perMbps) : this.access[g],
      ),
    };
    // With two levels only access switches are sites.
    const transit = this.transitSwitches(minSites);
    const upperBound = this.knownCost + maxOf(siteCharges, (charge) => charge);
    return (
      transit + locationBound(problem, { upperBound, minSites, maxIterations: MAX_ITERATIONS, expired: this.expired })
    );
  }
}

function boundAt(instance: Instance, known: Plan, trunkShare: number, expired: () => boolean): number {
  const bound = new Bound(instance, known, trunkShare, expired);
  if (!instance.groups.length) return bound.locked() - bound.credit;
  const all = communities(instance);
  const largest = minBy(all, (members) => -members.length) as number[];
  const bounds = [bound.locked(), largest.length > 1 ? bound.joined(largest) : 0];
  if (largest.length < NEARLY_ALL * instance.groups.length || largest.length === 1) bounds.push(bound.unjoined());
  return Math.max(...bounds) - bound.credit;
}

/**
 * Takes a `relaxedInstance`. `known` is a valid plan. It only steers the choices on the way: the bound is not cut off at
 * its cost.
 *
 * The floors need trunk prices that follow distance, which those in service do not. So every trunk is charged the share
 * of its new price that even the cheapest of them costs, or else all of it, less what keeping them all would save.
 */
export function lowerBound(instance: Instance, known: Plan, expired: () => boolean): number {
  if (!known.cost.total) return 0;
  const share = Math.min(
    1,
    minOf(keptTrunks(instance), ({ cost, newCost }) => cost / newCost),
  );
  let bound = boundAt(instance, known, share, expired);
  if (share < 1 && !expired()) bound = Math.max(bound, boundAt(instance, known, 1, expired));
  return bound > roundingError(instance) ? bound : 0;
}
