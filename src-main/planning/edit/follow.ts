/** What follows from a plan's equipment without the planner saying so: homes, parents and switch types. */
import { lookUp } from '../../model/cost.ts';
import { demandPlaces } from '../../model/edits/fit-plan.ts';
import { siteKey } from '../../model/locks.ts';
import type { PlanNetwork, Switch } from '../../model/plan.ts';
import { byId, designRules, type Scenario } from '../../model/scenario.ts';
import { planUsage } from '../../model/usage.ts';
import { minBy } from '../arrays.ts';
import { TOLERANCE } from '../sdh/network.ts';
import type { Fibre } from './circuits.ts';

/** A copy, free to alter, of the equipment that `scenario` still has a place for. Its routes may no longer hold. */
export function carriedOver(plan: PlanNetwork, designed: Scenario, scenario: Scenario): PlanNetwork {
  const [nodes, users, rates] = [byId(scenario.nodes), byId(scenario.users), byId(scenario.rates)];
  const switches = byId(scenario.switchTypes.length ? plan.switches.filter(({ node }) => nodes.has(node)) : []);
  const trunks = byId(plan.trunks.filter(({ a, b, rate }) => switches.has(a) && switches.has(b) && rates.has(rate)));
  const placeOf = demandPlaces(designed.demands, scenario.demands);
  return {
    switches: [...switches.values()].map((item) => ({ ...item })),
    trunks: [...trunks.values()].map((trunk) => ({ ...trunk })),
    access: plan.access
      .filter((line) => users.has(line.user) && switches.has(line.switch))
      .map((line) => ({ ...line })),
    pvcs: plan.pvcs.map((pvc) => ({ ...pvc, demand: placeOf(pvc.demand) })),
  };
}

/**
 * A user without a switch goes to the nearest, and so does an access switch without a parent. A pinned user goes to the
 * switch at its pin, if there is one, unless the edits home it elsewhere: those users are `homedByHand`.
 */
export function attach(scenario: Scenario, plan: PlanNetwork, fibre: Fibre, homedByHand: Set<string>): void {
  const { access = [], transit = [] } = Object.groupBy(plan.switches, ({ role }) => role);
  const nearest = (node: string, among: Switch[]): Switch | undefined =>
    minBy(among, (item) => fibre.distance(item.node, node));
  const [lines, accessAt] = [new Map(plan.access.map((it) => [it.user, it])), Map.groupBy(access, ({ node }) => node)];
  plan.access = scenario.users.flatMap(({ id, node, switchAt = '' }) => {
    const line = lines.get(id);
    const pinned = homedByHand.has(id) ? undefined : accessAt.get(switchAt)?.[0];
    const home = pinned?.id ?? line?.switch ?? nearest(node, access)?.id;
    return home === undefined ? [] : home === line?.switch ? line : { user: id, switch: home, route: [] };
  });
  for (const item of access) {
    if (transit.some(({ id }) => id === item.parent)) continue;
    const parent = designRules(scenario).levels === 2 ? nearest(item.node, transit) : undefined;
    if (parent) item.parent = parent.id;
    else delete item.parent;
  }
}

/** Unless it is locked or was set by hand, a switch gets the cheapest type that holds its ports, or else the largest. */
export function sizeSwitches(scenario: Scenario, plan: PlanNetwork): void {
  const types = byId(scenario.switchTypes);
  const locks = new Map(scenario.locked?.switches.map((lock) => [siteKey(lock), lock.type]));
  const { switchPortsMbps } = planUsage(scenario, { ...plan, pvcs: [] });
  for (const item of plan.switches) {
    const present = types.get(item.type);
    if (!present) delete item.fixedType;
    // Of equal types, the present one stays.
    const choices = present ? [present, ...types.values()] : [...types.values()];
    const fitting = choices.filter(({ capacityMbps }) => lookUp(switchPortsMbps, item.id) <= capacityMbps + TOLERANCE);
    const best = minBy(fitting, ({ cost }) => cost) ?? minBy(choices, ({ capacityMbps }) => -capacityMbps);
    item.type = locks.get(siteKey(item)) ?? (item.fixedType || !best ? item.type : best.id);
  }
}
