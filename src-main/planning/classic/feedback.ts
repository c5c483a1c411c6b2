/** What one round of the classic method hands to the next (Tran's thesis, 2.3.3): real port counts and route costs. */
import { sum } from '../../support/numbers.ts';
import { minBy, minOf } from '../../support/collections.ts';
import type { Instance } from '../network/instance.ts';
import { portsOf, type Layout, type RoutedLayout } from '../network/layout.ts';
import { PATH_TOLERANCE, routeUse } from '../network/path-limits.ts';
import { largestSwitchMbps, typesAt } from '../network/prices.ts';
import type { PathLimit } from '../rules/rule.ts';
import { TOLERANCE } from '../sdh/graph.ts';
import { ANY_CIRCUIT, SdhRouter } from '../sdh/router.ts';
import type { SdhRouting } from '../sdh/routing.ts';

/** K of Model-B in the first round: the trunk ports kept free on every switch. */
const FIRST_TRUNK_PORTS = 2;
/** Each overflow multiplies a price by `growth`, and adds `step` times a typical trunk's or link's cost. */
const PORT_SURCHARGE = { growth: 1.3, step: 0.3 };
const LINK_SURCHARGE = { growth: 1.6, step: 0.5 };
const REGION_SHRINKAGE = 1.25;
const RADIUS_SHRINKAGE = 0.7;
/** Rounds in a row that keep the same sites. */
const MAX_STAYS = 3;
/** A switch is a hub, which moving users will not relieve, when trunks and pinned users take this share of it. */
const HUB_SHARE = 0.6;

export class Feedback {
  /** Shortest routes, with links that have overflowed made dearer. */
  router: SdhRouter;
  /** Per node, K·C: the capacity that its access switch keeps for trunks. Infinity bars the site. */
  readonly reservedMbps: Float64Array;
  /** Per node, a surcharge on each Mbit/s of trunk port, where a switch has overflowed. */
  readonly portPrice: Float64Array;
  /** Raised when a transit switch overflows, which makes regions smaller. */
  transitLoadFactor = 2;
  private minReservedMbps = 0;
  /** The rounds for which the sites have been kept. */
  private stays = 0;
  /** Per user, how much of a path limit its access line may use. */
  private readonly radius = new Map<number, { limit: PathLimit; below: number }>();
  private readonly weights: Float64Array;
  private readonly typicalTransport: number;
  private readonly instance: Instance;

  constructor(instance: Instance) {
    const { sdh, rates } = instance;
    this.instance = instance;
    this.router = instance.router;
    this.weights = sdh.transport.slice();
    this.typicalTransport = sum(sdh.transport, (transport) => transport / sdh.linkCount) || 1;
    this.reservedMbps = new Float64Array(sdh.nodeCount).fill(FIRST_TRUNK_PORTS * (rates.at(0)?.lineMbps ?? 0));
    this.portPrice = new Float64Array(sdh.nodeCount);
  }

  learnPorts(layout: Layout): void {
    const { instance, reservedMbps } = this;
    const ports = portsOf(instance, layout).map((counts, s) => ({
      ...counts,
      ...layout.switches[s],
      largestMbps: largestSwitchMbps({ types: typesAt(instance, layout.switches[s]) }),
    }));
    const access = ports.filter(({ transit }) => !transit);
    const overfull = ports.filter(
      ({ accessMbps, trunkMbps, largestMbps }) => accessMbps + trunkMbps > largestMbps + TOLERANCE,
    );
    const pinnedMbps = new Map(instance.groups.map(({ pinnedNode, portsMbps }) => [pinnedNode, portsMbps]));
    for (const { node, transit, trunkMbps, largestMbps } of overfull) {
      if (transit) this.transitLoadFactor *= REGION_SHRINKAGE;
      if (transit || trunkMbps + (pinnedMbps.get(node) ?? 0) > HUB_SHARE * largestMbps) this.discourageTrunks(node);
    }

    // First the same switches share their users out again. Reserves only grow meanwhile, so that this comes to an end.
    const needs = ({ node, trunkMbps }: (typeof ports)[number]): number =>
      Math.max(trunkMbps, this.stays ? reservedMbps[node] : 0);
    const spareMbps = sum(access, (item) => item.largestMbps - needs(item) - item.accessMbps);
    if (overfull.length && this.stays < MAX_STAYS && spareMbps >= 0) {
      const kept = access.map(needs);
      reservedMbps.fill(Infinity);
      access.forEach(({ node }, s) => (reservedMbps[node] = kept[s]));
      this.stays++;
      return;
    }
    const meanMbps = sum(access, ({ trunkMbps }) => trunkMbps / access.length);
    if (overfull.length)
      this.minReservedMbps = Math.max(meanMbps, this.minReservedMbps + instance.rates[0].lineMbps / 2);
    reservedMbps.fill(Math.max(meanMbps, this.minReservedMbps));
    if (!overfull.length) for (const { node, trunkMbps } of access) reservedMbps[node] = trunkMbps;
    this.stays = 0;
  }

  learnRoutes({ overfull }: SdhRouting): void {
    if (!overfull.length) return;
    for (const link of overfull)
      this.weights[link] = LINK_SURCHARGE.growth * this.weights[link] + LINK_SURCHARGE.step * this.typicalTransport;
    this.router = new SdhRouter(this.instance.sdh, this.weights.slice());
  }

  /** Where a path is over a limit, the longer of its two access lines must be shorter in the next round. */
  learnPaths({ pvcs, routes }: RoutedLayout): void {
    const { pathLimits, demands, users } = this.instance;
    for (const limit of pathLimits) {
      const uses = routes.map(({ working }) => routeUse(limit, working));
      for (const { demand, trunks } of pvcs) {
        const { fromUser, toUser } = demands[demand];
        const use = uses[fromUser] + uses[toUser] + sum(trunks, (t) => limit.perTrunk + uses[users.length + t]);
        if (use <= limit.max[demand] + PATH_TOLERANCE) continue;
        const ends = [fromUser, toUser].filter((user) => uses[user] > 0 && users[user].pinnedNode < 0);
        const user = minBy(ends, (end) => -uses[end]);
        if (user !== undefined) this.radius.set(user, { limit, below: uses[user] * RADIUS_SHRINKAGE });
      }
    }
  }

  /** The groups' access costs, with Infinity at the sites that have proved too far, as long as another is left. */
  withinRadius(costs: Float64Array[]): Float64Array[] {
    const { users, candidates } = this.instance;
    const barred = [...costs];
    for (const [user, { limit, below }] of this.radius) {
      const { node, group } = users[user];
      const use = limit.perLink?.for(ANY_CIRCUIT).from(node) ?? [];
      const nearest = minOf(candidates.keys(), (site) =>
        barred[group][site] < Infinity ? use[candidates[site]] : Infinity,
      );
      barred[group] = barred[group].map((cost, site) =>
        use[candidates[site]] <= Math.max(below, nearest) ? cost : Infinity,
      );
    }
    return barred;
  }

  private discourageTrunks(node: number): void {
    const [{ g1, g2, lineMbps }] = this.instance.rates;
    this.portPrice[node] =
      PORT_SURCHARGE.growth * this.portPrice[node] +
      (PORT_SURCHARGE.step * (g1 * this.typicalTransport + g2 || 1)) / lineMbps;
  }
}
