/** The models against reference answers, the thesis and closed forms. */
import { describe, expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../src-main/model/queues/result.ts';
import { exampleQueue, expectFigures, QUEUE_CASES, solve } from '../../support/queues.ts';
import { range, sumOf } from './brute-force.ts';

test.each(QUEUE_CASES)('auto matches the reference case $name', ({ model, expected }) => {
  expectFigures(solve(model), expected, 1e-6);
});

test.each([
  [3, '5.19970358'],
  [6, '33.55243677'],
  [6.666, '51.0021848'],
])('thesis Table 4.4 at an arrival rate of %d', (arrivalRate, printed) => {
  const { meanJobs } = solve({ ...exampleQueue('breakdown'), arrivalRate });
  expect(meanJobs.toFixed(printed.split('.')[1].length)).toBe(printed);
});

describe.each(['qbd', 'breakdown', 'multipath', 'concentrator', 'priority'])('the methods agree on %s', (name) => {
  test.each([40, null])('with room for %s', (room) => {
    const example = { ...exampleQueue(name), timeAt: undefined };
    const model = { ...example, capacity: room, buffer: room, low: { ...example.low, rate: 1.5, capacity: room } };
    const { meanJobs, varianceJobs, pEmpty, throughput } = solve(model);
    const refused = QUEUE_METHODS.slice(1).filter((method) => {
      try {
        expectFigures(solve(model, method), { method, meanJobs, varianceJobs, pEmpty, throughput }, 1e-6, method);
        return false;
      } catch (error) {
        if (error.kind !== 'not-applicable') throw error;
        return true;
      }
    });
    expect(room ? ['iterative', 'level-reduction'] : ['direct']).toEqual(expect.arrayContaining(refused));
  });
});

const reliable = (processors, arrivalRate, capacity) => ({
  model: 'breakdown',
  ...{ processors, arrivalRate, capacity, serviceRate: 1, failRate: 0, repairRate: 0 },
});

describe('closed forms', () => {
  test.each([0.3, 0.999])('M/M/1 at a load of %d', (load) => {
    const result = solve({
      model: 'qbd',
      repeating: { local: [[0]], up: [[[load]]], down: [[[1]]] },
      tailAt: [0, 200],
    });
    const percentile = (p) => Math.ceil(Math.log(1 - p) / Math.log(load)) - 1;
    expectFigures(result, {
      ...{ load, utilisation: load, throughput: load, pEmpty: 1 - load, tail: [1, load ** 200] },
      ...{ meanJobs: load / (1 - load), varianceJobs: load / (1 - load) ** 2, meanTime: 1 / (1 - load) },
      percentiles: { 50: percentile(0.5), 90: percentile(0.9), 99: percentile(0.99), 99.9: percentile(0.999) },
      lossProbability: undefined,
    });
    const { from, step, probabilities } = result.distribution;
    expect(from).toBe(0);
    expectFigures(
      probabilities,
      probabilities.map((_, n) => load ** (n * step) * (1 - load ** step)),
    );
    expect(sumOf(probabilities, (p) => p)).toBeCloseTo(1, 8);
  });

  test.each([
    [4, 3, 20],
    [3, 1, 80],
    [5, 9, 40],
    [6, 2, 3],
  ])('M/M/%d at rate %d with capacity %d', (servers, rate, capacity) => {
    const weights = [1];
    for (let n = 1; n <= capacity; n++) weights.push((weights[n - 1] * rate) / Math.min(n, servers));
    const probabilities = weights.map((weight) => weight / sumOf(weights, (other) => other));
    expectFigures(solve(reliable(servers, rate, capacity)), {
      meanJobs: sumOf(probabilities, (p, n) => p * n),
      lossProbability: probabilities[capacity],
      distribution: { probabilities },
    });
  });

  test.each([2, 30])('Erlang B for 30 servers and %d erlangs', (erlangs) => {
    const loss = range(30).reduce((b, n) => (erlangs * b) / (n + 1 + erlangs * b), 1);
    expectFigures(solve(reliable(30, erlangs, 30)), { lossProbability: loss, meanTime: 1 });
    const high = { rate: erlangs, serviceRate: 1, buffer: 0 };
    const result = solve({
      model: 'priority',
      servers: 30,
      high,
      low: { rate: 1, serviceRate: 1, capacity: 2 },
      timeAt: [2],
    });
    expectFigures(result.high, { lossProbability: loss, meanWait: 0, timeCdf: [1 - Math.exp(-2)] });
  });

  test('M/M/1/K with a capacity of 1e9, overloaded and at zero drift', () => {
    expectFigures(solve(reliable(1, 2, 1e9)), { meanJobs: 1e9 - 1, varianceJobs: 2, lossProbability: 0.5 });
    const level = { meanJobs: 5e8, varianceJobs: ((1e9 + 1) ** 2 - 1) / 12, lossProbability: 1 / (1e9 + 1) };
    expectFigures(solve(reliable(1, 1, 1e9)), { ...level, percentiles: { 90: 9e8 } }, 1e-6);
  });
});

test('the corrected delay bound is 1.03 slots where Proposition 7.2.1 gives 0.79', () => {
  const { delayBound } = solve({ model: 'concentrator', inputs: 8, speedup: 2, alpha: 0.45, beta: 0.1 });
  expect(delayBound.toFixed(2)).toBe('1.03');
});

test('on a line of speed 1 near saturation, the delay bound is the mean of level − 1 after a batch', () => {
  // Sources without memory: what is left after service is independent of the batch.
  const beta = 0.4999;
  const { delayBound, meanJobs } = solve({ model: 'concentrator', inputs: 2, speedup: 1, alpha: 1 - beta, beta });
  expectFigures(delayBound, meanJobs - 2 * beta + (2 * beta) / (1 - (1 - beta) ** 2) - 1);
});

test.each([50, null])("the tagged customers' mean times are Little's, with capacity %s", (capacity) => {
  // Simpson's rule in u, for t = u⁴.
  const [points, width] = [range(601), 4 / 600];
  const example = exampleQueue('priority');
  const low = { ...example.low, rate: 1, capacity };
  const result = solve({ ...example, low, timeAt: points.map((n) => (n * width) ** 4) });
  for (const { timeCdf, meanTime } of [result.high, result.low]) {
    const integrand = (n) => (1 - timeCdf[n]) * 4 * (n * width) ** 3;
    expectFigures((width / 3) * sumOf(points, (n) => (n % 2 ? 4 : 2) * integrand(n)), meanTime, 1e-7);
  }
});
