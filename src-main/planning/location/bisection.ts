/** ADD for very large problems, by recursive bisection: each half of the sites serves the users who are nearest to it. */
import { memo, minBy, range } from '../../support/collections.ts';
import { locateByAdd, onlySite } from './add.ts';
import { largestCapacity, UNPLACED, type LocationProblem } from './problem.ts';

/** In users times sites: a problem up to `whole` is not divided, and a larger one is cut into parts of up to `part`. */
const MAX_SIZE = { whole: 1e7, part: 2e5 };

interface Part {
  sites: number[];
  users: number[];
}

/** Per user of the part, its site in the whole problem, or UNPLACED. */
function addWithin(problem: LocationProblem, { sites, users }: Part): number[] {
  const rows = new Map<Float64Array, Float64Array>();
  const within = (row: Float64Array): Float64Array => new Float64Array(sites.map((site) => row[site]));
  return locateByAdd({
    sites: sites.map((site) => problem.sites[site]),
    sizes: users.map((user) => problem.sizes[user]),
    costs: users.map((user) => memo(rows, problem.costs[user], () => within(problem.costs[user]))),
  }).map((site) => sites[site] ?? UNPLACED);
}

/** As `locateByAdd`. Where a half has no room for its users, the two halves are solved as one. */
export function locateByBisection(problem: LocationProblem): number[] {
  const { costs } = problem;
  const usable = range(problem.sites.length).filter((site) => largestCapacity(problem.sites[site]) > 0);
  if (costs.length * usable.length <= MAX_SIZE.whole) return locateByAdd(problem);

  const known = new Map<Float64Array, number>();
  const nearest = costs.map((row) => memo(known, row, () => minBy(usable, (site) => row[site]) ?? UNPLACED));
  if (nearest.includes(UNPLACED)) return locateByAdd(problem);
  const assignment = costs.map(() => UNPLACED);

  /** The sites are ordered by their cost to a user at the edge of the part, and cut in the middle. */
  function halves({ sites, users }: Part): Part[] | undefined {
    const free = users.filter((user) => onlySite(costs[user]) === UNPLACED);
    if (!free.length || sites.length < 2) return undefined;
    const row = costs[minBy(free, (user) => -costs[free[0]][nearest[user]]) ?? free[0]];
    const near = new Set(sites.toSorted((a, b) => row[a] - row[b] || 0).slice(0, sites.length >> 1));
    return [true, false].map((side) => ({
      sites: sites.filter((site) => near.has(site) === side),
      users: users.filter((user) => near.has(nearest[user]) === side),
    }));
  }

  /** Whether all the part's users found room. */
  function place(part: Part): boolean {
    if (!part.users.length) return true;
    if (part.users.length * part.sites.length > MAX_SIZE.part && halves(part)?.every(place)) return true;
    const found = addWithin(problem, part);
    part.users.forEach((user, i) => (assignment[user] = found[i]));
    return !found.includes(UNPLACED);
  }

  place({ sites: usable, users: range(costs.length) });
  return assignment;
}
