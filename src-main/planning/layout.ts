/** A plan by index, as the methods build it, and its way into a plan file. */
import { pricing } from '../model/cost.ts';
import type { DesignMethod } from '../model/design.ts';
import { PLAN_FORMAT, PLAN_VERSION, type Plan, type PlanNetwork, type Pvc, type Switch } from '../model/plan.ts';
import { memo } from './arrays.ts';
import { typeFor, typesAt, type Instance } from './instance.ts';
import type { Routes } from './sdh/network.ts';
import type { Circuit } from './sdh/path-program.ts';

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

export interface LayoutPvc {
  demand: number;
  count: number;
  trunks: number[];
}

/** The ATM layer. Switch types follow from the ports. */
export interface Layout {
  switches: LayoutSwitch[];
  /** Per user group. */
  homeSwitch: number[];
  trunks: LayoutTrunk[];
  pvcs: LayoutPvc[];
}

export interface RoutedLayout extends Layout {
  /** In the order of `circuitsOf`. */
  routes: Routes[];
}

/** Every user's access line, then every trunk. */
export function circuitsOf(instance: Instance, { switches, homeSwitch, trunks }: Layout): Circuit[] {
  const access = instance.users.map(({ node, group, vc4, g1 }) => {
    return { from: node, to: switches[homeSwitch[group]].node, vc4, g1, protect: instance.protectAccess };
  });
  const backbone = trunks.map(({ a, b, rate }) => {
    const { vc4, g1 } = instance.rates[rate];
    return { from: switches[a].node, to: switches[b].node, vc4, g1, protect: instance.protectTrunks };
  });
  return [...access, ...backbone];
}

/** Per switch, the line rates of its ports toward users and toward trunks. */
export function portsOf(instance: Instance, layout: Layout): { accessMbps: number; trunkMbps: number }[] {
  const ports = layout.switches.map(() => ({ accessMbps: 0, trunkMbps: 0 }));
  instance.groups.forEach((group, g) => (ports[layout.homeSwitch[g]].accessMbps += group.portsMbps));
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

function mergedPvcs(pvcs: LayoutPvc[], trunkIds: string[]): Pvc[] {
  const byPath = new Map<string, Pvc>();
  for (const { demand, count, trunks } of pvcs) {
    const start = (): Pvc => ({ demand, count: 0, trunks: trunks.map((trunk) => trunkIds[trunk]) });
    memo(byPath, `${demand} ${trunks.join()}`, start).count += count;
  }
  return [...byPath.values()].sort((a, b) => a.demand - b.demand);
}

/** The plan has no bound and no time yet, and has not been checked. */
export function toPlan(instance: Instance, layout: RoutedLayout, method: DesignMethod): Plan {
  const { scenario, users, rates } = instance;
  const ids = switchIds(instance, layout.switches);
  const trunkIds = layout.trunks.map((_, t) => `T${t + 1}`);
  const ports = portsOf(instance, layout);
  const linkIds = (links: number[]): string[] => links.map((link) => scenario.links[link].id);
  const routesOf = (circuit: number): { route: string[]; protectionRoute?: string[] } => {
    const { working, protection } = layout.routes[circuit];
    return { route: linkIds(working), ...(protection.length > 0 && { protectionRoute: linkIds(protection) }) };
  };
  const network: PlanNetwork = {
    switches: layout.switches.map(({ node, transit, parent }, s): Switch => ({
      id: ids[s],
      node: scenario.nodes[node].id,
      type: typeFor({ types: typesAt(instance, { node, transit }) }, ports[s].accessMbps + ports[s].trunkMbps).id,
      role: transit ? 'transit' : 'access',
      ...(parent >= 0 && { parent: ids[parent] }),
    })),
    access: users.map(({ group }, u) => ({
      user: scenario.users[u].id,
      switch: ids[layout.homeSwitch[group]],
      ...routesOf(u),
    })),
    trunks: layout.trunks.map(({ a, b, rate }, t) => ({
      id: trunkIds[t],
      a: ids[a],
      b: ids[b],
      rate: rates[rate].id,
      ...routesOf(users.length + t),
    })),
    pvcs: mergedPvcs(layout.pvcs, trunkIds),
  };
  const cost = pricing(scenario).plan(network);
  return { format: PLAN_FORMAT, version: PLAN_VERSION, ...network, cost, lowerBound: null, method, seconds: 0 };
}
