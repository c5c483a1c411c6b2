/** The network in service by index: what a plan can keep of it, and the one-off price that it saves by doing so. */
import { assetsOf, homeNodes } from '../../model/assets.ts';
import { pricing } from '../../model/cost.ts';
import type { PlanRoutes } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { byId, lookUp, memo } from '../../support/collections.ts';
import type { DiverseRouter } from '../sdh/diverse-routes.ts';
import { arcsAlong, type Routes, type SdhNetwork } from '../sdh/graph.ts';
import type { CircuitKind } from '../sdh/router.ts';
import type { TrunkRate, UserLine } from './instance.ts';

export interface OwnedCircuit {
  from: number;
  to: number;
  routes: Routes;
  /** Of an access line, for as many ports as are both in service and needed. */
  saving: number;
}

export interface OwnedTrunk extends OwnedCircuit {
  /** Its position in `InService.trunks`, and its rate's in `instance.rates`. */
  id: number;
  rate: number;
  /** Whether the switch at each end is a transit switch. */
  transit: boolean[];
}

const sameLinks = (one: number[], other: number[]): boolean =>
  one.length === other.length && one.every((link) => other.includes(link));

/** Whichever end they start from, and whichever of the two is the working route. */
export function sameRoutes(one: Routes, other: Routes): boolean {
  if (sameLinks(one.working, other.working)) return sameLinks(one.protection, other.protection);
  return sameLinks(one.working, other.protection) && sameLinks(one.protection, other.working);
}

export function routesFrom({ from, routes }: OwnedCircuit, start: number): Routes {
  return from === start ? routes : { working: routes.working.toReversed(), protection: routes.protection.toReversed() };
}

/** The links in the order in which they lead from one node to the other; undefined if they do not. */
function inOrder(sdh: SdhNetwork, links: number[], from: number, to: number): number[] | undefined {
  const route: number[] = [];
  for (let at = from; route.length < links.length;) {
    const arc = sdh.arcsAt[at].find((next) => links.includes(next >> 1) && !route.includes(next >> 1));
    if (arc === undefined) return undefined;
    route.push(arc >> 1);
    at = sdh.arcHead[arc];
  }
  return arcsAlong(sdh, route, from, to) ? route : undefined;
}

/** Circuits whose routes are not whole, or break the rules on protection, are left out: no valid plan has them. */
export class InService {
  readonly trunks: OwnedTrunk[] = [];
  /** Per user, the lines that have its present rate. */
  readonly lines: OwnedCircuit[][];
  /** Per user, the node of its switch, or −1 for a new user. */
  readonly homeNode: Int32Array;
  readonly moveCost: number;
  private readonly trunksByEnds = new Map<number, OwnedTrunk[]>();
  private readonly nodeCount: number;

  constructor(scenario: Scenario, sdh: SdhNetwork, diverse: DiverseRouter, rates: TrunkRate[], users: UserLine[]) {
    const [nodes, links, userIndex] = [scenario.nodes, scenario.links, scenario.users].map(
      (items) => new Map(items.map(({ id }, i) => [id, i])),
    );
    const [prices, homes] = [pricing(scenario), homeNodes(scenario.existing ?? {})];
    const switches = byId(scenario.existing?.switches ?? []);
    this.nodeCount = sdh.nodeCount;
    this.lines = users.map(() => []);
    this.homeNode = Int32Array.from(scenario.users, ({ id }) => nodes.get(homes.get(id) ?? '') ?? -1);
    this.moveCost = scenario.cost.perMove ?? 0;

    const keepable = (item: PlanRoutes, from: number, to: number, { policy }: CircuitKind): Routes | undefined => {
      const whole = (ids: string[]): number[] | undefined =>
        inOrder(
          sdh,
          ids.map((id) => lookUp(links, id)),
          from,
          to,
        );
      const [working, protection] = [
        whole(item.route),
        item.protectionRoute?.length ? whole(item.protectionRoute) : [],
      ];
      if (!working || !protection) return undefined;
      const allowed = protection.length
        ? diverse.allows(from, working, protection, true)
        : policy.routeCount === 1 || from === to;
      return allowed ? { working, protection } : undefined;
    };
    for (const asset of assetsOf(scenario, scenario.existing ?? {})) {
      if (asset.kind !== 'trunk' && asset.kind !== 'access') continue;
      const [[from, to], { oneOff }] = [asset.ends.map((id) => lookUp(nodes, id)), prices.price(asset)];
      if (asset.kind === 'access') {
        const user = lookUp(userIndex, asset.user);
        const [{ rate, ports = 1 }, routes] = [scenario.users[user], keepable(asset.item, from, to, users[user])];
        if (!routes || rate !== asset.rate) continue;
        // A line may be listed several times, once for each of its ports.
        const known = this.lines[user].find((line) => line.to === to && sameRoutes(line.routes, routes));
        const saving = Math.min(ports * oneOff, (known?.saving ?? 0) + asset.count * oneOff);
        if (known) known.saving = saving;
        else this.lines[user].push({ from, to, routes, saving });
        continue;
      }
      const rate = rates.findIndex(({ id }) => id === asset.rate);
      const routes = keepable(asset.item, from, to, rates[rate]);
      if (!routes) continue;
      const transit = [asset.item.a, asset.item.b].map((id) => lookUp(switches, id).role === 'transit');
      const trunk = { id: this.trunks.length, from, to, rate, transit, routes, saving: oneOff };
      this.trunks.push(trunk);
      memo(this.trunksByEnds, this.keyOf(from, to), () => []).push(trunk);
    }
  }

  trunksBetween(a: number, b: number): readonly OwnedTrunk[] {
    return this.trunksByEnds.get(this.keyOf(a, b)) ?? NONE;
  }

  /** What a line of the user to the node saves on these routes. */
  lineSaving(user: number, node: number, routes: Routes): number {
    return this.lines[user].find((line) => line.to === node && sameRoutes(line.routes, routes))?.saving ?? 0;
  }

  /** Of homing the user at the node. */
  costOfMove(user: number, node: number): number {
    return this.homeNode[user] < 0 || this.homeNode[user] === node ? 0 : this.moveCost;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.nodeCount + Math.max(a, b);
  }
}

const NONE: readonly OwnedTrunk[] = [];
