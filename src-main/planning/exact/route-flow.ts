/**
 * Circuits over SDH links, as an integer multicommodity flow (Tran's thesis, 2.4.2). Exact.
 *
 * n protected circuits between two nodes are a flow of 2n with at most n on any link. Such a flow always splits into n
 * pairs of link-disjoint routes (Baum and Trotter, "Integer rounding and polyhedral decomposition for totally
 * unimodular systems").
 */
import type { Program, Term } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { CommodityFlow, ones } from './flow.ts';

/** Equal circuits from one node. If protected, they all end at one node in any integer solution. */
export interface CircuitFan extends Omit<Circuit, 'to'> {
  /** Each variable counts circuits to a node. */
  ends: { to: number; variable: number }[];
}

/** One flow per fan; an arc's edge is its link. The objective gains what routes cost beyond the shortest. */
export function addRouteFlows(program: Program, { sdh, router }: Instance, fans: CircuitFan[]): CommodityFlow[] {
  const loads = Array.from(sdh.vc4, (): Term[] => []);
  const flows = fans.map(({ from, vc4, g1, policy, ends }) => {
    const flow = new CommodityFlow();
    const remote = ends.filter(({ to }) => to !== from);
    if (!remote.length) return flow;
    const shortest = router.for({ vc4, policy }).from(from);
    const detour: Term[] = [[program.variable({ cost: g1 }), 1]];
    for (const { to, variable } of remote) {
      flow.supply(from, variable, policy.routeCount);
      flow.supply(to, variable, -policy.routeCount);
      detour.push([variable, shortest[to]]);
    }
    loads.forEach((load, link) => {
      if (sdh.vc4[link] + TOLERANCE < vc4) return;
      const directions = [2 * link, 2 * link + 1].flatMap((arc) => {
        const [tail, head] = [sdh.arcHead[arc ^ 1], sdh.arcHead[arc]];
        if (head === from || head === tail) return [];
        const variable = program.variable({ integer: true });
        flow.addArc({ tail, head, variable, edge: link });
        load.push([variable, vc4]);
        detour.push([variable, -sdh.transport[link]]);
        return variable;
      });
      program.atMost([...ones(directions), ...remote.map(({ variable }): Term => [variable, -1])], 0);
    });
    program.atLeast(detour, 0);
    flow.conserve(program);
    return flow;
  });
  loads.forEach((load, link) => {
    if (sdh.vc4[link] < Infinity) program.atMost(load, sdh.vc4[link] + TOLERANCE);
  });
  return flows;
}

/** A relaxation of the flows: the circuits that end at a node fit on its links. */
export function addNodeCuts(program: Program, { sdh }: Instance, fans: CircuitFan[]): void {
  const ending = sdh.arcsAt.map((): Term[] => []);
  for (const { from, vc4, policy, ends } of fans) {
    for (const { to, variable } of ends) {
      if (to !== from) for (const node of [from, to]) ending[node].push([variable, policy.routeCount * vc4]);
    }
  }
  sdh.arcsAt.forEach((arcs, node) => {
    const freeVc4 = arcs.reduce((total, arc) => total + sdh.vc4[arc >> 1], 0);
    if (freeVc4 < Infinity) program.atMost(ending[node], freeVc4 + TOLERANCE);
  });
}
