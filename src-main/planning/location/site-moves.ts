/** Random changes to the set of open sites and their sizes, screened by the Lagrangian bound of the set they lead to. */
import { pick, randomIndex, type Random } from '../../support/random.ts';
import type { NearestSites } from './nearest.ts';
import { CLOSED } from './problem.ts';
import type { Siting } from './siting.ts';

/** Per site, the option it is to be built in. */
export type Rebuilding = Map<number, number>;

/** No assignment costs less than `base` plus the values of the options it builds. */
export interface SiteValues {
  base: number;
  options: Float64Array[];
}

const MAX_CHANGES = 6;
/** The most valid draws that compete for one move. */
const MAX_RIVALS = 16;
const MAX_DRAWS = 60;
/** The chance of one more change in a move, and that a site is drawn from those nearby. */
const FURTHER_CHANGE = 0.35;
const NEARBY = 0.9;

export class SiteMoves {
  values: SiteValues | undefined;
  /** Steps taken by the last proposal. */
  work = 0;
  private readonly siting: Siting;
  private readonly nearest: NearestSites[];
  private readonly random: Random;

  constructor(siting: Siting, nearest: NearestSites[], random: Random) {
    this.siting = siting;
    this.nearest = nearest;
    this.random = random;
  }

  /** A change that leaves capacity for all users and a bound below `ceiling`; undefined when none was drawn. */
  propose(ceiling: number): Rebuilding | undefined {
    const { siting, random } = this;
    let spare = -siting.totalSize;
    let bound = this.values?.base ?? -Infinity;
    for (const site of siting.openSites) {
      spare += siting.capacity(site);
      bound += this.value(site, siting.optionOf[site]);
    }
    this.work = siting.openSites.length;
    let best: Rebuilding | undefined;
    let least = Infinity;
    for (let draws = 0, rivals = 1 + randomIndex(random, MAX_RIVALS); draws < MAX_DRAWS && rivals > 0; draws++) {
      const change = this.draw(spare);
      this.work += 120;
      if (!change) continue;
      let added = 0;
      for (const [site, option] of change) added += this.value(site, option) - this.value(site, siting.optionOf[site]);
      if (bound + added >= ceiling) continue;
      rivals--;
      if (added < least) [best, least] = [change, added];
    }
    return best;
  }

  private value(site: number, option: number): number {
    return option === CLOSED ? 0 : (this.values?.options[site][option] ?? 0);
  }

  /** Closes, opens or resizes a few sites near one another. */
  private draw(spare: number): Rebuilding | undefined {
    const { siting, random } = this;
    const { optionOf, capacities, overloadedSites, openSites } = siting;
    const change: Rebuilding = new Map();
    const set = (site: number, option: number): void => {
      if (change.has(site) || option === optionOf[site] || !capacities[site].length) return;
      change.set(site, option);
      spare += siting.capacity(site, option) - siting.capacity(site);
    };
    const anyOption = (site: number): number => randomIndex(random, capacities[site].length);
    const centre = pick(random, overloadedSites.length && random() < 0.5 ? overloadedSites : openSites);
    const openNearby = (): void => {
      const site = this.siteNear(centre, false);
      const alike = random() < 0.5 && optionOf[centre] < capacities[site].length;
      set(site, alike ? optionOf[centre] : anyOption(site));
    };

    const kind = random();
    if (kind < 0.75) set(centre, capacities[centre].length > 1 && random() < 0.3 ? anyOption(centre) : CLOSED);
    if (kind > 0.15) openNearby();
    for (let tries = 0; tries < MAX_CHANGES && (spare < 0 || random() < FURTHER_CHANGE); tries++) {
      if (spare < 0 || random() < 0.3) openNearby();
      else set(this.siteNear(centre, true), CLOSED);
    }
    return spare >= 0 && change.size ? change : undefined;
  }

  /** A site near a user of the centre, or now and then any site. */
  private siteNear(centre: number, open: boolean): number {
    const { random } = this;
    const { usersAt, optionOf, openSites } = this.siting;
    if (usersAt[centre].length && random() < NEARBY) {
      const near = this.nearest[pick(random, usersAt[centre])];
      const passOn = open ? 0.5 : 0.75;
      for (const site of near.sites) {
        if (site !== centre && (optionOf[site] !== CLOSED) === open && random() > passOn) return site;
      }
    }
    return open ? pick(random, openSites) : randomIndex(random, optionOf.length);
  }
}
