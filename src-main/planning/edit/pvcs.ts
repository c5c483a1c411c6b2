import { connectionMbps } from '../../model/bandwidth.ts';
import { lookUp } from '../../model/cost.ts';
import type { PlanNetwork, Pvc } from '../../model/plan.ts';
import { byId, designRules, type Scenario } from '../../model/scenario.ts';
import type { Graph } from '../sdh/network.ts';
import { Negotiation, type Traffic } from './negotiation.ts';
import { arcsAlong } from './paths.ts';

/** The PVCs for a plan's trunks as they now stand. Paths that still lead the right way are kept where they fit. */
export function routePvcs(scenario: Scenario, plan: PlanNetwork): Pvc[] {
  const rules = designRules(scenario);
  const { maxHops, maxUtilisation } = rules;
  const rates = byId(scenario.rates);
  const switchIndex = new Map(plan.switches.map(({ id }, i) => [id, i]));
  const trunkIndex = new Map(plan.trunks.map(({ id }, i) => [id, i]));
  const homes = new Map(plan.access.map((line) => [line.user, lookUp(switchIndex, line.switch)]));

  const arcHead = plan.trunks.flatMap(({ a, b }) => [lookUp(switchIndex, b), lookUp(switchIndex, a)]);
  const graph: Graph = { nodeCount: plan.switches.length, arcHead, arcsAt: plan.switches.map(() => []) };
  for (const arc of arcHead.keys()) graph.arcsAt[arcHead[arc ^ 1]].push(arc);
  const usableMbps = arcHead.map((_, arc) => lookUp(rates, plan.trunks[arc >> 1].rate).payloadMbps * maxUtilisation);
  const negotiation = new Negotiation(graph, usableMbps, maxHops);

  const traffics = scenario.demands.map((item, demand): Traffic | undefined => {
    const [from, to] = [homes.get(item.from), homes.get(item.to)];
    if (from === undefined || to === undefined) return undefined;
    return { demand, from, to, mbps: connectionMbps(item, rules), duplex: item.duplex ?? false };
  });
  const unrouted = scenario.demands.map(({ count = 1 }) => count);
  for (const { demand, count, trunks } of plan.pvcs) {
    const traffic = traffics[demand];
    const arcs = traffic && trunks.length <= maxHops && arcsAlong(graph, trunkIndex, trunks, traffic.from, traffic.to);
    const kept = Math.min(Math.floor(count), unrouted[demand]);
    if (!arcs || kept < 1) continue;
    negotiation.carry(traffic, kept, arcs);
    unrouted[demand] -= kept;
  }
  const waiting = traffics.filter((traffic) => traffic !== undefined).filter(({ demand }) => unrouted[demand]);
  for (const traffic of waiting.sort((a, b) => b.mbps - a.mbps)) negotiation.route(traffic, unrouted[traffic.demand]);

  return negotiation
    .settle()
    .map(({ traffic, count, arcs }) => ({
      demand: traffic.demand,
      count,
      trunks: arcs.map((arc) => plan.trunks[arc >> 1].id),
    }))
    .sort((a, b) => a.demand - b.demand);
}
