/** XML as a stream of small records, so that a file over a limit is refused before it is all in memory. */
import { SaxesParser } from 'saxes';
import { LIMITS } from '../model/limits.ts';
import { formatNumber } from '../support/numbers.ts';
import { Attributes } from './graph/attributes.ts';
import { errorAt, type Place, type Source } from './source.ts';

export interface XmlElement {
  /** In lower case, without a namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  /** Text and children are kept only within a record. */
  text: string;
  children: XmlElement[];
  parent?: XmlElement;
  place: Place;
}

/** Keyed by "parent/element", in lower case. Each is called when its element ends. */
export type RecordReaders = Record<string, ((record: XmlElement) => void) | undefined>;

const MOST = { attributes: 1000, elementsInRecord: 100_000 };

const localName = (name: string): string => name.slice(name.indexOf(':') + 1).toLowerCase();

/** The name of the first element, if the text is XML. */
export function xmlRoot(text: string): string | undefined {
  const head = text.slice(0, 100_000).trimStart();
  if (!head.startsWith('<')) return undefined;
  const name = /<([\w:.-]+)/.exec(head.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
  return name && localName(name);
}

export function attributesOf(subject: string, { attributes, place }: XmlElement): Attributes {
  return new Attributes(subject, Object.entries(attributes), place);
}

export function child(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((each) => each.name === name);
}

export function descendant(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.reduce((found, each) => found ?? descendant(each, name), child(element, name));
}

/** Returns the root. Only XML's own entities are known, so nothing is expanded or fetched. */
export function readXml(source: Source, readers: RecordReaders): XmlElement {
  const text = source.text.trimStart();
  const skippedLines = source.text.slice(0, source.text.length - text.length).split('\n').length - 1;
  const parser = new SaxesParser();
  const here = (): Place => ({ file: source.name, line: parser.line + skippedLines });
  const limit = (count: number, most: number, what: string): void => {
    if (count > most) throw errorAt(here(), `there are more ${what} than the limit of ${formatNumber(most)}.`);
  };
  const open: { element: XmlElement; read?: (record: XmlElement) => void; kept: boolean }[] = [];
  let root: XmlElement | undefined;
  let [start, attributeCount, keptCount] = [here(), 0, 0];

  parser.on('error', ({ message }) => {
    const inside = open.at(-1)?.element;
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200);
    const context = inside ? `, in the <${inside.name}> of line ${inside.place.line}` : '';
    // The parser looks for the end of an entity as far as the end of the file.
    const stray = /entity|unclosed|unexpected end/.test(cause) ? strayAmpersand(source) : undefined;
    if (stray) throw errorAt(stray, 'not valid XML: "&" must be written as "&amp;".');
    throw errorAt(here(), `not valid XML: ${cause}${context}.`);
  });
  parser.on('doctype', (doctype) => {
    if (/<!ENTITY/i.test(doctype))
      throw errorAt(here(), 'the DOCTYPE defines entities, which are not read. Write them out.');
  });
  parser.on('opentagstart', () => ([start, attributeCount] = [here(), 0]));
  parser.on('attribute', () => limit(++attributeCount, MOST.attributes, 'attributes in one element'));
  parser.on('opentag', ({ name, attributes }) => {
    const outer = open.at(-1);
    const parent = outer?.element;
    const element: XmlElement = { name: localName(name), attributes, text: '', children: [], parent, place: start };
    const read = readers[`${parent?.name}/${element.name}`];
    if (read) keptCount = 0;
    else if (outer?.kept) {
      limit(++keptCount, MOST.elementsInRecord, 'elements in one object');
      outer.element.children.push(element);
    }
    root ??= element;
    limit(open.push({ element, read, kept: Boolean(read ?? outer?.kept) }), LIMITS.nesting, 'nested elements');
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (part) => {
      const inside = open.at(-1);
      if (inside?.kept) inside.element.text += part;
    });
  }
  // The parser closes an element before it complains of a wrong end tag, so a record waits for the next event.
  let ended: (typeof open)[number] | undefined;
  parser.on('closetag', () => {
    ended?.read?.(ended.element);
    ended = open.pop();
  });
  parser.write(text).close();
  return root as XmlElement;
}

function strayAmpersand({ name, text }: Source): Place | undefined {
  const at = text.search(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/);
  return at < 0 ? undefined : { file: name, line: text.slice(0, at).split('\n').length };
}

export function escapeXml(text: string): string {
  const named: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(/[&<>"\t\n\r]/g, (character) => named[character] ?? `&#${character.charCodeAt(0)};`);
}
