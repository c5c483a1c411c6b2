/** Locks and unlocks a plan's equipment in a scenario, which is an immer draft or a copy of the caller's own. */
import { homeNodes } from '../model/assets.ts';
import { designRules } from '../model/design-rules.ts';
import { InputError, type Subject } from '../model/diagnostic.ts';
import { isPinnedByLock, withoutLockedPin, type Locks, endKeys, matchLocks, siteKey } from '../model/locks.ts';
import type { PlanEdit } from '../model/plan-edit.ts';
import type { PlanNetwork, Switch } from '../model/plan.ts';
import type { LockedSwitch, LockedTrunk, Scenario, User } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import { plain } from './lists.ts';

type Equipment = Pick<PlanNetwork, 'switches' | 'trunks'>;

/** Finds a plan's switches or trunks by id, and refuses an id that it does not have. */
export function finder<T extends { id: string }>(noun: string, items: readonly T[]): (id: string) => T {
  const index = byId(items);
  return (id) => {
    const item = index.get(id);
    if (!item) throw new InputError(`The plan has no ${noun} "${id}".`);
    return item;
  };
}

const idsOf = (subjects: readonly Subject[], kind: Subject['kind']): string[] =>
  subjects.filter((subject) => subject.kind === kind).map(({ id }) => id);

export function allEquipment({ switches, trunks }: Equipment): Subject[] {
  return [
    ...switches.map(({ id }): Subject => ({ kind: 'switch', id })),
    ...trunks.map(({ id }): Subject => ({ kind: 'trunk', id })),
  ];
}

/** A trunk takes its switches with it, and with two levels a switch its parent. Other kinds of subject are ignored. */
export function lockEquipment(scenario: Scenario, plan: Equipment, subjects: readonly Subject[]): void {
  const [switchOf, trunkOf] = [finder('switch', plan.switches), finder('trunk', plan.trunks)];
  const before = plain(scenario);
  const held = matchLocks(before, plan);
  const parentOf = ({ role, parent }: Switch): Switch | undefined =>
    designRules(before).levels === 2 && role === 'access' && parent ? switchOf(parent) : undefined;

  const trunks = [...new Set(idsOf(subjects, 'trunk'))].map(trunkOf).filter((trunk) => !held.trunks.has(trunk));
  const named = [...idsOf(subjects, 'switch'), ...trunks.flatMap(({ a, b }) => [a, b])].map(switchOf);
  const switches = [...named.flatMap((item) => parentOf(item) ?? []), ...named].filter((it) => !held.switches.has(it));
  if (!switches.length && !trunks.length) return;

  const switchLock = (item: Switch): LockedSwitch => {
    const [{ node, type, role }, parent] = [item, parentOf(item)];
    return { node, type, ...(role === 'transit' && { role }), ...(parent && { parent: parent.node }) };
  };
  const trunkLocks = trunks.map(({ id, rate, ...ends }): LockedTrunk => {
    const [a, b] = [switchOf(ends.a), switchOf(ends.b)];
    const roles = { ...(a.role === 'transit' && { aRole: a.role }), ...(b.role === 'transit' && { bRole: b.role }) };
    return { a: a.node, b: b.node, rate, ...roles, trunk: id };
  });
  const switchLocks = [...(before.locked?.switches ?? []), ...switches.map(switchLock)];
  scenario.locked = {
    switches: [...new Map(switchLocks.map((lock) => [siteKey(lock), lock])).values()],
    trunks: [...(before.locked?.trunks ?? []), ...trunkLocks],
  };
}

/** Locks all the equipment, and pins each user that has no pin to the node of its switch. */
export function lockPlan(scenario: Scenario, plan: Equipment & Pick<PlanNetwork, 'access'>): void {
  lockEquipment(scenario, plan, allEquipment(plan));
  const homes = homeNodes(plan);
  plain(scenario.users).forEach((user, i) => {
    const node = homes.get(user.id);
    if (node !== undefined && user.switchAt === undefined)
      scenario.users[i] = { ...user, switchAt: node, lockedAt: node };
  });
}

function freePins(scenario: Scenario, isFreed: (user: User) => boolean): void {
  plain(scenario.users).forEach((user, i) => {
    if (user.lockedAt !== undefined && isFreed(user)) scenario.users[i] = withoutLockedPin(user);
  });
}

/** Also the locks that no plan keeps. The planner's own pins stay. */
export function unlockAll(scenario: Scenario): void {
  delete scenario.locked;
  freePins(scenario, () => true);
}

/** A switch frees its trunks and the users that a lock has pinned to it, and a transit switch its region. */
export function unlockEquipment(scenario: Scenario, plan: Equipment, subjects: readonly Subject[]): void {
  const before = plain(scenario);
  const sites = new Set(idsOf(subjects, 'switch').map(finder('switch', plan.switches)).map(siteKey));
  const named = idsOf(subjects, 'trunk').map(finder('trunk', plan.trunks));
  const users = new Set(idsOf(subjects, 'user'));
  freePins(scenario, ({ id }) => users.has(id));
  if (!before.locked) return;
  const held = matchLocks(before, plan).trunks;
  const freed = new Set(named.map((trunk) => held.get(trunk)));
  const orphaned = ({ parent }: LockedSwitch): boolean =>
    parent !== undefined && sites.has(siteKey({ node: parent, role: 'transit' }));

  const switches = before.locked.switches.filter((lock) => !sites.has(siteKey(lock)) && !orphaned(lock));
  const standing = new Set(switches.map(siteKey));
  freePins(scenario, ({ lockedAt = '' }) => !standing.has(siteKey({ node: lockedAt })));
  const trunks = before.locked.trunks.filter(
    (lock) => !freed.has(lock) && endKeys(lock).every((key) => standing.has(key)),
  );
  if (!switches.length) delete scenario.locked;
  else if (switches.length < before.locked.switches.length || trunks.length < before.locked.trunks.length)
    scenario.locked = { switches, trunks };
}

/** The locked switches, trunks and users that the edits would change. */
export function lockedTargets(scenario: Scenario, plan: Equipment, edits: readonly PlanEdit[]): Subject[] {
  const held = matchLocks(scenario, plan);
  const [switches, trunks] = [byId([...held.switches.keys()]), byId([...held.trunks.keys()])];
  return edits.flatMap((edit): Subject[] => {
    if ('trunk' in edit) return trunks.has(edit.trunk) ? [{ kind: 'trunk', id: edit.trunk }] : [];
    if (edit.op === 'rehome')
      return scenario.users.some((user) => user.id === edit.user && isPinnedByLock(user))
        ? [{ kind: 'user', id: edit.user }]
        : [];
    const changesSwitch = 'switch' in edit && !('user' in edit);
    return changesSwitch && switches.has(edit.switch) ? [{ kind: 'switch', id: edit.switch }] : [];
  });
}

/** Whether `locked` demands all that `earlier` did. A bound proven under `earlier` then still holds. */
export function includesLocks(locked: Locks, earlier: Locks): boolean {
  const keys = (locks: Locks): string[] => [
    ...(locks?.pins ?? []).map((pin) => JSON.stringify(pin)),
    ...(locks?.switches ?? []).map((lock) => JSON.stringify([siteKey(lock), lock.type, lock.parent])),
    ...(locks?.trunks ?? []).map((lock) => JSON.stringify([endKeys(lock).sort(), lock.rate])),
  ];
  const unclaimed = Map.groupBy(keys(locked), (key) => key);
  return keys(earlier).every((key) => unclaimed.get(key)?.pop());
}
