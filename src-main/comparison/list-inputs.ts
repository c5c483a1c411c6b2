/** Differences in a scenario's long lists. A few are named one by one; more are counted and summed. */
import { namesText } from '../editing/risks.ts';
import { assetsOf } from '../model/assets.ts';
import { byId, lookUp } from '../support/collections.ts';
import type { InputDifference, InputGroup } from '../model/comparison.ts';
import { percentChangeText } from '../wording/comparison.ts';
import { DEMAND_RULES } from '../model/design-rules.ts';
import { formatNumber, listOf, sum } from '../support/numbers.ts';
import type { Demand, Scenario, SdhLink, SdhNode, User } from '../model/scenario.ts';
import { fieldChanges, valueText, type Field } from './input-words.ts';
import { endsKey, keyOf, pairUp, type KeyOf } from './pair-up.ts';
import { SAME_PLACES, type Places } from './places.ts';

const MAX_NAMED = 3;

interface List<T> {
  group: InputGroup;
  noun: string;
  plural: string;
  /** With the ids that `places` gives. */
  items(scenario: Scenario, places: Places): T[];
  keys: KeyOf<T>[];
  name(item: T): string;
  fields: Field<T>[];
  totals?: Record<string, (item: T) => number>;
}

function positionText({ lon, lat, x, y }: SdhNode): string {
  const position = lon === undefined ? [x, y] : [lon, lat];
  return position.includes(undefined) ? 'none' : `(${position.map((value) => formatNumber(value ?? 0, 4)).join('; ')})`;
}

const NODES: List<SdhNode> = {
  group: 'network',
  noun: 'Node',
  plural: 'Nodes',
  items: ({ nodes }, places) =>
    nodes.map((node) => ({ ...node, id: places.node(node.id), name: node.name || node.id })),
  keys: [({ id }) => id],
  name: ({ id, name }) => name ?? id,
  fields: [
    { label: 'position', of: positionText },
    { label: 'switch site', of: ({ candidate }) => (candidate === false ? 'no' : 'yes') },
    { label: 'site cost', of: ({ siteCost }) => siteCost ?? 0 },
    { label: 'yearly site cost', of: ({ siteCostPerYear }) => siteCostPerYear ?? 0 },
  ],
};

const LINKS: List<SdhLink> = {
  group: 'network',
  noun: 'SDH link',
  plural: 'SDH links',
  items: ({ links }, { node }) => links.map((link) => ({ ...link, a: node(link.a), b: node(link.b) })),
  keys: [({ id, a, b }) => keyOf(id, endsKey(a, b)), ({ a, b }) => endsKey(a, b)],
  name: ({ a, b }) => `${a} – ${b}`,
  fields: [
    { label: 'length', unit: 'km', of: ({ km }) => km },
    { label: 'free VC-4', of: ({ vc4 }) => vc4 ?? 'no limit' },
    { label: 'ring', of: ({ ring }) => ring || 'none' },
    { label: 'shared risks', of: ({ risks }) => namesText([...new Set(risks)].sort()) || 'none' },
    { label: 'own price', of: ({ cost }) => cost ?? 'none' },
    { label: 'own yearly price', of: ({ costPerYear }) => costPerYear ?? 'none' },
    { label: 'expansion step', unit: 'VC-4', of: ({ expansion }) => expansion?.vc4 ?? 'none' },
    { label: 'expansion price', of: ({ expansion }) => expansion?.cost ?? 0 },
    { label: 'yearly expansion price', of: ({ expansion }) => expansion?.costPerYear ?? 0 },
  ],
  totals: { 'total length': ({ km }) => km, 'free capacity': ({ vc4 }) => vc4 ?? Infinity },
};

const USERS: List<User> = {
  group: 'traffic',
  noun: 'User',
  plural: 'Users',
  items: ({ users }, { node, user }) =>
    users.map((item) => ({
      ...item,
      id: user(item.id),
      node: node(item.node),
      switchAt: item.switchAt && node(item.switchAt),
    })),
  keys: [({ id }) => id],
  name: ({ id }) => id,
  fields: [
    { label: 'node', of: ({ node }) => node },
    { label: 'rate', of: ({ rate }) => rate },
    { label: 'ports', of: ({ ports }) => ports ?? 1 },
    { label: 'pinned to', of: ({ switchAt }) => switchAt ?? 'none' },
    {
      label: 'dual-homed',
      of: ({ dualHomed }) => (dualHomed === undefined ? 'as the rule' : dualHomed ? 'yes' : 'no'),
    },
  ],
};

const DEMAND_FIELDS: Field<Demand>[] = [
  { label: 'connections', of: ({ count }) => count ?? 1 },
  { label: 'direction', of: ({ duplex }) => (duplex ? 'both ways' : 'one way') },
  { label: 'source', of: ({ onOff }) => (onOff ? 'on-off' : 'constant rate') },
  { label: 'rate', unit: 'Mbit/s', of: ({ mbps }) => mbps },
  { label: 'peak', unit: 'Mbit/s', of: ({ onOff }) => onOff?.peakMbps },
  { label: 'mean', unit: 'Mbit/s', of: ({ onOff }) => onOff?.meanMbps },
  { label: 'burst', unit: 'ms', of: ({ onOff }) => onOff?.burstMs },
  ...DEMAND_RULES.map(([name, { label, unit }]): Field<Demand> => ({
    label: label.toLowerCase(),
    unit,
    of: (demand) => demand[name] ?? 'as the rule',
  })),
  { label: 'restored', of: ({ restore }) => (restore === false ? 'no' : 'yes') },
  { label: 'loss target', of: ({ onOff }) => onOff?.loss },
  { label: 'delay target', unit: 'ms', of: ({ onOff }) => onOff?.delayMs },
];

const demandEnds = ({ from, to, duplex }: Demand): string => (duplex ? endsKey(from, to) : keyOf(from, to));

const DEMANDS: List<Demand> = {
  group: 'traffic',
  noun: 'Demand',
  plural: 'Demands',
  items: ({ demands }, { user }) => demands.map((item) => ({ ...item, from: user(item.from), to: user(item.to) })),
  keys: [
    (demand) => demandEnds(demand) + DEMAND_FIELDS.map((field) => field.of(demand)).join(),
    (demand) => demandEnds(demand) + (demand.mbps ?? demand.onOff?.peakMbps),
    demandEnds,
    ({ from, to }) => keyOf(from, to),
  ],
  name: ({ from, to }) => `${from} → ${to}`,
  fields: DEMAND_FIELDS,
  totals: { traffic: ({ count = 1, duplex, mbps = 0, onOff }) => count * (duplex ? 2 : 1) * (onOff?.meanMbps ?? mbps) },
};

const LOCKS: List<string> = {
  group: 'rules',
  noun: 'Lock on',
  plural: 'Locks',
  items: ({ locked }, { node }) => [
    ...(locked?.switches ?? []).map(
      ({ node: at, type, role = 'access', parent }) =>
        `${role} switch ${type} at ${node(at)}${parent ? ` under ${node(parent)}` : ''}`,
    ),
    ...(locked?.trunks ?? []).map(({ a, b, rate }) => `${rate} trunk ${[a, b].map(node).sort().join(' – ')}`),
  ],
  keys: [(lock) => lock],
  name: (lock) => lock,
  fields: [],
};

interface InService {
  name: string;
  route?: string;
  count: number;
}

function inService(scenario: Scenario, { node, user }: Places): InService[] {
  const links = byId(scenario.links);
  const ends = (...ids: string[]): string => ids.map(node).sort().join(' – ');
  const span = (id: string): string => ends(lookUp(links, id).a, lookUp(links, id).b);
  return assetsOf(scenario, scenario.existing ?? {}).flatMap((asset): InService[] => {
    const { count } = asset;
    if (asset.kind === 'site') return [];
    if (asset.kind === 'expansion') return [{ name: `expansion of ${span(asset.link)}`, count }];
    if (asset.kind === 'switch')
      return [{ name: `${asset.item.role} switch ${asset.item.type} at ${node(asset.item.node)}`, count }];
    const routes = [asset.item.route, asset.item.protectionRoute ?? []].map((ids) => ids.map(span).sort().join(', '));
    const what =
      asset.kind === 'trunk' ? `trunk ${ends(...asset.ends)}` : `line of ${user(asset.user)} to ${node(asset.ends[1])}`;
    return [{ name: `${asset.rate} ${what}`, route: routes.filter(Boolean).sort().join(' and ') || 'none', count }];
  });
}

const IN_SERVICE: List<InService> = {
  group: 'network',
  noun: 'In service:',
  plural: 'Equipment in service',
  items: inService,
  keys: [({ name, route = '' }) => keyOf(name, route), ({ name }) => name],
  name: ({ name }) => name,
  fields: [
    { label: 'route', of: ({ route }) => route },
    { label: 'count', of: ({ count }) => count },
  ],
};

function differencesIn<T>(list: List<T>, baseline: Scenario, other: Scenario, places: Places): InputDifference[] {
  const { group, noun, name, fields } = list;
  const [before, after] = [list.items(baseline, places), list.items(other, SAME_PLACES)];
  const { pairs, removed, added } = pairUp(before, after, list.keys);
  const changed = pairs
    .map(([old, item]) => ({ item, changes: fieldChanges(fields, old, item) }))
    .filter(({ changes }) => changes.length);
  if (changed.length + added.length + removed.length <= MAX_NAMED) {
    const line = (item: T, change: string): InputDifference => ({ group, label: `${noun} ${name(item)}`, change });
    return [
      ...changed.map(({ item, changes }) => line(item, changes.map((c) => `${c.field.label} ${c.change}`).join(', '))),
      ...added.map((item) => line(item, 'added')),
      ...removed.map((item) => line(item, 'removed')),
    ];
  }
  const touched = fields.filter((field) => changed.some(({ changes }) => changes.some((c) => c.field === field)));
  const parts = [
    changed.length && `${valueText(changed.length)} changed (${listOf(touched.map(({ label }) => label))})`,
    added.length && `${valueText(added.length)} added`,
    removed.length && `${valueText(removed.length)} removed`,
    ...Object.entries(list.totals ?? {}).map(([label, amount]) => {
      const change = percentChangeText(sum(before, amount), sum(after, amount));
      return change && `${label} ${change}`;
    }),
  ];
  return [{ group, label: list.plural, change: parts.filter(Boolean).join(', ') }];
}

export function listDifferences(baseline: Scenario, other: Scenario, places: Places): InputDifference[] {
  const of = <T>(list: List<T>): InputDifference[] => differencesIn(list, baseline, other, places);
  return [of(LOCKS), of(NODES), of(LINKS), of(IN_SERVICE), of(USERS), of(DEMANDS)].flat();
}
