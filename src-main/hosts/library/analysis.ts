/** The library's calls that check, evaluate, compare and report plans. */
import { z } from 'zod';
import { buyList as listPurchases, type BuyList } from '../../model/buy-list.ts';
import { MAX_COMPARED, type Comparison, type NamedPlan } from '../../model/comparison.ts';
import { InputError, type Diagnostic } from '../../model/diagnostic.ts';
import { FAILURE_KINDS, type FailedElement, type FailureAnalysis } from '../../model/failures.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { Evaluation } from '../../model/performance.ts';
import type { PlanCost, PlanFile } from '../../model/plan.ts';
import { MAP_LAYERS, MAX_CURRENCY_CHARACTERS, type MapLayer } from '../../model/report-options.ts';
import type { Scenario } from '../../model/scenario.ts';
import { validate } from '../../model/validate.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import { reportStamp } from '../../store/package-root.ts';
import { analysed, checked, checkedValid, type Abortable } from './calls.ts';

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

const evaluateOptions = z.object({ failure: z.object({ kind: z.enum(FAILURE_KINDS), id: z.string() }).optional() });

const reportOptions = z.object({
  format: z.enum(['pdf', 'html', 'xlsx', 'svg']),
  currency: z.string().max(MAX_CURRENCY_CHARACTERS).optional(),
  layer: z.enum(MAP_LAYERS).optional(),
});

function checkedList(plans: NamedPlan[]): NamedPlan[] {
  if (!Array.isArray(plans) || !plans.length || plans.length > MAX_COMPARED)
    throw new InputError(`Give a list of 1 to ${MAX_COMPARED} plans, each as { name, scenario, plan }.`);
  return plans.map(({ scenario, plan, name }) => ({ ...checked(scenario, plan), name: name ?? scenario.name }));
}

/** The rules of the scenario that the plan breaks, and its cost. */
export function check(scenario: Scenario, plan: PlanFile): PlanVerdict {
  const { faults, cost } = checkPlan(parseScenario(scenario), parsePlan(plan));
  return { valid: !faults.length, faults, cost };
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
