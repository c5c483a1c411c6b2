/** The network in service as the baseline of a comparison. */
import { departedUsers } from '../model/assets.ts';
import type { NamedPlan } from '../model/comparison.ts';
import { pricing } from '../model/cost.ts';
import { InputError } from '../model/diagnostic.ts';
import { withoutLocks } from '../model/locks.ts';
import { PLAN_FORMAT, PLAN_VERSION } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';

/** Its users are those in service, whether they stay or not, with the ports that they have today. It has no traffic. */
export function inServiceBaseline(given: Scenario): NamedPlan {
  if (!given.existing) throw new InputError(`"${given.name}" has no network in service to compare with.`);
  const { switches = [], trunks = [], expansions } = given.existing;
  const everyone = [...given.users, ...departedUsers(given)];
  const known = byId(everyone);
  const access = (given.existing.access ?? []).filter(({ user }) => known.has(user));
  const lines = new Map(access.map((line) => [line.user, line]));
  const users = everyone.flatMap((user) => {
    const line = lines.get(user.id);
    return line ? { ...user, rate: line.rate ?? user.rate, ports: line.ports ?? user.ports } : [];
  });
  const scenario = withoutLocks({ ...given, users, demands: [] });
  const network = { switches, access, trunks, pvcs: [], ...(expansions && { expansions }) };
  const cost = pricing(scenario).plan(network);
  const plan = { format: PLAN_FORMAT, version: PLAN_VERSION, ...network, cost } as const;
  return { name: 'Network in service', scenario, plan, inService: true };
}
