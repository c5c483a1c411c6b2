import { minBy } from '../arrays.ts';
import { trunkCost } from '../circuit-costs.ts';
import type { OverlayTrunk } from './equipment.ts';
import type { Overlay } from './overlay.ts';

/** A trunk is not tried at the rate below while its load is more than this many times that rate's capacity. */
const HOPELESS_LOAD = 1.5;

/** The energy that the trunk and its ports would have at a rate, SDH fines left out. */
function energyAtRate({ instance, lanes, tariff, capacityMbps }: Overlay, trunk: OverlayTrunk, rate: number): number {
  const { rates, reaches } = instance;
  const cost = trunkCost(instance, reaches, trunk.a.node, trunk.b.node, rates[rate]);
  if (cost === Infinity) return cost;
  const capacity = capacityMbps[rate];
  const out = lanes.load[2 * trunk.id];
  const back = lanes.load[(2 * trunk.id + 1) & lanes.mask];
  const over = lanes.finedMbps(out - capacity) + lanes.finedMbps(back - capacity);
  const morePorts = rates[rate].lineMbps - rates[trunk.rate].lineMbps;
  return (
    (1 - tariff.prices.tollShare) * cost +
    ((out + back) * tariff.toll(cost, capacity) + over * tariff.fine(cost, capacity)) / 2 +
    tariff.switchCost(trunk.a, morePorts) +
    tariff.switchCost(trunk.b, morePorts)
  );
}

/** Gives a trunk the rate that suits its present load. False when the move must be undone. */
export function setBestRate(overlay: Overlay, trunk: OverlayTrunk): boolean {
  const { lanes, capacityMbps } = overlay;
  const { id, rate } = trunk;
  const load = Math.max(lanes.load[2 * id], lanes.load[2 * id + 1]);
  if (load <= capacityMbps[rate] && (rate === 0 || load > HOPELESS_LOAD * capacityMbps[rate - 1])) return true;
  const best = minBy(capacityMbps.keys(), (other) => energyAtRate(overlay, trunk, other)) ?? rate;
  if (best === rate) return true;
  const before = overlay.energy;
  return overlay.setRate(trunk, best) && (overlay.energy <= before || overlay.setRate(trunk, rate));
}
