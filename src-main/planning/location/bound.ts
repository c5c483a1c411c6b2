/**
 * A proven lower bound for Model-B: the multipliers of the Lagrangian relaxation are raised by the volume algorithm
 * (Barahona and Anbil, "The volume algorithm: producing primal solutions with a subgradient method").
 */
import { sum } from '../../support/numbers.ts';
import { minOf } from '../../support/collections.ts';
import { nearestSites, type NearestSites } from './nearest.ts';
import { hasWholeCosts, type LocationProblem } from './problem.ts';
import { Relaxation } from './relaxation.ts';

/** Knapsacks are solved to within this share while steps are long. */
const MAX_SLACK = 0.1;
const FIRST_STEP = 0.5;
const LAST_STEP = 2e-4;
/** The step shrinks after this many iterations without gain. */
const PATIENCE = 4;
/** The share of the newest subgradient in the direction lies between these. */
const MIN_BLEND = 0.1;
const MAX_BLEND = 0.35;
/** A quick pass is followed by one that is this many times as patient, and averages for as much longer. */
const SECOND_PASS_CARE = 3;
const SECOND_PASS_STEP = 0.05;
/** Steps aim at the upper bound, but no further above the bound than this share of the costs at stake. */
const FARTHEST_AIM = 0.05;

export class VolumeAlgorithm {
  readonly relaxation: Relaxation;
  /** The multipliers that gave the best bound. */
  multipliers: Float64Array;
  private value: number;
  private trial: Float64Array;
  private readonly direction: Float64Array;
  /** Large users' multipliers have further to go. */
  private readonly weights: number[];
  private readonly stake: number;
  private readonly whole: boolean;
  private step = FIRST_STEP;
  private idle = 0;
  private care = 1;

  /** Makes the first iteration. */
  constructor(problem: LocationProblem, nearest: NearestSites[], minSites = 0) {
    const { sites, sizes } = problem;
    this.relaxation = new Relaxation(problem, nearest, minSites);
    const unitCosts = sites.map((options) => minOf(options, ({ capacity, cost }) => cost / (capacity || NaN) || 0));
    this.multipliers = Float64Array.from(nearest, (near, user) => {
      const multiplier = near.has(0)
        ? minOf(near.sites.keys(), (k) => near.costs[k] + sizes[user] * unitCosts[near.sites[k]])
        : 0;
      return Number.isFinite(multiplier) ? multiplier : 0;
    });
    this.trial = this.multipliers.slice();
    const meanSize = sum(sizes, (size) => size) / sizes.length;
    this.weights = sizes.map((size) => 1 + (size / meanSize || 0));
    this.whole = hasWholeCosts(problem);
    this.value = nearest.every((near) => near.has(0)) ? this.relaxation.solve(this.multipliers, MAX_SLACK) : Infinity;
    this.direction = this.relaxation.shortfall.slice();
    const siteCost = sum(sites, (options) => Math.abs(options[0]?.cost ?? 0)) / sites.length;
    this.stake = sum(this.multipliers, Math.abs) + siteCost * Math.max(1, minSites) || 1;
  }

  /** The best bound so far. */
  get bound(): number {
    return this.proven(this.value);
  }

  /** A value of the relaxation less its rounding error, and rounded up where costs are whole. */
  proven(value: number): number {
    if (value === Infinity) return value;
    const safe = value - 1e-11 * (this.stake + Math.abs(value));
    return this.whole ? Math.ceil(safe) + 0 : safe;
  }

  /** Makes one iteration, or returns false when there is no more to gain. */
  advance(upperBound: number): boolean {
    const { direction, weights, multipliers, trial, relaxation } = this;
    if (this.step < LAST_STEP && this.care === 1) [this.step, this.care] = [SECOND_PASS_STEP, SECOND_PASS_CARE];
    if (this.step < LAST_STEP || this.bound >= upperBound - 1e-10 * this.stake) return false;
    let norm = 0;
    for (let user = 0; user < multipliers.length; user++) norm += weights[user] * direction[user] ** 2;
    if (norm < 1e-12) return false;
    const length = (this.step * Math.min(upperBound - this.value, FARTHEST_AIM * this.stake)) / norm;
    for (let user = 0; user < multipliers.length; user++)
      trial[user] = multipliers[user] + length * weights[user] * direction[user];

    const value = relaxation.solve(trial, MAX_SLACK * Math.min(1, this.step));
    const { shortfall } = relaxation;
    let agreement = 0;
    let newNorm = 0;
    for (let user = 0; user < multipliers.length; user++) {
      agreement += weights[user] * shortfall[user] * direction[user];
      newNorm += weights[user] * shortfall[user] ** 2;
    }
    const shortest = (norm - agreement) / (norm + newNorm - 2 * agreement) || 0;
    const blend = (shortest <= 0 ? MAX_BLEND : Math.max(MIN_BLEND, Math.min(MAX_BLEND, shortest))) / this.care;
    for (let user = 0; user < multipliers.length; user++)
      direction[user] += blend * (shortfall[user] - direction[user]);

    if (value > this.value + 1e-9 * this.stake) {
      [this.multipliers, this.trial, this.value, this.idle] = [trial, multipliers, value, 0];
      if (agreement >= 0) this.step = Math.min(2, 1.2 * this.step);
    } else if (++this.idle % (PATIENCE * this.care) === 0) this.step *= 0.6;
    return true;
  }
}

export interface BoundControl {
  /** The cost of a known assignment, or Infinity. It steers the steps and ends the work once reached. */
  upperBound: number;
  /** Bounds only solutions with at least this many sites open, with or without users. */
  minSites?: number;
  maxIterations?: number;
  expired(): boolean;
}

const MAX_ITERATIONS = 5000;

/** No valid assignment costs less. Costs may be negative. Infinity proves that there is no valid assignment. */
export function locationBound(problem: LocationProblem, control: BoundControl): number {
  const { upperBound, minSites, maxIterations = MAX_ITERATIONS } = control;
  const volume = new VolumeAlgorithm(problem, nearestSites(problem), minSites);
  for (let done = 1; done < maxIterations && !control.expired() && volume.advance(upperBound);) done++;
  return volume.bound;
}
