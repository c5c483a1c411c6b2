/** Compares plans with the first of them. */
import { checkedBound } from '../model/bound.ts';
import type {
  CheaperPlan,
  ComparedPlan,
  Comparison,
  InputDifference,
  NamedPlan,
  PlanFigures,
} from '../model/comparison.ts';
import { diagnosticText, InputError } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import { currencyOf } from '../model/scenario.ts';
import { evaluatePlan, type SolvedPorts } from '../performance/evaluate.ts';
import { checkPlan } from '../planning/check-plan.ts';
import { presentValueText } from '../wording/costs.ts';
import { planChanges } from './changes.ts';
import { failureFigures, planFigures } from './figures.ts';
import { inputDifferences, scenarioDifferences } from './inputs.ts';
import { matchPlaces, type Places } from './places.ts';

export interface CompareOptions {
  /** False leaves `worstLoss` null, which saves solving every port's queue. */
  loss?: boolean;
  /** False leaves out `failures`, which saves failing every element. */
  failures?: boolean;
}

/** A smaller saving than this share is rounding. */
const MIN_SAVING = 1e-6;

export type LossFigures = Pick<ComparedPlan, 'worstLoss' | 'failingDemands'>;

function lossOf({ scenario, plan }: NamedPlan, solved: SolvedPorts): LossFigures {
  try {
    const { worstLoss, failingDemands } = evaluatePlan(scenario, plan, { buffers: false, solved });
    return { worstLoss, ...(failingDemands > 0 && { failingDemands }) };
  } catch (error) {
    if (error instanceof InputError) return { worstLoss: null };
    throw error;
  }
}

/** What the plan of `other` costs under the inputs of `own`, if it is valid there and cheaper than `cost`. */
function lowerCost({ scenario }: NamedPlan, { plan }: NamedPlan, cost: number): number | undefined {
  const repriced = checkPlan(scenario, plan).cost;
  if (!repriced || repriced.total >= cost * (1 - MIN_SAVING)) return undefined;
  return checkPlan(scenario, { ...plan, cost: repriced, lowerBound: null }).faults.length ? undefined : repriced.total;
}

/** Whether it is worth saying that the plan of `other` is cheaper for `own`. */
function isTelling(own: NamedPlan, other: NamedPlan): boolean {
  const { scenario } = own;
  // Between plans for the same inputs, the totals already say which is cheaper.
  const differences = scenarioDifferences(scenario, other.scenario, matchPlaces(scenario, other.scenario));
  if (!differences.length) return false;
  // What a plan spends on meeting its targets is not noise.
  return !(own.plan as Partial<Plan>).targets || evaluatePlan(scenario, other.plan, { buffers: false }).meetsTargets;
}

/** The other plans that are valid for `own` and cheaper there, the cheapest first. */
function cheaperPlans(own: NamedPlan, { valid, cost }: PlanFigures, entries: NamedPlan[]): CheaperPlan[] {
  const rivals = entries.flatMap((other, plan) => {
    const cheaper =
      valid && other !== own && !own.inService && !other.inService ? lowerCost(own, other, cost.total) : undefined;
    return cheaper === undefined ? [] : [{ plan, cost: cheaper }];
  });
  return rivals.sort((a, b) => a.cost - b.cost);
}

/** The first entry is the baseline. Throws an InputError if a plan names things that its scenario lacks. */
export function comparePlans(entries: NamedPlan[], { loss = true, failures = true }: CompareOptions = {}): Comparison {
  const [baseline] = entries;
  const figures = entries.map(({ scenario, plan, inService }) => planFigures(scenario, plan, { inService }));
  const solved: SolvedPorts = new Map();
  // The network in service has the inputs of the plan after it, whose scenario it comes from.
  const inputsOf = (entry: NamedPlan, places: Places): InputDifference[] =>
    baseline.inService
      ? inputDifferences(entries[1], entry, matchPlaces(entries[1].scenario, entry.scenario))
      : inputDifferences(baseline, entry, places);
  const plans = entries.map((entry, n): ComparedPlan => {
    const places = n ? matchPlaces(baseline.scenario, entry.scenario) : undefined;
    const presentValue = presentValueText(entry.scenario);
    const rivals = cheaperPlans(entry, figures[n], entries);
    const refuted = checkedBound(figures[n].lowerBound, rivals.at(0)?.cost ?? Infinity).errors.at(0);
    // A bound of unknown origin that is refuted was proven for another scenario, which is no error of ours.
    const unverified = !entry.plan.provenFor && figures[n].lowerBound !== null;
    return {
      name: entry.name,
      ...(entry.inService && { inService: true }),
      ...(presentValue && { presentValue }),
      method: entry.plan.method ?? null,
      currency: currencyOf(entry.scenario),
      figures: refuted ? { ...figures[n], lowerBound: null, provenGap: null } : figures[n],
      ...(loss && !entry.inService ? lossOf(entry, solved) : { worstLoss: null }),
      ...(failures && !entry.inService && { failures: failureFigures(entry.scenario, entry.plan) }),
      inputs: places ? inputsOf(entry, places) : [],
      changes: places ? planChanges(baseline, entry, places) : [],
      formerNodes: places?.formerNodes ?? [],
      cheaper: rivals.find(({ plan }) => isTelling(entry, entries[plan])) ?? null,
      ...(refuted && !unverified && { refutedBound: diagnosticText(refuted) }),
      ...(!refuted && unverified && { unverifiedBound: true }),
    };
  });
  return { plans };
}
