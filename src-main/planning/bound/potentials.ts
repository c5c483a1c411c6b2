/**
 * The price of each commodity at each site, which stands in for the conservation of its flow there.
 *
 * In a large network only the prices near a commodity's two ends are multipliers. Elsewhere they keep their first
 * values, which fall toward the far end by no more than the lowest price of transport. So a pair of sites that charges
 * every commodity that dual price need look only at the commodities with an end near it.
 */
import { memo, minOf, range } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { finiteMetric } from './carrying.ts';
import type { Commodity } from './commodities.ts';
import { keptTrunks } from './kept-trunks.ts';
import { trunkCapacities } from './site-pairs.ts';
import { Multipliers } from './site-problems.ts';

/** The commodities that gain from a pair of sites: from `a` to `b` where the gain is positive, and else back. */
export interface Gains {
  count: number;
  commodities: Int32Array;
  amounts: Float64Array;
}

export class Potentials {
  /** Site by site, and at each site in the order of the commodities. */
  readonly multipliers: Multipliers;
  readonly dense: boolean;
  /** Per multiplier. */
  readonly commodityOf: Int32Array;
  /** Per site, its first multiplier; and then their number. */
  readonly starts: Int32Array;
  /** Per site and commodity, its multiplier or −1. */
  private readonly slots: Int32Array;
  /** Per site, to every node. */
  private readonly distances: Float64Array[];
  /** The lowest price of carrying one Mbit/s over one unit of transport, on a new trunk or one in service. */
  private readonly perTransport: number;
  /** Per commodity: its two ends, and what it pays for a unit of transport at that price. */
  private readonly froms: Int32Array;
  private readonly tos: Int32Array;
  private readonly slopes: Float64Array;
  private readonly candidates: number[];
  /** Per commodity, the last call of `gains` that found it near both sites. */
  private readonly visited: Float64Array;
  private visit = 0;

  constructor(instance: Instance, commodities: Commodity[], nearSites: number) {
    const { candidates, rates } = instance;
    const capacities = trunkCapacities(instance);
    this.candidates = candidates;
    this.visited = new Float64Array(commodities.length);
    this.dense = nearSites >= candidates.length;
    const metric = finiteMetric(instance);
    this.distances = candidates.map(metric);
    this.perTransport = Math.min(
      minOf(rates.keys(), (r) => rates[r].g1 / capacities[r]),
      minOf(keptTrunks(instance), ({ from, to, rate, cost }) => {
        const distance = metric(from)[to];
        return distance ? cost / capacities[rate] / distance : Infinity;
      }),
    );
    this.froms = Int32Array.from(commodities, ({ from }) => from);
    this.tos = Int32Array.from(commodities, ({ to }) => to);
    // A trunk's dual price is shared by its two directions.
    this.slopes = Float64Array.from(commodities, ({ mbps, duplex }) => this.perTransport * mbps * (duplex ? 1 : 0.5));

    const nearest = new Map<number, number[]>();
    const near = (node: number): number[] =>
      memo(nearest, node, () =>
        range(candidates.length)
          .sort((a, b) => this.distances[a][node] - this.distances[b][node])
          .slice(0, nearSites),
      );
    const atSite = candidates.map((): number[] => []);
    for (const [c, { from, to, mbps }] of commodities.entries())
      for (const site of new Set([...near(to), ...(mbps ? near(from) : [])])) atSite[site].push(c);
    this.commodityOf = Int32Array.from(atSite.flat());
    this.multipliers = new Multipliers(this.commodityOf.length);
    this.slots = new Int32Array(candidates.length * commodities.length).fill(-1);
    this.starts = new Int32Array(candidates.length + 1);
    for (const [site, list] of atSite.entries()) {
      this.starts[site + 1] = this.starts[site] + list.length;
      for (const [i, c] of list.entries()) {
        this.slots[site * commodities.length + c] = this.starts[site] + i;
        this.multipliers.values[this.starts[site] + i] = this.first(site, c);
      }
    }
  }

  /** The price that a commodity starts with. */
  first(site: number, c: number): number {
    const distance = this.distances[site];
    return (this.slopes[c] * (distance[this.tos[c]] - distance[this.froms[c]])) / 2;
  }

  /** Adds to the subgradient that this much more of the commodity is supplied at the site. */
  supply(site: number, c: number, amount: number): void {
    const slot = this.slots[site * this.slopes.length + c];
    if (slot >= 0) this.multipliers.excess[slot] += amount;
  }

  /** Fills `gains` with what each commodity gains beyond a dual price, and returns that price per Mbit/s. */
  gains(a: number, b: number, gains: Gains): number {
    const { starts, dense } = this;
    const { values } = this.multipliers;
    if (dense) {
      const [rowA, rowB] = [starts[a], starts[b]];
      gains.count = this.slopes.length;
      for (let c = 0; c < gains.count; c++) {
        gains.commodities[c] = c;
        gains.amounts[c] = values[rowA + c] - values[rowB + c];
      }
      return 0;
    }
    const distance = this.distances[a][this.candidates[b]];
    gains.count = 0;
    // Pairs come in the order of `a`, so only its slots are read: they stay in the processor's cache.
    const visit = ++this.visit;
    const { commodityOf, slots, slopes, froms, tos, visited } = this;
    const [fromA, fromB, row] = [this.distances[a], this.distances[b], a * slopes.length];
    for (let i = starts[b], end = starts[b + 1]; i < end; i++) {
      const c = commodityOf[i];
      const slot = slots[row + c];
      if (slot >= 0) visited[c] = visit;
      const atA = slot >= 0 ? values[slot] : (slopes[c] * (fromA[tos[c]] - fromA[froms[c]])) / 2;
      addSurplus(gains, c, atA - values[i], slopes[c] * distance);
    }
    for (let i = starts[a], end = starts[a + 1]; i < end; i++) {
      const c = commodityOf[i];
      if (visited[c] === visit) continue;
      addSurplus(gains, c, values[i] - (slopes[c] * (fromB[tos[c]] - fromB[froms[c]])) / 2, slopes[c] * distance);
    }
    return this.perTransport * distance;
  }
}

function addSurplus(gains: Gains, c: number, gain: number, dual: number): void {
  if (Math.abs(gain) <= dual) return;
  gains.commodities[gains.count] = c;
  gains.amounts[gains.count++] = gain > 0 ? gain - dual : gain + dual;
}
