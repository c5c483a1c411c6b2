/** What follows from a plan's equipment without the planner saying so: homes, parents, switch types, and what can go. */
import { pricing } from '../../model/cost.ts';
import { designRules } from '../../model/design-rules.ts';
import { matchLocks, siteKey } from '../../model/locks.ts';
import type { PlanNetwork, PlanRoutes, Switch } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { isDualHomed } from '../../model/survivability.ts';
import { neededExpansions, planUsage } from '../../model/usage.ts';
import { byId, lookUp, minBy } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { SwitchPrices } from '../network/switch-prices.ts';
import { protectedCircuits } from '../rules/protection.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { ANY_CIRCUIT } from '../sdh/router.ts';

/**
 * A user without a switch goes to the nearest, and so does an access switch without a parent. A pinned user goes to the
 * switch at its pin, if there is one, unless the edits home it elsewhere: those users are `homedByHand`.
 */
export function attach({ scenario, router }: Instance, plan: PlanNetwork, homedByHand: Set<string>): void {
  const nodes = new Map(scenario.nodes.map(({ id }, node) => [id, node]));
  const { access = [], transit = [] } = Object.groupBy(plan.switches, ({ role }) => role);
  const nearest = (node: string, among: Switch[]): Switch | undefined =>
    minBy(among, (item) => router.for(ANY_CIRCUIT).from(lookUp(nodes, item.node))[lookUp(nodes, node)]);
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
  // The standby parent is the other transit switch that the trunks lead to.
  const regions = new Set(designRules(scenario).restoration === 'nodes' ? transit.map(({ id }) => id) : []);
  for (const item of access) {
    const far = regions.size ? plan.trunks.flatMap(({ a, b }) => (a === item.id ? b : b === item.id ? a : [])) : [];
    const standbyParent = far.find((id) => regions.has(id) && id !== item.parent);
    if (standbyParent) item.standbyParent = standbyParent;
    else delete item.standbyParent;
  }
}

/** Unless it is locked or was set by hand, a switch gets the cheapest type that holds its ports, or else the largest. */
export function sizeSwitches(scenario: Scenario, plan: PlanNetwork): void {
  const [types, prices] = [byId(scenario.switchTypes), new SwitchPrices(scenario)];
  const nodes = new Map(scenario.nodes.map(({ id }, node) => [id, node]));
  const locks = new Map(scenario.locked?.switches.map((lock) => [siteKey(lock), lock.type]));
  const { switchPortsMbps } = planUsage(scenario, { ...plan, pvcs: [] });
  for (const item of plan.switches) {
    const present = types.get(item.type);
    if (!present) delete item.fixedType;
    // Of equal types, the present one stays.
    const choices = present ? [present, ...types.values()] : [...types.values()];
    const fitting = choices.filter(({ capacityMbps }) => lookUp(switchPortsMbps, item.id) <= capacityMbps + TOLERANCE);
    const site = { node: lookUp(nodes, item.node), transit: item.role === 'transit' };
    const best =
      minBy(fitting, (type) => prices.priced(type, site).cost) ?? minBy(choices, ({ capacityMbps }) => -capacityMbps);
    item.type = locks.get(siteKey(item)) ?? (item.fixedType || !best ? item.type : best.id);
  }
}

/** Drops the trunks and protection routes that the scenario does not need, and picks the switch types afresh. */
export function trimmed(scenario: Scenario, plan: PlanNetwork): PlanNetwork {
  const [protects, prices] = [protectedCircuits(designRules(scenario)), pricing(scenario)];
  const under =
    (protect: boolean) =>
    <C extends PlanRoutes>(circuit: C): C => {
      const { protectionRoute: spare, ...rest } = circuit;
      if (protect || !spare?.length) return circuit;
      return { ...rest, route: prices.transport(spare) < prices.transport(rest.route) ? spare : rest.route } as C;
    };
  const restoring = designRules(scenario).restoration !== 'none';
  const pvcs = plan.pvcs.map(({ backups, ...pvc }) => ({ ...pvc, ...(restoring && backups && { backups }) }));
  const paths = pvcs.flatMap((pvc) => [pvc, ...(pvc.backups ?? [])]);
  const [used, locked] = [new Set(paths.flatMap(({ trunks }) => trunks)), matchLocks(scenario, plan).trunks];
  const users = byId(scenario.users);
  const access = plan.access.map(({ standby, ...line }) =>
    standby && isDualHomed(scenario, lookUp(users, line.user))
      ? { ...under(false)(line), standby }
      : under(protects.access)(line),
  );
  // A standby switch is of no use without a trunk.
  const standbys = new Set(access.flatMap((line) => ('standby' in line ? line.standby.switch : [])));
  for (const trunk of plan.trunks)
    if ([standbys.delete(trunk.a), standbys.delete(trunk.b)].includes(true)) used.add(trunk.id);
  const kept = {
    switches: plan.switches.map((item) => ({ ...item })),
    access,
    trunks: plan.trunks.filter((trunk) => used.has(trunk.id) || locked.has(trunk)).map(under(protects.trunks)),
    pvcs,
  };
  sizeSwitches(scenario, kept);
  return { ...kept, ...neededExpansions(scenario, kept) };
}
