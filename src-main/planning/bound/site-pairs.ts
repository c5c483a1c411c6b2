/** The pairs of sites that a trunk can join. Sites are positions in `instance.candidates`. */
import type { Instance } from '../network/instance.ts';
import { trunkCost } from '../network/prices.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { keptTrunks, type KeptTrunk } from './kept-trunks.ts';
import { SLACK_MBPS } from './site-problems.ts';

export interface SitePair {
  a: number;
  b: number;
  /** Of a new trunk at each rate. */
  costs: Float64Array;
  /** Its trunks in service, if it has any. */
  kept?: KeptTrunk[];
  /** The rates of its locked trunks, if it has any. */
  locked?: number[];
}

/** Per rate, the most that a trunk of a valid plan carries in one direction. */
export function trunkCapacities(instance: Instance): number[] {
  return fillableMbps(instance).map((mbps) => mbps + SLACK_MBPS);
}

export function sitePairs(instance: Instance): SitePair[] {
  const { candidates, rates, router, locks, inService } = instance;
  const key = (a: number, b: number): number => Math.min(a, b) * router.sdh.nodeCount + Math.max(a, b);
  const lockedAt = Map.groupBy(locks.trunks, ({ a, b }) => key(a.node, b.node));
  const pairs: SitePair[] = [];
  for (let a = 0; a < candidates.length; a++) {
    for (let b = a + 1; b < candidates.length; b++) {
      const costs = Float64Array.from(rates, (rate) => trunkCost(router, candidates[a], candidates[b], rate));
      const locked = lockedAt.get(key(candidates[a], candidates[b]))?.map(({ rate }) => rate);
      const owned = inService?.trunksBetween(candidates[a], candidates[b]);
      const kept = owned?.length ? keptTrunks(instance, owned) : undefined;
      if (costs.some((cost) => cost < Infinity)) pairs.push({ a, b, costs, locked, kept });
    }
  }
  return pairs;
}

/**
 * Without the pairs whose every trunk can give way to two cheaper new ones through a third site, at no more cost. That loses
 * no plan where neither the switch at that site nor its ports are charged for.
 */
export function undominated({ candidates, rates, router }: Instance, pairs: SitePair[]): SitePair[] {
  const dominated = ({ a, b, costs }: SitePair, r: number): boolean =>
    costs[r] === Infinity ||
    candidates.some((via) => {
      const first = trunkCost(router, candidates[a], via, rates[r]);
      const second = trunkCost(router, candidates[b], via, rates[r]);
      return Math.max(first, second) < costs[r] * (1 - 1e-9) && first + second <= costs[r] * (1 + 1e-13);
    });
  return pairs.filter((pair) => pair.kept?.length || rates.some((_, r) => !dominated(pair, r)));
}
