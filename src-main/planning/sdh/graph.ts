import { annuity, linkPrice } from '../../model/cost.ts';
import type { Scenario } from '../../model/scenario.ts';
import { riskGroups } from '../../model/survivability.ts';
import { lookUp } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';

/** Capacities may be overstepped by this much, which absorbs rounding and is below what the plan check allows. */
export const TOLERANCE = 1e-7;

/** Link l has two arcs: 2l from its `a` to its `b`, and 2l + 1 back. */
export interface Graph {
  nodeCount: number;
  /** The arcs that leave each node. */
  arcsAt: number[][];
  arcHead: ArrayLike<number>;
}

/** Prices are present values. */
export interface ExpansionOffer {
  stepVc4: number;
  cost: number;
  /** The steps in service, and what it costs to keep one. */
  ownedSteps: number;
  ownedCost: number;
}

export function expansionCost({ cost, ownedSteps, ownedCost }: ExpansionOffer, steps: number): number {
  return Math.min(steps, ownedSteps) * ownedCost + Math.max(0, steps - ownedSteps) * cost;
}

/** The SDH layer by index. */
export interface SdhNetwork extends Graph {
  linkCount: number;
  arcHead: Int32Array;
  /** Per link, the present value of crossing it: γ + λ·km, or its own price. */
  transport: Float64Array;
  /** Per link, the most that it can carry: Infinity when it is unlimited, or more can be bought. */
  vc4: Float64Array;
  /** Per link, what it carries before any is bought, and the terms on which that can be done. */
  freeVc4: Float64Array;
  expansions: (ExpansionOffer | undefined)[];
  /** Per shared-risk group its links, and per link its groups. */
  linksAtRisk: number[][];
  risksOf: number[][];
}

/** The links of a circuit, from its first end. `protection` is empty when it has none. */
export interface Routes {
  working: number[];
  protection: number[];
}

export const NO_ROUTES: Routes = { working: [], protection: [] };

export function linksOf({ working, protection }: Routes): number[] {
  return protection.length ? [...working, ...protection] : working;
}

/** The arcs by which the edges lead from `source` to `target`. Null unless they do, without coming back to a node. */
export function arcsAlong(
  { arcHead }: Pick<Graph, 'arcHead'>,
  edges: number[],
  source: number,
  target: number,
): number[] | null {
  const [arcs, visited] = [[] as number[], [source]];
  let at = source;
  for (const edge of edges) {
    const arc = arcHead[2 * edge + 1] === at ? 2 * edge : 2 * edge + 1;
    if (arcHead[arc ^ 1] !== at || visited.includes(arcHead[arc])) return null;
    visited.push((at = arcHead[arc]));
    arcs.push(arc);
  }
  return at === target ? arcs : null;
}

/** The nodes that a whole route passes, from `source` to its other end. */
export function nodesAlong({ arcHead }: Pick<Graph, 'arcHead'>, route: number[], source: number): number[] {
  const nodes = [source];
  for (const link of route) nodes.push(arcHead[2 * link] + arcHead[2 * link + 1] - nodes[nodes.length - 1]);
  return nodes;
}

/** For each node, a label that it shares with the nodes that the usable links join it to. */
export function piecesOf({ nodeCount, arcsAt, arcHead }: Graph, usable: (link: number) => boolean): Int32Array {
  const pieces = new Int32Array(nodeCount).fill(-1);
  for (let root = 0; root < nodeCount; root++) {
    if (pieces[root] >= 0) continue;
    pieces[root] = root;
    const reached = [root];
    for (const node of reached) {
      for (const arc of arcsAt[node]) {
        if (pieces[arcHead[arc]] >= 0 || !usable(arc >> 1)) continue;
        pieces[arcHead[arc]] = root;
        reached.push(arcHead[arc]);
      }
    }
  }
  return pieces;
}

export function routesLength({ working, protection }: Routes, weights: Float64Array): number {
  let length = 0;
  for (const link of working) length += weights[link];
  for (const link of protection) length += weights[link];
  return length;
}

/** The weights with Infinity on every link too small for a circuit of `vc4`. */
export function withoutSmallLinks(sdh: SdhNetwork, weights: Float64Array, vc4: number): Float64Array {
  return weights.map((weight, link) => (sdh.vc4[link] + TOLERANCE < vc4 ? Infinity : weight));
}

export function buildSdhNetwork(
  scenario: Pick<Scenario, 'nodes' | 'links' | 'cost' | 'horizon' | 'existing'>,
): SdhNetwork {
  const { nodes, links, cost, existing } = scenario;
  const [years, owned] = [annuity(scenario), Map.groupBy(existing?.expansions ?? [], ({ link }) => link)];
  const expansions = links.map(({ id, vc4, expansion }): ExpansionOffer | undefined => {
    if (!expansion || (vc4 ?? Infinity) === Infinity) return undefined;
    const [ownedSteps, ownedCost] = [
      sum(owned.get(id) ?? [], ({ count }) => count),
      years * (expansion.costPerYear ?? 0),
    ];
    return { stepVc4: expansion.vc4, cost: (expansion.cost ?? 0) + ownedCost, ownedSteps, ownedCost };
  });
  const nodeIndex = new Map(nodes.map(({ id }, i) => [id, i]));
  const arcsAt = nodes.map((): number[] => []);
  const arcHead = new Int32Array(2 * links.length);
  links.forEach((link, l) => {
    const [a, b] = [lookUp(nodeIndex, link.a), lookUp(nodeIndex, link.b)];
    arcHead.set([b, a], 2 * l);
    if (a === b) return;
    arcsAt[a].push(2 * l);
    arcsAt[b].push(2 * l + 1);
  });
  const [linksAtRisk, risksOf] = [[...riskGroups({ links }).values()], links.map((): number[] => [])];
  linksAtRisk.forEach((members, risk) => members.forEach((link) => risksOf[link].push(risk)));
  return {
    linksAtRisk,
    risksOf,
    nodeCount: nodes.length,
    linkCount: links.length,
    arcsAt,
    arcHead,
    transport: Float64Array.from(links, (link) => {
      const { oneOff, perYear } = linkPrice(cost, link);
      return oneOff + years * perYear;
    }),
    vc4: Float64Array.from(links, ({ vc4, expansion }) => (expansion ? Infinity : (vc4 ?? Infinity))),
    freeVc4: Float64Array.from(links, ({ vc4 }) => vc4 ?? Infinity),
    expansions,
  };
}
