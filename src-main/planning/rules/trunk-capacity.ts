/**
 * `maxUtilisation`: each direction of a trunk carries at most this share of its payload, in whole connections. The search
 * may overload a trunk, at a penalty.
 */
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { nameItem } from '../../model/validate.ts';
import { maxOf } from '../../support/collections.ts';
import type { Instance, TrunkRate } from '../network/instance.ts';
import { largestSwitchMbps } from '../network/prices.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { mbpsText, type DesignRule, type PenaltyRange } from './rule.ts';

export const TRUNK_PENALTY: PenaltyRange = [0.6, 2.5];

/** Bandwidths are compared in these steps of a Mbit/s. */
const STEPS = 1000;

/** The largest amount of which every value is a multiple; zero when they have no common step. */
export function commonStep(values: Iterable<number>): number {
  let divisor = 0;
  for (const value of values) {
    let steps = Math.round(value * STEPS);
    if (Math.abs(value * STEPS - steps) > 1e-12 * steps) return 0;
    while (steps) [divisor, steps] = [steps, divisor % steps];
  }
  return divisor / STEPS;
}

/** Per rate, the most that whole connections can add up to on a trunk: 144 of 149 Mbit/s when all take 8. */
export function fillableMbps({ demands, rates }: Instance): number[] {
  const step = commonStep(demands.filter(({ from, to }) => from !== to).map(({ mbps }) => mbps));
  const fill = ({ usableMbps }: TrunkRate): number => Math.floor((usableMbps + 20 * TOLERANCE) / step) * step;
  return rates.map((rate) => (step && fill(rate) > 0 ? Math.min(fill(rate), rate.usableMbps) : rate.usableMbps));
}

/** A connection that fits no trunk ties its users to one switch, which pins or ports may rule out. */
function oversizeConnections(instance: Instance): Diagnostic[] {
  const { scenario, groups, users, demands, rates } = instance;
  const trunkMbps = maxOf(rates, (rate) => rate.usableMbps);
  const pinnedApart = groups.map((group) =>
    group.users.some((u) => ![-1, group.pinnedNode].includes(users[u].pinnedNode)),
  );
  return demands.flatMap(({ from, mbps }, index) => {
    const tooLarge = groups[from].portsMbps > largestSwitchMbps(instance) + TOLERANCE;
    if (mbps <= trunkMbps + TOLERANCE || !(pinnedApart[from] || tooLarge)) return [];
    const { name, subjects } = nameItem('demands', index, scenario.demands[index]);
    const cause = pinnedApart[from] ? 'are pinned to different nodes' : 'have more ports than the largest switch';
    return fault(
      `${name}: a connection of ${mbpsText(mbps)} exceeds the ${mbpsText(trunkMbps)} of the largest trunk by ${mbpsText(mbps - trunkMbps)}, and the users it ties to one switch ${cause}.`,
      subjects,
      'Split it into smaller connections, or add a faster rate.',
    );
  });
}

export const TRUNK_CAPACITY: DesignRule = { obstacles: [oversizeConnections] };
