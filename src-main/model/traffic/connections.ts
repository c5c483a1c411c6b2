/** Traffic as whole connections. A connection is never split between trunks, so each must fit one. */
import { connectionMbps } from '../bandwidth.ts';
import { sum } from '../numbers.ts';
import { designRules, type Demand, type Scenario } from '../scenario.ts';

const CONNECTIONS_PER_TRUNK = 4;

/** A quarter of what the slowest SDH rate may carry, or the fastest rate where all are below STM-1. */
export function fittingMbps(scenario: Scenario): number {
  const payloads = scenario.rates.map(({ payloadMbps }) => payloadMbps);
  const sdh = payloads.filter((_, i) => scenario.rates[i].vc4 >= 1);
  const trunkMbps = sdh.length || !payloads.length ? Math.min(...sdh) : Math.max(...payloads);
  return (trunkMbps * designRules(scenario).maxUtilisation) / CONNECTIONS_PER_TRUNK;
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
  const { allocation } = designRules(scenario);
  return sum(demands, (demand) => (demand.count ?? 1) * connectionMbps(demand, allocation));
}
