/** Users' traffic against the SDH links: who can reach whom, with how large a connection, and how much the links carry. */
import { designRules } from '../../model/design-rules.ts';
import type { Rate, Scenario, SdhLink, User } from '../../model/scenario.ts';
import { lookUp } from '../../support/collections.ts';
import { DisjointSets } from '../../support/disjoint-sets.ts';
import { CONNECTIONS_PER_TRUNK, fittingMbps } from './connections.ts';

const circuitsOn = ({ vc4 }: SdhLink, rate: Rate): number => Math.floor((vc4 ?? Infinity) / rate.vc4 + 1e-9);

/** A maximum spanning forest by capacity. Its path between two nodes is the one with the widest narrowest link. */
class WidestPaths {
  readonly pieces: DisjointSets;
  /** Each link that some rate fits, by the numbers of its nodes, with what it carries and the payload of its fastest trunk. */
  readonly links: { a: number; b: number; mbps: number; trunkMbps: number }[];
  /** By node: the link towards the root of its piece. */
  readonly uplinks: (WidestPaths['links'][number] | undefined)[] = [];
  readonly #depths: number[] = [];
  readonly #nodeOf: Map<string, number>;

  constructor(scenario: Scenario) {
    const { nodes, rates, users } = scenario;
    const { maxUtilisation } = designRules(scenario);
    const numbers = new Map(nodes.map(({ id }, i) => [id, i]));
    const best = (mbps: (rate: Rate) => number): number =>
      rates.length ? maxUtilisation * rates.reduce((max, rate) => Math.max(max, mbps(rate)), 0) : Infinity;
    this.#nodeOf = new Map(users.map(({ id, node }) => [id, lookUp(numbers, node)]));
    this.links = scenario.links
      .map((link) => ({
        a: lookUp(numbers, link.a),
        b: lookUp(numbers, link.b),
        mbps: best((rate) => circuitsOn(link, rate) * rate.payloadMbps),
        trunkMbps: best((rate) => Math.min(1, circuitsOn(link, rate)) * rate.payloadMbps),
      }))
      .filter(({ mbps }) => mbps > 0)
      .sort((p, q) => q.mbps - p.mbps || 0);

    this.pieces = new DisjointSets(nodes.length);
    const branches = nodes.map((): WidestPaths['links'] => []);
    for (const link of this.links) {
      if (this.pieces.find(link.a) === this.pieces.find(link.b)) continue;
      this.pieces.join(link.a, link.b);
      for (const end of [link.a, link.b]) branches[end].push(link);
    }
    for (const [root] of this.pieces.sets()) {
      this.#depths[root] = 0;
      const reached = [root];
      for (const node of reached) {
        for (const link of branches[node].filter((each) => each !== this.uplinks[node])) {
          const next = link.a + link.b - node;
          [this.uplinks[next], this.#depths[next]] = [link, this.#depths[node] + 1];
          reached.push(next);
        }
      }
    }
  }

  nodeOf(user: string): number {
    return lookUp(this.#nodeOf, user);
  }

  /** Visits each node whose uplink is on the path. Between two pieces there is none. */
  walk(a: number, b: number, visit: (node: number) => void): void {
    if (this.pieces.find(a) !== this.pieces.find(b)) return;
    while (a !== b) {
      if (this.#depths[a] < this.#depths[b]) [a, b] = [b, a];
      visit(a);
      const link = this.uplinks[a];
      a = link ? link.a + link.b - a : b;
    }
  }
}

/** The users' places in their list, for each piece of the network. Before any link is drawn, all are in one. */
export function usersByPiece(scenario: Scenario, users: User[]): number[][] {
  if (!scenario.links.length) return [[...users.keys()]];
  const paths = new WidestPaths(scenario);
  return [...Map.groupBy(users.keys(), (i) => paths.pieces.find(paths.nodeOf(users[i].id))).values()];
}

/** As `fittingMbps`, but smaller between two users whom only thinner links join. */
export function fittingBetween(scenario: Scenario): (from: string, to: string) => number {
  const [usualMbps, paths] = [fittingMbps(scenario), new WidestPaths(scenario)];
  const { overhead } = designRules(scenario);
  const limitOf = ({ trunkMbps }: WidestPaths['links'][number]): number => trunkMbps / CONNECTIONS_PER_TRUNK / overhead;
  // There are no more limits than rates. Each holds between the pieces that the links above it leave.
  const levels = [...new Set(paths.links.map(limitOf))]
    .filter((mbps) => mbps < usualMbps)
    .sort((p, q) => p - q)
    .map((mbps) => {
      const pieces = new DisjointSets(scenario.nodes.length);
      for (const link of paths.links) if (limitOf(link) > mbps) pieces.join(link.a, link.b);
      return { mbps, pieces };
    });
  if (!levels.length) return () => usualMbps;
  return (from, to) => {
    const [a, b] = [paths.nodeOf(from), paths.nodeOf(to)];
    return levels.find(({ pieces }) => pieces.find(a) !== pieces.find(b))?.mbps ?? usualMbps;
  };
}

/**
 * Bounds on the share of the fullest link that duplex traffic between pairs of users takes. The widest paths carry it at
 * `max`. No routing stays below `min`, which is the load of the fullest cut that one of their links lies in.
 */
export function linkLoad(scenario: Scenario, pairs: [User, User][], mbps: number[]): { min: number; max: number } {
  const paths = new WidestPaths(scenario);
  const load = { min: 0, max: 0 };
  if (!paths.uplinks.some((link) => link && link.mbps < Infinity)) return load;
  const [carried, cuts] = [0, 1].map(() => new Float64Array(scenario.nodes.length));
  pairs.forEach(([a, b], i) =>
    paths.walk(paths.nodeOf(a.id), paths.nodeOf(b.id), (node) => (carried[node] += mbps[i])),
  );
  for (const link of paths.links) paths.walk(link.a, link.b, (node) => (cuts[node] += link.mbps));
  paths.uplinks.forEach((link, node) => {
    load.min = Math.max(load.min, carried[node] / cuts[node]);
    load.max = Math.max(load.max, carried[node] / (link?.mbps ?? Infinity));
  });
  return load;
}
