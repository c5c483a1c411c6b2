/**
 * What the methods pay for switches and circuits, by index. The formulas are those of model/cost.ts, which prices a
 * finished plan. Infinity stands for "cannot be built".
 */
import { circuitCost } from '../../model/cost.ts';
import { sum } from '../../support/numbers.ts';
import type { Rate, SwitchType } from '../../model/scenario.ts';
import { maxOf, memo } from '../../support/collections.ts';
import { routesLength, TOLERANCE, type Routes } from '../sdh/graph.ts';
import type { SdhRouter } from '../sdh/router.ts';
import type { Instance, TrunkRate } from './instance.ts';
import type { SwitchSite } from './locks.ts';

/** The types that a switch at the site may have. */
export function typesAt({ locks, switchPrices }: Instance, site: SwitchSite): SwitchType[] {
  const lock = locks.at(site);
  return lock ? [lock.type] : switchPrices.at(site);
}

/** The cheapest type that holds the ports, or the largest when none does. */
export function typeFor({ types }: Pick<Instance, 'types'>, portsMbps: number): SwitchType {
  return types.find((type) => portsMbps <= type.capacityMbps + TOLERANCE) ?? types[types.length - 1];
}

export function largestSwitchMbps({ types }: Pick<Instance, 'types'>): number {
  return maxOf(types, (type) => type.capacityMbps);
}

/** Of a trunk, or of all the ports of an access line. */
export function routedCost({ sdh }: Instance, factors: Pick<Rate, 'g1' | 'g2'>, routes: Routes): number {
  return circuitCost(factors, routesLength(routes, sdh.transport));
}

/** Of a new trunk on its shortest routes. */
export function trunkCost(router: SdhRouter, a: number, b: number, rate: TrunkRate): number {
  const transport = router.for(rate).from(a)[b];
  return transport === Infinity ? Infinity : circuitCost(rate, transport);
}

/** Of a line of the user to a node on these routes, less what is in service of it. */
export function lineCost(instance: Instance, user: number, node: number, routes: Routes): number {
  return routedCost(instance, instance.users[user], routes) - (instance.inService?.lineSaving(user, node, routes) ?? 0);
}

/** Of homing the user at a node: a new line over so much transport, or one in service, and the move if it is one. */
function homingCost(instance: Instance, user: number, node: number, transport: number): number {
  const { inService, users } = instance;
  let cost = transport === Infinity ? Infinity : circuitCost(users[user], transport);
  if (!inService || cost === Infinity) return cost;
  for (const { to, routes, saving } of inService.lines[user])
    if (to === node) cost = Math.min(cost, routedCost(instance, users[user], routes) - saving);
  return cost + inService.costOfMove(user, node);
}

/** Of the group's access lines to a node, on their cheapest routes. */
export function accessCost(instance: Instance, group: number, node: number): number {
  const { groups, users, router } = instance;
  return sum(groups[group].users, (user) =>
    homingCost(instance, user, node, router.for(users[user]).from(users[user].node)[node]),
  );
}

/** Per group, the cost of its access lines to each of `instance.candidates`. Groups that are alike share a row. */
export function accessCosts(instance: Instance, router: SdhRouter = instance.router): Float64Array[] {
  if (router !== instance.router) return accessCostsUnder(instance, router);
  if (!knownAccessCosts.has(instance)) knownAccessCosts.set(instance, accessCostsUnder(instance, router));
  return knownAccessCosts.get(instance) as Float64Array[];
}

/** The matrix takes 200 MB at the limits, so its readers share one. */
const knownAccessCosts = new WeakMap<Instance, Float64Array[]>();

function accessCostsUnder(instance: Instance, router: SdhRouter): Float64Array[] {
  const { users, groups, candidates, inService } = instance;
  const rows = new Map<string, Float64Array>();
  return groups.map((group) => {
    const lines = group.users.map((user) => users[user]);
    const kind = [
      group.pinnedNode,
      ...lines.flatMap(({ node, vc4, g1, g2, policy }) => [node, vc4, g1, g2, policy.routeCount]),
      inService && JSON.stringify(group.users.map((user) => [inService.homeNode[user], inService.lines[user]])),
    ].join();
    return memo(rows, kind, () => {
      const row = new Float64Array(candidates.length);
      for (const [i, line] of lines.entries()) {
        const transport = router.for(line).from(line.node);
        for (let j = 0; j < candidates.length; j++) {
          const site = candidates[j];
          const allowed = transport[site] < Infinity && (group.pinnedNode < 0 || group.pinnedNode === site);
          row[j] += allowed ? homingCost(instance, group.users[i], site, transport[site]) : Infinity;
        }
      }
      return row;
    });
  });
}
