/**
 * Network loading (Magnanti, Mirchandani and Vachani, "Modeling and solving the two-facility capacitated network loading
 * problem"): with switches and homing as they are, how many trunks of each rate to put between each pair of switches,
 * when parallel trunks pool their capacity and traffic divides freely.
 */
import { MinHeap } from '../../support/min-heap.ts';
import { sum } from '../../support/numbers.ts';
import { maxOf, memo, minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { Layout } from '../network/layout.ts';
import { trunkCost } from '../network/prices.ts';
import { mayJoin } from '../rules/regions.ts';
import { fillableMbps } from '../rules/trunk-capacity.ts';
import { TOLERANCE, type Graph } from '../sdh/graph.ts';
import type { PooledPath } from './path-pool.ts';

/** The routing program works on a dense matrix with a row and a column for each arc. */
const MAX_ARCS = 260;
const MAX_SWITCHES = 130;
const MAX_COMMODITIES = 5000;
const MAX_MIXES = 400;
/** Connections of unlike sizes count as divisible while that of a typical Mbit/s is at most this share of a trunk. */
const MAX_CONNECTION_SHARE = 1 / 30;

/** A mix of trunks that no other beats in both cost and capacity. It is `smaller` and one more trunk of `rate`. */
export interface TrunkMix {
  mbps: number;
  cost: number;
  portsMbps: number;
  rate: number;
  smaller: TrunkMix | null;
}

export interface Edge {
  a: number;
  b: number;
  /** From none up. */
  mixes: TrunkMix[];
  /** Of a Mbit/s on full trunks of the best rate. */
  unitCost: number;
}

/** The demands between two switches. */
export interface Commodity {
  from: number;
  to: number;
  duplex: boolean;
  mbps: number;
  demands: number[];
}

export interface LoadingProblem {
  placement: Pick<Layout, 'switches' | 'homeSwitch'>;
  edges: Edge[];
  graph: Graph;
  commodities: Commodity[];
  /** 1 where all traffic is duplex, and otherwise 2, one for each direction. */
  arcsPerEdge: number;
}

function mixesOf({ rates }: Instance, capacities: number[], costs: number[], enoughMbps: number): TrunkMix[] {
  const offered: TrunkMix[] = [{ mbps: 0, cost: 0, portsMbps: 0, rate: -1, smaller: null }];
  const mixes: TrunkMix[] = [];
  const cheapest = new MinHeap();
  cheapest.push(0, 0);
  while (cheapest.size && mixes.length < MAX_MIXES) {
    const mix = offered[cheapest.pop()];
    const last = mixes.at(-1);
    if (last && mix.mbps <= last.mbps + TOLERANCE) continue;
    if (last?.smaller && mix.cost <= last.cost * (1 + 1e-12)) mixes.pop();
    mixes.push(mix);
    if (mix.mbps >= enoughMbps) break;
    costs.forEach((price, rate) => {
      const [mbps, cost, portsMbps] = [
        mix.mbps + capacities[rate],
        mix.cost + price,
        mix.portsMbps + rates[rate].lineMbps,
      ];
      if (cost < Infinity) cheapest.push(offered.push({ mbps, cost, portsMbps, rate, smaller: mix }) - 1, cost);
    });
  }
  return mixes;
}

function commoditiesOf({ demands }: Instance, { homeSwitch }: Layout): Commodity[] {
  const byEnds = new Map<string, Commodity>();
  demands.forEach(({ duplex, count, mbps, ...groups }, demand) => {
    const ends = [homeSwitch[groups.from], homeSwitch[groups.to]];
    const [from, to] = duplex ? ends.sort((a, b) => a - b) : ends;
    if (from === to) return;
    const commodity = memo(byEnds, `${from} ${to} ${duplex}`, () => ({ from, to, duplex, mbps: 0, demands: [] }));
    commodity.mbps += count * mbps;
    commodity.demands.push(demand);
  });
  for (const commodity of byEnds.values()) commodity.demands.sort((a, b) => demands[b].mbps - demands[a].mbps);
  return [...byEnds.values()];
}

/** Null where the problem is too large, or too far from the real one: under locks, path limits, large connections, trunks in service or expansions. */
export function loadingProblem(instance: Instance, layout: Layout): LoadingProblem | null {
  const { rates, router, demands, locks, pathLimits } = instance;
  const { switches, homeSwitch } = layout;
  if (switches.length > MAX_SWITCHES || locks.trunks.length || pathLimits.length) return null;
  if (instance.inService?.trunks.length || instance.sdh.expansions.some(Boolean)) return null;
  const [capacities, commodities] = [fillableMbps(instance), commoditiesOf(instance, layout)];
  const totalMbps = sum(commodities, ({ mbps }) => mbps);
  const squares = sum(commodities, (commodity) =>
    sum(commodity.demands, (d) => demands[d].count * demands[d].mbps ** 2),
  );
  const alike = demands.every(({ mbps }) => mbps === demands[0].mbps);
  const divisible = alike || squares / totalMbps <= MAX_CONNECTION_SHARE * maxOf(capacities, (mbps) => mbps);
  if (!totalMbps || !divisible || commodities.length > MAX_COMMODITIES) return null;

  const costs = switches.map((one, a) =>
    switches.map((other, b) =>
      rates.map((rate) =>
        mayJoin(a, one.parent, b, other.parent) ? trunkCost(router, one.node, other.node, rate) : Infinity,
      ),
    ),
  );
  // A trunk that costs no less than two in a row through another switch is never needed, ports aside.
  const isNeeded = (a: number, b: number): boolean =>
    costs[a][b].some((cost) => cost < Infinity) &&
    !switches.some((_, via) =>
      costs[a][b].every((cost, r) => {
        const [first, second] = [costs[a][via][r], costs[via][b][r]];
        return cost === Infinity || (first > 0 && second > 0 && first + second <= cost * (1 + 1e-9));
      }),
    );
  const pairs = switches.flatMap((_, b) => range(b).flatMap((a) => (isNeeded(a, b) ? { a, b } : [])));
  const arcsPerEdge = commodities.every(({ duplex }) => duplex) ? 1 : 2;
  if (pairs.length * arcsPerEdge > MAX_ARCS || pairs.length < switches.length) return null;

  const edges = pairs.map(({ a, b }) => ({
    a,
    b,
    mixes: mixesOf(instance, capacities, costs[a][b], totalMbps),
    unitCost: minOf(rates.keys(), (r) => costs[a][b][r] / capacities[r]),
  }));
  const graph = {
    nodeCount: switches.length,
    arcHead: pairs.flatMap(({ a, b }) => [b, a]),
    arcsAt: switches.map((): number[] => []),
  };
  graph.arcHead.forEach((head, arc) => graph.arcsAt[head].push(arc ^ 1));
  return { placement: { switches, homeSwitch }, edges, graph, commodities, arcsPerEdge };
}

/** A mix for each edge, and the Mbit/s on each path of each commodity. */
export interface Loading {
  cost: number;
  mixes: number[];
  paths: PooledPath[][];
  /** In the order of `paths`, laid end to end. */
  flows: Float64Array;
}
