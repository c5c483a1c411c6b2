/**
 * Local search over the homing of users on the open sites, with overload allowed at a price: shifts, swaps and ejection
 * chains of two users (Yagiura, Ibaraki and Glover, "An ejection chain approach for the generalized assignment
 * problem"). Only sites that have changed are looked at. A heuristic.
 */
import type { NearestSites } from './nearest.ts';
import { MAX_NEIGHBOURS, OpenNeighbours } from './open-neighbours.ts';
import { CLOSED, UNPLACED, type Budget } from './problem.ts';
import type { Siting } from './siting.ts';

export const NOBODY = -1;
/** A user looks for someone to oust at its nearest sites only, up to about this many users. */
const MAX_OUSTED = 25;
/** A site with new room is offered to the users for whom it is about as near as this many open sites. */
const SUITOR_REACH = 3;

const excess = (room: number): number => (room < 0 ? -room : 0);

export class Descent {
  /** What a unit of overload costs. */
  price = 1;
  /** A user who stays put, so that a perturbation is not simply taken back. */
  held = NOBODY;
  private readonly siting: Siting;
  private readonly neighbours: OpenNeighbours;
  private readonly budget: Budget;
  private readonly minGain: number;
  private readonly minCosts: Float64Array;
  private readonly suitors: number[][];
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** The best move found for the user at hand. */
  private readonly best = { delta: 0.5, site: UNPLACED, ousted: NOBODY, refuge: UNPLACED };

  constructor(siting: Siting, nearest: NearestSites[], budget: Budget) {
    const siteCount = siting.room.length;
    this.siting = siting;
    this.neighbours = new OpenNeighbours(siting, nearest);
    this.budget = budget;
    this.minGain = 1e-10 * (Math.abs(siting.cost) || 1);
    this.minCosts = Float64Array.from(nearest, (near) => near.costs[0]);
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

  /** Moves users off closed sites, largest first. False when one of them may go to no open site. */
  evacuate(users: number[]): boolean {
    const { sizes } = this.siting;
    for (const user of users.toSorted((a, b) => sizes[b] - sizes[a])) {
      const site = this.cheapestOpenSite(user);
      if (site === UNPLACED) return false;
      this.move(user, site);
    }
    return true;
  }

  /** The open site where the user adds least; UNPLACED when it may go to none. */
  private cheapestOpenSite(user: number): number {
    const { room, sizes } = this.siting;
    const { sites, costs } = this.neighbours;
    let least = Infinity;
    let cheapest = UNPLACED;
    for (let k = user * MAX_NEIGHBOURS, end = this.neighbours.end(user); k < end; k++) {
      const cost = costs[k] + this.price * (excess(room[sites[k]] - sizes[user]) - excess(room[sites[k]]));
      if (cost >= least) continue;
      least = cost;
      cheapest = sites[k];
    }
    this.budget.spend(40);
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
      best.delta = -this.minGain;
      if (room[site] < 0) for (const user of users) if (this.tryNearSites(user, 0)) mover = user;
      if (mover === NOBODY) for (const user of users) if (this.tryNearSites(user, MAX_OUSTED)) mover = user;
      if (mover !== NOBODY) this.makeBestMove(mover);
      if (room[site] <= 0) continue;
      for (const user of this.suitors[site]) {
        const row = costs[user];
        if (row[site] >= row[siteOf[user]] || user === this.held) continue;
        best.delta = -this.minGain;
        if (this.trySite(user, site, row[site] - this.leavingGain(user), true)) this.makeBestMove(user);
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

  private tryNearSites(user: number, maxOusted: number): boolean {
    if (user === this.held) return false;
    const { siteOf, usersAt } = this.siting;
    const { sites, costs } = this.neighbours;
    const gain = this.leavingGain(user);
    let found = false;
    this.budget.spend(8);
    if (this.minCosts[user] - gain >= this.best.delta) return false;
    for (
      let k = user * MAX_NEIGHBOURS, end = this.neighbours.end(user);
      k < end && costs[k] - gain < this.best.delta;
      k++
    ) {
      if (sites[k] === siteOf[user]) continue;
      if (this.trySite(user, sites[k], costs[k] - gain, maxOusted > 0)) found = true;
      maxOusted -= usersAt[sites[k]].length;
    }
    return found;
  }

  /** Whether the user's move to the site, alone or in place of another user, beats `best`. `delta` is its own part. */
  private trySite(user: number, site: number, delta: number, mayOust: boolean): boolean {
    const { price, best } = this;
    const { siteOf, room, sizes, usersAt } = this.siting;
    const { sites: refuges, costs: refugeCosts } = this.neighbours;
    const { costs } = this.siting.problem;
    const before = best.delta;
    const left = room[site] - sizes[user];
    const base = delta - price * excess(room[site]);
    this.consider(base + price * excess(left), site, NOBODY, UNPLACED);
    if (left >= 0 || !mayOust) return best.delta < before;

    const from = siteOf[user];
    const vacated = room[from] + sizes[user];
    let work = 0;
    for (const ousted of usersAt[site]) {
      const size = sizes[ousted];
      const row = costs[ousted];
      const part = base + price * excess(left + size) - row[site];
      work += 4;
      if (ousted === this.held || part + this.minCosts[ousted] >= best.delta) continue;
      this.consider(part + row[from] + price * (excess(vacated - size) - excess(vacated)), site, ousted, from);
      const end = this.neighbours.end(ousted);
      for (let k = ousted * MAX_NEIGHBOURS; k < end && part + refugeCosts[k] < best.delta; k++, work += 2) {
        const refuge = refuges[k];
        if (room[refuge] <= 0 || refuge === site || refuge === from) continue;
        this.consider(part + refugeCosts[k] + price * excess(room[refuge] - size), site, ousted, refuge);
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
