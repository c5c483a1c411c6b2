/**
 * Model-B with "every user has one site" (B2) priced instead of enforced (Klincewicz and Luss, "A Lagrangian relaxation
 * heuristic for capacitated facility location with single-source constraints"). What remains is a knapsack for each
 * site, and the choice of enough sites to hold all users. Its value is a lower bound at any prices.
 */
import { sum } from '../../model/numbers.ts';
import { Knapsack } from './knapsack.ts';
import type { NearestSites } from './nearest.ts';
import { CLOSED, largestCapacity, usableCapacity, type LocationProblem } from './problem.ts';

/** Sites are first chosen on optimistic values. After this many choices that proved wrong, all are valued exactly. */
const OPTIMISTIC_ROUNDS = 6;

export class Relaxation {
  /** The users with a choice of site. The others are homed beforehand and have no price. */
  readonly freeUsers: number[] = [];
  /** Per site and option, what building it adds to the bound. Filled by `valueEveryOption`. */
  readonly optionValues: Float64Array[];
  /** Per user, 1 less the number of sites that took it in the last solution: a subgradient. */
  readonly shortfall: Float64Array;
  /** The sites of the last solution. */
  chosen: number[] = [];
  /** Per chosen site, the option it is built in and the users it takes. */
  readonly options: Int32Array;
  readonly taken: number[][];
  private readonly problem: LocationProblem;
  private readonly nearest: NearestSites[];
  private readonly leastSites: number;
  private readonly pinnedCost: number = 0;
  private readonly required: Uint8Array;
  /** Per site and option, the capacity left for free users. */
  private readonly rooms: number[][];
  private readonly capacities: number[];
  private readonly totalSize: number;
  private readonly knapsack: Knapsack;
  /** Per site, the users who would pay more than it costs them, and the sum of that excess. */
  private readonly bidders: number[][];
  private readonly bidderCounts: Int32Array;
  private readonly bids: Float64Array;
  /** Per site, the last known price of its capacity, and the sum of the bids net of that price. */
  private readonly rents: Float64Array;
  private readonly nextRents: Float64Array;
  private readonly netBids: Float64Array;
  private readonly values: Float64Array;
  private readonly exact: Uint8Array;
  private packed: number[] = [];

  constructor(problem: LocationProblem, nearest: NearestSites[], leastSites: number) {
    const { sites, sizes } = problem;
    this.problem = problem;
    this.nearest = nearest;
    this.leastSites = Math.min(leastSites, sites.length);
    this.required = new Uint8Array(sites.length);
    const pinnedLoads = new Float64Array(sites.length);
    for (const [user, near] of nearest.entries()) {
      if (near.has(1) || !near.has(0)) this.freeUsers.push(user);
      else {
        this.required[near.sites[0]] = 1;
        pinnedLoads[near.sites[0]] += sizes[user];
        this.pinnedCost += near.costs[0];
      }
    }
    const usable = usableCapacity(sizes);
    this.rooms = sites.map((options, site) => options.map(({ capacity }) => usable(capacity) - pinnedLoads[site]));
    this.capacities = sites.map((options) => usable(largestCapacity(options)));
    this.totalSize = sum(sizes, (size) => size) * (1 - 1e-12);
    this.knapsack = new Knapsack(Math.max(sizes.length, sites.length));
    this.optionValues = sites.map((options) => new Float64Array(options.length));
    this.shortfall = new Float64Array(sizes.length);
    this.options = new Int32Array(sites.length);
    this.taken = sites.map(() => []);
    this.bidders = sites.map(() => []);
    this.bidderCounts = new Int32Array(sites.length);
    this.bids = new Float64Array(sites.length);
    this.rents = new Float64Array(sites.length);
    this.nextRents = new Float64Array(sites.length);
    this.netBids = new Float64Array(sites.length);
    this.values = new Float64Array(sites.length);
    this.exact = new Uint8Array(sites.length);
  }

  /** Steps taken so far, for callers that ration their work. */
  get work(): number {
    return this.knapsack.work;
  }

  /** The bound at these prices; Infinity when the sites cannot hold the users. `slack` trades strength for speed. */
  solve(prices: Float64Array, slack: number): number {
    this.knapsack.slack = slack;
    const { values, exact, shortfall } = this;
    const base = this.collectBids(prices);
    for (let site = 0; site < values.length; site++) {
      values[site] = Infinity;
      for (let option = 0; option < this.rooms[site].length; option++) {
        values[site] = Math.min(values[site], this.optimisticValue(site, option));
      }
      exact[site] = 0;
      if (values[site] < 0 || this.required[site]) this.valueSite(site, prices, false);
    }
    for (let round = 1; ; round++) {
      const value = this.chooseSites();
      const unsure = this.chosen.filter((site) => !exact[site]);
      for (const site of unsure.length && round >= OPTIMISTIC_ROUNDS ? values.keys() : unsure) {
        if (!exact[site]) this.valueSite(site, prices, false);
      }
      if (unsure.length) continue;
      for (const user of this.freeUsers) shortfall[user] = 1;
      for (const site of this.chosen) for (const user of this.taken[site]) shortfall[user]--;
      return base + value;
    }
  }

  /** Returns the base: no assignment costs less than it plus the `optionValues` of the sites it builds. */
  valueEveryOption(prices: Float64Array): number {
    const base = this.collectBids(prices);
    for (const site of this.values.keys()) this.valueSite(site, prices, true);
    return base;
  }

  private optimisticValue(site: number, option: number): number {
    const rented = this.netBids[site] + this.rents[site] * this.rooms[site][option];
    return this.problem.sites[site][option].cost - Math.min(this.bids[site], rented);
  }

  private collectBids(prices: Float64Array): number {
    const { bidders, bidderCounts, bids, netBids, rents } = this;
    let base = this.pinnedCost;
    bidderCounts.fill(0);
    bids.fill(0);
    netBids.fill(0);
    rents.set(this.nextRents);
    for (const user of this.freeUsers) {
      const near = this.nearest[user];
      const price = prices[user];
      const size = this.problem.sizes[user];
      for (let known = true; known && near.costs[near.costs.length - 1] < price;) known = near.has(near.costs.length);
      const { sites, costs } = near;
      let rank = 0;
      for (; rank < sites.length && costs[rank] < price; rank++) {
        const site = sites[rank];
        const bid = price - costs[rank];
        const net = bid - rents[site] * size;
        bidders[site][bidderCounts[site]++] = user;
        bids[site] += bid;
        if (net > 0) netBids[site] += net;
      }
      base += price;
      this.knapsack.work += 8 + 2 * rank;
    }
    return base;
  }

  private valueSite(site: number, prices: Float64Array, everyOption: boolean): void {
    const { knapsack, values } = this;
    const { sites, sizes, costs } = this.problem;
    knapsack.clear();
    for (let k = 0; k < this.bidderCounts[site]; k++) {
      const user = this.bidders[site][k];
      knapsack.add(user, prices[user] - costs[user][site], sizes[user]);
    }
    values[site] = Infinity;
    this.exact[site] = 1;
    this.options[site] = CLOSED;
    let rent = 0;
    for (let option = 0; option < sites[site].length; option++) {
      const { cost } = sites[site][option];
      if (!everyOption && this.optimisticValue(site, option) >= values[site]) continue;
      const { packed } = this;
      const room = this.rooms[site][option];
      const value = room < 0 ? Infinity : cost - knapsack.solve(room, packed);
      this.optionValues[site][option] = value;
      if (value >= values[site]) continue;
      values[site] = value;
      this.options[site] = option;
      this.packed = this.taken[site];
      this.taken[site] = packed;
      rent = knapsack.marginalDensity;
    }
    this.nextRents[site] = rent;
  }

  /** Takes the sites that pay, then the cheapest way to enough of them or to enough capacity, whichever is dearer. */
  private chooseSites(): number {
    const { values, capacities, knapsack } = this;
    const paying: number[] = [];
    const others: number[] = [];
    for (let site = 0; site < values.length; site++) {
      if (values[site] <= 0 || this.required[site]) paying.push(site);
      else if (values[site] < Infinity) others.push(site);
    }
    knapsack.work += 10 * values.length;
    const valueOf = (sites: number[]): number => sites.reduce((total, site) => total + values[site], 0);
    const capacityOf = (sites: number[]): number => sites.reduce((total, site) => total + capacities[site], 0);
    const missing = this.leastSites - paying.length;
    let added = missing > 0 ? others.sort((a, b) => values[a] - values[b]).slice(0, missing) : [];
    let addedValue = valueOf(added);

    const lacking = this.totalSize - capacityOf(paying);
    if (lacking > capacityOf(added)) {
      // The sites that stay closed are a knapsack, whose size is the capacity that can be spared.
      const spare = capacityOf(others) - lacking;
      knapsack.clear();
      for (const site of others) knapsack.add(site, values[site], capacities[site]);
      const { slack } = knapsack;
      knapsack.slack = 0;
      const coverValue = spare < 0 ? Infinity : valueOf(others) - knapsack.solve(spare, this.packed);
      knapsack.slack = slack;
      if (coverValue > addedValue) {
        const closed = new Set(spare < 0 ? others : this.packed);
        added = others.filter((site) => !closed.has(site));
        addedValue = coverValue;
      }
    }
    this.chosen = paying.concat(added);
    return valueOf(paying) + addedValue;
  }
}
