/** GML (Himsolt, "GML: A portable Graph File Format"), as the Topology Zoo, TopoHub, NetworkX and yEd write it. */
import { decodeHTMLStrict } from 'entities';
import { LIMITS } from '../model/limits.ts';
import type { NetworkDraft } from './draft/draft.ts';
import type { ImportFormat } from './format.ts';
import { Attributes, textOf } from './graph/attributes.ts';
import { GraphBuilder } from './graph/builder.ts';
import { errorAt, type Place, type Source } from './source.ts';

type Entry = [key: string, value: unknown];

const MOST = { depth: LIMITS.nesting, entriesInObject: 100_000 };

class GmlReader {
  readonly #source: Source;
  /** A quoted text, which may hold brackets and line ends; a comment; a bracket; a bare word; a line end. */
  readonly #pattern = /"[^"]*"?|#[^\n]*|[[\]]|[^\s[\]"]+|\n/g;
  #line = 1;
  #entryCount = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  get place(): Place {
    return { file: this.#source.name, line: this.#line };
  }

  /** Each key up to the end of the list opened at `opened`, or of the file. The caller reads each key's value. */
  *keys(opened?: Place): Generator<[key: string, first: string, place: Place]> {
    for (let key = this.#token(); key !== (opened ? ']' : ''); key = this.#token()) {
      const { place } = this;
      if (!key) throw errorAt(place, `the file ends, but the "[" of line ${opened?.line} is not closed.`);
      if (!/^[\p{L}_][^"]*$/u.test(key)) {
        throw errorAt(
          place,
          `expected the name of an attribute, but found ${key.slice(0, 40).split('\n')[0]}. Is a quote or a value missing before it?`,
        );
      }
      const first = this.#token();
      if (!first || first === ']') throw errorAt(place, `"${key.slice(0, 40)}" has no value.`);
      yield [key, first, place];
    }
  }

  /** The value that starts with the token `first`: text, or a list of entries. */
  value(first: string, depth = 0): string | Entry[] {
    if (first !== '[') return first.startsWith('"') ? decodeHTMLStrict(first.slice(1, -1)) : first;
    if (!depth) this.#entryCount = 0;
    if (depth > MOST.depth) throw errorAt(this.place, `lists are nested deeper than the limit of ${MOST.depth}.`);
    const entries: Entry[] = [];
    for (const [key, next, place] of this.keys(this.place)) {
      if (++this.#entryCount > MOST.entriesInObject)
        throw errorAt(place, 'one object has more values than the limit of 100,000.');
      if (!depth && next === '[' && /^(node|edge)$/i.test(key))
        throw errorAt(place, `a "]" is missing before this ${key}.`);
      entries.push([key, this.value(next, depth + 1)]);
    }
    return entries;
  }

  #token(): string {
    for (;;) {
      const token = this.#pattern.exec(this.#source.text)?.[0];
      if (token === undefined) {
        this.#pattern.lastIndex = this.#source.text.length;
        return '';
      }
      if (token[0] === '"' && !/.["]$/s.test(token.slice(-2))) throw errorAt(this.place, 'a closing quote is missing.');
      for (let at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) this.#line++;
      if (token !== '\n' && token[0] !== '#') return token;
    }
  }
}

/** NetworkX writes a list of values, such as a position, as a repeated key. */
function joinPosition(entries: Entry[]): Entry[] {
  const values = entries.filter(([key]) => key === 'pos').map(([, value]) => value);
  return values.length > 1 ? [...entries, ['pos', values]] : entries;
}

/** yEd draws each label from a list of its own. A node's name is its first, and an edge's text may be spread over several. */
function withDrawnLabels(entries: Entry[], max: number): Entry[] {
  const drawn = entries.flatMap(([key, value]) =>
    key === 'LabelGraphics' && Array.isArray(value) ? (value as Entry[]).filter(([name]) => name === 'text') : [],
  );
  const texts = [...entries.filter(([key]) => key === 'label'), ...drawn].flatMap(([, value]) => textOf(value) ?? []);
  const rest = entries.filter(([key]) => key !== 'LabelGraphics');
  return drawn.length ? [...rest, ['label', [...new Set(texts)].slice(0, max).join(', ')]] : rest;
}

function readNode(builder: GraphBuilder, attributes: Attributes): void {
  const id = attributes.required('id', 'id');
  const graphics = attributes.value('graphics');
  const drawn = Array.isArray(graphics)
    ? new Attributes(`node "${id}"`, graphics, attributes.place).pair(['x'], ['y'])
    : undefined;
  const isGroup = attributes.flag('isgroup');
  const node = builder.addNode(id, attributes, { drawn });
  if (isGroup) builder.markGroup(node);
}

function readGraph(reader: GmlReader, file: string): NetworkDraft {
  const builder = new GraphBuilder(file);
  const header: Entry[] = [];
  const opened = reader.place;
  for (const [written, first, place] of reader.keys(opened)) {
    const [key, value] = [written.toLowerCase(), reader.value(first)];
    if (key !== 'node' && key !== 'edge') {
      if (/^(name|network|label|directed)$/.test(key) && textOf(value)) header.push([key, value]);
      continue;
    }
    if (!Array.isArray(value)) throw errorAt(place, `"${written}" must be followed by "[".`);
    const entries = withDrawnLabels(joinPosition(value), key === 'node' ? 1 : Infinity);
    const attributes = new Attributes(key === 'node' ? 'a node' : 'an edge', entries, place);
    if (key === 'node') readNode(builder, attributes);
    else
      builder.addLink(
        attributes.required('source', 'source'),
        attributes.required('target', 'target'),
        attributes,
        false,
      );
  }
  const graph = new Attributes('the graph', header, opened);
  const draft = builder.finish();
  draft.name = graph.text('name', 'network', 'label') ?? draft.name;
  if (graph.flag('directed')) for (const link of draft.links) link.oneWay = true;
  return draft;
}

function readGml(source: Source): NetworkDraft {
  const reader = new GmlReader(source);
  let draft: NetworkDraft | undefined;
  for (const [key, first, place] of reader.keys()) {
    const opens = first === '[' ? key.toLowerCase() : '';
    if (opens === 'node' || opens === 'edge')
      throw errorAt(place, `this ${key} is outside the graph. Is there a "]" too many?`);
    if (opens !== 'graph') reader.value(first);
    else if (draft) throw errorAt(place, 'there is a second graph. Put each in a file of its own.');
    else draft = readGraph(reader, source.name);
  }
  if (!draft) throw errorAt({ file: source.name }, 'the file has no graph. Is a quote missing?');
  return draft;
}

export const gml: ImportFormat = {
  name: 'GML',
  recognises: ({ text }) =>
    /^\s*(\w+\s+("[^"]*"|[\d.]+)\s+){0,20}graph\s*\[/i.test(text.slice(0, 100_000).replace(/^[^\S\n]*#.*/gm, '')),
  read: (source) => ({ draft: readGml(source) }),
};
