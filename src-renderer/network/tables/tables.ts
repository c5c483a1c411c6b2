/** The tables under the map. Columns that come from a plan appear once there is one. */
import type { SubjectKind } from '../../../src-main/model/diagnostic.ts';
import type { AccessLine } from '../../../src-main/model/plan.ts';
import type { Cell, Column } from '../../components/table.ts';
import { COST_UNIT } from '../../components/units.ts';
import type { NetworkView } from '../../state/network-view.ts';

export interface Table {
  kind: SubjectKind;
  title: string;
  /** The id of each row's object. */
  ids: string[];
  columns: Column[];
  empty: string;
}

type Spec<T> = Omit<Column, 'cell'> & { of(item: T, row: number): Cell };

const KM = { unit: 'km', decimals: 1 };
const MBPS = { unit: 'Mbit/s', decimals: 1 };
const COUNT = { decimals: 0 };
const COST = { title: 'Cost', unit: COST_UNIT };
const LOAD = { title: 'Load', load: true };

function table<T extends object>(
  kind: SubjectKind,
  title: string,
  items: T[],
  empty: string,
  specs: (Spec<T> | false | null)[],
): Table {
  return {
    kind,
    title,
    empty,
    ids: items.map((item, row) => String(kind !== 'demand' && 'id' in item ? item.id : row)),
    columns: specs.filter((spec) => !!spec).map((spec) => ({ ...spec, cell: (row) => spec.of(items[row], row) })),
  };
}

export function networkTables(view: NetworkView): Table[] {
  const { scenario, built, plan } = view;
  const lacks = (what: string): string => `This scenario has no ${what}. Import a file that has some.`;
  const cost = { ...COST, decimals: plan && plan.cost.total < 100_000 ? 1 : 0 };
  const vc4 = { unit: 'VC-4', decimals: scenario.rates.every((rate) => Number.isInteger(rate.vc4)) ? 0 : 2 };
  const accessLine = (user: string): AccessLine => view.accessLine(user) as AccessLine;

  return [
    table('node', 'Nodes', scenario.nodes, lacks('nodes'), [
      { title: 'Node', of: ({ id }) => id },
      scenario.nodes.some(({ id, name }) => name && name !== id) && { title: 'Name', of: ({ name }) => name ?? null },
      { title: 'Switch site', of: ({ candidate = true }) => (candidate ? 'Allowed' : 'Not allowed') },
      plan && {
        title: 'Switch',
        of: ({ id }) =>
          view
            .switchesAt(id)
            .map(({ type }) => type)
            .join(', ') || null,
      },
      { title: 'Links', ...COUNT, of: ({ id }) => view.linksAt(id).length },
      { title: 'Users', ...COUNT, of: ({ id }) => view.usersAt(id).length },
    ]),
    table('link', 'Links', scenario.links, lacks('SDH links'), [
      { title: 'Link', of: ({ id }) => id },
      { title: 'From', of: ({ a }) => view.nodeName(a) },
      { title: 'To', of: ({ b }) => view.nodeName(b) },
      scenario.links.some(({ ring }) => ring) && { title: 'Ring', short: true, of: ({ ring }) => ring ?? null },
      { title: 'Length', ...KM, of: ({ km }) => km },
      { title: 'Capacity', ...vc4, of: (link) => link.vc4 ?? 'unlimited' },
      plan && { title: 'Used', ...vc4, of: (link) => view.linkVc4(link) },
      plan && scenario.links.some((link) => link.vc4) && { ...LOAD, of: (link) => view.linkLoad(link) },
    ]),
    table('user', 'Users', scenario.users, lacks('users'), [
      { title: 'User', of: ({ id }) => id },
      { title: 'Node', of: ({ node }) => view.nodeName(node) },
      plan && { title: 'Switch', of: ({ id }) => view.switchName(accessLine(id).switch) },
      { title: 'Rate', short: true, of: ({ rate }) => rate },
      { title: 'Ports', ...COUNT, of: ({ ports = 1 }) => ports },
      { title: 'Sends', ...MBPS, of: ({ id }) => view.traffic(id).sendsMbps },
      { title: 'Receives', ...MBPS, of: ({ id }) => view.traffic(id).receivesMbps },
      plan && { ...cost, of: ({ id }) => view.price.access(accessLine(id)) },
    ]),
    table('demand', 'Demands', scenario.demands, lacks('demands'), [
      { title: 'Demand', short: true, of: (_, row) => String(row) },
      { title: 'From', of: ({ from }) => from },
      { title: 'To', of: ({ to }) => to },
      {
        title: 'Kind',
        of: ({ onOff, duplex }) => `${onOff ? 'On-off' : 'Constant'}, ${duplex ? 'duplex' : 'one way'}`,
      },
      { title: 'Count', ...COUNT, of: ({ count = 1 }) => count },
      { title: 'Total', ...MBPS, decimals: 2, of: (demand) => view.demandMbps(demand) },
      plan && {
        title: 'Trunk hops',
        ...COUNT,
        of: (_, row) => view.pvcsOf(String(row)).reduce((most, pvc) => Math.max(most, pvc.trunks.length), 0),
      },
    ]),
    table(
      'switch',
      'Switches',
      built.switches,
      plan ? 'This plan needs no switches.' : 'Press Design to place switches.',
      [
        { title: 'Switch', short: true, of: ({ id }) => id },
        { title: 'Site', of: ({ id }) => view.switchName(id) },
        view.rules.levels === 2 && {
          title: 'Region',
          of: ({ id, parent }) => view.nodeName(view.switch(parent ?? id).node),
        },
        { title: 'Type', short: true, of: ({ type }) => type },
        { title: 'Users', ...COUNT, of: ({ id }) => view.accessTo(id).length },
        { title: 'Trunks', ...COUNT, of: ({ id }) => view.trunksOf(id).length },
        { title: 'Ports', ...MBPS, of: (item) => view.switchMbps(item) },
        { ...LOAD, of: (item) => view.switchLoad(item) },
        { ...cost, of: ({ type }) => view.switchType(type).cost },
      ],
    ),
    table(
      'trunk',
      'Trunks',
      built.trunks,
      plan ? 'This plan needs no trunks: no traffic leaves its switch.' : 'Press Design to choose trunks.',
      [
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
        { ...cost, of: (trunk) => view.price.trunk(trunk) },
      ],
    ),
  ];
}
