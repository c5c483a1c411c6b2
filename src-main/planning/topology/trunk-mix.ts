import { minOf } from '../arrays.ts';

/** A rate on offer between two switches. */
export interface TrunkOffer {
  rate: number;
  cost: number;
  carriesMbps: number;
}

/**
 * The cost of carrying `mbps` when the largest trunk is `offers[largest]` and smaller ones take what is left.
 * Offers come smallest first. Exact where each capacity divides the next and larger trunks cost less per Mbit/s.
 */
export function mixCost(offers: TrunkOffer[], largest: number, mbps: number): number {
  const { cost, carriesMbps } = offers[largest];
  const full = Math.floor(mbps / carriesMbps + 1e-9);
  const restMbps = mbps - full * carriesMbps;
  if (!full) return cost;
  if (restMbps <= 1e-9 * mbps) return full * cost;
  return full * cost + Math.min(cost, cheapestMix(offers.slice(0, largest), restMbps));
}

export function cheapestMix(offers: TrunkOffer[], mbps: number): number {
  return minOf(offers.keys(), (largest) => mixCost(offers, largest, mbps));
}
