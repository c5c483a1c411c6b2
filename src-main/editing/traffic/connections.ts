/** Traffic as whole connections. A connection is never split between trunks, so each must fit one. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { designRules } from '../../model/design-rules.ts';
import type { Demand, Rate, Scenario } from '../../model/scenario.ts';
import { sum } from '../../support/numbers.ts';

/** Several connections to a trunk leave little of it unused. */
export const CONNECTIONS_PER_TRUNK = 4;

/** The slowest SDH rate, or the fastest rate where all are below STM-1. */
export function slowestTrunk(scenario: Scenario): Rate | undefined {
  const rates = scenario.rates.toSorted((a, b) => a.payloadMbps - b.payloadMbps);
  return rates.find(({ vc4 }) => vc4 >= 1) ?? rates.at(-1);
}

/** The largest connection, as stated before overhead, that packs well into the slowest trunk. */
export function fittingMbps(scenario: Scenario): number {
  const trunkMbps = slowestTrunk(scenario)?.payloadMbps ?? Infinity;
  const { maxUtilisation, overhead } = designRules(scenario);
  return (trunkMbps * maxUtilisation) / overhead / CONNECTIONS_PER_TRUNK;
}

/** Halves a demand's connections until they fit. Halving is exact in floating point, so a file's traffic keeps its total. */
export function splitToFit<D extends Demand & { mbps: number }>(demand: D, largestMbps: number): D {
  let parts = 1;
  while (demand.mbps / parts > largestMbps) parts *= 2;
  return parts === 1 ? demand : { ...demand, count: (demand.count ?? 1) * parts, mbps: demand.mbps / parts };
}

/** `count` connections of `mbps`, each cut into the fewest equal parts of at most `largestMbps`, to nine digits. */
export function inConnections(mbps: number, largestMbps: number, count = 1): { mbps: number; count?: number } {
  const parts = Math.max(1, Math.ceil(mbps / largestMbps - 1e-9));
  const each = Math.min(largestMbps, Number((mbps / parts).toPrecision(9)));
  return count * parts > 1 ? { mbps: each, count: count * parts } : { mbps: each };
}

/** Rounds counts to at least 1, carrying each remainder on, so that the traffic of all keeps its total. */
export function countRounder(): (count: number, eachMbps: number) => number {
  let owedMbps = 0;
  return (count, eachMbps) => {
    const wished = Math.round(count + owedMbps / eachMbps);
    const whole = Math.max(1, Math.floor(count), Math.min(wished, Math.ceil(count)));
    owedMbps += (count - whole) * eachMbps;
    return whole;
  };
}

/** The bandwidth allocated to the demands. A duplex demand counts once. */
export function totalMbps(scenario: Scenario, demands: readonly Demand[] = scenario.demands): number {
  const rules = designRules(scenario);
  return sum(demands, (demand) => (demand.count ?? 1) * connectionMbps(demand, rules));
}

/** Traffic growth. Exact for constant demands; on-off ones keep their profile and grow by whole connections. */

export const growthFactor = (percentPerYear: number, years: number): number => (1 + percentPerYear / 100) ** years;

/**
 * The scenario's demands, the chosen ones multiplied by `factor`. Without `largestMbps`, a connection is cut once it is
 * both larger than it was and too large to suit a trunk.
 */
export function scaledDemands(
  scenario: Scenario,
  factor: number,
  chosen: (demand: Demand, index: number) => boolean,
  largestMbps?: number,
): Demand[] {
  const [whole, fitting, rules] = [countRounder(), fittingMbps(scenario), designRules(scenario)];
  return scenario.demands.map((demand, index) => {
    if (!chosen(demand, index)) return demand;
    const { count = 1, mbps = 0 } = demand;
    if (demand.onOff) return { ...demand, count: whole(count * factor, connectionMbps(demand, rules)) };
    return { ...demand, ...inConnections(mbps * factor, largestMbps ?? Math.max(fitting, mbps), count) };
  });
}
