/** On-off profiles. The presets are typical figures to start from, not standards. */
import type { Demand, OnOffSource } from '../../model/scenario.ts';
import { countRounder } from './connections.ts';

export const PROFILES: { name: string; source: OnOffSource }[] = [
  { name: 'LAN interconnect', source: { peakMbps: 10, meanMbps: 1, burstMs: 5, loss: 1e-8, delayMs: 100 } },
  { name: 'Internet access', source: { peakMbps: 2, meanMbps: 0.4, burstMs: 10, loss: 1e-6, delayMs: 100 } },
  { name: 'Bulk transfer', source: { peakMbps: 34, meanMbps: 10, burstMs: 20, loss: 1e-8, delayMs: 250 } },
  { name: 'Compressed video', source: { peakMbps: 8, meanMbps: 4, burstMs: 10, loss: 1e-9, delayMs: 20 } },
  {
    name: 'Voice, silence removed',
    source: { peakMbps: 0.072, meanMbps: 0.025, burstMs: 350, loss: 1e-3, delayMs: 10 },
  },
];

const meanMbps = ({ onOff, mbps = 0 }: Demand): number => onOff?.meanMbps ?? mbps;
export const peakMbps = ({ onOff, mbps = 0 }: Demand): number => onOff?.peakMbps ?? mbps;

/** The demand with constant connections of the rate given, or with on-off ones. */
export function withSource(demand: Demand, source: OnOffSource | number): Demand {
  const changed = { ...demand };
  delete changed.mbps;
  delete changed.onOff;
  return Object.assign(changed, typeof source === 'number' ? { mbps: source } : { onOff: source });
}

/** With `keepMean`, each demand gets about as many connections as carry the mean traffic it had, and at least one. */
export function withProfile(demands: readonly Demand[], source: OnOffSource, keepMean: boolean): Demand[] {
  const whole = countRounder();
  return demands.map((demand) => {
    const changed = withSource(demand, source);
    if (keepMean) changed.count = whole(((demand.count ?? 1) * meanMbps(demand)) / source.meanMbps, source.meanMbps);
    return changed;
  });
}
