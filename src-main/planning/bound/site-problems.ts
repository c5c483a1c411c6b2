/**
 * The switches of the Lagrangian relaxation. That each group is homed once, that the ports of a site's users and trunks
 * fit its switch, and that there are enough transit switches, are priced instead of kept. Each site then picks a switch
 * type and users on its own. The two switches that a node may have with two levels count as one. A standby line
 * is homed like a group without traffic, and is numbered after the groups.
 */
import { sum } from '../../support/numbers.ts';
import type { SwitchType } from '../../model/scenario.ts';
import { minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { typesAt } from '../network/prices.ts';
import { commonStep } from '../rules/trunk-capacity.ts';
import { standbyLines, type StandbyLine } from './relaxed-instance.ts';

/** What the plan check allows beyond a capacity. */
export const SLACK_MBPS = 1e-6;

/** The Lagrange multipliers of one kind of rule. */
export class Multipliers {
  readonly values: Float64Array;
  /** By how much the last solution broke each rule: a subgradient. */
  readonly excess: Float64Array;
  /** How far each value may have to go. */
  readonly scales: Float64Array;
  /** Zero for inequalities. */
  readonly min: number;

  constructor(count: number, min = -Infinity) {
    this.values = new Float64Array(count);
    this.excess = new Float64Array(count);
    this.scales = new Float64Array(count);
    this.min = min;
  }
}

/** A part of all plans: per site 1 if it has a switch, −1 if it has none and 0 if it may; and how many sites have one. */
export interface Branch {
  fixed: Int8Array;
  minSites: number;
  maxSites: number;
}

interface SwitchOption {
  cost: number;
  capacityMbps: number;
  /** The regions that its access switch fills, less one for a transit switch. */
  regions: number;
}

interface SiteChoice {
  site: number;
  value: number;
  option: SwitchOption;
  homed: { group: number; share: number }[];
}

/** Capacities count only what whole ports can fill. Each option includes the cost of the site. */
function switchOptions(instance: Instance, node: number, step: number): SwitchOption[] {
  const { rules, locks, candidates, switchPrices } = instance;
  const [access, transit] = [false, true].map((role) => locks.at({ node, transit: role }));
  const siteCost = switchPrices.siteCosts[node];
  const optionsOf = (role: boolean, regions: number): SwitchOption[] =>
    typesAt(instance, { node, transit: role }).map(({ cost, capacityMbps }) => {
      const fillableMbps = step ? Math.floor((capacityMbps + 10 * SLACK_MBPS) / step) * step : capacityMbps;
      return { cost: cost + siteCost, capacityMbps: fillableMbps + SLACK_MBPS, regions };
    });
  if (rules.levels === 1) return optionsOf(false, 0);
  const [first, second] = [optionsOf(false, 1 / Math.min(rules.maxRegionSize, candidates.length)), optionsOf(true, -1)];
  const both = first.flatMap((a) =>
    second.map((b) => ({
      cost: a.cost + b.cost - siteCost,
      capacityMbps: a.capacityMbps + b.capacityMbps,
      regions: a.regions + b.regions,
    })),
  );
  return [...(transit ? [] : first), ...(access ? [] : second), ...both];
}

export class SiteProblems {
  readonly whole: Branch;
  /** Per site, 1 if the last solution has a switch there. */
  readonly open: Uint8Array;
  /** Per site and group, what homing it there costs. The caller sets them. */
  readonly homingCosts: Float64Array;
  readonly homing: Multipliers;
  /** Per site, for `portUnitMbps` of ports. */
  readonly ports: Multipliers;
  readonly portUnitMbps: number;
  readonly regions = new Multipliers(1, 0);
  readonly standby: StandbyLine[];

  private readonly types: SwitchType[];
  private readonly groupCount: number;
  /** The groups that are not pinned, and the standby lines. */
  private readonly free: number[];
  /** For a free user who is a group alone, and for its standby line: the other of the two. Otherwise −1. */
  private readonly twins: Int32Array;
  /** Per site, the group pinned to it, or −1. */
  private readonly pinned: Int32Array;
  private readonly sizes: Float64Array;
  private readonly options: SwitchOption[][];

  constructor(instance: Instance) {
    const { candidates, groups, rates, types, locks } = instance;
    const pinnedAt = new Map(groups.map(({ pinnedNode }, group) => [pinnedNode, group]));
    const lockedNodes = new Set(locks.switches.map(({ node }) => node));
    this.types = types;
    this.homingCosts = new Float64Array(candidates.length * groups.length);
    this.groupCount = groups.length;
    this.standby = standbyLines(instance);
    this.sizes = Float64Array.from([...groups, ...this.standby], ({ portsMbps }) => portsMbps);
    const step = commonStep([...this.sizes, ...rates.map(({ lineMbps }) => lineMbps)]);
    this.options = candidates.map((node) => switchOptions(instance, node, step));
    this.pinned = Int32Array.from(candidates, (node) => pinnedAt.get(node) ?? -1);
    this.free = range(this.sizes.length).filter((group) => group >= groups.length || groups[group].pinnedNode < 0);
    this.twins = new Int32Array(this.sizes.length).fill(-1);
    for (const [line, { group }] of this.standby.entries()) {
      if (groups[group].pinnedNode >= 0 || groups[group].users.length > 1) continue;
      this.twins[group] = groups.length + line;
      this.twins[groups.length + line] = group;
    }
    this.homing = new Multipliers(this.sizes.length);
    this.ports = new Multipliers(candidates.length, 0);
    this.portUnitMbps = Math.min(
      types[0].capacityMbps,
      sum(this.sizes, (size) => size),
    );
    this.open = new Uint8Array(candidates.length);
    const fixed = Int8Array.from(candidates, (node) => Number(pinnedAt.has(node) || lockedNodes.has(node)));
    this.whole = { fixed, minSites: this.standby.length ? 2 : 1, maxSites: candidates.length };
  }

  private homingCost(site: number, group: number): number {
    const { groupCount } = this;
    return group < groupCount
      ? this.homingCosts[site * groupCount + group]
      : this.standby[group - groupCount].cost(site);
  }

  /** Starts each group at the price of its cheapest site. */
  start(): void {
    const { types, homing, sizes } = this;
    const portPrice = minOf(types, ({ cost, capacityMbps }) => cost / capacityMbps);
    for (const group of this.free) {
      const [first, second] = Float64Array.from(this.open, (_, site) => this.homingCost(site, group)).sort();
      homing.values[group] = first + sizes[group] * portPrice;
      homing.scales[group] = sizes[group] * portPrice + (second < Infinity ? second - first : 0);
    }
    this.ports.scales.fill(portPrice * this.portUnitMbps);
    this.regions.scales.fill(types[0].cost);
  }

  /** `charges` are added to the cost of a switch at each site. `home` is told where the groups go. */
  solve(branch: Branch, charges: Float64Array, home: (group: number, site: number, share: number) => void): number {
    const { fixed, minSites, maxSites } = branch;
    const { homing, ports, open, sizes, portUnitMbps } = this;
    const switches = range(open.length)
      .filter((site) => fixed[site] >= 0)
      .map((site) => this.bestSwitch(site, charges[site]))
      .sort((a, b) => fixed[b.site] - fixed[a.site] || a.value - b.value);
    if (switches.length < minSites || (switches[maxSites] && fixed[switches[maxSites].site])) return Infinity;

    let total = 0;
    for (const group of this.free) {
      total += homing.values[group];
      homing.excess[group] = 1;
    }
    open.fill(0);
    for (const [rank, { site, value, option, homed }] of switches.entries()) {
      if (!fixed[site] && rank >= minSites && (value >= 0 || rank >= maxSites)) break;
      total += value;
      open[site] = 1;
      ports.excess[site] -= option.capacityMbps / portUnitMbps;
      this.regions.excess[0] += option.regions;
      for (const { group, share } of homed) {
        if (group !== this.pinned[site]) homing.excess[group] -= share;
        ports.excess[site] += (share * sizes[group]) / portUnitMbps;
        if (group < this.groupCount) home(group, site, share);
      }
    }
    return total;
  }

  /** The switch type and the users that pay best at a site: a continuous knapsack for each type. */
  private bestSwitch(site: number, charge: number): SiteChoice {
    const { sizes, homing, free, twins } = this;
    const portPrice = this.ports.values[site] / this.portUnitMbps;
    const pinned = this.pinned[site];
    const pinnedMbps = pinned < 0 ? 0 : sizes[pinned];
    const base = charge + (pinned < 0 ? 0 : this.homingCost(site, pinned) + portPrice * pinnedMbps);
    const gainOf = (group: number): number =>
      homing.values[group] - this.homingCost(site, group) - portPrice * sizes[group];
    const takers: { group: number; gain: number; share: number }[] = [];
    for (let i = 0; i < free.length; i++) {
      const group = free[i];
      const [gain, twin] = [gainOf(group), twins[group]];
      if (gain <= 0) continue;
      // A site takes only one of a user's two lines. They are of one size, so it is the one that gains more.
      if (twin >= 0 && (twin < group ? gainOf(twin) >= gain : gainOf(twin) > gain)) continue;
      takers.push({ group, gain, share: 0 });
    }
    takers.sort((a, b) => b.gain / sizes[b.group] - a.gain / sizes[a.group]);
    const fill = (capacityMbps: number): number => {
      let roomMbps = capacityMbps - pinnedMbps;
      let gain = 0;
      for (const taker of takers) {
        const size = sizes[taker.group];
        taker.share = size + pinnedMbps > capacityMbps ? 0 : Math.max(0, Math.min(1, roomMbps / size));
        roomMbps -= taker.share * size;
        gain += taker.share * taker.gain;
      }
      return gain;
    };
    const best: SiteChoice = { site, value: Infinity, option: this.options[site][0], homed: takers };
    for (const option of this.options[site]) {
      const { cost, capacityMbps, regions } = option;
      // A transit switch has no users.
      if (capacityMbps < pinnedMbps || (regions === -1 && pinned >= 0)) continue;
      const gain = portPrice * capacityMbps + fill(regions === -1 ? 0 : capacityMbps);
      const value = base + cost + regions * this.regions.values[0] - gain;
      if (value >= best.value) continue;
      best.value = value;
      best.option = option;
    }
    fill(best.option.regions === -1 ? 0 : best.option.capacityMbps);
    if (pinned >= 0) best.homed.push({ group: pinned, share: 1 });
    return best;
  }
}
