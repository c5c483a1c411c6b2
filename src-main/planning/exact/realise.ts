/** Turns a topology into a plan: whole connections onto single trunks, circuits onto SDH routes. Exact, given time. */
import { minBy } from '../../support/collections.ts';
import { Program, type Solution, type SolveOptions } from '../highs.ts';
import { routesFrom, type OwnedCircuit } from '../network/in-service.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, type LayoutPvc } from '../network/layout.ts';
import { routedCost, trunkCost } from '../network/prices.ts';
import { linksOf, NO_ROUTES, TOLERANCE, type Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { commoditiesOf } from './commodities.ts';
import type { Topology } from './equipment.ts';
import type { FlowArc } from './flow.ts';
import { KeptChoices } from './kept-choices.ts';
import { addRouteFlows } from './route-flow.ts';
import { addTrafficFlows, type Channel } from './traffic-flow.ts';

/** Solves within the time that the caller allows. */
export type TimedSolver = (program: Program, tuning?: SolveOptions['tuning']) => Solution;

/** The trunks of a walk through the hop layers, with every return to a switch cut out. */
function withoutLoops(arcs: FlowArc[], source: number, switchCount: number): number[] {
  const stops = [source];
  const trunks: number[] = [];
  for (const { head, edge } of arcs) {
    const earlier = stops.indexOf(head % switchCount);
    if (earlier < 0) {
      stops.push(head % switchCount);
      trunks.push(edge);
    } else [stops.length, trunks.length] = [earlier + 1, earlier];
  }
  return trunks;
}

export function packConnections(instance: Instance, topology: Topology, solve: TimedSolver): LayoutPvc[] | null {
  const { switches, homeSwitch, trunks } = topology;
  const demands = instance.demands.map((d) => ({ ...d, from: homeSwitch[d.from], to: homeSwitch[d.to] }));
  const pvcs = demands.flatMap(({ from, to, count }, demand): LayoutPvc[] =>
    from === to ? [{ demand, count, trunks: [] }] : [],
  );
  const program = new Program();
  const one = program.variable({ lower: 1, upper: 1 });
  const { maxHops: limit } = instance.rules;
  const maxHops = limit < switches.length - 1 ? limit : null;
  const channels = trunks.map(({ a, b, rate }): Channel => ({
    a,
    b,
    capacity: [[one, instance.rates[rate].usableMbps]],
  }));
  const homes = switches.map((_, s) => new Map([[s, one]]));
  const commodities = commoditiesOf(demands, true);
  const network = { siteCount: switches.length, homes, channels, maxHops, whole: true, hopCost: 1 };
  const flows = addTrafficFlows(program, network, commodities);
  const { values } = solve(program, { mip_max_improving_sols: 1 });
  if (!values) return null;

  commodities.forEach(({ source, sinks }, k) => {
    for (const { demand, terminal, units: count } of sinks) {
      for (let left = count; left > 0;) {
        const { arcs, units } = flows[k].takePath(values, source, (maxHops ?? 0) * switches.length + terminal, left);
        const path = withoutLoops(arcs, source, switches.length);
        pvcs.push({ demand, count: units, trunks: demands[demand].from === source ? path : path.reverse() });
        left -= units;
      }
    }
  });
  return pvcs;
}

/** Each circuit on its cheapest routes: the shortest, or those of one in service. Null unless they fit at no cost. */
export function shortestRoutes(instance: Instance, topology: Topology): Routes[] | null {
  const { sdh, router, users, rates, inService } = instance;
  const freeVc4 = sdh.freeVc4.map((vc4, link) => {
    const offer = sdh.expansions[link];
    return offer && !offer.ownedCost ? vc4 + offer.ownedSteps * offer.stepVc4 : vc4;
  });
  const taken = new Set<OwnedCircuit>();
  const routes = circuitsOf(instance, topology).map((circuit, i) => {
    const rate = topology.trunks[i - users.length]?.rate;
    const owned =
      i < users.length
        ? inService?.lines[i].filter(({ to }) => to === circuit.to)
        : inService?.trunksBetween(circuit.from, circuit.to).filter((each) => each.rate === rate && !taken.has(each));
    const shortest = { ...circuit, routes: router.routes(circuit) as Routes, saving: 0 };
    const cost = ({ routes, saving }: OwnedCircuit): number =>
      routedCost(instance, users[i] ?? rates[rate], routes) - saving;
    const best = minBy([...(owned ?? []), shortest], cost) as OwnedCircuit;
    taken.add(best);
    for (const link of linksOf(best.routes)) freeVc4[link] -= circuit.vc4;
    return routesFrom(best, circuit.from);
  });
  return freeVc4.every((free) => free >= -TOLERANCE) ? routes : null;
}

export function cheapestRoutes(instance: Instance, topology: Topology, solve: TimedSolver): Routes[] | null {
  const { users, rates, router } = instance;
  const circuits = circuitsOf(instance, topology);
  const program = new Program();
  const kept = new KeptChoices(program, instance);
  const remote = [...circuits.keys()].filter((i) => circuits[i].from !== circuits[i].to);
  const [needed, bought]: number[][] = [[], []];
  for (const i of remote) {
    const { from, to } = circuits[i];
    needed[i] = program.variable({ lower: 1, upper: 1 });
    if (i < users.length) bought[i] = kept.line(needed[i], i, to);
    else {
      const { rate } = topology.trunks[i - users.length];
      bought[i] = kept.trunks(needed[i], from, to, rate);
      program.variables[bought[i]].cost = trunkCost(router, from, to, rates[rate]);
    }
  }
  kept.limitTrunks();
  const kindOf = ({ from, vc4, g1 }: Circuit): string => `${from} ${vc4} ${g1}`;
  const alike = [...Map.groupBy(remote, (i) => (circuits[i].policy.routeCount > 1 ? i : kindOf(circuits[i]))).values()];
  const fans = alike.map((members) => ({
    ...circuits[members[0]],
    ends: members.map((i) => ({ to: circuits[i].to, variable: bought[i] })),
  }));
  const flows = addRouteFlows(program, instance, fans, kept.loads());
  const { values } = solve(program);
  if (!values) return null;

  const routes = circuits.map(() => NO_ROUTES);
  alike.forEach((members, k) => {
    for (const i of members) {
      const { from, to, policy } = circuits[i];
      const take = (): number[] => flows[k].takePath(values, from, to, 1).arcs.map(({ edge }) => edge);
      const owned = kept.chosen(needed[i], values);
      routes[i] = owned
        ? routesFrom(owned, from)
        : { working: take(), protection: policy.routeCount > 1 ? take() : [] };
    }
  });
  return routes;
}
