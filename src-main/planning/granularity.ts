import type { Instance, TrunkRate } from './instance.ts';
import { TOLERANCE } from './sdh/network.ts';

/** Bandwidths are compared in these steps of a Mbit/s. */
const STEPS = 1000;

/** The largest amount of which every value is a multiple; zero when they have no common step. */
export function commonStep(values: Iterable<number>): number {
  let divisor = 0;
  for (const value of values) {
    let steps = Math.round(value * STEPS);
    if (Math.abs(value * STEPS - steps) > 1e-12 * steps) return 0;
    while (steps) [divisor, steps] = [steps, divisor % steps];
  }
  return divisor / STEPS;
}

/** Per rate, the most that whole connections can add up to on a trunk: 144 of 149 Mbit/s when all take 8. */
export function fillableMbps({ demands, rates }: Instance): number[] {
  const step = commonStep(demands.filter(({ from, to }) => from !== to).map(({ mbps }) => mbps));
  const fill = ({ usableMbps }: TrunkRate): number => Math.floor((usableMbps + 20 * TOLERANCE) / step) * step;
  return rates.map((rate) => (step && fill(rate) > 0 ? Math.min(fill(rate), rate.usableMbps) : rate.usableMbps));
}
