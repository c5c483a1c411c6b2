/**
 * The PVC router: the cheapest path for a flow at the arcs' present charges. It is A* (Hart, Nilsson and Raphael, "A
 * formal basis for the heuristic determination of minimum cost paths"), guided by SDH distance. Where a path limit
 * binds, it is label setting over the paths that no other beats in both cost and use.
 */
import { MinHeap } from '../../support/min-heap.ts';
import { ANY_CIRCUIT, type ShortestPathCache } from '../sdh/router.ts';
import type { Flow } from './arc-loads.ts';
import type { Network } from './network.ts';
import type { NetworkSwitch } from './switch-table.ts';

/** The share of the mean usage cost that A* expects on the way still to go. */
const GREED = 0.9;
/** A flow of no bandwidth is routed as if it had this much, so that its path stays short. */
const MIN_MBPS = 1e-9;
/** The labels kept at a switch. Beyond this many, a path within the limits may be missed. */
const MAX_LABELS = 12;

interface Label {
  at: number;
  cost: number;
  /** Of each path limit. */
  use: number[];
  arc: number;
  previous: Label | null;
}

export class PvcRouter {
  /** The number of switches expanded so far: a measure of work that does not depend on the machine. */
  steps = 0;
  private readonly network: Network;
  private readonly transport: ShortestPathCache;
  /** The usage cost that A* expects a Mbit/s to pay per unit of transport still to cover. */
  private expectedCost = 0;
  private readonly heap = new MinHeap();
  private readonly paid: Float64Array;
  private readonly arcInto: Int32Array;
  /** Twice the number of the search that last reached a switch, plus one once it is settled. */
  private readonly mark: Float64Array;
  private searches = 0;
  private readonly noEstimate: Float64Array;

  constructor(network: Network) {
    const { router, thinnestTrunk } = network.instance;
    const slots = network.switchById.length;
    this.network = network;
    this.transport = router.for(thinnestTrunk);
    this.paid = new Float64Array(slots);
    this.arcInto = new Int32Array(slots);
    this.mark = new Float64Array(slots);
    this.noEstimate = new Float64Array(network.instance.sdh.nodeCount);
  }

  /** Sets the estimate from what the flows pay now. It may overestimate: paths then come faster, and slightly worse. */
  calibrate(greed = GREED): void {
    const { trunks, loads } = this.network;
    let [costs, transport] = [0, 0];
    for (const { id, a, b } of trunks) {
      costs += loads.load[2 * id] * loads.usageCost[2 * id];
      transport += loads.load[2 * id] * this.transport.from(a.node)[b.node];
    }
    this.expectedCost = transport > 0 ? (greed * costs) / transport : 0;
  }

  /** The transport of a trunk from the node to each other. */
  distancesFrom(node: number): Float64Array {
    return this.transport.from(node);
  }

  /** For a lifted flow. Null when no path costs less than `limit`. */
  find(flow: Flow, limit: number): number[] | null {
    const { homeSwitch, limits } = this.network;
    const path = this.aStar(flow, homeSwitch[flow.from], homeSwitch[flow.to], limit);
    return path && limits.all.length && limits.excessOn(flow, path) ? this.withinLimits(flow, limit) : path;
  }

  /** Per switch id, the usage costs of a Mbit/s from `source`, each arc counted once. Ids not in use hold anything. */
  usageCostsFrom(source: NetworkSwitch, costs: Float64Array): void {
    const { heap } = this;
    const { switches, switchById, arcHead, loads } = this.network;
    for (const { id } of switches) costs[id] = Infinity;
    heap.size = 0;
    heap.push(source.id, (costs[source.id] = 0));
    while (heap.size) {
      const reached = heap.minKey;
      const at = heap.pop();
      if (reached > costs[at]) continue;
      this.steps++;
      for (const arc of switchById[at].arcs) {
        const usageCost = reached + loads.usageCost[arc & loads.mask];
        if (usageCost < costs[arcHead[arc]]) heap.push(arcHead[arc], (costs[arcHead[arc]] = usageCost));
      }
    }
  }

  /**
   * The paths of fewest trunks that have room for a flow, from its switch to any other: a breadth-first search that goes
   * no further than it is asked to. It holds until the router is next used. A path may have filled up meanwhile.
   */
  pathsWithRoom(flow: Flow): (target: NetworkSwitch) => number[] | null {
    const { arcInto, mark } = this;
    const { switchById, homeSwitch, arcHead, loads } = this.network;
    const [source, reached] = [homeSwitch[flow.from].id, 2 * ++this.searches];
    const queue = [source];
    let next = 0;
    mark[source] = reached;
    return ({ id }) => {
      while (mark[id] !== reached && next < queue.length) {
        for (const arc of switchById[queue[next++]].arcs) {
          if (mark[arcHead[arc]] === reached || loads.roomMbps(arc, flow) < flow.mbps) continue;
          mark[arcHead[arc]] = reached;
          arcInto[arcHead[arc]] = arc;
          queue.push(arcHead[arc]);
        }
      }
      return mark[id] === reached ? this.pathTo(source, id) : null;
    };
  }

  private aStar(flow: Flow, source: NetworkSwitch, target: NetworkSwitch, limit: number): number[] | null {
    const { heap, paid, arcInto, mark } = this;
    const { switchById, arcHead, loads } = this.network;
    const { mask } = loads;
    const { bothArcs } = flow;
    const mbps = Math.max(flow.mbps, MIN_MBPS);
    const ahead = this.expectedCost ? this.transport.from(target.node) : this.noEstimate;
    const perTransport = mbps * this.expectedCost * (bothArcs ? 2 : 1);
    const open = 2 * ++this.searches;
    const settled = open + 1;
    heap.size = 0;
    paid[source.id] = 0;
    for (let at = source.id; at !== target.id;) {
      mark[at] = settled;
      this.steps++;
      const { arcs } = switchById[at];
      const soFar = paid[at];
      for (let i = 0; i < arcs.length; i++) {
        const arc = arcs[i];
        const next = arcHead[arc];
        if (mark[next] === settled) continue;
        const cost = soFar + loads.price(arc & mask, mbps) + (bothArcs ? loads.price(arc ^ 1, mbps) : 0);
        if (mark[next] === open && cost >= paid[next]) continue;
        const atLeast = cost + perTransport * ahead[switchById[next].node];
        if (!(atLeast < limit)) continue;
        if (next === target.id) limit = atLeast;
        mark[next] = open;
        paid[next] = cost;
        arcInto[next] = arc;
        heap.push(next, atLeast);
      }
      do {
        if (!heap.size) return null;
        at = heap.pop();
      } while (mark[at] === settled);
    }
    return this.pathTo(source.id, target.id);
  }

  private pathTo(source: number, target: number): number[] {
    const path: number[] = [];
    for (let at = target; at !== source; at = this.network.arcHead[this.arcInto[at] ^ 1]) path.push(this.arcInto[at]);
    return path.reverse();
  }

  private withinLimits(flow: Flow, limit: number): number[] | null {
    const { heap } = this;
    const { switchById, homeSwitch, arcHead, loads, limits, penalties } = this.network;
    const { all } = limits;
    const mbps = Math.max(flow.mbps, MIN_MBPS);
    const target = homeSwitch[flow.to];
    const toGo = all.map(({ perLink }) => perLink?.for(ANY_CIRCUIT).from(target.node) ?? this.noEstimate);
    const use = all.map((each) => limits.accessUse(each, flow));
    const labels: Label[] = [{ at: homeSwitch[flow.from].id, cost: 0, use, arc: -1, previous: null }];
    const keptAt: (Label[] | undefined)[] = [];
    const beaten = (at: number, cost: number, used: number[]): boolean | undefined =>
      keptAt[at]?.some((other) => other.cost <= cost && other.use.every((amount, i) => amount <= used[i]));
    heap.size = 0;
    heap.push(0, 0);
    while (heap.size) {
      const label = labels[heap.pop()];
      if (label.at === target.id) {
        const path: number[] = [];
        for (let step = label; step.previous; step = step.previous) path.push(step.arc);
        return path.reverse();
      }
      if (beaten(label.at, label.cost, label.use) || (keptAt[label.at] ??= []).push(label) > MAX_LABELS) continue;
      this.steps++;
      for (const arc of switchById[label.at].arcs) {
        const at = arcHead[arc];
        const cost =
          label.cost + loads.price(arc & loads.mask, mbps) + (flow.bothArcs ? loads.price(arc ^ 1, mbps) : 0);
        if (!(cost < limit)) continue;
        const used = all.map((each, i) => label.use[i] + limits.trunkUse(each, arc));
        let excess = 0;
        for (let i = 0; i < all.length; i++) {
          const ahead = at === target.id ? 0 : all[i].perTrunk + toGo[i][switchById[at].node];
          excess += limits.excessAt(all[i], flow, used[i] + ahead);
        }
        const atLeast = cost + (excess && excess * penalties.pathPenalty);
        if (!(atLeast < limit) || beaten(at, cost, used)) continue;
        if (at === target.id) limit = atLeast;
        heap.push(labels.push({ at, cost, use: used, arc, previous: label }) - 1, atLeast);
      }
    }
    return null;
  }
}
