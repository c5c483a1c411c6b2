/** The inspector's fields for a shared-risk group, and for putting the selected links into one. */
import { addToRisks, riskNamer, risksOfAll, takeOutOfRisks } from '../../../src-main/editing/risks.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { choice, type Field, type Option } from '../inspector/form.ts';
import { renameGroups } from './risk-table.ts';

const PROMPT: Option = { value: '', label: 'Choose a group…' };
const optionsOf = (names: string[]): Option[] => names.map((name) => ({ value: name, label: name }));

export function riskFields(open: OpenScenario, id: string): Field[] {
  return [{ kind: 'text', label: 'Name', value: id, commit: (name) => renameGroups(open, new Map([[id, name]])) }];
}

export function membershipFields(open: OpenScenario, linkIds: string[]): Field[] {
  if (!linkIds.length) return [];
  const { scenario, view } = open;
  const links = linkIds.map(view.link);
  const joinable = (risksOfAll(scenario.links) ?? []).filter((name) =>
    links.some(({ risks }) => !risks?.includes(name)),
  );
  const held = risksOfAll(links);
  const newName = riskNamer(scenario)();
  const add = (name: string): string | null =>
    open.edit('Add to risk group', (draft) => addToRisks(draft, [{ name, links: linkIds }]));
  const takeOut = (name: string): string | null =>
    open.edit('Take out of risk group', (draft) => takeOutOfRisks(draft, [name], linkIds));
  return [
    choice('Add to risk', '', [PROMPT, { value: newName, label: 'New group' }, ...optionsOf(joinable)], add),
    ...(held ? [choice('Take out of', '', [PROMPT, ...optionsOf(held)], takeOut)] : []),
  ];
}
