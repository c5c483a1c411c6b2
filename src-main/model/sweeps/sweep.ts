/** A sweep: a scenario designed at every combination of the values of one or two of its inputs. */
import { z } from 'zod';
import { designOptionsSchema, type NoPlanStatus } from '../design.ts';
import type { WayName } from '../survival-choices.ts';
import type { MeasureKey, Measures } from './measures.ts';

export const SWEEP_LIMITS = { inputs: 2, values: 100, cells: 400 } as const;
/** For each design. */
export const SWEEP_SECONDS = 2;

export type SweepValue = number | string | boolean | null;

export const sweepRequestSchema = z.object({
  vary: z.array(
    z.object({ path: z.string(), values: z.array(z.union([z.number(), z.string(), z.boolean(), z.null()])) }),
  ),
  /** Designs each cell twice, with effective and with peak allocation. */
  againstPeak: z.boolean().optional(),
  /** The measure to show first. */
  measure: z.string().optional(),
  options: designOptionsSchema.pick({ method: true, seconds: true, seed: true, iterations: true }).optional(),
});

export type SweepRequest = z.infer<typeof sweepRequestSchema>;

export interface SweepAxis {
  path: string;
  label: string;
  /** "cost" stands for the scenario's currency. */
  unit?: string;
  values: SweepValue[];
}

/** A request that has been checked against its scenario, with its defaults filled in. */
export interface SweepSetup {
  axes: SweepAxis[];
  againstPeak: boolean;
  measure: MeasureKey;
  options: NonNullable<SweepRequest['options']>;
}

/** Values by path. */
export type SweepInputs = Record<string, SweepValue>;

export interface DesignResult {
  /** `refused`: the method does not take the scenario. `stopped` is also that of a design that has not run. */
  status: 'planned' | NoPlanStatus | 'refused' | 'failed';
  /** Why there is no plan. */
  reason?: string;
  measures?: Measures;
  /** Why its plan is not ready, and any internal error. */
  caveats?: string[];
  /** Where the sweep varies `survive`: the way that its plan takes. */
  way?: WayName;
  /** Stop ended the design before its time was up. */
  cutShort?: true;
  /** The inputs that the plan was designed for, if it is another cell's, and what this cell's own plan cost. */
  borrowed?: { from: SweepInputs; ownCost: number | null };
}

export interface SweepCell extends DesignResult {
  inputs: SweepInputs;
  /** With `againstPeak` the cell itself has effective allocation, and this is its second design. */
  peak?: DesignResult;
}

/** A sweep that has ended, as `trunkline sweep --json` prints it. */
export interface SweepResult extends SweepSetup, Pick<SweepRecord, 'status' | 'settled'> {
  /** The scenario's. */
  name: string;
  currency: string;
  cells: SweepCell[];
}

export interface SweepProgress {
  /** Designs that have ended, of `total`. */
  done: number;
  total: number;
  /** The cells being designed. */
  running: number[];
  stage: 'designing' | 'stopping' | 'borrowing';
}

export interface SweepRecord extends SweepSetup {
  id: number;
  scenarioId: number;
  status: 'done' | 'stopped';
  /** The cells have been offered each other's plans. */
  settled: boolean;
  /** The scenario has changed since. */
  stale: boolean;
  createdAt: string;
  deletedAt: string | null;
}

export interface SweepSummary extends SweepRecord {
  /** Null unless it is running. */
  progress: SweepProgress | null;
}

export const STATUS_WORDS: Record<DesignResult['status'], string> = {
  planned: 'Planned',
  impossible: 'Impossible',
  'not-found': 'No plan found',
  stopped: 'Not run',
  refused: 'Refused',
  failed: 'Failed',
};
