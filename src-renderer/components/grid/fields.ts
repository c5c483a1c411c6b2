/** Columns in terms of the objects that rows stand for, and the usual kinds of editable column. */
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { listOf } from '../../../src-main/support/numbers.ts';
import { fold, type Cell, type Choice, type Column } from '../table.ts';
import { readFigure, type Notation, type Range } from './figures.ts';

export interface Entry {
  text: string;
  notation: Notation;
  /** No other column is written with it. */
  alone: boolean;
}

export interface Field<T> extends Omit<Column, 'cell' | 'text'> {
  /** A paste that adds rows must give it. */
  required?: boolean;
  of(item: T, row: number): Cell;
  /** What is edited and copied, where that is not the cell itself. */
  text?(item: T): string;
  /** Alters a shallow copy, or throws an InputError that continues a sentence about the cell. */
  write?(item: T, entry: Entry): void;
}

type Look<T> = Omit<Field<T>, 'of'> & Partial<Field<T>>;

/** Undefined removes the field. */
export function put<T>(item: T, key: keyof T, value: unknown): void {
  if (value === undefined) Reflect.deleteProperty(item as object, key);
  else item[key] = value as T[keyof T];
}

/** The first column of a list whose objects have ids. An empty cell leaves the id as it is. */
export function idField<T extends { id: string }>(title: string, look?: Partial<Field<T>>): Field<T> {
  return {
    title,
    aliases: ['id'],
    of: ({ id }) => id,
    write: (item, { text }) => (item.id = text || item.id),
    ...look,
  };
}

export function textField<T>(key: keyof T, look: Look<T>): Field<T> {
  return {
    of: (item) => (item[key] as string | undefined) ?? null,
    write: (item, { text }) => put(item, key, text || undefined),
    ...look,
  };
}

/** With `absent`, the cell may be emptied, and then shows that. */
export function figureField<T>(key: keyof T, range: Range, look: Look<T>, absent?: Cell): Field<T> {
  return {
    decimals: 0,
    required: absent === undefined,
    of: (item) => (item[key] as number | undefined) ?? absent ?? null,
    write: (item, { text, notation }) =>
      put(item, key, text || absent === undefined ? readFigure(text, range, look.unit, notation) : undefined),
    ...look,
  };
}

/** Finds choices by value or label, and failing that without case or accents. */
export class Choices {
  readonly #noun: string;
  readonly #make: () => Choice[];
  #index?: { list: Choice[]; byValue: Map<string, Choice>; byName: Map<string, Set<string>> };

  constructor(noun: string, make: () => Choice[]) {
    [this.#noun, this.#make] = [noun, make];
  }

  static ofIds(noun: string, items: readonly { id: string; name?: string }[]): Choices {
    return new Choices(noun, () => items.map(({ id, name }) => ({ value: id, label: name || id })));
  }

  get #indexed(): { list: Choice[]; byValue: Map<string, Choice>; byName: Map<string, Set<string>> } {
    if (this.#index) return this.#index;
    const [list, byName] = [this.#make(), new Map<string, Set<string>>()];
    for (const { value, label } of list) {
      for (const name of [fold(value), fold(label)])
        byName.set(name, (byName.get(name) ?? new Set<string>()).add(value));
    }
    return (this.#index = { list, byName, byValue: new Map(list.map((choice) => [choice.value, choice])) });
  }

  readonly list = (): Choice[] => this.#indexed.list;

  label(value: string): string {
    return this.#indexed.byValue.get(value)?.label ?? value;
  }

  /** The label, unless that could be taken for another choice. */
  text(value: string): string {
    const label = this.label(value);
    return label !== value && this.#indexed.byName.get(fold(label))?.size === 1 ? label : value;
  }

  read(text: string): string {
    const { list, byValue, byName } = this.#indexed;
    if (byValue.has(text)) return text;
    const found = [...(byName.get(fold(text)) ?? [])];
    if (found.length === 1) return found[0];
    if (found.length) throw new InputError(`could be ${listOf(found).replace(' and ', ' or ')}: give one of these ids`);
    if (!text) throw new InputError(`needs a ${this.#noun}`);
    const known = list.length && list.length <= 6 ? ` (${list.map(({ label }) => label).join(', ')})` : '';
    throw new InputError(`must name a ${this.#noun}${known}, and there is no “${text}”`);
  }
}

/** Unless it is `required: false`, the cell cannot be emptied. */
export function choiceField<T>(key: keyof T, choices: Choices, look: Look<T>): Field<T> {
  const { required = true } = look;
  return {
    required,
    choices: choices.list,
    of: (item) => (item[key] ? choices.label(item[key] as string) : null),
    text: (item) => choices.text((item[key] as string | undefined) ?? ''),
    write: (item, { text }) => put(item, key, text || required ? choices.read(text) : undefined),
    ...look,
  };
}

/** `yes` and `no` are its two labels. Spreadsheets' TRUE, yes and 1 are understood too. */
export function flagField<T>(key: keyof T, [yes, no]: string[], absent: boolean, look: Look<T>): Field<T> {
  const plain = (text: string): string => fold(text).replace(/\W/g, '');
  return {
    choices: () => [yes, no].map((label) => ({ value: label, label })),
    of: (item) => ((item[key] ?? absent) ? yes : no),
    write(item, { text }) {
      const value = [plain(yes), 'true', 'yes', '1'].includes(plain(text));
      if (text && !value && ![plain(no), 'false', 'no', '0'].includes(plain(text)))
        throw new InputError(`must be “${yes}” or “${no}”, not “${text}”`);
      put(item, key, text && value !== absent ? value : undefined);
    },
    ...look,
  };
}
