/**
 * Fits a plan to a scenario that differs from its own in a few values. No switch or circuit moves, so where the scenario
 * asks no more than the plan's own did, the result is valid and, at the same prices, no dearer. The caller checks it.
 */
import { connectionMbps } from '../../model/bandwidth.ts';
import { linkTransport, lookUp } from '../../model/cost.ts';
import { matchLocks } from '../../model/locks.ts';
import { sum } from '../../model/numbers.ts';
import type { AccessLine, PlanNetwork, Pvc, Trunk } from '../../model/plan.ts';
import { byId, designRules, type Demand, type Scenario } from '../../model/scenario.ts';
import { sizeSwitches } from '../../planning/edit/follow.ts';

const pairOf = ({ from, to, duplex = false }: Demand): string => `${from}\0${to}\0${duplex}`;

function sizesOf(scenario: Scenario): number[] {
  const rules = designRules(scenario);
  return scenario.demands.map((demand) => connectionMbps(demand, rules));
}

/** Between two users, the n-th largest connection takes the path of the plan's n-th largest. Any more share the last. */
function refittedPvcs(pvcs: Pvc[], designed: Scenario, scenario: Scenario): Pvc[] {
  if (designed.demands === scenario.demands) return pvcs;
  const [before, after] = [sizesOf(designed), sizesOf(scenario)];
  const places = Map.groupBy(
    pvcs.map((pvc) => ({ ...pvc })).sort((a, b) => before[a.demand] - before[b.demand]),
    ({ demand }) => pairOf(designed.demands[demand]),
  );
  const fitted: Pvc[] = [];
  for (const demand of [...after.keys()].sort((a, b) => after[b] - after[a])) {
    const free = places.get(pairOf(scenario.demands[demand])) ?? [];
    for (let left = scenario.demands[demand].count ?? 1; left && free.length;) {
      const place = free[free.length - 1];
      const count = free.length > 1 ? Math.min(left, place.count) : left;
      fitted.push({ demand, count, trunks: place.trunks });
      [left, place.count] = [left - count, place.count - count];
      if (!place.count && free.length > 1) free.pop();
    }
  }
  return fitted.sort((a, b) => a.demand - b.demand);
}

/** Drops the protection routes and trunks that are not needed, and picks the switch types afresh. */
export function adaptedPlan(plan: PlanNetwork, designed: Scenario, scenario: Scenario): PlanNetwork {
  const { protection } = designRules(scenario);
  const links = byId(scenario.links);
  const transport = (route: string[]): number => sum(route, (id) => linkTransport(scenario.cost, lookUp(links, id)));
  const unprotected = <C extends AccessLine | Trunk>(circuit: C): C => {
    const { protectionRoute: spare, ...rest } = circuit;
    if (!spare?.length) return circuit;
    return { ...rest, route: transport(spare) < transport(rest.route) ? spare : rest.route } as C;
  };
  const pvcs = refittedPvcs(plan.pvcs, designed, scenario);
  const [used, locked] = [new Set(pvcs.flatMap(({ trunks }) => trunks)), matchLocks(scenario, plan).trunks];
  const trunks = plan.trunks.filter((trunk) => used.has(trunk.id) || locked.has(trunk));
  const adapted = {
    switches: plan.switches.map((item) => ({ ...item })),
    access: protection === 'all' ? plan.access : plan.access.map(unprotected),
    trunks: protection === 'none' ? trunks.map(unprotected) : trunks,
    pvcs,
  };
  sizeSwitches(scenario, adapted);
  return adapted;
}
