import type { Scenario } from '../../src-main/model/scenario.ts';
import { put } from '../components/grid/fields.ts';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';

type Rules = NonNullable<Scenario['design']>;

export const ALLOCATIONS = [
  ['peak', 'Peak rate'],
  ['effective', 'Effective'],
] as const;

/** Undefined lifts the rule. Gives null, or why the change was refused. */
export function setRule<K extends keyof Rules>(open: OpenScenario, rule: K, value: Rules[K]): string | null {
  return open.edit('Change design rule', (draft) => put((draft.design ??= {}), rule, value), { quiet: true });
}
