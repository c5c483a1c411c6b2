/** Model-B of Tran's thesis: open sites and home every user on one of them, within capacity, at least cost. */
import { sum } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';

export interface SiteOption {
  capacity: number;
  cost: number;
}

export interface LocationProblem {
  /** Per site, the sizes it can be built in, smallest and cheapest first. */
  sites: SiteOption[][];
  /** Per user. */
  sizes: number[];
  /** Per user, the cost of homing it on each site; Infinity where it may not go. Users may share a row. */
  costs: Float64Array[];
}

/** The site of a user for whom no room was found. */
export const UNPLACED = -1;

/** The option of a site that is not built. */
export const CLOSED = -1;

export const CAPACITY_TOLERANCE = 1e-7;

export function siteLoads({ sites, sizes }: LocationProblem, assignment: ArrayLike<number>): Float64Array {
  const loads = new Float64Array(sites.length);
  sizes.forEach((size, user) => {
    if (assignment[user] !== UNPLACED) loads[assignment[user]] += size;
  });
  return loads;
}

/** The cheapest option that holds the load. */
export function optionFor(options: SiteOption[], load: number): SiteOption | undefined {
  return options.find(({ capacity }) => load <= capacity + CAPACITY_TOLERANCE);
}

/** Each site with users is built in its cheapest sufficient size. Infinity for an assignment that is not valid. */
export function locationCost(problem: LocationProblem, assignment: number[]): number {
  if (assignment.includes(UNPLACED)) return Infinity;
  const loads = siteLoads(problem, assignment);
  return (
    sum(new Set(assignment), (site) => optionFor(problem.sites[site], loads[site])?.cost ?? Infinity) +
    sum(assignment.keys(), (user) => problem.costs[user][assignment[user]])
  );
}

export function largestCapacity(options: SiteOption[]): number {
  return options.at(-1)?.capacity ?? 0;
}

/**
 * Gives the most load that a capacity can take, tolerance included. Where all sizes are multiples of one unit, as line
 * rates are, that is a multiple too, which tightens every bound.
 */
export function usableCapacity(sizes: number[]): (capacity: number) => number {
  const distinct = [...new Set(sizes)];
  let unit = 0;
  for (let size of distinct) while (size > 1e-6) [unit, size] = [size, unit % size];
  const isMultiple = (size: number): boolean => Math.abs(size - Math.round(size / unit) * unit) <= 1e-13 * size;
  if (!unit || !distinct.every(isMultiple)) return (capacity) => capacity + CAPACITY_TOLERANCE;
  return (capacity) => {
    const whole = Math.floor(((capacity + CAPACITY_TOLERANCE) / unit) * (1 + 1e-12)) * unit;
    return Math.min(capacity, whole * (1 + 1e-12)) + CAPACITY_TOLERANCE;
  };
}

/** Whether every assignment costs a whole number, so that a bound may be rounded up. */
export function hasWholeCosts({ sites, costs }: LocationProblem): boolean {
  return (
    sites.every((options) => options.every(({ cost }) => Number.isInteger(cost))) &&
    [...new Set(costs)].every((row) => row.every((cost) => cost === Math.floor(cost)))
  );
}

export interface SearchControl {
  random: Random;
  /** The share of the budget used; the search ends at 1. Called at reproducible points, so a counter will do. */
  progress(): number;
}

/** Steps of an inner loop: a few hundred microseconds. */
const WORK_PER_LOOK = 40_000;

/** Counts work, and looks at the progress once for each fixed amount of it. */
export class Budget {
  used: number;
  private work = 0;
  private readonly control: Pick<SearchControl, 'progress'>;

  constructor(control: Pick<SearchControl, 'progress'>) {
    this.control = control;
    this.used = control.progress();
  }

  spend(work: number): void {
    for (this.work += work; this.work >= WORK_PER_LOOK; this.work -= WORK_PER_LOOK) this.used = this.control.progress();
  }
}
