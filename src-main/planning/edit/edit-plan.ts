/** Applies hand edits to a plan, then routes, prices and checks it. The result may be invalid, and then says so. */
import { fitPlan } from '../../editing/fit-plan.ts';
import { checkedBound, fingerprintOf } from '../../model/bound.ts';
import { pricing } from '../../model/cost.ts';
import { fault, InputError } from '../../model/diagnostic.ts';
import type { EditedPlan, PlanEdit } from '../../model/plan-edit.ts';
import { PLAN_FORMAT, PLAN_VERSION, type Plan, type PlanFile, type PlanNetwork } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { neededExpansions } from '../../model/usage.ts';
import { lookUp } from '../../support/collections.ts';
import { countOf } from '../../support/numbers.ts';
import { checkPlan } from '../check-plan.ts';
import { buildInstance, type Instance } from '../network/instance.ts';
import { layoutOf, mergedPvcs, routeIds } from '../network/layout.ts';
import { routePvcs } from '../network/negotiation.ts';
import { Network } from '../network/network.ts';
import { FEWEST_HOPS } from '../network/penalties.ts';
import { withBackups } from './backups.ts';
import { routeOverSdh } from './circuits.ts';
import { changeEquipment } from './equipment.ts';
import { attach, sizeSwitches } from './follow.ts';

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

/** The equipment with its SDH routes, its standby lines and its working paths. */
async function routed(instance: Instance, plan: PlanNetwork): Promise<PlanNetwork> {
  const trunkIds = plan.trunks.map(({ id }) => id);
  const known = new Set(trunkIds);
  const pvcs = plan.pvcs.flatMap(({ demand, count, trunks }) =>
    trunks.every((id) => known.has(id)) ? { demand, count, trunks } : [],
  );
  const network = new Network({ ...instance, failures: undefined }, layoutOf(instance, { ...plan, pvcs }), FEWEST_HOPS);
  await routeOverSdh(network);
  const users = new Map(instance.scenario.users.map(({ id }, user) => [id, user]));
  return {
    switches: plan.switches,
    access: plan.access.map((line) => {
      const user = lookUp(users, line.user);
      const standby = network.standbys.lines[user];
      return {
        user: line.user,
        switch: line.switch,
        ...routeIds(instance, network.accessRoutes[user]),
        ...(standby && { standby: { switch: plan.switches[standby.at.id].id, ...routeIds(instance, standby.routes) } }),
      };
    }),
    trunks: plan.trunks.map(({ id, a, b, rate }, t) => ({
      id,
      a,
      b,
      rate,
      ...routeIds(instance, network.trunks[t].routes),
    })),
    pvcs: mergedPvcs(routePvcs(network), [], trunkIds),
  };
}

/** Routing takes a standby line elsewhere, or drops it, if no diverse route leads to the switch that an edit asks for. */
function refuseMisplacedStandbys({ switches, access }: PlanNetwork, edits: PlanEdit[]): void {
  const lastEdits = new Map(edits.flatMap((edit) => ('user' in edit ? [[edit.user, edit] as const] : [])));
  for (const { user, switch: home, standby } of access) {
    const edit = lastEdits.get(user);
    if (edit?.op !== 'set-standby' || standby?.switch === edit.switch) continue;
    if (!switches.some(({ id }) => id === edit.switch)) continue;
    throw new InputError([
      fault(
        `User "${user}" cannot have a standby line to "${edit.switch}": no route there is diverse from a route to "${home}".`,
        [{ kind: 'user', id: user }],
        'Choose another switch, or add an SDH link.',
      ),
    ]);
  }
}

/** Throws an InputError if an edit is refused. Nothing given is altered. */
export async function editPlan(request: EditRequest): Promise<EditedPlan> {
  const { scenario, plan: before, edits, designed = scenario, lowerBound = null } = request;
  const { switches, access, trunks, pvcs } = fitPlan(before ?? NOTHING_BUILT, designed, scenario, { toRebuild: true });
  const equipment = { ...structuredClone({ switches, access, trunks }), pvcs };
  const changes = edits.map((edit) => changeEquipment(scenario, equipment, edit));

  const instance = buildInstance(scenario, { given: true, survivable: true });
  attach(instance, equipment, new Set(edits.flatMap((edit) => (edit.op === 'rehome' ? edit.user : []))));
  const network = await routed(instance, equipment);
  refuseMisplacedStandbys(network, edits);
  sizeSwitches(scenario, network);
  Object.assign(network, neededExpansions(scenario, network));
  network.pvcs = withBackups(instance, network, equipment.pvcs);

  const cost = pricing(scenario).plan(network);
  const repriced = JSON.stringify(designed.existing) !== JSON.stringify(scenario.existing);
  const unedited = repriced ? 'Priced the plan anew' : 'Re-routed the plan';
  const earlier = before?.edited ?? { count: 0, designedCost: before?.cost.total ?? null };
  const edited = {
    count: earlier.count + Math.max(1, edits.length),
    last: edits.length > 1 ? `Made ${countOf(edits.length, 'edit')}` : (changes[0]?.text ?? unedited),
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
