/**
 * Routes an edited plan's access lines and trunks through the SDH network, disturbing as few as it can. Circuits keep
 * routes that still hold, and the others are routed in the capacity left. Only if that overfills a link are all routed
 * afresh. A heuristic: routes that are kept need not be the cheapest set.
 */
import { circuitLinks, lookUp } from '../../model/cost.ts';
import type { AccessLine, PlanNetwork, Trunk } from '../../model/plan.ts';
import { sum } from '../../model/numbers.ts';
import { byId, designRules, type Scenario } from '../../model/scenario.ts';
import { buildSdhNetwork, linksOf, NO_ROUTES, routesLength, TOLERANCE } from '../sdh/network.ts';
import type { Routes, SdhNetwork } from '../sdh/network.ts';
import type { Circuit } from '../sdh/path-program.ts';
import { reachesUnder, type Reaches } from '../sdh/reach.ts';
import { routeCircuits } from '../sdh/routing.ts';
import { arcsAlong } from './paths.ts';

/** A scenario's SDH network, with the way from ids to its indices. */
export class Fibre {
  readonly sdh: SdhNetwork;
  readonly reaches: Reaches;
  readonly nodeIndex: Map<string, number>;
  readonly linkIndex: Map<string, number>;

  constructor(scenario: Scenario) {
    this.sdh = buildSdhNetwork(scenario);
    this.reaches = reachesUnder(this.sdh, this.sdh.transport);
    this.nodeIndex = new Map(scenario.nodes.map(({ id }, i) => [id, i]));
    this.linkIndex = new Map(scenario.links.map(({ id }, i) => [id, i]));
  }

  /** In transport cost; Infinity between nodes that no links join. */
  distance(from: string, to: string): number {
    return this.reaches(0, false).from(lookUp(this.nodeIndex, from))[lookUp(this.nodeIndex, to)];
  }
}

interface Line {
  item: AccessLine | Trunk;
  circuit: Circuit;
  /** Null while it has none that holds. */
  routes: Routes | null;
}

function presentRoutes({ sdh, linkIndex }: Fibre, item: AccessLine | Trunk, circuit: Circuit): Routes | null {
  const { from, to, protect } = circuit;
  const links = (ids: string[]): number[] | undefined =>
    arcsAlong(sdh, linkIndex, ids, from, to)?.map((arc) => arc >> 1);
  const [working, protection] = [links(item.route), protect ? links(item.protectionRoute ?? []) : []];
  const disjoint = new Set(circuitLinks(item)).size === circuitLinks(item).length;
  return working && protection && disjoint ? { working, protection } : null;
}

/** A circuit that cannot be protected goes unprotected, and one whose ends no links join is left without a route. */
function linesOf(scenario: Scenario, plan: PlanNetwork, fibre: Fibre): Line[] {
  const { protection } = designRules(scenario);
  const [rates, users, switches] = [byId(scenario.rates), byId(scenario.users), byId(plan.switches)];
  const site = (id: string): string => lookUp(switches, id).node;
  const line = (item: Line['item'], ends: string[], rate: string, ports: number, protect: boolean): Line => {
    const [from, to] = ends.map((node) => lookUp(fibre.nodeIndex, node));
    const { vc4, g1 } = lookUp(rates, rate);
    const circuit = { from, to, vc4: ports * vc4, g1: ports * g1, protect };
    const routes = presentRoutes(fibre, item, circuit);
    if (routes || fibre.reaches(0, protect).routes(from, to)) return { item, circuit, routes };
    return protect
      ? line(item, ends, rate, ports, false)
      : { item, circuit: { ...circuit, to: from }, routes: NO_ROUTES };
  };
  return [
    ...plan.access.map((item) => {
      const { node, rate, ports = 1 } = lookUp(users, item.user);
      return line(item, [node, site(item.switch)], rate, ports, protection === 'all');
    }),
    ...plan.trunks.map((item) => line(item, [site(item.a), site(item.b)], item.rate, 1, protection !== 'none')),
  ];
}

function occupy(freeVc4: Float64Array, routes: Routes | null, vc4: number): void {
  for (const link of linksOf(routes ?? NO_ROUTES)) freeVc4[link] -= vc4;
}

function freeCapacity(sdh: SdhNetwork, lines: Line[]): Float64Array {
  const freeVc4 = sdh.vc4.slice();
  for (const { circuit, routes } of lines) occupy(freeVc4, routes, circuit.vc4);
  return freeVc4;
}

const overflow = (sdh: SdhNetwork, lines: Line[]): number =>
  sum(freeCapacity(sdh, lines), (vc4) => (vc4 < -TOLERANCE ? -vc4 : 0));

/** Routes the lines that have no routes, in the capacity that the others leave. */
async function completed(sdh: SdhNetwork, lines: Line[]): Promise<Line[]> {
  const left = { ...sdh, vc4: freeCapacity(sdh, lines).map((vc4) => Math.max(0, vc4)) };
  const circuits = lines.filter(({ routes }) => !routes).map(({ circuit }) => circuit);
  const found = (await routeCircuits(left, reachesUnder(left, left.transport), circuits))?.routes.values();
  return lines.map((line) => ({ ...line, routes: line.routes ?? found?.next().value ?? NO_ROUTES }));
}

/** A circuit on a detour goes back to its shortest route once there is room on it. */
function straighten({ sdh, reaches }: Fibre, lines: Line[]): void {
  const freeVc4 = freeCapacity(sdh, lines);
  for (const line of lines) {
    const { from, to, vc4, protect } = line.circuit;
    // Most access lines start at nodes of their own and end at few, so the search starts from the far end.
    const [reach, length] = [reaches(vc4, protect), routesLength(line.routes ?? NO_ROUTES, sdh.transport)];
    if (from === to || reach.from(to)[from] >= length * (1 - 1e-9)) continue;
    const shortest = reach.routes(from, to);
    occupy(freeVc4, line.routes, -vc4);
    if (shortest && linksOf(shortest).every((link) => vc4 <= freeVc4[link] + TOLERANCE)) line.routes = shortest;
    occupy(freeVc4, line.routes, vc4);
  }
}

/** Sets the routes in `plan`. */
export async function routeOverSdh(scenario: Scenario, plan: PlanNetwork, fibre: Fibre): Promise<void> {
  const { sdh } = fibre;
  let lines = await completed(sdh, linesOf(scenario, plan, fibre));
  if (overflow(sdh, lines)) {
    const unrouted = lines.map((line) => ({ ...line, routes: null }));
    const afresh = await completed(sdh, unrouted);
    if (overflow(sdh, afresh) < overflow(sdh, lines) - TOLERANCE) lines = afresh;
  }
  straighten(fibre, lines);
  const ids = (links: number[]): string[] => links.map((link) => scenario.links[link].id);
  for (const { item, routes } of lines) {
    item.route = ids(routes?.working ?? []);
    if (routes?.protection.length) item.protectionRoute = ids(routes.protection);
    else delete item.protectionRoute;
  }
}
