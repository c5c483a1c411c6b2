/** GraphML (Brandes et al., "GraphML Progress Report"), as the Topology Zoo, NetworkX, Gephi and yEd write it. */
import { countOf } from '../support/numbers.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { Attributes } from './graph/attributes.ts';
import { GraphBuilder } from './graph/builder.ts';
import { restoreExport } from './round-trip/restore.ts';
import { graphView } from './round-trip/view.ts';
import { errorAt, type Source } from './source.ts';
import { attributesOf, child, descendant, readXml, xmlRoot, type XmlElement } from './xml.ts';

type Entry = [name: string, value: string | undefined];

/** Key ids differ between files, so a value goes by its key's name. */
class Keys {
  readonly #names = new Map<string | undefined, string>();
  readonly #defaults: { domain: string; entry: Entry }[] = [];

  declare(key: XmlElement): void {
    const { id = '', 'attr.name': name = id, for: domain = 'all', 'yfiles.type': drawing } = key.attributes;
    this.#names.set(id, drawing ? '' : name);
    const fallback = child(key, 'default')?.text;
    if (fallback?.trim()) this.#defaults.push({ domain, entry: [name, fallback] });
  }

  entry({ attributes: { key = '' }, text, place }: XmlElement): Entry {
    const name = this.#names.get(key);
    if (name === undefined) throw errorAt(place, `no <key> before this <data> has the id "${key}".`);
    return [name, name && text];
  }

  entriesOf({ name, children }: XmlElement): Entry[] {
    const defaults = this.#defaults.filter(({ domain }) => domain === name || domain === 'all');
    const own = children.filter((each) => each.name === 'data').map((data) => this.entry(data));
    return [...defaults.map(({ entry }) => entry), ...own];
  }
}

/** A yEd object may have several labels, of which some are empty. */
function labelsOf({ name, text, children }: XmlElement, label: string): string[] {
  return name === label ? [text.trim()].filter(Boolean) : children.flatMap((each) => labelsOf(each, label));
}

/** yEd keeps a node's label and position in elements of its own. */
function readNode(builder: GraphBuilder, keys: Keys, node: XmlElement): void {
  const id = attributesOf('a node', node).required('id', 'id');
  const geometry = descendant(node, 'geometry');
  const entries: Entry[] = [['label', labelsOf(node, 'nodelabel')[0]?.replace(/\s+/g, ' ')], ...keys.entriesOf(node)];
  const drawn = geometry && attributesOf(`node "${id}"`, geometry).pair(['x'], ['y']);
  const added = builder.addNode(id, new Attributes('', entries, node.place), { drawn });
  if (node.attributes['yfiles.foldertype'] || child(node, 'graph')) builder.markGroup(added);
}

function readEdge(builder: GraphBuilder, keys: Keys, edge: XmlElement): void {
  const own = attributesOf('an edge', edge);
  const oneWay = own.flag('directed') ?? edge.parent?.attributes.edgedefault?.trim().toLowerCase() === 'directed';
  const entries: Entry[] = [
    ['id', own.text('id')],
    ['label', labelsOf(edge, 'edgelabel').join(', ')],
    ...keys.entriesOf(edge),
  ];
  builder.addLink(
    own.required('source', 'source'),
    own.required('target', 'target'),
    new Attributes('', entries, edge.place),
    oneWay,
  );
}

function readGraphml(source: Source): FileContent {
  const [builder, keys] = [new GraphBuilder(source.name), new Keys()];
  const header = new Map<string, string | undefined>();
  let [hyperedges, headerPlace] = [0, { file: source.name }];
  const readHeader = (data: XmlElement): void => {
    const [name, value] = keys.entry(data);
    header.set(name, value);
    if (name === 'trunkline') headerPlace = data.place;
  };
  readXml(source, {
    'graphml/key': (key) => keys.declare(key),
    'graphml/data': readHeader,
    'graph/data': readHeader,
    'graph/node': (node) => readNode(builder, keys, node),
    'graph/edge': (edge) => readEdge(builder, keys, edge),
    'graph/hyperedge': () => hyperedges++,
  });
  const draft = builder.finish(header.has('trunkline'));
  if (hyperedges)
    draft.notes.push(`${countOf(hyperedges, 'hyperedge is', 'hyperedges are')} left out: a link has two ends.`);
  const graph = new Attributes('the graph', header, headerPlace);
  draft.name = graph.text('name', 'network', 'label') ?? draft.name;
  const embedded = graph.value('trunkline');
  return embedded ? { scenario: restoreExport(source, draft, embedded, headerPlace, graphView) } : { draft };
}

export const graphml: ImportFormat = {
  name: 'GraphML',
  recognises: ({ text }) => xmlRoot(text) === 'graphml',
  read: readGraphml,
};
