import { countOf, listOf } from '../../support/numbers.ts';

type Noun = 'node' | 'link' | 'user' | 'demand' | 'lock';
type Verb = 'added' | 'changed' | 'removed';

/** Tools that rewrite a file may drop a number's last digits. */
export function sameNumber(a: number | null | undefined, b: number | null | undefined): boolean {
  return a == null || b == null ? a == null && b == null : Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

/** The edits found in an exported file, for the import's note. */
export class Edits {
  readonly #found = new Map<string, { noun: Noun; verb: Verb; names: string[] }>();

  record(noun: Noun, verb: Verb, name: string): void {
    const entry = this.#found.get(noun + verb) ?? { noun, verb, names: [] };
    entry.names.push(name);
    this.#found.set(noun + verb, entry);
  }

  get summary(): string {
    const parts = [...this.#found.values()].map(
      ({ noun, verb, names }) => `${countOf(names.length, noun)} ${verb} (${listOf(names, 4)})`,
    );
    return parts.join('; ');
  }
}
