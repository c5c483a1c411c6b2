/** The editable tables of nodes, links and users. */
import { namesText, readNames, setRisks } from '../../../src-main/editing/risks.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { addLink, addUser } from '../../../src-main/editing/add.ts';
import type { SdhLink, SdhNode, User } from '../../../src-main/model/scenario.ts';
import {
  choiceField,
  Choices,
  figureField,
  flagField,
  idField,
  put,
  textField,
  type Field,
} from '../../components/grid/fields.ts';
import { AMOUNT, COUNT, readCapacity, readFigure } from '../../components/grid/figures.ts';
import { listTable } from '../../components/grid/list-table.ts';
import type { Table } from '../../components/table.ts';
import { LINK_PRICES, priceColumn, SITE_PRICES } from '../../costs/more-prices.ts';
import type { NetworkView } from '../../state/network-view.ts';
import { chargeFields, KM, LOAD, MBPS, WHOLE } from './looks.ts';

type Axis = 'lon' | 'lat' | 'x' | 'y';

const AXES = {
  lon: { title: 'Longitude', unit: '°', decimals: 3, aliases: ['lon', 'long', 'lng'], other: 'lat', most: 180 },
  lat: { title: 'Latitude', unit: '°', decimals: 3, aliases: ['lat'], other: 'lon', most: 90 },
  x: { title: 'X', ...KM, other: 'y', most: 1e9 },
  y: { title: 'Y', ...KM, other: 'x', most: 1e9 },
} as const;

/** A position has both coordinates or neither, so one typed alone takes the other with it. */
function axisField(axis: Axis, hidden: boolean): Field<SdhNode> {
  const { other, most, ...look } = AXES[axis];
  const field = figureField<SdhNode>(axis, { least: -most, most }, { ...look, hidden }, null);
  return {
    ...field,
    write(node, entry) {
      field.write?.(node, entry);
      if (entry.alone) put(node, other, entry.text ? (node[other] ?? 0) : undefined);
    },
  };
}

export function nodeTable(view: NetworkView): Table {
  const { nodes } = view.scenario;
  const [planar, geographic] = (['x', 'lon'] as const).map((axis) => nodes.some((node) => axis in node));
  return listTable<SdhNode>({
    kind: 'node',
    title: 'Nodes',
    items: nodes,
    empty: 'No nodes yet. Draw them on the map, or type or paste them here.',
    create: (newId) => ({ id: newId('N') }),
    conflict(node) {
      const lone = (Object.keys(AXES) as Axis[]).find((axis) => !(axis in node) && AXES[axis].other in node);
      return !!lone && [AXES[lone].title, `must be given with ${AXES[AXES[lone].other].title}`];
    },
    fields: [
      idField('Node'),
      textField('name', { title: 'Name', aliases: ['label', 'city', 'site'] }),
      axisField('lon', planar && !geographic),
      axisField('lat', planar && !geographic),
      axisField('x', !planar),
      axisField('y', !planar),
      flagField('candidate', ['Allowed', 'Not allowed'], true, { title: 'Switch site', aliases: ['candidate'] }),
      ...SITE_PRICES.map((price) => priceColumn(price, nodes)),
      view.plan && {
        title: 'Switch',
        short: true,
        of: ({ id }) =>
          view
            .switchesAt(id)
            .map(({ type }) => type)
            .join(', ') || null,
      },
      { title: 'Links', ...WHOLE, of: ({ id }) => view.linksAt(id).length },
      { title: 'Users', ...WHOLE, of: ({ id }) => view.usersAt(id).length },
    ],
  });
}

/** An empty length follows the coordinates. */
const lengthField: Field<SdhLink> = {
  title: 'Length',
  ...KM,
  aliases: ['km', 'distance'],
  of: ({ km }) => km,
  write(link, { text, notation }) {
    if (text) link.km = readFigure(text, AMOUNT, 'km', notation);
    put(link, 'autoKm', text ? undefined : true);
  },
};

const writeCapacity: Field<SdhLink>['write'] = (link, { text, notation }) =>
  put(link, 'vc4', readCapacity(text, notation));

export function linkTable(view: NetworkView): Table {
  const { scenario, plan } = view;
  const nodes = Choices.ofIds('node', scenario.nodes);
  const vc4 = { unit: 'VC-4', decimals: scenario.rates.every((rate) => Number.isInteger(rate.vc4)) ? 0 : 2 };
  return listTable<SdhLink>({
    kind: 'link',
    title: 'Links',
    items: scenario.links,
    empty: 'No SDH links yet. Draw them between nodes on the map, or type or paste them here.',
    create(newId) {
      if (scenario.nodes.length < 2) throw new InputError('A link needs two nodes. Add them first.');
      const [[a, b], links] = [scenario.nodes.slice(-2), [] as SdhLink[]];
      addLink({ ...scenario, nodes: [a, b], links }, { id: newId('L'), a: a.id, b: b.id });
      return links[0];
    },
    fields: [
      idField('Link'),
      choiceField('a', nodes, { title: 'From', aliases: ['a', 'source', 'node a'] }),
      choiceField('b', nodes, { title: 'To', aliases: ['b', 'target', 'destination', 'node b'] }),
      lengthField,
      { title: 'Capacity', ...vc4, aliases: ['vc4'], of: (link) => link.vc4 ?? 'unlimited', write: writeCapacity },
      textField('ring', { title: 'Ring', short: true }),
      {
        title: 'Risks',
        aliases: ['risk', 'shared risks', 'srlg', 'srlgs', 'srg', 'duct'],
        short: !scenario.links.some(({ risks }) => risks),
        of: ({ risks }) => namesText(risks) || null,
        write: (link, { text }) => setRisks(link, readNames(text)),
      },
      !!plan?.expansions?.length && {
        title: 'Expanded to',
        ...vc4,
        of: (link) => (view.capacityVc4(link) === (link.vc4 ?? null) ? null : view.capacityVc4(link)),
      },
      ...LINK_PRICES.map((price) => priceColumn(price, scenario.links)),
      plan && { title: 'Used', ...vc4, of: (link) => view.linkVc4(link) },
      plan && scenario.links.some((link) => view.capacityVc4(link)) && { ...LOAD, of: (link) => view.linkLoad(link) },
    ],
  });
}

/** Shown once dual homing is in use. A user without a setting of its own follows the rule. */
function dualHomedField({ scenario, rules }: NetworkView): Field<User> {
  const flag = flagField<User>('dualHomed', ['Yes', 'No'], false, { title: 'Dual-homed', short: true });
  return {
    ...flag,
    hidden: !rules.dualHoming && scenario.users.every(({ dualHomed }) => dualHomed === undefined),
    choices: () => ['Default', 'Yes', 'No'].map((label) => ({ value: label, label })),
    of: (user, row) => (user.dualHomed === undefined ? 'Default' : flag.of(user, row)),
    write(user, entry) {
      if (/^(default)?$/i.test(entry.text)) return put(user, 'dualHomed', undefined);
      flag.write?.(user, entry);
      user.dualHomed ??= false;
    },
  };
}

export function userTable(view: NetworkView): Table {
  const { scenario, plan } = view;
  const nodes = Choices.ofIds('node', scenario.nodes);
  return listTable<User>({
    kind: 'user',
    title: 'Users',
    items: scenario.users,
    empty: 'No users yet. Add them to nodes on the map, or type or paste them here.',
    create(newId) {
      if (!scenario.nodes.length) throw new InputError('A user needs a node. Add one first.');
      const users = scenario.users.slice(-1);
      addUser({ ...scenario, users }, { id: newId('U'), node: scenario.nodes[0].id });
      return users[users.length - 1];
    },
    fields: [
      idField('User', { aliases: ['id', 'name', 'customer'] }),
      choiceField('node', nodes, { title: 'Node', aliases: ['site'] }),
      {
        ...choiceField<User>('rate', Choices.ofIds('rate', scenario.rates), { title: 'Rate', short: true }),
        required: false,
      },
      figureField('ports', COUNT, { title: 'Ports' }, 1),
      choiceField('switchAt', nodes, { title: 'Pinned to', aliases: ['switchAt'], required: false, short: true }),
      dualHomedField(view),
      plan && {
        title: 'Switch',
        of({ id }) {
          const line = view.accessLine(id);
          return line ? view.switchName(line.switch) : null;
        },
      },
      view.built.access.some(({ standby }) => standby) && {
        title: 'Standby',
        of({ id }) {
          const standby = view.accessLine(id)?.standby;
          return standby ? view.switchName(standby.switch) : null;
        },
      },
      { title: 'Sends', ...MBPS, of: ({ id }) => view.traffic(id).sendsMbps },
      { title: 'Receives', ...MBPS, of: ({ id }) => view.traffic(id).receivesMbps },
      ...(plan ? chargeFields<User>(view, ({ id }) => view.accessLine(id) && view.charges.access({ user: id })) : []),
    ],
  });
}
