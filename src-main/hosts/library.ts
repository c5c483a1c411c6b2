/**
 * What `import … from 'trunkline'` gives: see docs/api.md. It is a contract, so it is kept small. Nothing here may
 * load SQLite, print, change a global or keep the process alive.
 */
export type { TrafficRequest } from '../editing/traffic/with-traffic.ts';
export type { ProveOutcome } from '../jobs/prove-job.ts';
export type { BuyList } from '../model/buy-list.ts';
export type { Comparison, NamedPlan } from '../model/comparison.ts';
export type { DesignOptions, DesignOutcome, DesignProgress } from '../model/design.ts';
export { InputError, type Diagnostic } from '../model/diagnostic.ts';
export type { FailedElement, FailureAnalysis } from '../model/failures.ts';
export type { LocationFile, LocationOptions, LocationOutcome } from '../model/location.ts';
export { parsePlan } from '../model/parse-plan.ts';
export { parseScenario } from '../model/parse-scenario.ts';
export type { Evaluation } from '../model/performance.ts';
export type { PlanEdit } from '../model/plan-edit.ts';
export type { Plan, PlanCost, PlanFile } from '../model/plan.ts';
export { parseQueueModel, type QueueModel } from '../model/queues/parse.ts';
export type { QueueFailure, QueueOptions, QueueProgress, QueueResult } from '../model/queues/result.ts';
export type { Roadmap, RoadmapOptions, RoadmapOutcome, RoadmapProgress } from '../model/roadmap.ts';
export type { Scenario } from '../model/scenario.ts';
export type { SweepCell, SweepProgress, SweepResult } from '../model/sweeps/sweep.ts';
export type { LockChanges } from '../planning/edit/with-locks.ts';
export type { Abortable } from './library/calls.ts';
export * from './library/scenarios.ts';
export * from './library/planning.ts';
export * from './library/analysis.ts';
export * from './library/queues.ts';
