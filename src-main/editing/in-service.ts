/** Makes a plan the network in service of a scenario, which is an immer draft or a copy of the caller's own. */
import { pricing } from '../model/cost.ts';
import { InputError } from '../model/diagnostic.ts';
import { PLAN_FORMAT, PLAN_VERSION, type PlanFile, type PlanNetwork } from '../model/plan.ts';
import type { Existing, Scenario } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import { plain } from './lists.ts';

/** Each line has its user's rate and ports written out, so that it stays what it is when the user grows. */
export function asExisting(scenario: Pick<Scenario, 'users'>, plan: Omit<PlanNetwork, 'pvcs'>): Existing {
  const users = byId(scenario.users);
  const access = plan.access.map((line) => {
    const user = users.get(line.user);
    if (!user) throw new InputError(`The plan has an access line for user "${line.user}", who is not in the scenario.`);
    return { ...line, rate: user.rate, ports: user.ports ?? 1 };
  });
  const switches = plan.switches.map((item) => ({ ...item, fixedType: undefined }));
  const expansions = plan.expansions?.filter(({ count }) => count > 0);
  const existing = { switches, access, trunks: plan.trunks, ...(expansions?.length && { expansions }) };
  // The copy shares nothing with the plan, and has no field that is undefined.
  return JSON.parse(JSON.stringify(existing));
}

/** The plan takes the place of whatever was in service. */
export function putInService(scenario: Scenario, plan: Omit<PlanNetwork, 'pvcs'>): void {
  scenario.existing = asExisting(plain(scenario), plan);
}

export function clearInService(scenario: Scenario): void {
  delete scenario.existing;
}

/** A copy of the scenario with the plan in service, and the plan priced for it. Its bound no longer holds. */
export function withPlanInService(given: Scenario, plan: PlanFile): { scenario: Scenario; plan: PlanFile } {
  const scenario = { ...given, existing: asExisting(given, plan) };
  const { switches, access, trunks, pvcs, expansions, method } = plan;
  const network = { switches, access, trunks, pvcs, ...(expansions && { expansions }) };
  const cost = pricing(scenario).plan(network);
  return { scenario, plan: { format: PLAN_FORMAT, version: PLAN_VERSION, ...network, cost, lowerBound: null, method } };
}

export function withoutInService(given: Scenario): Scenario {
  const scenario = { ...given };
  clearInService(scenario);
  return scenario;
}
