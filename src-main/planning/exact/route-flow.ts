/**
 * Circuits over SDH links, as an integer multicommodity flow (Tran's thesis, 2.4.2). Exact.
 *
 * n protected circuits between two nodes are a flow of 2n with at most n on any link. Such a flow always splits into n
 * pairs of link-disjoint routes (Baum and Trotter, "Integer rounding and polyhedral decomposition for totally
 * unimodular systems").
 */
import type { Program, Term } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { TOLERANCE, type ExpansionOffer } from '../sdh/graph.ts';
import type { Circuit } from '../sdh/router.ts';
import { CommodityFlow, ones, scaled } from './flow.ts';

/** Equal circuits from one node. If protected, they all end at one node in any integer solution. */
export interface CircuitFan extends Omit<Circuit, 'to'> {
  /** Each variable counts circuits to a node. */
  ends: { to: number; variable: number }[];
}

/** The steps of a link that are kept and bought, as terms that take their VC-4s off its load. Costs are in `unit`. */
export function addExpansions(
  program: Program,
  offer: ExpansionOffer | undefined,
  { unit = 1, integer = true } = {},
): Term[] {
  if (!offer) return [];
  const steps = [program.variable({ cost: offer.cost / unit, integer })];
  if (offer.ownedSteps)
    steps.push(program.variable({ cost: offer.ownedCost / unit, upper: offer.ownedSteps, integer }));
  return scaled(ones(steps), -offer.stepVc4);
}

/**
 * One flow per fan; an arc's edge is its link. The objective gains what routes cost beyond the shortest, and the
 * expansions. `keptLoads` has, per link, the VC-4s of the circuits in service.
 */
export function addRouteFlows(
  program: Program,
  { sdh, router }: Instance,
  fans: CircuitFan[],
  keptLoads: Term[][],
): CommodityFlow[] {
  const loads = keptLoads.map((load) => [...load]);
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
    if (sdh.freeVc4[link] === Infinity) return;
    program.atMost([...load, ...addExpansions(program, sdh.expansions[link])], sdh.freeVc4[link] + TOLERANCE);
  });
  return flows;
}

/** A relaxation of the flows: the new circuits that end at a node fit in what the kept ones leave of its links. */
export function addNodeCuts(program: Program, { sdh }: Instance, fans: CircuitFan[], keptLoads: Term[][]): void {
  const taken = keptLoads.map((load, link) => {
    const terms = [...load, ...addExpansions(program, sdh.expansions[link])];
    if (load.length && sdh.freeVc4[link] < Infinity) program.atMost(terms, sdh.freeVc4[link] + TOLERANCE);
    return terms;
  });
  const ending = sdh.arcsAt.map((): Term[] => []);
  for (const { from, vc4, policy, ends } of fans) {
    for (const { to, variable } of ends) {
      if (to !== from) for (const node of [from, to]) ending[node].push([variable, policy.routeCount * vc4]);
    }
  }
  sdh.arcsAt.forEach((arcs, node) => {
    const freeVc4 = arcs.reduce((total, arc) => total + sdh.freeVc4[arc >> 1], 0);
    if (freeVc4 < Infinity)
      program.atMost([...ending[node], ...arcs.flatMap((arc) => taken[arc >> 1])], freeVc4 + TOLERANCE);
  });
}
