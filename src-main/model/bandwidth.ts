import type { Demand, DesignRules, OnOffSource } from './scenario.ts';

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

/** What one connection of a demand takes on each trunk of its path. */
export function connectionMbps({ mbps, onOff }: Demand, allocation: DesignRules['allocation']): number {
  if (!onOff) return mbps ?? 0;
  return allocation === 'peak' ? onOff.peakMbps : effectiveMbps(onOff);
}
