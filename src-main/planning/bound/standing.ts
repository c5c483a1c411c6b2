/** A bound may pass the cost of a plan by this share through rounding. The plan check allows as much. */
const ROUNDING = 1e-6;

/**
 * What may be claimed of a bound once a valid plan of this cost is known. A bound above the cost is refuted by the plan
 * and gives way to zero: cutting it off at the cost would call the plan optimal without a proof.
 */
export function standingBound(bound: number, cost: number): number {
  return bound <= cost * (1 + ROUNDING) ? Math.min(bound, cost) : 0;
}
