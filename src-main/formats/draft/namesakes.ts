import type { Scenario, SdhNode } from '../../model/scenario.ts';
import { byId } from '../../support/collections.ts';
import { countOf } from '../../support/numbers.ts';
import { errorAt } from '../source.ts';
import { claimId, endsKey, hasUuid, isSerial, type DraftLink, type DraftNode, type NetworkDraft } from './draft.ts';

/** In degrees, about a kilometre. */
const SAME_POSITION = 0.01;

export function renameNodes(draft: NetworkDraft, renamed: Map<string, string>): void {
  const now = (id: string): string => renamed.get(id) ?? id;
  for (const node of draft.nodes) node.id = now(node.id);
  for (const link of draft.links) [link.a, link.b] = [now(link.a), now(link.b)];
  for (const demand of draft.demands) [demand.from, demand.to] = [now(demand.from), now(demand.to)];
  for (const user of draft.users ?? [])
    Object.assign(user, { node: now(user.node) }, user.switchAt && { switchAt: now(user.switchAt) });
}

/** Switches take the ids of their nodes, and a report full of UUIDs cannot be read. */
export function replaceUuids(drafts: NetworkDraft[], scenario: Scenario): void {
  const known = byId(scenario.nodes);
  const taken = new Set([...known.keys(), ...drafts.flatMap(({ nodes }) => nodes.map(({ id }) => id))]);
  const renamed = new Map<string, string>();
  for (const draft of drafts.filter(({ isOfds }) => isOfds)) {
    const own = draft.nodes.filter(({ id }) => hasUuid(id) && !known.has(id) && !renamed.has(id));
    for (const { id, name } of own) renamed.set(id, claimId(name ?? `N${renamed.size + 1}`, taken));
    if (own.length) draft.notes.push(`Names take the place of UUIDs as the ids of ${countOf(own.length, 'node')}.`);
  }
  if (renamed.size) for (const draft of drafts) renameNodes(draft, renamed);
}

/** A link whose id was made up is an earlier file's link only if all that is said of the two is the same. */
export function keepLinksApart(drafts: NetworkDraft[]): void {
  const taken = new Set(drafts.flatMap(({ links }) => links.map(({ id }) => id)));
  const facts = ({ a, b, km, vc4, ring }: DraftLink): string => [endsKey(a, b), km, vc4, ring].join();
  const earlier = new Map<string, DraftLink>();
  let number = 0;
  for (const { links } of drafts) {
    for (const link of links) {
      const namesake = earlier.get(link.id);
      if (!namesake || !link.madeUp || facts(namesake) === facts(link)) continue;
      while (taken.has(`L${++number}`));
      link.id = claimId(`L${number}`, taken);
    }
    for (const link of links) if (!earlier.has(link.id)) earlier.set(link.id, link);
  }
}

const isPlaceholder = ({ name, position }: DraftNode): boolean =>
  /^(n|node)?[ _-]?\d*$/i.test(name ?? '') && !position?.some(Boolean);

function attachByIndex(draft: NetworkDraft, known: { id: string; name?: string }[], notes: string[]): void {
  const ids = new Set(known.map(({ id }) => id));
  const ends = draft.demands.flatMap(({ from, to }) => [from, to]);
  if (ends.every((end) => ids.has(end)) || !ends.every((end) => known[Number(end)])) return;
  renameNodes(draft, new Map(known.map(({ id }, i) => [String(i), id])));
  notes.push(`The file lists no nodes, so its numbers count the network's, from "${known[0].name ?? known[0].id}" on.`);
}

/**
 * A file of traffic may number its nodes in its own way, as Net2Plan's do. They are the network's nodes of the same
 * names or, where they have neither names nor positions, those at the same places in the list.
 */
export function attachTraffic(draft: NetworkDraft, drafts: NetworkDraft[], scenario: Scenario, notes: string[]): void {
  const { nodes, links, demands } = draft;
  if (links.length || !demands.length || !nodes.every(({ id }) => isSerial(id))) return;
  const networks = drafts.filter((other) => other.links.length);
  const known = [...byId([...scenario.nodes, ...networks.flatMap((other) => other.nodes)]).values()];
  if (!known.length) return;
  if (!nodes.length) return draft.endsByIndex ? attachByIndex(draft, known, notes) : undefined;
  const named = Map.groupBy(known, ({ id, name }) => name ?? id);
  const namesakes = nodes.map(({ name }) => named.get(name ?? '') ?? []);
  let ids: string[];
  if (namesakes.every((found) => found.length === 1)) ids = namesakes.map(([{ id }]) => id);
  else if (!nodes.every(isPlaceholder)) return;
  else if (nodes.every(({ id }) => known.some((node) => node.id === id))) ids = nodes.map(({ id }) => id);
  else if (nodes.length === known.length) {
    ids = known.map(({ id }) => id);
    const first = known[0].name ?? known[0].id;
    notes.push(`The nodes have no names of their own, so they are the network's in its order, from "${first}" on.`);
  } else {
    const counts = `${countOf(nodes.length, 'unnamed node')}, but the network has ${known.length}`;
    throw errorAt({ file: draft.file }, `the traffic is between ${counts}. Name them as the network does.`);
  }
  renameNodes(draft, new Map(nodes.map(({ id }, i) => [id, ids[i]])));
  draft.nodes = [];
}

/**
 * Two files that number their nodes do not mean the same place by "0". Such a node, if named otherwise, gets a new id.
 * So does one that another file of this import puts elsewhere. The nodes from `before` it may have been moved by hand.
 */
export function keepApart(
  draft: NetworkDraft,
  scenario: Scenario,
  before: Map<string, SdhNode>,
  notes: string[],
): void {
  const known = byId(scenario.nodes);
  const taken = new Set([...known.keys(), ...draft.nodes.map(({ id }) => id)]);
  const numbered = draft.nodes.filter(({ id }) => isSerial(id) && known.has(id));
  const liesElsewhere = ({ id, name, position }: DraftNode): boolean => {
    const other = known.get(id);
    const there = [other?.lon ?? other?.x, other?.lat ?? other?.y];
    if (before.has(id) || (name && name === other?.name) || there[0] === undefined || !position?.some(Boolean))
      return false;
    return position.some((value, axis) => Math.abs(value - (there[axis] ?? 0)) > SAME_POSITION);
  };
  const differs =
    numbered.some(({ id, name }) => name && (known.get(id)?.name ?? name) !== name) ||
    (draft.links.length > 0 && numbered.length > 0 && numbered.every(liesElsewhere));
  if (!differs) return;
  const others = numbered.filter(({ id, name }) => !name || known.get(id)?.name !== name);
  renameNodes(draft, new Map(others.map(({ id }) => [id, claimId(id, taken)])));
  notes.push(
    `${countOf(others.length, 'node has', 'nodes have')} the number of another place in the scenario, and so a new id such as "${others[0].id}".`,
  );
}
