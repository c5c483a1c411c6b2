import type { RuleDescription, RuleName, RuleValue } from '../../src-main/model/design-rules.ts';
import { CHOICE_RULES } from '../../src-main/model/survival-choices.ts';
import { put } from '../components/grid/fields.ts';
import { COUNT, POSITIVE, type Range } from '../components/grid/figures.ts';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';

/** What may be typed for each kind of rule. A share is typed in per cent. */
export const RULE_RANGES: Record<RuleDescription['kind'], Range> = {
  choice: {},
  share: { above: 0, most: 100 },
  factor: { above: 0, most: 100 },
  count: COUNT,
  limit: POSITIVE,
};

/** Undefined lifts the rule. Gives null, or why the change was refused. */
export function setRule(open: OpenScenario, name: RuleName, value: RuleValue | undefined): string | null {
  if (CHOICE_RULES.some((rule) => rule === name)) open.notePlainChoice(false);
  return open.edit('Change design rule', (draft) => put((draft.design ??= {}), name, value), { quiet: true });
}
