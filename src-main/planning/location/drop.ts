/**
 * DROP for Model-B (Feldman, Lehrer and Ray, "Warehouse location under continuous economies of scale"): start with every
 * site open, close the one that saves most, re-evaluate, and repeat. A heuristic.
 */
import { maxOf, minBy, minOf } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import { sum } from '../../support/numbers.ts';
import { Descent } from './descent.ts';
import { nearestSites } from './nearest.ts';
import {
  Budget,
  CLOSED,
  largestCapacity,
  locationCost,
  UNPLACED,
  type LocationProblem,
  type SearchControl,
} from './problem.ts';
import { Siting } from './siting.ts';

/** One run of DROP, in which a site's saving is ranked in proportion to `1 / scale(site)`. */
function dropSites(problem: LocationProblem, budget: Budget, scale: (site: number) => number): number[] {
  const { sites, sizes } = problem;
  const nearest = nearestSites(problem);
  const siting = new Siting(problem);
  sites.forEach((options, site) => siting.build(site, options.length - 1));
  nearest.forEach((near, user) => siting.move(user, near.has(0) ? near.sites[0] : UNPLACED));
  const descent = new Descent(siting, nearest, budget);
  // No saving makes up for an overload.
  const stake = siting.cost + sum(nearest, (near) => maxOf(near.costs, (cost) => cost)) + 1;
  descent.price =
    stake /
    Math.min(
      1,
      minOf(sizes, (size) => size || Infinity),
    );
  for (const site of siting.openSites) descent.touch(site);
  descent.run();

  /** Closes the site, and returns what that saves. */
  const close = (site: number): number => {
    const before = descent.value;
    siting.journal.length = 0;
    siting.build(site, CLOSED);
    if (sum(siting.openSites, (open) => siting.capacity(open)) < siting.totalSize) return -Infinity;
    if (!descent.evacuate(siting.usersAt[site])) return -Infinity;
    descent.run();
    return before - descent.value;
  };

  // Savings fall as sites close, so only the site that leads by its last evaluation needs a new one.
  const open = new MinHeap();
  for (const site of siting.openSites) open.push(site, -Infinity);
  while (open.size && budget.used < 1) {
    const site = open.pop();
    const saving = close(site) / scale(site);
    if (saving > 0 && (!open.size || -saving <= open.minKey)) continue;
    siting.undo(0);
    if (saving > 0) open.push(site, -saving);
  }
  return Array.from(siting.siteOf);
}

/**
 * Where capacity is scarce, the plain rule gives up the large sites first and is left needing all the small ones. So a
 * second run ranks by saving per unit of capacity, and the cheaper wins.
 *
 * Every user must have a permitted site. Sites stay overloaded where no room is found.
 */
export function locateByDrop(problem: LocationProblem, control: Pick<SearchControl, 'progress'>): number[] {
  const budget = new Budget(control);
  const scales = [() => 1, (site: number) => largestCapacity(problem.sites[site]) || 1];
  const attempts = scales.map((scale) => dropSites(problem, budget, scale));
  return minBy(attempts, (assignment) => locationCost(problem, assignment)) ?? attempts[0];
}
