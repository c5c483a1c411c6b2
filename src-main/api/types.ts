/** What the routes take and give, as docs/api.md describes. The window imports these types and no code. */
import type { InputDifference } from '../model/comparison.ts';
import type { LayerChoice, TableOptions } from '../formats/tables/choices.ts';
import type { DesignOptions, DesignPoint, DesignProgress, NoPlanStatus } from '../model/design.ts';
import type { Diagnostic, Subject } from '../model/diagnostic.ts';
import type { RoadmapList } from '../model/roadmap.ts';
import type { Scenario } from '../model/scenario.ts';
import type { StudySummary } from '../model/studies/study.ts';
import type { SweepSummary } from '../model/sweeps/sweep.ts';
import type { Backup, LibraryHealth, ScenarioSummary, UnsavedResult } from '../store/records.ts';

export type {
  CellFault,
  ImportPreview,
  MapPreview,
  TableChoice,
  TablePreview,
  Totals,
} from '../formats/tables/choices.ts';
export type {
  Backup,
  BinContents,
  EditStep,
  HistoryEntry,
  PlanSummary,
  ScenarioSummary,
  StepOptions,
  StoredPlan,
  StoredScenario,
  Travelled,
  UnsavedResult,
} from '../store/records.ts';

export interface Example {
  id: string;
  title: string;
  description: string;
}

export interface ImportSettings extends LayerChoice, TableOptions {
  encoding?: string;
  /** The tolerance within which the lines and sites of a map are joined. */
  snapMetres?: number;
  /** The cell Mbit/s for each Mbit/s of the files' traffic. */
  overhead?: number;
}

/** A scenario with files added to it. It is not saved: the window makes an undoable edit of it. */
export interface MergedImport {
  scenario: Scenario;
  notes: string[];
}

export interface ImportResult extends ScenarioSummary {
  notes: string[];
}

/** A scenario as it once was. */
export interface EarlierState {
  scenario: Scenario;
  /** From the scenario as it is now to this, in the inputs of a design. */
  differences: InputDifference[];
}

export interface PlanEditResult extends ScenarioSummary {
  /** The switches and trunks that the edits added or moved. */
  made: Subject[];
}

/** `refused`: the method does not take this scenario. `failed`: a fault of the program or the machine. */
export type JobStatus = 'running' | 'planned' | NoPlanStatus | 'refused' | 'failed';

export interface DesignJob {
  id: number;
  scenarioId: number;
  /** The scenario's revision when the job started, or that which the job made by setting the rules of `survive`. */
  revision: number;
  /** As they were given, without defaults. */
  options: DesignOptions;
  status: JobStatus;
  startedAt: string;
  /** Stop has been asked for. */
  stopping: boolean;
  progress: DesignProgress | null;
  /** While it runs: the moments at which cost or bound improved, thinned. Afterwards the plan has them. */
  history: DesignPoint[];
  planId: number | null;
  diagnostics: Diagnostic[];
  /** Only of Prove further: the plan whose bound the job raises. It makes no plan. */
  proves?: number;
  /** Only of Prove further: it has ended by itself, and more time would prove no more. */
  exhausted?: boolean;
}

export interface LibraryState extends LibraryHealth {
  /** Newest first. */
  backups: Backup[];
  unsaved: UnsavedResult[];
}

export interface Restored {
  /** The path of the library as it was before. */
  keptAs: string;
  edition: number;
}

/** The events of /api/events, by name. Each carries a whole list, so a missed one does no harm. */
export interface ServerEvents {
  library: LibraryState;
  scenarios: ScenarioSummary[];
  jobs: DesignJob[];
  studies: StudySummary[];
  sweeps: SweepSummary[];
  roadmaps: RoadmapList;
}

export interface Preferences {
  theme?: 'system' | 'light' | 'dark';
  scenarioId?: number | null;
  layer?: 'sdh' | 'atm' | 'both';
  libraryOpen?: boolean;
  tablesOpen?: boolean;
  tablesHeightPx?: number;
  design?: DesignOptions;
  /** By scenario id: its rules come from a plain choice, and were not set one by one. */
  plainChoices?: Record<string, boolean>;
  labOpen?: boolean;
  studyId?: number | null;
}

/** The body of every answer whose status is 400 or above. */
export interface ApiFailure {
  error: string;
  diagnostics?: Diagnostic[];
}
