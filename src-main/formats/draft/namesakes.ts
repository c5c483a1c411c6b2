import { countOf } from '../../model/numbers.ts';
import { byId, type Scenario } from '../../model/scenario.ts';
import { claimId, isSerial, type NetworkDraft } from './draft.ts';

/** Two files that number their nodes do not mean the same place by "0". Such a node, if named otherwise, gets a new id. */
export function keepApart(draft: NetworkDraft, scenario: Scenario, notes: string[]): void {
  const known = byId(scenario.nodes);
  const taken = new Set([...known.keys(), ...draft.nodes.map(({ id }) => id)]);
  const numbered = draft.nodes.filter(({ id }) => isSerial(id) && known.has(id));
  const differs = numbered.some(({ id, name }) => name && (known.get(id)?.name ?? name) !== name);
  if (!differs) return;
  const others = numbered.filter(({ id, name }) => !name || known.get(id)?.name !== name);
  const renamed = new Map(others.map(({ id }) => [id, claimId(id, taken)]));
  const now = (id: string): string => renamed.get(id) ?? id;
  for (const node of draft.nodes) node.id = now(node.id);
  for (const link of draft.links) [link.a, link.b] = [now(link.a), now(link.b)];
  for (const demand of draft.demands) [demand.from, demand.to] = [now(demand.from), now(demand.to)];
  for (const user of draft.users ?? [])
    Object.assign(user, { node: now(user.node) }, user.switchAt && { switchAt: now(user.switchAt) });
  notes.push(
    `${countOf(others.length, 'node has', 'nodes have')} the number of another place in the scenario, and so a new id such as "${others[0].id}".`,
  );
}
