/** Model-B once more, for two levels (Tran's thesis, 2.4.1): access switches are the users, transit switches the sites. */
import { sum } from '../../support/numbers.ts';
import type { Instance } from '../network/instance.ts';
import { largestSwitchMbps, trunkCost, typeFor } from '../network/prices.ts';
import { cheapestMix } from '../topology/pvc-packing.ts';
import { placeEveryone, toPlacement, type Placement } from './access-level.ts';
import { switchTraffic } from './backbone.ts';
import type { Feedback } from './feedback.ts';

/** A path between regions has an access trunk at each end and one between the transit switches. */
const HOPS_BETWEEN_REGIONS = 3;

/** Adds the transit switches and gives each access switch its parent. */
export function addTransitLevel(instance: Instance, access: Placement, feedback: Feedback): Placement {
  const { candidates, rates, rules, locks, switchPrices } = instance;
  const trafficMbps = switchTraffic(instance, access);
  const capacity = largestSwitchMbps(instance);
  const regionSize = Math.min(rules.maxRegionSize, access.switches.length);
  const portsMbps = [...trafficMbps].map((mbps) => Math.min(capacity, feedback.transitLoadFactor * mbps));
  const oneRegion = rules.maxHops < HOPS_BETWEEN_REGIONS;
  const typicalRegionMbps = (sum(portsMbps, (mbps) => mbps) * regionSize) / access.switches.length;
  const housed = new Set(access.switches.map(({ node }) => node));
  const costAt = (node: number): number =>
    typeFor({ types: switchPrices.at({ node, transit: true }) }, typicalRegionMbps).cost +
    (housed.has(node) ? 0 : switchPrices.siteCosts[node]);

  const assignment = placeEveryone({
    // A size is a share of the switch: the ports or the region's limit, whichever runs out first.
    sizes: portsMbps.map((mbps) => Math.max(1 / regionSize, oneRegion ? 0 : mbps / capacity)),
    sites: candidates.map((node) => [{ capacity: 1, cost: locks.at({ node, transit: true }) ? 0 : costAt(node) }]),
    costs: access.switches.map(({ node }, s) =>
      Float64Array.from(candidates, (site) => {
        const lock = locks.at({ node, transit: false });
        if (lock) return site === lock.parentNode ? 0 : Infinity;
        const offers = rates.map((rate, r) => {
          return {
            rate: r,
            cost: trunkCost(feedback.router, node, site, rate),
            carriesMbps: rate.usableMbps,
          };
        });
        const uplink = cheapestMix(offers, trafficMbps[s]);
        return oneRegion && uplink < Infinity ? 0 : uplink;
      }),
    ),
  });
  const transit = toPlacement(instance, assignment, true);
  return {
    homeSwitch: access.homeSwitch,
    switches: [
      ...access.switches.map((item, s) => ({ ...item, parent: access.switches.length + transit.homeSwitch[s] })),
      ...transit.switches,
    ],
  };
}
