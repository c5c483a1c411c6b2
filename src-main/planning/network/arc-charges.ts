/** The capacity of a trunk's arcs, and what the search charges for using and for overloading them. */
import { minOf } from '../../support/collections.ts';
import type { Network, NetworkTrunk } from './network.ts';
import { routedCost } from './prices.ts';

/** Use of a trunk in service is charged on at least this share of the best price per Mbit/s, so that paths stay short. */
const MIN_USAGE_BASE = 0.5;

/** What a trunk's use is charged on. By its own list price, a slow trunk in service would seem dearer than a fast new one. */
function usageBase({ instance, capacityMbps }: Network, { rate, routes, cost, owned }: NetworkTrunk): number {
  if (!owned) return cost;
  const perMbps = minOf(
    instance.rates.keys(),
    (r) => routedCost(instance, instance.rates[r], routes) / capacityMbps[r],
  );
  return Math.max(cost, MIN_USAGE_BASE * perMbps * capacityMbps[rate]);
}

/** After the trunk's rate or routes, or the penalties, have changed. */
export function configureArcs(network: Network, trunk: NetworkTrunk): void {
  const { instance, penalties, loads, backups, capacityMbps } = network;
  const { id, a, b, rate, listCost } = trunk;
  const arcs = loads.mask & 1 ? 2 : 1;
  const forth = instance.portLimitMbps?.(a, b, rate) ?? Infinity;
  const back = instance.portLimitMbps?.(b, a, rate) ?? Infinity;
  const base = usageBase(network, trunk);
  for (let arc = 0; arc < arcs; arc++) {
    const capacity = Math.min(capacityMbps[rate], arcs === 1 ? Math.min(forth, back) : arc ? back : forth);
    loads.configure(
      2 * id + arc,
      capacity,
      penalties.usageCost(base, capacity) / arcs,
      penalties.overloadPenalty(listCost, capacity) / arcs,
    );
    const afterFailure = instance.rates[rate].payloadMbps * instance.rules.maxUtilisationAfterFailure;
    backups?.spare.setHeadroom(2 * id + arc, Math.max(0, afterFailure - capacity));
  }
  backups?.spare.book();
}
