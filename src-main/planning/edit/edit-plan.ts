/** Applies hand edits to a plan, then routes, prices and checks it. The result may be invalid, and then says so. */
import { checkedBound, fingerprintOf } from '../../model/bound.ts';
import { pricing } from '../../model/cost.ts';
import { countOf } from '../../model/numbers.ts';
import type { EditedPlan, PlanEdit } from '../../model/plan-edit.ts';
import { PLAN_FORMAT, PLAN_VERSION, type Plan, type PlanFile, type PlanNetwork } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { checkPlan } from '../check-plan.ts';
import { Fibre, routeOverSdh } from './circuits.ts';
import { changeEquipment } from './equipment.ts';
import { attach, carriedOver, sizeSwitches } from './follow.ts';
import { routePvcs } from './pvcs.ts';

export interface EditRequest {
  scenario: Scenario;
  /** Null starts from no equipment at all. */
  plan: PlanFile | null;
  /** With none, the plan is only brought up to date with the scenario. */
  edits: PlanEdit[];
  /** The scenario that `plan` was made for, if that is another. */
  designed?: Scenario;
  /** A bound known to hold for `scenario`. The plan's own is never trusted to. */
  lowerBound?: number | null;
}

const NOTHING_BUILT: PlanNetwork = { switches: [], access: [], trunks: [], pvcs: [] };

/** Throws an InputError if an edit is refused. Nothing given is altered. */
export async function editPlan(request: EditRequest): Promise<EditedPlan> {
  const { scenario, plan: before, edits, designed = scenario, lowerBound = null } = request;
  const network = carriedOver(before ?? NOTHING_BUILT, designed, scenario);
  const changes = edits.map((edit) => changeEquipment(scenario, network, edit));

  const fibre = new Fibre(scenario);
  attach(scenario, network, fibre, new Set(edits.flatMap((edit) => (edit.op === 'rehome' ? edit.user : []))));
  await routeOverSdh(scenario, network, fibre);
  sizeSwitches(scenario, network);
  network.pvcs = routePvcs(scenario, network);

  const cost = pricing(scenario).plan(network);
  const earlier = before?.edited ?? { count: 0, designedCost: before?.cost.total ?? null };
  const edited = {
    count: earlier.count + Math.max(1, edits.length),
    last: edits.length > 1 ? `Made ${countOf(edits.length, 'edit')}` : (changes[0]?.text ?? 'Re-routed the plan'),
    costChange: cost.total - (before?.cost.total ?? 0),
    designedCost: earlier.designedCost,
  };
  const head = { format: PLAN_FORMAT, version: PLAN_VERSION } as const;
  const plan: Plan = { ...head, ...network, cost, lowerBound: null, method: 'manual', seconds: 0, edited };
  const { faults } = checkPlan(scenario, plan);
  const made = changes.flatMap((change) => change.made ?? []);
  if (faults.length) {
    const brokenRules = faults.map(({ message }) => message);
    return { plan: { ...head, valid: false, brokenRules, ...plan }, faults, made };
  }
  const { errors, ...bound } = checkedBound(lowerBound, cost.total);
  const proof = bound.lowerBound !== null && { ...bound, provenFor: fingerprintOf(scenario) };
  return { plan: { ...plan, ...proof }, faults, made, ...(errors.length > 0 && { warnings: errors }) };
}
