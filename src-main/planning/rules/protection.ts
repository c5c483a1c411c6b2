/** `protection` and `diversity`: which circuits have a second SDH route, and what the two may share. No method breaks them. */
import type { DesignRules } from '../../model/design-rules.ts';
import {
  asRoutes,
  disjointDistances,
  disjointRoutes,
  nodeDisjointDistances,
  nodeDisjointRoutes,
} from '../sdh/disjoint-routes.ts';
import type { Instance } from '../network/instance.ts';
import type { DiverseRouter } from '../sdh/diverse-routes.ts';
import { piecesOf, routesLength, type SdhNetwork } from '../sdh/graph.ts';
import type { RoutingPolicy } from '../sdh/router.ts';
import type { DesignRule } from './rule.ts';

/** In a larger network, the length of a pair that avoids shared risks is estimated by that of one that ignores them. */
const MAX_NODES_ROUTED_AHEAD = 120;

export function protectedCircuits({ protection }: DesignRules): Record<'access' | 'trunks', boolean> {
  return {
    access: protection === 'all' || protection === 'access',
    trunks: protection === 'all' || protection === 'trunks',
  };
}

/** 1+1. Where the shortest disjoint pair shares a risk, branch and bound takes over. */
export function protectionPolicy(sdh: SdhNetwork, { diversity }: DesignRules, diverse: DiverseRouter): RoutingPolicy {
  const disjoint: RoutingPolicy = {
    routeCount: 2,
    lengths: diversity === 'node' ? nodeDisjointDistances : disjointDistances,
    routes: diversity === 'node' ? nodeDisjointRoutes : disjointRoutes,
    allows: ({ working, protection }, source) => diverse.allows(source, working, protection, true),
  };
  if (!sdh.linksAtRisk.length) return disjoint;

  const routes: RoutingPolicy['routes'] = (_, weights, tree, source, target) => {
    const shortest = disjoint.routes(sdh, weights, tree, source, target);
    if (!shortest || disjoint.allows(shortest, source)) return shortest;
    const end = (node: number): number => (node === target ? 0 : Infinity);
    const legs = diverse.pair(weights, source, [end, end], true);
    return (
      legs &&
      asRoutes(
        legs.map(({ route }) => route),
        weights,
      )
    );
  };
  const piecesByRisk = new WeakMap<Float64Array, Int32Array[]>();
  const lengths: RoutingPolicy['lengths'] = (_, weights, tree, source) => {
    const ignoringRisks = disjoint.lengths(sdh, weights, tree, source);
    if (sdh.nodeCount <= MAX_NODES_ROUTED_AHEAD) {
      return ignoringRisks.map((length, target) => {
        if (target === source || length === Infinity) return length;
        const found = routes(sdh, weights, tree, source, target);
        return found ? routesLength(found, weights) : Infinity;
      });
    }
    const without = (risk: number): Int32Array =>
      piecesOf(sdh, (link) => weights[link] < Infinity && !sdh.risksOf[link].includes(risk));
    const cuts = piecesByRisk.get(weights) ?? sdh.linksAtRisk.map((_, risk) => without(risk));
    piecesByRisk.set(weights, cuts);
    return ignoringRisks.map((length, target) =>
      cuts.some((pieces) => pieces[source] !== pieces[target]) ? Infinity : length,
    );
  };
  return { ...disjoint, routes, lengths };
}

/** Whether protected circuits must avoid more than each other's links. Their lengths then obey no triangle inequality. */
export function hasStrictDiversity({ rules, sdh }: Instance): boolean {
  return rules.protection !== 'none' && (rules.diversity === 'node' || sdh.linksAtRisk.length > 0);
}

export const PROTECTION: DesignRule = {
  beyondExact(instance) {
    if (!hasStrictDiversity(instance)) return undefined;
    return instance.rules.diversity === 'node'
      ? 'node-diverse protection (diversity)'
      : 'protection against shared risks (risks)';
  },
};
