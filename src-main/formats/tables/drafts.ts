/** Makes drafts of the rows of tables, which may name each other's nodes and users, and those of the scenario. */
import type { Scenario, User } from '../../model/scenario.ts';
import { byId } from '../../support/collections.ts';
import { countOf, listOf } from '../../support/numbers.ts';
import { emptyDraft, type NetworkDraft } from '../draft/draft.ts';
import { Drafter } from './drafter.ts';
import { settleCoordinates } from './positions.ts';
import type { RiskRows } from './risk-rows.ts';
import { joinSpans } from './spans.ts';
import { TableError } from './table.ts';
import type { Items } from './whole-scenario.ts';

function noteSharedNodes(drafts: NetworkDraft[], users: User[], notes: string[]): void {
  const [known, atNode] = [byId(users), Map.groupBy(users, ({ node }) => node)];
  const ends = new Set(drafts.flatMap(({ demands }) => demands.flatMap(({ from, to }) => [from, to])));
  const shared = [...ends].filter((end) => !known.has(end) && (atNode.get(end)?.length ?? 0) > 1);
  const takers = shared.map((node) => `${atNode.get(node)?.[0].id} at ${node}`);
  if (takers.length) notes.push(`Traffic that names a node with several users goes to the first: ${listOf(takers)}.`);
}

/** The file that a new scenario is named after, whatever the order of the files. */
export function mainFile({ links, nodes, users, demands, matrix }: Items): string | undefined {
  return [links, nodes, users, demands, matrix].find((list) => list.length)?.[0].table.sheet.file;
}

/** A draft of the network, which takes the first table of traffic too, and one for each further table of traffic. */
export function tableDrafts(
  items: Items,
  scenario: Scenario,
  others: NetworkDraft[],
  risks: RiskRows,
  joinsSpans = false,
): NetworkDraft[] {
  const traffic = [...items.demands, ...items.matrix];
  const file = mainFile(items);
  if (file === undefined) return [];
  const drafter = new Drafter(file, scenario, others);
  const { network, implied } = drafter;
  const listed = items.nodes.length > 0;
  const known = (): boolean =>
    network.nodes.length + scenario.nodes.length > 0 || others.some(({ nodes }) => nodes.length);

  drafter.addNodes(items.nodes);
  drafter.addLinks(items.links, !listed);
  risks.mark(network.links, network.nodes);
  settleCoordinates(network, [...new Set([...items.nodes, ...items.links].map(({ table }) => table))]);
  drafter.addUsers(items.users, scenario, !known());
  const alone = !known();
  const drafts = [...Map.groupBy(traffic, ({ table }) => table)].map(([table, rows], i) => {
    const draft = i ? { ...emptyDraft(table.label), unitMbps: 1 } : network;
    drafter.addDemands(draft, table, rows, alone);
    return draft;
  });
  noteSharedNodes(drafts, [...scenario.users, ...(network.users ?? [])], network.notes);
  if (drafter.faults.length) throw new TableError(drafter.faults);
  if (joinsSpans) {
    const named = drafts.flatMap(({ demands }) => demands.flatMap(({ from, to }) => [from, to]));
    const homes = (network.users ?? []).flatMap(({ node, switchAt = node }) => [node, switchAt]);
    joinSpans(network, new Set([...named, ...homes]));
  } else if (network.nodes.some(({ junction }) => junction))
    network.notes.push('Amplifier sites and splices are kept. Their spans can be joined into one link (--join-spans).');
  if (implied.length)
    network.notes.push(
      `${countOf(implied.length, 'node is', 'nodes are')} created from names in the tables: ${listOf(implied)}.`,
    );
  network.notes.push(...drafter.nodes.notes, ...drafter.users.notes);
  return [network, ...drafts.slice(1)];
}
