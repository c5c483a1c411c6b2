/** The tables under the map. Columns that come from a plan appear once there is one. */
import { listTable } from '../../components/grid/list-table.ts';
import type { Table } from '../../components/table.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { demandTable } from '../../traffic/demand-table.ts';
import { costLook, KM, LOAD, MBPS, WHOLE } from './looks.ts';
import { linkTable, nodeTable, userTable } from './scenario-tables.ts';

function switchTable(view: NetworkView): Table {
  return listTable({
    kind: 'switch',
    title: 'Switches',
    items: view.built.switches,
    empty: view.plan ? 'This plan needs no switches.' : 'Press Design to place switches.',
    fields: [
      { title: 'Switch', short: true, of: ({ id }) => id },
      { title: 'Site', of: ({ id }) => view.switchName(id) },
      view.rules.levels === 2 && {
        title: 'Region',
        of: ({ id, parent }) => view.nodeName(view.switch(parent ?? id).node),
      },
      { title: 'Type', short: true, of: ({ type }) => type },
      { title: 'Users', ...WHOLE, of: ({ id }) => view.accessTo(id).length },
      { title: 'Trunks', ...WHOLE, of: ({ id }) => view.trunksOf(id).length },
      { title: 'Ports', ...MBPS, of: (item) => view.switchMbps(item) },
      { ...LOAD, of: (item) => view.switchLoad(item) },
      { ...costLook(view), of: ({ type }) => view.switchType(type).cost },
    ],
  });
}

function trunkTable(view: NetworkView): Table {
  return listTable({
    kind: 'trunk',
    title: 'Trunks',
    items: view.built.trunks,
    empty: view.plan ? 'This plan needs no trunks: no traffic leaves its switch.' : 'Press Design to choose trunks.',
    fields: [
      { title: 'Trunk', short: true, of: ({ id }) => id },
      { title: 'From', of: ({ a }) => view.switchName(a) },
      { title: 'To', of: ({ b }) => view.switchName(b) },
      { title: 'Rate', short: true, of: ({ rate }) => rate },
      { title: 'Length', ...KM, of: ({ route }) => view.routeKm(route) },
      view.rules.protection !== 'none' && {
        title: 'Protection',
        ...KM,
        of: ({ protectionRoute }) => (protectionRoute ? view.routeKm(protectionRoute) : null),
      },
      { title: 'Traffic', ...MBPS, of: (trunk) => view.trunkMbps(trunk) },
      { ...LOAD, of: (trunk) => view.trunkLoad(trunk) },
      { ...costLook(view), of: (trunk) => view.price.trunk(trunk) },
    ],
  });
}

export function networkTables(view: NetworkView): Table[] {
  return [nodeTable, linkTable, userTable, demandTable, switchTable, trunkTable].map((make) => make(view));
}
