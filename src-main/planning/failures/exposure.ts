/** A plan by index: which elements each circuit depends on, and which circuits each PVC. */
import { connectionMbps } from '../../model/bandwidth.ts';
import { lookUp } from '../../model/cost.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { FailedElement } from '../../model/failures.ts';
import type { AccessLine, PlanFile, Trunk } from '../../model/plan.ts';
import { byId, designRules, type Scenario, type SdhLink } from '../../model/scenario.ts';
import { checkPlan } from '../check-plan.ts';
import { buildSdhNetwork, type Graph, type SdhNetwork } from '../sdh/network.ts';

/** Links come first, then nodes, then switches. */
export interface Element extends FailedElement {
  name: string;
  km: number;
  /** The circuits that go down with it, that switch to their protection route, and that lose only that route. */
  breaks: number[];
  switchesOver: number[];
  exposes: number[];
}

/** Trunks come first, then access lines. */
export interface Circuit {
  /** A trunk's id, or an access line's user. */
  id: string;
  /** SDH nodes. */
  ends: [number, number];
  vc4: number;
  /** The elements that it cannot do without: its switches, its end nodes, and what all its routes pass. */
  vital: number[];
  /** The other elements of each route; both are empty without protection. */
  working: number[];
  protection: number[];
  flows: number[];
}

/** A PVC. */
export interface Flow {
  demand: number;
  count: number;
  /** Of one connection, in one direction. */
  mbps: number;
  duplex: boolean;
  /** Switches. */
  source: number;
  target: number;
  arcs: number[];
  /** The two access lines, then the trunks. */
  circuits: number[];
}

export interface Exposure {
  sdh: SdhNetwork;
  /** Switches and trunks. */
  overlay: Graph;
  trunkCount: number;
  /** By arc of the overlay: what `maxUtilisation` leaves unused. */
  spareMbps: Float64Array;
  maxHops: number;
  elements: Element[];
  circuits: Circuit[];
  flows: Flow[];
}

const indexOf = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, i) => [id, i]));

function refuse(cause: string): never {
  throw new InputError(`${cause}. Mend the plan, or design it again.`);
}

/** The arcs by which the edges lead from start to end, if they do. */
function walk({ arcHead }: Graph, edges: number[], start: number, end: number): number[] | undefined {
  const arcs: number[] = [];
  let at = start;
  for (const edge of edges) {
    const arc = arcHead[2 * edge + 1] === at ? 2 * edge : 2 * edge + 1;
    if (arcHead[arc ^ 1] !== at) return undefined;
    arcs.push(arc);
    at = arcHead[arc];
  }
  return at === end ? arcs : undefined;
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

function circuitsOf(scenario: Scenario, plan: PlanFile, sdh: SdhNetwork): Circuit[] {
  const [links, nodes, switches] = [scenario.links, scenario.nodes, plan.switches].map(indexOf);
  const [rates, users] = [byId(scenario.rates), byId(scenario.users)];
  const siteOf = (id: string): string => plan.switches[lookUp(switches, id)].node;

  function circuit(item: Trunk | AccessLine, id: string, start: string, held: string[], vc4: number): Circuit {
    const ends: [number, number] = [lookUp(nodes, start), lookUp(nodes, siteOf(held[held.length - 1]))];
    const passed = (route: string[]): Set<number> => {
      const edges = route.map((link) => lookUp(links, link));
      const arcs = walk(sdh, edges, ...ends);
      if (!arcs) refuse(`${'user' in item ? 'The access line of user' : 'Trunk'} "${id}" has no whole SDH route`);
      return new Set([...edges, ...[ends[0], ...arcs.map((arc) => sdh.arcHead[arc])].map((n) => sdh.linkCount + n)]);
    };
    const working = passed(item.route);
    const protection = item.protectionRoute?.length ? passed(item.protectionRoute) : working;
    const equipment = new Set(held.map((s) => sdh.linkCount + sdh.nodeCount + lookUp(switches, s)));
    return {
      id,
      ends,
      vc4,
      vital: [...[...working].filter((element) => protection.has(element)), ...equipment],
      working: [...working].filter((element) => !protection.has(element)),
      protection: [...protection].filter((element) => !working.has(element)),
      flows: [],
    };
  }
  return [
    ...plan.trunks.map((t) => circuit(t, t.id, siteOf(t.a), [t.a, t.b], lookUp(rates, t.rate).vc4)),
    ...plan.access.map((line) => {
      const { id, node, rate, ports = 1 } = lookUp(users, line.user);
      return circuit(line, id, node, [line.switch], ports * lookUp(rates, rate).vc4);
    }),
  ];
}

function overlayOf({ switches, trunks }: PlanFile): Graph {
  const index = indexOf(switches);
  const arcHead = trunks.flatMap(({ a, b }) => [lookUp(index, b), lookUp(index, a)]);
  const arcsAt = switches.map((): number[] => []);
  arcHead.forEach((head, arc) => arcsAt[head].push(arc ^ 1));
  return { nodeCount: switches.length, arcsAt, arcHead };
}

function flowsOf(scenario: Scenario, plan: PlanFile, overlay: Graph): Flow[] {
  const rules = designRules(scenario);
  const [switches, trunks] = [indexOf(plan.switches), indexOf(plan.trunks)];
  const lines = new Map(plan.access.map(({ user }, i) => [user, i]));
  const unrouted = (index: number): never => {
    const { from, to } = scenario.demands[index];
    return refuse(`Demand ${index}, from "${from}" to "${to}", does not have one whole path for each connection`);
  };
  const missing = scenario.demands.map(({ count = 1 }) => count);
  const flows = plan.pvcs.map(({ demand, count, trunks: ids }): Flow => {
    const item = scenario.demands[demand];
    const access = [item.from, item.to].map((user) => lines.get(user) ?? unrouted(demand));
    const [source, target] = access.map((line) => lookUp(switches, plan.access[line].switch));
    const edges = ids.map((id) => lookUp(trunks, id));
    const arcs = walk(overlay, edges, source, target);
    if (!arcs || !Number.isInteger(count) || count < 1) return unrouted(demand);
    missing[demand] -= count;
    const circuits = [...access.map((line) => plan.trunks.length + line), ...edges];
    const mbps = connectionMbps(item, rules);
    return { demand, count, mbps, duplex: item.duplex ?? false, source, target, arcs, circuits };
  });
  missing.forEach((count, demand) => count && unrouted(demand));
  return flows;
}

/** Takes the bandwidth of `count` connections from the arcs of a path. A negative count gives it back. */
export function occupy(spareMbps: Float64Array, { mbps, duplex }: Flow, arcs: number[], count: number): void {
  for (const arc of arcs) {
    spareMbps[arc] -= count * mbps;
    if (duplex) spareMbps[arc ^ 1] -= count * mbps;
  }
}

/** Throws an InputError if a circuit has no whole route or a connection no whole path. Other broken rules pass. */
export function exposureOf(scenario: Scenario, plan: PlanFile): Exposure {
  const { faults, cost } = checkPlan(scenario, plan);
  if (!cost) throw new InputError(faults);
  const { maxHops, maxUtilisation } = designRules(scenario);
  const [sdh, overlay, rates] = [buildSdhNetwork(scenario), overlayOf(plan), byId(scenario.rates)];
  const elements = elementsOf(scenario, plan);
  const circuits = circuitsOf(scenario, plan, sdh);
  const flows = flowsOf(scenario, plan, overlay);
  circuits.forEach(({ vital, working, protection }, c) => {
    for (const element of vital) elements[element].breaks.push(c);
    for (const element of working) elements[element].switchesOver.push(c);
    for (const element of protection) elements[element].exposes.push(c);
  });
  const spareMbps = Float64Array.from(
    overlay.arcHead,
    (_, arc) => lookUp(rates, plan.trunks[arc >> 1].rate).payloadMbps * maxUtilisation,
  );
  flows.forEach((flow, f) => {
    for (const circuit of flow.circuits) circuits[circuit].flows.push(f);
    occupy(spareMbps, flow, flow.arcs, flow.count);
  });
  return { sdh, overlay, trunkCount: plan.trunks.length, spareMbps, maxHops, elements, circuits, flows };
}
