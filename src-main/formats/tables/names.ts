/** Finds the node or the user that a cell names. */
import { listOf } from '../../support/numbers.ts';
import { fold } from './sheet.ts';

interface Named {
  id: string;
  name?: string;
}

/** Looks a text up as an id, then as a name, and then as either in any letter case. */
export class Names {
  readonly #byRank = [0, 1, 2, 3].map(() => new Map<string, Set<string>>());
  /** Texts that were found only in another letter case, with what they stand for. */
  readonly #respelt = new Map<string, string>();
  #byLoose?: Map<string, string[]>;

  constructor(items: Named[]) {
    for (const item of items) this.add(item);
  }

  add({ id, name }: Named): void {
    this.#byLoose = undefined;
    [id, name, id.toLowerCase(), name?.toLowerCase()].forEach((key, rank) => {
      if (key) this.#byRank[rank].set(key, (this.#byRank[rank].get(key) ?? new Set<string>()).add(id));
    });
  }

  /** The ids that the text may stand for. More than one is an ambiguity. */
  find(text: string, exactly = false): string[] {
    for (const [rank, index] of this.#byRank.entries()) {
      if (exactly && rank > 1) break;
      const ids = index.get(rank > 1 ? text.toLowerCase() : text);
      if (!ids) continue;
      if (rank > 1) this.#respelt.set(text, [...ids][0]);
      return [...ids];
    }
    return [];
  }

  /** An id or a name that differs only in accents, punctuation or leading zeros. */
  nearest(text: string): string | undefined {
    const loose = (each: string): string => fold(each).replace(/(?<!\d)0+(?=\d)/g, '');
    this.#byLoose ??= Map.groupBy([...this.#byRank[0].keys(), ...this.#byRank[1].keys()], loose);
    return this.#byLoose.get(loose(text))?.[0];
  }

  get notes(): string[] {
    const pairs = [...this.#respelt].map(([text, id]) => `"${text}" as "${id}"`);
    return pairs.length ? [`Letter case is ignored in taking ${listOf(pairs)}.`] : [];
  }
}
