/**
 * The default method for Model-B. Lagrangian relaxation suggests sets of sites and rules others out; iterated local
 * search homes the users and varies the sets. A heuristic, which ends early when it meets the bound.
 */
import { Annealer } from './annealer.ts';
import { VolumeAlgorithm } from './bound.ts';
import { nearestSites, type NearestSites } from './nearest.ts';
import { Budget, CLOSED, type LocationProblem, type SearchControl } from './problem.ts';
import { SiteMoves } from './site-moves.ts';
import { Suggestions, type Suggestion } from './suggestions.ts';

/** The shares of the budget at which the stages end. What is left polishes the best assignment. */
const PRICING_ENDS = 0.25;
const SUGGESTIONS_END = 0.4;
const SITE_MOVES_END = 0.85;
/** Site moves go back to the best assignment this many times. */
const CYCLES = 4;
const PERTURBATIONS_PER_SITE_MOVE = 2;
/** First temperatures, as shares of the mean cost of a site with its users, and of a user's regret. */
const SITE_TEMPERATURE = 0.02;
const PERTURBATION_TEMPERATURE = 0.1;

class Search {
  readonly annealer: Annealer;
  lowerBound = -Infinity;
  private readonly budget: Budget;
  private readonly moves: SiteMoves;
  private readonly nearest: NearestSites[];

  constructor(problem: LocationProblem, start: number[], nearest: NearestSites[], control: SearchControl) {
    this.nearest = nearest;
    this.budget = new Budget(control);
    this.annealer = new Annealer(problem, start, nearest, this.budget, control.random);
    this.moves = new SiteMoves(this.annealer.siting, nearest, control.random);
    this.annealer.settle();
  }

  /** Works until a first valid assignment is found. */
  repair(): void {
    while (this.annealer.bestCost === Infinity && this.before(1)) this.step(0.3);
  }

  run(): void {
    const { annealer, budget } = this;
    if (!this.before(1)) return;
    this.trySuggestions(this.raisePrices());
    const first = budget.used;
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const [from, to] = [budget.used, first + ((SITE_MOVES_END - first) * (cycle + 1)) / CYCLES];
      this.returnToBest();
      while (this.before(to)) this.step(((1 - cycle / CYCLES) * (to - budget.used)) / (to - from));
    }
    this.repair();
    this.returnToBest();
    while (this.before(1))
      annealer.perturbAnywhere(
        10,
        (PERTURBATION_TEMPERATURE * annealer.regret * (1 - budget.used)) / (1 - SITE_MOVES_END),
      );
  }

  private before(share: number): boolean {
    const { bestCost } = this.annealer;
    const proven = Math.min(bestCost * (1 - 1e-9), bestCost * (1 + 1e-9)) <= this.lowerBound;
    return this.budget.used < share && !proven;
  }

  private returnToBest(): void {
    const best = this.annealer.best();
    if (this.annealer.bestCost < Infinity) this.annealer.adopt(best);
  }

  private raisePrices(): Suggestion[] {
    const { annealer, budget } = this;
    const volume = new VolumeAlgorithm(annealer.siting.problem, this.nearest);
    const { relaxation } = volume;
    const suggestions = new Suggestions(annealer.siting.problem.sites);
    let spent = 0;
    while (this.before(PRICING_ENDS) && volume.advance(annealer.bestCost)) {
      budget.spend(relaxation.work - spent);
      spent = relaxation.work;
      suggestions.note(relaxation);
    }
    this.lowerBound = volume.bound;
    if (this.before(1))
      this.moves.values = { base: relaxation.valueEveryOption(volume.multipliers), options: relaxation.optionValues };
    return suggestions.list(annealer.siting.totalSize);
  }

  private trySuggestions(suggestions: Suggestion[]): void {
    const { annealer } = this;
    for (const { options, users } of suggestions) {
      if (!this.before(SUGGESTIONS_END)) return;
      const closing = annealer.siting.openSites.map((site): [number, number] => [site, CLOSED]);
      const wishes = [...options.keys()].flatMap((site, k) =>
        (users[k] ?? []).map((user): [number, number] => [user, site]),
      );
      annealer.tryRebuilding(new Map([...closing, ...options]), 0, new Map(wishes));
      annealer.perturbAnywhere(PERTURBATIONS_PER_SITE_MOVE, 0);
    }
  }

  /** One site move and a few perturbations. `cooling` falls from 1 to 0. */
  private step(cooling: number): void {
    const { annealer, moves } = this;
    const { cost, openSites } = annealer.siting;
    const change = moves.propose(annealer.bestCost);
    this.budget.spend(moves.work);
    if (change) annealer.tryRebuilding(change, (cooling * SITE_TEMPERATURE * Math.abs(cost)) / openSites.length);
    annealer.perturbAnywhere(PERTURBATIONS_PER_SITE_MOVE, PERTURBATION_TEMPERATURE * annealer.regret * cooling);
  }
}

/** Undefined when there are no users, or one of them has no site. */
function prepare(problem: LocationProblem, start: number[], control: SearchControl): Search | undefined {
  const nearest = nearestSites(problem);
  const possible = nearest.length > 0 && nearest.every((near) => near.has(0));
  return possible ? new Search(problem, start, nearest, control) : undefined;
}

/** The best assignment found, with the bound proven on the way; -Infinity when the budget allowed none. */
export function searchWithBound(
  problem: LocationProblem,
  start: number[],
  control: SearchControl,
): { assignment: number[]; lowerBound: number } {
  const search = prepare(problem, start, control);
  search?.run();
  return { assignment: search?.annealer.best() ?? start, lowerBound: search?.lowerBound ?? -Infinity };
}

/** Never dearer than `start`, which may overload sites or leave users UNPLACED, and is returned if nothing valid is found. */
export function searchLocation(problem: LocationProblem, start: number[], control: SearchControl): number[] {
  return searchWithBound(problem, start, control).assignment;
}

/** The first valid assignment found near `start`, or else `start`. */
export function repairLocation(problem: LocationProblem, start: number[], control: SearchControl): number[] {
  const search = prepare(problem, start, control);
  search?.repair();
  return search?.annealer.best() ?? start;
}
