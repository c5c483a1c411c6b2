/** Edge cases whose answers can be seen without a solver. */
import { expect, test } from 'vitest';
import { exampleQueue, expectFigures, solve } from '../../support/queues.ts';

const [breakdown, concentrator, priority] = ['breakdown', 'concentrator', 'priority'].map(exampleQueue);
const withLow = (low) => ({ ...priority, low: { ...priority.low, ...low } });
const idle = { meanJobs: 0, varianceJobs: 0, pEmpty: 1, throughput: 0, meanTime: null };
const allOn = { ...concentrator, alpha: 0 };

test.each([
  ['no arrivals', { ...breakdown, arrivalRate: 0 }, { ...idle, lossProbability: 0, load: 0 }],
  ['no arrivals, unbounded', { ...breakdown, arrivalRate: 0, capacity: null }, idle],
  ['no room', { ...breakdown, capacity: 0 }, { ...idle, lossProbability: 1 }],
  ['no service', { ...breakdown, serviceRate: 0 }, { meanJobs: 100, lossProbability: 1, meanTime: null, load: null }],
  ['no repairs', { ...breakdown, repairRate: 0, repairAllRate: 0 }, { pFull: 1, meanWorking: 0, utilisation: 0 }],
  ['no failures', { ...breakdown, failRate: 0, failAllRate: 0 }, { meanWorking: 10, load: 0.3 }],
  ['silent sources', { ...concentrator, beta: 0 }, { ...idle, lossProbability: 0, lossBound: 0, delayBound: 0 }],
  ['constant sources that overflow', allOn, { meanJobs: 33, lossProbability: 5 / 8, lossBound: null }],
  ['constant sources that just fit', { ...allOn, speedup: 8 }, { meanJobs: 8, lossProbability: 0, meanTime: 1 }],
  ['the same, unbounded', { ...allOn, speedup: 8, buffer: null }, { meanJobs: 8, load: 1, delayBound: 0 }],
  ['constant batches that never fit', { ...allOn, buffer: 2, acceptance: 'whole' }, { ...idle, lossProbability: 1 }],
  ['a very fast line', { ...concentrator, speedup: 1e6, buffer: null }, { meanJobs: 0.8 / 0.55, meanTime: 1 }],
  ['bursts of one slot', { ...concentrator, alpha: 1, buffer: null }, { throughput: 0.8 / 1.1 }],
  ['pauses of one slot', { ...concentrator, beta: 1 }, { offeredRate: 8 / 1.45 }],
  ['one alternating source', { ...concentrator, inputs: 1, alpha: 1, beta: 1 }, { meanJobs: 0.5 }],
  ['no low class', withLow({ rate: 0, ratesBelowThreshold: [] }), { ...idle, low: { timeCdf: [null] } }],
  ['no high class', { ...priority, high: { ...priority.high, rate: 0 } }, { high: { meanWait: null, meanJobs: 0 } }],
  ['every batch dropped', withLow({ dropMargin: 51, dropProbability: 1 }), { ...idle, lossProbability: 1 }],
  ['certain dropping near the top', withLow({ dropProbability: 1 }), { pFull: 0, low: { blockingProbability: 0 } }],
  [
    'times of 0 and for ever',
    { ...priority, timeAt: [0, 1e300] },
    { low: { timeCdf: [0, 1] }, high: { timeCdf: [0, 1] } },
  ],
])('%s', (_, model, expected) => expectFigures(solve(model), expected));

test('a priority queue with a capacity of 1e9 behaves as an unbounded one', () => {
  const { meanJobs, low } = solve(withLow({ rate: 1, capacity: null }));
  expectFigures(solve(withLow({ rate: 1, capacity: 1e9 })), { meanJobs, low: { timeCdf: low.timeCdf } });
});

test('a time distribution that is out of reach is null, with a warning, and the rest stands', () => {
  const { low, warnings } = solve({ ...withLow({ rate: 4, capacity: 1e9 }), timeAt: [1, 1e8] });
  expect(low.timeCdf).toEqual([expect.closeTo(5e-9, 8), null]);
  expectFigures(low.meanJobs, 1e9, 1e-6);
  expect(warnings).toEqual([expect.stringContaining('low.timeCdf')]);
});

test("an unstable concentrator is reported with the line's load", () => {
  expect(() => solve({ ...concentrator, speedup: 1, buffer: null })).toThrow('its load is 1.454545');
});

test('a queue without service is unstable, and has no load to quote', () => {
  expect(() => solve({ ...breakdown, serviceRate: 0, capacity: null })).toThrow('none is served');
});

test.each([5, 1000, 1e6])('a line as fast as its inputs never fills a buffer of %i', (buffer) => {
  expectFigures(solve({ ...concentrator, speedup: 8, buffer }), { meanJobs: 0.8 / 0.55, lossProbability: 0 });
});

test.each(['auto', 'direct', 'cyclic-reduction'])(
  '%s: arrivals that stop at one job make an M/M/1/1 queue',
  (method) => {
    const high = { rate: 0, serviceRate: 1, buffer: 2 };
    for (const capacity of [1000, 1e9]) {
      const low = { rate: 100, ratesBelowThreshold: [3, 0, 1], serviceRate: 1, capacity };
      expectFigures(solve({ model: 'priority', servers: 1, high, low }, method), { meanJobs: 0.75, pFull: 0 });
    }
  },
);

test('a wide concentrator has the same figures by level reduction as with a buffer that it never fills', () => {
  const wide = { ...concentrator, inputs: 16, speedup: 5 };
  const { meanJobs, varianceJobs, percentiles } = solve({ ...wide, buffer: 200, bounds: false }, 'direct');
  expectFigures(solve({ ...wide, buffer: null }), { method: 'level-reduction', meanJobs, varianceJobs, percentiles });
});

test('a queue that never moves has no single answer', () => {
  expect(() => solve({ ...breakdown, arrivalRate: 0, serviceRate: 0 })).toThrow('no single stationary distribution');
});

test('a chain too large for memory is refused before it is built', () => {
  expect(() => solve({ ...breakdown, processors: 999, capacity: null })).toThrow('the limit is 1 GB');
});

test('a top without arrivals is pointed out, since it hides the loss', () => {
  const repeating = { local: [[0]], up: [[[1]]], down: [[[2]]] };
  const { warnings, pFull } = solve({ model: 'qbd', repeating, top: [{ ...repeating, up: [] }], capacity: 2 });
  expectFigures(pFull, 1 / 7);
  expect(warnings).toEqual([expect.stringContaining('no upward jumps')]);
});

test('a model chooses its percentiles, the length of its distribution, and whether it wants bounds', () => {
  const mm1 = { model: 'qbd', repeating: { local: [[0]], up: [[[1]]], down: [[[1]]] }, capacity: 999 };
  const { percentiles, distribution } = solve({ ...mm1, percentilesAt: [25], distributionSteps: 4 });
  expect(percentiles).toEqual({ 25: 249 });
  expectFigures(distribution, { from: 0, step: 250, probabilities: [0.25, 0.25, 0.25, 0.25, undefined] });
  const lean = solve({ ...concentrator, bounds: false, distributionSteps: 0 });
  expectFigures(lean, { lossBound: undefined, delayBound: undefined, distribution: undefined });
});
