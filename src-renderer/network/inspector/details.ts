/** What the inspector shows, as data: `describe.ts` and `overview.ts` make it, `Sections.svelte` draws it. */
import type { Subject, SubjectKind } from '../../../src-main/model/diagnostic.ts';
import { countOf, demandNumber } from '../../../src-main/support/numbers.ts';

export interface Row {
  label: string;
  value: string;
  /** Selected by a click on the label. */
  subject?: Subject;
  /** Selected by a click on the value. */
  valueSubject?: Subject;
  /** A share of a capacity, drawn as a bar under the row. */
  load?: number;
}

export interface Section {
  title?: string;
  /** A figure beside the title. */
  aside?: string;
  rows: Row[];
}

export interface Details {
  title: string;
  sections: Section[];
}

export const KIND_NAMES: Record<SubjectKind, string> = {
  node: 'Node',
  link: 'SDH link',
  risk: 'Risk group',
  rate: 'Rate',
  switchType: 'Switch type',
  user: 'User',
  demand: 'Demand',
  switch: 'Switch',
  trunk: 'Trunk',
};

/** The id as people read it. That of a demand is its index, and they count demands from 1. */
export function shownId({ kind, id }: Subject): string {
  return kind === 'demand' ? String(demandNumber(Number(id))) : id;
}

/** "3 switches, 1 trunk". */
export function equipmentText({ switches, trunks }: Record<'switches' | 'trunks', unknown[]>): string {
  return `${countOf(switches.length, 'switch', 'switches')}, ${countOf(trunks.length, 'trunk')}`;
}

/** A labelled value, left out when there is none. */
export function fact(label: string, value: string | null | undefined, valueSubject?: Subject): Row[] {
  return value ? [{ label, value, valueSubject }] : [];
}
