import type { InputError } from '../model/diagnostic.ts';
import { errorAt, type Place, type Source } from './source.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** The words and brackets of an SNDlib native file, one at a time, without its comments. */
export class Tokens {
  /** The token not yet taken; empty at the end of the file. */
  next = '';
  /** What is being read, for error messages: `link "L1"`. */
  subject = '';
  readonly #source: Source;
  readonly #pattern = /\n|#[^\n]*|\?SNDlib[^\n]*|[()]|[^\s()#]+/gi;
  #nextLine = 1;
  #takenLine = 1;

  constructor(source: Source) {
    this.#source = source;
    this.take();
  }

  /** Where the token last taken stands. */
  get place(): Place {
    return { file: this.#source.name, line: this.#takenLine };
  }

  get lineGoesOn(): boolean {
    return this.next !== '' && this.#nextLine === this.#takenLine;
  }

  take(): string {
    const taken = this.next;
    this.#takenLine = this.#nextLine;
    do {
      this.next = this.#pattern.exec(this.#source.text)?.[0] ?? '';
      if (this.next === '\n') this.#nextLine++;
    } while (/^([\n#]|\?SNDlib)/i.test(this.next));
    return taken;
  }

  /** Takes the next token if it is this one. */
  accept(token: string): boolean {
    if (this.next !== token) return false;
    this.take();
    return true;
  }

  expect(bracket: '(' | ')'): void {
    if (!this.accept(bracket)) throw this.#unexpected(`"${bracket}"`);
  }

  word(what: string): string {
    if (['', '(', ')'].includes(this.next)) throw this.#unexpected(what);
    // An accented letter has two spellings in Unicode, and both must name the same node.
    return this.take().normalize();
  }

  /** Reads a decimal comma as a point, and passes over a comma that follows the number. */
  number(what: string): number {
    const written = this.next.replace(/,$/, '');
    const plain = written.replace(',', '.').replace('−', '-');
    if (!NUMBER.test(plain) || !Number.isFinite(Number(plain))) throw this.#unexpected(`a number for ${what}`);
    this.take();
    if (THOUSANDS_OR_DECIMALS.test(written)) {
      throw this.error(`${what} "${written}" could be ${plain} or ${written.replace(',', '')}. Write one of these`);
    }
    return Number(plain);
  }

  amount(what: string): number {
    const value = this.number(what);
    if (value < 0) throw this.error(`${what} must not be negative, but is ${value}`);
    return value;
  }

  error(cause: string): InputError {
    return errorAt(this.place, `${this.subject && `${this.subject}: `}${cause}.`);
  }

  #unexpected(expected: string): InputError {
    if (!this.next) return this.error(`expected ${expected}, but the file ends`);
    const where = this.lineGoesOn ? '' : ` on line ${this.#nextLine}`;
    return this.error(`expected ${expected}, but found "${this.next.slice(0, 40)}"${where}`);
  }
}
