/** The work of a roadmap that is done in threads: a design, and the fitting of a network to another year. */
import { fitPlan } from '../../editing/fit-plan.ts';
import { pricing } from '../../model/cost.ts';
import { DESIGN_DEFAULTS } from '../../model/design.ts';
import { PLAN_FORMAT, PLAN_VERSION, type Plan, type PlanNetwork } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId, lookUp } from '../../support/collections.ts';
import { checkPlan } from '../check-plan.ts';
import { editPlan } from '../edit/edit-plan.ts';
import { trimmed } from '../edit/follow.ts';
import { buildInstance } from '../network/instance.ts';
import { classicOrRepaired } from '../pipeline.ts';
import { fitEarlier, improvePlan, type EarlierPlan } from '../portfolio.ts';
import type { NoPlan, SolverControl } from '../run.ts';

export interface DesignStep {
  scenario: Scenario;
  /** If it can be fitted to the scenario, the search goes on from it. */
  start?: EarlierPlan;
  iterations?: number;
  /** The first valid plan will do. */
  quick?: boolean;
}

export interface FitStep {
  plan: Plan;
  designed: Scenario;
  scenario: Scenario;
}

/** Each is absent if it is not valid in the other year. */
export interface Fitted {
  /** With the same switches and trunks, idle ones too. */
  held?: Plan;
  /** With only the trunks in use, and switches of the sizes needed. */
  lean?: Plan;
}

/** The network as a plan for the scenario. No bound is claimed, as a year's plan is not meant to be its cheapest. */
export function planFor(scenario: Scenario, { switches, access, trunks, pvcs, expansions }: PlanNetwork): Plan {
  const network = { switches, access, trunks, pvcs, ...(expansions && { expansions }) };
  const cost = pricing(scenario).plan(network);
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    ...network,
    cost,
    lowerBound: null,
    method: 'search',
    seconds: 0,
  };
}

export function validPlanFor(scenario: Scenario, network: PlanNetwork): Plan | undefined {
  const plan = planFor(scenario, network);
  return checkPlan(scenario, plan).faults.length ? undefined : plan;
}

/** A design that spends no time on a lower bound. */
export async function designStep(
  { scenario, start, iterations, quick }: DesignStep,
  run: SolverControl,
): Promise<Plan | NoPlan> {
  const instance = buildInstance(scenario);
  const earlier = start && (await fitEarlier(instance, start, run));
  if (earlier) return ((await improvePlan(instance, earlier, { iterations, resumed: true }, run)) ?? earlier).plan;
  const classic = await classicOrRepaired(instance, { ...DESIGN_DEFAULTS, lead: true }, run);
  if (classic.status === 'planned')
    return ((!quick && (await improvePlan(instance, classic, { iterations }, run))) || classic).plan;
  const layout = classic.status === 'not-found' && !quick && classic.layout;
  const repaired = layout && (await improvePlan(instance, { layout }, { iterations }, run));
  return repaired ? repaired.plan : { status: classic.status, diagnostics: classic.diagnostics };
}

/** Connections keep their paths if that is valid, and are routed afresh if not. */
export async function fitStep({ plan, designed, scenario }: FitStep): Promise<Fitted> {
  const unchanged = validPlanFor(scenario, fitPlan(plan, designed, scenario));
  if (unchanged) return { held: unchanged, lean: validPlanFor(scenario, trimmed(scenario, unchanged)) };
  const { plan: routed, faults } = await editPlan({ scenario, plan, designed, edits: [] });
  if (faults.length) return {};
  const before = byId(plan.switches);
  const switches = routed.switches.map((item) => ({ ...item, type: lookUp(before, item.id).type }));
  return {
    held: validPlanFor(scenario, { ...routed, switches, expansions: plan.expansions }),
    lean: validPlanFor(scenario, trimmed(scenario, routed)),
  };
}
