/** When the trunks, switches and SDH links of one year's network fill, if it is left as it is. */
import { byId, lookUp } from '../support/collections.ts';
import { connectionMbps } from './bandwidth.ts';
import { designRules } from './design-rules.ts';
import type { RoadmapYear } from './roadmap.ts';
import type { Demand, Scenario } from './scenario.ts';
import { planUsage, type PlanUsage } from './usage.ts';

export interface Filling {
  kind: 'trunk' | 'switch' | 'link';
  id: string;
  place: string;
  detail: string;
  /** The share of its usable capacity that is taken in the network's own year, and in the roadmap's last. */
  load: number;
  lastLoad: number;
  /** Null if it does not fill within the roadmap. */
  year: number | null;
}

const FULL = 1 - 1e-9;

const pairOf = ({ from, to, duplex = false }: Demand): string => JSON.stringify([from, to, duplex]);

function trafficByPair(scenario: Scenario): Map<string, number> {
  const [rules, traffic] = [designRules(scenario), new Map<string, number>()];
  for (const demand of scenario.demands) {
    const pair = pairOf(demand);
    traffic.set(pair, (traffic.get(pair) ?? 0) + (demand.count ?? 1) * connectionMbps(demand, rules));
  }
  return traffic;
}

/** The plan's own connections and lines, with the sizes that they have in a later year. */
function usageUnder({ scenario, plan }: RoadmapYear, later: Scenario): PlanUsage {
  const [now, then] = [trafficByPair(scenario), trafficByPair(later)];
  const factors = scenario.demands.map(pairOf).map((pair) => (then.get(pair) ?? 0) / (lookUp(now, pair) || 1));
  const pvcs = plan.pvcs.map((pvc) => ({ ...pvc, count: pvc.count * factors[pvc.demand] }));
  const staying = byId(later.users);
  const users = scenario.users.map((user) => staying.get(user.id) ?? { ...user, ports: 0 });
  return planUsage({ ...scenario, users }, { ...plan, pvcs });
}

/** Those that fill first come first. SDH links that are unlimited or unused are left out. */
export function fillingOf(years: RoadmapYear[], year: number): Filling[] {
  const { scenario, plan } = years[year];
  const usages = years.slice(year).map((later) => usageUnder(years[year], later.scenario));
  const [nodes, rates, types] = [byId(scenario.nodes), byId(scenario.rates), byId(scenario.switchTypes)];
  const [switches, { maxUtilisation }] = [byId(plan.switches), designRules(scenario)];
  const steps = new Map(plan.expansions?.map(({ link, count }) => [link, count]));
  const placeOf = (...ids: string[]): string => ids.map((id) => lookUp(nodes, id).name || id).join(' – ');
  const figures = (
    capacity: number,
    used: (usage: PlanUsage) => number,
  ): Pick<Filling, 'load' | 'lastLoad' | 'year'> => {
    const loads = usages.map((usage) => used(usage) / capacity);
    const first = loads.findIndex((load) => load >= FULL);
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
    ...scenario.links.flatMap(({ id, a, b, vc4, expansion }): Filling[] => {
      if (vc4 == null || !lookUp(usages[0].linkVc4, id)) return [];
      const capacity = vc4 + (steps.get(id) ?? 0) * (expansion?.vc4 ?? 0);
      const used = figures(capacity, ({ linkVc4 }) => lookUp(linkVc4, id));
      return [{ kind: 'link', id, place: placeOf(a, b), detail: id, ...used }];
    }),
  ].sort((a, b) => (a.year ?? years.length) - (b.year ?? years.length) || b.lastLoad - a.lastLoad);
}
