/**
 * Local search over the homing of users on the open sites, with overload allowed at a price: shifts, swaps and ejection
 * chains of two users (Yagiura, Ibaraki and Glover, "An ejection chain approach for the generalized assignment
 * problem"). Only sites that have changed are looked at. A heuristic.
 */
import type { Budget } from './budget.ts';
import type { NearestSites } from './nearest.ts';
import { CLOSED, UNPLACED } from './problem.ts';
import type { Siting } from './siting.ts';

export const NOBODY = -1;
/** A user tries this many open sites, nearest first. */
const MOST_TARGETS = 10;
/** A site with new room is offered to the users for whom it is about as near as this many open sites. */
const SUITOR_REACH = 3;

const excess = (room: number): number => (room < 0 ? -room : 0);

export class Descent {
  /** What a unit of overload costs. */
  price = 1;
  /** A user who stays put, so that a kick is not simply taken back. */
  held = NOBODY;
  private readonly siting: Siting;
  private readonly nearest: NearestSites[];
  private readonly budget: Budget;
  private readonly leastGain: number;
  private readonly suitors: number[][];
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** The best move found for the user at hand. */
  private readonly best = { delta: 0.5, site: UNPLACED, ousted: NOBODY, refuge: UNPLACED };

  constructor(siting: Siting, nearest: NearestSites[], budget: Budget) {
    const siteCount = siting.room.length;
    this.siting = siting;
    this.nearest = nearest;
    this.budget = budget;
    this.leastGain = 1e-10 * (Math.abs(siting.cost) || 1);
    this.isChanged = new Uint8Array(siteCount);
    this.suitors = siting.usersAt.map(() => []);
    const reach = 4 + (SUITOR_REACH * siteCount) / siting.openSites.length;
    nearest.forEach((near, user) => {
      for (let rank = 0; rank < reach && near.has(rank); rank++) this.suitors[near.sites[rank]].push(user);
    });
  }

  /** The cost with the penalty for overload. */
  get value(): number {
    return this.siting.cost + this.price * this.siting.overload;
  }

  touch(site: number): void {
    if (this.isChanged[site]) return;
    this.isChanged[site] = 1;
    this.changed.push(site);
  }

  move(user: number, site: number): void {
    this.touch(this.siting.siteOf[user]);
    this.touch(site);
    this.siting.move(user, site);
  }

  /** The open site where the user adds least; UNPLACED when it may go to none. */
  cheapestOpenSite(user: number): number {
    const { room, optionOf, sizes } = this.siting;
    const near = this.nearest[user];
    let least = Infinity;
    let cheapest = UNPLACED;
    let rank = 0;
    for (let tried = 0; tried < MOST_TARGETS && near.has(rank) && near.costs[rank] < least; rank++) {
      const site = near.sites[rank];
      if (optionOf[site] === CLOSED) continue;
      tried++;
      const cost = near.costs[rank] + this.price * (excess(room[site] - sizes[user]) - excess(room[site]));
      if (cost >= least) continue;
      least = cost;
      cheapest = site;
    }
    this.budget.spend(10 + rank);
    return cheapest;
  }

  /** Improves around the touched sites until nothing gains, or the budget ends. */
  run(): void {
    const { changed, isChanged, siting, best } = this;
    const { siteOf, usersAt, optionOf, room } = siting;
    const { costs } = siting.problem;
    for (let next = 0; next < changed.length; next++) {
      const site = changed[next];
      isChanged[site] = 0;
      if (optionOf[site] === CLOSED || this.budget.used >= 1) continue;
      const users = usersAt[site];
      // One move at a time relieves an overloaded site, so that the cheapest is not passed over.
      let mover = NOBODY;
      best.delta = -this.leastGain;
      for (const user of users) if (this.tryNearSites(user)) mover = user;
      if (mover !== NOBODY) this.makeBestMove(mover);
      if (room[site] <= 0) continue;
      for (const user of this.suitors[site]) {
        const row = costs[user];
        if (row[site] >= row[siteOf[user]] || user === this.held) continue;
        best.delta = -this.leastGain;
        if (this.trySite(user, site, row[site] - this.leavingGain(user))) this.makeBestMove(user);
      }
      this.budget.spend(this.suitors[site].length);
    }
    changed.length = 0;
  }

  private leavingGain(user: number): number {
    const { siteOf, room, sizes, problem } = this.siting;
    const site = siteOf[user];
    return problem.costs[user][site] + this.price * Math.min(sizes[user], excess(room[site]));
  }

  private tryNearSites(user: number): boolean {
    if (user === this.held) return false;
    const { siteOf, optionOf } = this.siting;
    const near = this.nearest[user];
    const gain = this.leavingGain(user);
    let found = false;
    let rank = 0;
    for (let tried = 0; tried < MOST_TARGETS && near.has(rank) && near.costs[rank] - gain < this.best.delta; rank++) {
      const site = near.sites[rank];
      if (optionOf[site] === CLOSED || site === siteOf[user]) continue;
      tried++;
      if (this.trySite(user, site, near.costs[rank] - gain)) found = true;
    }
    this.budget.spend(4 + rank);
    return found;
  }

  /** Whether the user's move to the site, alone or in place of another user, beats `best`. `delta` is its own part. */
  private trySite(user: number, site: number, delta: number): boolean {
    const { price, best } = this;
    const { siteOf, optionOf, room, sizes, usersAt } = this.siting;
    const { costs } = this.siting.problem;
    const before = best.delta;
    const left = room[site] - sizes[user];
    const base = delta - price * excess(room[site]);
    this.consider(base + price * excess(left), site, NOBODY, UNPLACED);
    if (left >= 0) return best.delta < before;

    const from = siteOf[user];
    const vacated = room[from] + sizes[user];
    let work = 0;
    for (const ousted of usersAt[site]) {
      const size = sizes[ousted];
      const row = costs[ousted];
      const part = base + price * excess(left + size) - row[site];
      const near = this.nearest[ousted];
      work += 4;
      if (ousted === this.held) continue;
      this.consider(part + row[from] + price * (excess(vacated - size) - excess(vacated)), site, ousted, from);
      const { sites: refuges, costs: refugeCosts } = near;
      for (let rank = 0; rank < refuges.length && part + refugeCosts[rank] < best.delta; rank++, work++) {
        const refuge = refuges[rank];
        if (room[refuge] <= 0 || optionOf[refuge] === CLOSED || refuge === site || refuge === from) continue;
        this.consider(part + refugeCosts[rank] + price * excess(room[refuge] - size), site, ousted, refuge);
      }
    }
    this.budget.spend(work);
    return best.delta < before;
  }

  private consider(delta: number, site: number, ousted: number, refuge: number): void {
    const { best } = this;
    if (delta >= best.delta) return;
    best.delta = delta;
    best.site = site;
    best.ousted = ousted;
    best.refuge = refuge;
  }

  private makeBestMove(user: number): void {
    const { site, ousted, refuge } = this.best;
    if (ousted !== NOBODY) this.move(ousted, refuge);
    this.move(user, site);
  }
}
