import { deletedText } from '../../editing/delete.ts';
import { pruneExisting, withNewIds } from '../../editing/follow-existing.ts';
import { endKeys, siteKey } from '../../model/locks.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId } from '../../support/collections.ts';
import type { Edits } from './edits.ts';

/**
 * Brings everything that names a node into line with the edited nodes. `fates` gives the present id of each node that
 * is left. Links to a lost node stay, as the file's own links decide about them.
 */
export function followNodes(scenario: Scenario, fates: Map<string, string>, edits: Edits): void {
  const now = (id: string): string => fates.get(id) ?? id;
  const nodes = byId(scenario.nodes);
  const holdsSwitch = (id: string): boolean => fates.has(id) && nodes.get(now(id))?.candidate !== false;
  const keep = <T>(
    items: T[],
    noun: 'user' | 'demand' | 'lock',
    stays: (item: T) => boolean,
    name: (item: T) => string,
  ): T[] => items.filter((item) => stays(item) || edits.record(noun, 'removed', name(item)));

  if (scenario.existing) scenario.existing = withNewIds(scenario, { node: now });
  for (const link of scenario.links) [link.a, link.b] = [now(link.a), now(link.b)];
  scenario.users = keep(
    scenario.users,
    'user',
    ({ node }) => fates.has(node),
    ({ id }) => id,
  );
  for (const user of scenario.users) {
    user.node = now(user.node);
    if (user.switchAt === undefined) continue;
    if (fates.has(user.switchAt)) user.switchAt = now(user.switchAt);
    else {
      delete user.switchAt;
      edits.record('user', 'changed', user.id);
    }
  }
  const users = byId(scenario.users);
  scenario.demands = keep(
    scenario.demands,
    'demand',
    ({ from, to }) => users.has(from) && users.has(to),
    ({ from, to }) => `${from} → ${to}`,
  );

  const { locked } = scenario;
  if (!locked) return;
  locked.switches = keep(
    locked.switches,
    'lock',
    ({ node, parent = node }) => holdsSwitch(node) && holdsSwitch(parent),
    ({ node }) => node,
  );
  const sites = new Set(locked.switches.map(siteKey));
  locked.trunks = keep(
    locked.trunks,
    'lock',
    (trunk) => endKeys(trunk).every((key) => sites.has(key)),
    ({ a, b }) => `${a} – ${b}`,
  );
  for (const item of locked.switches) {
    item.node = now(item.node);
    if (item.parent !== undefined) item.parent = now(item.parent);
  }
  for (const trunk of locked.trunks) [trunk.a, trunk.b] = [now(trunk.a), now(trunk.b)];
}

/** Takes out of service what stood on the nodes and links that have gone since `before`. */
export function followInService(before: Scenario, scenario: Scenario, notes: string[]): void {
  const users = byId(scenario.users);
  const gone = pruneExisting(
    scenario,
    before.users.filter(({ id }) => !users.has(id)),
  );
  if (gone.length) notes.push(`What was removed takes with it ${deletedText(new Map(gone))}.`);
}
