/** The one place where bytes become text. */
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError } from '../model/diagnostic.ts';

// Most files are UTF-8, and a command starts sooner without these.
const load = createRequire(import.meta.url);
const iconv = (): typeof Iconv => load('iconv-lite') as typeof Iconv;
const chardet = (): typeof Chardet => load('chardet') as typeof Chardet;

export interface DecodedText {
  /** Without a byte-order mark, and with "\n" for every line end. */
  text: string;
  /** The code page, guessed or given, when the bytes were not Unicode. */
  guessedEncoding?: string;
}

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Tried first, in this order, as a few place names are too little text for a statistical guess. */
const COMMON_CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'ISO-8859-2', 'cp850'];

/** What the wrong code page makes of a word. */
const GARBLED = new RegExp(
  [
    /[\u0080-\u009f\ufffd]/u, // not a character
    /(?<=\p{L})[^\p{L}\p{ASCII}\s’–—](?=\p{L})|[^\p{L}\p{ASCII}\s‘’“„«–—°€](?=\p{L})/u, // a symbol among letters
    /\p{Ll}(?=[^\P{Lu}A-Z])|\p{Lu}(?=[^\P{Lu}A-Z]\p{Ll})/u, // an accented capital inside a word
    /[a-zA-Z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[a-zA-Z])/u, // two alphabets
    /(?<=y)õ|õ(?!\p{L})/u, // a Hungarian ő, where neither Portuguese nor Estonian has an õ
    /(?<=y|[áéí].{0,200})õ(?!e)|õ(?!e)(?=.{0,200}[áéí])/u, // Hungarian ő, where Portuguese and Estonian have no õ
    /[À-ɏ](?=[À-ɏ]{3})/u, // a run of accented letters
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** UTF-16 without a mark shows by the zero half of each ASCII character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([hex]) => bytes.toString('hex', 0, 4).startsWith(hex));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.abs(even - odd) <= head.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** No code page reads a file that is mostly UTF-8 rightly. */
function refuseDamagedUtf8(bytes: Buffer): void {
  const text = bytes.toString('utf8');
  const foreign = text.slice(0, 1_000_000).match(/\P{ASCII}/gu) ?? [];
  const damaged = foreign.filter((character) => character === '\ufffd').length;
  if (!text.startsWith('\ufeff') && foreign.length <= 3 * damaged) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new InputError(`the file is UTF-8, but line ${line} has a character in another encoding. Type it again.`);
}

function guessCodePage(bytes: Buffer): string {
  const latin = bytes.toString('latin1');
  const start = Math.max(0, latin.search(/[\x80-\xff]/) - 20);
  const words = latin.slice(start, start + 1_000_000).match(/[@-~\x80-\xff]+/g) ?? [];
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word));
  const sample = Buffer.from(foreign.join(' ').slice(0, 20_000), 'latin1');
  const likely = chardet()
    .analyse(sample)
    .filter(({ name }) => !name.startsWith('UTF') && iconv().encodingExists(name));
  const certain = likely.filter(({ confidence }) => confidence >= 90);
  const candidates = [...certain.map(({ name }) => name), ...COMMON_CODE_PAGES, ...likely.map(({ name }) => name)];
  const garbled = candidates.map((name) => iconv().decode(sample, name).match(GARBLED)?.length ?? 0);
  return candidates[garbled.indexOf(Math.min(...garbled))];
}

/** The code page that an XML file declares. A declaration of UTF-8 or UTF-16 has been disproved by the bytes. */
function declaredCodePage(bytes: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  if (!name || /^(utf|ucs|(us-)?ascii)/i.test(name) || !iconv().encodingExists(name)) return undefined;
  // As in browsers: the first has control characters where the second has quotes and dashes.
  return /^iso-8859-1$/i.test(name) ? 'windows-1252' : name;
}

/** `codePage` takes the place of the guess, for bytes that are not Unicode. */
export function decodeText(input: Uint8Array, codePage?: string): DecodedText {
  if (codePage !== undefined && !iconv().encodingExists(codePage)) {
    throw new InputError(`"${codePage}" is no known encoding. Give one such as windows-1250, iso-8859-2 or shift_jis.`);
  }
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const known = wideEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredCodePage(bytes));
  if (!known && !codePage) refuseDamagedUtf8(bytes);
  const encoding = known ?? codePage ?? guessCodePage(bytes);
  const text = (encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding))
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  // DOS tools end a file with Ctrl-Z.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, guessedEncoding: known ? undefined : encoding };
}
