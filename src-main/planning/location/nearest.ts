import { memo } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import type { LocationProblem } from './problem.ts';

const FIRST_LENGTH = 48;
const heap = new MinHeap();

/** The cheapest permitted sites of one cost row, in order. The list grows on demand, as few users look far. */
export class NearestSites {
  sites = new Int32Array(0);
  costs = new Float64Array(0);
  private complete = false;
  private readonly row: Float64Array;

  constructor(row: Float64Array) {
    this.row = row;
  }

  /** Whether there is a site at this rank, counted from 0. `sites` and `costs` may be replaced by longer lists. */
  has(rank: number): boolean {
    return rank < this.sites.length || this.reach(rank);
  }

  private reach(rank: number): boolean {
    while (rank >= this.sites.length && !this.complete) this.grow();
    return rank < this.sites.length;
  }

  private grow(): void {
    const { row } = this;
    const wanted = Math.max(FIRST_LENGTH, 4 * this.sites.length);
    let dearest = Infinity;
    heap.size = 0;
    for (let site = 0; site < row.length; site++) {
      if (row[site] >= dearest) continue;
      heap.push(site, -row[site]);
      if (heap.size <= wanted) continue;
      heap.pop();
      dearest = -heap.minKey;
    }
    this.complete = dearest === Infinity;
    // Sites of equal cost keep their ranks as the list grows, since callers may be part of the way through it.
    const known = new Set(this.sites);
    const added: number[] = [];
    while (heap.size) {
      const site = heap.pop();
      if (!known.has(site)) added.push(site);
    }
    const sites = [...this.sites, ...added.reverse()];
    this.sites = new Int32Array(sites);
    this.costs = new Float64Array(sites.map((site) => row[site]));
  }
}

/** Per user. Users who share a cost row share a list. */
export function nearestSites({ costs }: LocationProblem): NearestSites[] {
  const lists = new Map<Float64Array, NearestSites>();
  return costs.map((row) => memo(lists, row, () => new NearestSites(row)));
}
