/** SNDlib's native network format (Orlowski, Pióro, Tomaszewski and Wessäly, "SNDlib 1.0"). */
import { vc4OfMbps } from '../model/capacity.ts';
import { addWithinLimit, emptyDraft } from './draft/draft.ts';
import type { FileContent, ImportFormat } from './format.ts';
import { restoreExport } from './round-trip/restore.ts';
import { sndlibView } from './round-trip/view.ts';
import { noteUnused, setUnit, smallestModulePrice, type SndlibReading } from './sndlib-notes.ts';
import { Tokens } from './sndlib-tokens.ts';
import { errorAt, type Source } from './source.ts';

const HEADER = /^[^\S\n]*\?SNDlib native format(?:; *type: *(\w+))?/im;
const SECTION_START = /^[^\S\n]*(NODES|LINKS|DEMANDS)\s*\(/im;
/** Marks the comment lines in which an export holds the whole scenario. */
export const EMBEDDED_PREFIX = '#trunkline';
const EMBEDDED = new RegExp(`^[^\\S\\n]*${EMBEDDED_PREFIX}[^\\S\\n]+(\\S+)[^\\S\\n]*$`, 'gm');

interface Reading extends SndlibReading {
  tokens: Tokens;
  /** In an export, the routing cost is a length, and a capacity of zero is meant. */
  exported: boolean;
}

function readId(tokens: Tokens, kind: string): string {
  const id = tokens.word(`a ${kind} id or ")"`);
  tokens.subject = `${kind} "${id}"`;
  return id;
}

function readEnds(tokens: Tokens): [string, string] {
  tokens.expect('(');
  const ends: [string, string] = [tokens.word('its source node'), tokens.word('its target node')];
  tokens.expect(')');
  return ends;
}

/** A value runs to the end of its line and may hold brackets; one left over closes the section. */
function readMeta({ tokens, draft }: Reading): void {
  let line = tokens.word('an attribute or ")"');
  for (let depth = 0; tokens.lineGoesOn && (tokens.next !== ')' || depth > 0 || /^origin/i.test(line));) {
    depth += Number(tokens.next === '(') - Number(tokens.next === ')');
    line += ` ${tokens.take()}`;
  }
  setUnit(draft, /^unit\b[ =]*(\S*)/i.exec(line)?.[1]);
}

function readNode({ tokens, draft }: Reading): void {
  const id = readId(tokens, 'node');
  const { place } = tokens;
  let position: [number, number] | undefined;
  if (tokens.accept('(') && !tokens.accept(')')) {
    position = [tokens.number('the longitude'), tokens.number('the latitude')];
    tokens.expect(')');
  }
  addWithinLimit(draft, 'nodes', { id, position, place });
}

function readLink({ tokens, draft, exported }: Reading): void {
  const id = readId(tokens, 'link');
  const { place } = tokens;
  const [a, b] = readEnds(tokens);
  const capacity = tokens.amount('the pre-installed capacity');
  tokens.number('the capacity cost');
  const routingCost = exported ? tokens.amount('the length (the routing cost)') : tokens.number('the routing cost');
  tokens.number('the setup cost');
  const modules: { capacity: number; cost: number }[] = [];
  if (tokens.accept('(')) {
    while (!tokens.accept(')')) {
      modules.push({ capacity: tokens.amount('a module capacity'), cost: tokens.number('a module cost') });
    }
  }
  const offer = {
    expandable: modules.some((module) => module.capacity > 0),
    modulePrice: smallestModulePrice(modules),
  };
  addWithinLimit(draft, 'links', { id, a, b, km: exported ? routingCost : undefined, capacity, ...offer, place });
}

function readDemand(reading: Reading): void {
  const { tokens, draft } = reading;
  const id = readId(tokens, 'demand');
  const { place } = tokens;
  const [from, to] = readEnds(tokens);
  const value = tokens.amount('the routing unit') * tokens.amount('the demand value');
  if (tokens.next.toUpperCase() === 'UNLIMITED') tokens.take();
  else if (tokens.lineGoesOn && !['(', ')'].includes(tokens.next)) {
    tokens.amount('the path length limit (or UNLIMITED)');
    reading.hopLimits++;
  }
  addWithinLimit(draft, 'demands', { id, from, to, value, place });
}

function skipPaths(reading: Reading): void {
  const { tokens } = reading;
  readId(tokens, 'demand');
  tokens.expect('(');
  while (!tokens.accept(')')) {
    tokens.word('a path id or ")"');
    tokens.expect('(');
    while (!tokens.accept(')')) tokens.word('a link id or ")"');
    reading.hasPaths = true;
  }
}

const ENTRY_READERS = new Map([
  ['META', readMeta],
  ['NODES', readNode],
  ['LINKS', readLink],
  ['DEMANDS', readDemand],
  ['ADMISSIBLE_PATHS', skipPaths],
]);

function readSection(reading: Reading): void {
  const { tokens } = reading;
  tokens.subject = '';
  const section = tokens.take();
  const readEntry = ENTRY_READERS.get(section.toUpperCase());
  if (!readEntry) {
    throw tokens.error(
      `expected a section (${[...ENTRY_READERS.keys()].join(', ')}), but found "${section.slice(0, 40)}"`,
    );
  }
  tokens.expect('(');
  while (!tokens.accept(')')) {
    tokens.subject = `section ${section}`;
    readEntry(reading);
    if (tokens.accept('(')) tokens.expect(')');
  }
}

function readNetwork(source: Source): FileContent {
  const type = HEADER.exec(source.text)?.[1] ?? 'network';
  if (type.toLowerCase() !== 'network') {
    throw errorAt({ file: source.name }, `this is an SNDlib ${type} file. Import the network file instead.`);
  }
  const draft = emptyDraft(source.name);
  draft.name = /^[^\S\n]*# *network[ \t]+(\S+)[^\S\n]*$/im.exec(source.text)?.[1] ?? draft.name;
  const embedded = [...source.text.matchAll(EMBEDDED)];
  const reading: Reading = {
    tokens: new Tokens(source),
    draft,
    hopLimits: 0,
    hasPaths: false,
    exported: embedded.length > 0,
  };
  while (reading.tokens.next) readSection(reading);
  if (!reading.exported) {
    noteUnused(reading);
    return { draft };
  }
  for (const link of draft.links)
    link.vc4 = link.expandable ? null : vc4OfMbps((link.capacity ?? 0) * (draft.unitMbps ?? 1));
  const place = { file: source.name, line: source.text.slice(0, embedded[0].index).split('\n').length };
  return { scenario: restoreExport(source, draft, embedded.map(([, part]) => part).join(''), place, sndlibView) };
}

export const sndlibNative: ImportFormat = {
  name: 'SNDlib native',
  recognises: ({ text }) => HEADER.test(text) || SECTION_START.test(text),
  read: readNetwork,
};
