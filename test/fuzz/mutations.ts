/** Seeded changes to well-formed input, which keep enough of its structure to get past a parser's first lines. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { pick, randomIndex } from '../../src-main/support/random.ts';

const NUMBERS = [0, -0, -1, 1, 2, 0.5, 1000, 1001, 1e9, 1e9 + 1, 1e15, 1e16, 2 ** 53, 1e308, 1e-308, 5e-324, 181];
const NAMES = ['', ' ', '__proto__', 'constructor', 'toString', 'length', 'a\0b', '\ud800', 'É', '0', 'STM-1', '*'];
const MARKS = [...' \t\n,;|"\'()[]{}<>&#=.-+e0/\\:x%$', '\r\n', '\u00a0', '\ufeff', '""', '<!--', ']]>', '...', ' "'];
const WORDS = [
  ...NUMBERS.map(String),
  ...NAMES,
  ...[
    '1e999',
    'NaN',
    'Infinity',
    'null',
    'true',
    '1,234',
    '1.234,5',
    '0x10',
    '&#0;',
    '&#x110000;',
    '&amp;',
    '[]',
    '{}',
  ],
  ...['STM-0', '99999 x STM-64', 'unlimited', '12°30′N', '25:61:61', '2024-02-30', 'Total', '[Links]', 'XFD1048576'],
];
const TOKEN = /[\p{L}\d_.+-]+|\s+|[^]/gu;
/** Long enough that time quadratic in it shows as seconds. */
const RUN = 60_000;

const TOKEN_CHANGES = [
  (random, tokens, at) => (tokens[at] = pick(random, WORDS)),
  (random, tokens, at) => (tokens[at] = pick(random, WORDS)),
  (random, tokens, at) => (tokens[at] = pick(random, tokens)),
  (random, tokens, at) =>
    (tokens[at] =
      pick(
        random,
        tokens.filter((token) => /\w/.test(token)),
      ) ?? ''),
  (random, tokens, at) => tokens.splice(at, 0, pick(random, MARKS)),
  (random, tokens, at) => tokens.splice(at, 1 + randomIndex(random, 4)),
];

const LINE_CHANGES = [
  (random, lines, at) => lines.splice(at, 1 + randomIndex(random, 3)),
  (random, lines, at) => lines.splice(at, 0, pick(random, lines)),
  (random, lines, at) => lines.splice(at, 0, ...lines.splice(randomIndex(random, lines.length), 1)),
  (random, lines, at) => lines.splice(at),
];

/** A long run of one mark, of two, or of a piece of the text itself. */
function withRun(random, tokens) {
  const at = random() < 0.15 ? 0 : randomIndex(random, tokens.length + 1);
  const own = tokens.slice(at, at + 1 + randomIndex(random, 12)).join('');
  const piece = pick(random, [pick(random, MARKS), pick(random, MARKS) + pick(random, MARKS), own || '1', '1', 'a']);
  return tokens.toSpliced(at, 0, piece.repeat(RUN / piece.length), pick(random, ['', '!'])).join('');
}

export function mutatedText(random, text) {
  for (let left = pick(random, [1, 1, 2, 4]); left > 0; left--) {
    const tokens = text.match(TOKEN) ?? [''];
    const kind = random();
    if (kind < 0.08) return withRun(random, tokens);
    if (kind < 0.3) {
      const lines = text.split(/(?<=\n|\/>|<\/\w+>)/);
      pick(random, LINE_CHANGES)(random, lines, randomIndex(random, lines.length));
      text = lines.join('');
    } else {
      const words = [...tokens.keys()].filter((i) => kind > 0.8 || /\w/.test(tokens[i]));
      pick(random, TOKEN_CHANGES)(random, tokens, pick(random, words) ?? 0);
      text = tokens.join('');
    }
  }
  return text;
}

const slotsOf = (value) =>
  typeof value === 'object' && value ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]) : [];

/** Changes values, fields and lists, so that the result is still JSON. Now and then it changes the text instead. */
export function mutatedJson(random, text) {
  if (random() < 0.2) return mutatedText(random, text);
  const root = [JSON.parse(text)];
  for (let left = pick(random, [1, 1, 2, 4]); left > 0 && root.length; left--) {
    const slots = slotsOf(root);
    // Fields near the root are few, and would seldom be drawn.
    const [owner, key] = pick(random, random() < 0.3 ? slots.filter(([it]) => it === root[0] || it === root) : slots);
    const [other, otherKey] = pick(random, slots);
    const copy = structuredClone(other[otherKey]);
    const put = (name, value) =>
      Object.defineProperty(owner, name, { value, enumerable: true, writable: true, configurable: true });
    const kind = random();
    if (kind < 0.15) void (Array.isArray(owner) ? owner.splice(Number(key), 1) : Reflect.deleteProperty(owner, key));
    else if (kind < 0.25 && Array.isArray(owner)) owner.push(structuredClone(owner[key]));
    else if (kind < 0.25) put(pick(random, [otherKey, pick(random, NAMES)]), copy);
    else if (kind < 0.3 && typeof owner[key] === 'string') put(key, mutatedText(random, owner[key]));
    else if (kind < 0.6) put(key, pick(random, typeof owner[key] === 'string' ? WORDS : NUMBERS));
    else put(key, pick(random, [null, true, [], {}, [[]], [null], { toString: 1 }, 'a', 1, copy, copy, [owner[key]]]));
  }
  return JSON.stringify(root[0] ?? null, null, 1);
}

export function mutatedBytes(random, bytes) {
  const changed = Uint8Array.from(bytes);
  for (let left = pick(random, [1, 2, 8]); left > 0; left--)
    changed[randomIndex(random, changed.length)] = pick(random, [0, 0xff, randomIndex(random, 256)]);
  return random() < 0.2 ? changed.subarray(0, randomIndex(random, changed.length)) : changed;
}

/** Changes or drops one part of a workbook, or damages the archive. */
export function mutatedWorkbook(random, bytes) {
  if (random() < 0.15) return mutatedBytes(random, bytes);
  const parts = unzipSync(bytes);
  const name = pick(
    random,
    Object.keys(parts).filter((path) => path.startsWith('xl/')),
  );
  const xml = strFromU8(parts[name]);
  const values = [...xml.matchAll(/(?<==")[^"]*(?=")|(?<=>)[^<]+/g)];
  const kind = random();
  if (kind < 0.05) Reflect.deleteProperty(parts, name);
  else if (kind < 0.35 || !values.length) parts[name] = strToU8(mutatedText(random, xml));
  else {
    const { 0: value, index } = pick(random, values);
    const changed = mutatedText(random, value).replace(/[<&"]/g, '');
    parts[name] = strToU8(xml.slice(0, index) + changed + xml.slice(index + value.length));
  }
  return zipSync(parts, { level: 0 });
}

/** Changes or drops one file of an archive. */
export function mutatedArchive(random, bytes) {
  const parts = unzipSync(bytes);
  const name = pick(random, Object.keys(parts));
  if (random() < 0.1) Reflect.deleteProperty(parts, name);
  else if (/\.(shp|dbf)$/.test(name)) parts[name] = mutatedBytes(random, parts[name]);
  else parts[name] = strToU8(mutatedText(random, strFromU8(parts[name])));
  return random() < 0.1 ? mutatedBytes(random, zipSync(parts)) : zipSync(parts, { level: 0 });
}

/** Changes the bytes of a binary file that are no padding and no run of one letter. */
export function mutatedRecords(random, bytes) {
  const places = [...bytes.keys()].filter((at) => bytes[at] !== bytes[at - 2] || bytes[at] !== bytes[at + 2]);
  const changed = Uint8Array.from(bytes);
  for (let left = pick(random, [1, 2, 8]); left > 0; left--)
    changed[pick(random, places)] = pick(random, [0, 1, 0xff, randomIndex(random, 256)]);
  return random() < 0.1 ? changed.subarray(0, randomIndex(random, changed.length)) : changed;
}
