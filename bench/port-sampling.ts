/**
 * Rare losses of ports too large to solve exactly, by importance sampling of the actual sources. It shares no code with
 * the model that it checks. Run backward in time, a full buffer is a net input that rises by the whole buffer before it
 * falls below its start. The sources are twisted exponentially, so that this is common, and each run is weighted back.
 */
import { seededRandom } from '../src-main/support/random.ts';
import type { PortCase } from './port-simulation.ts';

/** A group of sources under a twist. `odds` is the weight of one that is on, and `norm` the mean weight of one. */
type Twisted = Record<'count' | 'peak' | 'growth' | 'odds' | 'start' | 'stop' | 'on' | 'norm', number>;

/** By group of sources: the share of its cells that it loses, and the standard error of that as a share of it. */
export function sampledLosses(port: PortCase, switchings: number, seed = 1): { loss: number; error: number }[] {
  const random = seededRandom(seed);
  // In megabits and seconds.
  const [line, buffer] = [port.lineMbps, port.bufferCells * 424e-6];
  const twisted = (twist: number): Twisted[] =>
    port.sources.map(({ count, peakMbps: peak, meanMbps: mean, burstMs }) => {
      if (burstMs === undefined)
        return { count, peak, growth: twist * peak, odds: 1, start: 0, stop: 0, on: 1, norm: 1 };
      const stop = 1000 / burstMs;
      const start = (stop * mean) / (peak - mean);
      const half = (twist * peak - stop - start) / 2;
      const growth = half + Math.sqrt(half ** 2 + twist * peak * start);
      const odds = 1 + growth / start;
      const norm = 1 + ((odds - 1) * mean) / peak;
      return {
        count,
        peak,
        growth,
        odds,
        start: start * odds,
        stop: stop / odds,
        on: (odds * mean) / peak / norm,
        norm,
      };
    });
  let [twist, high] = [1e-6, 1e6];
  while (high > twist * (1 + 1e-12)) {
    const middle = Math.sqrt(twist * high);
    if (twisted(middle).reduce((all, { count, growth }) => all + count * growth, 0) > middle * line) high = middle;
    else twist = middle;
  }
  const groups = twisted(twist);
  const logStart = groups.reduce((all, { count, norm }) => all + count * Math.log(norm), -twist * buffer);

  const [sums, squares, on] = [0, 1, 2].map(() => new Float64Array(groups.length));
  let runs = 0;
  for (let done = 0; done < switchings; runs++) {
    let [rate, pace, level] = [0, 0, 0];
    groups.forEach((group, g) => {
      on[g] = 0;
      for (let k = 0; k < group.count; k++, done += 0.25) if (random() < group.on) on[g]++;
      rate += on[g] * group.peak;
      pace += on[g] * group.stop + (group.count - on[g]) * group.start;
    });
    if (rate <= line) continue;
    const lost = on.map((count, g) => count * groups[g].peak * (1 - line / rate));
    for (;;) {
      level -= ((rate - line) * Math.log(1 - random())) / pace;
      if (level < 0 || level >= buffer) break;
      done++;
      for (let g = 0, left = random() * pace; g < groups.length; g++) {
        const { count, peak, start, stop } = groups[g];
        const step = (left -= on[g] * stop) < 0 ? -1 : (left -= (count - on[g]) * start) < 0 ? 1 : 0;
        if (!step) continue;
        on[g] += step;
        rate += step * peak;
        pace += step * (stop - start);
        break;
      }
    }
    if (level < 0) continue;
    const weight = Math.exp(groups.reduce((all, { odds }, g) => all - on[g] * Math.log(odds), logStart));
    lost.forEach((mbps, g) => {
      sums[g] += weight * mbps;
      squares[g] += (weight * mbps) ** 2;
    });
  }
  return port.sources.map(({ count, meanMbps }, g) => ({
    loss: sums[g] / runs / (count * meanMbps),
    error: Math.sqrt(squares[g]) / sums[g],
  }));
}
