/** The tables under the map. Columns that come from a plan appear once there is one. */
import { FAILURE_KIND_NAMES } from '../../../src-main/model/failures.ts';
import type { Switch, Trunk } from '../../../src-main/model/plan.ts';
import { choiceField, Choices, type Field } from '../../components/grid/fields.ts';
import { listTable } from '../../components/grid/list-table.ts';
import type { Table } from '../../components/table.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { demandTable } from '../../traffic/demand-table.ts';
import type { PlanEditor } from '../inspector/plan-editor.svelte.ts';
import type { TrunkLoads } from '../trunk-loads.svelte.ts';
import { chargeFields, KM, LOAD, MBPS, WHOLE } from './looks.ts';
import { linkTable, nodeTable, userTable } from './scenario-tables.ts';

type Editor = Pick<PlanEditor, 'edit' | 'remove'>;

function lockField(view: NetworkView, kind: 'switch' | 'trunk'): Field<{ id: string }> | null {
  const of = ({ id }: { id: string }): string | null => (view.isLocked({ kind, id }) ? 'Locked' : null);
  return view.scenario.locked ? { title: 'Lock', short: true, of } : null;
}

function switchTable(view: NetworkView, editor: Editor): Table {
  return listTable<Switch>({
    kind: 'switch',
    title: 'Switches',
    items: view.built.switches,
    empty: view.plan ? 'This plan needs no switches.' : 'Press Design to place switches.',
    actions: {
      change: (items) =>
        editor.edit(
          'Change switch type',
          items.map(({ id, type }) => ({ op: 'set-type', switch: id, type: type ?? null })),
        ),
      remove: (items) => editor.remove(items.map(({ id }) => ({ kind: 'switch', id }))),
    },
    fields: [
      { title: 'Switch', short: true, of: ({ id }) => id },
      { title: 'Site', of: ({ id }) => view.switchName(id) },
      view.rules.levels === 2 && {
        title: 'Region',
        of: ({ id, parent }) => view.nodeName(view.switch(parent ?? id).node),
      },
      choiceField('type', Choices.ofIds('switch type', view.scenario.switchTypes), {
        title: 'Type',
        short: true,
        required: false,
      }),
      lockField(view, 'switch'),
      { title: 'Users', ...WHOLE, of: ({ id }) => view.accessTo(id).length },
      view.built.access.some(({ standby }) => standby) && {
        title: 'Standby users',
        ...WHOLE,
        of: ({ id }) => view.standbyTo(id).length,
      },
      { title: 'Trunks', ...WHOLE, of: ({ id }) => view.trunksOf(id).length },
      { title: 'Ports', ...MBPS, of: (item) => view.switchMbps(item) },
      { ...LOAD, of: (item) => view.switchLoad(item) },
      ...chargeFields<Switch>(view, (item) => view.charges.switch(item)),
    ],
  });
}

function spareFields(view: NetworkView, loads: TrunkLoads): Field<Trunk>[] {
  return [
    { title: 'Spare', ...MBPS, of: ({ id }) => loads.get(id)?.spareMbps ?? null },
    {
      ...LOAD,
      title: 'Worst load',
      of: ({ id, rate }) => (loads.get(id)?.worstMbps ?? 0) / view.rate(rate).payloadMbps,
    },
    {
      title: 'Worst failure',
      of({ id }) {
        const failure = loads.get(id)?.worstFailure;
        if (!failure) return null;
        return failure.kind === 'link' ? failure.name : `${FAILURE_KIND_NAMES[failure.kind]} ${failure.name}`;
      },
    },
  ];
}

function trunkTable(view: NetworkView, editor: Editor, loads?: TrunkLoads): Table {
  return listTable<Trunk>({
    kind: 'trunk',
    title: 'Trunks',
    items: view.built.trunks,
    empty: view.plan ? 'This plan needs no trunks: no traffic leaves its switch.' : 'Press Design to choose trunks.',
    actions: {
      change: (items) =>
        editor.edit(
          'Change trunk rate',
          items.map(({ id, rate }) => ({ op: 'set-rate', trunk: id, rate })),
        ),
      remove: (items) => editor.remove(items.map(({ id }) => ({ kind: 'trunk', id }))),
    },
    fields: [
      { title: 'Trunk', short: true, of: ({ id }) => id },
      { title: 'From', of: ({ a }) => view.switchName(a) },
      { title: 'To', of: ({ b }) => view.switchName(b) },
      choiceField('rate', Choices.ofIds('rate', view.scenario.rates), { title: 'Rate', short: true }),
      lockField(view, 'trunk'),
      { title: 'Length', ...KM, of: ({ route }) => view.routeKm(route) },
      ['trunks', 'all'].includes(view.rules.protection) && {
        title: 'Protection',
        ...KM,
        of: ({ protectionRoute }) => (protectionRoute ? view.routeKm(protectionRoute) : null),
      },
      { title: loads ? 'Working' : 'Traffic', ...MBPS, of: (trunk) => view.trunkMbps(trunk) },
      { ...LOAD, of: (trunk) => view.trunkLoad(trunk) },
      ...(loads ? spareFields(view, loads) : []),
      ...chargeFields<Trunk>(view, (trunk) => view.charges.trunk(trunk)),
    ],
  });
}

export function networkTables(view: NetworkView, editor: Editor, loads?: TrunkLoads): Table[] {
  return [nodeTable, linkTable, userTable, demandTable, switchTable, trunkTable].map((make) =>
    make(view, editor, loads),
  );
}
