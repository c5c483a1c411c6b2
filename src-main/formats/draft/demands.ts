/** Makes demands between users, in Mbit/s, of a draft's demands. */
import { CONNECTIONS_PER_TRUNK, fittingMbps, slowestTrunk, splitToFit } from '../../editing/traffic/connections.ts';
import { fittingBetween } from '../../editing/traffic/links.ts';
import { designRules } from '../../model/design-rules.ts';
import type { Demand, Scenario } from '../../model/scenario.ts';
import { countOf, formatNumber, sum } from '../../support/numbers.ts';
import { errorAt } from '../source.ts';
import { pairKey, type NetworkDraft } from './draft.ts';

/** Traffic that is not yet split into connections. */
export type BulkDemand = Demand & { mbps: number };

/** The traffic of one node, in Mbit/s, that an ATM network may be expected to have: from an E1 to ten STM-64. */
const PLAUSIBLE_MBPS = { least: 2, most: 100_000 };
const HOPELESS_MBPS = 1e9;
/** A suggested scale brings the busiest node to between a tenth of this and this. */
const SUGGESTED_MBPS = 10_000;

export interface Scaling {
  /** Multiplies the files' traffic. */
  demandScale: number;
  /** The cell Mbit/s for each Mbit/s of the files' traffic, where that is not the scenario's own rule. */
  overhead?: number;
  /** Is given a scale that would make implausible traffic plausible, even if the import then fails. */
  onScaleSuggested?(scale: number): void;
}

function checkMagnitude(file: string, demands: BulkDemand[], scaling: Scaling, notes: string[]): void {
  const traffic = new Map<string, number>();
  for (const { from, to, mbps, duplex, count = 1 } of demands) {
    for (const key of [`from ${from}`, `${duplex ? 'from' : 'to'} ${to}`])
      traffic.set(key, (traffic.get(key) ?? 0) + count * mbps);
  }
  const busiest = [...traffic.values()].reduce((most, mbps) => Math.max(most, mbps), 0);
  if (busiest >= PLAUSIBLE_MBPS.least && busiest <= PLAUSIBLE_MBPS.most) return;
  const suggested = Number(`1e${Math.floor(Math.log10((SUGGESTED_MBPS * scaling.demandScale) / busiest))}`);
  if (suggested) scaling.onScaleSuggested?.(suggested);
  const verdict = busiest < PLAUSIBLE_MBPS.least ? 'very little' : 'too much';
  const remedy = suggested ? `Try a demand scale of ${suggested}.` : 'Check the demand values.';
  const advice = `busiest node has ${formatNumber(busiest, 6)} Mbit/s, ${verdict} for an ATM network. ${remedy}`;
  if (busiest > HOPELESS_MBPS) throw errorAt({ file }, `the ${advice}`);
  notes.push(`The ${advice}`);
}

/** `userAt` gives the user that a demand's end stands for. */
export function draftDemands(
  draft: NetworkDraft,
  scaling: Scaling,
  userAt: (end: string) => string | undefined,
  notes: string[],
): BulkDemand[] {
  const { demandScale: scale, overhead } = scaling;
  const pairs = new Set(draft.demands.map(({ from, to }) => pairKey(from, to)));
  const bothWays = draft.demands.some(({ from, to }) => from !== to && pairs.has(pairKey(to, from)));
  const duplex = !draft.oneWayDemands && !bothWays;
  const unitMbps = draft.unitMbps ?? 1;
  const demands = draft.demands.flatMap((demand) => {
    const [from, to] = [demand.from, demand.to].map((end) => {
      const user = userAt(end);
      if (user === undefined) throw errorAt(demand.place, `a demand ends at "${end}", but no node has that id.`);
      return user;
    });
    return demand.value > 0
      ? { from, to, duplex, mbps: demand.value * unitMbps * scale, ...(overhead && { overhead }), ...demand.stated }
      : [];
  });
  const empty = draft.demands.length - demands.length;
  if (empty) notes.push(`Demands of zero are left out: ${formatNumber(empty)}.`);
  if (!demands.length) return [];

  const unit = draft.unitMbps
    ? draft.demands[0].stated
      ? 'Demand values are read from the table'
      : `Demand values are in units of ${formatNumber(unitMbps, 6)} Mbit/s, as the file says`
    : 'The file gives no unit, so demand values are taken as Mbit/s';
  const total = formatNumber(sum(demands, ({ mbps, count = 1 }) => count * mbps));
  notes.push(
    `${unit}${scale === 1 ? '' : `, and are multiplied by ${scale}`}: ${total} Mbit/s in ${countOf(demands.length, 'demand')}.`,
  );
  if (!draft.oneWayDemands)
    notes.push(
      duplex
        ? 'No pair of nodes has a demand in each direction, so demands are taken as duplex.'
        : 'Some pairs of nodes have a demand in each direction, so demands are taken as one-way.',
    );
  checkMagnitude(draft.file, demands, scaling, notes);
  return demands;
}

/** Splits the demands that give no count of connections, to suit the slowest trunk. */
export function splitIntoConnections(demands: BulkDemand[], scenario: Scenario, notes: string[]): Demand[] {
  const [largestMbps, fitting, rules] = [fittingMbps(scenario), fittingBetween(scenario), designRules(scenario)];
  const split = demands.map((demand): Demand => {
    if (!demand.onOff)
      return demand.count
        ? demand
        : splitToFit(demand, (fitting(demand.from, demand.to) * rules.overhead) / (demand.overhead ?? rules.overhead));
    const { mbps, onOff, ...rest } = demand;
    return { ...rest, onOff: { ...onOff, peakMbps: mbps, meanMbps: onOff.meanMbps * (mbps / onOff.peakMbps) } };
  });
  const changed = split.filter(({ count }, i) => count !== demands[i].count).length;
  if (changed) {
    const isThin = demands.some(({ from, to }) => fitting(from, to) < largestMbps);
    notes.push(
      `${countOf(changed, 'demand is', 'demands are')} split into equal connections of at most ${formatNumber(largestMbps)} Mbit/s, so that ${CONNECTIONS_PER_TRUNK} or more fit one ${slowestTrunk(scenario)?.id} trunk${isThin ? ', and smaller ones where a thinner link is in the way' : ''}.`,
    );
  }
  return split;
}
