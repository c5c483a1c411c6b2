/** Traffic growth. Exact for constant demands; on-off ones keep their profile and grow by whole connections. */
import { connectionMbps } from '../bandwidth.ts';
import { designRules, type Demand, type Scenario } from '../scenario.ts';
import { countRounder, fittingMbps, inConnections } from './connections.ts';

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
