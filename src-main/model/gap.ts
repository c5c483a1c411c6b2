/** How good a plan is: against its proven bound, and against the classic method. */
import { formatNumber } from './numbers.ts';

/** A cost within this share of its bound counts as optimal. */
const OPTIMAL_WITHIN = 1e-6;

/** The most by which the cost can exceed the optimum, as a share of the optimum. Null without a bound above zero. */
export function provenGap(cost: number, lowerBound: number | null | undefined): number | null {
  if (lowerBound == null) return null;
  if (cost <= lowerBound * (1 + OPTIMAL_WITHIN)) return 0;
  return lowerBound > 0 ? cost / lowerBound - 1 : null;
}

/** "proven optimal", or "at most 4.2 % above optimal", rounded up so that it stays true. */
export function gapText(cost: number, lowerBound: number | null | undefined): string | null {
  const gap = provenGap(cost, lowerBound);
  if (gap === null) return null;
  return gap === 0 ? 'proven optimal' : `at most ${formatNumber(Math.ceil(1000 * gap - 1e-9) / 10, 1)} % above optimal`;
}

/** "16.4 % below classic". Null when the classic method has no plan to compare with. */
export function savingText(cost: number, classicCost: number | null | undefined): string | null {
  if (!classicCost) return null;
  const percent = 100 * (1 - cost / classicCost);
  if (percent < 1e-6) return 'no saving over classic';
  return `${percent < 0.1 ? 'under 0.1' : formatNumber(percent, 1)} % below classic`;
}
