/**
 * Restoration and expansions with every user pinned, as capacity that is bought per SDH link: a trunk pays its share on
 * each link of its routes. After any failure, the links that are left across an SDH cut carry the traffic that must be
 * restored.
 *
 * Traffic is not counted if its user is dual-homed or may have lost its access line, or if the failure parts its users.
 */
import { annuity } from '../../model/cost.ts';
import { minOf, range } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { seededRandom } from '../../support/random.ts';
import { addExpansions } from '../exact/route-flow.ts';
import type { Term } from '../highs.ts';
import type { FailureSet } from '../network/failure-set.ts';
import type { GroupDemand, Instance } from '../network/instance.ts';
import { linksOf, TOLERANCE } from '../sdh/graph.ts';
import { pinnedLinesCost, pinnedSwitchCost, type CapacityModel } from './capacity-program.ts';
import { CutSets, trafficMatrix, type CutSet } from './cut-sets.ts';
import { keptTrunkCost } from './kept-trunks.ts';
import { trunkCapacities, type SitePair } from './site-pairs.ts';

/** In a larger network, the search for a failure's cuts starts only at the ends of its links. */
const MAX_NODES_ALL_SEEDS = 16;

/**
 * Whether every valid plan carries the demand between its pinned nodes after the failure. An unprotected access line
 * may have gone down with it, and a standby line takes the traffic to a switch that could be anywhere.
 */
function mustBeRestored(instance: Instance, failures: FailureSet, failure: number, demand: GroupDemand): boolean {
  const { users, groups, sdh } = instance;
  const failedNode = failure - sdh.linkCount - sdh.linksAtRisk.length;
  const keepsLine = (user: number): boolean => {
    const { node, group, dualHomed, policy } = users[user];
    if (dualHomed) return false;
    return node === groups[group].pinnedNode ? node !== failedNode : policy.routeCount > 1 && failedNode < 0;
  };
  const { restore, fromUser, toUser } = demand;
  return (
    restore &&
    keepsLine(fromUser) &&
    keepsLine(toUser) &&
    !failures.parts(failure, users[fromUser].node, users[toUser].node)
  );
}

/** Per rate, the `g2` that every trunk pays: only its running part where one may be kept. */
function terminationCosts({ scenario, rates, inService }: Instance): number[] {
  const owned = new Set(inService?.trunks.map(({ rate }) => rate));
  return rates.map(({ g2, g2PerYear = 0 }, r) => (owned.has(r) ? annuity(scenario) * g2PerYear : g2));
}

/**
 * The pinned switches, with the ports and half the `g2` of the trunks that their own traffic needs. One trunk may do,
 * as a valid plan may give any trunk a protection route.
 */
function switchesCost(instance: Instance, g2: number[]): number {
  const { groups, demands, rates } = instance;
  const capacities = trunkCapacities(instance);
  const mbps = trafficMatrix(demands, groups.length, (group) => group);
  return sum(groups.keys(), (g) => {
    const busier = Math.max(
      sum(mbps[g], (out) => out),
      sum(mbps, (row) => row[g]),
    );
    const trunks = Number(busier > 0);
    const floor = (amounts: number[]): number =>
      Math.max(trunks * Math.min(...amounts), busier * minOf(rates.keys(), (r) => amounts[r] / capacities[r]));
    return floor(g2) / 2 + pinnedSwitchCost(instance, g, floor(rates.map(({ lineMbps }) => lineMbps)));
  });
}

/** Every group must be pinned. Undefined if no traffic is sure to need a backup and no link can be expanded. */
export function linkCapacities(instance: Instance): CapacityModel | undefined {
  const { sdh, rates, groups, rules, failures, inService } = instance;
  const crossing = instance.demands.filter(({ from, to }) => from !== to);
  const links = range(sdh.linkCount);
  const ends = (link: number): number[] => [sdh.arcHead[2 * link + 1], sdh.arcHead[2 * link]];
  const restoredIn = (failure: number, demands: GroupDemand[]): GroupDemand[] =>
    failures ? demands.filter((demand) => mustBeRestored(instance, failures, failure, demand)) : [];
  const restoring = links.some((link) => restoredIn(link, crossing).length);
  const expandable = sdh.expansions.some(Boolean);
  if (!restoring && !expandable) return undefined;
  const alwaysRestored = links.reduce((demands, link) => restoredIn(link, demands), crossing);

  const pairs = links.map((link): SitePair => {
    const [a, b] = ends(link);
    const fits = (vc4: number): boolean => vc4 <= sdh.vc4[link] + 10 * TOLERANCE;
    return {
      a,
      b,
      costs: Float64Array.from(rates, ({ g1, vc4 }) => (fits(vc4) ? g1 * sdh.transport[link] : Infinity)),
    };
  });
  const matrix = (demands: GroupDemand[]): Float64Array[] =>
    trafficMatrix(demands, sdh.nodeCount, (group) => groups[group].pinnedNode);
  const afterFailure = trunkCapacities({
    ...instance,
    rates: rates.map((rate) => ({ ...rate, usableMbps: rate.payloadMbps * rules.maxUtilisationAfterFailure })),
  });
  const random = seededRandom(1);
  const anyLink = new CutSets(pairs, afterFailure, matrix(alwaysRestored), { losesOne: true });

  const violatedInFailures = (counts: Float64Array): CutSet[] => {
    if (!failures || !restoring) return [];
    const inUse = (link: number): boolean => rates.some((_, r) => counts[link * rates.length + r] > 1e-6);
    const cuts = range(failures.count(0)).flatMap((failure) => {
      const down = failures.linksOf(failure);
      if (!down.some(inUse)) return [];
      const seeds = sdh.nodeCount > MAX_NODES_ALL_SEEDS ? new Set(down.filter(inUse).flatMap(ends)) : undefined;
      const cutSets = new CutSets(pairs, afterFailure, matrix(restoredIn(failure, crossing)), { down, random });
      return cutSets.violatedBy(counts, seeds);
    });
    return [...anyLink.violatedBy(counts), ...cuts];
  };
  const g2 = terminationCosts(instance);
  return {
    pairs,
    kept: (inService?.trunks ?? []).map((trunk) => ({
      pairs: linksOf(trunk.routes),
      rate: trunk.rate,
      cost: Math.max(0, keptTrunkCost(instance, trunk) - g2[trunk.rate]),
    })),
    addCosts(program, unit, integer) {
      for (const link of links.filter((each) => expandable && sdh.freeVc4[each] < Infinity)) {
        const load = rates.map(({ vc4 }, r): Term => [link * rates.length + r, vc4]);
        const bought = addExpansions(program, sdh.expansions[link], { unit, integer });
        program.atMost([...load, ...bought], sdh.freeVc4[link] + 10 * TOLERANCE);
      }
    },
    fixedCost: pinnedLinesCost(instance) + switchesCost(instance, g2),
    cutSets: new CutSets(pairs, trunkCapacities(instance), matrix(crossing)),
    violatedInFailures,
  };
}
