/** What each hand edit does to a plan's switches, trunks and homing. Routes and prices are worked out afterwards. */
import { itemOf } from '../../editing/lists.ts';
import { finder, lockedTargets } from '../../editing/locking.ts';
import { designRules } from '../../model/design-rules.ts';
import { fault, InputError, type Subject } from '../../model/diagnostic.ts';
import type { PlanEdit } from '../../model/plan-edit.ts';
import type { PlanNetwork, Switch } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { isDualHomed, linesOf } from '../../model/survivability.ts';
import { maxOf } from '../../support/collections.ts';

export interface Change {
  /** "Removed trunk T4". */
  text: string;
  made?: Subject;
}

type Site = Pick<Switch, 'node' | 'role'>;
type Editors = { [E in PlanEdit as E['op']]: (scenario: Scenario, plan: PlanNetwork, edit: E) => Change };

const switchOf = (plan: PlanNetwork, id: string): Switch => finder('switch', plan.switches)(id);

function refuse(message: string, id: string, remedy?: string): never {
  throw new InputError([fault(message, [{ kind: 'switch', id }], remedy)]);
}

/** A switch is named after its node, as in a designed plan. */
function idForSite(scenario: Scenario, plan: PlanNetwork, { node, role }: Site): string {
  itemOf(scenario, 'node', node);
  const occupant = plan.switches.find((item) => item.node === node && item.role === role);
  if (occupant) refuse(`Node "${node}" already has ${role === 'access' ? 'an' : 'a'} ${role} switch.`, occupant.id);
  let id = role === 'transit' ? `${node} transit` : node;
  while (plan.switches.some((item) => item.id === id)) id += '+';
  return id;
}

const EDITORS: Editors = {
  'add-trunk'(scenario, plan, { a, b, rate }) {
    if (switchOf(plan, a) === switchOf(plan, b)) refuse(`A trunk needs two switches, and both ends are "${a}".`, a);
    itemOf(scenario, 'rate', rate);
    const id = `T${1 + maxOf(plan.trunks, (trunk) => Number(/^T(\d{1,15})$/.exec(trunk.id)?.[1] ?? 0))}`;
    plan.trunks.push({ id, a, b, rate, route: [] });
    return { text: `Added ${rate} trunk ${id}`, made: { kind: 'trunk', id } };
  },
  'remove-trunk'(_, plan, { trunk }) {
    plan.trunks.splice(plan.trunks.indexOf(finder('trunk', plan.trunks)(trunk)), 1);
    // A trunk added next may get the same id.
    const avoids = ({ trunks }: { trunks: string[] }): boolean => !trunks.includes(trunk);
    plan.pvcs = plan.pvcs.filter(avoids).map((pvc) => ({ ...pvc, backups: pvc.backups?.filter(avoids) }));
    return { text: `Removed trunk ${trunk}` };
  },
  'set-rate'(scenario, plan, { trunk, rate }) {
    finder('trunk', plan.trunks)(trunk).rate = itemOf(scenario, 'rate', rate).id;
    return { text: `Changed trunk ${trunk} to ${rate}` };
  },
  'add-switch'(scenario, plan, { node, role = 'access' }) {
    if (role === 'transit' && designRules(scenario).levels === 1)
      throw new InputError('A one-level design has no transit switches. Set two levels in the design rules first.');
    if (!scenario.switchTypes.length) throw new InputError('The price list has no switch type. Add one first.');
    const id = idForSite(scenario, plan, { node, role });
    plan.switches.push({ id, node, type: scenario.switchTypes[0].id, role });
    return { text: `Added switch ${id}`, made: { kind: 'switch', id } };
  },
  'remove-switch'(_, plan, { switch: id }) {
    plan.switches.splice(plan.switches.indexOf(switchOf(plan, id)), 1);
    plan.trunks = plan.trunks.filter(({ a, b }) => a !== id && b !== id);
    plan.access = plan.access.filter((line) => line.switch !== id);
    for (const line of plan.access) if (line.standby?.switch === id) delete line.standby;
    for (const item of plan.switches) if (item.parent === id) delete item.parent;
    return { text: `Removed switch ${id}` };
  },
  'move-switch'(scenario, plan, { switch: old, node }) {
    const item = switchOf(plan, old);
    const id = idForSite(scenario, plan, { node, role: item.role });
    const renamed = (name: string): string => (name === old ? id : name);
    Object.assign(item, { id, node });
    for (const other of plan.switches) other.parent &&= renamed(other.parent);
    for (const trunk of plan.trunks) [trunk.a, trunk.b] = [renamed(trunk.a), renamed(trunk.b)];
    for (const line of plan.access.flatMap(linesOf)) line.switch = renamed(line.switch);
    plan.pvcs = plan.pvcs.map((pvc) => ({
      ...pvc,
      backups: pvc.backups?.map((it) => ({ ...it, start: renamed(it.start) })),
    }));
    return { text: `Moved switch ${old} to ${node}`, made: { kind: 'switch', id } };
  },
  'set-type'(scenario, plan, { switch: id, type }) {
    const item = switchOf(plan, id);
    if (type === null) delete item.fixedType;
    else Object.assign(item, { type: itemOf(scenario, 'switchType', type).id, fixedType: true });
    return { text: type === null ? `Let the type of switch ${id} follow its ports` : `Set switch ${id} to ${type}` };
  },
  'set-parent'(_, plan, { switch: id, parent }) {
    const item = switchOf(plan, id);
    if (item.role === 'transit') refuse(`Switch "${id}" is a transit switch, and has no parent.`, id);
    if (switchOf(plan, parent).role !== 'transit') refuse(`Switch "${parent}" is not a transit switch.`, parent);
    item.parent = parent;
    return { text: `Put switch ${id} in the region of ${parent}` };
  },
  rehome(scenario, plan, { user, switch: id }) {
    const old = plan.access.find((line) => line.user === user);
    // A user that is homed on its standby switch has its two lines change places.
    const swapped = old?.standby?.switch === id && {
      ...old.standby,
      standby: { switch: old.switch, route: old.route },
    };
    const line = {
      user: itemOf(scenario, 'user', user).id,
      switch: switchOf(plan, id).id,
      route: [],
      standby: old?.standby,
      ...swapped,
    };
    plan.access = [...plan.access.filter((other) => other.user !== user), line];
    return { text: `Homed user ${user} on ${id}` };
  },
  'set-standby'(scenario, plan, { user, switch: id }) {
    const line = plan.access.find((other) => other.user === user);
    if (!isDualHomed(scenario, itemOf(scenario, 'user', user)) || !line)
      throw new InputError([
        fault(`User "${user}" is not dual-homed, or has no first line.`, [{ kind: 'user', id: user }]),
      ]);
    const { node, role } = switchOf(plan, id);
    if (role === 'transit' || node === switchOf(plan, line.switch).node)
      refuse(`The standby line of user "${user}" needs an access switch at another node than its first line's.`, id);
    line.standby = { switch: id, route: [] };
    return { text: `Gave user ${user} a standby line to ${id}` };
  },
};

/** Alters `plan`. Throws an InputError for an edit that names nothing, makes no sense, or changes what is locked. */
export function changeEquipment(scenario: Scenario, plan: PlanNetwork, edit: PlanEdit): Change {
  const [locked] = lockedTargets(scenario, plan, [edit]);
  if (locked)
    throw new InputError([fault(`The ${locked.kind} "${locked.id}" is locked.`, [locked], 'Unlock it first.')]);
  return (EDITORS[edit.op] as (scenario: Scenario, plan: PlanNetwork, edit: PlanEdit) => Change)(scenario, plan, edit);
}
