/** A file being read: its bytes, and its text and JSON, each worked out once and only if a format asks. */
import { diagnosticText, InputError } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { formatNumber } from '../support/numbers.ts';
import { decodeText } from './decode.ts';
import { parseJson } from './json.ts';
import type { LayerChoice, Layers } from './tables/choices.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** Where in a file something stands. */
export interface Place {
  file: string;
  line?: number;
}

export function errorAt({ file, line }: Place, cause: string): InputError {
  return new InputError(`${file}${line === undefined ? '' : `, line ${line}`}: ${cause}`);
}

/** Runs a check that knows nothing of files, and puts the file's name before each of its errors. */
export function withinFile<T>(file: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const item of error.diagnostics) item.message = `${file}: ${item.message}`;
    error.message = error.diagnostics.map(diagnosticText).join('\n');
    throw error;
  }
}

export function refuseLargeFile(file: string, byteCount: number): void {
  if (byteCount <= LIMITS.fileBytes) return;
  throw errorAt({ file }, `the file is larger than the limit of ${formatNumber(LIMITS.fileBytes / 2 ** 20)} MB.`);
}

export class Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What had to be assumed to read the file. */
  readonly notes: string[] = [];
  /** The format's name, once it is recognised. */
  format?: string;
  /** The code page that the text was read in, if it is not Unicode. */
  codePage?: string;
  /** Of a file with several layers: their names, and which are read. */
  layers?: Layers;
  readonly layerChoice: LayerChoice;
  readonly #encoding?: string;
  #text?: string;
  #json?: unknown;

  constructor({ name, bytes }: InputFile, encoding?: string, layerChoice: LayerChoice = {}) {
    refuseLargeFile(name, bytes.length);
    this.name = name;
    this.bytes = bytes;
    this.#encoding = encoding;
    this.layerChoice = layerChoice;
  }

  get text(): string {
    return (this.#text ??= this.#decode());
  }

  get json(): unknown {
    const { text } = this;
    return (this.#json ??= withinFile(this.name, () => parseJson(text)));
  }

  /** A file inside this one, which is an archive. */
  inner(name: string, bytes: Uint8Array): Source {
    return new Source({ name: `${this.name}, ${name}`, bytes }, this.#encoding);
  }

  #decode(): string {
    const { text, guessedEncoding } = withinFile(this.name, () => decodeText(this.bytes, this.#encoding));
    this.codePage = guessedEncoding;
    if (!text.trim()) throw errorAt({ file: this.name }, 'the file is empty.');
    if (text.includes('\0'))
      throw errorAt({ file: this.name }, 'this is not a text file. If it is an archive, unpack it.');
    if (guessedEncoding && !this.#encoding) {
      const at = text.search(/\P{ASCII}/u);
      const example = /[^\s",;]{0,20}\P{ASCII}[^\s",;]{0,20}/u.exec(text.slice(Math.max(0, at - 20), at + 21))?.[0];
      this.notes.push(
        `${this.name} is not Unicode and was read as ${guessedEncoding}, which gives "${example}". If that is wrong, choose its encoding or save the file as UTF-8.`,
      );
    }
    return text;
  }
}
