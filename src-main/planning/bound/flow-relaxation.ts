/**
 * A Lagrangian relaxation with whole trunks: the knapsack relaxation of Crainic, Frangioni and Gendron ("Bundle-based
 * relaxation methods for multicommodity capacitated fixed charge network design"), joined to the choice of switches.
 * Besides the rules of the sites, these are priced instead of kept:
 *
 * - each commodity's flow is conserved at each site;
 * - a trunk has a switch at each end;
 * - in a tree of trunks that points away from the root's switch, each other switch has one parent.
 *
 * Each pair of sites then picks its trunks, their traffic and their direction in the tree on its own.
 */
import { sum } from '../../support/numbers.ts';
import { memo, minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { trunkCost } from '../network/prices.ts';
import { treeCommodities, type Commodity } from './commodities.ts';
import { sitePairs, trunkCapacities, undominated, type SitePair } from './site-pairs.ts';
import { Multipliers, SiteRelaxation, type Branch } from './site-relaxation.ts';
import { TrunkKnapsack } from './trunk-knapsack.ts';

/** A pair is looked at between complete solutions while it is within this share of a trunk's price of paying. */
const NEARLY_PAYS = 0.2;
/** How far the potentials may have to go, in what the commodity or a trunk costs between neighbours. */
const SCALES = { traffic: 3, tree: 0.3 };

export class FlowRelaxation extends SiteRelaxation {
  readonly multipliers: Multipliers[];
  /** Per site and commodity. */
  private readonly potentials: Multipliers;
  private readonly parents: Multipliers;
  /** Two per pair. */
  private readonly ends: Multipliers;
  /** The traffic, and then the tree's. */
  private readonly commodities: Commodity[];
  private readonly trafficCount: number;
  private readonly root: number;
  /** Per group, its commodities and its supply of each. */
  private readonly supplies: { commodities: number[]; shares: number[] }[];
  private readonly pairs: SitePair[];
  private readonly knapsack: TrunkKnapsack;
  private active: number[] = [];

  constructor(instance: Instance, traffic: Commodity[]) {
    super(instance);
    const { candidates, groups, rates, types, rules, locks } = instance;
    const tree = treeCommodities(instance);
    const duplexFirst = traffic.toSorted((a, b) => Number(b.duplex) - Number(a.duplex));
    this.commodities = [...duplexFirst, ...tree.commodities];
    this.trafficCount = traffic.length;
    this.root = tree.root;
    this.supplies = groups.map(() => ({ commodities: [], shares: [] }));
    for (const [c, { supplies }] of this.commodities.entries()) {
      for (const [group, share] of supplies) {
        this.supplies[group].commodities.push(c);
        this.supplies[group].shares.push(share);
      }
    }
    const pairs = sitePairs(instance);
    const switchesAreGiven = types.length * rules.levels === 1 && !locks.trunks.length && !this.whole.fixed.includes(0);
    this.pairs = switchesAreGiven ? undominated(instance, pairs) : pairs;
    this.knapsack = new TrunkKnapsack(
      duplexFirst,
      trunkCapacities(instance),
      rates.map(({ lineMbps }) => lineMbps),
    );

    this.potentials = new Multipliers(candidates.length * this.commodities.length);
    // A switch outside the tree can go, unless it serves another community, is locked or heads a region.
    const allInTree = tree.spansAll && !locks.switches.length && rules.levels === 1;
    this.parents = new Multipliers(candidates.length, allInTree ? -Infinity : 0);
    this.ends = new Multipliers(2 * this.pairs.length, 0);
    this.multipliers = [this.potentials, this.parents, this.ends, this.homing, this.regions];
    if (this.pairs.length === pairs.length) this.multipliers.push(this.ports);
    this.start();
  }

  /** Traffic starts at the lowest price per Mbit/s from its hub. */
  private start(): void {
    const { instance, commodities, potentials } = this;
    const { candidates, rates, router } = instance;
    const capacities = trunkCapacities(instance);
    const finite = (cost: number): number => (cost < Infinity ? cost : 0);
    const perMbps = (a: number, b: number): number =>
      minOf(rates.keys(), (r) => trunkCost(router, a, b, rates[r]) / capacities[r]);
    const toNeighbour = (cost: (a: number, b: number) => number): number =>
      sum(candidates, (a) => finite(minOf(candidates, (b) => (a === b ? Infinity : cost(a, b))))) / candidates.length;
    const hop = toNeighbour((a, b) => minOf(rates, (rate) => trunkCost(router, a, b, rate)));
    const hopPerMbps = toNeighbour(perMbps);
    const rows = new Map<number, number[]>();
    for (const [c, { mbps, duplex, hub, sign }] of commodities.entries()) {
      const row = memo(rows, hub, () => candidates.map((node) => (node === hub ? 0 : finite(perMbps(hub, node)))));
      for (let site = 0, at = c; site < row.length; site++, at += commodities.length) {
        potentials.values[at] = -sign * mbps * row[site] * (duplex ? 1 : 0.5);
        potentials.scales[at] = mbps ? SCALES.traffic * mbps * hopPerMbps : SCALES.tree * hop;
      }
    }
    this.parents.scales.fill(hop);
    this.ends.scales.fill(hop);
    this.startHoming();
  }

  protected homingCost(group: number, site: number): number {
    const { commodities, shares } = this.supplies[group];
    const { values } = this.potentials;
    const row = site * this.commodities.length;
    let cost = this.access[group][site];
    for (let i = 0; i < shares.length; i++) cost += shares[i] * values[row + commodities[i]];
    return group === this.root ? cost + this.parents.values[site] : cost;
  }

  protected home(group: number, site: number, share: number): void {
    const { commodities, shares } = this.supplies[group];
    const row = site * this.commodities.length;
    for (let i = 0; i < shares.length; i++) this.potentials.excess[row + commodities[i]] += share * shares[i];
    if (group === this.root) this.parents.excess[site] += share;
  }

  solve(branch: Branch, complete: boolean): number {
    const { pairs, ends, parents, open } = this;
    for (const { excess } of this.multipliers) excess.fill(0);
    const trunks = this.solvePairs(branch, complete);
    const charges = parents.values.map((value) => -value);
    for (let p = 0; p < pairs.length; p++) {
      charges[pairs[p].a] -= ends.values[2 * p];
      charges[pairs[p].b] -= ends.values[2 * p + 1];
    }
    const switches = this.solveSites(branch, charges);
    for (let site = 0; site < open.length; site++) parents.excess[site] -= open[site];
    for (let p = 0; p < pairs.length; p++) {
      ends.excess[2 * p] -= open[pairs[p].a];
      ends.excess[2 * p + 1] -= open[pairs[p].b];
    }
    return trunks + switches;
  }

  private solvePairs({ fixed }: Branch, complete: boolean): number {
    const { pairs, knapsack, trafficCount, ports, portUnitMbps, parents, ends } = this;
    const { values, excess } = this.potentials;
    const { rates } = this.instance;
    const width = this.commodities.length;
    const prices = new Float64Array(rates.length);
    const visited = complete ? range(pairs.length) : this.active;
    if (complete) this.active = [];
    let total = 0;
    for (const p of visited) {
      const { a, b, costs } = pairs[p];
      if (fixed[a] < 0 || fixed[b] < 0) {
        ends.values.fill(0, 2 * p, 2 * p + 2);
        continue;
      }
      const portPrice = (ports.values[a] + ports.values[b]) / portUnitMbps;
      let cheapest = Infinity;
      for (let r = 0; r < rates.length; r++) {
        prices[r] = costs[r] + portPrice * rates[r].lineMbps;
        cheapest = Math.min(cheapest, prices[r]);
      }
      const rowA = a * width;
      const rowB = b * width;
      let drop = 0;
      let spread = 0;
      for (let c = trafficCount; c < width; c++) {
        const gain = values[rowA + c] - values[rowB + c];
        drop += gain;
        spread += Math.abs(gain);
      }
      const toB = (spread + drop) / 2 - parents.values[b];
      const toA = (spread - drop) / 2 - parents.values[a];
      const treeGain = Math.max(0, toA, toB);
      const value = knapsack.solve(values, rowA, rowB, prices) + ends.values[2 * p] + ends.values[2 * p + 1] - treeGain;
      if (complete && value <= NEARLY_PAYS * cheapest) this.active.push(p);
      if (value >= 0) continue;

      total += value;
      knapsack.carry(values, rowA, rowB, excess);
      ends.excess.fill(1, 2 * p, 2 * p + 2);
      ports.excess[a] += knapsack.portsMbps / portUnitMbps;
      ports.excess[b] += knapsack.portsMbps / portUnitMbps;
      if (treeGain > 0) this.joinTree(toB > toA ? a : b, toB > toA ? b : a);
    }
    return total;
  }

  private joinTree(parent: number, child: number): void {
    const { values, excess } = this.potentials;
    const width = this.commodities.length;
    this.parents.excess[child]++;
    for (let c = this.trafficCount; c < width; c++) {
      if (values[parent * width + c] <= values[child * width + c]) continue;
      excess[parent * width + c]--;
      excess[child * width + c]++;
    }
  }
}
