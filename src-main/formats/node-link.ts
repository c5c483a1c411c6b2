/** Node-link and adjacency JSON, as NetworkX, TopoHub and D3 write it. */
import { mbpsPerUnit } from '../model/capacity.ts';
import { listOf } from '../support/numbers.ts';
import { addWithinLimit, pairKey, type DraftNode, type NetworkDraft } from './draft/draft.ts';
import type { ImportFormat } from './format.ts';
import { Attributes, isFields, textOf, type Fields } from './graph/attributes.ts';
import { GraphBuilder } from './graph/builder.ts';
import { JsonPlace, jsonRecords, jsonRoot } from './graph/json-records.ts';
import { errorAt, type Source } from './source.ts';

/** TopoHub's traffic is `graph.demands[source][target]`. */
function readDemands(source: Source, demands: unknown, draft: NetworkDraft): void {
  const fieldsAt = (value: unknown, ...path: string[]): [string, unknown][] => {
    if (value == null) return [];
    if (isFields(value)) return Object.entries(value);
    throw errorAt(
      new JsonPlace(source, 'graph', 'demands', ...path),
      'demands must be written as {source: {target: value}}.',
    );
  };
  const unknown: string[] = [];
  for (const [from, targets] of fieldsAt(demands)) {
    for (const [to, written] of fieldsAt(targets, from)) {
      const place = new JsonPlace(source, 'graph', 'demands', from, to);
      const value = new Attributes(`the demand from "${from}" to "${to}"`, [['value', written]], place).amount('value');
      if (value === undefined) unknown.push(`${from} to ${to} ("${textOf(written) ?? 'null'}")`);
      else addWithinLimit(draft, 'demands', { from: textOf(from) ?? '', to: textOf(to) ?? '', value, place });
    }
  }
  if (unknown.length) draft.warnings.push(`Traffic that is not known is left out: ${listOf(unknown)}.`);
}

/** NetworkX before version 2 gives the ends of a link as places in the list of nodes, though the nodes have ids. */
function endsAreIndices(links: Attributes[], nodes: DraftNode[]): boolean {
  const ids = new Set(nodes.map(({ id }) => id));
  const ends = links.flatMap((link) => [
    link.peek('source') ?? link.peek('from'),
    link.peek('target') ?? link.peek('to'),
  ]);
  return ends.every((end) => typeof end === 'number' && nodes[end]) && ends.some((end) => !ids.has(String(end)));
}

/** NetworkX's adjacency data list each node's neighbours, and so an undirected link at both its ends. */
function readAdjacency(source: Source, builder: GraphBuilder, oneWay: boolean): void {
  const lists = (source.json as Fields).adjacency ?? [];
  const { nodes } = builder.draft;
  if (!Array.isArray(lists) || (lists.length && lists.length !== nodes.length))
    throw errorAt(new JsonPlace(source, 'adjacency'), '"adjacency" must have one list of neighbours for each node.');
  const unanswered = new Map<string, number>();
  lists.forEach((neighbours: unknown, i) => {
    if (!Array.isArray(neighbours) || !neighbours.every(isFields))
      throw errorAt(new JsonPlace(source, 'adjacency', i), `adjacency[${i}] must be a list of objects.`);
    neighbours.forEach(({ id, ...fields }, j) => {
      const place = new JsonPlace(source, 'adjacency', i, j);
      const [a, b] = [nodes[i].id, textOf(id)];
      if (b === undefined) throw errorAt(place, `adjacency[${i}][${j}]: id is missing.`);
      const listed = oneWay ? 0 : (unanswered.get(pairKey(b, a)) ?? 0);
      if (listed) return void unanswered.set(pairKey(b, a), listed - 1);
      unanswered.set(pairKey(a, b), (unanswered.get(pairKey(a, b)) ?? 0) + 1);
      builder.addLink(a, b, new Attributes('', Object.entries(fields), place), oneWay);
    });
  });
}

function readNodeLink(source: Source): NetworkDraft {
  const root = source.json as Fields;
  const builder = new GraphBuilder(source.name);
  const top = new Attributes('the graph', Object.entries(root), new JsonPlace(source));
  const graph = new Attributes('the graph', Object.entries(isFields(root.graph) ? root.graph : {}), top.place);

  const nodes = builder.draft.nodes;
  let unnumbered = true;
  for (const [fields, place, i] of jsonRecords(source, 'nodes')) {
    const attributes = new Attributes(`nodes[${i}]`, Object.entries(fields), place);
    if (!i) unnumbered = attributes.text('id') === undefined;
    builder.addNode(unnumbered ? String(i) : attributes.required('id', 'id'), attributes);
  }
  const lists = ['edges', 'links'].flatMap((list) =>
    [...jsonRecords(source, list)].map(
      ([fields, place, i]) => new Attributes(`${list}[${i}]`, Object.entries(fields), place),
    ),
  );
  // Without ids, D3's links give a node's index or its name.
  const byName = new Map(unnumbered ? nodes.map(({ id, name }) => [name, id]) : []);
  const byIndex = endsAreIndices(lists, nodes);
  const endOf = (attributes: Attributes, ...names: string[]): string => {
    const [value, text] = [attributes.value(...names), attributes.required(names[0], ...names)];
    if (isFields(value)) return textOf(value.id ?? value.index) ?? text;
    return byIndex ? nodes[Number(value)].id : (typeof value === 'string' && byName.get(text)) || text;
  };
  const oneWay = top.flag('directed') ?? false;
  for (const attributes of lists)
    builder.addLink(endOf(attributes, 'source', 'from'), endOf(attributes, 'target', 'to'), attributes, oneWay);
  if (byIndex) builder.draft.notes.push('The ends of links are no ids, and are taken as places in the list of nodes.');
  readAdjacency(source, builder, oneWay);
  const draft = builder.finish();
  draft.name = graph.text('name') ?? top.text('name') ?? draft.name;
  draft.unitMbps = mbpsPerUnit(graph.text('unit') ?? '');
  readDemands(source, graph.value('demands'), draft);
  for (const name of ['directed', 'multigraph', 'graph', 'nodes', 'edges', 'links', 'adjacency', 'name'])
    top.value(name);
  if (top.unused.length)
    draft.notes.push(`These fields of the file are not used: ${top.unused.slice(0, 12).join(', ')}.`);
  return draft;
}

export const nodeLink: ImportFormat = {
  name: 'node-link JSON',
  recognises(source) {
    const root = jsonRoot(source);
    if (!root || 'format' in root || !('nodes' in root)) return false;
    const [link] = Array.isArray(root.links) ? root.links : [];
    const ends = isFields(link) && ('source' in link || 'from' in link);
    return ends || ['edges', 'adjacency', 'directed', 'multigraph', 'graph'].some((field) => field in root);
  },
  read: (source) => ({ draft: readNodeLink(source) }),
};
