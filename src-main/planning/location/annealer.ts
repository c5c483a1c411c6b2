/**
 * Iterated local search for Model-B with the acceptance rule of simulated annealing. A heuristic.
 *
 * A perturbation moves one user and descends. A site move opens, closes or resizes sites, and since a fresh homing cannot
 * compete with a polished one, it earns rounds of perturbations for as long as it ranks well among the moves before it.
 */
import { sum } from '../../support/numbers.ts';
import { pick, randomIndex, type Random } from '../../support/random.ts';
import { Descent, NOBODY } from './descent.ts';
import type { NearestSites } from './nearest.ts';
import { CLOSED, locationCost, siteLoads, UNPLACED, type Budget, type LocationProblem } from './problem.ts';
import type { Rebuilding } from './site-moves.ts';
import { Siting } from './siting.ts';

/** Perturbations in each round that a site move can earn. */
const ROUNDS = [6, 24, 96, 384];
/** A move goes on to the next round when it is among the best of those last seen at the same point. */
const REMEMBERED = 24;
const PROMOTED_SHARE = 0.25;
/** It must also be behind by less than others have made up, except for this share of moves. */
const BENEFIT_OF_DOUBT = 0.03;
/** The price of overload rises by this factor after a perturbation that ends overloaded, and falls after one that does not. */
const PRICE_STEP = 1.01;
const PRICE_RANGE = 1e4;

function remember(recent: number[], value: number): void {
  if (recent.push(value) > REMEMBERED) recent.shift();
}

export class Annealer {
  readonly siting: Siting;
  bestCost: number;
  /** What a user typically loses at its second site: the scale of temperatures. */
  readonly regret: number;
  private checked: { assignment: number[]; cost: number };
  private unchecked: Int32Array | undefined;
  private readonly descent: Descent;
  private readonly nearest: NearestSites[];
  private readonly budget: Budget;
  private readonly random: Random;
  private readonly usualPrice: number;
  /** Per round, how recent moves stood before it, and what those that took it gained from there on. */
  private readonly records: number[][] = ROUNDS.map(() => []);
  private readonly gains: number[][] = ROUNDS.map(() => []);

  /** Every user must have a permitted site that can be built. `start` may overload sites and leave users out. */
  constructor(problem: LocationProblem, start: number[], nearest: NearestSites[], budget: Budget, random: Random) {
    const { costs, sizes, sites } = problem;
    this.nearest = nearest;
    this.budget = budget;
    this.random = random;
    this.bestCost = locationCost(problem, start);
    this.checked = { assignment: [...start], cost: this.bestCost };
    const siting = (this.siting = new Siting(problem));
    this.adopt(
      nearest.map((near, user) => (near.has(0) && costs[user][start[user]] < Infinity ? start[user] : near.sites[0])),
    );
    this.descent = new Descent(siting, nearest, budget);
    const siteCost = sum(siting.openSites, (site) => Math.abs(sites[site][0].cost));
    const regrets = sum(nearest, (near) => {
      const rank = Math.min(near.sites.length - 1, Math.ceil(sites.length / siting.openSites.length));
      return near.costs[rank] - near.costs[0];
    });
    this.regret = (regrets || siteCost || 1) / sizes.length;
    this.usualPrice = (regrets + siteCost || 1) / (siting.totalSize || 1);
    this.descent.price = this.usualPrice;
    this.record();
  }

  /** The cheapest valid assignment seen, or the start while there is none. */
  best(): number[] {
    if (this.unchecked) {
      // The running totals gather rounding errors, so the assignment is costed afresh.
      const assignment = Array.from(this.unchecked);
      const cost = locationCost(this.siting.problem, assignment);
      if (cost < this.checked.cost) this.checked = { assignment, cost };
      this.bestCost = this.checked.cost;
      this.unchecked = undefined;
    }
    return this.checked.assignment;
  }

  /** Makes the assignment the current one. */
  adopt(assignment: number[]): void {
    const { siting } = this;
    const loads = siteLoads(siting.problem, assignment);
    assignment.forEach((site, user) => siting.move(user, site));
    siting.capacities.forEach((capacities, site) => {
      const option = capacities.findIndex((capacity) => loads[site] <= capacity);
      siting.build(site, siting.usersAt[site].length ? (option < 0 ? capacities.length - 1 : option) : CLOSED);
    });
    siting.journal.length = 0;
    this.budget.spend(20 * assignment.length);
  }

  /** Descends from every site. */
  settle(): void {
    for (const site of this.siting.openSites) this.descent.touch(site);
    this.descend(0);
    this.siting.journal.length = 0;
  }

  perturbAnywhere(perturbations: number, temperature: number): void {
    const { siteOf, journal } = this.siting;
    for (let perturb = 0; perturb < perturbations && this.budget.used < 1; perturb++) {
      this.perturb(randomIndex(this.random, siteOf.length), temperature);
      journal.length = 0;
    }
  }

  /** Keeps the change if the annealing rule accepts it. `homes` may suggest sites for some users. */
  tryRebuilding(change: Rebuilding, temperature: number, homes?: Map<number, number>): void {
    const { siting, descent, random } = this;
    const { cost, overload, journal } = siting;
    const { price } = descent;
    const loss = (): number => siting.cost - cost + Math.max(price, descent.price) * (siting.overload - overload);
    let accepted = this.rebuild(change, homes);
    if (accepted) {
      this.descend(0);
      const moved = journal.filter((subject, k) => k % 2 === 0 && subject >= 0);
      const allowance = -temperature * Math.log(1 - random());
      const losses: number[] = [];
      for (let round = 0; round < ROUNDS.length && moved.length && this.promotes(round, loss() - allowance); round++) {
        losses.push(loss());
        for (let perturb = 0; perturb < ROUNDS[round] && this.budget.used < 1; perturb++) {
          this.perturb(pick(random, siting.usersAt[siting.siteOf[pick(random, moved)]]), 0.03 * this.regret);
        }
      }
      losses.forEach((before, round) => remember(this.gains[round], before - loss()));

      accepted = loss() < allowance;
    }
    if (!accepted) {
      siting.undo(0);
      descent.price = price;
    }
    journal.length = 0;
  }

  private promotes(round: number, loss: number): boolean {
    const seen = this.records[round];
    const better = seen.reduce((count, other) => count + Number(other <= loss), 0);
    const ranksWell = better < PROMOTED_SHARE * seen.length || (round === 0 && !seen.length);
    remember(seen, loss);
    const gains = this.gains[round];
    const withinReach = gains.length < 3 || loss < Math.max(...gains) || this.random() < BENEFIT_OF_DOUBT;
    return ranksWell && withinReach && (loss > 0 || round === 0);
  }

  /** False when a user is left with no open site that it may go to. */
  private rebuild(change: Rebuilding, homes: Map<number, number> = new Map()): boolean {
    const { siting, descent } = this;
    for (const [site, option] of change) {
      siting.build(site, option);
      descent.touch(site);
    }
    for (const [user, site] of homes) if (siting.siteOf[user] !== site) descent.move(user, site);
    const homeless = [...change].flatMap(([site, option]) => (option === CLOSED ? siting.usersAt[site] : []));
    return descent.evacuate(homeless);
  }

  /** Forces the user, or one on an overloaded site, to another open site nearby. */
  private perturb(user: number, temperature: number): void {
    const { siting, descent, random } = this;
    const { overloadedSites, usersAt, siteOf, optionOf } = siting;
    if (overloadedSites.length && random() < 0.3) user = pick(random, usersAt[pick(random, overloadedSites)]);
    const near = this.nearest[user];
    const from = siteOf[user];
    let target = UNPLACED;
    for (let rank = 0; near.has(rank); rank++) {
      const site = near.sites[rank];
      if (optionOf[site] === CLOSED || site === from) continue;
      target = site;
      if (random() < 0.55) break;
    }
    this.budget.spend(100);
    if (target !== UNPLACED) {
      const mark = siting.journal.length;
      const limit = descent.value - temperature * Math.log(1 - random());
      descent.move(user, target);
      descent.held = user;
      descent.run();
      descent.held = NOBODY;
      this.descend(mark);
      if (descent.value > limit) siting.undo(mark);
    }
    const price = overloadedSites.length ? descent.price * PRICE_STEP : descent.price / PRICE_STEP;
    descent.price = Math.min(this.usualPrice * PRICE_RANGE, Math.max(this.usualPrice / PRICE_RANGE, price));
  }

  /** Descends, and gives the sites changed since the journal's `mark` the size that suits their load. */
  private descend(mark: number): void {
    const { journal, siteOf } = this.siting;
    this.descent.run();
    for (let k = mark, end = journal.length; k < end; k += 2) {
      if (journal[k] < 0) this.resize(~journal[k]);
      else {
        this.resize(journal[k + 1]);
        this.resize(siteOf[journal[k]]);
      }
    }
    this.budget.spend(15 * (journal.length - mark));
    this.record();
  }

  private resize(site: number): void {
    const { siting } = this;
    const capacities = siting.capacities[site];
    let best = CLOSED;
    if (siting.usersAt[site].length) {
      if (capacities.length === 1) return;
      const load = siting.capacity(site) - siting.room[site];
      let least = Infinity;
      // A site shrinks only to a size that holds its load.
      for (let option = 0; option < capacities.length; option++) {
        const overload = Math.max(0, load - capacities[option]);
        const value = siting.siteCost(site, option) + this.descent.price * overload;
        if (value >= least || (overload > 0 && option < siting.optionOf[site])) continue;
        least = value;
        best = option;
      }
    }
    if (best !== siting.optionOf[site]) siting.build(site, best);
  }

  private record(): void {
    const { cost, overloadedSites, siteOf } = this.siting;
    if (overloadedSites.length || cost + 1e-10 * Math.abs(cost) >= this.bestCost) return;
    this.unchecked = siteOf.slice();
    this.bestCost = cost;
    this.budget.spend(siteOf.length >> 2);
  }
}
