/** What the operations share. Each takes a scenario to alter: an immer draft, or a copy of the caller's own. */
import { current, isDraft, type Draft } from 'immer';
import { fault, InputError } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { withNewIds } from './follow-existing.ts';

/** The kinds of object that have an id, with their lists. */
export const LIST_OF = {
  node: 'nodes',
  link: 'links',
  user: 'users',
  rate: 'rates',
  switchType: 'switchTypes',
} as const;
export type NamedKind = keyof typeof LIST_OF;
export type ItemOf<K extends NamedKind> = Scenario[(typeof LIST_OF)[K]][number];

export const NOUNS = {
  node: 'node',
  link: 'link',
  risk: 'risk group',
  user: 'user',
  rate: 'rate',
  switchType: 'switch type',
  demand: 'demand',
} as const;

/** For reading only. A scan of a draft's long list makes a proxy of every item; a scan of this makes none. */
export function plain<T>(value: T): T {
  return isDraft(value) ? (current(value as Draft<T>) as T) : value;
}

/** The object itself, to be altered. */
export function itemOf<K extends NamedKind>(scenario: Scenario, kind: K, id: string): ItemOf<K> {
  const list: ItemOf<K>[] = scenario[LIST_OF[kind]];
  const index = plain(list).findIndex((item) => item.id === id);
  if (index < 0) throw new InputError(`No ${NOUNS[kind]} has the id "${id}".`);
  return list[index];
}

/** Gives ids that `items` does not use, nor any earlier call: the stem and a number, as in N1, N2. */
export function idMaker(items: readonly { id: string }[]): (stem: string) => string {
  const taken = new Set(plain(items).map(({ id }) => id));
  const last = new Map<string, number>();
  return (stem) => {
    let number = last.get(stem) ?? 0;
    while (taken.has(`${stem}${++number}`));
    last.set(stem, number);
    taken.add(`${stem}${number}`);
    return `${stem}${number}`;
  };
}

/** Gives an object another id. Everything that refers to it follows, the locks and the network in service too. */
export function renameItem(scenario: Scenario, kind: NamedKind, id: string, newId: string): void {
  const item = itemOf(scenario, kind, id);
  if (newId === id) return;
  const taken = plain<{ id: string }[]>(scenario[LIST_OF[kind]]).some((other) => other.id === newId);
  if (taken || !newId.trim()) {
    const cause = taken ? `another ${NOUNS[kind]} has the id "${newId}"` : 'id must not be empty';
    throw new InputError([fault(`The ${NOUNS[kind]} "${id}" cannot be renamed: ${cause}.`, [{ kind, id }])]);
  }
  if (scenario.existing)
    scenario.existing = withNewIds(plain(scenario), { [kind]: (old: string) => (old === id ? newId : old) });
  item.id = newId;

  const follow = <F extends string>(list: Partial<Record<F, string>>[] = [], ...fields: F[]): void =>
    plain(list).forEach((other, i) => {
      for (const field of fields) if (other[field] === id) list[i][field] = newId;
    });
  const { links, users, demands, locked } = scenario;
  if (kind === 'node') {
    follow(links, 'a', 'b');
    follow(users, 'node', 'switchAt', 'lockedAt');
    follow(locked?.switches, 'node', 'parent');
    follow(locked?.trunks, 'a', 'b');
  } else if (kind === 'rate') {
    follow(users, 'rate');
    follow(locked?.trunks, 'rate');
  } else if (kind === 'user') {
    follow(demands, 'from', 'to');
    follow(scenario.forecast?.demands, 'from', 'to');
    follow(scenario.forecast?.users, 'user');
  } else if (kind === 'switchType') follow(locked?.switches, 'type');
}
