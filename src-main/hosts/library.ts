/**
 * What `import … from 'trunkline'` gives: see docs/api.md. It is a contract, so it is kept small. Nothing here may
 * load SQLite, print, change a global or keep the process alive.
 */
import { z } from 'zod';
import { cellsOf, designInputs, designsPerCell, namedScenario } from '../comparison/sweep/grid.ts';
import { sweepSetup } from '../comparison/sweep/setup.ts';
import { withoutInService, withPlanInService } from '../editing/in-service.ts';
import { parseTrafficRequest, withTraffic, type TrafficRequest } from '../editing/traffic/with-traffic.ts';
import { importScenario as importFiles } from '../formats/import.ts';
import { Source, withinFile } from '../formats/source.ts';
import { startLocate } from '../jobs/locate-job.ts';
import { runTask } from '../jobs/pool.ts';
import { startProve, type ProveOutcome } from '../jobs/prove-job.ts';
import { startQueues } from '../jobs/queue-job.ts';
import { startRoadmap } from '../jobs/roadmap-job.ts';
import { startSweep } from '../jobs/sweep-job.ts';
import { startDesignRun } from '../jobs/target-job.ts';
import { boundFor, verifiedBound } from '../model/bound.ts';
import { buyList as listPurchases, type BuyList } from '../model/buy-list.ts';
import { MAX_COMPARED, type Comparison, type NamedPlan } from '../model/comparison.ts';
import {
  designOptionsSchema,
  parseDesignOptions,
  parseProveOptions,
  type DesignOptions,
  type DesignOutcome,
  type DesignProgress,
} from '../model/design.ts';
import { InputError, type Diagnostic } from '../model/diagnostic.ts';
import { FAILURE_KINDS, type FailedElement, type FailureAnalysis } from '../model/failures.ts';
import {
  LOCATION_DEFAULTS,
  LOCATION_METHODS,
  parseLocationFile,
  type LocationFile,
  type LocationOptions,
  type LocationOutcome,
} from '../model/location.ts';
import { parsePlan } from '../model/parse-plan.ts';
import { parseScenario } from '../model/parse-scenario.ts';
import type { Evaluation } from '../model/performance.ts';
import { planEditSchema, type PlanEdit } from '../model/plan-edit.ts';
import type { Plan, PlanCost, PlanFile } from '../model/plan.ts';
import { parseQueueModel, type QueueModel } from '../model/queues/parse.ts';
import {
  QUEUE_METHODS,
  type Measures,
  type QueueFailure,
  type QueueOptions,
  type QueueProgress,
  type QueueResult,
} from '../model/queues/result.ts';
import { SIMULATE, SIMULATION } from '../model/queues/simulation.ts';
import { MAP_LAYERS, MAX_CURRENCY_CHARACTERS, type MapLayer } from '../model/report-options.ts';
import {
  parseRoadmapOptions,
  type Roadmap,
  type RoadmapOptions,
  type RoadmapOutcome,
  type RoadmapProgress,
} from '../model/roadmap.ts';
import { currencyOf, type Scenario } from '../model/scenario.ts';
import { SWEEP_PRESETS, type PresetName } from '../model/sweeps/presets.ts';
import type { SweepCell, SweepProgress, SweepRequest, SweepResult } from '../model/sweeps/sweep.ts';
import { validate } from '../model/validate.ts';
import { checkPlan } from '../planning/check-plan.ts';
import type { LockChanges } from '../planning/edit/with-locks.ts';
import { reportStamp } from '../store/package-root.ts';
import { readInput } from './cli/input.ts';

export { InputError, parsePlan, parseQueueModel, parseScenario };
export type { Comparison, DesignOptions, DesignOutcome, DesignProgress, Diagnostic, Evaluation, FailureAnalysis };
export type { LocationFile, LocationOptions, LocationOutcome, NamedPlan, PlanCost, PlanFile, Scenario };
export type { ProveOutcome, QueueFailure, QueueModel, QueueOptions, QueueProgress, QueueResult };
export type { BuyList, FailedElement };
export type { Roadmap, RoadmapOptions, RoadmapOutcome, RoadmapProgress };
export type { LockChanges, Plan, PlanEdit, SweepCell, SweepProgress, SweepResult, TrafficRequest };

export interface Abortable {
  /** A search or a simulation then ends with its best so far. An analysis or a report rejects with the reason. */
  signal?: AbortSignal;
}

export interface ImportOptions {
  /** The scenario to add to. It is not changed. */
  into?: Scenario;
  demandScale?: number;
  /** The code page of text that is not Unicode. It is guessed by default. */
  encoding?: string;
  /** A map's line ends and sites that miss by up to this much are joined. By default it suits the map's scale. */
  snapMetres?: number;
  /** The cell Mbit/s for each Mbit/s of the files' traffic, such as 53 / 48 for AAL5. */
  overhead?: number;
  /** The layers of a Net2Plan design that give the links and the traffic, by name. */
  layer?: string;
  trafficLayer?: string;
}

export interface PlanVerdict {
  valid: boolean;
  faults: Diagnostic[];
  /** Worked out afresh. Null when the plan names things that the scenario lacks. */
  cost: PlanCost | null;
}

export interface ReportOptions extends Abortable {
  format: 'pdf' | 'html' | 'xlsx' | 'svg';
  /** In place of the scenario's label. */
  currency?: string;
  /** What the SVG map of one plan shows. */
  layer?: MapLayer;
}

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

const EXPORT_ENDINGS = { xlsx: '.xlsx', csv: '.csv', graphml: '.graphml', geojson: '.geojson', sndlib: '.txt' };

export interface ExportOptions {
  format: 'xlsx' | 'csv' | 'graphml' | 'geojson' | 'sndlib';
  /** A valid plan, whose ATM layer is written too. */
  plan?: PlanFile;
}

/** The measures that all models share are typed; a model's own can be read by name. */
export type QueueAnswer = QueueResult<Measures & Record<string, unknown>> | QueueFailure;

const { seconds, seed } = designOptionsSchema.shape;
const share = z.number().gt(0).lt(1).optional();
const locateOptions = z.object({ method: z.enum(LOCATION_METHODS).optional(), seconds, seed });
const queueOptions = z.object({
  method: z.enum([...QUEUE_METHODS, SIMULATE]),
  tolerance: share,
  maxIterations: z.int().min(1).optional(),
  seed,
  events: z.int().min(SIMULATION.minEvents).max(SIMULATION.maxEvents).optional(),
  precision: share,
});
const evaluateOptions = z.object({ failure: z.object({ kind: z.enum(FAILURE_KINDS), id: z.string() }).optional() });
const reportOptions = z.object({
  format: z.enum(['pdf', 'html', 'xlsx', 'svg']),
  currency: z.string().max(MAX_CURRENCY_CHARACTERS).optional(),
  layer: z.enum(MAP_LAYERS).optional(),
});
const exportOptions = z.object({ format: z.enum(['xlsx', 'csv', 'graphml', 'geojson', 'sndlib']) });
const sweepPreset = z.object({ preset: z.enum(Object.keys(SWEEP_PRESETS) as PresetName[]).optional() });
const [ids, flag] = [z.array(z.string()).optional(), z.boolean().optional()];
const editOptions = z.object({
  edits: z.array(planEditSchema),
  lock: ids,
  unlock: ids,
  lockAll: flag,
  unlockAll: flag,
});

/** Callers build and change these objects themselves, so every call checks them as if they came from a file. */
function checked(scenario: Scenario, plan: PlanFile): { scenario: Scenario; plan: PlanFile } {
  return { scenario: parseScenario(scenario), plan: parsePlan(plan) };
}

function checkedList(plans: NamedPlan[]): NamedPlan[] {
  if (!Array.isArray(plans) || !plans.length || plans.length > MAX_COMPARED)
    throw new InputError(`Give a list of 1 to ${MAX_COMPARED} plans, each as { name, scenario, plan }.`);
  return plans.map(({ scenario, plan, name }) => ({ ...checked(scenario, plan), name: name ?? scenario.name }));
}

function stoppedBy<T>(signal: AbortSignal | undefined, job: { stop(): void }, outcome: Promise<T>): Promise<T> {
  if (signal?.aborted) job.stop();
  signal?.addEventListener('abort', job.stop);
  return outcome.finally(() => signal?.removeEventListener('abort', job.stop));
}

const analysed: typeof runTask = (kind, request, signal) => {
  signal?.throwIfAborted();
  return runTask(kind, request, signal).catch((error: unknown) => {
    throw signal?.aborted ? signal.reason : error;
  });
};

/** Makes one scenario of files in memory, of any known format. What had to be assumed is in its `notes`. */
export async function importScenario(
  files: { name: string; bytes: Uint8Array }[],
  { into, demandScale, encoding, snapMetres, overhead, layer, trafficLayer }: ImportOptions = {},
): Promise<Scenario> {
  const options = { demandScale, encoding, snapMetres, overhead, layer, trafficLayer };
  return (await importFiles(files, { into: into && parseScenario(into), ...options })).scenario;
}

/** As `importScenario`, from one path or several. */
export async function readScenario(paths: string | string[], options?: ImportOptions): Promise<Scenario> {
  return importScenario(await Promise.all([paths].flat().map(readInput)), options);
}

export async function readPlan(path: string): Promise<PlanFile> {
  const { name, json } = new Source(await readInput(path));
  return withinFile(name, () => parsePlan(json));
}

/** A copy of the scenario with uniform or gravity traffic, or with its traffic grown. */
export function traffic(scenario: Scenario, options: TrafficRequest): Scenario {
  return withTraffic(structuredClone(parseScenario(scenario)), parseTrafficRequest(options)).scenario;
}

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

/** The rules of the scenario that the plan breaks, and its cost. */
export function check(scenario: Scenario, plan: PlanFile): PlanVerdict {
  const { faults, cost } = checkPlan(parseScenario(scenario), parsePlan(plan));
  return { valid: !faults.length, faults, cost };
}

function checkedValid(scenario: Scenario, plan: PlanFile): [Scenario, PlanFile] {
  const { faults } = check(scenario, plan);
  if (faults.length) throw new InputError(faults);
  return [scenario, plan];
}

/** A copy of the scenario in which a valid plan is the network in service, and the plan priced for it. */
export function putInService(scenario: Scenario, plan: PlanFile): { scenario: Scenario; plan: PlanFile } {
  return withPlanInService(...checkedValid(scenario, plan));
}

/** A copy of the scenario with nothing in service. */
export function clearInService(scenario: Scenario): Scenario {
  return withoutInService(parseScenario(scenario));
}

/** What a valid plan buys, keeps and retires, and the users that it moves. */
export function buyList(scenario: Scenario, plan: PlanFile): BuyList {
  return listPurchases(...checkedValid(scenario, plan));
}

/** Cell loss and delay at every port and along every demand. With a `failure`, while that element is down. */
export async function evaluate(
  scenario: Scenario,
  plan: PlanFile,
  options: Abortable & { failure?: FailedElement } = {},
): Promise<Evaluation> {
  const { failure } = validate(evaluateOptions, options, 'Evaluation options');
  return analysed('evaluation', { ...checked(scenario, plan), failure }, options.signal);
}

/** What each single failure loses, and each demand's availability. */
export async function failures(
  scenario: Scenario,
  plan: PlanFile,
  { signal }: Abortable = {},
): Promise<FailureAnalysis> {
  return analysed('failures', checked(scenario, plan), signal);
}

/** Each plan against the first. */
export async function compare(plans: NamedPlan[], { signal }: Abortable = {}): Promise<Comparison> {
  return analysed('comparison', { entries: checkedList(plans), loss: true }, signal);
}

/** The bytes of the report of one valid plan, or of the comparison of several. */
export async function report(plans: NamedPlan[], options: ReportOptions): Promise<Uint8Array> {
  const { format, currency, layer } = validate(reportOptions, options, 'Report options');
  return analysed('report', { plans: checkedList(plans), format, currency, layer, ...reportStamp() }, options.signal);
}

/** The bytes of a file that other tools read, and that imports as the same scenario. */
export async function exportScenario(scenario: Scenario, options: ExportOptions): Promise<Uint8Array> {
  const { format } = validate(exportOptions, options, 'Export options');
  const { exportFormatOf } = await import('../formats/export.ts');
  const { write } = exportFormatOf(EXPORT_ENDINGS[format]);
  if (options.plan === undefined) return write(parseScenario(scenario));
  const [, plan] = checkedValid(scenario, options.plan);
  return write(scenario, { ...plan, lowerBound: boundFor(scenario, plan) });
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

/** Solves or simulates a queue. An unstable queue, or a method that fails, is an outcome and no error. */
export async function solveQueue(
  model: QueueModel,
  {
    signal,
    onProgress,
    method = 'auto',
    ...limits
  }: Partial<QueueOptions> & Abortable & { onProgress?(now: QueueProgress): void } = {},
): Promise<QueueAnswer> {
  const options = validate(queueOptions, { method, ...limits }, 'Queue options');
  const job = startQueues([parseQueueModel(model)], options, onProgress);
  const [outcome] = await stoppedBy(signal, job, job.outcomes);
  if (outcome.status === 'invalid') throw new InputError(outcome.message);
  return outcome as QueueAnswer;
}
