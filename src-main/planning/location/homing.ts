import { range } from '../../support/collections.ts';
import { CAPACITY_TOLERANCE, UNPLACED, type LocationProblem } from './problem.ts';

const MIN_SAVING = 1e-9;

/** Users on a set of open sites of fixed capacity, as the greedy location methods build them up. */
export class Homing {
  readonly assignment: number[];
  readonly openSites: number[] = [];
  /** Per site, the capacity left; zero at a closed site. */
  readonly room: Float64Array;
  private readonly usersAt: Set<number>[];
  private readonly problem: LocationProblem;

  constructor(problem: LocationProblem) {
    this.problem = problem;
    this.assignment = problem.sizes.map(() => UNPLACED);
    this.room = new Float64Array(problem.sites.length);
    this.usersAt = problem.sites.map(() => new Set());
  }

  open(site: number, capacity: number): void {
    this.openSites.push(site);
    this.room[site] = capacity;
  }

  move(user: number, site: number): void {
    const [from, size] = [this.assignment[user], this.problem.sizes[user]];
    if (from !== UNPLACED) {
      this.room[from] += size;
      this.usersAt[from].delete(user);
    }
    this.assignment[user] = site;
    if (site === UNPLACED) return;
    this.room[site] -= size;
    this.usersAt[site].add(user);
  }

  /** Moves users to cheaper sites, and unplaced ones to any, for as long as that can be done. */
  settle(): void {
    const { sizes } = this.problem;
    const largestFirst = range(sizes.length).sort((a, b) => sizes[b] - sizes[a]);
    for (let moved = true; moved;) {
      moved = false;
      for (const user of largestFirst) moved = this.improve(user) || moved;
    }
  }

  /** Makes the user's best move: into free room, or in place of another user who goes on to free room. */
  private improve(user: number): boolean {
    const { sizes, costs } = this.problem;
    const from = this.assignment[user];
    const now = from === UNPLACED ? Infinity : costs[user][from];
    let best = { cost: now * (1 - MIN_SAVING), site: UNPLACED, ousted: -1, refuge: UNPLACED };
    let spare: number[] | undefined;
    for (const site of this.openSites) {
      const cost = costs[user][site];
      if (cost >= now) continue;
      const lacking = sizes[user] - this.room[site] - CAPACITY_TOLERANCE;
      if (lacking <= 0) {
        if (cost < best.cost) best = { cost, site, ousted: -1, refuge: UNPLACED };
        continue;
      }
      spare ??= this.openSites.filter((other) => other === from || this.room[other] > CAPACITY_TOLERANCE);
      for (const ousted of this.usersAt[site]) {
        if (sizes[ousted] < lacking) continue;
        const row = costs[ousted];
        for (const refuge of spare) {
          const chain = cost + row[refuge] - row[site];
          const room = this.room[refuge] + (refuge === from ? sizes[user] : 0);
          if (chain >= best.cost || refuge === site || sizes[ousted] > room + CAPACITY_TOLERANCE) continue;
          best = { cost: chain, site, ousted, refuge };
        }
      }
    }
    if (best.site === UNPLACED) return false;
    if (best.ousted >= 0) this.move(best.ousted, best.refuge);
    this.move(user, best.site);
    return true;
  }
}
