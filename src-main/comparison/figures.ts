/** The figures by which plans are compared, but for loss, which takes solving queues. */
import { boundFor, provenGap } from '../model/bound.ts';
import { chargesOf } from '../model/charges.ts';
import type { PlanFigures, Tally } from '../model/comparison.ts';
import { pricing } from '../model/cost.ts';
import { InputError } from '../model/diagnostic.ts';
import { summariseFailures, type FailureSummary } from '../model/failures.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { planUsage } from '../model/usage.ts';
import { scenarioShortcomings } from '../model/verdict.ts';
import { checkPlan } from '../planning/check-plan.ts';
import { analyseFailures } from '../planning/failures/failures.ts';
import { byId, lookUp } from '../support/collections.ts';
import { sum } from '../support/numbers.ts';

type PathFigures = Pick<PlanFigures, 'meanHops' | 'longestHops' | 'meanKm' | 'longestKm'>;

function tallies(catalogue: { id: string }[], used: string[]): Tally[] {
  const uses = Map.groupBy(used, (id) => id);
  return catalogue.filter(({ id }) => uses.has(id)).map(({ id }) => ({ id, count: lookUp(uses, id).length }));
}

function pathFigures({ demands }: Scenario, plan: PlanFile, kmOf: (route: string[]) => number): PathFigures {
  const trunkKm = new Map(plan.trunks.map(({ id, route }) => [id, kmOf(route)]));
  const accessKm = new Map(plan.access.map(({ user, route }) => [user, kmOf(route)]));
  let [connections, allHops, allKm, longestHops, longestKm] = [0, 0, 0, 0, 0];
  for (const { demand, count, trunks } of plan.pvcs) {
    const { from, to } = demands[demand];
    const km = (accessKm.get(from) ?? 0) + sum(trunks, (id) => lookUp(trunkKm, id)) + (accessKm.get(to) ?? 0);
    connections += count;
    allHops += count * trunks.length;
    allKm += count * km;
    longestHops = Math.max(longestHops, trunks.length);
    longestKm = Math.max(longestKm, km);
  }
  return { meanHops: allHops / (connections || 1), longestHops, meanKm: allKm / (connections || 1), longestKm };
}

function otherCosts(scenario: Scenario, plan: PlanFile): PlanFigures['otherCosts'] {
  const charges = chargesOf(scenario, plan);
  return {
    sites: sum(new Set(plan.switches.map(({ node }) => node)), (node) => charges.site(node).cost),
    moves: sum(charges.bill.moves, ({ oneOff }) => oneOff),
    expansions: sum(new Set(plan.expansions?.map(({ link }) => link)), (link) => charges.expansion(link).cost),
  };
}

/** Throws an InputError if the plan names things that the scenario lacks. Other broken rules only make it invalid. */
export function planFigures(scenario: Scenario, plan: PlanFile, { inService = false } = {}): PlanFigures {
  // What is in service is a fact, and is not held to the rules of a design.
  const { faults, cost } = inService ? { faults: [], cost: pricing(scenario).plan(plan) } : checkPlan(scenario, plan);
  if (!cost) throw new InputError(faults);
  const [links, rates] = [byId(scenario.links), byId(scenario.rates)];
  const { trunkLoads, linkVc4 } = planUsage(scenario, plan);
  const payloadMbps = sum(plan.trunks, ({ rate }) => 2 * lookUp(rates, rate).payloadMbps);
  const unusedMbps = sum(plan.trunks, ({ id, rate }) => {
    const { fromAMbps, fromBMbps } = lookUp(trunkLoads, id);
    return sum([fromAMbps, fromBMbps], (mbps) => Math.max(0, lookUp(rates, rate).payloadMbps - mbps));
  });
  const lowerBound = faults.length ? null : boundFor(scenario, plan);
  return {
    valid: !faults.length,
    faultCount: faults.length,
    shortcomings: inService ? [] : scenarioShortcomings(scenario).map(({ message }) => message),
    cost,
    ...(cost.other ? { otherCosts: otherCosts(scenario, plan) } : {}),
    lowerBound,
    provenGap: provenGap(cost.total, lowerBound),
    switchCount: plan.switches.length,
    switchesByType: tallies(
      scenario.switchTypes,
      plan.switches.map(({ type }) => type),
    ),
    trunkCount: plan.trunks.length,
    trunksByRate: tallies(
      scenario.rates,
      plan.trunks.map(({ rate }) => rate),
    ),
    vc4Km: sum(scenario.links, ({ id, km }) => km * lookUp(linkVc4, id)),
    unusedMbps,
    unusedShare: payloadMbps && unusedMbps / payloadMbps,
    ...pathFigures(scenario, plan, (route) => sum(route, (id) => lookUp(links, id).km)),
  };
}

/** Undefined if some circuit has no whole route, or some connection no whole path. */
export function failureFigures(scenario: Scenario, plan: PlanFile): FailureSummary | undefined {
  try {
    return summariseFailures(analyseFailures(scenario, plan));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
