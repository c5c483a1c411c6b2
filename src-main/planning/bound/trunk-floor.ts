/**
 * Linear floors under the cost of a trunk. If `fixed + perMbps · capacity ≤ g` at every rate, then every trunk's g1 (or
 * g2) is at least `fixed + perMbps · load`. Summed over a plan, the fixed parts pay for joining the switches and the
 * others for carrying the traffic, so that the two bounds add up.
 */
import { minBy, minOf, range } from '../arrays.ts';

export interface Floor {
  fixed: number;
  perMbps: number;
}

const SLOPES_TRIED = 50;

/** The floor that gives most for these amounts of joining and carrying. Any choice is valid. */
export function bestFloor(prices: number[], capacitiesMbps: number[], joining: number, carrying: number): Floor {
  const steepest = minOf(prices.keys(), (r) => prices[r] / capacitiesMbps[r]);
  const floors = range(SLOPES_TRIED + 1).map((step) => {
    const perMbps = (steepest * step) / SLOPES_TRIED;
    return {
      perMbps,
      fixed: Math.max(
        0,
        minOf(prices.keys(), (r) => prices[r] - perMbps * capacitiesMbps[r]),
      ),
    };
  });
  return minBy(floors, ({ fixed, perMbps }) => -(fixed * joining + perMbps * carrying)) ?? { fixed: 0, perMbps: 0 };
}
