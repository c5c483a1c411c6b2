/** Maximum flow by blocking flows (Dinitz, "Algorithm for solution of a problem of maximum flow"). Exact. */
export class FlowNetwork {
  private readonly arcsAt: number[][];
  private readonly head: number[] = [];
  private readonly room: number[] = [];

  constructor(nodeCount: number) {
    this.arcsAt = Array.from({ length: nodeCount }, () => []);
  }

  addArc(from: number, to: number, capacity: number): void {
    this.arcsAt[from].push(this.head.length);
    this.arcsAt[to].push(this.head.length + 1);
    this.head.push(to, from);
    this.room.push(capacity, 0);
  }

  maxFlow(source: number, sink: number): number {
    let total = 0;
    for (let level = this.levels(source); level[sink] >= 0 && total < Infinity; level = this.levels(source)) {
      const nextArc = new Int32Array(level.length);
      for (let sent = 1; sent > 0 && total < Infinity; total += sent) sent = this.augment(source, sink, level, nextArc);
    }
    return total;
  }

  private levels(source: number): Int32Array {
    const level = new Int32Array(this.arcsAt.length).fill(-1);
    level[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const arc of this.arcsAt[node]) {
        if (this.room[arc] <= 1e-12 || level[this.head[arc]] >= 0) continue;
        level[this.head[arc]] = level[node] + 1;
        queue.push(this.head[arc]);
      }
    }
    return level;
  }

  /** Fills one path of the level graph and returns what it took. */
  private augment(source: number, sink: number, level: Int32Array, nextArc: Int32Array): number {
    const path: number[] = [];
    for (let node = source; node !== sink;) {
      const arc = this.arcsAt[node].at(nextArc[node]);
      if (arc === undefined) {
        const last = path.pop();
        if (last === undefined) return 0;
        node = this.head[last ^ 1];
        nextArc[node]++;
      } else if (this.room[arc] > 1e-12 && level[this.head[arc]] === level[node] + 1) {
        path.push(arc);
        node = this.head[arc];
      } else nextArc[node]++;
    }
    const sent = path.reduce((least, arc) => Math.min(least, this.room[arc]), Infinity);
    for (const arc of path) {
      this.room[arc] -= sent;
      this.room[arc ^ 1] += sent;
    }
    return sent;
  }
}
