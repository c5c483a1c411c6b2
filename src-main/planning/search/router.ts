/**
 * The cheapest path for a flow at the lanes' present prices: A* (Hart, Nilsson and Raphael, "A formal basis for the
 * heuristic determination of minimum cost paths"), guided by SDH distance, and Bellman–Ford where `maxHops` binds.
 */
import { minOf } from '../arrays.ts';
import { MinHeap } from '../../model/min-heap.ts';
import type { Reach } from '../sdh/reach.ts';
import type { Flow } from './flows.ts';
import type { OverlaySwitch } from './equipment.ts';
import type { Overlay } from './overlay.ts';

/** The share of the mean toll that A* expects on the way still to go. */
const GREED = 0.9;
/** A flow of no bandwidth is routed as if it had this much, so that its path stays short. */
const LEAST_MBPS = 1e-9;

export class Router {
  /** The number of switches expanded so far: a measure of work that does not depend on the machine. */
  steps = 0;
  private readonly overlay: Overlay;
  private readonly reach: Reach;
  /** The toll that A* expects a Mbit/s to pay per unit of transport still to cover. */
  private expectedToll = 0;
  private readonly heap = new MinHeap();
  private readonly paid: Float64Array;
  private readonly arcInto: Int32Array;
  /** Twice the number of the search that last reached a switch, plus one once it is settled. */
  private readonly mark: Float64Array;
  private searches = 0;

  constructor(overlay: Overlay) {
    const { rates, reaches, protectTrunks } = overlay.instance;
    const slots = overlay.switchById.length;
    this.overlay = overlay;
    this.reach = reaches(
      minOf(rates, ({ vc4 }) => vc4),
      protectTrunks,
    );
    this.paid = new Float64Array(slots);
    this.arcInto = new Int32Array(slots);
    this.mark = new Float64Array(slots);
  }

  /** Sets the estimate from what the flows pay now. It may overestimate: paths then come faster, and slightly worse. */
  calibrate(): void {
    const { trunks, lanes } = this.overlay;
    let [tolls, transport] = [0, 0];
    for (const { id, a, b } of trunks) {
      tolls += lanes.load[2 * id] * lanes.toll[2 * id];
      transport += lanes.load[2 * id] * this.reach.from(a.node)[b.node];
    }
    this.expectedToll = transport > 0 ? (GREED * tolls) / transport : 0;
  }

  /** The transport of a trunk from the node to each other. */
  distancesFrom(node: number): Float64Array {
    return this.reach.from(node);
  }

  /** For a lifted flow. Null when no path costs less than `limit`. */
  find(flow: Flow, limit: number): number[] | null {
    const { homeSwitch, instance } = this.overlay;
    const path = this.aStar(flow, homeSwitch[flow.from], homeSwitch[flow.to], limit);
    return path && path.length > instance.rules.maxHops ? this.withinHops(flow, limit) : path;
  }

  /** Per switch id, the tolls for a Mbit/s from `source`, each lane counted once. Ids not in use hold anything. */
  tollsFrom(source: OverlaySwitch, tolls: Float64Array): void {
    const { heap } = this;
    const { switches, switchById, arcHead, lanes } = this.overlay;
    for (const { id } of switches) tolls[id] = Infinity;
    heap.size = 0;
    heap.push(source.id, (tolls[source.id] = 0));
    while (heap.size) {
      const reached = heap.leastKey;
      const at = heap.pop();
      if (reached > tolls[at]) continue;
      this.steps++;
      for (const arc of switchById[at].arcs) {
        const toll = reached + lanes.toll[arc & lanes.mask];
        if (toll < tolls[arcHead[arc]]) heap.push(arcHead[arc], (tolls[arcHead[arc]] = toll));
      }
    }
  }

  private aStar(flow: Flow, source: OverlaySwitch, target: OverlaySwitch, limit: number): number[] | null {
    const { heap, paid, arcInto, mark } = this;
    const { switchById, arcHead, lanes } = this.overlay;
    const { mask } = lanes;
    const { twoLanes } = flow;
    const mbps = Math.max(flow.mbps, LEAST_MBPS);
    const ahead = this.reach.from(target.node);
    const perTransport = mbps * this.expectedToll * (twoLanes ? 2 : 1);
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
        const cost = soFar + lanes.price(arc & mask, mbps) + (twoLanes ? lanes.price(arc ^ 1, mbps) : 0);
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
    const path: number[] = [];
    for (let at = target.id; at !== source.id; at = arcHead[arcInto[at] ^ 1]) path.push(arcInto[at]);
    return path.reverse();
  }

  private withinHops(flow: Flow, limit: number): number[] | null {
    const { paid, mark } = this;
    const { switchById, homeSwitch, arcHead, lanes, instance } = this.overlay;
    const mbps = Math.max(flow.mbps, LEAST_MBPS);
    const [source, target] = [homeSwitch[flow.from].id, homeSwitch[flow.to].id];
    const reached = 2 * ++this.searches;
    interface Label {
      at: number;
      cost: number;
      arc: number;
      previous: Label | null;
    }
    let best: Label | null = null;
    let frontier: Label[] = [{ at: source, cost: 0, arc: -1, previous: null }];
    mark[source] = reached;
    paid[source] = 0;
    for (let hops = 1; hops <= instance.rules.maxHops; hops++) {
      const further: Label[] = [];
      for (const label of frontier) {
        this.steps++;
        for (const arc of switchById[label.at].arcs) {
          const at = arcHead[arc];
          const cost =
            label.cost + lanes.price(arc & lanes.mask, mbps) + (flow.twoLanes ? lanes.price(arc ^ 1, mbps) : 0);
          if (cost >= (best?.cost ?? limit) || (mark[at] === reached && cost >= paid[at])) continue;
          mark[at] = reached;
          paid[at] = cost;
          if (at === target) best = { at, cost, arc, previous: label };
          else further.push({ at, cost, arc, previous: label });
        }
      }
      frontier = further.filter(({ at, cost }) => cost === paid[at]);
    }
    if (!best) return null;
    const path: number[] = [];
    for (let label: Label = best; label.previous; label = label.previous) path.push(label.arc);
    return path.reverse();
  }
}
