/** The users that share a switch in every valid plan. Bounds and proofs rely on this, so no tie here is a guess. */
import { sum } from '../../support/numbers.ts';
import { maxOf, memo, minOf } from '../../support/collections.ts';
import { DisjointSets } from '../../support/disjoint-sets.ts';
import type { Instance } from './instance.ts';
import { TOLERANCE } from '../sdh/graph.ts';

export interface UserGroup {
  users: number[];
  portsMbps: number;
  /** The node its switch must be at, or −1. */
  pinnedNode: number;
}

type Ungrouped = Pick<Instance, 'users' | 'demands' | 'rates' | 'types'>;

function groupOf({ users }: Ungrouped, members: number[]): UserGroup {
  const pinnedNode = members.map((user) => users[user].pinnedNode).find((node) => node >= 0) ?? -1;
  return { users: members, portsMbps: sum(members, (user) => users[user].portsMbps), pinnedNode };
}

/**
 * Ties the ends of each demand whose trunks alone would overfill the largest switch. Ends that cannot share a switch
 * stay apart, for `crowdedSwitches` to name the shortfall.
 */
function tieHeavyDemands(input: Ungrouped, together: DisjointSets): void {
  const switchMbps = maxOf(input.types, (type) => type.capacityMbps) + TOLERANCE;
  const portPerMbps = minOf(input.rates, (rate) => rate.lineMbps / rate.usableMbps);
  const byRoot: Omit<UserGroup, 'users'>[] = [];
  for (const members of together.sets()) byRoot[together.find(members[0])] = groupOf(input, members);
  for (const { fromUser: from, toUser: to, count, mbps } of input.demands) {
    if (count * mbps * portPerMbps <= switchMbps) continue;
    const [a, b] = [byRoot[together.find(from)], byRoot[together.find(to)]];
    const portsMbps = a.portsMbps + b.portsMbps;
    if (a === b || portsMbps > switchMbps || (a.pinnedNode >= 0 && b.pinnedNode >= 0)) continue;
    together.join(from, to);
    byRoot[together.find(to)] = { portsMbps, pinnedNode: Math.max(a.pinnedNode, b.pinnedNode) };
  }
}

/** Ties users pinned to one node, the ends of a connection that fits no trunk, and those of a heavy demand. */
export function groupUsers(input: Ungrouped, tie: boolean): UserGroup[] {
  if (!tie) return input.users.map((_, user) => groupOf(input, [user]));
  const together = new DisjointSets(input.users.length);
  const firstPinnedAt = new Map<number, number>();
  for (const [user, { pinnedNode }] of input.users.entries()) {
    if (pinnedNode < 0) continue;
    const first = memo(firstPinnedAt, pinnedNode, () => user);
    together.join(user, first);
  }
  const trunkMbps = maxOf(input.rates, (rate) => rate.usableMbps);
  for (const { fromUser, toUser, mbps } of input.demands)
    if (mbps > trunkMbps + TOLERANCE) together.join(fromUser, toUser);
  tieHeavyDemands(input, together);
  return together.sets().map((members) => groupOf(input, members));
}

/** Sets of groups that traffic joins, directly or through others. */
export function communities({ groups, demands }: Instance): number[][] {
  const sets = new DisjointSets(groups.length);
  for (const { from, to } of demands) sets.join(from, to);
  return sets.sets();
}
