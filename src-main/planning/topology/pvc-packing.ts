/** Between one pair of switches: the cheapest mix of rates, and whole connections onto single trunks, first fit by size. */
import { minOf } from '../../support/collections.ts';
import type { GroupDemand } from '../network/instance.ts';
import { TOLERANCE } from '../sdh/graph.ts';

/** Connections of one demand that share a path. Leg i joins `stops[i]` and `stops[i + 1]` on `trunks[i]`, or −1 so far. */
export interface Bundle {
  demand: number;
  count: number;
  stops: number[];
  trunks: number[];
}

/** A bundle's leg between the pair: what a connection takes away from the first switch and back. */
export interface Leg {
  bundle: Bundle;
  position: number;
  mbps: number;
  outMbps: number;
  backMbps: number;
}

export function legBetween(bundle: Bundle, { mbps, duplex }: GroupDemand, a: number, b: number): Leg {
  const [atA, atB] = [bundle.stops.indexOf(a), bundle.stops.indexOf(b)];
  const [outMbps, backMbps] = [atA < atB || duplex ? mbps : 0, atB < atA || duplex ? mbps : 0];
  return { bundle, position: Math.min(atA, atB), mbps, outMbps, backMbps };
}

/** The load in the busier direction. */
export function loadMbps(legs: Leg[]): number {
  let [out, back] = [0, 0];
  for (const { bundle, outMbps, backMbps } of legs) {
    out += bundle.count * outMbps;
    back += bundle.count * backMbps;
  }
  return Math.max(out, back);
}

/** What a trunk can be expected to carry of these legs: a whole number of the smallest connection. */
export function packableMbps(legs: Leg[], usableMbps: number): number {
  const smallest = minOf(legs, ({ mbps }) => mbps);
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
    const { bundle, outMbps, backMbps } = leg;
    const fitting = Math.floor(
      Math.min(outMbps ? outRoom / outMbps : Infinity, backMbps ? backRoom / backMbps : Infinity),
    );
    const count = Math.max(0, Math.min(bundle.count, fitting));
    outRoom -= count * outMbps;
    backRoom -= count * backMbps;
    if (count === bundle.count) carried.push(leg);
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
