/**
 * `restoration`: every connection that can have a backup in a failure has one, and trunks have the spare for it. The
 * search may strand a connection or overload a trunk, at a penalty. network/backups.ts keeps the count.
 */
import { maxOf } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import type { DesignRule } from './rule.ts';

/** The share of a trunk that working paths get in a first layout. */
const WORKING_SHARE = { none: 1, links: 0.7, nodes: 0.6 };

/** Whether a plan needs backups or standby lines. */
export function isSurvivable({ failures, users }: Instance): boolean {
  return failures !== undefined || users.some(({ dualHomed }) => dualHomed);
}

/**
 * Whether the methods keep working loads within `maxUtilisationAfterFailure`, below `maxUtilisation`. A trunk whose
 * traffic every failure hits may carry more, so what is proven about such an instance need not hold for its scenario.
 */
export function derated({ failures, rules }: Instance): boolean {
  return failures !== undefined && rules.maxUtilisationAfterFailure < rules.maxUtilisation;
}

/**
 * The problem without backups and standby lines, whose layouts are starts for the real one. With a `portFactor`, it
 * leaves room for them on trunks, and each user takes that many times the ports of its lines. Nothing that is proven
 * about it then carries over.
 */
export function workingInstance(instance: Instance, portFactor?: number): Instance {
  const { scenario, rules, rates, demands, users, groups, types } = instance;
  const dual = users.some(({ dualHomed }) => dualHomed);
  const protection = dual ? (instance.thinnestTrunk.policy.routeCount > 1 ? 'trunks' : 'none') : rules.protection;
  const design = { ...scenario.design, restoration: 'none', dualHoming: false, protection } as const;
  const roomMbps = maxOf(types, ({ capacityMbps }) => capacityMbps) / 2;
  const standbyMbps = (members: number[]): number =>
    members.reduce((mbps, u) => mbps + (users[u].dualHomed ? users[u].portsMbps : 0), 0);
  const bare = {
    ...instance,
    scenario: { ...scenario, design, users: scenario.users.map((user) => ({ ...user, dualHomed: false })) },
    failures: undefined,
    users: users.map((user) => ({ ...user, dualHomed: false })),
  };
  if (!portFactor) return bare;
  return {
    ...bare,
    groups: groups.map((group) => ({
      ...group,
      portsMbps: Math.max(
        group.portsMbps,
        Math.min(roomMbps, portFactor * (group.portsMbps + standbyMbps(group.users))),
      ),
    })),
    rates: rates.map((rate) => {
      const widest = maxOf(demands, ({ mbps }) => (mbps <= rate.usableMbps ? mbps : 0));
      const share = instance.failures ? WORKING_SHARE[rules.restoration] * rules.maxUtilisationAfterFailure : 1;
      return { ...rate, usableMbps: Math.min(rate.usableMbps, Math.max(widest, share * rate.payloadMbps)) };
    }),
  };
}

export const RESTORATION: DesignRule = {
  beyondExact: ({ failures }) => failures && 'restoration',
};
