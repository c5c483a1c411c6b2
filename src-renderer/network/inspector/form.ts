/** The inspector's controls, as data: `scenario-forms.ts` and `plan-forms.ts` make them, `Form.svelte` draws them. */
import type { LucideIcon } from '@lucide/svelte';

/** Why a value was refused, or nothing. */
type Outcome = string | null | Promise<unknown>;

export interface Option {
  value: string;
  label: string;
}

export type Field = { label: string } & (
  | {
      kind: 'text';
      value: string;
      unit?: string;
      placeholder?: string;
      figure?: boolean;
      commit(text: string): Outcome;
    }
  | { kind: 'choice'; value: string; options: Option[]; commit(value: string): Outcome }
  | { kind: 'flag'; value: boolean; commit(value: boolean): Outcome }
);

export interface Action {
  label: string;
  icon: LucideIcon;
  run(): unknown;
}

export interface Form {
  fields: Field[];
  actions: Action[];
}

export function choice(label: string, value: string, options: Option[], commit: (value: string) => Outcome): Field {
  return { kind: 'choice', label, value, options, commit };
}

/** In the order given. */
export function idOptions(items: readonly { id: string }[]): Option[] {
  return items.map(({ id }) => ({ value: id, label: id }));
}

const collator = new Intl.Collator('en', { numeric: true });

/** In the order of their names. */
export function namedOptions(items: readonly { id: string }[], nameOf: (id: string) => string): Option[] {
  return items.map(({ id }) => ({ value: id, label: nameOf(id) })).sort((a, b) => collator.compare(a.label, b.label));
}
