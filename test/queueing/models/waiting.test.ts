/** Waiting and sojourn times of the older first-come models, and the matrices of a QBD. */
import { expect, test } from 'vitest';
import { deadlineField } from '../../../src-main/model/queues/waiting.ts';
import { exampleQueue, expectFigures, solve } from '../../support/queues.ts';
import { range, sumOf } from './brute-force.ts';

const timeAt = [0, 0.5, 20];

test.each([null, 7])('with capacity %s, reliable servers and single jobs give the times of M/M/c', (capacity) => {
  const asked = { capacity, timeAt, timePercentilesAt: [99] };
  const rates = { arrivalRate: 2.5, serviceRate: 1 };
  const { waitProbability, waitTail, timeTail, timePercentiles } = solve({
    model: 'mmc',
    servers: 3,
    ...rates,
    ...asked,
  });
  const expected = { waitProbability, waitTail, timeTail, timePercentiles };
  const arrivals = [{ rate: 2.5 }];
  for (const model of [
    { model: 'breakdown', processors: 3, ...rates, failRate: 0, repairRate: 1 },
    { model: 'batch', servers: 3, arrivals, services: [{ rate: 1 }] },
    { model: 'hetsigma', arrivals, servers: range(3).map(() => ({ rate: 1 })) },
  ])
    expectFigures(solve({ ...model, ...asked }), expected);
  const classes = { high: { rate: 2.5, serviceRate: 1, buffer: 4 }, low: { rate: 0.1, serviceRate: 1, capacity: 2 } };
  if (capacity)
    expectFigures(solve({ model: 'priority', servers: 3, ...classes, timeAt, timePercentilesAt: [99] }).high, expected);
});

test('geometric batches on one server stay an exponential time', () => {
  const result = solve({
    model: 'batch',
    servers: 1,
    arrivals: [{ rate: 0.3, batch: 0.5 }],
    services: [{ rate: 1 }],
    timeAt,
  });
  expectFigures(result, { timeTail: timeAt.map((t) => Math.exp(-0.2 * t)), waitProbability: 0.8 });
});

test.each([
  ['breakdown', { capacity: 20 }],
  ['multipath', { capacity: 12, acceptance: 'whole' }],
  ['batch', { capacity: 15, killing: 'head' }],
  ['batch-modulators', { capacity: 15, acceptance: 'whole' }],
  ['hetsigma', { capacity: 20, negative: null }],
  ['periodic-segments', { curveSteps: 0 }],
])("the sojourn time of %s has Little's mean", (name, more) => {
  const model = { ...exampleQueue(name), ...more };
  const { meanTime } = solve(model);
  // Simpson's rule in u, for t = u⁴ mean times.
  const [points, width] = [range(401), 4 / 400];
  const { timeTail } = solve({
    ...model,
    [deadlineField(model.model)]: points.map((n) => meanTime * (n * width) ** 4),
  });
  expectFigures((width / 3) * sumOf(points, (n) => (n % 2 ? 4 : 2) * timeTail[n] * 4 * (n * width) ** 3), 1, 1e-6);
});

test('killing at the tail gives no times, and says why', () => {
  const { timeCdf, warnings } = solve({ ...exampleQueue('batch'), timeAt });
  expect([timeCdf, warnings]).toEqual([undefined, [expect.stringContaining('remove the last jobs')]]);
});

test.each([
  [0.5, null],
  [1 - 1e-9, 9],
  [2, 9],
])('M/M/1 at a load of %d has the least roots as R and G', (load, capacity) => {
  const model = { model: 'qbd', repeating: { local: [[0]], up: [[[load]]], down: [[[1]]] }, capacity, matrices: true };
  expectFigures(solve(model), { R: [[Math.min(1, load)]], G: [[Math.min(1, 1 / load)]], phaseProbabilities: [1] });
});

test('R leads from one block of levels to the next, and G is stochastic', () => {
  const model = { ...exampleQueue('qbd'), capacity: null, matrices: true, phasesAt: [4, 5, 6, 7] };
  const { R, G, blockLevels, phaseProbabilities, levelProbabilities } = solve(model);
  const [lower, upper] = [levelProbabilities.slice(0, 2).flat(), levelProbabilities.slice(2).flat()];
  expect(blockLevels).toBe(2);
  expectFigures(
    range(4).map((k) => sumOf(lower, (p, i) => p * R[i][k])),
    upper,
  );
  expectFigures(
    G.map((row) => sumOf(row, (p) => p)),
    [1, 1, 1, 1],
  );
  expectFigures(phaseProbabilities, [0.8, 0.2]);
});

test.each([
  [4, 'whole'],
  [30, 'partial'],
  [null, 'partial'],
])("the concentrator's times in slots have Little's mean, with buffer %s", (buffer, acceptance) => {
  const model = {
    ...exampleQueue('concentrator'),
    speedup: 2,
    buffer,
    acceptance,
    timeAt: range(300),
    timePercentilesAt: [99],
  };
  const { meanTime, waitTail, timeTail, timePercentiles } = solve(model);
  expectFigures([sumOf(timeTail, (p) => p), sumOf(waitTail, (p) => p) + 1], [meanTime, meanTime]);
  expect(timePercentiles[99]).toBe(timeTail.findIndex((p) => p <= 0.01));
});

test('a periodic queue with constant rates has the times of M/M/c', () => {
  const queue = { servers: 3, capacity: 9, serviceRate: 1, timePercentilesAt: [99] };
  const { waitTail, timeTail, timePercentiles } = solve({
    model: 'mmc',
    ...queue,
    arrivalRate: 2.5,
    timeAt: [0, 0.5, 4],
  });
  const result = solve({ model: 'periodic', ...queue, period: 3, D: [[[0]], [[2.5]]], waitAt: [0, 0.5, 4] });
  expectFigures(result, { waitTail, timeTail, timePercentiles });
});
