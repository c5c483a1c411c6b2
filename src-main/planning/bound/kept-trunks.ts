/** The trunks in service as the bounds see them: so many cheaper trunks for their two nodes and their rate. */
import { sum } from '../../support/numbers.ts';
import type { OwnedTrunk } from '../network/in-service.ts';
import type { Instance } from '../network/instance.ts';
import { routedCost, trunkCost } from '../network/prices.ts';

export interface KeptTrunk extends OwnedTrunk {
  /** Of keeping it, and of a new trunk in its place. */
  cost: number;
  newCost: number;
}

/** A running cost is a price less its one-off part, and is off by no more than this share of that part. */
const ROUNDING = 1e-12;

export function keptTrunkCost(instance: Instance, { rate, routes, saving }: OwnedTrunk): number {
  const cost = routedCost(instance, instance.rates[rate], routes) - saving;
  return cost > ROUNDING * saving ? cost : 0;
}

/** Those that cost less than a new trunk. A bound that ignores SDH capacity has no use for the others. */
export function keptTrunks(
  instance: Instance,
  owned: readonly OwnedTrunk[] = instance.inService?.trunks ?? [],
): KeptTrunk[] {
  return owned.flatMap((trunk) => {
    const cost = keptTrunkCost(instance, trunk);
    const newCost = trunkCost(instance.router, trunk.from, trunk.to, instance.rates[trunk.rate]);
    return cost < newCost && newCost < Infinity ? { ...trunk, cost, newCost } : [];
  });
}

/** A bound up to this may be all rounding error, on a network that costs nothing to keep. */
export function roundingError({ inService }: Instance): number {
  return inService ? ROUNDING * sum([...inService.trunks, ...inService.lines.flat()], ({ saving }) => saving) : 0;
}
