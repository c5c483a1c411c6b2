/** A plan by index, as the methods build it, and its ways into and out of a plan file. */
import { pricing } from '../../model/cost.ts';
import type { DesignMethod } from '../../model/design.ts';
import {
  PLAN_FORMAT,
  PLAN_VERSION,
  type AccessLine,
  type Plan,
  type PlanNetwork,
  type PlanRoutes,
  type Pvc,
  type Switch,
} from '../../model/plan.ts';
import { neededExpansions } from '../../model/usage.ts';
import { lookUp, memo } from '../../support/collections.ts';
import { arcsAlong, type Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import type { Instance, TrunkRate, UserLine } from './instance.ts';
import type { Network } from './network.ts';
import { typeFor, typesAt } from './prices.ts';
import type { NetworkSwitch } from './switch-table.ts';

export interface LayoutSwitch {
  node: number;
  transit: boolean;
  /** With two levels, an access switch's transit switch; otherwise −1. */
  parent: number;
}

export interface LayoutTrunk {
  a: number;
  b: number;
  /** A position in `instance.rates`. */
  rate: number;
}

export interface LayoutBackup {
  start: number;
  trunks: number[];
}

export interface LayoutPvc {
  demand: number;
  count: number;
  trunks: number[];
  backups?: LayoutBackup[];
}

/** The ATM layer. Switch types follow from the ports. */
export interface Layout {
  switches: LayoutSwitch[];
  /** Per user group. Only in a plan changed by hand can it be −1. */
  homeSwitch: number[];
  trunks: LayoutTrunk[];
  pvcs: LayoutPvc[];
  /** Per user. */
  standbys?: ({ switch: number; route: number[] } | null)[];
}

export interface RoutedLayout extends Layout {
  /** In the order of `circuitsOf`. */
  routes: Routes[];
}

export function accessCircuit({ node, vc4, g1, policy }: UserLine, to: number): Circuit {
  return { from: node, to, vc4, g1, policy };
}

export function trunkCircuit({ vc4, g1, policy }: TrunkRate, from: number, to: number): Circuit {
  return { from, to, vc4, g1, policy };
}

/** Every user's access line, then every trunk. A user without a switch has a line that goes nowhere. */
export function circuitsOf(
  { users, rates }: Instance,
  { switches, homeSwitch, trunks }: Omit<Layout, 'pvcs'>,
): Circuit[] {
  return [
    ...users.map((user) => accessCircuit(user, switches[homeSwitch[user.group]]?.node ?? user.node)),
    ...trunks.map(({ a, b, rate }) => trunkCircuit(rates[rate], switches[a].node, switches[b].node)),
  ];
}

/** Per switch, the line rates of its ports toward users and toward trunks. */
export function portsOf(instance: Instance, layout: Layout): { accessMbps: number; trunkMbps: number }[] {
  const ports = layout.switches.map(() => ({ accessMbps: 0, trunkMbps: 0 }));
  instance.groups.forEach((group, g) => (ports[layout.homeSwitch[g]].accessMbps += group.portsMbps));
  layout.standbys?.forEach((line, user) => line && (ports[line.switch].accessMbps += instance.users[user].portsMbps));
  for (const { a, b, rate } of layout.trunks) {
    for (const end of [a, b]) ports[end].trunkMbps += instance.rates[rate].lineMbps;
  }
  return ports;
}

/** An access switch is named after its node; a transit switch's name adds "transit". */
function switchIds({ scenario }: Instance, switches: LayoutSwitch[]): string[] {
  const taken = new Set(scenario.nodes.map(({ id }) => id));
  return switches.map(({ node, transit }) => {
    let { id } = scenario.nodes[node];
    if (!transit) return id;
    for (id += ' transit'; taken.has(id);) id += '+';
    taken.add(id);
    return id;
  });
}

export function mergedPvcs(pvcs: LayoutPvc[], switchIds: string[], trunkIds: string[]): Pvc[] {
  const byPath = new Map<string, Pvc>();
  const named = (trunks: number[]): string[] => trunks.map((trunk) => trunkIds[trunk]);
  for (const { demand, count, trunks, backups = [] } of pvcs) {
    const first = (): Pvc => ({
      demand,
      count: 0,
      trunks: named(trunks),
      ...(backups.length > 0 && {
        backups: backups.map((it) => ({ start: switchIds[it.start], trunks: named(it.trunks) })),
      }),
    });
    memo(byPath, `${demand} ${trunks.join()} ${backups.length && JSON.stringify(backups)}`, first).count += count;
  }
  return [...byPath.values()].sort((a, b) => a.demand - b.demand);
}

export function routeIds({ scenario }: Instance, { working, protection }: Routes): PlanRoutes {
  const linkIds = (links: number[]): string[] => links.map((link) => scenario.links[link].id);
  return { route: linkIds(working), ...(protection.length > 0 && { protectionRoute: linkIds(protection) }) };
}

/** The plan has no bound and no time yet, and has not been checked. */
export function toPlan(instance: Instance, layout: RoutedLayout, method: DesignMethod): Plan {
  const { scenario, users, rates } = instance;
  const ids = switchIds(instance, layout.switches);
  const trunkIds = layout.trunks.map((_, t) => `T${t + 1}`);
  const ports = portsOf(instance, layout);
  const routesOf = (circuit: number): PlanRoutes => routeIds(instance, layout.routes[circuit]);
  const standbyOf = (user: number): Pick<AccessLine, 'standby'> | undefined => {
    const line = layout.standbys?.[user] ?? undefined;
    return (
      line && { standby: { switch: ids[line.switch], ...routeIds(instance, { working: line.route, protection: [] }) } }
    );
  };
  const standbyParents = new Map<number, number>();
  for (const { a, b } of layout.trunks) {
    const [child, other] = layout.switches[a].transit ? [b, a] : [a, b];
    const { parent } = layout.switches[child];
    if (parent >= 0 && parent !== other && layout.switches[other].transit) standbyParents.set(child, other);
  }
  const network: PlanNetwork = {
    switches: layout.switches.map(({ node, transit, parent }, s): Switch => ({
      id: ids[s],
      node: scenario.nodes[node].id,
      type: typeFor({ types: typesAt(instance, { node, transit }) }, ports[s].accessMbps + ports[s].trunkMbps).id,
      role: transit ? 'transit' : 'access',
      ...(parent >= 0 && { parent: ids[parent] }),
      ...(standbyParents.has(s) && { standbyParent: ids[standbyParents.get(s) as number] }),
    })),
    access: users.map(({ group }, u) => ({
      user: scenario.users[u].id,
      switch: ids[layout.homeSwitch[group]],
      ...routesOf(u),
      ...standbyOf(u),
    })),
    trunks: layout.trunks.map(({ a, b, rate }, t) => ({
      id: trunkIds[t],
      a: ids[a],
      b: ids[b],
      rate: rates[rate].id,
      ...routesOf(users.length + t),
    })),
    pvcs: mergedPvcs(layout.pvcs, ids, trunkIds),
  };
  Object.assign(network, neededExpansions(scenario, network));
  const cost = pricing(scenario).plan(network);
  return { format: PLAN_FORMAT, version: PLAN_VERSION, ...network, cost, lowerBound: null, method, seconds: 0 };
}

const positions = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, i) => [id, i]));

/**
 * The way back from `toPlan`, for a plan whose ids all exist. Switches and trunks keep their places. Routes are taken as
 * they are, and PVCs only if they lead from the one user's switch to the other's.
 */
export function layoutOf({ scenario, groups, demands, rates: offered }: Instance, plan: PlanNetwork): RoutedLayout {
  const [nodes, links, rates] = [scenario.nodes, scenario.links, offered].map(positions);
  const [switches, trunks] = [plan.switches, plan.trunks].map(positions);
  const lineOf = new Map(plan.access.map((line) => [line.user, line]));
  const lines = scenario.users.map(({ id }) => lineOf.get(id));
  const routesOf = (item?: PlanRoutes): Routes => ({
    working: (item?.route ?? []).map((id) => lookUp(links, id)),
    protection: (item?.protectionRoute ?? []).map((id) => lookUp(links, id)),
  });
  const homeSwitch = groups.map(({ users }) => switches.get(lines[users[0]]?.switch ?? '') ?? -1);
  const arcHead = plan.trunks.flatMap(({ a, b }) => [lookUp(switches, b), lookUp(switches, a)]);
  const trunksOn = (path: { trunks: string[] }): number[] => path.trunks.map((id) => lookUp(trunks, id));
  const joins = ({ demand, count, trunks: path }: LayoutPvc): boolean => {
    const [from, to] = [homeSwitch[demands[demand].from], homeSwitch[demands[demand].to]];
    return count >= 1 && Number.isInteger(count) && from >= 0 && arcsAlong({ arcHead }, path, from, to) !== null;
  };
  return {
    switches: plan.switches.map(({ node, role, parent }) => ({
      node: lookUp(nodes, node),
      transit: role === 'transit',
      parent: switches.get(parent ?? '') ?? -1,
    })),
    homeSwitch,
    trunks: plan.trunks.map(({ rate }, t) => ({ a: arcHead[2 * t + 1], b: arcHead[2 * t], rate: lookUp(rates, rate) })),
    pvcs: plan.pvcs
      .map(({ demand, count, backups, ...path }) => ({
        demand,
        count,
        trunks: trunksOn(path),
        backups: backups?.map((backup) => ({ start: lookUp(switches, backup.start), trunks: trunksOn(backup) })),
      }))
      .filter(joins),
    standbys: lines.map((line) =>
      line?.standby ? { switch: lookUp(switches, line.standby.switch), route: routesOf(line.standby).working } : null,
    ),
    routes: [...lines, ...plan.trunks].map(routesOf),
  };
}

/** The network as it stands, with switches in the order of their nodes and trunks in the order of their ends. */
export function snapshot(network: Network): RoutedLayout {
  const switches = network.switches.toSorted((a, b) => Number(a.transit) - Number(b.transit) || a.node - b.node);
  const switchIndex = new Map(switches.map((item, s) => [item, s]));
  const at = (item: NetworkSwitch | null): number => (item && switchIndex.get(item)) ?? -1;
  const trunks = network.trunks.toSorted((x, y) => at(x.a) - at(y.a) || at(x.b) - at(y.b));
  const trunkIndex = new Int32Array(network.trunkById.length);
  trunks.forEach(({ id }, t) => (trunkIndex[id] = t));
  const trunksOn = (path: number[]): number[] => path.map((arc) => trunkIndex[arc >> 1]);
  return {
    switches: switches.map(({ node, transit, parent }) => ({ node, transit, parent: at(parent) })),
    homeSwitch: network.homeSwitch.map(at),
    trunks: trunks.map(({ a, b, rate }) => ({ a: at(a), b: at(b), rate })),
    pvcs: network.flows.map(({ demand, count, path, recovery }) => ({
      demand,
      count,
      trunks: trunksOn(path),
      backups: recovery?.backups.map((backup) => ({ start: at(backup.start), trunks: trunksOn(backup.path) })),
    })),
    routes: [...network.accessRoutes, ...trunks.map(({ routes }) => routes)],
    standbys: network.standbys.lines.map((line) => line && { switch: at(line.at), route: line.routes.working }),
  };
}
