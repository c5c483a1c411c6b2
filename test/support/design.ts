import { expect } from 'vitest';
import { checkPlan } from '../../src-main/planning/check-plan.ts';
import { buildInstance } from '../../src-main/planning/network/instance.ts';
import { designInThread } from '../../src-main/planning/pipeline.ts';
import { quietRun } from './planning.ts';

/** Runs a method as the lead thread does, and checks every plan it reports. */
export async function design(scenario, method, iterations = 2_000) {
  const found = { plan: undefined, cost: Infinity, bound: 0 };
  const run = quietRun({
    improved(plan) {
      expect(checkPlan(scenario, plan).faults).toEqual([]);
      if (plan.cost.total < found.cost) Object.assign(found, { plan, cost: plan.cost.total });
    },
    bounded: (bound) => (found.bound = Math.max(found.bound, bound)),
  });
  const options = { method, iterations, alpha: 0.5, minUtilisation: 0.8, lead: true };
  const noPlan = await designInThread(buildInstance(scenario), options, run);
  return { ...found, status: noPlan?.status ?? 'planned' };
}
