/** Two ways in which later years bear on an earlier one: on its prices, and on the sizes of its switches. */
import { siteKey } from '../../model/locks.ts';
import type { PlanNetwork } from '../../model/plan.ts';
import { discountFactor } from '../../model/roadmap.ts';
import type { Existing, Scenario } from '../../model/scenario.ts';
import { planUsage } from '../../model/usage.ts';
import { lookUp, minBy } from '../../support/collections.ts';
import { TOLERANCE } from '../sdh/graph.ts';

/** Buying early costs at least this share of the price, so that without discounting nothing is bought before it is of use. */
const MIN_INTEREST = 0.01;

/**
 * The scenario of a year whose next year has the network `next`. What that has is bought anyway, and costs only a
 * year's interest now; all else costs its whole price. So the interest is stated as a running cost, the rest as the
 * one-off price, and `next` as in service.
 */
export function pricedBefore(scenario: Scenario, next: Existing): Scenario {
  const interest = Math.max(MIN_INTEREST, 1 - discountFactor(scenario, 1));
  const restated = <T extends object>(item: T, ...prices: (keyof T & string)[]): T => {
    const fields = { ...item } as Record<string, number | undefined>;
    for (const name of prices) {
      const price = fields[name];
      if (!price) continue;
      fields[name] = (1 - interest) * price;
      fields[`${name}PerYear`] = (fields[`${name}PerYear`] ?? 0) + interest * price;
    }
    return fields as T;
  };
  return {
    ...scenario,
    nodes: scenario.nodes.map((node) => restated(node, 'siteCost')),
    links: scenario.links.map((link) => ({
      ...restated(link, 'cost'),
      expansion: link.expansion && restated(link.expansion, 'cost'),
    })),
    rates: scenario.rates.map((rate) => restated(rate, 'g2')),
    switchTypes: scenario.switchTypes.map((type) => restated(type, 'cost')),
    cost: restated(scenario.cost, 'perHop', 'perKm'),
    horizon: { years: 1 },
    existing: next,
  };
}

/** The networks with the cheapest sequence of types at each site that holds each year's ports. Locked types stay. */
export function withSwitchesSized(years: Scenario[], networks: PlanNetwork[]): PlanNetwork[] {
  const [scenario] = years;
  const locked = new Set(scenario.locked?.switches.map(siteKey));
  const needs = networks.map((network, year) => {
    const { switchPortsMbps } = planUsage(years[year], { ...network, pvcs: [] });
    return new Map(network.switches.map((item) => [siteKey(item), lookUp(switchPortsMbps, item.id)]));
  });
  const chosen = new Map<string, (string | undefined)[]>();
  for (const site of new Set(needs.flatMap((need) => [...need.keys()]))) {
    if (locked.has(site)) continue;
    const today = scenario.existing?.switches?.find((item) => siteKey(item) === site)?.type;
    // `types[0]` is today's, and a year without a switch there has none.
    let ways = [{ cost: 0, types: [today] }];
    for (const [year, need] of needs.entries()) {
      const mbps = need.get(site);
      const fitting = scenario.switchTypes.filter(({ capacityMbps }) => (mbps ?? 0) <= capacityMbps + TOLERANCE);
      ways = (mbps === undefined ? [undefined] : fitting).flatMap((type) => {
        const extended = ways.map(({ cost, types }) => {
          const paid = type ? (types[year] === type.id ? 0 : type.cost) + (type.costPerYear ?? 0) : 0;
          return { cost: cost + discountFactor(scenario, year) * paid, types: [...types, type?.id] };
        });
        return minBy(extended, ({ cost }) => cost) ?? [];
      });
    }
    chosen.set(site, minBy(ways, ({ cost }) => cost)?.types ?? []);
  }
  return networks.map((network, year) => ({
    ...network,
    switches: network.switches.map((item) => ({ ...item, type: chosen.get(siteKey(item))?.[year + 1] ?? item.type })),
  }));
}
