/** What the store hands out. Times are ISO 8601 in UTC. */
import type { Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';

export interface PlanSummary {
  id: number;
  scenarioId: number;
  cost: number;
  method: string;
  createdAt: string;
  /** The scenario has changed since, in more than its name or notes. */
  stale: boolean;
}

export interface StoredPlan extends PlanSummary {
  plan: Plan;
  /** The scenario as it was when designed. */
  scenario: Scenario;
  diagnostics: Diagnostic[];
}

export interface ScenarioSummary {
  id: number;
  name: string;
  revision: number;
  nodeCount: number;
  userCount: number;
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
  latestPlan: PlanSummary | null;
}

export interface StoredScenario extends ScenarioSummary {
  scenario: Scenario;
}
