/** Between one pair of switches: the cheapest mix of rates, and whole connections onto single trunks, first fit by size. */
import { minOf } from '../../support/collections.ts';
import { TOLERANCE } from '../sdh/graph.ts';

/** A bundle is connections of one demand that share a path. A leg is its step between the pair. */
export interface Leg {
  /** Where the leg starts, in `BundlePaths`. */
  stop: number;
  count: number;
  mbps: number;
  /** Whether it loads the direction away from the pair's first switch, and the one back. */
  out: boolean;
  back: boolean;
  /** Whether it may take no detour. */
  stuck: boolean;
}

/** The load in the busier direction. */
export function loadMbps(legs: Leg[]): number {
  let out = 0;
  let back = 0;
  for (const leg of legs) {
    if (leg.out) out += leg.count * leg.mbps;
    if (leg.back) back += leg.count * leg.mbps;
  }
  return Math.max(out, back);
}

/** What a trunk can be expected to carry of these legs: a whole number of the smallest connection. */
export function packableMbps(legs: Leg[], usableMbps: number): number {
  let smallest = Infinity;
  for (const { mbps } of legs) if (mbps < smallest) smallest = mbps;
  return smallest > 0 ? Math.floor((usableMbps + TOLERANCE) / smallest) * smallest : usableMbps;
}

/**
 * Fills one trunk from `legs`, in their order. Where only some connections of a bundle fit, `split` makes a bundle of
 * that many, and the others stay behind.
 */
export function fillTrunk(
  legs: Leg[],
  usableMbps: number,
  split: (leg: Leg, count: number) => Leg,
): { carried: Leg[]; left: Leg[] } {
  let [outRoom, backRoom] = [usableMbps + TOLERANCE, usableMbps + TOLERANCE];
  const carried: Leg[] = [];
  const left: Leg[] = [];
  for (const leg of legs) {
    const outMbps = leg.out ? leg.mbps : 0;
    const backMbps = leg.back ? leg.mbps : 0;
    const fitting = Math.floor(
      Math.min(outMbps ? outRoom / outMbps : Infinity, backMbps ? backRoom / backMbps : Infinity),
    );
    const count = Math.max(0, Math.min(leg.count, fitting));
    outRoom -= count * outMbps;
    backRoom -= count * backMbps;
    if (count === leg.count) carried.push(leg);
    else {
      left.push(leg);
      if (count) carried.push(split(leg, count));
    }
  }
  return { carried, left };
}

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
