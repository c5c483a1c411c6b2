/** Which elements each circuit depends on, and which circuits each PVC. */
import { InputError } from '../../model/diagnostic.ts';
import type { FailedElement } from '../../model/failures.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario, SdhLink } from '../../model/scenario.ts';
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

/** Links come first, then nodes, then switches. */
export interface Element extends FailedElement {
  name: string;
  km: number;
  /** The circuits that go down with it, that switch to their protection route, and that lose only that route. */
  breaks: number[];
  switchesOver: number[];
  exposes: number[];
}

/** The elements that a circuit depends on. Trunks come first, then the users' access lines. */
export interface Dependencies {
  /** A trunk's id, or an access line's user. */
  id: string;
  circuit: Circuit;
  /** The elements that it cannot do without: its switches, its end nodes, and what all its routes pass. */
  vital: number[];
  /** The other elements of each route; both are empty without protection. */
  working: number[];
  protection: number[];
  flows: Flow[];
}

export interface Exposure {
  network: Network;
  elements: Element[];
  circuits: Dependencies[];
  /** The two access lines, then the trunks. */
  circuitsOf(flow: Flow): number[];
}

function refuse(cause: string): never {
  throw new InputError(`${cause}. Correct the plan, or design it again.`);
}

function elementsOf({ nodes, links }: Scenario, { switches }: PlanFile): Element[] {
  const names = new Map(nodes.map(({ id, name }) => [id, name || id]));
  const site = (id: string): string => lookUp(names, id);
  const endsOf = ({ a, b }: SdhLink): string => JSON.stringify([a, b].sort());
  const parallel = Map.groupBy(links, endsOf);
  const element = (kind: Element['kind'], id: string, name: string, km = 0): Element => {
    return { kind, id, name, km, breaks: [], switchesOver: [], exposes: [] };
  };
  return [
    ...links.map((link) => {
      const apart = lookUp(parallel, endsOf(link)).length > 1 ? ` (${link.id})` : '';
      return element('link', link.id, `${site(link.a)} – ${site(link.b)}${apart}`, link.km);
    }),
    ...nodes.map(({ id }) => element('node', id, site(id))),
    ...switches.map(({ id, node, role }) =>
      element('switch', id, site(node) + (role === 'transit' ? ' (transit)' : '')),
    ),
  ];
}

function dependenciesOf(network: Network, plan: PlanFile): Dependencies[] {
  const { sdh, scenario, users } = network.instance;
  function of(noun: string, id: string, circuit: Circuit, routes: Routes, switches: NetworkSwitch[]): Dependencies {
    const passed = (route: number[]): Set<number> => {
      const arcs = arcsAlong(sdh, route, circuit.from, circuit.to) ?? refuse(`${noun} "${id}" has no whole SDH route`);
      return new Set([
        ...route,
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
  return [
    ...network.trunks.map((t) => of('Trunk', plan.trunks[t.id].id, network.trunkCircuit(t), t.routes, [t.a, t.b])),
    ...users.map(({ group }, u) => {
      const home = network.homeSwitch[group] ?? refuse(`User "${scenario.users[u].id}" has no access line`);
      return of('The access line of user', scenario.users[u].id, network.accessCircuit(u), network.accessRoutes[u], [
        home,
      ]);
    }),
  ];
}

/** Throws an InputError if a circuit has no whole route or a connection no whole path. Other broken rules pass. */
export function exposureOf(scenario: Scenario, plan: PlanFile): Exposure {
  const { faults, cost } = checkPlan(scenario, plan);
  if (!cost) throw new InputError(faults);
  const instance = buildInstance(scenario, { given: true });
  const network = new Network(instance, layoutOf(instance, plan), FEWEST_HOPS);
  const [elements, circuits] = [elementsOf(scenario, plan), dependenciesOf(network, plan)];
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
    refuse(`Demand ${unrouted}, from "${from}" to "${to}", does not have one whole path for each connection`);
  }
  return { network, elements, circuits, circuitsOf: (flow) => along.get(flow) as number[] };
}
