/** When the trunks, switches and SDH links of one year's network run out of capacity, if its routes stay as they are. */
import { byId, lookUp } from '../support/collections.ts';
import { sum } from '../support/numbers.ts';
import { connectionMbps } from './bandwidth.ts';
import { designRules } from './design-rules.ts';
import type { Trunk } from './plan.ts';
import type { RoadmapYear } from './roadmap.ts';
import type { Demand, Scenario } from './scenario.ts';
import { linkCapacities, planUsage, type PlanUsage } from './usage.ts';

export interface Filling {
  kind: 'trunk' | 'switch' | 'link';
  id: string;
  place: string;
  detail: string;
  /** The share of its usable capacity that is taken in the network's own year, and in the roadmap's last. */
  load: number;
  lastLoad: number;
  /** The first in which it needs more capacity than it has. Null if it lasts to the end of the roadmap. */
  year: number | null;
}

/** A load that is above 1 by less than this is rounding. */
const SLACK = 1e-6;

const pairOf = ({ from, to, duplex = false }: Demand): string => JSON.stringify([from, to, duplex]);

function trafficByPair(scenario: Scenario): Map<string, number> {
  const [rules, traffic] = [designRules(scenario), new Map<string, number>()];
  for (const demand of scenario.demands) {
    const pair = pairOf(demand);
    traffic.set(pair, (traffic.get(pair) ?? 0) + (demand.count ?? 1) * connectionMbps(demand, rules));
  }
  return traffic;
}

/** What parallel trunks of one rate cannot carry between them takes more of their kind, on the route of the first. */
function furtherTrunks({ scenario, plan }: RoadmapYear, { trunkLoads }: PlanUsage): Trunk[] {
  const [rates, { maxUtilisation }] = [byId(scenario.rates), designRules(scenario)];
  const bundles = Map.groupBy(plan.trunks, ({ a, b, rate }) => JSON.stringify([[a, b].sort(), rate]));
  return [...bundles.values()].flatMap((trunks) => {
    const [first] = trunks;
    const mbpsFrom = (end: string): number =>
      sum(trunks, ({ id, a }) => lookUp(trunkLoads, id)[a === end ? 'fromAMbps' : 'fromBMbps']);
    const usableMbps = lookUp(rates, first.rate).payloadMbps * maxUtilisation;
    const needed = Math.ceil(Math.max(mbpsFrom(first.a), mbpsFrom(first.b)) / usableMbps - SLACK);
    return Array.from({ length: needed - trunks.length }, () => first);
  });
}

/**
 * The plan's own connections and lines, with the sizes that they have in a later year. Switches and SDH links also
 * hold the further trunks that this takes.
 */
function usageUnder(own: RoadmapYear, later: Scenario): PlanUsage {
  const { scenario, plan } = own;
  const [now, then] = [trafficByPair(scenario), trafficByPair(later)];
  const factors = scenario.demands.map(pairOf).map((pair) => (then.get(pair) ?? 0) / (lookUp(now, pair) || 1));
  const pvcs = plan.pvcs.map((pvc) => ({ ...pvc, count: pvc.count * factors[pvc.demand] }));
  const staying = byId(later.users);
  const users = scenario.users.map((user) => staying.get(user.id) ?? { ...user, ports: 0 });
  const grown = { ...scenario, users };
  const usage = planUsage(grown, { ...plan, pvcs });
  const trunks = [...plan.trunks, ...furtherTrunks(own, usage)];
  return { ...planUsage(grown, { ...plan, trunks, pvcs: [] }), trunkLoads: usage.trunkLoads };
}

/** Those that run out first come first. SDH links that are unlimited or unused are left out. */
export function fillingOf(years: RoadmapYear[], year: number): Filling[] {
  const { scenario, plan } = years[year];
  const usages = years.slice(year).map((later) => usageUnder(years[year], later.scenario));
  const [nodes, rates, types] = [byId(scenario.nodes), byId(scenario.rates), byId(scenario.switchTypes)];
  const [switches, { maxUtilisation }] = [byId(plan.switches), designRules(scenario)];
  const capacities = linkCapacities(scenario, plan);
  const placeOf = (...ids: string[]): string => ids.map((id) => lookUp(nodes, id).name || id).join(' – ');
  const figures = (
    capacity: number,
    used: (usage: PlanUsage) => number,
  ): Pick<Filling, 'load' | 'lastLoad' | 'year'> => {
    const loads = usages.map((usage) => used(usage) / capacity);
    const first = loads.findIndex((load) => load > 1 + SLACK);
    return { load: loads[0], lastLoad: loads[loads.length - 1], year: first < 0 ? null : year + first };
  };
  return [
    ...plan.trunks.map(({ id, a, b, rate }): Filling => ({
      kind: 'trunk',
      id,
      place: placeOf(lookUp(switches, a).node, lookUp(switches, b).node),
      detail: rate,
      ...figures(lookUp(rates, rate).payloadMbps * maxUtilisation, ({ trunkLoads }) => {
        const { fromAMbps, fromBMbps } = lookUp(trunkLoads, id);
        return Math.max(fromAMbps, fromBMbps);
      }),
    })),
    ...plan.switches.map(({ id, node, role, type }): Filling => ({
      kind: 'switch',
      id,
      place: placeOf(node),
      detail: role === 'transit' ? `${type}, transit` : type,
      ...figures(lookUp(types, type).capacityMbps, ({ switchPortsMbps }) => lookUp(switchPortsMbps, id)),
    })),
    ...scenario.links.flatMap(({ id, a, b }): Filling[] => {
      const capacity = capacities.get(id);
      if (!capacity || !lookUp(usages[0].linkVc4, id)) return [];
      const used = figures(capacity, ({ linkVc4 }) => lookUp(linkVc4, id));
      return [{ kind: 'link', id, place: placeOf(a, b), detail: id, ...used }];
    }),
  ].sort((a, b) => (a.year ?? years.length) - (b.year ?? years.length) || b.lastLoad - a.lastLoad);
}
