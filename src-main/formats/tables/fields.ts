/** What a field and a kind of table are, and the means of declaring them. */
import type { RULE_LIST } from '../../model/design-rules.ts';
import { endHeaders, endPatterns, type End } from './ends.ts';
import { fold } from './sheet.ts';
import type { Dimension } from './units.ts';

export interface Field {
  /** Its name in a scenario file; a dot leads into a nested object. */
  key: string;
  label: string;
  type:
    | 'text'
    | 'names'
    | 'route'
    | 'amount'
    | 'count'
    | 'share'
    | 'longitude'
    | 'latitude'
    | 'number'
    | 'flag'
    | 'word'
    | 'json'
    | 'moment'
    | 'overhead';
  dimension?: Dimension;
  /** For a `word`, the choice. */
  words?: string[];
  /** Folded headers, each with its rank: 0 for the surest. */
  headers: Map<string, number>;
  /** Match further folded headers, which rank below the others. */
  patterns?: RegExp[];
  /** What the unit in its header measures, where it is written without one. */
  headerUnit?: Dimension;
  /** A setting that is written only where it has a value. */
  optional?: boolean;
  /** No scenario has it, so it is never written. */
  importOnly?: boolean;
  /** Its column says nothing about the kind of the table. */
  incidental?: boolean;
  /** Its column is found by `settlePrices`. */
  price?: boolean;
}

/** Headers of this rank count only where something else speaks for the kind. */
export const LAST_RANK = 5;

export interface Kind {
  label: string;
  /** Matches the folded name of a sheet or a file, or a title. */
  hint: RegExp;
  /** Of a list of the network in service: matches a folded title, less the words for "in service". */
  subject?: RegExp;
  fields: Field[];
  /** Each entry lists fields of which a table, and each of its rows, must have one. */
  needs: string[][];
}

/** `synonyms` has ranks parted by "|", the surest first. */
export function field(key: string, label: string, type: Field['type'] | Dimension | string[], synonyms = ''): Field {
  const ranks = `${fold(label)} ${synonyms}`.split('|').map((rank) => rank.match(/\S+/g) ?? []);
  const headers = new Map(ranks.flatMap((words, rank) => words.map((word) => [word, rank] as const)).reverse());
  if (Array.isArray(type)) return { key, label, headers, type: 'word', words: type };
  const measured = type === 'length' || type === 'traffic' || type === 'capacity' || type === 'time';
  return measured ? { key, label, headers, type: 'amount', dimension: type } : { key, label, headers, type };
}

/** The fields of those design rules that have none among `spelled`. They are left out of a file unless they are set. */
export function ruleFields(rules: typeof RULE_LIST, prefix: string, spelled: Field[]): Field[] {
  const derived = rules.map(([name, { label, unit, kind, choices, absent }]) => {
    const words = typeof absent === 'string' && choices?.map(([value]) => String(value));
    const figure = kind === 'count' || kind === 'share' ? kind : unit === 'ms' ? 'time' : 'amount';
    return field(prefix + name, label, words || (typeof absent === 'boolean' ? 'flag' : figure), fold(name));
  });
  const others = derived.filter(({ key }) => !spelled.some((own) => own.key === key));
  return [...spelled, ...others.map((own) => ({ ...own, optional: true }))];
}

export const end = (key: string, label: string, which: End): Field => ({
  ...field(key, label, 'text', endHeaders(which)),
  patterns: endPatterns(which),
});
export const importOnly = (own: Field, more: Partial<Field> = {}): Field => ({ ...own, importOnly: true, ...more });
export const incidental = (own: Field): Field => importOnly(own, { incidental: true });

/** A column that any kind of table may have by chance, but that a scenario does hold. */
export const aside = (own: Field): Field => ({ ...own, incidental: true });

export const price = (key: string, label: string): Field => ({ ...aside(field(key, label, 'amount')), price: true });
export const optional = (own: Field): Field => ({ ...own, optional: true });

/** The second column of a value that is given for each direction. */
export const backOf = (key: string, label: string, dimension: Dimension): Field =>
  incidental(field(`${key}Back`, `${label} back`, dimension));

export const STATUS = incidental(
  field('status', 'Status', 'text', '| | state lifecycle zustand statut etat estado stato'),
);
export const SPEEDS =
  'speed linkspeed linespeed portspeed circuitspeed linerate commitrate cir geschwindigkeit debit velocidad velocidade velocita';
/** JSON for what no column holds, so that nothing of a scenario is lost in a table. */
export const OTHER = field('other', 'Other fields', 'json');

export const kind = (label: string, hint: RegExp, needs: string, ...fields: Field[]): Kind => ({
  label,
  hint,
  fields: [...fields, OTHER],
  needs: needs.split(' ').map((choice) => choice.split('|')),
});

export const PLACE =
  'site city town location station pop place knoten standort stadt ort ville noeud nodo varos csomopont';
