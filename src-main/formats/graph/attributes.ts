/** The named values of a node or an edge, whatever file they came from. */
import type { InputError } from '../../model/diagnostic.ts';
import { errorAt, type Place } from '../source.ts';
import { isAmbiguous, parseNumber } from '../../model/written-numbers.ts';

const MISSING = /^(nan|none|null|n\/?a)$/i;

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function listText(value: object): string {
  try {
    return JSON.stringify(value);
  } catch {
    // Endless nesting overflows the stack.
    return '[…]';
  }
}

/** An accented letter has two spellings in Unicode, and both must name the same node. */
export function textOf(value: unknown): string | undefined {
  if (value == null) return undefined;
  return (typeof value === 'object' ? listText(value) : String(value)).trim().normalize() || undefined;
}

/** Names are asked for in lower case without spaces or punctuation, and so match `Length (km)` and `length_km`. */
export class Attributes {
  readonly place: Place;
  /** For error messages: `node "A"`. */
  subject: string;
  readonly #values = new Map<string, { written: string; value: unknown }>();
  readonly #taken = new Set<string>();

  /** Of values with one name, the last counts. */
  constructor(subject: string, entries: Iterable<[string, unknown]>, place: Place) {
    this.subject = subject;
    this.place = place;
    for (const [written, value] of entries) {
      const blank = value == null || (typeof value === 'string' && !value.trim());
      if (!blank) this.#values.set(written.toLowerCase().replace(/[^\p{L}\d]/gu, ''), { written, value });
    }
  }

  /** The names, as written, that nothing has asked for. */
  get unused(): string[] {
    return [...this.#values].filter(([name]) => !this.#taken.has(name)).map(([, { written }]) => written);
  }

  /** Looks at a value without counting it as used. */
  peek(name: string): unknown {
    return this.#values.get(name)?.value;
  }

  /** The value under the first of the names that is there. */
  value(...names: string[]): unknown {
    return this.#take(names)?.value;
  }

  /** Gives the value under the first of the names that is there the name `name`. */
  alias(name: string, ...others: string[]): this {
    const entry = this.#take([name, ...others]);
    if (entry) this.#values.set(name, entry);
    return this;
  }

  text(...names: string[]): string | undefined {
    return textOf(this.value(...names));
  }

  required(what: string, ...names: string[]): string {
    const text = this.text(...names);
    if (text === undefined) throw this.error(`${what} is missing`);
    return text;
  }

  number(...names: string[]): number | undefined {
    const entry = this.#take(names);
    return entry && this.toNumber(entry.written, entry.value);
  }

  amount(...names: string[]): number | undefined {
    const value = this.number(...names);
    if (value === undefined || (value >= 0 && value <= 1e15)) return value;
    throw this.error(
      `${this.#take(names)?.written} must ${value < 0 ? 'not be negative' : 'be at most 1e15'}, but is ${value}`,
    );
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined || MISSING.test(text)) return undefined;
    if (/^(true|yes|1(\.0*)?)$/i.test(text)) return true;
    if (/^(false|no|0(\.0*)?)$/i.test(text)) return false;
    throw this.error(`${name} must be true or false, not "${text.slice(0, 40)}"`);
  }

  /** A point is a decimal point, as these formats define. A comma is taken for one unless it may mark thousands. */
  toNumber(what: string, value: unknown): number | undefined {
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    const text = textOf(value) ?? '';
    if (MISSING.test(text)) return undefined;
    if (text.includes(',') && isAmbiguous(text)) {
      throw this.error(
        `${what} "${text}" could be ${text.replace(',', '.')} or ${text.replace(',', '')}. Write one of these`,
      );
    }
    const number = parseNumber(text, '.') ?? parseNumber(text, ',');
    if (number === undefined) throw this.error(`${what} must be a number, not "${text.slice(0, 40)}"`);
    return number;
  }

  /** Two numbers that come together or not at all. */
  pair(first: string[], second: string[]): [number, number] | undefined {
    const [a, b] = [this.number(...first), this.number(...second)];
    if (a !== undefined && b !== undefined) return [a, b];
    if ((a ?? b) === undefined) return undefined;
    throw this.error(`${first[0]} and ${second[0]} must be given together`);
  }

  error(cause: string): InputError {
    return errorAt(this.place, `${this.subject}: ${cause}.`);
  }

  #take(names: string[]): { written: string; value: unknown } | undefined {
    const name = names.find((each) => this.#values.has(each));
    if (name === undefined) return undefined;
    this.#taken.add(name);
    return this.#values.get(name);
  }
}
