/** The network in service as a layout to start from, and its trunks and routes in layouts that were made without it. */
import { byId, lookUp, minBy } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { routesFrom, type OwnedCircuit } from '../network/in-service.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, type LayoutSwitch, type LayoutTrunk, type RoutedLayout } from '../network/layout.ts';
import { siteIndex, type SwitchSite } from '../network/locks.ts';
import { routePvcs } from '../network/negotiation.ts';
import { Network } from '../network/network.ts';
import { FEWEST_HOPS } from '../network/penalties.ts';
import { accessCost, trunkCost } from '../network/prices.ts';
import { mayJoin } from '../rules/regions.ts';
import { routesLength } from '../sdh/graph.ts';
import type { Placement } from './access-level.ts';

/** The trunks in service that can stand between the switches, besides those that are `there` already. */
export function trunksInService(
  { inService, rules, failures }: Instance,
  switches: LayoutSwitch[],
  there: LayoutTrunk[],
): LayoutTrunk[] {
  const atNode = Map.groupBy(switches.keys(), (s) => switches[s].node);
  const unmatched = Map.groupBy(there, ({ a, b, rate }) => `${a} ${b} ${rate}`);
  const standbyParents = new Map<number, number>();
  const asStandby = ([a, b]: number[]): boolean => {
    const [child, transit] = switches[a].transit ? [b, a] : [a, b];
    const allowed = failures && rules.restoration === 'nodes' && switches[transit].transit && !switches[child].transit;
    return Boolean(allowed && (standbyParents.get(child) ?? transit) === transit && standbyParents.set(child, transit));
  };
  return (inService?.trunks ?? []).flatMap(({ from, to, rate, transit }) => {
    const pairs = (atNode.get(from) ?? []).flatMap((a) => (atNode.get(to) ?? []).map((b) => [a, b]));
    const asBuilt = ([a, b]: number[]): boolean =>
      switches[a].transit === transit[0] && switches[b].transit === transit[1];
    const pair = pairs
      .sort((x, y) => Number(asBuilt(y)) - Number(asBuilt(x)))
      .find(([a, b]) => mayJoin(a, switches[a].parent, b, switches[b].parent) || asStandby([a, b]));
    const trunk = pair && { a: Math.min(...pair), b: Math.max(...pair), rate };
    return !trunk || unmatched.get(`${trunk.a} ${trunk.b} ${rate}`)?.pop() ? [] : trunk;
  });
}

/** Each circuit that can stand for one in service takes its routes, if that is cheaper. SDH links may overflow. */
export function onRoutesInService(instance: Instance, layout: RoutedLayout): RoutedLayout {
  const { inService, users, sdh } = instance;
  if (!inService) return layout;
  const taken = new Set<OwnedCircuit>();
  const routes = circuitsOf(instance, layout).map(({ from, to, g1 }, i) => {
    const owned: OwnedCircuit[] =
      i < users.length
        ? inService.lines[i].filter((line) => line.to === to)
        : inService
            .trunksBetween(from, to)
            .filter((it) => it.rate === layout.trunks[i - users.length].rate && !taken.has(it));
    const extra = (it: OwnedCircuit): number =>
      g1 * (routesLength(it.routes, sdh.transport) - routesLength(layout.routes[i], sdh.transport)) - it.saving;
    const best = minBy(owned, extra);
    if (!best || extra(best) > 0) return layout.routes[i];
    taken.add(best);
    return routesFrom(best, from);
  });
  return { ...layout, routes };
}

/** The switches in service that the rules still allow, with those that locks and pins call for. New users go to the cheapest. */
export function placementInService(instance: Instance): Placement | undefined {
  const { scenario, inService, groups, locks, rules } = instance;
  const nodes = new Map(scenario.nodes.map(({ id }, node) => [id, node]));
  const [standing, candidates] = [byId(scenario.existing?.switches ?? []), new Set(instance.candidates)];
  const owned = [...standing.values()].map(({ node, role, parent }) => ({
    node: lookUp(nodes, node),
    transit: role === 'transit',
    parentNode: nodes.get(standing.get(parent ?? '')?.node ?? '') ?? -1,
  }));
  const pins = groups.flatMap(({ pinnedNode: node }) => (node < 0 ? [] : { node, transit: false, parentNode: -1 }));
  const allowed = ({ node, transit }: SwitchSite): boolean => candidates.has(node) && (!transit || rules.levels === 2);
  const sites = [...Map.groupBy([...locks.switches, ...owned, ...pins].filter(allowed), siteIndex).values()].map(
    ([first]) => first,
  );
  const { access = [], transit = [] } = Object.groupBy(sites.keys(), (s) => (sites[s].transit ? 'transit' : 'access'));

  const switches = sites.map(({ node, transit }) => ({ node, transit, parent: -1 }));
  const sizes = sites.map(() => 0);
  for (const s of rules.levels === 2 ? access : []) {
    const distance = instance.router.for(instance.thinnestTrunk).from(sites[s].node);
    const roomy = transit.filter((t) => sizes[t] < rules.maxRegionSize);
    const parent =
      roomy.find((t) => sites[t].node === sites[s].parentNode) ?? minBy(roomy, (t) => distance[sites[t].node]);
    if (parent === undefined) return undefined;
    sizes[(switches[s].parent = parent)]++;
  }
  const homeSwitch = groups.map(({ users, pinnedNode }, g) => {
    const reached = (s: number): boolean => accessCost(instance, g, sites[s].node) < Infinity;
    const node = pinnedNode >= 0 ? pinnedNode : inService?.homeNode[users[0]];
    return (
      access.find((s) => sites[s].node === node && reached(s)) ??
      minBy(access, (s) => accessCost(instance, g, sites[s].node)) ??
      -1
    );
  });
  return homeSwitch.includes(-1) ? undefined : { switches, homeSwitch };
}

/**
 * The traffic on the trunks in service alone, which may be overloaded. A switch without a trunk gets one. Undefined if
 * that leaves a connection without a path.
 */
export function layoutInService(instance: Instance, placement: Placement): RoutedLayout | undefined {
  const { locks, router, rates, demands, users, inService, diverse } = instance;
  const { switches, homeSwitch } = placement;
  const locked = locks.trunksAmong(switches);
  const trunks = [...locked, ...trunksInService(instance, switches, locked)];
  const joined = new Set(trunks.flatMap(({ a, b }) => [a, b]));
  for (const a of new Set(
    demands.flatMap(({ from, to }) => (homeSwitch[from] === homeSwitch[to] ? [] : [homeSwitch[from], homeSwitch[to]])),
  )) {
    if (joined.has(a)) continue;
    const cost = (b: number): number =>
      mayJoin(a, switches[a].parent, b, switches[b].parent)
        ? trunkCost(router, switches[a].node, switches[b].node, rates[0])
        : Infinity;
    const b = minBy(joined.size ? joined : switches.keys(), cost);
    if (b !== undefined) trunks.push({ a, b, rate: 0 });
    joined.add(a).add(b ?? a);
  }
  const routes = circuitsOf(instance, { ...placement, trunks }).map((circuit) => router.routes(circuit));
  if (!routes.every((found) => found !== null)) return undefined;
  const bare = onRoutesInService(instance, { ...placement, trunks, routes, pvcs: [] });
  const pvcs = routePvcs(new Network({ ...instance, failures: undefined }, bare, FEWEST_HOPS));
  if (sum(pvcs, ({ count }) => count) < sum(demands, ({ count }) => count)) return undefined;

  const standbys = users.map(({ node, dualHomed }, user) => {
    const apart = ({ routes: { working, protection } }: OwnedCircuit): boolean =>
      !protection.length && diverse.allows(node, bare.routes[user].working, working, false);
    const line = dualHomed ? inService?.lines[user].find(apart) : undefined;
    const at = line ? switches.findIndex((item) => item.node === line.to && !item.transit) : -1;
    return line && at >= 0 ? { switch: at, route: line.routes.working } : null;
  });
  return { ...bare, pvcs, standbys };
}
