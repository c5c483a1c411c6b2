/** The library's calls that make and change plans. */
import { z } from 'zod';
import { cellsOf, designInputs, designsPerCell, namedScenario } from '../../comparison/sweep/grid.ts';
import { sweepSetup } from '../../comparison/sweep/setup.ts';
import { startLocate } from '../../jobs/locate-job.ts';
import { startProve, type ProveOutcome } from '../../jobs/prove-job.ts';
import { startRoadmap } from '../../jobs/roadmap-job.ts';
import { startSweep } from '../../jobs/sweep-job.ts';
import { startDesignRun } from '../../jobs/target-job.ts';
import { verifiedBound } from '../../model/bound.ts';
import type { NamedPlan } from '../../model/comparison.ts';
import {
  designOptionsSchema,
  parseDesignOptions,
  parseProveOptions,
  type DesignOptions,
  type DesignOutcome,
  type DesignProgress,
} from '../../model/design.ts';
import { InputError, type Diagnostic } from '../../model/diagnostic.ts';
import {
  LOCATION_DEFAULTS,
  LOCATION_METHODS,
  parseLocationFile,
  type LocationFile,
  type LocationOptions,
  type LocationOutcome,
} from '../../model/location.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import { planEditSchema, type PlanEdit } from '../../model/plan-edit.ts';
import type { Plan, PlanFile } from '../../model/plan.ts';
import {
  parseRoadmapOptions,
  type RoadmapOptions,
  type RoadmapOutcome,
  type RoadmapProgress,
} from '../../model/roadmap.ts';
import { currencyOf, type Scenario } from '../../model/scenario.ts';
import { SWEEP_PRESETS, type PresetName } from '../../model/sweeps/presets.ts';
import type { SweepProgress, SweepRequest, SweepResult } from '../../model/sweeps/sweep.ts';
import { validate } from '../../model/validate.ts';
import type { LockChanges } from '../../planning/edit/with-locks.ts';
import { analysed, checked, stoppedBy, type Abortable } from './calls.ts';

export interface SweepOptions
  extends
    Partial<Omit<SweepRequest, 'options'>>,
    Pick<DesignOptions, 'method' | 'seconds' | 'seed' | 'iterations'>,
    Abortable {
  /** In place of `vary`. */
  preset?: PresetName;
  onProgress?(now: SweepProgress): void;
}

export interface SweepAnswer extends SweepResult {
  /** Each design that ended with a plan, and the scenario it is valid for. `cell` is its index in `cells`. */
  plans: (NamedPlan & { cell: number; peak: boolean })[];
}

export interface EditOutcome {
  /** With the locks as they now are. */
  scenario: Scenario;
  plan: Plan;
  valid: boolean;
  faults: Diagnostic[];
}

const { seconds, seed } = designOptionsSchema.shape;

const locateOptions = z.object({ method: z.enum(LOCATION_METHODS).optional(), seconds, seed });

const sweepPreset = z.object({ preset: z.enum(Object.keys(SWEEP_PRESETS) as PresetName[]).optional() });

const [ids, flag] = [z.array(z.string()).optional(), z.boolean().optional()];

const editOptions = z.object({
  edits: z.array(planEditSchema),
  lock: ids,
  unlock: ids,
  lockAll: flag,
  unlockAll: flag,
});

/** Places switches, designs the backbone and routes every circuit. Having no plan is an outcome, and no error. */
export async function design(
  scenario: Scenario,
  {
    signal,
    onProgress,
    start,
    ...options
  }: DesignOptions & Abortable & { start?: PlanFile; onProgress?(now: DesignProgress): void } = {},
): Promise<DesignOutcome> {
  const request = { ...parseDesignOptions(options), start: start && { plan: parsePlan(start) } };
  const job = startDesignRun(parseScenario(scenario), request, onProgress);
  return stoppedBy(signal, job, job.outcome);
}

/** A plan for each of the years ahead, at the lowest present value found. Having no roadmap is an outcome, and no error. */
export async function roadmap(
  scenario: Scenario,
  { signal, onProgress, ...options }: RoadmapOptions & Abortable & { onProgress?(now: RoadmapProgress): void },
): Promise<RoadmapOutcome> {
  const job = startRoadmap(parseScenario(scenario), parseRoadmapOptions(options), onProgress);
  return stoppedBy(signal, job, job.outcome);
}

/** Designs the scenario at every combination of the values of one or two inputs. A signal keeps the finished cells. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepAnswer> {
  const base = structuredClone(parseScenario(scenario));
  const { preset } = validate(sweepPreset, options, 'Sweep');
  if (!preset === !options.vary) throw new InputError('Sweep: give either vary or a preset.');
  const asked = preset && SWEEP_PRESETS[preset].request(base);
  const { vary = asked?.vary, againstPeak = asked?.againstPeak, measure = asked?.measure } = options;
  const { method, seconds, seed, iterations } = options;
  const effort = parseDesignOptions({ method, seconds, seed, iterations });
  const setup = sweepSetup(base, { vary, againstPeak, measure, options: effort });
  const job = startSweep(base, setup, { progressed: options.onProgress });
  const { status, settled, designs } = await stoppedBy(options.signal, job, job.ended);
  const [ended, perCell] = [designInputs(setup).map((_, place) => designs.get(place)), designsPerCell(setup)];
  const plans = ended.flatMap((design, place) => {
    if (!design?.plan) return [];
    const own = structuredClone(namedScenario(base, setup, place, design.result.borrowed?.from, design.result.way));
    const [cell, peak] = [Math.floor(place / perCell), place % perCell > 0];
    return { cell, peak, name: own.name, scenario: own, plan: design.plan };
  });
  const cells = cellsOf(
    setup,
    ended.map((design) => design?.result),
  );
  return { name: base.name, currency: currencyOf(base), status, settled, ...setup, cells, plans };
}

/** Changes a plan by hand, in order, then routes and prices it. A result that breaks a rule is an outcome, and no error. */
export async function edit(
  scenario: Scenario,
  plan: PlanFile,
  edits: PlanEdit[],
  { signal, lock, unlock, lockAll, unlockAll }: LockChanges & Abortable = {},
): Promise<EditOutcome> {
  const locks = { lock, unlock, lockAll, unlockAll };
  validate(editOptions, { edits, ...locks }, 'Edit');
  const result = await analysed('editWithLocks', { ...checked(scenario, plan), edits, locks }, signal);
  return { scenario: result.scenario, plan: result.plan, valid: !result.faults.length, faults: result.faults };
}

/** Spends more time on the lower bound of a valid plan. Nothing else in the plan changes. */
export async function prove<P extends PlanFile>(
  scenario: Scenario,
  plan: P,
  { signal, onProgress, ...options }: { seconds?: number; onProgress?(now: DesignProgress): void } & Abortable = {},
): Promise<ProveOutcome<P>> {
  const { seconds } = parseProveOptions(options);
  const [parsed, given] = [parseScenario(scenario), { ...plan, ...parsePlan(plan) }];
  const job = startProve(parsed, { ...given, lowerBound: verifiedBound(parsed, given) }, seconds, onProgress);
  return stoppedBy(signal, job, job.outcome);
}

/** Switch location alone: opens sites, and homes each user on one. */
export async function locate(
  problem: LocationFile,
  options: Partial<LocationOptions> & Abortable = {},
): Promise<LocationOutcome> {
  const {
    method = LOCATION_DEFAULTS.method,
    seconds = LOCATION_DEFAULTS.seconds,
    seed = LOCATION_DEFAULTS.seed,
  } = validate(locateOptions, options, 'Location options');
  const job = startLocate(parseLocationFile(problem), { method, seconds, seed });
  return stoppedBy(options.signal, job, job.outcome);
}
