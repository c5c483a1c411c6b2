/**
 * Connections over trunks, as a multicommodity flow. A hop limit unrolls the network into one layer per hop (Gouveia,
 * "Using variable redefinition for computing lower bounds for minimum spanning and Steiner trees with hop
 * constraints"). Exact when flows are whole and every channel is a single trunk; otherwise a relaxation.
 */
import { sum } from '../../support/numbers.ts';
import { range } from '../../support/collections.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { Commodity } from './commodities.ts';
import { CommodityFlow, ones, scaled } from './flow.ts';
import type { Program, Term } from '../highs.ts';

/** Trunks between two sites whose capacity is pooled. A term is a count of trunks and the Mbit/s of each. */
export interface Channel {
  a: number;
  b: number;
  capacity: Term[];
}

export interface TrafficNetwork {
  siteCount: number;
  /** Per terminal and site, the variable that puts it there. */
  homes: Map<number, number>[];
  channels: Channel[];
  /** Null for paths of any length. */
  maxHops: number | null;
  whole: boolean;
  /** What a unit of flow pays for each trunk it passes. */
  hopCost: number;
}

/** One flow per commodity. Node `h · siteCount + s` is site s after h hops; an arc's edge is its channel. */
export function addTrafficFlows(program: Program, network: TrafficNetwork, commodities: Commodity[]): CommodityFlow[] {
  const { siteCount, homes, channels, maxHops, whole, hopCost } = network;
  const layers = range(maxHops ?? 1).map((hop) => [hop * siteCount, maxHops ? (hop + 1) * siteCount : 0]);
  const loads = channels.map((): Term[][] => [[], []]);

  const flows = commodities.map(({ source, unitMbps, duplex, sinks }) => {
    const flow = new CommodityFlow();
    const total = sum(sinks, ({ units }) => units);
    for (const [site, home] of homes[source]) flow.supply(site, home, total);
    for (const { terminal, units } of sinks) {
      for (const [site, home] of homes[terminal]) flow.supply((maxHops ?? 0) * siteCount + site, home, -units);
    }
    channels.forEach(({ a, b, capacity }, edge) => {
      const carried = [
        [a, b],
        [b, a],
      ].map(([tail, head], direction) =>
        layers.map(([before, after]) => {
          const variable = program.variable({ cost: hopCost, upper: total, integer: whole });
          flow.addArc({ tail: before + tail, head: after + head, variable, edge });
          for (const loaded of duplex ? [0, 1] : [direction]) loads[edge][loaded].push([variable, unitMbps]);
          return variable;
        }),
      );
      if (unitMbps && !whole) return;
      // A trunk holds a whole number of these connections, and even those of no bandwidth need one.
      const room = capacity.map(([count, mbps]): Term => {
        return [count, -Math.min(total, Math.floor((mbps + TOLERANCE) / unitMbps))];
      });
      for (const sharing of duplex ? [carried.flat()] : carried) program.atMost([...ones(sharing), ...room], 0);
    });
    for (const node of range((maxHops ?? 0) * siteCount)) {
      flow.addArc({ tail: node, head: node + siteCount, variable: program.variable(), edge: -1 });
    }
    flow.conserve(program);
    return flow;
  });

  const symmetric = commodities.every(({ duplex }) => duplex);
  channels.forEach(({ capacity }, edge) => {
    for (const load of loads[edge].slice(Number(symmetric))) program.atMost([...load, ...scaled(capacity, -1)], 0);
  });
  return flows;
}
