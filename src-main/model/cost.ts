/** The cost model: equation 2.1 of Tran's thesis, with running costs and the network in service. */
import { byId, lookUp } from '../support/collections.ts';
import { sum } from '../support/numbers.ts';
import { assetsOf, departedLines, movedUsers, type Asset } from './assets.ts';
import type { AccessLine, PlanCost, PlanNetwork, PlanRoutes, Switch, Trunk } from './plan.ts';
import type { Rate, Scenario, SdhLink } from './scenario.ts';
import { linesOf } from './survivability.ts';

export interface Price {
  oneOff: number;
  perYear: number;
}

/** What a payment in each year of the horizon is worth today, the first being made at once. */
export function annuity({ horizon: { years = 1, discountRate = 0 } = {} }: Pick<Scenario, 'horizon'>): number {
  let factor = 0;
  for (let year = 0; year < years; year++) factor += (1 + discountRate) ** -year;
  return factor;
}

/** Whether any price is paid by the year. */
export function hasRunningCosts({ cost, nodes, links, rates, switchTypes }: Scenario): boolean {
  return (
    Boolean(cost.perHopPerYear || cost.perKmPerYear) ||
    nodes.some((node) => node.siteCostPerYear) ||
    links.some((link) => link.costPerYear || link.expansion?.costPerYear) ||
    rates.some((rate) => rate.g2PerYear) ||
    switchTypes.some((type) => type.costPerYear)
  );
}

/** Whether a plan's cost has more parts than switches, access lines and trunks, all bought new. */
export function hasItemisedCosts(scenario: Scenario): boolean {
  const { existing, horizon, nodes, links } = scenario;
  const others = nodes.some((node) => node.siteCost) || links.some((link) => link.expansion);
  return Boolean(existing ?? horizon) || others || hasRunningCosts(scenario);
}

/** What crossing one SDH link costs a circuit whose g1 is 1. */
export function linkPrice(prices: Scenario['cost'], { km, cost, costPerYear }: SdhLink): Price {
  if (cost !== undefined || costPerYear !== undefined) return { oneOff: cost ?? 0, perYear: costPerYear ?? 0 };
  const { perHop, perKm, perHopPerYear = 0, perKmPerYear = 0 } = prices;
  return { oneOff: perHop + perKm * km, perYear: perHopPerYear + perKmPerYear * km };
}

/** `transport` is the price of the links of the working route and the protection route, if there is one. */
export function circuitCost(rate: Pick<Rate, 'g1' | 'g2'>, transport: number): number {
  return rate.g1 * transport + rate.g2;
}

/** Every SDH link a circuit occupies. */
export function circuitLinks(circuit: PlanRoutes): string[] {
  return circuit.protectionRoute ? [...circuit.route, ...circuit.protectionRoute] : circuit.route;
}

/** Some number of one asset, and the price of each. */
export interface PricedAsset {
  asset: Asset;
  count: number;
  each: Price;
}

/** A plan's assets against those in service. An access line or an expansion may be partly kept and partly bought. */
export interface Bill {
  bought: PricedAsset[];
  kept: PricedAsset[];
  retired: PricedAsset[];
  moves: { user: string; from: string; to: string; oneOff: number }[];
}

/** The figures for single items are present values, as if nothing were in service. */
export interface Pricing {
  /** Of SDH links, to a circuit whose g1 is 1. */
  transport(links: string[]): number;
  switch(item: Switch): number;
  /** With the standby line, if there is one. */
  access(line: AccessLine): number;
  trunk(trunk: Trunk): number;
  /** Of one unit of the asset. */
  price(asset: Asset): Price;
  presentValue(price: Price): number;
  bill(plan: Omit<PlanNetwork, 'pvcs'>): Bill;
  plan(plan: Omit<PlanNetwork, 'pvcs'>): PlanCost;
}

const PART_OF = { switch: 'switches', access: 'access', trunk: 'trunks', site: 'other', expansion: 'other' } as const;

/** Prices the parts of a plan whose ids all exist in the scenario. */
export function pricing(scenario: Scenario): Pricing {
  const [nodes, links, rates] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.rates)];
  const [users, types, years] = [byId(scenario.users), byId(scenario.switchTypes), annuity(scenario)];
  const presentValue = ({ oneOff, perYear }: Price): number => oneOff + years * perYear;
  const stated = ({ cost = 0, costPerYear = 0 }: { cost?: number; costPerYear?: number } = {}): Price => ({
    oneOff: cost,
    perYear: costPerYear,
  });
  const routePrice = (ids: string[]): Price => {
    const prices = ids.map((id) => linkPrice(scenario.cost, lookUp(links, id)));
    return { oneOff: sum(prices, ({ oneOff }) => oneOff), perYear: sum(prices, ({ perYear }) => perYear) };
  };
  const circuitPrice = (circuit: PlanRoutes, rate: string): Price => {
    const [{ g1, g2, g2PerYear = 0 }, { oneOff, perYear }] = [lookUp(rates, rate), routePrice(circuitLinks(circuit))];
    return { oneOff: g1 * oneOff + g2, perYear: g1 * perYear + g2PerYear };
  };
  const price = (asset: Asset): Price => {
    if (asset.kind === 'switch') return stated(lookUp(types, asset.item.type));
    if (asset.kind === 'expansion') return stated(lookUp(links, asset.link).expansion);
    if (asset.kind !== 'site') return circuitPrice(asset.item, asset.rate);
    const { siteCost, siteCostPerYear } = lookUp(nodes, asset.node);
    return stated({ cost: siteCost, costPerYear: siteCostPerYear });
  };

  const bill: Pricing['bill'] = (plan) => {
    const owned = assetsOf(scenario, scenario.existing ?? {}).map((asset) => ({ asset, count: asset.count }));
    const ownedByKey = Map.groupBy(owned, ({ asset }) => asset.key);
    const [bought, kept]: PricedAsset[][] = [[], []];
    for (const asset of assetsOf(scenario, plan)) {
      let count = asset.count;
      for (const old of (owned.length > 0 && ownedByKey.get(asset.key)) || []) {
        const taken = Math.min(count, old.count);
        [count, old.count] = [count - taken, old.count - taken];
      }
      const each = price(asset);
      if (count < asset.count) kept.push({ asset, count: asset.count - count, each });
      if (count > 0) bought.push({ asset, count, each });
    }
    owned.push(...departedLines(scenario).map((asset) => ({ asset, count: asset.count })));
    return {
      bought,
      kept,
      retired: owned.flatMap((old) => (old.count > 0 ? { ...old, each: price(old.asset) } : [])),
      moves: movedUsers(scenario, plan).map((move) => ({ ...move, oneOff: scenario.cost.perMove ?? 0 })),
    };
  };

  return {
    transport: (ids) => presentValue(routePrice(ids)),
    switch: ({ type }) => presentValue(stated(lookUp(types, type))),
    access(line) {
      const { rate, ports = 1 } = lookUp(users, line.user);
      return ports * sum(linesOf(line), (each) => presentValue(circuitPrice(each, rate)));
    },
    trunk: (item) => presentValue(circuitPrice(item, item.rate)),
    price,
    presentValue,
    bill,
    plan(plan) {
      const { bought, kept, moves } = bill(plan);
      const other = sum(moves, ({ oneOff }) => oneOff);
      const cost = { switches: 0, access: 0, trunks: 0, other, oneOff: other, perYear: 0 };
      for (const list of [bought, kept]) {
        for (const { asset, count, each } of list) {
          const paid = { oneOff: list === bought ? count * each.oneOff : 0, perYear: count * each.perYear };
          cost[PART_OF[asset.kind]] += presentValue(paid);
          cost.oneOff += paid.oneOff;
          cost.perYear += paid.perYear;
        }
      }
      const { switches, access, trunks } = cost;
      const total = switches + access + trunks + cost.other;
      return hasItemisedCosts(scenario) ? { total, ...cost } : { total, switches, access, trunks };
    },
  };
}
