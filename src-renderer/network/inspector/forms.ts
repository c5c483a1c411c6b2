import { Trash2, UserPlus } from '@lucide/svelte';
import type { Subject, SubjectKind } from '../../../src-main/model/diagnostic.ts';
import { addUser } from '../../../src-main/editing/add.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { membershipFields, riskFields } from '../risks/risk-forms.ts';
import type { Action, Field, Form } from './form.ts';
import { PlanEditor } from './plan-editor.svelte.ts';
import { equipmentActions, homeFields, isEquipment, siteActions, switchFields, trunkFields } from './plan-forms.ts';
import { priceFields } from './price-forms.ts';
import { demandFields, linkFields, nodeFields, userFields } from './scenario-forms.ts';

/** Rates and switch types are edited under Costs. */
const FIELDS: Partial<Record<SubjectKind, (open: OpenScenario, id: string) => Field[]>> = {
  node: nodeFields,
  link: linkFields,
  risk: riskFields,
  user: (open, id) => [...userFields(open, id), ...homeFields(PlanEditor.of(open), open.view, id)],
  demand: demandFields,
  switch: (open, id) => switchFields(PlanEditor.of(open), open.view, id),
  trunk: (open, id) => trunkFields(PlanEditor.of(open), open.view, id),
};

function userActions(open: OpenScenario, subjects: Subject[]): Action[] {
  const nodes = subjects.filter(({ kind }) => kind === 'node');
  const run = (): unknown => open.edit('Add user', (draft) => nodes.map(({ id }) => addUser(draft, { node: id })));
  return nodes.length ? [{ label: nodes.length > 1 ? 'Add a user to each' : 'Add user', icon: UserPlus, run }] : [];
}

/** One object has fields and actions; several have actions, their nodes and links can be priced together, and their links can share a risk. */
export function formFor(open: OpenScenario, subjects: Subject[]): Form {
  const [editor, only] = [PlanEditor.of(open), subjects.length === 1 ? subjects[0] : undefined];
  const own = subjects.filter((subject) => !isEquipment(subject) && subject.kind in FIELDS);
  // A box drawn on the map takes in nodes too. One button must not destroy those while the planner means equipment.
  const equipment = equipmentActions(editor, open.view, subjects.filter(isEquipment));
  const linkIds = subjects.flatMap(({ kind, id }) => (kind === 'link' ? id : []));
  return {
    fields: [
      ...((only && FIELDS[only.kind]?.(open, only.id)) ?? []),
      ...membershipFields(open, linkIds),
      ...priceFields(open, subjects),
    ],
    actions: [
      ...userActions(open, subjects),
      ...(only?.kind === 'node' ? siteActions(editor, open.view, only.id) : []),
      ...equipment,
      ...(own.length && !equipment.length ? [{ label: 'Delete', icon: Trash2, run: () => open.delete(own) }] : []),
    ],
  };
}
