import { byId, lookUp } from '../support/collections.ts';
import { stepsFor } from './assets.ts';
import { connectionMbps } from './bandwidth.ts';
import { circuitLinks } from './cost.ts';
import { designRules } from './design-rules.ts';
import type { PlanNetwork, PlanRoutes } from './plan.ts';
import type { Scenario } from './scenario.ts';
import { linesOf } from './survivability.ts';

export interface TrunkLoad {
  fromAMbps: number;
  fromBMbps: number;
  connections: number;
}

/** How much of each resource a plan takes. Every switch, trunk and SDH link has an entry. */
export interface PlanUsage {
  switchPortsMbps: Map<string, number>;
  trunkLoads: Map<string, TrunkLoad>;
  linkVc4: Map<string, number>;
}

/** Adds up the usage of a plan whose ids all exist. */
export function planUsage(scenario: Scenario, plan: PlanNetwork): PlanUsage {
  const [rates, users, trunks] = [byId(scenario.rates), byId(scenario.users), byId(plan.trunks)];
  const switchPortsMbps = new Map(plan.switches.map(({ id }) => [id, 0]));
  const linkVc4 = new Map(scenario.links.map(({ id }) => [id, 0]));
  const trunkLoads = new Map(plan.trunks.map(({ id }) => [id, { fromAMbps: 0, fromBMbps: 0, connections: 0 }]));

  const occupy = (circuit: PlanRoutes, rateId: string, count: number, switches: string[]): void => {
    const rate = lookUp(rates, rateId);
    for (const id of switches) switchPortsMbps.set(id, lookUp(switchPortsMbps, id) + count * rate.lineMbps);
    for (const id of circuitLinks(circuit)) linkVc4.set(id, lookUp(linkVc4, id) + count * rate.vc4);
  };
  for (const line of plan.access) {
    const user = lookUp(users, line.user);
    for (const each of linesOf(line)) occupy(each, user.rate, user.ports ?? 1, [each.switch]);
  }
  for (const trunk of plan.trunks) occupy(trunk, trunk.rate, 1, [trunk.a, trunk.b]);

  const rules = designRules(scenario);
  const homeSwitch = new Map(plan.access.map((line) => [line.user, line.switch]));
  for (const pvc of plan.pvcs) {
    const demand = scenario.demands[pvc.demand];
    const mbps = pvc.count * connectionMbps(demand, rules);
    let at = homeSwitch.get(demand.from);
    for (const id of pvc.trunks) {
      const [trunk, load] = [lookUp(trunks, id), lookUp(trunkLoads, id)];
      const fromA = at === trunk.a;
      if (fromA || demand.duplex) load.fromAMbps += mbps;
      if (!fromA || demand.duplex) load.fromBMbps += mbps;
      load.connections += pvc.count;
      at = fromA ? trunk.b : trunk.a;
    }
  }
  return { switchPortsMbps, trunkLoads, linkVc4 };
}

/** The steps of SDH capacity that the plan's circuits need. The list is left out if no link has any on offer. */
export function neededExpansions(scenario: Scenario, plan: PlanNetwork): Pick<PlanNetwork, 'expansions'> {
  if (!scenario.links.some(({ expansion }) => expansion)) return {};
  const { linkVc4 } = planUsage(scenario, { ...plan, pvcs: [] });
  const expansions = scenario.links.flatMap(({ id, vc4, expansion }) => {
    const count = expansion && stepsFor(lookUp(linkVc4, id) - (vc4 ?? Infinity), expansion.vc4);
    return count ? { link: id, count } : [];
  });
  return { expansions };
}

/** By SDH link, its VC-4 with the plan's expansions. Null is unlimited. */
export function linkCapacities(
  { links }: Scenario,
  { expansions = [] }: Pick<PlanNetwork, 'expansions'>,
): Map<string, number | null> {
  const steps = new Map(expansions.map(({ link, count }) => [link, count]));
  return new Map(
    links.map(({ id, vc4, expansion }) => [
      id,
      vc4 == null ? null : vc4 + (steps.get(id) ?? 0) * (expansion?.vc4 ?? 0),
    ]),
  );
}
