/** Steps 2 and 3 of the classic method: MENTOR and PVC routing on placed switches. */
import { circuitCost } from '../../model/cost.ts';
import { sum } from '../../support/numbers.ts';
import { minBy, range } from '../../support/collections.ts';
import { trunkCost } from '../network/prices.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout } from '../network/layout.ts';
import { mentorTrunks } from '../topology/mentor.ts';
import { Forest, growTree, weightedMedian, type PairCost } from '../topology/prim-dijkstra.ts';
import { mixCost } from '../topology/pvc-packing.ts';
import type { Placement } from './access-level.ts';
import type { Feedback } from './feedback.ts';
import { trunksInService } from './in-service.ts';

export interface MentorParameters {
  alpha: number;
  minUtilisation: number;
  /** Lets the tree grow deeper than `maxHops` allows for. Its hubs get lighter, and more pairs need direct trunks. */
  extraDepth?: number;
}

/** A rate gets direct trunks unless a Mbit/s on it costs this many times what it does on a typical tree trunk. */
const DEAREST_DIRECT_RATE = 2.5;
/** A pair with a trunk that is locked or in service counts as this share of its cost, which draws the tree and the detours to it. */
const LOCKED_SHARE = 0.25;

/** Per switch, the traffic to or from other switches, whichever is more. */
export function switchTraffic({ demands }: Instance, { switches, homeSwitch }: Placement): Float64Array {
  const [sent, received] = [new Float64Array(switches.length), new Float64Array(switches.length)];
  for (const { from, to, count, mbps, duplex } of demands) {
    const [a, b] = [homeSwitch[from], homeSwitch[to]];
    if (a === b) continue;
    sent[a] += count * mbps;
    received[b] += count * mbps;
    if (!duplex) continue;
    sent[b] += count * mbps;
    received[a] += count * mbps;
  }
  return sent.map((mbps, s) => Math.max(mbps, received[s]));
}

/** With two levels, one tree per region, rooted at its transit switch, and one over the transit switches. */
function growForest(
  { switches }: Placement,
  traffic: Float64Array,
  cost: PairCost,
  alpha: number,
  maxHops: number,
): number[] {
  const parents = switches.map(() => -1);
  const weights = traffic.slice();
  const regions = Map.groupBy(range(switches.length), (s) => switches[s].parent);
  // A path up one side of the tree and down the other keeps to the limit.
  const depth = Math.max(1, Math.floor(maxHops / 2));
  const regionDepth = regions.size < 2 ? 0 : depth === Infinity ? depth : Math.ceil(depth / 2);
  const topDepth = depth === Infinity ? depth : Math.max(1, depth - regionDepth);
  for (const [transit, members] of regions) {
    if (transit < 0) continue;
    weights[transit] = sum(members, (s) => traffic[s]);
    growTree([transit, ...members], transit, alpha, cost, parents, regionDepth);
  }
  for (let left = regions.get(-1) ?? []; left.length;) {
    left = growTree(left, weightedMedian(left, weights, cost), alpha, cost, parents, topDepth);
  }
  return parents;
}

function directRates({ rates }: Instance, traffic: Float64Array, typicalTransport: number): number[] {
  const offers = rates.map((rate, r) => {
    return { rate: r, cost: circuitCost(rate, typicalTransport), carriesMbps: rate.usableMbps };
  });
  const typicalMbps = sum(traffic, (mbps) => mbps / traffic.length);
  const base = minBy(offers.keys(), (r) => mixCost(offers, r, typicalMbps)) ?? 0;
  const unitCost = (r: number): number => offers[r].cost / offers[r].carriesMbps;
  return range(rates.length).filter((r) => unitCost(r) <= DEAREST_DIRECT_RATE * unitCost(base));
}

/** Without those of the trunks from `first` up to `end` that carry nothing. */
function withoutIdleTrunks(layout: Layout, first: number, end: number): Layout {
  if (first === end) return layout;
  const used = new Set(layout.pvcs.flatMap(({ trunks }) => trunks));
  const kept = range(layout.trunks.length).filter((t) => t < first || t >= end || used.has(t));
  const position = new Map(kept.map((old, t) => [old, t]));
  const pvcs = layout.pvcs.map((pvc) => ({ ...pvc, trunks: pvc.trunks.map((t) => position.get(t) as number) }));
  return { ...layout, trunks: kept.map((t) => layout.trunks[t]), pvcs };
}

export function designBackbone(
  instance: Instance,
  placement: Placement,
  { router, portPrice }: Pick<Feedback, 'router' | 'portPrice'>,
  { alpha, minUtilisation, extraDepth = 0 }: MentorParameters,
): Layout {
  const { switches, homeSwitch } = placement;
  const { rates, demands, thinnestTrunk } = instance;
  const priced = (a: number, b: number, rate: number): number => {
    const [from, to] = [switches[a].node, switches[b].node];
    return trunkCost(router, from, to, rates[rate]) + (portPrice[from] + portPrice[to]) * rates[rate].lineMbps;
  };
  const narrowest = minBy(rates.keys(), (r) => rates[r].vc4) ?? 0;
  const locked = instance.locks.trunksAmong(switches);
  const existing = [...locked, ...trunksInService(instance, switches, locked)];
  const joined = new Set(existing.flatMap(({ a, b }) => [a * switches.length + b, b * switches.length + a]));
  const cost: PairCost = (a, b) => priced(a, b, narrowest) * (joined.has(a * switches.length + b) ? LOCKED_SHARE : 1);
  const traffic = switchTraffic(instance, placement);
  const parents = growForest(placement, traffic, cost, alpha, instance.rules.maxHops + 2 * extraDepth);
  const treeTransport = sum(parents.entries(), ([s, parent]) =>
    parent < 0 ? 0 : router.for({ ...thinnestTrunk, vc4: 0 }).from(switches[s].node)[switches[parent].node],
  );

  const stops = demands.map(({ from, to }) => {
    const [a, b] = [homeSwitch[from], homeSwitch[to]];
    if (a === b) return [a];
    return switches[a].parent === switches[b].parent ? [a, b] : [a, switches[a].parent, switches[b].parent, b];
  });
  const backbone = mentorTrunks(instance, {
    nodes: switches.map(({ node }) => node),
    forest: new Forest(parents),
    stops,
    existing,
    cost,
    trunkCost: priced,
    directRates: directRates(instance, traffic, treeTransport / Math.max(1, switches.length - 1)),
    minUtilisation,
  });
  return withoutIdleTrunks({ switches, homeSwitch, ...backbone }, locked.length, existing.length);
}
