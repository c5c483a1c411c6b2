/** The controls that change the plan by hand. */
import { Lock, LockOpen, Plus, Trash2 } from '@lucide/svelte';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { Switch } from '../../../src-main/model/plan.ts';
import { isDualHomed } from '../../../src-main/model/survivability.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { choice, idOptions, namedOptions, type Action, type Field, type Option } from './form.ts';
import type { PlanEditor } from './plan-editor.svelte.ts';

export const isEquipment = ({ kind }: Subject): boolean => kind === 'switch' || kind === 'trunk';

export function switchOptions(view: NetworkView, include: (item: Switch) => boolean): Option[] {
  return namedOptions(view.built.switches.filter(include), (id) => view.switchName(id));
}

export function trunkFields(editor: PlanEditor, view: NetworkView, trunk: string): Field[] {
  return [
    choice('Rate', view.trunk(trunk).rate, idOptions(view.scenario.rates), (rate) =>
      editor.edit('Change trunk rate', [{ op: 'set-rate', trunk, rate }]),
    ),
  ];
}

export function switchFields(editor: PlanEditor, view: NetworkView, id: string): Field[] {
  const item = view.switch(id);
  const sites = view.scenario.nodes.filter(
    (node) =>
      node.id === item.node ||
      (node.candidate !== false && view.switchesAt(node.id).every(({ role }) => role !== item.role)),
  );
  const fixed = item.fixedType || view.isLocked({ kind: 'switch', id });
  const automatic = { value: '', label: fixed ? 'Automatic' : `Automatic: ${item.type}` };
  const parents = [
    ...(item.parent ? [] : [{ value: '', label: 'None' }]),
    ...switchOptions(view, ({ role }) => role === 'transit'),
  ];
  const region = choice('Region', item.parent ?? '', parents, (parent) =>
    editor.edit('Change region', [{ op: 'set-parent', switch: id, parent }]),
  );
  return [
    choice(
      'Site',
      item.node,
      namedOptions(sites, (node) => view.nodeName(node)),
      (node) => editor.edit('Move switch', [{ op: 'move-switch', switch: id, node }]),
    ),
    choice('Type', fixed ? item.type : '', [automatic, ...idOptions(view.scenario.switchTypes)], (type) =>
      editor.edit('Change switch type', [{ op: 'set-type', switch: id, type: type || null }]),
    ),
    ...(view.rules.levels === 2 && item.role === 'access' ? [region] : []),
  ];
}

function standbyFields(editor: PlanEditor, view: NetworkView, user: string): Field[] {
  const line = view.accessLine(user);
  if (!line || !isDualHomed(view.scenario, view.user(user))) return [];
  const [homeNode, standby] = [view.switch(line.switch).node, line.standby?.switch];
  const options = switchOptions(
    view,
    ({ id, node, role }) => id === standby || (role === 'access' && node !== homeNode),
  );
  if (!options.length) return [];
  return [
    choice('Standby', standby ?? '', standby ? options : [{ value: '', label: 'None' }, ...options], (id) =>
      editor.edit('Move standby line', [{ op: 'set-standby', user, switch: id }]),
    ),
  ];
}

export function homeFields(editor: PlanEditor, view: NetworkView, user: string): Field[] {
  const home = view.accessLine(user)?.switch;
  const options = switchOptions(view, ({ id, role }) => role === 'access' || id === home);
  if (!options.length) return [];
  return [
    choice('Switch', home ?? '', home ? options : [{ value: '', label: 'None' }, ...options], (id) =>
      editor.edit('Re-home user', [{ op: 'rehome', user, switch: id }]),
    ),
    ...standbyFields(editor, view, user),
  ];
}

/** A switch of each role that the node lacks. */
export function siteActions(editor: PlanEditor, view: NetworkView, node: string): Action[] {
  if (view.node(node).candidate === false) return [];
  const roles = (['access', 'transit'] as const).slice(0, view.rules.levels);
  return roles
    .filter((role) => view.switchesAt(node).every((item) => item.role !== role))
    .map((role) => ({
      label: role === 'access' ? 'Add switch' : 'Add transit',
      icon: Plus,
      run: () => editor.edit('Add switch', [{ op: 'add-switch', node, role }]),
    }));
}

export function equipmentActions(editor: PlanEditor, view: NetworkView, subjects: Subject[]): Action[] {
  const locked = subjects.filter((subject) => view.isLocked(subject));
  return [
    locked.length < subjects.length && { label: 'Lock', icon: Lock, run: () => editor.setLocked(subjects, true) },
    locked.length > 0 && { label: 'Unlock', icon: LockOpen, run: () => editor.setLocked(subjects, false) },
    subjects.length > 0 && { label: 'Remove', icon: Trash2, run: () => editor.remove(subjects) },
  ].filter((action) => action !== false);
}
