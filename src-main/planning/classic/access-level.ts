/** Step 1 of the classic method: Model-B for the access switches. */
import { sum } from '../../support/numbers.ts';
import { memo, minBy, minOf } from '../../support/collections.ts';
import { locateByBisection } from '../location/bisection.ts';
import { siteLoads, UNPLACED, type LocationProblem } from '../location/problem.ts';
import { communities } from '../network/groups.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout } from '../network/layout.ts';
import { accessCosts, largestSwitchMbps } from '../network/prices.ts';
import { trunkZones } from '../rules/connectivity.ts';
import { Feedback } from './feedback.ts';

/** Bars each community from all zones but the one that is cheapest to reach, preferring zones with room for it. */
function keepInOneZone(instance: Instance, costs: Float64Array[]): Float64Array[] {
  const zones = trunkZones(instance);
  if (zones.length < 2) return costs;
  const kept = [...costs];
  for (const groups of communities(instance)) {
    if (groups.length < 2) continue;
    const portsMbps = sum(groups, (group) => instance.groups[group].portsMbps);
    const cost = (zone: number[]): number => sum(groups, (group) => minOf(zone, (site) => costs[group][site]));
    const roomy = zones.filter((zone) => zone.length * largestSwitchMbps(instance) >= portsMbps);
    const sites = new Set(minBy(roomy, cost) ?? minBy(zones, cost));
    const rows = new Map<Float64Array, Float64Array>();
    for (const group of groups) {
      kept[group] = memo(rows, costs[group], () =>
        costs[group].map((value, site) => (sites.has(site) ? value : Infinity)),
      );
    }
  }
  return kept;
}

/** Sites are `instance.candidates` and users are groups. Each switch keeps `reservedMbps[node]` free for trunks. */
export function accessProblem(instance: Instance, feedback: Feedback): LocationProblem {
  const { router, reservedMbps } = feedback;
  return {
    sites: instance.candidates.map((node) => {
      const lock = instance.locks.at({ node, transit: false });
      const reserved = Math.max(reservedMbps[node], lock?.trunkPortsMbps ?? 0);
      // A locked switch is paid for whether or not it gets users.
      const types = lock ? [{ ...lock.type, cost: 0 }] : instance.switchPrices.at({ node, transit: false });
      const siteCost = lock ? 0 : instance.switchPrices.siteCosts[node];
      return types.map(({ capacityMbps, cost }) => ({
        capacity: Math.max(0, capacityMbps - reserved),
        cost: cost + siteCost,
      }));
    }),
    sizes: instance.groups.map((group) => group.portsMbps),
    costs: keepInOneZone(instance, feedback.withinRadius(accessCosts(instance, router))),
  };
}

export type Placement = Pick<Layout, 'switches' | 'homeSwitch'>;

/** Switches of one role at the sites that are used or locked. */
export function toPlacement({ candidates, locks }: Instance, assignment: number[], transit = false): Placement {
  const locked = [...candidates.keys()].filter((site) => locks.at({ node: candidates[site], transit }));
  const sites = [...new Set([...assignment, ...locked])].sort((a, b) => a - b);
  const switchAt = new Map(sites.map((site, s) => [site, s]));
  return {
    switches: sites.map((site) => ({ node: candidates[site], transit, parent: -1 })),
    homeSwitch: assignment.map((site) => switchAt.get(site) as number),
  };
}

/**
 * Under node diversity or shared risks, two switches may be joined only by way of a third, such as at a node that all
 * their routes pass. Adds switches without users until trunks can join all that lie in one zone.
 */
export function withJunctions({ candidates, router, thinnestTrunk }: Instance, placement: Placement): Placement {
  const paths = router.for(thinnestTrunk);
  const nodes = new Set(placement.switches.map(({ node }) => node));
  const junctions: number[] = [];
  for (const waiting = new Set(nodes); waiting.size;) {
    // Prim's algorithm, in which a site without a switch passes its own distance on.
    const [root] = waiting;
    const open = new Map(candidates.map((node) => [node, node === root ? 0 : Infinity]));
    const previous = new Map<number, number>();
    const isNext = (node: number): boolean =>
      waiting.has(node) && !(open.get(node) === Infinity) && nodes.has(previous.get(node) ?? node);
    while (waiting.size) {
      const node = [...waiting].find(isNext) ?? minBy(open.keys(), (site) => open.get(site) as number);
      if (node === undefined) break;
      const distance = waiting.delete(node) ? 0 : (open.get(node) as number);
      for (
        let via = previous.get(node);
        nodes.has(node) && via !== undefined && !nodes.has(via);
        via = previous.get(via)
      ) {
        nodes.add(via);
        junctions.push(via);
      }
      open.delete(node);
      for (const [site, known] of open) {
        if (distance + paths.from(node)[site] >= known) continue;
        open.set(site, distance + paths.from(node)[site]);
        previous.set(site, node);
      }
    }
  }
  return {
    ...placement,
    switches: [...placement.switches, ...junctions.map((node) => ({ node, transit: false, parent: -1 }))],
  };
}

/** Runs ADD, and puts each user it leaves out on the permitted site with most room, so that a layout always results. */
export function placeEveryone(problem: LocationProblem): number[] {
  const assignment = locateByBisection(problem);
  const room = siteLoads(problem, assignment).map((load, site) => (problem.sites[site].at(-1)?.capacity ?? 0) - load);
  assignment.forEach((placed, user) => {
    if (placed !== UNPLACED) return;
    const site = minBy(room.keys(), (j) => (problem.costs[user][j] < Infinity ? -room[j] : Infinity)) ?? 0;
    assignment[user] = site;
    room[site] -= problem.sizes[user];
  });
  return assignment;
}
