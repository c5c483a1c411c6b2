/** What the store hands out. Times are ISO 8601 in UTC. */
import type { Diagnostic } from '../model/diagnostic.ts';
import type { ScenarioPatch } from '../editing/patch.ts';
import type { Plan, PlanMethod } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';

export interface PlanSummary {
  id: number;
  scenarioId: number;
  cost: number;
  method: PlanMethod;
  createdAt: string;
  /** The scenario has changed since, in more than its labels and nodes' names (see content.ts) or locks on what the plan has. */
  stale: boolean;
  /** The planner has picked it since the scenario's last design. */
  chosen: boolean;
  /** Of a plan changed by hand, the designed plan it began as. */
  originId: number | null;
  /** The rules it breaks. Above zero, the plan is invalid and its cost must not be shown without saying so. */
  faultCount: number;
}

export interface StoredPlan extends PlanSummary {
  plan: Plan;
  /** The scenario as it was when designed. Unless the plan is stale, its nodes have their present names. */
  scenario: Scenario;
  diagnostics: Diagnostic[];
}

export interface ScenarioSummary {
  id: number;
  name: string;
  currency: string | null;
  revision: number;
  nodeCount: number;
  userCount: number;
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
  /** The chosen plan, or else the newest. */
  currentPlan: PlanSummary | null;
  /** The steps of its history that Undo and Redo would take. */
  undo: StepName | null;
  redo: StepName | null;
}

export interface StepName {
  id: number;
  /** What the planner did, as a command: "Move node". */
  label: string;
}

export interface StepOptions {
  label: string;
  /** It and the step before are undone and redone as one. */
  joined?: boolean;
}

export interface EditStep extends StepOptions {
  patch: ScenarioPatch;
  /** The patch undoes or redoes a step. If it does not give what that would, it becomes a step of its own. */
  direction?: 'undo' | 'redo';
}

/** A state of a scenario, named after the step that led to it. The earliest has the id 0, and no time. */
export interface HistoryEntry extends StepName {
  /** What it did to the lists: "1 rate deleted, 16 users changed". */
  detail: string;
  createdAt: string | null;
  undone: boolean;
  present: boolean;
}

/** A scenario after Undo or Redo. */
export interface Travelled extends ScenarioSummary {
  /** Null if there was none to take. */
  step: StepName | null;
  /** What that did to the scenario. */
  patch: ScenarioPatch;
}

export interface StoredScenario extends ScenarioSummary {
  scenario: Scenario;
}

/** A copy of the library that Trunkline has made of its own accord. */
export interface Backup {
  name: string;
  kind: 'daily' | 'before-upgrade' | 'before-restore';
  createdAt: string;
  bytes: number;
}

export interface LibraryHealth {
  folder: string;
  /** Changes with every restore. */
  edition: number;
  /** While this is set, the library is only read. */
  damage: string | null;
  /** What went wrong at the launch without stopping it. */
  notices: string[];
}

/** What a job has found and the library could not take. */
export interface UnsavedResult {
  id: number;
  title: string;
  cause: string;
}

/** The ids of deleted scenarios and studies. */
export interface BinContents {
  scenarios: number[];
  studies: number[];
}
