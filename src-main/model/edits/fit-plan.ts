/** What is left of a plan on a scenario that has changed since it was designed. */
import type { AccessLine, PlanNetwork, Trunk } from '../plan.ts';
import { byId, type Demand, type Scenario } from '../scenario.ts';

/** Where each designed demand now stands, or -1. Demands have no ids: the n-th between two users stays the n-th. */
export function demandPlaces(designed: Demand[], demands: Demand[]): (index: number) => number {
  if (designed.every(({ from, to }, i) => demands[i]?.from === from && demands[i].to === to)) return (index) => index;
  const key = ({ from, to }: Demand): string => `${from}\0${to}`;
  const places = Map.groupBy(demands.keys(), (i) => key(demands[i]));
  const found = designed.map((demand) => places.get(key(demand))?.shift() ?? -1);
  return (index) => found[index];
}

/**
 * Leaves out the equipment and connections that refer to something gone or moved, so that every id in the result exists
 * in `scenario`. It may still break rules. Gives `plan` itself if all of it fits.
 */
export function fitPlan<P extends PlanNetwork>(plan: P, designed: Scenario, scenario: Scenario): P {
  const [nodes, links, users] = [byId(scenario.nodes), byId(scenario.links), byId(scenario.users)];
  const [rates, types] = [byId(scenario.rates), byId(scenario.switchTypes)];
  const standing = byId(plan.switches.filter(({ node, type }) => nodes.has(node) && types.has(type)));
  const switches = [...standing.values()].map((item) =>
    !item.parent || standing.has(item.parent) ? item : { ...item, parent: undefined },
  );

  const joins = (route: string[], from: string, to: string): boolean => {
    let at: string | undefined = from;
    for (const id of route) {
      const link = links.get(id);
      if (!link || (at !== link.a && at !== link.b)) return false;
      at = at === link.a ? link.b : link.a;
    }
    return at === to;
  };
  const runs = ({ route, protectionRoute }: AccessLine | Trunk, from?: string, to?: string): boolean =>
    !!from && !!to && [route, protectionRoute ?? route].every((each) => joins(each, from, to) || joins(each, to, from));
  const site = (id: string): string | undefined => standing.get(id)?.node;
  const access = plan.access.filter((line) => runs(line, users.get(line.user)?.node, site(line.switch)));
  // A trunk added by hand may have found no route, and must still be seen.
  const stands = (trunk: Trunk): boolean =>
    trunk.route.length ? runs(trunk, site(trunk.a), site(trunk.b)) : standing.has(trunk.a) && standing.has(trunk.b);
  const trunks = plan.trunks.filter((trunk) => rates.has(trunk.rate) && stands(trunk));

  const [homed, trunkIds] = [new Set(access.map(({ user }) => user)), byId(trunks)];
  const placeOf = demandPlaces(designed.demands, scenario.demands);
  const pvcs: P['pvcs'] = [];
  for (const pvc of plan.pvcs) {
    const place = placeOf(pvc.demand);
    const demand: Demand | undefined = scenario.demands[place];
    if (!demand || !homed.has(demand.from) || !homed.has(demand.to)) continue;
    if (pvc.trunks.every((id) => trunkIds.has(id))) pvcs.push(place === pvc.demand ? pvc : { ...pvc, demand: place });
  }

  const fitted = { switches, access, trunks, pvcs };
  const whole = (['switches', 'access', 'trunks', 'pvcs'] as const).every(
    (part) => fitted[part].length === plan[part].length && fitted[part].every((item, i) => item === plan[part][i]),
  );
  return whole ? plan : { ...plan, ...fitted };
}
