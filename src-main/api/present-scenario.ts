import { fingerprintOf } from '../model/bound.ts';
import type { Plan } from '../model/plan.ts';
import { byId, type Scenario } from '../model/scenario.ts';
import type { Store } from '../store/store.ts';
import type { StoredPlan } from './types.ts';

/** The library knows which scenario a plan was designed for, even where the plan does not say. */
export function withProof({ plan, scenario }: StoredPlan): Plan {
  return plan.provenFor || plan.lowerBound === null ? plan : { ...plan, provenFor: fingerprintOf(scenario) };
}

/** A plan's scenario as designed, with the present values of what no design depends on, the buffers among them. */
export function presentScenario({ scenarios }: Store, { scenario, scenarioId }: StoredPlan): Scenario {
  const { name, currency, reliability, switchTypes } = scenarios.get(scenarioId).scenario;
  const now = byId(switchTypes);
  const buffered = scenario.switchTypes.map((type) => ({
    ...type,
    bufferCells: (now.get(type.id) ?? type).bufferCells,
  }));
  return { ...scenario, name, currency, reliability, switchTypes: buffered };
}
