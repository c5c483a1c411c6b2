/** Copy and paste. What is copied is itself a scenario, so it can travel as text and be checked like a file. */
import type { Subject } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { byId } from '../support/collections.ts';
import { idMaker, plain } from './lists.ts';

/** The nodes named, or under a link or user named, with the links between them, their users and those users' mutual traffic. */
export function copyFragment(scenario: Scenario, subjects: readonly Subject[]): Scenario {
  const idsOf = (kind: Subject['kind']): Set<string> =>
    new Set(subjects.filter((it) => it.kind === kind).map(({ id }) => id));
  const [named, linkIds, userIds] = [idsOf('node'), idsOf('link'), idsOf('user')];
  for (const { id, a, b } of scenario.links) if (linkIds.has(id)) named.add(a).add(b);
  const users = byId(scenario.users.filter(({ id, node }) => userIds.has(id) || named.has(node)));
  const nodeIds = new Set([...named, ...[...users.values()].map(({ node }) => node)]);
  const rateIds = new Set([...users.values()].map(({ rate }) => rate));
  const { format, version, name, cost } = scenario;
  return {
    format,
    version,
    name,
    nodes: scenario.nodes.filter(({ id }) => nodeIds.has(id)),
    links: scenario.links.filter(({ a, b }) => named.has(a) && named.has(b)),
    rates: scenario.rates.filter(({ id }) => rateIds.has(id)),
    switchTypes: [],
    cost,
    users: [...users.values()].map((user) =>
      nodeIds.has(user.switchAt ?? user.node) ? user : { ...user, switchAt: undefined },
    ),
    demands: scenario.demands.filter(({ from, to }) => users.has(from) && users.has(to)),
  };
}

/** Keeps each id that is free. One that is taken gets the next number: N4 may become N9, and Paris becomes Paris 2. */
function renumbering(existing: readonly string[], incoming: readonly string[]): (id: string) => string {
  const taken = new Set(existing);
  const next = idMaker([...existing, ...incoming, ...incoming.map((id) => `${id} 1`)].map((id) => ({ id })));
  const stemOf = (id: string): string => (/\d$/.test(id) ? id.replace(/\d+$/, '') : `${id} `);
  const ids = new Map([...new Set(incoming)].map((id) => [id, taken.has(id) ? next(stemOf(id)) : id]));
  return (id) => ids.get(id) ?? id;
}

/** Adds a fragment beside what is there, with any rate that the price list lacks. Returns the new nodes' ids. */
export function pasteFragment(scenario: Scenario, fragment: Scenario): string[] {
  const { nodes, links, users, rates, demands } = plain(scenario);
  const renumber = (texts: (from: Pick<Scenario, 'nodes' | 'links' | 'users'>) => string[]): ((id: string) => string) =>
    renumbering(texts({ nodes, links, users }), texts(fragment));
  const [node, link, user] = (['nodes', 'links', 'users'] as const).map((list) =>
    renumber((from) => from[list].map(({ id }) => id)),
  );
  const name = renumber((from) => from.nodes.flatMap((item) => item.name ?? []));
  const ring = renumber((from) => from.links.flatMap((item) => item.ring ?? []));
  // The copy lies elsewhere, so its links fail together but not with the originals.
  const risk = renumber((from) => from.links.flatMap((item) => item.risks ?? []));
  const knownRates = byId(rates);

  scenario.nodes = nodes.concat(
    fragment.nodes.map((it) => ({ ...it, id: node(it.id), ...(it.name && { name: name(it.name) }) })),
  );
  scenario.links = links.concat(
    fragment.links.map((it) => ({
      ...it,
      id: link(it.id),
      a: node(it.a),
      b: node(it.b),
      ...(it.ring && { ring: ring(it.ring) }),
      ...(it.risks && { risks: it.risks.map(risk) }),
    })),
  );
  scenario.users = users.concat(
    fragment.users.map((it) => ({
      ...it,
      id: user(it.id),
      node: node(it.node),
      ...(it.switchAt && { switchAt: node(it.switchAt) }),
    })),
  );
  scenario.rates = rates.concat(fragment.rates.filter(({ id }) => !knownRates.has(id)));
  scenario.demands = demands.concat(fragment.demands.map((it) => ({ ...it, from: user(it.from), to: user(it.to) })));
  return fragment.nodes.map(({ id }) => node(id));
}
