/** The SDH routes of circuits in service: those that a cell lists, and the shortest for circuits that state none. */
import { designRules } from '../../model/design-rules.ts';
import { nodesAlong } from '../../model/money-warnings.ts';
import type { PlanRoutes } from '../../model/plan.ts';
import type { Existing, Scenario, SdhLink } from '../../model/scenario.ts';
import { protectionPolicy } from '../../planning/rules/protection.ts';
import { DiverseRouter } from '../../planning/sdh/diverse-routes.ts';
import { buildSdhNetwork, TOLERANCE } from '../../planning/sdh/graph.ts';
import { SdhRouter, UNPROTECTED, type RoutingPolicy } from '../../planning/sdh/router.ts';
import { byId, lookUp, minBy } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { endsKey } from '../draft/draft.ts';
import { Names } from './names.ts';
import { quoted } from './table.ts';
import { Unreadable } from './values.ts';

export type Ends = [string, string];

/** The surest first: a name may hold a hyphen or a space. */
const SEPARATORS = [/ > /, /<?[-=]*>+|[→↔]/, /;/, /,/, /[|/]/, / [-–—] /, /[-–—]/, / /, /$^/];
/** Makes the route of fewer links the shorter of two that are equally long. */
const KM_PER_LINK = 1e-6;

export class ExistingRoutes {
  readonly #links: SdhLink[];
  readonly #linkOf: Map<string, SdhLink>;
  readonly #between: Map<string, SdhLink[]>;
  readonly #names: Record<'nodes' | 'links', Names>;
  readonly #place: Record<'nodes' | 'links', Map<string, number>>;
  readonly #router: SdhRouter;
  readonly #diverse: DiverseRouter;
  readonly #onePlusOne: RoutingPolicy;
  /** Per link, what the circuits so far have left. */
  readonly #freeVc4: number[];

  constructor(scenario: Scenario, expansions: Existing['expansions'] = []) {
    const { nodes, links } = scenario;
    const [sdh, rules] = [buildSdhNetwork(scenario), designRules(scenario)];
    const places = (items: { id: string }[]): Map<string, number> => new Map(items.map(({ id }, i) => [id, i]));
    [this.#links, this.#linkOf] = [links, byId(links)];
    this.#between = Map.groupBy(links, ({ a, b }) => endsKey(a, b));
    this.#names = { nodes: new Names(nodes), links: new Names(links) };
    this.#place = { nodes: places(nodes), links: places(links) };
    this.#router = new SdhRouter(sdh);
    this.#diverse = new DiverseRouter(sdh, rules.diversity === 'node');
    this.#onePlusOne = protectionPolicy(sdh, rules, this.#diverse);
    this.#freeVc4 = links.map(
      ({ id, vc4, expansion }) =>
        (vc4 ?? Infinity) + sum(expansions, ({ link, count }) => (link === id ? count * (expansion?.vc4 ?? 0) : 0)),
    );
  }

  /** The links that carry more than they can, and offer no expansion. */
  get overfull(): string[] {
    return this.#links.flatMap(({ id, expansion }, i) => (this.#freeVc4[i] < -TOLERANCE && !expansion ? id : []));
  }

  occupy(route: string[], vc4: number): void {
    for (const id of route) this.#freeVc4[lookUp(this.#place.links, id)] -= vc4;
  }

  /** Links in any order, or nodes from either end, with or without the ends. Of parallel links it avoids those `taken`. */
  read(text: string, ends: Ends, taken: string[] = []): string[] | Unreadable {
    let cause: string | undefined;
    let unknown: { known: number; name?: string } = { known: -1 };
    for (const separator of SEPARATORS) {
      const words = text.split(separator).flatMap((word) => word.trim() || []);
      const [links, nodes] = [this.#names.links, this.#names.nodes].map((names) =>
        words.map((word) => names.find(word)).flatMap((ids) => (ids.length === 1 ? ids : [])),
      );
      const readings = [
        ...(links.length === words.length ? [this.#inOrder(links, ends)] : []),
        ...(nodes.length === words.length ? [this.#through(nodes, ends, taken)] : []),
      ];
      const route = readings.find((reading) => typeof reading !== 'string');
      if (route) return route;
      cause ??= readings.find((reading) => typeof reading === 'string');
      const names = nodes.length >= links.length ? this.#names.nodes : this.#names.links;
      const known = Math.max(nodes.length, links.length);
      if (known > unknown.known) unknown = { known, name: words.find((word) => names.find(word).length !== 1) };
    }
    cause ??= `${quoted(unknown.name ?? text)} names no single node or link`;
    return new Unreadable(`${cause}. Correct the route, or empty the cell to take the shortest`);
  }

  #inOrder(ids: string[], ends: Ends): string[] | string {
    const links = ids.map((id) => lookUp(this.#linkOf, id));
    const nodes = nodesAlong(links, ends);
    if (!nodes || new Set(nodes).size < nodes.length)
      return `these links are no route from ${quoted(ends[0])} to ${quoted(ends[1])}`;
    const step = ({ a, b }: SdhLink): number => nodes.indexOf(a) + nodes.indexOf(b);
    return links.toSorted((p, q) => step(p) - step(q)).map(({ id }) => id);
  }

  #through(listed: string[], [from, to]: Ends, taken: string[]): string[] | string {
    const walk = (way: string[]): string[] | string => {
      const nodes = [from, ...way, to].filter((node, i, all) => node !== all[i - 1]);
      if (new Set(nodes).size < nodes.length) return 'the route passes a node twice';
      const route: string[] = [];
      for (const [i, node] of nodes.slice(1).entries()) {
        const parallel = this.#between.get(endsKey(nodes[i], node)) ?? [];
        const others = parallel.filter(({ id }) => !taken.includes(id));
        const link = minBy(others.length ? others : parallel, ({ km }) => km);
        if (!link) return `no SDH link joins ${quoted(nodes[i])} and ${quoted(node)}`;
        route.push(link.id);
      }
      return route;
    };
    const ways = [listed, listed.toReversed()];
    const routes = (listed[0] === to || listed.at(-1) === from ? ways.reverse() : ways).map(walk);
    return routes.find((route) => typeof route !== 'string') ?? routes[0];
  }

  /** Over links with room for the circuit, or failing that over any. */
  #withRoom<T>(vc4: number, search: (weights: Float64Array) => T | null): T | null {
    const weights = (needed: number): Float64Array =>
      Float64Array.from(this.#links, ({ km }, i) =>
        this.#freeVc4[i] + TOLERANCE < needed ? Infinity : km + KM_PER_LINK,
      );
    return search(weights(vc4)) ?? search(weights(-Infinity));
  }

  #ids = (route: number[]): string[] => route.map((link) => this.#links[link].id);

  shortest(ends: Ends, vc4: number, protect: boolean): PlanRoutes | undefined {
    const [from, to] = ends.map((id) => lookUp(this.#place.nodes, id));
    const circuit = { from, to, vc4, g1: 1, policy: protect ? this.#onePlusOne : UNPROTECTED };
    const routes = this.#withRoom(vc4, (weights) => this.#router.routesUnder(circuit, weights));
    if (!routes) return undefined;
    const { working, protection } = routes;
    return { route: this.#ids(working), ...(protection.length > 0 && { protectionRoute: this.#ids(protection) }) };
  }

  /** The shortest route that is diverse from `other`, which starts at the same node. */
  apartFrom(other: string[], commonEnd: boolean, ends: Ends, vc4: number): string[] | undefined {
    const [from, to] = ends.map((id) => lookUp(this.#place.nodes, id));
    const links = other.map((id) => lookUp(this.#place.links, id));
    const barred = this.#diverse.claims(from, links, commonEnd);
    const endCost = (node: number): number => (node === to ? 0 : Infinity);
    const leg = this.#withRoom(vc4, (weights) => this.#diverse.shortest(weights, from, endCost, barred));
    return leg ? this.#ids(leg.route) : undefined;
  }
}
