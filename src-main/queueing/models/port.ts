/** The planner's port as a queue model. Its jobs are cells, the one being sent included. */
import { sum } from '../../support/numbers.ts';
import { cellsPerMs } from '../../model/performance.ts';
import { DISTRIBUTION_STEPS, PERCENTILES } from '../../model/queues/fields.ts';
import { sourceGroupsOf, type PortMeasures, type PortModel } from '../../model/queues/port.ts';
import type { JobMeasures } from '../../model/queues/result.ts';
import { MethodError } from '../errors.ts';
import { meanOf, mixOf } from '../port/mix.ts';
import { PortQueue } from '../port/port-queue.ts';
import type { ModelDefinition } from './definition.ts';

/** The distribution leaves out this much of the tail. */
const MIN_LISTED = 1e-9;
const MATCHED =
  'A smaller model stands in for so many sources. Its losses are estimates, as a rule within a factor of 2.';

/** From `tail`, the chance of at least so many cells. */
function jobMeasures(model: PortModel, tail: (cells: number) => number, meanJobs: number): JobMeasures {
  const { bufferCells, tailAt, percentilesAt = PERCENTILES, distributionSteps = DISTRIBUTION_STEPS } = model;
  const capacity = bufferCells + 1;
  const exceededBy = (share: number): number => {
    let [low, high] = [0, capacity];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (tail(middle + 1) > share) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  // Both moments come from the tail, so that the variance of a queue that stays near full is not lost in their errors.
  let [first, second] = [0, 0];
  for (let from = 0, width: number; from <= capacity; from += width) {
    width = Math.ceil(Math.min(from + 1, capacity + 1 - from) / 50);
    const [chance, middle] = [tail(from) - tail(from + width), from + (width - 1) / 2];
    first += chance * middle;
    second += chance * middle ** 2;
  }
  const last = exceededBy(MIN_LISTED);
  const step = Math.max(1, Math.ceil(last / distributionSteps));
  const probabilities = (): number[] =>
    Array.from({ length: Math.floor(last / step) + 1 }, (_, n) => tail(n * step) - tail((n + 1) * step));
  return {
    meanJobs,
    varianceJobs: Math.max(0, second - first ** 2),
    pEmpty: 1 - tail(1),
    tail: tailAt?.map(tail),
    percentiles: Object.fromEntries(percentilesAt.map((percent) => [percent, exceededBy(1 - percent / 100)])),
    distribution: distributionSteps ? { from: 0, step, probabilities: probabilities() } : undefined,
  };
}

export const port: ModelDefinition<PortModel, PortMeasures> = {
  solve(model, method) {
    if (method !== 'auto')
      throw new MethodError(method, 'not-applicable', 'a port is solved as a fluid, and not as a chain of levels');
    const groups = sourceGroupsOf(model);
    const [mix, line] = [mixOf(groups), cellsPerMs(model.lineMbps)];
    const queue = new PortQueue(mix, line);
    const { sources, ...figures } = queue.figuresAt(model.bufferCells);
    const offeredRate = meanOf(mix);
    const throughput = Math.min(line, offeredRate * (1 - figures.lossProbability));
    const sending = sources.filter((_, s) => groups[s].count * groups[s].meanMbps > 0);
    return {
      method: 'fluid',
      iterations: 0,
      residual: queue.residualAt(model.bufferCells),
      load: sum(groups, ({ count, meanMbps }) => count * meanMbps) / model.lineMbps,
      utilisation: throughput / line,
      offeredRate,
      throughput,
      ...figures,
      meanTime: figures.meanDelayMs,
      ...jobMeasures(model, queue.tailOf(model.bufferCells), throughput * figures.meanDelayMs),
      worstLossProbability: sending.reduce((max, { lossProbability }) => Math.max(max, lossProbability), 0),
      sourceModel: queue.model,
      sources,
      warnings: queue.model === 'matched' ? [MATCHED] : [],
    };
  },
};
