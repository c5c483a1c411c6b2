/**
 * Model-B with "every user has one site" (B2) relaxed (Klincewicz and Luss, "A Lagrangian relaxation
 * heuristic for capacitated facility location with single-source constraints"). What remains is a knapsack for each
 * site, and the choice of enough sites to hold all users. Its value is a lower bound at any multipliers.
 */
import { sum } from '../../support/numbers.ts';
import { Knapsack } from './knapsack.ts';
import type { NearestSites } from './nearest.ts';
import { CLOSED, largestCapacity, usableCapacity, type LocationProblem } from './problem.ts';

/** Sites are first chosen on optimistic values. After this many choices that proved wrong, all are valued exactly. */
const OPTIMISTIC_ROUNDS = 6;

export class Relaxation {
  /** The users with a choice of site. The others are homed beforehand and have no multiplier. */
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
  private readonly minSites: number;
  private readonly pinnedCost: number = 0;
  private readonly required: Uint8Array;
  /** Per site and option, the capacity left for free users. */
  private readonly rooms: number[][];
  private readonly capacities: number[];
  private readonly totalSize: number;
  private readonly knapsack: Knapsack;
  /** Per site, the users who would pay more than it costs them, and the sum of that excess. */
  private readonly gainers: number[][];
  private readonly gainerCounts: Int32Array;
  private readonly gains: Float64Array;
  /** Per site, the last known multiplier of its capacity, and the sum of the gains net of that multiplier. */
  private readonly capacityMultipliers: Float64Array;
  private readonly nextCapacityMultipliers: Float64Array;
  private readonly netGains: Float64Array;
  private readonly values: Float64Array;
  private readonly exact: Uint8Array;
  private packed: number[] = [];

  constructor(problem: LocationProblem, nearest: NearestSites[], minSites: number) {
    const { sites, sizes } = problem;
    this.problem = problem;
    this.nearest = nearest;
    this.minSites = Math.min(minSites, sites.length);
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
    this.gainers = sites.map(() => []);
    this.gainerCounts = new Int32Array(sites.length);
    this.gains = new Float64Array(sites.length);
    this.capacityMultipliers = new Float64Array(sites.length);
    this.nextCapacityMultipliers = new Float64Array(sites.length);
    this.netGains = new Float64Array(sites.length);
    this.values = new Float64Array(sites.length);
    this.exact = new Uint8Array(sites.length);
  }

  /** Steps taken so far, for callers that ration their work. */
  get work(): number {
    return this.knapsack.work;
  }

  /** The bound at these multipliers; Infinity when the sites cannot hold the users. `slack` trades strength for speed. */
  solve(multipliers: Float64Array, slack: number): number {
    this.knapsack.slack = slack;
    const { values, exact, shortfall } = this;
    const base = this.collectGains(multipliers);
    for (let site = 0; site < values.length; site++) {
      values[site] = Infinity;
      for (let option = 0; option < this.rooms[site].length; option++) {
        values[site] = Math.min(values[site], this.optimisticValue(site, option));
      }
      exact[site] = 0;
      if (values[site] < 0 || this.required[site]) this.valueSite(site, multipliers, false);
    }
    for (let round = 1; ; round++) {
      const value = this.chooseSites();
      const unsure = this.chosen.filter((site) => !exact[site]);
      for (const site of unsure.length && round >= OPTIMISTIC_ROUNDS ? values.keys() : unsure) {
        if (!exact[site]) this.valueSite(site, multipliers, false);
      }
      if (unsure.length) continue;
      for (const user of this.freeUsers) shortfall[user] = 1;
      for (const site of this.chosen) for (const user of this.taken[site]) shortfall[user]--;
      return base + value;
    }
  }

  /** Returns the base: no assignment costs less than it plus the `optionValues` of the sites it builds. */
  valueEveryOption(multipliers: Float64Array): number {
    const base = this.collectGains(multipliers);
    for (const site of this.values.keys()) this.valueSite(site, multipliers, true);
    return base;
  }

  private optimisticValue(site: number, option: number): number {
    const net = this.netGains[site] + this.capacityMultipliers[site] * this.rooms[site][option];
    return this.problem.sites[site][option].cost - Math.min(this.gains[site], net);
  }

  private collectGains(multipliers: Float64Array): number {
    const { gainers, gainerCounts, gains, netGains, capacityMultipliers } = this;
    let base = this.pinnedCost;
    gainerCounts.fill(0);
    gains.fill(0);
    netGains.fill(0);
    capacityMultipliers.set(this.nextCapacityMultipliers);
    for (const user of this.freeUsers) {
      const near = this.nearest[user];
      const multiplier = multipliers[user];
      const size = this.problem.sizes[user];
      for (let known = true; known && near.costs[near.costs.length - 1] < multiplier;)
        known = near.has(near.costs.length);
      const { sites, costs } = near;
      let rank = 0;
      for (; rank < sites.length && costs[rank] < multiplier; rank++) {
        const site = sites[rank];
        const gain = multiplier - costs[rank];
        const net = gain - capacityMultipliers[site] * size;
        gainers[site][gainerCounts[site]++] = user;
        gains[site] += gain;
        if (net > 0) netGains[site] += net;
      }
      base += multiplier;
      this.knapsack.work += 8 + 2 * rank;
    }
    return base;
  }

  private valueSite(site: number, multipliers: Float64Array, everyOption: boolean): void {
    const { knapsack, values } = this;
    const { sites, sizes, costs } = this.problem;
    knapsack.clear();
    for (let k = 0; k < this.gainerCounts[site]; k++) {
      const user = this.gainers[site][k];
      knapsack.add(user, multipliers[user] - costs[user][site], sizes[user]);
    }
    values[site] = Infinity;
    this.exact[site] = 1;
    this.options[site] = CLOSED;
    let capacityMultiplier = 0;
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
      capacityMultiplier = knapsack.marginalDensity;
    }
    this.nextCapacityMultipliers[site] = capacityMultiplier;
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
    const missing = this.minSites - paying.length;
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
