import type { DesignRules } from './design-rules.ts';
import type { Demand, OnOffSource } from './scenario.ts';

/**
 * Equation 2.4 of Tran's thesis, solved for the rate R, which it has on both sides through the buffer X = D·R.
 * Lies between the mean and the peak rate.
 */
export function effectiveMbps({ peakMbps, meanMbps, burstMs, loss, delayMs }: OnOffSource): number {
  const activity = meanMbps / peakMbps;
  if (activity === 1) return peakMbps;
  const burstinessMs = Math.log(1 / loss) * burstMs * (1 - activity);
  return (peakMbps * (burstinessMs + delayMs * activity)) / (burstinessMs + delayMs);
}

/** The usual values of `overhead`: the cell Mbit/s for each Mbit/s stated. A cell has 53 bytes. */
export const OVERHEAD_CHOICES = [
  { id: 'cells', label: 'Cell rates', detail: 'Headers are included already.', overhead: 1 },
  { id: 'aal5', label: 'Data over AAL5', detail: 'A cell carries 48 bytes, before padding.', overhead: 53 / 48 },
  { id: 'aal1', label: 'Circuits over AAL1', detail: 'A cell carries 47 bytes.', overhead: 53 / 47 },
] as const;

/** The demand with its rates counted in whole cells, so that no overhead is left to apply. */
export function inCells(demand: Demand, rules: Pick<DesignRules, 'overhead'>): Demand {
  const { onOff, mbps = 0 } = demand;
  const overhead = demand.overhead ?? rules.overhead;
  if (overhead === 1) return demand;
  if (!onOff) return { ...demand, mbps: overhead * mbps, overhead: 1 };
  const [peakMbps, meanMbps] = [overhead * onOff.peakMbps, overhead * onOff.meanMbps];
  return { ...demand, onOff: { ...onOff, peakMbps, meanMbps }, overhead: 1 };
}

/** What one connection of a demand takes on each trunk of its path, cell overhead included. */
export function connectionMbps(demand: Demand, rules: Pick<DesignRules, 'allocation' | 'overhead'>): number {
  const { mbps = 0, onOff } = inCells(demand, rules);
  if (!onOff) return mbps;
  return rules.allocation === 'peak' ? onOff.peakMbps : effectiveMbps(onOff);
}
