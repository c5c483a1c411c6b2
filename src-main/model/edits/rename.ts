import { fault, InputError } from '../diagnostic.ts';
import type { Scenario } from '../scenario.ts';
import { itemOf, LIST_OF, NOUNS, plain, type NamedKind } from './lists.ts';

/** Gives an object another id. Everything that refers to it follows, the locks too. */
export function renameItem(scenario: Scenario, kind: NamedKind, id: string, newId: string): void {
  const item = itemOf(scenario, kind, id);
  if (newId === id) return;
  const taken = plain<{ id: string }[]>(scenario[LIST_OF[kind]]).some((other) => other.id === newId);
  if (taken || !newId.trim()) {
    const cause = taken ? `another ${NOUNS[kind]} has the id "${newId}"` : 'id must not be empty';
    throw new InputError([fault(`The ${NOUNS[kind]} "${id}" cannot be renamed: ${cause}.`, [{ kind, id }])]);
  }
  item.id = newId;

  const follow = <F extends string>(list: Partial<Record<F, string>>[] = [], ...fields: F[]): void =>
    plain(list).forEach((other, i) => {
      for (const field of fields) if (other[field] === id) list[i][field] = newId;
    });
  const { links, users, demands, locked } = scenario;
  if (kind === 'node') {
    follow(links, 'a', 'b');
    follow(users, 'node', 'switchAt');
    follow(locked?.switches, 'node', 'parent');
    follow(locked?.trunks, 'a', 'b');
  } else if (kind === 'rate') {
    follow(users, 'rate');
    follow(locked?.trunks, 'rate');
  } else if (kind === 'user') follow(demands, 'from', 'to');
  else if (kind === 'switchType') follow(locked?.switches, 'type');
}
