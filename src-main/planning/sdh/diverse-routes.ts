/**
 * Two routes from one node that share no link, no risk and perhaps no node. With shared risks this is NP-hard (Hu,
 * "Diverse routing in optical mesh networks"). It is solved by branch and bound: while the two shortest routes share
 * something, that is barred to the one or to the other. Exact, unless it runs into `MAX_BRANCHES`.
 */
import { minBy } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import { nodesAlong, type SdhNetwork } from './graph.ts';
import { linksTo } from './shortest-paths.ts';

/** Once there is a pair, and while there is none. */
const MAX_BRANCHES = { improving: 24, seeking: 4000 };

/** What it costs to end at a node; Infinity where a route may not. */
export type EndCost = (node: number) => number;

export interface Leg {
  route: number[];
  end: number;
  /** With the cost of its end. */
  length: number;
}

interface Branch {
  legs: Leg[];
  barred: number[][];
}

const heap = new MinHeap();

/** What routes compete for is numbered: links, then risks, then passing each node, then ending at each node. */
export class DiverseRouter {
  /** Whether any search has ended without a pair, and without a proof that there is none. */
  gaveUp = false;
  private readonly sdh: SdhNetwork;
  private readonly nodeDiverse: boolean;
  private readonly firstNode: number;
  private readonly firstEnd: number;
  private readonly isBarred: Uint8Array;
  private readonly distance: Float64Array;
  private readonly arcInto: Int32Array;

  constructor(sdh: SdhNetwork, nodeDiverse: boolean) {
    this.sdh = sdh;
    this.nodeDiverse = nodeDiverse;
    this.firstNode = sdh.linkCount + sdh.linksAtRisk.length;
    this.firstEnd = this.firstNode + sdh.nodeCount;
    this.isBarred = new Uint8Array(this.firstEnd + sdh.nodeCount);
    this.distance = new Float64Array(sdh.nodeCount);
    this.arcInto = new Int32Array(sdh.nodeCount);
  }

  /** What a route from `source` leaves to no other. Unless the two have a `commonEnd`, that includes its end. */
  claims(source: number, route: number[], commonEnd: boolean): number[] {
    const { sdh, firstNode } = this;
    const nodes = nodesAlong(sdh, route, source);
    const claimed = route.flatMap((link) => sdh.risksOf[link].map((risk) => sdh.linkCount + risk));
    if (!commonEnd) claimed.push(this.firstEnd + nodes[route.length]);
    if (this.nodeDiverse) for (const node of nodes.slice(1, commonEnd ? -1 : undefined)) claimed.push(firstNode + node);
    return [...claimed, ...route];
  }

  /** Whether two whole routes from `source` are far enough apart. */
  allows(source: number, one: number[], other: number[], commonEnd: boolean): boolean {
    const claimed = this.claims(source, one, commonEnd);
    return !this.claims(source, other, commonEnd).some((claim) => claimed.includes(claim));
  }

  /** The cheapest route that uses nothing barred. */
  shortest(weights: Float64Array, source: number, endCost: EndCost, barred: number[]): Leg | null {
    const { sdh, isBarred, distance, arcInto, firstNode, firstEnd } = this;
    const barredLinks = barred.flatMap((claim) => sdh.linksAtRisk[claim - sdh.linkCount] ?? []);
    for (const list of [barred, barredLinks]) for (const claim of list) isBarred[claim] = 1;
    let [end, length] = [-1, Infinity];
    distance.fill(Infinity)[source] = 0;
    arcInto[source] = -1;
    heap.size = 0;
    heap.push(source, 0);
    while (heap.size && heap.minKey < length) {
      const reached = heap.minKey;
      const node = heap.pop();
      if (reached > distance[node]) continue;
      const total = isBarred[firstEnd + node] ? Infinity : reached + endCost(node);
      if (total < length) [end, length] = [node, total];
      for (const arc of sdh.arcsAt[node]) {
        const next = sdh.arcHead[arc];
        if (isBarred[arc >> 1] || isBarred[firstNode + next] || reached + weights[arc >> 1] >= distance[next]) continue;
        arcInto[next] = arc;
        heap.push(next, (distance[next] = reached + weights[arc >> 1]));
      }
    }
    for (const list of [barred, barredLinks]) for (const claim of list) isBarred[claim] = 0;
    return end < 0 ? null : { route: linksTo(sdh, { distance, arcInto }, end), end, length };
  }

  /** The cheapest pair, with a leg for each of the two end costs. With a `commonEnd`, both allow one and the same node. */
  pair(weights: Float64Array, source: number, endCosts: EndCost[], commonEnd: boolean): Leg[] | null {
    const leg = (i: number, barred: number[]): Leg | null => this.shortest(weights, source, endCosts[i], barred);
    const lengthOf = (legs: Leg[] | null): number => (legs ? legs[0].length + legs[1].length : Infinity);
    const children = ({ legs, barred }: Branch, claim: number): Branch[] =>
      [0, 1].flatMap((i) => {
        const more = [...barred[i], claim];
        const found = leg(i, more);
        return found ? { legs: legs.with(i, found), barred: barred.with(i, more) } : [];
      });
    const first = [leg(0, []), leg(1, [])];
    if (!first.every((found) => found !== null)) return null;
    const branches: Branch[] = [{ legs: first, barred: [[], []] }];
    const open = new MinHeap();
    open.push(0, lengthOf(first));
    let best: Leg[] | null = null;
    for (let tried = 0; open.size && open.minKey < lengthOf(best); tried++) {
      if (tried >= (best ? MAX_BRANCHES.improving : MAX_BRANCHES.seeking)) {
        this.gaveUp ||= !best;
        break;
      }
      const branch = branches[open.pop()];
      const claimed = branch.legs.map(({ route }) => this.claims(source, route, commonEnd));
      const shared = claimed[0].filter((claim) => claimed[1].includes(claim));
      if (!shared.length) return branch.legs;
      for (const i of [0, 1]) {
        const around = leg(i, claimed[1 - i]);
        const legs = around && branch.legs.with(i, around);
        if (lengthOf(legs) < lengthOf(best)) best = legs;
      }
      // Without a pair, the claim that leaves the fewest ways on leads soonest to one, or to the proof that there is none.
      const options = (best ? shared.slice(0, 1) : shared).map((claim) => children(branch, claim));
      for (const child of minBy(options, ({ length }) => length) ?? [])
        open.push(branches.push(child) - 1, lengthOf(child.legs));
    }
    return best;
  }
}
