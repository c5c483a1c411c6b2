/** The time spent at each number of jobs. Below 4,096 each number has a bin; above, a bin spans under 0.4% of it. */
import type { JobDistribution } from '../../model/queues/result.ts';

const EXACT_BINS = 4096;
const BINS_PER_OCTAVE = 256;

export function binOf(jobs: number): number {
  return jobs < EXACT_BINS ? jobs : EXACT_BINS + Math.floor(Math.log2(jobs / EXACT_BINS) * BINS_PER_OCTAVE);
}

/** The fewest jobs that fall in a bin. */
export function startOf(bin: number): number {
  return bin < EXACT_BINS ? bin : Math.ceil(EXACT_BINS * 2 ** ((bin - EXACT_BINS) / BINS_PER_OCTAVE));
}

/** For each bin, the share of the time spent above it. */
export function sharesAbove(times: Float64Array): Float64Array {
  const above = new Float64Array(times.length);
  for (let bin = times.length - 2; bin >= 0; bin--) above[bin] = above[bin + 1] + times[bin + 1];
  const total = above[0] + times[0];
  return above.map((time) => time / total);
}

export function distributionOf(times: Float64Array, capacity: number, steps: number): JobDistribution {
  const [firstBin, lastBin] = [times.findIndex((time) => time > 0), times.findLastIndex((time) => time > 0)];
  const last = capacity <= steps ? capacity : Math.min(capacity, startOf(lastBin + 1) - 1);
  const from = last <= steps ? 0 : startOf(firstBin);
  const step = Math.ceil((last - from) / steps) || 1;
  const probabilities = new Array<number>(Math.floor((last - from) / step) + 1).fill(0);
  const total = times.reduce((sum, time) => sum + time);
  for (let bin = firstBin; bin <= lastBin; bin++) {
    // A wide bin's time is spread evenly over its levels.
    const [start, end] = [startOf(bin), Math.min(last + 1, startOf(bin + 1))];
    for (let n = Math.floor((start - from) / step); from + n * step < end; n++) {
      const shared = Math.min(end, from + (n + 1) * step) - Math.max(start, from + n * step);
      probabilities[n] += (times[bin] / total) * (shared / (end - start));
    }
  }
  return { from, step, probabilities };
}
