/** The inspector's content for each kind of object. Sections without rows are not shown. */
import { circuitLinks } from '../../../src-main/model/cost.ts';
import type { Subject, SubjectKind } from '../../../src-main/model/diagnostic.ts';
import { lookUp } from '../../../src-main/support/collections.ts';
import { countOf, formatNumber, sum } from '../../../src-main/support/numbers.ts';
import { formatCost, formatKm, formatMbps, formatVc4 } from '../../components/units.ts';
import type { NetworkView } from '../../state/network-view.ts';
import type { TrunkLoads } from '../trunk-loads.svelte.ts';
import { fact, KIND_NAMES, type Details, type Row } from './details.ts';
import { backupSections, spareSection } from './restoration.ts';
import {
  chargeFacts,
  demandName,
  demandRow,
  list,
  meter,
  nodeFact,
  routeSections,
  switchFact,
  trunkRow,
  userRow,
} from './rows.ts';

function describeNode(view: NetworkView, id: string): Details {
  const rows = view.switchesAt(id).flatMap((item) =>
    fact(item.role === 'transit' ? 'Transit switch' : 'Switch', `${item.id} · ${item.type}`, {
      kind: 'switch',
      id: item.id,
    }),
  );
  const links = view.linksAt(id).map((link): Row => ({
    label: view.nodeName(link.a === id ? link.b : link.a),
    value: formatKm(link.km),
    subject: { kind: 'link', id: link.id },
  }));
  const users = view.usersAt(id).map((user) => userRow(view, user.id));
  const site = view.charges.site(id);
  if (site.cost) rows.push(...chargeFacts(view, site, 'Site cost', 'Site'));
  return { title: view.nodeName(id), sections: [{ rows }, list('Users', users), list('SDH links to', links)] };
}

function describeLink(view: NetworkView, id: string): Details {
  const link = view.link(id);
  const [used, load] = [formatVc4(view.linkVc4(link)), view.linkLoad(link)];
  const rows = [
    ...nodeFact(view, 'From', link.a),
    ...nodeFact(view, 'To', link.b),
    ...(load === null ? fact('Used', view.plan && used) : [meter('Used', used, load)]),
  ];
  const expansion = view.charges.expansion(id);
  const steps = expansion.kept + expansion.bought;
  const expanded = steps
    ? [...fact('Capacity with it', formatVc4(view.capacityVc4(link) ?? 0)), ...chargeFacts(view, expansion)]
    : [];
  const riding = (key: 'route' | 'protectionRoute'): [trunks: Row[], access: Row[]] => [
    view.built.trunks.filter((trunk) => trunk[key]?.includes(id)).map((trunk) => trunkRow(view, trunk)),
    view.built.access.filter((line) => line[key]?.includes(id)).map(({ user }) => userRow(view, user)),
  ];
  const [trunks, access] = riding('route');
  const risks = [...new Set(link.risks)].map((name): Row => ({
    label: name,
    value: countOf(view.linksIn(name).length, 'link'),
    subject: { kind: 'risk', id: name },
  }));
  const standby = view.built.access
    .filter((line) => line.standby && circuitLinks(line.standby).includes(id))
    .map(({ user }) => userRow(view, user));
  return {
    title: view.linkName(link),
    sections: [
      { rows },
      { title: 'Expansion', aside: countOf(steps, 'step'), rows: expanded },
      list('Risk groups', risks),
      list('Trunks on it', trunks),
      list('Access lines on it', access),
      list('Standby lines on it', standby),
      list('Protection routes on it', riding('protectionRoute').flat()),
    ],
  };
}

function describeRisk(view: NetworkView, id: string): Details {
  const links = view.linksIn(id);
  const rows = links.map((link): Row => ({
    label: view.linkName(link),
    value: formatKm(link.km),
    subject: { kind: 'link', id: link.id },
  }));
  const total = fact('Total length', formatKm(sum(links, ({ km }) => km)));
  return { title: id, sections: [{ rows: total }, list('Links that fail together', rows)] };
}

function describeUser(view: NetworkView, id: string): Details {
  const [{ node, rate, ports = 1 }, line] = [view.user(id), view.accessLine(id)];
  const { sendsMbps, receivesMbps } = view.traffic(id);
  const move = line && view.charges.bill.moves.find(({ user }) => user === id);
  const portsMbps = ports * view.rate(rate).payloadMbps;
  const rows = [
    ...switchFact(view, 'Homed on', line?.switch),
    ...switchFact(view, 'Standby line to', line?.standby?.switch),
    ...fact('Moved from', move && (view.has({ kind: 'node', id: move.from }) ? view.nodeName(move.from) : move.from)),
    ...(line ? chargeFacts(view, view.charges.access(line), 'Access cost', 'Access line') : []),
    meter('Sends', formatMbps(sendsMbps), sendsMbps / portsMbps),
    meter('Receives', formatMbps(receivesMbps), receivesMbps / portsMbps),
  ];
  const demands = view.scenario.demands.flatMap((demand, i) =>
    demand.from === id || demand.to === id ? demandRow(view, String(i), view.demandMbps(demand)) : [],
  );
  return {
    title: id,
    sections: [
      { rows },
      ...(line ? routeSections(view, node, line) : []),
      ...(line?.standby ? routeSections(view, node, line.standby, true) : []),
      list('Demands', demands),
    ],
  };
}

function describeDemand(view: NetworkView, id: string): Details {
  const demand = view.demand(id);
  const { from, to, count = 1 } = demand;
  const pvcs = view.pvcsOf(id);
  const rows = [
    ...fact('From', from, { kind: 'user', id: from }),
    ...fact('To', to, { kind: 'user', id: to }),
    ...fact('Allocated', `${formatNumber(count)} × ${formatMbps(view.connectionMbps(demand))}`),
    ...fact('Path', pvcs.length && !pvcs[0].trunks.length ? 'Within one switch' : null),
  ];
  const paths = pvcs.flatMap((pvc, i) => [
    {
      title: pvcs.length > 1 ? `Path ${i + 1}` : 'Path',
      aside: countOf(pvc.count, 'connection'),
      rows: pvc.trunks.map((trunk) => trunkRow(view, view.trunk(trunk))),
    },
    ...backupSections(view, pvc, pvcs.length > 1 ? ` of path ${i + 1}` : ''),
  ]);
  return {
    title: demandName(view, id),
    sections: [{ rows }, ...paths],
  };
}

function describeSwitch(view: NetworkView, id: string): Details {
  const item = view.switch(id);
  const type = view.switchType(item.type);
  const rows = [
    ...nodeFact(view, 'Node', item.node),
    ...switchFact(view, 'Transit switch', item.parent),
    ...switchFact(view, 'Standby transit switch', item.standbyParent),
    ...chargeFacts(view, view.charges.switch(item)),
    ...fact('Capacity', formatMbps(type.capacityMbps)),
    meter('Ports', formatMbps(view.switchMbps(item)), view.switchLoad(item)),
  ];
  const trunks = view
    .trunksOf(id)
    .map((trunk) => ({ ...trunkRow(view, trunk), label: view.switchName(trunk.a === id ? trunk.b : trunk.a) }));
  const children = (key: 'parent' | 'standbyParent'): Row[] =>
    view.built.switches
      .filter((other) => other[key] === id)
      .map((child): Row => ({
        label: view.switchName(child.id),
        value: child.type,
        subject: { kind: 'switch', id: child.id },
      }));
  const users = view.accessTo(id).map(({ user }) => userRow(view, user));
  return {
    title: view.switchName(id),
    sections: [
      { rows },
      list('Trunks to', trunks),
      list('Region', children('parent')),
      list('Standby parent of', children('standbyParent')),
      list('Users', users),
      list(
        'Standby users',
        view.standbyTo(id).map(({ user }) => userRow(view, user)),
      ),
    ],
  };
}

function describeTrunk(view: NetworkView, id: string, loads?: TrunkLoads): Details {
  const trunk = view.trunk(id);
  const { payloadMbps } = view.rate(trunk.rate);
  const { fromAMbps, fromBMbps, connections } = lookUp(view.usage.trunkLoads, id);
  const rows = [
    ...switchFact(view, 'From', trunk.a),
    ...switchFact(view, 'To', trunk.b),
    ...chargeFacts(view, view.charges.trunk(trunk)),
  ];
  const traffic = [
    meter(`To ${view.switchName(trunk.b)}`, formatMbps(fromAMbps), fromAMbps / payloadMbps),
    meter(`To ${view.switchName(trunk.a)}`, formatMbps(fromBMbps), fromBMbps / payloadMbps),
  ];
  const parallel = view.trunksOf(trunk.a).filter((other) => other !== trunk && [other.a, other.b].includes(trunk.b));
  const pvcs = Map.groupBy(
    view.built.pvcs.filter(({ trunks }) => trunks.includes(id)),
    ({ demand }) => String(demand),
  );
  const demands = [...pvcs].map(([demand, paths]) =>
    demandRow(view, demand, sum(paths, ({ count }) => count) * view.connectionMbps(view.demand(demand))),
  );
  return {
    title: view.trunkName(trunk),
    sections: [
      { rows },
      { title: 'Traffic', aside: countOf(connections, 'connection'), rows: traffic },
      ...spareSection(view, loads?.get(id)),
      ...routeSections(view, view.switch(trunk.a).node, trunk),
      list(
        'Parallel trunks',
        parallel.map((other) => ({ ...trunkRow(view, other), label: other.id })),
      ),
      list('Demands on it', demands),
    ],
  };
}

function describeRate(view: NetworkView, id: string): Details {
  const { lineMbps, payloadMbps, vc4, g1, g2 } = view.rate(id);
  const rows = [
    ...fact('Line rate', formatMbps(lineMbps)),
    ...fact('Payload', formatMbps(payloadMbps)),
    ...fact('SDH capacity taken', formatVc4(vc4)),
    ...fact('Transport factor (g1)', `${formatNumber(g1, 4)} ×`),
    ...fact('Fixed price (g2)', formatCost(g2)),
  ];
  const trunks = view.built.trunks.filter(({ rate }) => rate === id).map((trunk) => trunkRow(view, trunk));
  return { title: id, sections: [{ rows }, list('Trunks', trunks)] };
}

function describeSwitchType(view: NetworkView, id: string): Details {
  const { capacityMbps, cost } = view.switchType(id);
  const rows = [...fact('Capacity', formatMbps(capacityMbps)), ...fact('Cost', formatCost(cost))];
  const switches = view.built.switches
    .filter(({ type }) => type === id)
    .map((item): Row => ({
      label: view.switchName(item.id),
      value: formatMbps(view.switchMbps(item)),
      subject: { kind: 'switch', id: item.id },
    }));
  return { title: id, sections: [{ rows }, list('Switches', switches)] };
}

const DESCRIBERS: Record<SubjectKind, (view: NetworkView, id: string, loads?: TrunkLoads) => Details> = {
  node: describeNode,
  link: describeLink,
  risk: describeRisk,
  user: describeUser,
  demand: describeDemand,
  switch: describeSwitch,
  trunk: describeTrunk,
  rate: describeRate,
  switchType: describeSwitchType,
};

export function describe(view: NetworkView, { kind, id }: Subject, loads?: TrunkLoads): Details {
  return DESCRIBERS[kind](view, id, loads);
}

export function describeSeveral(view: NetworkView, subjects: Subject[]): Details {
  const groups = Map.groupBy(subjects, ({ kind }) => kind);
  const counts = [...groups].flatMap(([kind, { length }]) =>
    fact(`${KIND_NAMES[kind]}${kind === 'switch' ? 'es' : 's'}`, formatNumber(length)),
  );
  const [switches, trunks] = [groups.get('switch') ?? [], groups.get('trunk') ?? []];
  const cost =
    sum(switches, (item) => view.charges.switch(item).cost) + sum(trunks, (trunk) => view.charges.trunk(trunk).cost);
  const rows = [...counts, ...fact('Equipment cost', cost ? formatCost(cost) : null)];
  if (switches.length !== 2 || subjects.length > 2)
    return { title: countOf(subjects.length, 'object'), sections: [{ rows }] };
  const [a, b] = switches.map(({ id }) => id);
  const between = view.trunksOf(a).filter((trunk) => trunk.a === b || trunk.b === b);
  const trunkRows = between.map((trunk) => ({ ...trunkRow(view, trunk), label: trunk.id }));
  return {
    title: `${view.switchName(a)} and ${view.switchName(b)}`,
    sections: [{ rows }, list('Trunks between them', trunkRows)],
  };
}
