/**
 * A Lagrangian relaxation of the whole design: the knapsack relaxation of Crainic, Frangioni and Gendron ("Bundle-based
 * relaxation methods for multicommodity capacitated fixed charge network design"), joined to the choice of switches.
 * Besides the rules of the sites, these are priced instead of kept:
 *
 * - each commodity's flow is conserved at each site;
 * - a trunk has a switch at each end;
 * - in a tree of trunks that points away from the root's switch, each other switch has one parent.
 *
 * Each pair of sites then picks its trunks, their traffic and their direction in the tree on its own.
 */
import { minOf, range } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import { accessCosts } from '../network/prices.ts';
import { treeCommodities, type Commodity } from './commodities.ts';
import { Potentials, type Gains } from './potentials.ts';
import { sitePairs, trunkCapacities, undominated, type SitePair } from './site-pairs.ts';
import { Multipliers, SiteProblems, type Branch } from './site-problems.ts';
import { TrunkKnapsack, type PricedTrunk } from './trunk-knapsack.ts';

/** A pair is looked at between complete solutions while it is within this share of a trunk's price of paying. */
const NEARLY_PAYS = 0.2;
/** How far the potentials may have to go, in what the commodity or a trunk costs between neighbours. */
const SCALES = { traffic: 3, tree: 0.3 };
const FIRST_NEIGHBOURS = 10;
const PAIRS_PER_YIELD = 2000;
const NONE: readonly PricedTrunk[] = [];

/** Each locked trunk is the cheapest in service of its rate that is left, or else a new one. */
function lockedPrice(rates: number[], prices: Float64Array, kept: readonly PricedTrunk[]): number {
  const left = [...kept];
  return sum(rates, (rate) => {
    const k = left.findIndex((trunk) => trunk.rate === rate);
    return k < 0 ? prices[rate] : left.splice(k, 1)[0].price;
  });
}

export class FlowRelaxation {
  readonly sites: SiteProblems;
  readonly multipliers: Multipliers[];
  readonly potentials: Potentials;
  private readonly parents: Multipliers;
  /** Two per pair. */
  private readonly ends: Multipliers;
  private readonly endSites: Int32Array;
  /** The traffic, and then the tree's. */
  private readonly commodities: Commodity[];
  private readonly trafficCount: number;
  private readonly root: number;
  /** Per group, the commodities that it supplies or takes. */
  private readonly supplies: { c: number; share: number }[][];
  /** Per site and group, the access lines and the group's commodities at their first prices. */
  private readonly firstCosts: Float64Array;
  private readonly pairs: SitePair[];
  private readonly capacities: number[];
  private readonly lines: number[];
  private readonly knapsack: TrunkKnapsack;
  private readonly gains: Gains;
  private readonly prices: Float64Array;
  private active: number[] = [];

  /** Each commodity's potentials are multipliers at the `nearSites` of its ends. */
  constructor(instance: Instance, traffic: Commodity[], nearSites: number) {
    const { candidates, groups, rates, types, rules, locks } = instance;
    const tree = treeCommodities(instance);
    const commodities = (this.commodities = [...traffic, ...tree.commodities]);
    const sites = (this.sites = new SiteProblems(instance));
    const potentials = (this.potentials = new Potentials(instance, commodities, nearSites));
    this.trafficCount = traffic.length;
    this.root = tree.root;
    this.supplies = groups.map(() => []);
    for (const [c, { supplies }] of commodities.entries())
      for (const { group, share } of supplies) this.supplies[group].push({ c, share });
    this.firstCosts = new Float64Array(sites.homingCosts.length);
    for (const [group, row] of accessCosts(instance).entries()) {
      for (let site = 0; site < row.length; site++) {
        let cost = row[site];
        if (cost < Infinity) for (const { c, share } of this.supplies[group]) cost += share * potentials.first(site, c);
        this.firstCosts[site * groups.length + group] = cost;
      }
    }

    const pairs = sitePairs(instance);
    const switchesAreGiven =
      types.length * rules.levels === 1 && !locks.trunks.length && !sites.whole.fixed.includes(0);
    this.pairs = switchesAreGiven ? undominated(instance, pairs) : pairs;
    this.capacities = trunkCapacities(instance);
    this.lines = rates.map(({ lineMbps }) => lineMbps);
    this.knapsack = new TrunkKnapsack(traffic, this.capacities, this.lines);
    this.gains = {
      count: 0,
      commodities: new Int32Array(commodities.length),
      amounts: new Float64Array(commodities.length),
    };
    this.prices = new Float64Array(rates.length);

    // A switch outside the tree can go, unless it serves another community or a standby line, is locked or heads a region.
    const allInTree = tree.spansAll && !locks.switches.length && rules.levels === 1 && !sites.standby.length;
    this.parents = new Multipliers(candidates.length, allInTree ? -Infinity : 0);
    this.ends = new Multipliers(2 * this.pairs.length, 0);
    this.endSites = Int32Array.from(this.pairs.flatMap(({ a, b }) => [a, b]));
    this.multipliers = [potentials.multipliers, this.parents, this.ends, sites.homing, sites.regions];
    if (this.pairs.length === pairs.length) this.multipliers.push(sites.ports);
    this.active = this.shortPairs();
    this.setScales();
    this.priceHomings();
    sites.start();
  }

  /** The pairs to begin with: each site's cheapest, and those with trunks in service. */
  private shortPairs(): number[] {
    const { pairs } = this;
    const taken = new Int32Array(this.sites.open.length);
    const cost = Float64Array.from(pairs, ({ costs }) => Math.min(...costs));
    return range(pairs.length)
      .sort((p, q) => cost[p] - cost[q])
      .filter((p) => Math.min(taken[pairs[p].a]++, taken[pairs[p].b]++) < FIRST_NEIGHBOURS || pairs[p].kept)
      .sort((p, q) => p - q);
  }

  private setScales(): void {
    const { pairs, capacities, commodities, potentials, sites } = this;
    const toNeighbour = (price: (cost: number, rate: number) => number): number => {
      const lowest = new Float64Array(sites.open.length).fill(Infinity);
      for (const { a, b, costs } of pairs) {
        const cost = minOf(costs.keys(), (r) => price(costs[r], r));
        for (const end of [a, b]) lowest[end] = Math.min(lowest[end], cost);
      }
      return sum(lowest, (cost) => (cost < Infinity ? cost : 0)) / lowest.length;
    };
    const [trunk, perMbps] = [toNeighbour((cost) => cost), toNeighbour((cost, r) => cost / capacities[r])];
    potentials.commodityOf.forEach((c, i) => {
      const { mbps } = commodities[c];
      potentials.multipliers.scales[i] = mbps ? SCALES.traffic * mbps * perMbps : SCALES.tree * trunk;
    });
    this.parents.scales.fill(trunk);
    this.ends.scales.fill(trunk);
  }

  private priceHomings(): void {
    const { potentials, commodities, parents } = this;
    const { starts, commodityOf, multipliers } = potentials;
    const costs = this.sites.homingCosts;
    costs.set(this.firstCosts);
    for (let site = 0, row = 0; site < parents.values.length; site++, row += this.supplies.length) {
      costs[row + this.root] += parents.values[site];
      for (let i = starts[site]; i < starts[site + 1]; i++) {
        const change = multipliers.values[i] - potentials.first(site, commodityOf[i]);
        for (const { group, share } of commodities[commodityOf[i]].supplies) costs[row + group] += share * change;
      }
    }
  }

  /**
   * The relaxation's value at the current multipliers, and their subgradient. The value is a proven bound on the branch
   * only if `complete`; otherwise the pairs that were far from paying at the last complete call are skipped. It yields
   * on the way through a large network.
   */
  *solve(branch: Branch, complete: boolean): Generator<void, number> {
    for (const { excess } of this.multipliers) excess.fill(0);
    const visited = complete ? range(this.pairs.length) : this.active;
    if (complete) this.active = [];
    let total = 0;
    for (let first = 0; first < visited.length; first += PAIRS_PER_YIELD) {
      if (first) yield;
      total += sum(visited.slice(first, first + PAIRS_PER_YIELD), (p) => this.solvePair(p, branch, complete));
    }
    return total + this.solveSites(branch);
  }

  private solveSites(branch: Branch): number {
    const { endSites, ends, parents, sites, potentials } = this;
    const charges = parents.values.map((value) => -value);
    for (let end = 0; end < endSites.length; end++) charges[endSites[end]] -= ends.values[end];
    this.priceHomings();
    const value = sites.solve(branch, charges, (group, site, homed) => {
      for (const { c, share } of this.supplies[group]) potentials.supply(site, c, homed * share);
      if (group === this.root) parents.excess[site] += homed;
    });
    const { open } = sites;
    for (let site = 0; site < open.length; site++) parents.excess[site] -= open[site];
    for (let end = 0; end < endSites.length; end++) ends.excess[end] -= open[endSites[end]];
    return value;
  }

  private keptPrices(p: number, dual: number, portPrice: number): PricedTrunk[] {
    const { capacities, lines } = this;
    return (this.pairs[p].kept ?? [])
      .map(({ rate, cost }) => ({ rate, price: Math.max(0, cost - dual * capacities[rate]) + portPrice * lines[rate] }))
      .sort((x, y) => x.price / capacities[x.rate] - y.price / capacities[y.rate]);
  }

  private solvePair(p: number, { fixed }: Branch, complete: boolean): number {
    const { knapsack, potentials, trafficCount, parents, ends, gains, prices } = this;
    const { ports, portUnitMbps } = this.sites;
    const { commodities, amounts } = gains;
    const { a, b, costs, locked } = this.pairs[p];
    if (fixed[a] < 0 || fixed[b] < 0) {
      ends.values.fill(0, 2 * p, 2 * p + 2);
      return 0;
    }
    const dual = potentials.gains(a, b, gains);
    const portPrice = (ports.values[a] + ports.values[b]) / portUnitMbps;
    let cheapest = Infinity;
    for (let r = 0; r < prices.length; r++) {
      prices[r] = Math.max(0, costs[r] - dual * this.capacities[r]) + portPrice * this.lines[r];
      cheapest = Math.min(cheapest, prices[r]);
    }
    const kept = this.pairs[p].kept ? this.keptPrices(p, dual, portPrice) : NONE;
    for (let k = 0; k < kept.length; k++) cheapest = Math.min(cheapest, kept[k].price);
    let toB = -parents.values[b];
    let toA = -parents.values[a];
    let trafficGain = 0;
    for (let i = 0; i < gains.count; i++) {
      const gain = Math.abs(amounts[i]);
      if (commodities[i] < trafficCount) trafficGain += gain;
      else {
        toB += (gain + amounts[i]) / 2;
        toA += (gain - amounts[i]) / 2;
      }
    }
    const treeGain = Math.max(0, toA, toB);
    const rest = ends.values[2 * p] + ends.values[2 * p + 1] - treeGain;
    if (!locked && cheapest + rest - trafficGain > NEARLY_PAYS * cheapest) return 0;
    const chosen = knapsack.solve(gains, prices, kept);
    // Locked trunks are paid for, and at best they carry all that gains.
    const forced = locked ? lockedPrice(locked, prices, kept) - trafficGain : -Infinity;
    const value = Math.max(chosen, forced) + rest;
    if (complete && (locked || kept.length || value <= NEARLY_PAYS * cheapest)) this.active.push(p);
    if (!locked && value >= 0) return 0;

    const portsMbps = locked && forced > chosen ? sum(locked, (r) => this.lines[r]) : knapsack.portsMbps;
    ends.excess[2 * p] = ends.excess[2 * p + 1] = 1;
    ports.excess[a] += portsMbps / portUnitMbps;
    ports.excess[b] += portsMbps / portUnitMbps;
    const treeDirection = treeGain > 0 ? (toB > toA ? 1 : -1) : 0;
    if (treeDirection) parents.excess[toB > toA ? b : a]++;
    for (let i = 0; i < gains.count; i++) {
      const c = commodities[i];
      const direction = Math.sign(amounts[i]);
      let flow = direction;
      if (c >= trafficCount) flow *= Number(direction === treeDirection);
      else if (chosen >= forced) flow *= knapsack.carried(c, amounts[i]);
      if (!flow) continue;
      potentials.supply(a, c, -flow);
      potentials.supply(b, c, flow);
    }
    return value;
  }
}
