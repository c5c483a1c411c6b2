/**
 * The 0-1 knapsack problem with real sizes, by depth-first branch and bound (Horowitz and Sahni, "Computing partitions
 * with applications to the knapsack problem"). Exact within a node limit; past it the linear bound stands in.
 */
const MAX_NODES = 2000;
const SHORT_LIST = 40;

export class Knapsack {
  /** Steps taken, for callers that ration their work. */
  work = 0;
  /** Branches that could add no more than this share to the profit are counted at their bound, not searched. */
  slack = 0;
  /** The profit per unit of size of the first item that the last greedy packing left out: the price of capacity. */
  marginalDensity = 0;
  private count = 0;
  private sorted = true;
  private readonly ids: Int32Array;
  private readonly profits: Float64Array;
  private readonly sizes: Float64Array;
  private readonly densities: Float64Array;
  private readonly order: Int32Array;
  private readonly path: Int32Array;

  constructor(maxItems: number) {
    this.ids = new Int32Array(maxItems);
    this.profits = new Float64Array(maxItems);
    this.sizes = new Float64Array(maxItems);
    this.densities = new Float64Array(maxItems);
    this.order = new Int32Array(maxItems);
    this.path = new Int32Array(maxItems);
  }

  clear(): void {
    this.count = 0;
  }

  /** The profit must be positive. */
  add(id: number, profit: number, size: number): void {
    const item = this.count++;
    this.ids[item] = id;
    this.profits[item] = profit;
    this.sizes[item] = size;
    this.densities[item] = size > 0 ? profit / size : Number.MAX_VALUE;
    this.order[item] = item;
    this.sorted = false;
  }

  /** Returns a profit that no packing exceeds, and leaves the ids of the best packing found in `packed`. */
  solve(capacity: number, packed: number[]): number {
    if (!this.sorted) this.sortByDensity();
    const { count, order, profits, sizes, densities, path } = this;
    let room = capacity;
    let profit = 0;
    let best = 0;
    let linearBound = 0;
    let unsearched = 0;
    let depth = 0;
    let next = 0;
    packed.length = 0;
    for (let node = 0; node < MAX_NODES; node++) {
      let end = next;
      let left = room;
      let filled = profit;
      for (; end < count && sizes[order[end]] <= left; end++) {
        left -= sizes[order[end]];
        filled += profits[order[end]];
      }
      this.work += 4 + end - next;
      const bound = end < count ? filled + left * densities[order[end]] : filled;
      if (node === 0) {
        linearBound = bound;
        this.marginalDensity = end < count ? densities[order[end]] : 0;
      }
      if (bound <= best * (1 + this.slack)) unsearched = Math.max(unsearched, bound);
      else {
        while (next < end) path[depth++] = next++;
        room = left;
        profit = filled;
        if (profit > best) {
          best = profit;
          packed.length = 0;
          for (let k = 0; k < depth; k++) packed.push(this.ids[order[path[k]]]);
        }
        while (next < count && sizes[order[next]] > room) next++;
        this.work += next - end;
        if (next < count) continue;
      }
      if (depth === 0) return Math.max(best, unsearched);
      next = path[--depth];
      const size = sizes[order[next]];
      room += size;
      profit -= profits[order[next]];
      // An item of the same size and no more profit cannot do better than the one just left out.
      while (next < count && sizes[order[next]] === size) next++;
    }
    return linearBound;
  }

  private sortByDensity(): void {
    const { count, order, densities } = this;
    this.sorted = true;
    this.work += 12 * count;
    // Shell sort: the built-in sort spends its time calling the comparison.
    for (let gap = count < SHORT_LIST ? 1 : count >> 2; gap > 0; gap = gap === 1 ? 0 : Math.ceil(gap / 3.3)) {
      for (let i = gap; i < count; i++) {
        const item = order[i];
        const density = densities[item];
        let j = i;
        for (; j >= gap && densities[order[j - gap]] < density; j -= gap) order[j] = order[j - gap];
        order[j] = item;
      }
    }
  }
}
