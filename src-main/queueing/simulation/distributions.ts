/** The distribution and percentiles of the number of jobs, for which the jackknife does not serve. */
import { DISTRIBUTION_STEPS, PERCENTILES, type Requests } from '../../model/queues/fields.ts';
import type { JobMeasures } from '../../model/queues/result.ts';
import { distributionOf, sharesAbove, startOf } from './histogram.ts';
import { halfWidth, type Estimates } from './intervals.ts';
import type { Histogram, ModelTally, Simulated, Simulation } from './simulator.ts';
import { combined, totalOf } from './tally.ts';

type Percentiles = JobMeasures['percentiles'];

/** Each interval holds the levels whose own tail's interval holds the percentage. */
function estimatePercentiles(
  batches: Float64Array[],
  percents: readonly number[],
  capacity: number,
): Pick<Estimates<Percentiles>, 'value' | 'lower' | 'upper'> {
  const tallies = batches.map((levels) => ({ levels }));
  const total = totalOf(tallies);
  const above = sharesAbove(total.levels);
  const leftOut = tallies.map((batch) => sharesAbove(combined(total, batch, -1).levels));
  const halves = above.map((share, bin) => (share > 0 ? halfWidth(leftOut.map((shares) => shares[bin])) : 0));
  const levels = (side: number): Percentiles =>
    Object.fromEntries(
      percents.map((percent) => {
        const bin = above.findIndex((share, n) => share + side * halves[n] <= (100 - percent) / 100);
        return [percent, Math.min(capacity, side < 0 ? startOf(bin) : startOf(bin + 1) - 1)];
      }),
    );
  // The run tells nothing of the levels above the highest that it reached.
  const highest = startOf(above.indexOf(0));
  const upper = Object.entries(levels(1)).map(([percent, level]) => [
    percent,
    level < highest || level === capacity ? level : null,
  ]);
  return { value: levels(0), lower: levels(-1), upper: Object.fromEntries(upper) };
}

export function addDistributions(
  simulation: Simulation,
  batches: ModelTally[],
  { percentilesAt = PERCENTILES, distributionSteps = DISTRIBUTION_STEPS }: Requests,
  estimates: Estimates<Simulated>,
): void {
  const { capacity } = simulation.station;
  const histogramsOf = (tally: ModelTally): Histogram[] => [
    { path: [], levels: tally.station.levels },
    ...(simulation.histograms?.(tally) ?? []),
  ];
  const byBatch = batches.map(histogramsOf);
  for (const [n, { path, levels }] of histogramsOf(totalOf(batches)).entries()) {
    const own = byBatch.map((histograms) => histograms[n].levels).filter((times) => times.some(Boolean));
    if (own.length < 2) continue;
    const placeIn = (measures: object): object => path.reduce<object>((tree, key) => Reflect.get(tree, key), measures);
    const percentiles = estimatePercentiles(own, percentilesAt, capacity);
    for (const end of ['value', 'lower', 'upper'] as const)
      Object.assign(placeIn(estimates[end]), { percentiles: percentiles[end] });
    if (distributionSteps)
      Object.assign(placeIn(estimates.value), { distribution: distributionOf(levels, capacity, distributionSteps) });
  }
}
