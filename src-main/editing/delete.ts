import { produce } from 'immer';
import { designRules } from '../model/design-rules.ts';
import type { Subject, SubjectKind } from '../model/diagnostic.ts';
import { endKeys, siteKey } from '../model/locks.ts';
import type { Scenario } from '../model/scenario.ts';
import { countOf, listOf } from '../support/numbers.ts';
import { pruneExisting } from './follow-existing.ts';
import { NOUNS, plain } from './lists.ts';
import { moveDependants, type Replacements } from './move.ts';
import type { ListName } from './patch.ts';
import { takeOutOfRisks } from './risks.ts';

/** How many objects went, by the noun for one. Kinds of which none went are left out. */
export type Deleted = Map<string, number>;

/** "1 node, 2 links and 40 demands". */
export function deletedText(deleted: Deleted): string {
  return listOf(
    [...deleted].map(([noun, count]) => countOf(count, noun, noun.endsWith('switch') ? `${noun}es` : undefined)),
  );
}

function deleteLocks(scenario: Scenario, gone: Record<'nodes' | 'rates' | 'types', Set<string>>): number {
  const locked = plain(scenario.locked);
  if (!locked) return 0;
  const standing = locked.switches.filter(({ node, type }) => !gone.nodes.has(node) && !gone.types.has(type));
  const transit = new Set(standing.filter(({ role }) => role === 'transit').map(({ node }) => node));
  const flat = designRules(scenario).levels === 1;
  const switches = standing.filter(({ role, parent = '' }) => flat || role === 'transit' || transit.has(parent));
  const sites = new Set(switches.map(siteKey));
  const trunks = locked.trunks.filter(
    (trunk) => !gone.rates.has(trunk.rate) && endKeys(trunk).every((key) => sites.has(key)),
  );
  const count = locked.switches.length - switches.length + locked.trunks.length - trunks.length;
  if (count && switches.length) scenario.locked = { ...locked, switches, trunks };
  else if (count) delete scenario.locked;
  return count;
}

/**
 * Deletes objects with all that depends on them: a node's links and users, a rate's users, a user's demands, and the
 * locks and the equipment in service on any of these. A user tied to a switch at a deleted node is set free. A user's
 * line in service stays, and so do a risk group's links. A plan's switches and trunks are ignored.
 */
export function deleteItems(scenario: Scenario, subjects: readonly Subject[]): Deleted {
  const idsOf = (kind: SubjectKind): Set<string> =>
    new Set(subjects.filter((subject) => subject.kind === kind).map(({ id }) => id));
  const [nodes, links, users] = [idsOf('node'), idsOf('link'), idsOf('user')];
  const [rates, types, demands] = [idsOf('rate'), idsOf('switchType'), new Set([...idsOf('demand')].map(Number))];
  for (const { id, node, rate } of plain(scenario.users)) if (nodes.has(node) || rates.has(rate)) users.add(id);

  const usersGone = plain(scenario.users).filter(({ id }) => users.has(id));
  const deleted: Deleted = new Map();
  const drop = <L extends ListName>(
    list: L,
    noun: string,
    goes: (item: Scenario[L][number], i: number) => boolean,
  ): void => {
    const all: Scenario[L][number][] = plain(scenario[list]);
    const kept = all.filter((item, i) => !goes(item, i));
    if (kept.length === all.length) return;
    deleted.set(noun, all.length - kept.length);
    scenario[list] = kept as Scenario[L];
  };
  drop('nodes', 'node', ({ id }) => nodes.has(id));
  drop('links', 'link', ({ id, a, b }) => links.has(id) || nodes.has(a) || nodes.has(b));
  drop('rates', 'rate', ({ id }) => rates.has(id));
  drop('switchTypes', 'switch type', ({ id }) => types.has(id));
  drop('users', 'user', ({ id }) => users.has(id));
  drop('demands', 'demand', ({ from, to }, i) => demands.has(i) || users.has(from) || users.has(to));
  plain(scenario.users).forEach((user, i) => {
    if (user.switchAt === undefined || !nodes.has(user.switchAt)) return;
    const freed = { ...user };
    delete freed.switchAt;
    scenario.users[i] = freed;
  });
  const risks = idsOf('risk');
  if (risks.size) {
    takeOutOfRisks(scenario, [...risks]);
    deleted.set(NOUNS.risk, risks.size);
  }
  const locks = deleteLocks(scenario, { nodes, rates, types });
  if (locks) deleted.set('lock', locks);
  for (const [noun, count] of pruneExisting(scenario, usersGone)) deleted.set(noun, count);
  return deleted;
}

/** What would go besides the `subjects` themselves, once all that can be has been moved to the `replacements`. */
export function dependantsOf(scenario: Scenario, subjects: readonly Subject[], replacements?: Replacements): Deleted {
  let deleted: Deleted = new Map();
  produce(scenario, (draft) => {
    if (replacements) moveDependants(draft, subjects, replacements);
    deleted = deleteItems(draft, subjects);
  });
  for (const { kind } of subjects) {
    const noun = NOUNS[kind as keyof typeof NOUNS];
    const others = (deleted.get(noun) ?? 0) - 1;
    if (others > 0) deleted.set(noun, others);
    else deleted.delete(noun);
  }
  return deleted;
}
