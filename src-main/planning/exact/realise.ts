/** Turns a topology into a plan: whole connections onto single trunks, circuits onto SDH routes. Exact, given time. */
import { Program, type Solution, type SolveOptions } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import type { LayoutPvc } from '../network/layout.ts';
import { linksOf, NO_ROUTES, TOLERANCE, type Routes } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { commoditiesOf } from './commodities.ts';
import type { Topology } from './equipment.ts';
import type { FlowArc } from './flow.ts';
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

/** Null unless all of them fit at once. */
export function shortestRoutes({ sdh, router }: Instance, circuits: Circuit[]): Routes[] | null {
  const freeVc4 = sdh.vc4.slice();
  const routes = circuits.map((circuit) => {
    const shortest = router.routes(circuit) as Routes;
    for (const link of linksOf(shortest)) freeVc4[link] -= circuit.vc4;
    return shortest;
  });
  return freeVc4.every((free) => free >= -TOLERANCE) ? routes : null;
}

export function cheapestRoutes(instance: Instance, circuits: Circuit[], solve: TimedSolver): Routes[] | null {
  const program = new Program();
  const one = program.variable({ lower: 1, upper: 1 });
  const remote = [...circuits.keys()].filter((i) => circuits[i].from !== circuits[i].to);
  const kindOf = ({ from, vc4, g1 }: Circuit): string => `${from} ${vc4} ${g1}`;
  const alike = [...Map.groupBy(remote, (i) => (circuits[i].policy.routeCount > 1 ? i : kindOf(circuits[i]))).values()];
  const fans = alike.map((members) => ({
    ...circuits[members[0]],
    ends: members.map((i) => ({ to: circuits[i].to, variable: one })),
  }));
  const flows = addRouteFlows(program, instance, fans);
  const { values } = solve(program);
  if (!values) return null;

  const routes = circuits.map(() => NO_ROUTES);
  alike.forEach((members, k) => {
    for (const i of members) {
      const { from, to, policy } = circuits[i];
      const take = (): number[] => flows[k].takePath(values, from, to, 1).arcs.map(({ edge }) => edge);
      routes[i] = { working: take(), protection: policy.routeCount > 1 ? take() : [] };
    }
  });
  return routes;
}
