/** A report of designing to target, in sentences. */
import { countOf, formatNumber, listOf } from '../../src-main/support/numbers.ts';
import type { TargetReport } from '../../src-main/model/performance.ts';
import { formatCost } from '../components/units.ts';

export function targetCostText(cost: number, { met, baseCost, rounds }: TargetReport): string {
  if (met && rounds.length < 2) return 'The first plan met every target, at no extra cost.';
  const [subject, change] = [met ? 'This plan meets the targets, and costs' : 'This plan costs', cost - baseCost];
  const base = `the ${formatCost(baseCost)} of the cheapest plan found without ${met ? 'them' : 'targets'}`;
  if (change < 1e-6) return `${subject} no more than ${base}.`;
  const share = baseCost ? ` (${formatNumber((100 * change) / baseCost, 1)}\u00a0%)` : '';
  return `${subject} ${formatCost(change)}${share} more than ${base}.`;
}

/** Empty if nothing was changed. */
export function targetMeansText({ tightenedPorts, upgradedSwitches }: TargetReport): string {
  const means = [
    tightenedPorts > 0 && `${countOf(tightenedPorts, 'port')} got a lower load limit`,
    upgradedSwitches.length > 0 && `${countOf(upgradedSwitches.length, 'switch', 'switches')} got larger buffers`,
  ].filter((text) => text !== false);
  return means.length ? `${listOf(means)}.` : '';
}
