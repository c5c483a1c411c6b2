/** Sets of sites for the search to try, gathered from the solutions of the Lagrangian relaxation. */
import { sum } from '../../support/numbers.ts';
import type { SiteOption } from './problem.ts';
import type { Relaxation } from './relaxation.ts';
import type { Rebuilding } from './site-moves.ts';

export interface Suggestion {
  options: Rebuilding;
  /** For each site of `options` in turn, the users it would like. */
  users: number[][];
}

const MAX_KEPT = 60;
/** A single solution with more sites than this is too haphazard to be worth a try. */
const MAX_SITES = 60;
/** The weight of the newest solution in the running average. */
const NEWEST = 0.04;

export class Suggestions {
  private readonly sites: SiteOption[][];
  private readonly latest = new Map<number, Suggestion>();
  /** Per site and option, how often it has lately been built. */
  private readonly shares: Float64Array[];

  constructor(sites: SiteOption[][]) {
    this.sites = sites;
    this.shares = sites.map((options) => new Float64Array(options.length));
  }

  note({ chosen, options, taken }: Relaxation): void {
    const { latest, shares } = this;
    for (const row of shares) for (let option = 0; option < row.length; option++) row[option] *= 1 - NEWEST;
    const built = chosen.filter((site) => options[site] >= 0);
    for (const site of built) shares[site][options[site]] += NEWEST;
    if (built.length > MAX_SITES) return latest.clear();
    // A hash of the set; a collision merely loses a suggestion.
    const key = sum(built, (site) => Math.round(1e9 * Math.sin(1 + site + options[site] / 7)));
    latest.delete(key);
    latest.set(key, {
      options: new Map(built.map((site) => [site, options[site]])),
      users: built.map((site) => taken[site].slice()),
    });
    if (latest.size > MAX_KEPT) latest.delete(latest.keys().next().value as number);
  }

  /** The rounded average of the solutions, then the last distinct ones, latest first. */
  list(totalSize: number): Suggestion[] {
    return [this.rounded(totalSize), ...[...this.latest.values()].reverse()];
  }

  /** The sites built most often, until they match the average capacity. */
  private rounded(totalSize: number): Suggestion {
    const { sites, shares } = this;
    const siteShares = shares.map((row) => sum(row, (share) => share));
    const average = sum(sites.keys(), (site) =>
      sum(sites[site].keys(), (k) => shares[site][k] * sites[site][k].capacity),
    );
    const options: Rebuilding = new Map();
    let capacity = 0;
    for (const site of [...sites.keys()].sort((a, b) => siteShares[b] - siteShares[a])) {
      if (!siteShares[site]) break;
      const option = shares[site].indexOf(Math.max(...shares[site]));
      if (capacity >= totalSize && capacity + sites[site][option].capacity / 2 > average) break;
      options.set(site, option);
      capacity += sites[site][option].capacity;
    }
    return { options, users: [] };
  }
}
