/** Which elements each circuit depends on, and which circuits each PVC. */
import { demandNumber } from '../../support/numbers.ts';
import { InputError } from '../../model/diagnostic.ts';
import { FAILURE_KIND_NAMES, type FailedElement, type NamedElement } from '../../model/failures.ts';
import type { Backup, PlanFile, PlanRoutes, Pvc } from '../../model/plan.ts';
import type { Scenario, SdhLink } from '../../model/scenario.ts';
import { riskGroups } from '../../model/survivability.ts';
import { lookUp } from '../../support/collections.ts';
import { checkPlan } from '../check-plan.ts';
import type { Flow } from '../network/arc-loads.ts';
import { buildInstance } from '../network/instance.ts';
import { layoutOf } from '../network/layout.ts';
import { Network } from '../network/network.ts';
import { FEWEST_HOPS } from '../network/penalties.ts';
import type { NetworkSwitch } from '../network/switch-table.ts';
import { arcsAlong, type Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';

/** Links come first, then nodes, then switches, then risk groups. */
export interface Element extends NamedElement {
  km: number;
  /** The links that it cuts, if it is a link or a risk group. */
  links: number[];
  /** The circuits that go down with it, that switch to their protection route, and that lose only that route. */
  breaks: number[];
  switchesOver: number[];
  exposes: number[];
}

/** The elements that a circuit depends on. Trunks come first, then the users' access lines, then standby lines. */
export interface Dependencies {
  /** A trunk's id, or an access line's user. */
  id: string;
  circuit: Circuit;
  /** The elements that it cannot do without: its switches, its end nodes, and what all its routes pass. */
  vital: number[];
  /** The other elements of each route; both are empty without protection. */
  working: number[];
  protection: number[];
  /** Those whose working path uses it. */
  flows: Flow[];
}

export interface BackupPath extends Backup {
  /** As in a flow's path. */
  arcs: number[];
  /** The two access lines, then the trunks. */
  circuits: number[];
}

export interface Exposure {
  network: Network;
  elements: Element[];
  circuits: Dependencies[];
  /** Per user: the circuit and the switch of its access line, and of its standby line if it has one. */
  lines: { circuit: number; at: number }[][];
  /** The two access lines, then the trunks. */
  circuitsOf(flow: Flow): number[];
  /** Those that lead from a switch of the one user to a switch of the other, in order. */
  backupsOf(flow: Flow): BackupPath[];
}

const positions = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, i) => [id, i]));

function refuse(cause: string): never {
  throw new InputError(`${cause}. Correct the plan, or design it again.`);
}

function elementsOf({ nodes, links }: Scenario, { switches }: PlanFile): Element[] {
  const names = new Map(nodes.map(({ id, name }) => [id, name || id]));
  const site = (id: string): string => lookUp(names, id);
  const endsOf = ({ a, b }: SdhLink): string => JSON.stringify([a, b].sort());
  const parallel = Map.groupBy(links, endsOf);
  const element = (kind: Element['kind'], id: string, name: string, km = 0, cut: number[] = []): Element => {
    return { kind, id, name, km, links: cut, breaks: [], switchesOver: [], exposes: [] };
  };
  return [
    ...links.map((link, l) => {
      const apart = lookUp(parallel, endsOf(link)).length > 1 ? ` (${link.id})` : '';
      return element('link', link.id, `${site(link.a)} – ${site(link.b)}${apart}`, link.km, [l]);
    }),
    ...nodes.map(({ id }) => element('node', id, site(id))),
    ...switches.map(({ id, node, role }) =>
      element('switch', id, site(node) + (role === 'transit' ? ' (transit)' : '')),
    ),
    ...[...riskGroups({ links })].map(([risk, members]) => element('risk', risk, risk, 0, members)),
  ];
}

function dependenciesOf(network: Network, plan: PlanFile, elements: Element[]): Pick<Exposure, 'circuits' | 'lines'> {
  const { sdh, scenario, users } = network.instance;
  const cutBy = scenario.links.map((): number[] => []);
  elements.forEach(({ links }, element) => links.forEach((link) => cutBy[link].push(element)));
  function of(noun: string, id: string, circuit: Circuit, routes: Routes, switches: NetworkSwitch[]): Dependencies {
    const passed = (route: number[]): Set<number> => {
      const arcs = arcsAlong(sdh, route, circuit.from, circuit.to) ?? refuse(`${noun} "${id}" has no whole SDH route`);
      return new Set([
        ...route.flatMap((link) => cutBy[link]),
        ...[circuit.from, ...arcs.map((arc) => sdh.arcHead[arc])].map((n) => sdh.linkCount + n),
      ]);
    };
    const working = passed(routes.working);
    const protection = routes.protection.length ? passed(routes.protection) : working;
    const equipment = new Set(switches.map((item) => sdh.linkCount + sdh.nodeCount + item.id));
    return {
      id,
      circuit,
      vital: [...[...working].filter((element) => protection.has(element)), ...equipment],
      working: [...working].filter((element) => !protection.has(element)),
      protection: [...protection].filter((element) => !working.has(element)),
      flows: [],
    };
  }
  const circuits = [
    ...network.trunks.map((t) => of('Trunk', plan.trunks[t.id].id, network.trunkCircuit(t), t.routes, [t.a, t.b])),
    ...users.map(({ group }, u) => {
      const home = network.homeSwitch[group] ?? refuse(`User "${scenario.users[u].id}" has no access line`);
      return of('The access line of user', scenario.users[u].id, network.accessCircuit(u), network.accessRoutes[u], [
        home,
      ]);
    }),
  ];
  const [links, switches] = [positions(scenario.links), positions(plan.switches)];
  const routesOf = ({ route, protectionRoute }: PlanRoutes): Routes => ({
    working: route.map((id) => lookUp(links, id)),
    protection: (protectionRoute ?? []).map((id) => lookUp(links, id)),
  });
  const standbyOf = new Map(plan.access.map(({ user, standby }) => [user, standby]));
  const lines = scenario.users.map(({ id }, u) => {
    const first = { circuit: plan.trunks.length + u, at: network.homeSwitch[users[u].group].id };
    const standby = standbyOf.get(id);
    if (!standby) return [first];
    const home = network.switchById[lookUp(switches, standby.switch)];
    const circuit = { ...network.accessCircuit(u), to: home.node };
    circuits.push(of('The standby line of user', id, circuit, routesOf(standby), [home]));
    return [first, { circuit: circuits.length - 1, at: home.id }];
  });
  return { circuits, lines };
}

function backupPaths(network: Network, plan: PlanFile, lines: Exposure['lines']): Map<Flow, BackupPath[]> {
  const [switches, trunks] = [positions(plan.switches), positions(plan.trunks)];
  function pathOf({ demand }: Flow, backup: Backup): BackupPath[] {
    const { fromUser, toUser } = network.instance.demands[demand];
    const first = lines[fromUser].find(({ at }) => at === switches.get(backup.start));
    const used = backup.trunks.map((id) => lookUp(trunks, id));
    for (const last of lines[toUser]) {
      const arcs = first && arcsAlong(network, used, first.at, last.at);
      if (arcs) return [{ ...backup, arcs, circuits: [first.circuit, last.circuit, ...used] }];
    }
    return [];
  }
  const isOf = ({ demand, count, path }: Flow, pvc: Pvc): boolean =>
    pvc.demand === demand &&
    pvc.count === count &&
    pvc.trunks.length === path.length &&
    path.every((arc, hop) => plan.trunks[arc >> 1].id === pvc.trunks[hop]);
  // The flows are the plan's PVCs in order, less those that lead nowhere.
  const paths = new Map<Flow, BackupPath[]>();
  for (const pvc of plan.pvcs) {
    const flow = network.flows[paths.size];
    if (flow && isOf(flow, pvc)) paths.set(flow, pvc.backups?.flatMap((backup) => pathOf(flow, backup)) ?? []);
  }
  return paths;
}

/** Throws an InputError if a circuit has no whole route or a connection no whole path. Other broken rules pass. */
export function exposureOf(scenario: Scenario, plan: PlanFile): Exposure {
  const { faults, cost } = checkPlan(scenario, plan);
  if (!cost) throw new InputError(faults);
  const instance = buildInstance(scenario, { given: true });
  const network = new Network(instance, layoutOf(instance, plan), FEWEST_HOPS);
  const elements = elementsOf(scenario, plan);
  const { circuits, lines } = dependenciesOf(network, plan, elements);
  circuits.forEach(({ vital, working, protection }, c) => {
    for (const element of vital) elements[element].breaks.push(c);
    for (const element of working) elements[element].switchesOver.push(c);
    for (const element of protection) elements[element].exposes.push(c);
  });
  const along = new Map<Flow, number[]>();
  const missing = instance.demands.map(({ count }) => count);
  for (const flow of network.flows) {
    const { fromUser, toUser } = instance.demands[flow.demand];
    const used = [plan.trunks.length + fromUser, plan.trunks.length + toUser, ...flow.path.map((arc) => arc >> 1)];
    along.set(flow, used);
    for (const circuit of used) circuits[circuit].flows.push(flow);
    missing[flow.demand] -= flow.count;
  }
  const unrouted = missing.findIndex((count) => count);
  if (unrouted >= 0) {
    const { from, to } = scenario.demands[unrouted];
    refuse(
      `Demand ${demandNumber(unrouted)}, from "${from}" to "${to}", does not have one whole path for each connection`,
    );
  }
  const backups = backupPaths(network, plan, lines);
  return {
    network,
    elements,
    circuits,
    lines,
    circuitsOf: (flow) => along.get(flow) as number[],
    backupsOf: (flow) => backups.get(flow) as BackupPath[],
  };
}

/** The element's position. Throws an InputError if there is none. */
export function findElement({ elements }: Exposure, { kind, id }: FailedElement): number {
  const element = elements.findIndex((item) => item.kind === kind && item.id === id);
  if (element < 0) throw new InputError(`${FAILURE_KIND_NAMES[kind]} "${id}" does not exist.`);
  return element;
}
