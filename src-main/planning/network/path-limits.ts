/** The rules that limit a sum along each connection's path, such as hops or delay, as they stand in a network. */
import type { PathLimit } from '../rules/rule.ts';
import type { Flow } from './arc-loads.ts';
import type { Network } from './network.ts';

/** A path may pass its limit by this much, which is below what the plan check allows. */
export const PATH_TOLERANCE = 1e-9;
/** Any excess counts as this much more, as a share of the limit, so that a sliver is not nearly free. */
const FIXED_EXCESS = 0.3;

export function routeUse({ perLink }: PathLimit, route: number[]): number {
  let use = 0;
  if (perLink) for (const link of route) use += perLink.weights[link];
  return use;
}

export class PathLimits {
  readonly all: PathLimit[];
  /** Whether any may be broken at a penalty. Only then are the figures below kept. */
  readonly penalised: boolean;
  /** The sum of the flows' `excess`, and the number of flows that have any. */
  excess = 0;
  flowsOver = 0;
  private readonly network: Network;

  constructor(network: Network) {
    this.network = network;
    this.all = network.instance.pathLimits;
    this.penalised = this.all.some(({ penalty }) => penalty !== undefined);
  }

  trunkUse(limit: PathLimit, arc: number): number {
    return limit.perTrunk + (limit.perLink ? routeUse(limit, this.network.trunkById[arc >> 1].routes.working) : 0);
  }

  /** What the access lines at the flow's two ends use. */
  accessUse(limit: PathLimit, { demand }: Flow): number {
    if (!limit.perLink) return 0;
    const { accessRoutes, instance } = this.network;
    const { fromUser, toUser } = instance.demands[demand];
    return routeUse(limit, accessRoutes[fromUser].working) + routeUse(limit, accessRoutes[toUser].working);
  }

  /** Of a flow that uses so much of one limit. Infinity where that is forbidden. */
  excessAt({ max, penalty = Infinity }: PathLimit, { demand, count }: Flow, use: number): number {
    if (use <= max[demand] + PATH_TOLERANCE) return 0;
    const share = count / this.network.instance.demands[demand].count;
    return penalty * share * (FIXED_EXCESS + use / max[demand] - 1);
  }

  excessOn(flow: Flow, path: number[]): number {
    let excess = 0;
    for (const limit of this.all) {
      let use = this.accessUse(limit, flow);
      for (const arc of path) use += this.trunkUse(limit, arc);
      excess += this.excessAt(limit, flow, use);
    }
    return excess;
  }

  /** After the flow's path has changed, or the route of a circuit on it. */
  update(flow: Flow): void {
    const found = this.excessOn(flow, flow.path);
    // Only a plan that was given can have a forbidden path, and the plan check says so.
    const excess = found < Infinity ? found : 1;
    if (excess === flow.excess) return;
    const { journal } = this.network;
    const flowsOver = this.flowsOver + Number(excess > 0) - Number(flow.excess > 0);
    journal.set(this, 'flowsOver', flowsOver);
    journal.set(this, 'excess', flowsOver && this.excess + excess - flow.excess);
    journal.set(flow, 'excess', excess);
  }
}
