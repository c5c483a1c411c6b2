/**
 * A zone is a part of the SDH network inside which trunks can be built. Gaps, full links and, when trunks are
 * protected, bridges divide zones. Users that traffic joins must all have their switches in one zone.
 */
import { minOf } from './arrays.ts';
import type { Instance } from './instance.ts';

/** The positions in `instance.candidates` of each zone's sites. */
export function trunkZones({ candidates, rates, reaches, protectTrunks }: Instance): number[][] {
  const reach = reaches(
    minOf(rates, (rate) => rate.vc4),
    protectTrunks,
  );
  const zones: number[][] = [];
  for (let left = [...candidates.keys()]; left.length;) {
    const distance = reach.from(candidates[left[0]]);
    zones.push(left.filter((site) => distance[candidates[site]] < Infinity));
    left = left.filter((site) => distance[candidates[site]] === Infinity);
  }
  return zones;
}
