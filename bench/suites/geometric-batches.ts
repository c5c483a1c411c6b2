/** The queue of Chakka and Do's Table 1 by capacity, which should hardly matter to `spectral`. */
import { readFileSync } from 'node:fs';
import type { QueueMethod } from '../../src-main/model/queue-methods.ts';
import { parseQueueModel, type QueueModel } from '../../src-main/model/queues/parse.ts';
import { solveQueue } from '../../src-main/queueing/solve-queue.ts';
import { table, verdict } from '../harness.ts';
import { milliseconds } from '../queue-timing.ts';

const RUNS = 150;
const CAPACITIES = [100, 1e6, null];

/** `solving` ends when the distribution is known. `whole` adds the check of the answer and all measures. */
function timeOnce(model: QueueModel, method: QueueMethod): { solving: number; whole: number } {
  const start = performance.now();
  let solving = 0;
  solveQueue(model, method, {
    onProgress({ stage }) {
      if (stage === 'checking') solving = performance.now() - start;
    },
  });
  return { solving, whole: performance.now() - start };
}

export default function run(): void {
  const file = new URL('../../examples/queues/hetsigma.json', import.meta.url);
  const example = JSON.parse(readFileSync(file, 'utf8')) as object;
  const models = CAPACITIES.map((capacity) => parseQueueModel({ ...example, capacity }));
  const columns = ['Method', 'Timed', '100', '10^6', 'Unbounded', '10^6 ÷ 100', 'Target'];
  const row = table(`Queues: Chakka and Do's Table 1 by capacity, ms, fastest of ${RUNS}`, columns);
  for (const method of ['spectral', 'auto'] as const) {
    const runs = Array.from({ length: RUNS }, () => models.map((model) => timeOnce(model, method)));
    for (const part of ['solving', 'whole'] as const) {
      const times = models.map((_, n) => Math.min(...runs.map((timings) => timings[n][part])));
      const ratio = times[1] / times[0];
      const target = part === 'solving' ? verdict('at most 2', ratio <= 2) : '';
      row(method, part, ...times.map(milliseconds), ratio.toFixed(2), target);
    }
  }
}
