/**
 * The aggregated model that the coarse search works on. Traffic is summed by pair of groups, and all the trunks between
 * two switches are one link, priced as the cheapest mix of rates for its load. A site is a position in
 * `instance.candidates`; with two levels, the transit sites follow the access sites.
 */
import { maxOf, memo, minOf, range } from '../../../support/collections.ts';
import { sum } from '../../../support/numbers.ts';
import type { Instance } from '../../network/instance.ts';
import { accessCircuit, trunkCircuit } from '../../network/layout.ts';
import { accessCosts, routedCost, trunkCost, typesAt } from '../../network/prices.ts';
import { fillableMbps } from '../../rules/trunk-capacity.ts';
import { expansionCost, linksOf, routesLength } from '../../sdh/graph.ts';
import { ANY_CIRCUIT } from '../../sdh/router.ts';

/** Each of several parallel trunks loses this share of a typical connection to packing. */
const PACKING_LOSS = 0.25;
/** A detour round an SDH link is taken to be at most this many mean links long. */
const MAX_DETOUR = 6;
/** A step of SDH capacity that is bought is taken to be this full. */
const STEP_FILL = 0.6;

/** The traffic between two groups. `hub` is the one with more partners, so that few switches need a tree of paths. */
export interface Commodity {
  spoke: number;
  hub: number;
  toHubMbps: number;
  fromHubMbps: number;
}

/** Multiples of what the capacity itself costs. */
export interface CoarsePenalties {
  trunk: number;
  ports: number;
  sdh: number;
}

function commoditiesOf({ demands, groups }: Instance): Commodity[] {
  const remote = demands.filter(({ from, to }) => from !== to);
  const partners = new Int32Array(groups.length);
  for (const { from, to } of remote) for (const end of [from, to]) partners[end]++;
  const found = new Map<number, Commodity>();
  for (const { from, to, count, mbps, duplex } of remote) {
    const [spoke, hub] = (partners[to] - partners[from] || to - from) > 0 ? [from, to] : [to, from];
    const commodity = memo(found, spoke * groups.length + hub, () => ({ spoke, hub, toHubMbps: 0, fromHubMbps: 0 }));
    if (duplex || to === hub) commodity.toHubMbps += count * mbps;
    if (duplex || from === hub) commodity.fromHubMbps += count * mbps;
  }
  return [...found.values()];
}

export class CoarseModel {
  readonly instance: Instance;
  readonly accessSites: number;
  readonly siteCount: number;
  readonly commodities: Commodity[];
  readonly commoditiesOfGroup: Commodity[][];
  /** Per group and access site. */
  readonly accessCost: Float64Array[];
  /** Per group, the sites that it can reach, cheapest first. */
  readonly sitesOfGroup: Int32Array[];
  readonly freeGroups: number[];
  readonly groupPortsMbps: Float64Array;
  /** The transport that costs as much as the two ends of a trunk. */
  readonly hopLength: number;
  readonly meanLinkLength: number;
  readonly sdhLimited: boolean;
  readonly perPortMbps: number;
  readonly penalties: CoarsePenalties = { trunk: 1.5, ports: 1.5, sdh: 1.5 };
  /** Of the mix that `linkCost` last priced: its line rates, its VC-4, and its smallest rate with their number. */
  readonly mix = { portsMbps: 0, vc4: 0, lastRate: 0, lastCount: 0 };
  /** Per pair of sites, scratch space for summing traffic. It is all zeros between uses. */
  readonly pairSlot: Int32Array;
  private readonly rates: {
    g1: number;
    g2: number;
    lineMbps: number;
    vc4: number;
    aloneMbps: number;
    packedMbps: number;
    /** How many `linkCost` last filled. */
    full: number;
    transport: (Float64Array | undefined)[];
  }[];
  /** Per site. */
  private readonly types: { costs: Float64Array; mbps: Float64Array }[];
  /** By pair of access sites and rate, what the first, the first two, … trunks save by being in service. */
  private readonly savings = new Map<number, number[][]>();
  private readonly nearSites: (Int32Array | undefined)[];
  private readonly trunkRoutes: (number[][] | undefined)[];
  private readonly accessRoutes: { link: number; vc4: number }[][][];
  private readonly detourCosts: Float64Array;

  constructor(instance: Instance) {
    const { candidates, groups, rates, types, sdh, demands } = instance;
    const perSite = (): undefined[] => candidates.map(() => undefined);
    this.instance = instance;
    this.accessSites = candidates.length;
    this.siteCount = instance.rules.levels * candidates.length;
    this.commodities = commoditiesOf(instance);
    this.commoditiesOfGroup = groups.map(() => []);
    for (const each of this.commodities)
      for (const end of [each.spoke, each.hub]) this.commoditiesOfGroup[end].push(each);
    this.accessCost = accessCosts(instance);
    const orders = new Map<Float64Array, Int32Array>();
    this.sitesOfGroup = this.accessCost.map((row) => memo(orders, row, () => ascending(row)));
    this.freeGroups = range(groups.length).filter((g) => this.sitesOfGroup[g].length > 1);
    this.groupPortsMbps = Float64Array.from(groups, ({ portsMbps }) => portsMbps);
    this.types = range(this.siteCount).map((site) => {
      const offered = typesAt(instance, { node: candidates[this.place(site)], transit: site >= this.accessSites });
      return {
        costs: Float64Array.from(offered, ({ cost }) => cost),
        mbps: Float64Array.from(offered, ({ capacityMbps }) => capacityMbps),
      };
    });
    for (const { from, to, rate, routes, saving } of instance.inService?.trunks ?? []) {
      const [a, b] = [candidates.indexOf(from), candidates.indexOf(to)];
      const gain =
        trunkCost(instance.router, from, to, rates[rate]) - routedCost(instance, rates[rate], routes) + saving;
      if (a < 0 || b < 0 || !(gain > 0 && gain < Infinity)) continue;
      const saved = memo(this.savings, Math.min(a, b) * this.accessSites + Math.max(a, b), () => rates.map(() => [0]))[
        rate
      ];
      saved.push(saved[saved.length - 1] + gain);
    }
    this.meanLinkLength = sum(sdh.transport, (length) => length / sdh.linkCount) || 1;
    const top = rates[rates.length - 1];
    this.perPortMbps = Math.max(
      maxOf(types, ({ cost, capacityMbps }) => cost / capacityMbps),
      (top.g1 * this.meanLinkLength + top.g2) / top.lineMbps / 4,
    );
    this.hopLength = (top.g2 + this.perPortMbps * top.lineMbps) / (top.g1 || 1) || 1;
    this.sdhLimited = sdh.freeVc4.some((vc4) => vc4 < Infinity);
    const typicalMbps =
      sum(demands, ({ count, mbps }) => count * mbps * mbps) / sum(demands, ({ count, mbps }) => count * mbps) || 0;
    this.rates = fillableMbps(instance).map((aloneMbps, r) => {
      const { g1, g2, lineMbps, vc4 } = rates[r];
      const packedMbps = Math.max(aloneMbps / 2, aloneMbps - PACKING_LOSS * typicalMbps);
      return { g1, g2, lineMbps, vc4, aloneMbps, packedMbps, full: 0, transport: perSite() };
    });
    this.pairSlot = new Int32Array(this.siteCount ** 2);
    this.nearSites = perSite();
    this.trunkRoutes = perSite();
    this.accessRoutes = groups.map(() => []);
    this.detourCosts = new Float64Array(sdh.linkCount).fill(-1);
  }

  /** The access site at the same node. */
  place(site: number): number {
    return site < this.accessSites ? site : site - this.accessSites;
  }

  /** The transport of the thinnest trunk. */
  distance(a: number, b: number): number {
    return this.transportFrom(0, this.place(a))[this.place(b)];
  }

  /** The access sites, nearest first. */
  near(site: number): Int32Array {
    return (this.nearSites[this.place(site)] ??= ascending(this.transportFrom(0, this.place(site))));
  }

  /**
   * The cheapest mix of trunks for a load, from the largest rate down. What is left over may overload the last trunk,
   * at a penalty, which turns the steps of the price into slopes.
   */
  linkCost(a: number, b: number, mbps: number): number {
    const { rates, mix, perPortMbps } = this;
    const from = this.place(a);
    const to = this.place(b);
    const savings = this.savings.size
      ? this.savings.get(Math.min(from, to) * this.accessSites + Math.max(from, to))
      : undefined;
    let least = Infinity;
    let minCost = Infinity;
    let cost = 0;
    let ports = 0;
    let vc4 = 0;
    mix.portsMbps = mix.vc4 = 0;
    for (let r = rates.length - 1; r >= 0; r--) {
      const rate = rates[r];
      const transport = this.transportFrom(r, from)[to];
      rate.full = 0;
      if (transport === Infinity) continue;
      const each = rate.g1 * transport + rate.g2;
      const full = mbps > rate.aloneMbps ? Math.ceil((mbps - rate.aloneMbps) / rate.packedMbps) : 0;
      let count = full + 1;
      let paid = count * each;
      if (full) {
        const over = (mbps - rate.aloneMbps - (full - 1) * rate.packedMbps) / rate.aloneMbps;
        const fine = this.penalties.trunk * over * (each + perPortMbps * rate.lineMbps);
        if (fine < each + perPortMbps * rate.lineMbps) paid = --count * each + fine;
      }
      if (savings) {
        const whole = (full + 1) * each - savedBy(savings[r], full + 1);
        paid -= savedBy(savings[r], count);
        if (whole <= paid) [paid, count] = [whole, full + 1];
      }
      const judged = cost + paid + perPortMbps * (ports + count * rate.lineMbps);
      if (judged < least) {
        least = judged;
        minCost = cost + paid;
        mix.portsMbps = ports + count * rate.lineMbps;
        mix.vc4 = vc4 + count * rate.vc4;
        mix.lastRate = r;
        mix.lastCount = count;
      }
      rate.full = full;
      cost += full * each - (savings ? savedBy(savings[r], full) : 0);
      ports += full * rate.lineMbps;
      vc4 += full * rate.vc4;
      mbps -= full * rate.packedMbps;
    }
    return minCost;
  }

  /** Per rate, the trunks of the cheapest mix. */
  trunkCounts(a: number, b: number, mbps: number): number[] {
    this.linkCost(a, b, mbps);
    const { lastRate, lastCount } = this.mix;
    return this.rates.map(({ full }, r) => (r > lastRate ? full : r === lastRate ? lastCount : 0));
  }

  /** Whether the traffic between two groups takes the paths toward the first. */
  isHub(group: number, other: number): boolean {
    return this.commoditiesOfGroup[other].some(({ hub, spoke }) => hub === group && spoke === other);
  }

  /** A switch may be taken a size too small, at a penalty. */
  switchCost(site: number, portsMbps: number): number {
    const { costs: typeCosts, mbps: typeMbps } = this.types[site];
    const fine = this.penalties.ports * this.perPortMbps;
    let least = Infinity;
    for (let t = 0; t < typeCosts.length; t++) {
      const over = portsMbps - typeMbps[t];
      if (over <= 1e-6) return Math.min(least, typeCosts[t]);
      least = Math.min(least, typeCosts[t] + (t === typeCosts.length - 1 ? 2 : 1) * fine * over);
    }
    return least;
  }

  /** The SDH links of a trunk's shortest routes. */
  trunkRoute(a: number, b: number): number[] {
    const { router, rates, candidates } = this.instance;
    const from = this.place(a);
    const to = this.place(b);
    const known = (this.trunkRoutes[from] ??= new Array<number[]>(this.accessSites));
    if (known[to]) return known[to];
    const routes = router.routes(trunkCircuit(rates[0], candidates[from], candidates[to]));
    return (known[to] = routes ? linksOf(routes) : []);
  }

  /** What the group's access lines take of each SDH link on their shortest routes. */
  accessRoute(group: number, site: number): { link: number; vc4: number }[] {
    return (this.accessRoutes[group][site] ??= this.routeAccess(group, site));
  }

  /** What a VC-4 too many on an SDH link is fined: the cost of going round it, or of buying more. */
  overflowCost(link: number): number {
    if (this.detourCosts[link] < 0) {
      const { sdh, router, rates } = this.instance;
      const ends = { from: sdh.arcHead[2 * link], to: sdh.arcHead[2 * link + 1] };
      const round = router.routesUnder({ ...ANY_CIRCUIT, ...ends, g1: 1 }, sdh.transport.with(link, Infinity));
      const detour = round ? routesLength(round, sdh.transport) - sdh.transport[link] : Infinity;
      const length = Math.max(this.meanLinkLength / 2, Math.min(detour, MAX_DETOUR * this.meanLinkLength));
      this.detourCosts[link] = length * minOf(rates, ({ g1, vc4 }) => g1 / Math.min(1, vc4));
    }
    const offer = this.instance.sdh.expansions[link];
    const bought = offer
      ? expansionCost(offer, offer.ownedSteps || 1) / (offer.ownedSteps || 1) / offer.stepVc4 / STEP_FILL
      : Infinity;
    return Math.min(bought, this.penalties.sdh * this.detourCosts[link]);
  }

  private routeAccess(group: number, site: number): { link: number; vc4: number }[] {
    const { router, groups, users, candidates } = this.instance;
    return groups[group].users.flatMap((user) => {
      const routes = router.routes(accessCircuit(users[user], candidates[site]));
      return routes ? linksOf(routes).map((link) => ({ link, vc4: users[user].vc4 })) : [];
    });
  }

  private transportFrom(rate: number, site: number): Float64Array {
    return (this.rates[rate].transport[site] ??= this.measure(rate, site));
  }

  private measure(rate: number, site: number): Float64Array {
    const { router, rates, candidates } = this.instance;
    const toNodes = router.for(rates[rate]).from(candidates[site]);
    return Float64Array.from(candidates, (node) => toNodes[node]);
  }
}

const savedBy = (savings: number[], count: number): number => savings[Math.min(count, savings.length - 1)];

/** The positions of the finite values, least first. */
function ascending(values: Float64Array): Int32Array {
  const finite = range(values.length).filter((i) => values[i] < Infinity);
  return Int32Array.from(finite.sort((i, j) => values[i] - values[j]));
}
