/**
 * Fits whole connections into fixed trunks by negotiated congestion (McMurchie and Ebeling, "PathFinder"). A connection
 * may overload a trunk at a penalty, which grows for as long as the trunk stays overloaded, so that those with another
 * way make room. Only connections on overloaded trunks ever move. A heuristic: it may miss a routing that fits.
 */
import { sum } from '../../support/numbers.ts';
import { range } from '../../support/collections.ts';
import type { Flow } from './arc-loads.ts';
import type { LayoutPvc } from './layout.ts';
import type { Network } from './network.ts';
import { PvcRouter } from './pvc-router.ts';
import { TOLERANCE } from '../sdh/graph.ts';

/** In hops. */
const PENALTY_STEP = 10;
/** Effort is counted in the router's steps, not in time, so that an edit gives the same plan on any machine. */
const MAX_STEPS = 1_000_000;
const MAX_ROUNDS_WITHOUT_GAIN = 150;

class Negotiation {
  /** By demand and path. */
  private readonly flows = new Map<string, Flow>();
  private readonly network: Network;
  private readonly router: PvcRouter;
  private readonly maxSteps: number;

  constructor(network: Network, maxSteps: number) {
    this.maxSteps = maxSteps;
    this.network = network;
    this.router = new PvcRouter(network);
  }

  /** Puts connections on a path, or with a negative count takes them off. */
  carry(demand: number, count: number, path: number[]): void {
    const { network, flows } = this;
    const key = `${demand} ${path.join()}`;
    const flow = { ...network.newFlow(demand, count + (flows.get(key)?.count ?? 0)), path };
    if (flow.count) flows.set(key, flow);
    else flows.delete(key);
    network.loads.carry(flow, count * network.instance.demands[demand].mbps);
  }

  /** Finds paths for connections, with room if there is any. They stay unrouted if no path joins their switches. */
  route(demand: number, count: number): void {
    const { loads, homeSwitch } = this.network;
    const one = this.network.newFlow(demand, 1);
    for (let left = homeSwitch[one.from] && homeSwitch[one.to] ? count : 0; left > 0;) {
      const path = this.router.find(one, Infinity);
      if (!path) return;
      const fitting = one.mbps ? Math.floor(loads.roomAlong(path, one) / one.mbps) : left;
      const placed = fitting > 0 ? Math.min(left, fitting) : Math.ceil(left / 2);
      this.carry(demand, placed, path);
      left -= placed;
    }
  }

  /** Moves connections until nothing is overloaded or the effort is spent. Gives the least overloaded state it met. */
  settle(): Flow[] {
    const { loads, trunks } = this.network;
    const overloaded = (): number[] => range(2 * trunks.length).filter((arc) => loads.isOver(arc));
    const overloadMbps = (): number => sum(overloaded(), (arc) => loads.load[arc] - loads.capacity[arc]);
    let best = { flows: [...this.flows.values()], mbps: overloadMbps() };
    this.router.steps = 0;
    for (let idle = 0, round = 0; best.mbps && idle < MAX_ROUNDS_WITHOUT_GAIN; idle++, round++) {
      if (this.router.steps > this.maxSteps) break;
      this.relieve(round);
      const mbps = overloadMbps();
      if (mbps < best.mbps - TOLERANCE) [best, idle] = [{ flows: [...this.flows.values()], mbps }, 0];
      for (const arc of overloaded())
        loads.configure(arc, loads.capacity[arc], loads.usageCost[arc], loads.penalty[arc] + PENALTY_STEP);
    }
    return best.flows;
  }

  private relieve(round: number): void {
    const { loads, instance } = this.network;
    const crowded = [...this.flows.values()].filter((flow) => loads.roomAlong(flow.path, flow) < 0);
    this.router.steps += this.flows.size >> 3;
    // Long paths waste most room, and go first. Every other round the order is by age, so that each gets its turn.
    if (round % 2 === 0) crowded.sort((a, b) => b.path.length - a.path.length);
    for (const flow of crowded) {
      const { demand, count, path, mbps } = flow;
      const excess = -loads.roomAlong(path, flow);
      if (excess <= 0 || !mbps || this.router.steps > this.maxSteps) continue;
      const lifted = Math.min(count, Math.ceil(excess / instance.demands[demand].mbps));
      this.carry(demand, -lifted, path);
      this.route(demand, lifted);
    }
  }
}

/** The PVCs for the trunks as they now stand. Paths are kept where they fit and keep their limits. Spends the network. */
export function routePvcs(network: Network, maxSteps = MAX_STEPS): LayoutPvc[] {
  const { instance, limits, loads } = network;
  const { demands } = instance;
  const negotiation = new Negotiation(network, maxSteps);
  const unrouted = demands.map(({ count }) => count);
  for (const flow of network.flows) {
    loads.lift(flow);
    const kept = limits.excessOn(flow, flow.path) ? 0 : Math.min(flow.count, unrouted[flow.demand]);
    if (kept) negotiation.carry(flow.demand, kept, flow.path);
    unrouted[flow.demand] -= kept;
  }
  const waiting = range(demands.length).filter((demand) => unrouted[demand]);
  for (const demand of waiting.sort((a, b) => demands[b].mbps - demands[a].mbps))
    negotiation.route(demand, unrouted[demand]);
  return negotiation
    .settle()
    .map(({ demand, count, path }) => ({ demand, count, trunks: path.map((arc) => arc >> 1) }));
}
