import type { NearestSites } from './nearest.ts';
import { CLOSED } from './problem.ts';
import type { Siting } from './siting.ts';

export const MAX_NEIGHBOURS = 8;

/** Each user's nearest open sites, in order. They are looked up again when asked for after a site has opened or closed. */
export class OpenNeighbours {
  /** A user's entries start at `user * MAX_NEIGHBOURS`. */
  readonly sites: Int32Array;
  readonly costs: Float64Array;
  private readonly ends: Int32Array;
  private readonly versions: Float64Array;
  private readonly siting: Siting;
  private readonly nearest: NearestSites[];

  constructor(siting: Siting, nearest: NearestSites[]) {
    this.siting = siting;
    this.nearest = nearest;
    this.sites = new Int32Array(nearest.length * MAX_NEIGHBOURS);
    this.costs = new Float64Array(nearest.length * MAX_NEIGHBOURS);
    this.ends = new Int32Array(nearest.length);
    this.versions = new Float64Array(nearest.length).fill(-1);
  }

  /** Brings the user's entries up to date, and returns where they end. */
  end(user: number): number {
    if (this.versions[user] !== this.siting.version) this.lookUp(user);
    return this.ends[user];
  }

  private lookUp(user: number): void {
    const { optionOf, openSites, version } = this.siting;
    const near = this.nearest[user];
    let end = user * MAX_NEIGHBOURS;
    const last = end + Math.min(MAX_NEIGHBOURS, openSites.length);
    for (let rank = 0; end < last && near.has(rank); rank++) {
      if (optionOf[near.sites[rank]] === CLOSED) continue;
      this.sites[end] = near.sites[rank];
      this.costs[end++] = near.costs[rank];
    }
    this.ends[user] = end;
    this.versions[user] = version;
  }
}
