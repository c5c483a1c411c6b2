/**
 * The difference between two states of a scenario, small enough to send after every edit. Edits share the objects they
 * leave alone, so items are compared by identity, in time linear in the lists that changed.
 */
import { z } from 'zod';
import { InputError } from '../model/diagnostic.ts';
import { countOf, sum } from '../support/numbers.ts';
import type { Scenario } from '../model/scenario.ts';

export const LISTS = ['nodes', 'links', 'rates', 'switchTypes', 'users', 'demands'] as const;
export type ListName = (typeof LISTS)[number];

/** `at` counts in the list as it was. A list's splices come in rising order and do not overlap. */
const spliceSchema = z.object({ at: z.int().min(0), remove: z.int().min(0), insert: z.array(z.unknown()) });

export const patchSchema = z.array(
  z.union([
    z.strictObject({ list: z.enum(LISTS), splices: z.array(spliceSchema) }),
    /** Without a value, the field is removed. */
    z.strictObject({ field: z.string(), value: z.unknown().optional() }),
  ]),
);

type Splice = z.infer<typeof spliceSchema>;
export type ScenarioPatch = z.infer<typeof patchSchema>;

function splicesBetween(before: unknown[], after: unknown[]): Splice[] {
  let [i, oldEnd, newEnd] = [0, before.length, after.length];
  while (i < oldEnd && i < newEnd && before[i] === after[i]) i++;
  while (i < oldEnd && i < newEnd && before[oldEnd - 1] === after[newEnd - 1])
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  const places = new Map<unknown, number>();
  for (let place = i; place < oldEnd; place++) places.set(before[place], place);

  const splices: Splice[] = [];
  let insert: unknown[] = [];
  const closeAt = (place: number): void => {
    if (place > i || insert.length) splices.push({ at: i, remove: place - i, insert });
    [i, insert] = [place + 1, []];
  };
  for (const item of after.slice(i, newEnd)) {
    const place = places.get(item) ?? -1;
    if (place >= i) closeAt(place);
    else insert.push(item);
  }
  closeAt(oldEnd);
  return splices;
}

export function patchBetween(before: Scenario, after: Scenario): ScenarioPatch {
  const fields = new Set([...Object.keys(before), ...Object.keys(after)]) as Set<keyof Scenario>;
  return [...fields].flatMap((field): ScenarioPatch => {
    const [was, value] = [before[field], after[field]];
    if (was === value) return [];
    const list = LISTS.find((name) => name === field);
    if (!list || !Array.isArray(value)) return [{ field, value }];
    const splices = splicesBetween(before[list], value);
    return splices.length ? [{ list, splices }] : [];
  });
}

function spliced(list: ListName, items: unknown, splices: Splice[]): unknown[] {
  const result: unknown[] = [];
  let next = 0;
  for (const { at, remove, insert } of splices) {
    if (!Array.isArray(items) || at < next || at + remove > items.length) {
      throw new InputError(`The change to ${list} at ${at} does not fit the list.`);
    }
    while (next < at) result.push(items[next++]);
    for (const item of insert) result.push(item);
    next += remove;
  }
  return result.concat(Array.isArray(items) ? items.slice(next) : []);
}

/** The result is not yet checked: see `checkPatched`. */
export function applyPatch(scenario: Scenario, patch: ScenarioPatch): Scenario {
  const fields = new Map<string, unknown>(Object.entries(scenario));
  for (const change of patch) {
    if ('list' in change) fields.set(change.list, spliced(change.list, fields.get(change.list), change.splices));
    else if (change.value === undefined) fields.delete(change.field);
    else fields.set(change.field, change.value);
  }
  return Object.fromEntries(fields) as Scenario;
}

/** `after`, made of the objects of `before` wherever they are equal, so that a patch between the two is small. */
export function withSharedItems(before: Scenario, after: Scenario): Scenario {
  const shared: Record<string, unknown> = { ...after };
  const text = (value: unknown): string => JSON.stringify(value);
  for (const change of patchBetween(before, after)) {
    if ('field' in change) {
      const was = before[change.field as keyof Scenario];
      if (text(was) === text(change.value)) shared[change.field] = was;
      continue;
    }
    const [items, { splices }] = [before[change.list] as unknown[], change];
    const removed = Map.groupBy(splices.flatMap(({ at, remove }) => items.slice(at, at + remove)).reverse(), text);
    const inserted = new Set(splices.flatMap(({ insert }) => insert));
    shared[change.list] = after[change.list].map(
      (item) => (inserted.has(item) && removed.get(text(item))?.pop()) || item,
    );
  }
  return shared as Scenario;
}

const LIST_NOUNS: Record<ListName, string> = {
  nodes: 'node',
  links: 'link',
  rates: 'rate',
  switchTypes: 'switch type',
  users: 'user',
  demands: 'demand',
};

/** What a patch does to the lists: "1 rate deleted, 16 users changed". */
export function patchText(patch: ScenarioPatch): string {
  const parts = patch.flatMap((change) => {
    if ('field' in change) return [];
    const [inserted, removed] = [sum(change.splices, (it) => it.insert.length), sum(change.splices, (it) => it.remove)];
    const changed = Math.min(inserted, removed);
    return Object.entries({ added: inserted - changed, deleted: removed - changed, changed })
      .filter(([, count]) => count)
      .map(([verb, count]) => `${countOf(count, LIST_NOUNS[change.list])} ${verb}`);
  });
  return parts.join(', ');
}
