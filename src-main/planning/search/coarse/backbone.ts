/**
 * The links of a coarse design, and the shortest paths over them. Most of an access network is trees, so these are
 * peeled off first, and only the meshed core that remains needs Dijkstra's algorithm. Arc 2·l leads from `ends[2·l]` to
 * `ends[2·l + 1]`, and arc 2·l + 1 back.
 */
import { MinHeap } from '../../../support/min-heap.ts';
import type { CoarseModel } from './model.ts';

/** There is room for this many links per site. */
const LINKS_PER_SITE = 6;

export class Backbone {
  linkCount = 0;
  readonly ends: Int32Array;
  /** Multiplies a link's length when paths are chosen, which lets the search steer traffic. */
  readonly weight: Float64Array;
  /** The rest is worked out by `index`. */
  readonly switches: Int32Array;
  switchCount = 0;
  /** Per site, the first of the arcs that leave it, or −1; `nextArc` leads on to the others. */
  readonly firstArc: Int32Array;
  readonly nextArc: Int32Array;
  readonly degree: Int32Array;
  /** Per site, its hops from the core, or −1 if it has no switch. */
  readonly depth: Int32Array;
  /** Per site, the core switch that it hangs from, and the first switch of its branch. Both are itself in the core. */
  readonly root: Int32Array;
  readonly branch: Int32Array;
  /** The switches outside the core, each before the one that it hangs from by `arcUp`. */
  readonly peeled: Int32Array;
  peeledCount = 0;
  readonly arcUp: Int32Array;
  /** The arcs of the last path found, in no order. */
  readonly path: Int32Array;
  private readonly model: CoarseModel;
  private readonly unpeeled: Int32Array;
  private readonly length: Float64Array;
  /** Per core switch, the arc that each other takes toward it. It holds while `treeVersion` is `version`. */
  private readonly trees: (Int32Array | undefined)[];
  private readonly treeVersion: Float64Array;
  private version = 0;
  private readonly reached: Float64Array;
  private readonly heap = new MinHeap();

  constructor(model: CoarseModel) {
    const { siteCount } = model;
    const perSite = (): Int32Array => new Int32Array(siteCount);
    this.model = model;
    this.weight = new Float64Array(LINKS_PER_SITE * siteCount);
    this.length = new Float64Array(this.weight.length);
    this.ends = new Int32Array(2 * this.weight.length);
    this.nextArc = new Int32Array(this.ends.length);
    this.switches = perSite();
    this.firstArc = perSite().fill(-1);
    this.degree = perSite();
    this.depth = perSite().fill(-1);
    this.path = perSite();
    this.root = perSite();
    this.branch = perSite();
    this.arcUp = perSite();
    this.unpeeled = perSite();
    this.peeled = perSite();
    this.trees = Array.from({ length: siteCount }, () => undefined);
    this.treeVersion = new Float64Array(siteCount);
    this.reached = new Float64Array(siteCount);
  }

  copy(other: Backbone): void {
    this.linkCount = other.linkCount;
    for (let link = 0; link < other.linkCount; link++) {
      this.ends[2 * link] = other.ends[2 * link];
      this.ends[2 * link + 1] = other.ends[2 * link + 1];
      this.weight[link] = other.weight[link];
    }
  }

  /** False if the two are joined already, or there is no room. */
  join(a: number, b: number, weight = 1): boolean {
    const { ends, linkCount } = this;
    if (a === b || linkCount === this.weight.length) return false;
    for (let arc = 0; arc < 2 * linkCount; arc++) if (ends[arc] === a && ends[arc ^ 1] === b) return false;
    ends[2 * linkCount] = a;
    ends[2 * linkCount + 1] = b;
    this.weight[this.linkCount++] = weight;
    return true;
  }

  /** The last link takes its number. */
  remove(link: number): void {
    const last = --this.linkCount;
    this.ends[2 * link] = this.ends[2 * last];
    this.ends[2 * link + 1] = this.ends[2 * last + 1];
    this.weight[link] = this.weight[last];
  }

  /** Gives each link of `site` the new end that `to` names for its far end. Loops and doubles go. */
  moveLinks(site: number, to: (far: number) => number): void {
    const { ends } = this;
    for (let link = this.linkCount - 1; link >= 0; link--) {
      if (ends[2 * link] !== site && ends[2 * link + 1] !== site) continue;
      const far = ends[2 * link] + ends[2 * link + 1] - site;
      const weight = this.weight[link];
      this.remove(link);
      this.join(far, to(far), weight);
    }
  }

  /** After the links have changed. `anchor` is a switch, which counts even without links. False unless all are connected. */
  index(anchor: number): boolean {
    const { ends, switches, firstArc, nextArc, degree, depth } = this;
    for (let i = 0; i < this.switchCount; i++) {
      firstArc[switches[i]] = depth[switches[i]] = -1;
      degree[switches[i]] = 0;
    }
    for (let arc = 0; arc < 2 * this.linkCount; arc++) {
      nextArc[arc] = firstArc[ends[arc]];
      firstArc[ends[arc]] = arc;
      degree[ends[arc]]++;
    }
    let count = 0;
    let arcs = 0;
    depth[(switches[count++] = anchor)] = 0;
    for (let i = 0; i < count; i++) {
      for (let arc = firstArc[switches[i]]; arc >= 0; arc = nextArc[arc], arcs++) {
        if (depth[ends[arc ^ 1]] < 0) depth[(switches[count++] = ends[arc ^ 1])] = 0;
      }
    }
    const connected = arcs === 2 * this.linkCount;
    // The next call clears whatever is listed.
    for (let arc = 0; !connected && arc < 2 * this.linkCount; arc++)
      if (depth[ends[arc]] < 0) depth[(switches[count++] = ends[arc])] = 0;
    this.switchCount = count;
    this.version++;
    if (connected) this.peel();
    return connected;
  }

  /** Fills `path` with the arcs that lead from one switch to another, and returns their number. */
  findPath(from: number, to: number): number {
    const { depth, arcUp, ends, path } = this;
    let hops = 0;
    while (from !== to && (depth[from] || depth[to])) {
      if (depth[from] >= depth[to]) from = ends[(path[hops++] = arcUp[from]) ^ 1];
      else to = ends[(path[hops++] = arcUp[to] ^ 1)];
    }
    if (from === to) return hops;
    const tree = this.treeVersion[to] === this.version ? (this.trees[to] as Int32Array) : this.growTree(to);
    while (from !== to) from = ends[(path[hops++] = tree[from]) ^ 1];
    return hops;
  }

  orderedPath(from: number, to: number): number[] {
    const arcs = [...this.path.subarray(0, this.findPath(from, to))];
    return arcs.map(() => {
      const next = arcs.find((arc) => this.ends[arc] === from) as number;
      from = this.ends[next ^ 1];
      return next;
    });
  }

  private peel(): void {
    const { switches, degree, unpeeled, peeled, firstArc, nextArc, ends, arcUp, depth, root, branch, model } = this;
    let count = 0;
    for (let i = 0; i < this.switchCount; i++) {
      const site = switches[i];
      root[site] = branch[site] = site;
      if ((unpeeled[site] = degree[site]) === 1) peeled[count++] = site;
    }
    // Of a backbone that is a tree, the centre remains.
    for (let i = 0; i < count && i < this.switchCount - 1; i++) {
      const site = peeled[i];
      let arc = firstArc[site];
      while (!unpeeled[ends[arc ^ 1]]) arc = nextArc[arc];
      unpeeled[site] = 0;
      arcUp[site] = arc;
      if (--unpeeled[ends[arc ^ 1]] === 1) peeled[count++] = ends[arc ^ 1];
    }
    this.peeledCount = Math.min(count, this.switchCount - 1);
    for (let i = this.peeledCount - 1; i >= 0; i--) {
      const site = peeled[i];
      const above = ends[arcUp[site] ^ 1];
      depth[site] = depth[above] + 1;
      root[site] = root[above];
      if (depth[above]) branch[site] = branch[above];
    }
    for (let link = 0; link < this.linkCount; link++) {
      if (depth[ends[2 * link]] || depth[ends[2 * link + 1]]) continue;
      this.length[link] = this.weight[link] * (model.distance(ends[2 * link], ends[2 * link + 1]) + model.hopLength);
    }
  }

  private growTree(root: number): Int32Array {
    const { heap, reached, switches, firstArc, nextArc, ends, depth, length } = this;
    const tree = (this.trees[root] ??= new Int32Array(this.model.siteCount));
    this.treeVersion[root] = this.version;
    for (let i = 0; i < this.switchCount; i++) reached[switches[i]] = depth[switches[i]] ? 0 : Infinity;
    heap.push(root, (reached[root] = 0));
    while (heap.size) {
      const soFar = heap.minKey;
      const at = heap.pop();
      if (soFar > reached[at]) continue;
      for (let arc = firstArc[at]; arc >= 0; arc = nextArc[arc]) {
        const next = ends[arc ^ 1];
        const further = soFar + length[arc >> 1];
        if (further >= reached[next]) continue;
        tree[next] = arc ^ 1;
        heap.push(next, (reached[next] = further));
      }
    }
    return tree;
  }
}
