/**
 * ADD for Model-B (Tran's thesis, 2.4.1.1): open the site that saves most, re-evaluate, and repeat. A heuristic.
 *
 * There is no centre of unlimited capacity to start from, so users begin unplaced, at a cost that any site beats.
 * Sites therefore open whatever they save until all users have one, which takes at least the number in bound (2.3).
 */
import { sum } from '../../support/numbers.ts';
import { maxOf, memo, minBy, minOf, range } from '../../support/collections.ts';
import { MinHeap } from '../../support/min-heap.ts';
import { Homing } from './homing.ts';
import {
  CAPACITY_TOLERANCE,
  locationCost,
  optionFor,
  siteLoads,
  UNPLACED,
  type LocationProblem,
  type SiteOption,
} from './problem.ts';

/** A site considers this many more users than it could hold, in case some do not fit. */
const SPARE_PLACES = 8;

/** The one site a user may go to, or UNPLACED when it has a choice. */
export function onlySite(row: Float64Array): number {
  const first = row.findIndex((cost) => cost < Infinity);
  return first === row.findLastIndex((cost) => cost < Infinity) ? first : UNPLACED;
}

/** The most costs that are kept a second time, by site. */
const MAX_COPIED = 3e7;

/** The costs by site: `at(site)[rowOf[user]]`. Read down the users' rows, each would miss the processor's cache. */
interface CostColumns {
  rowOf: Int32Array;
  at(site: number): Float64Array;
}

function costColumns({ costs }: LocationProblem): CostColumns {
  const places = new Map<Float64Array, number>();
  const rowOf = Int32Array.from(costs, (row) => memo(places, row, () => places.size));
  const rows = [...places.keys()];
  const kept = new Map<number, Float64Array>();
  const passing = new Float64Array(rows.length);
  const gather = (site: number, column: Float64Array): Float64Array => {
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][site];
    return column;
  };
  const at = (site: number): Float64Array =>
    kept.has(site) || kept.size * rows.length < MAX_COPIED
      ? memo(kept, site, () => gather(site, new Float64Array(rows.length)))
      : gather(site, passing);
  return { rowOf, at };
}

/** One run of ADD in which site j is built as `built[j]`. */
function addSites(problem: LocationProblem, columns: CostColumns, built: SiteOption[], bound: number[]): number[] {
  const { sizes, costs } = problem;
  const homing = new Homing(problem);
  const { assignment } = homing;
  const free = range(sizes.length).filter((user) => bound[user] === UNPLACED);
  const dearestUnit = maxOf(built, ({ capacity, cost }) => (capacity > 0 ? cost / capacity : 0));
  const dearestHoming = maxOf(new Set(costs), (row) => maxOf(row, (cost) => (cost < Infinity ? cost : 0)));
  const unplacedCost = sizes.map((size) => dearestHoming + dearestUnit * size + 1);
  const smallest = minOf(sizes, (size) => size);
  const perSize = Float64Array.from(sizes, (size) => 1 / (size + CAPACITY_TOLERANCE));
  const costNow = new Float64Array(sizes.length);
  const noteCosts = (): void => {
    assignment.forEach((site, user) => (costNow[user] = site === UNPLACED ? unplacedCost[user] : costs[user][site]));
  };
  const shortlist = new MinHeap();

  /** Fills a site with the users who save most per unit of size. */
  const evaluate = (site: number): { saving: number; movers: number[] } => {
    let room = built[site].capacity + CAPACITY_TOLERANCE;
    const places = room / smallest + SPARE_PLACES;
    const [column, rowOf] = [columns.at(site), columns.rowOf];
    let cutoff = 0;
    for (let i = 0; i < free.length; i++) {
      const user = free[i];
      const rank = (costNow[user] - column[rowOf[user]]) * perSize[user];
      if (rank <= cutoff) continue;
      shortlist.push(user, rank);
      if (shortlist.size <= places) continue;
      shortlist.pop();
      cutoff = shortlist.minKey;
    }
    const worstFirst: number[] = [];
    while (shortlist.size) worstFirst.push(shortlist.pop());
    let saving = -built[site].cost;
    const movers: number[] = [];
    for (const user of worstFirst.reverse()) {
      if (sizes[user] > room) continue;
      room -= sizes[user];
      saving += costNow[user] - column[rowOf[user]];
      movers.push(user);
    }
    return { saving, movers };
  };

  const required = new Set(bound.filter((site) => site !== UNPLACED));
  for (const site of required) homing.open(site, built[site].capacity);
  bound.forEach((site, user) => {
    if (site !== UNPLACED && sizes[user] <= homing.room[site] + CAPACITY_TOLERANCE) homing.move(user, site);
  });
  homing.settle();
  noteCosts();

  // Savings fall as sites open, so only the site that leads by its last evaluation needs a new one.
  const closed = new MinHeap();
  for (const site of built.keys()) if (!required.has(site)) closed.push(site, -Infinity);
  while (closed.size) {
    const site = closed.pop();
    const { saving, movers } = evaluate(site);
    if (closed.size && -saving > closed.minKey) {
      closed.push(site, -saving);
      continue;
    }
    if (saving <= 0 && !assignment.includes(UNPLACED)) {
      const before = String(assignment);
      homing.settle();
      if (before === String(assignment)) break;
      noteCosts();
      closed.push(site, -Infinity);
      continue;
    }
    homing.open(site, built[site].capacity);
    for (const user of movers) homing.move(user, site);
    noteCosts();
  }
  homing.settle();
  return assignment;
}

/**
 * The thesis has one switch capacity W. With several sizes ADD runs once for each, and the cheapest result wins.
 * Users for whom no room is found stay UNPLACED.
 */
export function locateByAdd(problem: LocationProblem): number[] {
  const bound = problem.costs.map(onlySite);
  const boundLoads = siteLoads(problem, bound);
  const sizeCount = Math.max(
    1,
    maxOf(problem.sites, (options) => options.length),
  );
  const columns = costColumns(problem);
  const attempts = range(sizeCount).flatMap((size) => {
    const built = problem.sites.map((options, site) => {
      const largest = options[options.length - 1];
      return optionFor(options.slice(size), boundLoads[site]) ?? largest;
    });
    const hopeless = size < sizeCount - 1 && sum(built, (option) => option.capacity) < sum(problem.sizes, (s) => s);
    return hopeless ? [] : [addSites(problem, columns, built, bound)];
  });
  return minBy(attempts, (assignment) => locationCost(problem, assignment)) ?? attempts[attempts.length - 1];
}
