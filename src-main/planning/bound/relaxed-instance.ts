/**
 * The instance that bounds are proven on. The design methods work with one that is stricter than the rules, and whose
 * 1+1 lengths are no metric under node diversity or shared risks.
 */
import { circuitCost } from '../../model/cost.ts';
import type { SwitchType } from '../../model/scenario.ts';
import { minOf } from '../../support/collections.ts';
import { buildInstance, type Instance } from '../network/instance.ts';
import { lineCost } from '../network/prices.ts';
import { PROTECTION, protectionPolicy } from '../rules/protection.ts';
import { derated } from '../rules/restoration.ts';

/**
 * Trunks may be filled to `maxUtilisation`, and their two routes need only be link-disjoint, which keeps the triangle
 * inequality. Protected access lines keep node diversity. Neither avoids shared risks, as such routes may come from a
 * heuristic. `failures` still has the risks.
 */
export function relaxedInstance(instance: Instance): Instance {
  if (!derated(instance) && !PROTECTION.beyondExact?.(instance)) return instance;
  const { scenario, rules, sdh, failures } = instance;
  const links = scenario.links.map((link) => ({ ...link, risks: undefined }));
  const design = { ...scenario.design, diversity: 'link' } as const;
  const plain = buildInstance({ ...scenario, links, design }, { survivable: false });
  const onePlusOne = protectionPolicy(plain.sdh, rules, plain.diverse);
  const users = plain.users.map((user, u) => ({
    ...user,
    policy: user.policy.routeCount > 1 ? onePlusOne : user.policy,
    dualHomed: instance.users[u].dualHomed,
  }));
  return { ...plain, scenario, rules, sdh, failures, users };
}

/** A standby line on its shortest route or on one in service, as if the user's first line were not in its way. */
export interface StandbyLine {
  group: number;
  portsMbps: number;
  /** To a position in `instance.candidates`. */
  cost(site: number): number;
}

export function standbyLines(instance: Instance): StandbyLine[] {
  const { users, groups, candidates, router, inService } = instance;
  return users.flatMap((user, u) => {
    if (!user.dualHomed) return [];
    const [transport, { pinnedNode }] = [router.for(user).from(user.node), groups[user.group]];
    const kept = (inService?.lines[u] ?? []).map(({ to, routes }) => ({ to, cost: lineCost(instance, u, to, routes) }));
    const cost = (site: number): number => {
      const node = candidates[site];
      if (node === pinnedNode || transport[node] === Infinity) return Infinity;
      let lowest = circuitCost(user, transport[node]);
      for (const line of kept) if (line.to === node) lowest = Math.min(lowest, line.cost);
      return lowest;
    };
    return { group: user.group, portsMbps: user.portsMbps, cost };
  });
}

/** The types that an access switch at the node may have, whatever is locked. Their costs include the site's. */
export function typesWithSite({ switchPrices }: Instance, node: number): SwitchType[] {
  const siteCost = switchPrices.siteCosts[node];
  return switchPrices.at({ node, transit: false }).map((type) => ({ ...type, cost: type.cost + siteCost }));
}

/** Adds to each group's costs, per site, those of its standby lines to the nearest other site. */
export function withStandbyCosts(instance: Instance, access: Float64Array[]): Float64Array[] {
  const { candidates } = instance;
  const rows = access.slice();
  for (const { group, cost } of standbyLines(instance)) {
    const costs = candidates.map((_, site) => cost(site));
    const lowest = minOf(costs, (each) => each);
    const nearest = costs.indexOf(lowest);
    const second = minOf(costs.keys(), (site) => (site === nearest ? Infinity : costs[site]));
    rows[group] = rows[group].map((first, site) => first + (site === nearest ? second : lowest));
  }
  return rows;
}
