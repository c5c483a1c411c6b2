/** The one way to fit a plan to a scenario that has changed since it was designed. */
import { connectionMbps } from '../model/bandwidth.ts';
import { designRules } from '../model/design-rules.ts';
import type { AccessLine, PlanNetwork, PlanRoutes, Pvc, Trunk } from '../model/plan.ts';
import type { Demand, Scenario } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';

const pairOf = ({ from, to, duplex = false }: Demand): string => `${from}\0${to}\0${duplex}`;

function sizesOf(scenario: Scenario): number[] {
  const rules = designRules(scenario);
  return scenario.demands.map((demand) => connectionMbps(demand, rules));
}

/**
 * Demands have no ids. Between two users, connections of an unchanged size keep their paths, and of the others the n-th
 * largest takes the path of the plan's n-th largest. So a plan for more traffic carries less on the same paths.
 */
function fittedPvcs(pvcs: Pvc[], designed: Scenario, scenario: Scenario): Pvc[] {
  const [old, { demands }] = [designed.demands, scenario];
  const inPlace = ({ from, to, count = 1 }: Demand, i: number): boolean =>
    demands[i].from === from && demands[i].to === to && (demands[i].count ?? 1) === count;
  if (old === demands || (old.length === demands.length && old.every(inPlace))) return pvcs;
  const [before, after] = [sizesOf(designed), sizesOf(scenario)];
  const vacant = Map.groupBy(
    pvcs.flatMap((pvc) => (pvc.demand in old ? { ...pvc } : [])).sort((a, b) => before[b.demand] - before[a.demand]),
    ({ demand }) => pairOf(old[demand]),
  );
  const left = demands.map(({ count = 1 }) => count);
  const fitted: Pvc[] = [];
  for (const sameSize of [true, false]) {
    for (const demand of [...after.keys()].sort((a, b) => after[b] - after[a])) {
      for (const place of (left[demand] && vacant.get(pairOf(demands[demand]))) || []) {
        const count = Math.min(left[demand], place.count);
        if (!count || (sameSize && before[place.demand] !== after[demand])) continue;
        fitted.push({ ...place, demand, count });
        [left[demand], place.count] = [left[demand] - count, place.count - count];
      }
    }
  }
  return fitted.sort((a, b) => a.demand - b.demand);
}

/**
 * Leaves out the equipment and connections that refer to something gone, so that every id in the result exists in
 * `scenario`. It may still break rules. Gives `plan` itself if all of it fits. With `toRebuild`, a switch whose type has
 * gone stays, to be given another, and so does a circuit whose routes no longer hold, without them.
 */
export function fitPlan<P extends PlanNetwork>(
  plan: P,
  designed: Scenario,
  scenario: Scenario,
  { toRebuild = false } = {},
): P {
  const [nodes, links, users] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.users)];
  const [rates, types] = [byId(scenario.rates), byId(scenario.switchTypes)];
  const hasType = (type: string): boolean => (toRebuild ? types.size > 0 : types.has(type));
  const standing = byId(plan.switches.filter(({ node, type }) => nodes.has(node) && hasType(type)));
  const switches = [...standing.values()].map((item) => {
    const gone = (['parent', 'standbyParent'] as const).filter((key) => item[key] && !standing.has(item[key]));
    return gone.reduce((rest, key) => ({ ...rest, [key]: undefined }), item);
  });

  const joins = (route: string[], from: string, to: string): boolean => {
    let at: string | undefined = from;
    for (const id of route) {
      const link = links.get(id);
      if (!link || (at !== link.a && at !== link.b)) return false;
      at = at === link.a ? link.b : link.a;
    }
    return at === to;
  };
  function fitted<C extends PlanRoutes>(circuit: C, from?: string, to?: string): C[] {
    if (!from || !to) return [];
    const routes = [circuit.route, ...(circuit.protectionRoute?.length ? [circuit.protectionRoute] : [])];
    if (routes.every((route) => joins(route, from, to) || joins(route, to, from))) return [circuit];
    return toRebuild ? [{ ...circuit, route: [], protectionRoute: undefined }] : [];
  }
  const site = (id: string): string | undefined => standing.get(id)?.node;
  const access = plan.access.flatMap((line): AccessLine[] => {
    const node = users.get(line.user)?.node;
    const [standby] = line.standby ? fitted(line.standby, node, site(line.standby.switch)) : [line.standby];
    return fitted(standby === line.standby ? line : { ...line, standby }, node, site(line.switch));
  });
  // A trunk added by hand may have found no route, and must still be seen.
  const trunks = plan.trunks.flatMap((trunk): Trunk[] => {
    if (!rates.has(trunk.rate) || !standing.has(trunk.a) || !standing.has(trunk.b)) return [];
    return trunk.route.length || trunk.protectionRoute?.length ? fitted(trunk, site(trunk.a), site(trunk.b)) : [trunk];
  });

  const [homed, trunkIds] = [new Set(access.map(({ user }) => user)), byId(trunks)];
  const exists = (path: { trunks: string[] }): boolean => path.trunks.every((id) => trunkIds.has(id));
  const pvcs = fittedPvcs(plan.pvcs, designed, scenario).flatMap((pvc) => {
    const demand: Demand | undefined = scenario.demands[pvc.demand];
    if (!demand || !homed.has(demand.from) || !homed.has(demand.to) || !exists(pvc)) return [];
    const backups = pvc.backups?.filter((backup) => standing.has(backup.start) && exists(backup));
    return backups?.length === pvc.backups?.length ? pvc : { ...pvc, backups };
  });

  const parts = { switches, access, trunks, pvcs };
  const whole = (['switches', 'access', 'trunks', 'pvcs'] as const).every(
    (part) => parts[part].length === plan[part].length && parts[part].every((item, i) => item === plan[part][i]),
  );
  const expansions = plan.expansions?.filter(({ link }) => links.get(link)?.expansion);
  if (expansions?.length !== plan.expansions?.length) return { ...plan, ...parts, expansions };
  return whole ? plan : { ...plan, ...parts };
}
