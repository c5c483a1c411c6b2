/** Locked switches and trunks: the part of the ATM layer that a design must keep. */
import { byId } from '../support/collections.ts';
import { designRules } from './design-rules.ts';
import { fault, type Diagnostic } from './diagnostic.ts';
import type { PlanNetwork, Switch, Trunk } from './plan.ts';
import type { LockedSwitch, LockedTrunk, Scenario, User } from './scenario.ts';

/** A node holds at most one switch of each role, so the two name a switch in any plan. */
export function siteKey({ node, role = 'access' }: Pick<LockedSwitch, 'node' | 'role'>): string {
  return `${role} ${node}`;
}

export function endKeys({ a, aRole, b, bRole }: LockedTrunk): [string, string] {
  return [siteKey({ node: a, role: aRole }), siteKey({ node: b, role: bRole })];
}

export const isPinnedByLock = ({ switchAt, lockedAt }: User): boolean =>
  lockedAt !== undefined && lockedAt === switchAt;

/** The planner's own pin stays. */
export function withoutLockedPin(user: User): User {
  if (user.lockedAt === undefined) return user;
  const freed = { ...user };
  delete freed.lockedAt;
  if (isPinnedByLock(user)) delete freed.switchAt;
  return freed;
}

/** All that is locked: the equipment, and the users that a lock has pinned, if there are any. */
export type Locks = (Partial<NonNullable<Scenario['locked']>> & { pins?: [user: string, node?: string][] }) | undefined;

export function locksOf({ locked, users }: Pick<Scenario, 'locked' | 'users'>): Locks {
  const pinned = users.filter(isPinnedByLock);
  return pinned.length ? { ...locked, pins: pinned.map(({ id, switchAt }) => [id, switchAt]) } : locked;
}

export function withoutLocks<S extends Pick<Scenario, 'locked' | 'users'>>(scenario: S): S {
  return { ...scenario, locked: undefined, users: scenario.users.map(withoutLockedPin) };
}

const trunkKey = (ends: string[], rate: string): string => JSON.stringify([...ends.toSorted(), rate]);
const switchName = ({ node, role }: LockedSwitch): string =>
  `The locked ${role === 'transit' ? 'transit ' : ''}switch at "${node}"`;
const trunkName = ({ a, b, rate }: LockedTrunk): string => `The locked ${rate} trunk between "${a}" and "${b}"`;

/** Locks that name what does not exist, or that contradict the design rules or each other. */
export function lockFaults(scenario: Scenario): Diagnostic[] {
  const { switches = [], trunks = [] } = scenario.locked ?? {};
  const { levels } = designRules(scenario);
  const [nodes, types, rates] = [byId(scenario.nodes), byId(scenario.switchTypes), byId(scenario.rates)];
  const sites = new Map(switches.map((item) => [siteKey(item), item]));
  const switchCause = (item: LockedSwitch): string | false => {
    const node = nodes.get(item.node);
    if (!node) return 'no node has that id';
    if (node.candidate === false) return 'that node may not hold a switch';
    if (!types.has(item.type)) return `type is "${item.type}", but no switch type has that id`;
    if (sites.get(siteKey(item)) !== item) return 'it is listed twice';
    if (item.role === 'transit') return levels === 1 && 'a one-level design has no transit switches';
    const parent = item.parent !== undefined && sites.has(siteKey({ node: item.parent, role: 'transit' }));
    return levels === 2 && !parent && 'with two levels, parent must be the node of a locked transit switch';
  };
  const trunkCause = (trunk: LockedTrunk): string | false => {
    const [a, b] = endKeys(trunk).map((key) => sites.get(key));
    if (!rates.has(trunk.rate)) return 'no rate has that id';
    if (!a || !b) return `there is no locked switch at "${a ? trunk.b : trunk.a}"`;
    if (a === b) return 'its ends are the same switch';
    const region = (end: LockedSwitch): string | undefined => (end.role === 'transit' ? end.node : end.parent);
    const betweenTransit = a.role === 'transit' && b.role === 'transit';
    return levels === 2 && !betweenTransit && region(a) !== region(b) && 'it joins two regions at an access switch';
  };
  const report = (name: string, node: string, cause: string | false): Diagnostic[] =>
    cause ? [fault(`${name}: ${cause}.`, [{ kind: 'node', id: node }], 'Correct the lock, or remove it.')] : [];
  return [
    ...switches.flatMap((item) => report(switchName(item), item.node, switchCause(item))),
    ...trunks.flatMap((trunk) => report(trunkName(trunk), trunk.a, trunkCause(trunk))),
  ];
}

export interface LockMatch {
  /** The plan's equipment that stands for a lock. Of equal parallel trunks, the one it names does, or else the first. */
  switches: Map<Switch, LockedSwitch>;
  trunks: Map<Trunk, LockedTrunk>;
  /** The locks that the plan does not keep. */
  broken: Diagnostic[];
}

export function matchLocks(
  scenario: Pick<Scenario, 'locked' | 'design'>,
  plan: Pick<PlanNetwork, 'switches' | 'trunks'>,
): LockMatch {
  const match: LockMatch = { switches: new Map(), trunks: new Map(), broken: [] };
  if (!scenario.locked) return match;
  const missing = (name: string, node: string, cause: string): void => {
    match.broken.push(fault(`${name} ${cause}.`, [{ kind: 'node', id: node }], 'Design again, or remove the lock.'));
  };
  const switches = byId(plan.switches);
  const sites = new Map(plan.switches.map((item) => [siteKey(item), item]));
  const twoLevels = designRules(scenario).levels === 2;
  for (const lock of scenario.locked.switches) {
    const item = sites.get(siteKey(lock));
    if (!item) missing(switchName(lock), lock.node, 'is not in the plan');
    else if (item.type !== lock.type) missing(switchName(lock), lock.node, `is a ${item.type}, not a ${lock.type}`);
    else if (twoLevels && item.role === 'access' && switches.get(item.parent ?? '')?.node !== lock.parent) {
      missing(switchName(lock), lock.node, `is not in the region of "${lock.parent}"`);
    } else match.switches.set(item, lock);
  }
  const siteOf = (id: string): string => siteKey(switches.get(id) ?? { node: '' });
  const unclaimed = Map.groupBy(plan.trunks, ({ a, b, rate }) => trunkKey([siteOf(a), siteOf(b)], rate));
  const equals = (lock: LockedTrunk): Trunk[] => unclaimed.get(trunkKey(endKeys(lock), lock.rate)) ?? [];
  const unnamed = scenario.locked.trunks.filter((lock) => {
    const place = equals(lock).findIndex(({ id }) => id === lock.trunk);
    if (place >= 0) match.trunks.set(equals(lock).splice(place, 1)[0], lock);
    return place < 0;
  });
  for (const lock of unnamed) {
    const trunk = equals(lock).shift();
    if (trunk) match.trunks.set(trunk, lock);
    else missing(trunkName(lock), lock.a, 'is not in the plan');
  }
  return match;
}
