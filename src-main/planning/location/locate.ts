/** Switch location alone: runs one method on a problem file, and sees that it ends with an assignment and a bound. */
import { checkedBound } from '../../model/bound.ts';
import { fault, type Diagnostic } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Located, LocationFile, LocationMethod } from '../../model/location.ts';
import { maxOf, minOf } from '../../support/collections.ts';
import { formatNumber, sum } from '../../support/numbers.ts';
import type { NoPlan, SolverControl } from '../run.ts';
import { locateByAdd } from './add.ts';
import { locationBound } from './bound.ts';
import { locateByDrop } from './drop.ts';
import { locateExactly } from './exact.ts';
import { CAPACITY_TOLERANCE, locationCost, type LocationProblem, type SearchControl } from './problem.ts';
import { repairLocation, searchWithBound } from './search.ts';

export interface LocationRun extends Pick<SolverControl, 'random' | 'secondsLeft' | 'stopped'> {
  /** Gets the result whenever its cost or its bound improves. */
  improved(result: Located): void;
}

/** The share of the time left that a repair may take, before HiGHS looks for an assignment or a proof of none. */
const REPAIR_SHARE = 0.6;
/** `exact` starts from a search of this share of the time, and no longer than this for each user and site. */
const START_SHARE = 0.3;
const START_SECONDS_PER_PAIR = 2e-4;
/** A few hundredths of a second of work, which a search gets even when a busy machine has used up its time. */
const MIN_LOOKS = 80;

export function toLocationProblem({ sites, users }: LocationFile): LocationProblem {
  return {
    sites: sites.map(({ capacity, cost }) => [{ capacity, cost }]),
    sizes: users.map(({ size }) => size),
    costs: users.map(({ costs }) => new Float64Array(costs.map((cost) => cost ?? Infinity))),
  };
}

/** The plain reasons why no assignment can be valid. */
function obstacles({ sites, users }: LocationFile): Diagnostic[] {
  const faults = users.flatMap(({ size, costs }, user) => {
    if (costs.every((cost) => cost === null)) return [fault(`users[${user}] has no site that it may use.`)];
    const largest = maxOf(sites.keys(), (site) => (costs[site] === null ? 0 : sites[site].capacity));
    if (size <= largest + CAPACITY_TOLERANCE) return [];
    return [
      fault(
        `users[${user}] has size ${formatNumber(size, 6)}, but its largest site holds ${formatNumber(largest, 6)}.`,
      ),
    ];
  });
  const [needed, offered] = [sum(users, ({ size }) => size), sum(sites, ({ capacity }) => capacity)];
  if (needed > offered * (1 + 1e-12) + sites.length * CAPACITY_TOLERANCE) {
    const message = `The users' sizes add up to ${formatNumber(needed, 6)}, but all sites together hold ${formatNumber(offered, 6)}.`;
    faults.push(fault(message, undefined, 'Add sites or capacity.'));
  }
  return faults;
}

/** The best assignment and the best bound so far. */
class Incumbent {
  assignment: number[] | undefined;
  cost = Infinity;
  bound: number;
  /** The plainest bound: every user on its cheapest site, and no site paid for. */
  private readonly nearestSites: number;
  private readonly problem: LocationProblem;
  private readonly run: LocationRun;

  constructor(problem: LocationProblem, run: LocationRun) {
    this.problem = problem;
    this.run = run;
    this.bound = this.nearestSites = sum(problem.costs, (row) => minOf(row, (cost) => cost));
  }

  offer(assignment: number[]): void {
    const cost = locationCost(this.problem, assignment);
    if (cost >= this.cost) return;
    [this.assignment, this.cost] = [assignment, cost];
    this.report();
  }

  raise(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.report();
  }

  private report(): void {
    const { assignment, cost, bound } = this;
    if (!assignment) return;
    const { lowerBound, errors } = checkedBound(bound, cost);
    const warnings = errors.length > 0 && { warnings: errors };
    this.run.improved({ assignment, cost, lowerBound: lowerBound ?? this.nearestSites, ...warnings });
  }
}

/** A budget of some seconds from now. */
function lasting(run: LocationRun, seconds: number): SearchControl {
  const first = run.secondsLeft();
  let looks = 0;
  const timeUsed = (): number => (seconds > 0 ? (first - run.secondsLeft()) / seconds : 1);
  const progress = (): number => (run.stopped() ? 1 : Math.min(timeUsed(), looks++ / MIN_LOOKS));
  return { random: run.random, progress };
}

/** Null when an assignment was handed to `run.improved`. */
export async function locate(file: LocationFile, method: LocationMethod, run: LocationRun): Promise<NoPlan | null> {
  const diagnostics = obstacles(file);
  if (diagnostics.length) return { status: 'impossible', diagnostics };
  if (!file.users.length) {
    run.improved({ assignment: [], cost: 0, lowerBound: 0 });
    return null;
  }
  const problem = toLocationProblem(file);
  const pairs = file.sites.length * file.users.length;
  const best = new Incumbent(problem, run);
  const expired = (): boolean => run.stopped() || run.secondsLeft() <= 0;
  const solveExactly = (stopped: () => boolean): Promise<void> =>
    locateExactly(problem, {
      start: best.assignment,
      secondsLeft: run.secondsLeft,
      stopped,
      improved: (assignment) => best.offer(assignment),
      bounded: (bound) => best.raise(bound),
    });

  // Like ADD, DROP runs to its end: the time limit holds once there is an assignment.
  const first = method === 'drop' ? locateByDrop(problem, lasting(run, Infinity)) : locateByAdd(problem);
  best.offer(first);
  const fitsHighs = pairs <= LIMITS.exactLocationPairs;
  if (!best.assignment) {
    best.offer(repairLocation(problem, first, lasting(run, (fitsHighs ? REPAIR_SHARE : 1) * run.secondsLeft())));
  }
  if (!best.assignment && fitsHighs && !expired()) await solveExactly(() => run.stopped() || best.cost < Infinity);
  if (!best.assignment) {
    return best.bound === Infinity
      ? {
          status: 'impossible',
          diagnostics: [fault('The users cannot be packed into the sites.', undefined, 'Add sites or capacity.')],
        }
      : {
          status: 'not-found',
          diagnostics: [fault('The time ran out.', undefined, 'Allow more time, or add capacity.')],
        };
  }

  if (method === 'add' || method === 'drop') {
    best.raise(locationBound(problem, { upperBound: best.cost, expired }));
    return null;
  }
  const left = run.secondsLeft();
  const seconds = method === 'search' ? left : Math.min(START_SHARE * left, START_SECONDS_PER_PAIR * pairs);
  const { assignment, lowerBound } = searchWithBound(problem, best.assignment, lasting(run, seconds));
  best.offer(assignment);
  best.raise(lowerBound);
  if (method === 'exact' && best.bound < best.cost && !expired()) await solveExactly(run.stopped);
  return null;
}
