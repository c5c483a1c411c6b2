import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleQueue } from '../../support/queues.ts';
import { mm1kLoss, mmck, study } from './support.ts';

const lossAtMost = (path, target, more?) => ({
  path,
  seek: 'smallest',
  measure: 'lossProbability',
  bound: 'at-most',
  target,
  ...more,
});

test('a sweep with a series follows the closed form of M/M/1/K', async () => {
  const series = { path: 'arrivalRate', values: [0.3, 1.5] };
  const request = {
    path: 'capacity',
    spacing: 'log',
    from: 1,
    to: 100,
    points: 5,
    series,
    measures: ['lossProbability'],
  };
  const { points } = await study('sweep', mmck(1, 1, null), request);
  expect(points.map(({ series, value }) => [series, value])).toEqual(
    [0.3, 1.5].flatMap((load) => [1, 3, 10, 32, 100].map((capacity) => [load, capacity])),
  );
  for (const { series, value, measures } of points)
    expect(measures.lossProbability / mm1kLoss(series, value)).toBeCloseTo(1, 8);
});

test('unstable and invalid points are marked, and a stopped sweep keeps its points', async () => {
  const request = { path: 'arrivalRate', spacing: 'list', values: [2, 0.5, -1], measures: ['meanJobs'] };
  const { points } = await study('sweep', mmck(1, 1, null), request);
  expect(points.map(({ status }) => status)).toEqual(['invalid', 'solved', 'unstable']);
  expect(points[1].measures.meanJobs).toBeCloseTo(0.5 / (1 - 0.5), 10);
  expect((await study('sweep', mmck(1, 1, null), request, 2)).points).toEqual(points.slice(0, 2));
});

test('the smallest capacity is the one that a scan of the closed form finds', async () => {
  const property = fc.asyncProperty(
    fc.integer({ min: 5, max: 97 }),
    fc.integer({ min: 1, max: 20 }),
    async (percent, digits) => {
      const [load, target] = [percent / 100, 1.234 * 10 ** -digits];
      let capacity = 0;
      while (mm1kLoss(load, capacity) > target) capacity++;
      expect(await study('target', mmck(load, 1, 5), lossAtMost('capacity', target))).toMatchObject({
        verdict: 'found',
        value: capacity,
      });
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test('the fewest servers agree with Erlang B: 10 erlangs need 18 for a loss of 1 %', async () => {
  const model = { model: 'bmap-loss', servers: 1, states: [{ D: [[[-10]], [[10]]], serviceRate: 1 }] };
  expect((await study('target', model, lossAtMost('servers', 0.01))).value).toBe(18);
});

test('unstable counts as a miss, from either side', async () => {
  // Erlang C: at 2.5 erlangs the mean time is 2.40 with three servers, 1.21 with four and 1.05 with five.
  const servers = lossAtMost('processors', 1.1, { measure: 'meanTime' });
  expect((await study('target', mmck(2.5, 1, null), servers)).value).toBe(5);
  // M/M/1: the mean time 1 / (1 − λ) is 10 at λ = 0.9.
  const rate = lossAtMost('arrivalRate', 10, { measure: 'meanTime', seek: 'largest' });
  const { value } = await study('target', mmck(0.5, 1, null), rate);
  expect(value).toBeLessThanOrEqual(0.9);
  expect(value).toBeCloseTo(0.9, 5);
});

test('a target that no value meets is said to be so, with the cause', async () => {
  const messageOf = async (model, request) => {
    const { verdict, message } = await study('target', model, request);
    expect(verdict).toBe('unreachable');
    return message;
  };
  // At load 2, half the work is lost whatever the buffer.
  expect(await messageOf(mmck(2, 1, 5), lossAtMost('capacity', 0.01))).toMatch(/levels off at 0.5\.$/);
  expect(await messageOf(mmck(0.5, 1, 5), lossAtMost('capacity', 0.01, { to: 3 }))).toMatch(/0 to 3 .* 0.066667/);
  expect(await messageOf(mmck(0.5, 1, null), lossAtMost('processors', 0.01, { to: 4 }))).toMatch(/has no value/);
});

test('a comparison has every method, with its deviation or its reason', async () => {
  const { methods, reference } = await study('compare', mmck(0.5, 1, null), {});
  const solved = methods.filter(({ status }) => status === 'solved');
  expect([methods.length, solved.length > 8]).toEqual([12, true]);
  expect(solved.find(({ method }) => method === reference).deviation).toBe(0);
  for (const { meanJobs, deviation } of solved) {
    expect(meanJobs).toBeCloseTo(1, 8);
    expect(deviation).toBeLessThan(1e-8);
  }
  expect(methods[0]).toMatchObject({
    method: 'direct',
    status: 'not-applicable',
    message: expect.stringMatching(/does not apply/),
  });
  expect(await study('compare', mmck(2, 1, null), {})).toMatchObject({ failure: { status: 'unstable' }, methods: [] });
});

test('the tail of M/M/1 is load^k, down to below 1e-15', async () => {
  for (const load of [0.1, 0.999]) {
    const { tail } = await study('solve', mmck(load, 1, null), {});
    expect(tail.y.at(-1)).toBeLessThan(1e-15);
    tail.x.forEach((k, n) => expect(tail.y[n] / load ** k).toBeCloseTo(1, 6));
  }
});

test('the area above each time distribution of the priority model is its mean time', async () => {
  const { outcome, times } = await study('solve', exampleQueue('priority'), {});
  for (const [name, { x, y }] of Object.entries(times)) {
    const area = x.slice(1).reduce((sum, t, n) => sum + (t - x[n]) * (1 - (y[n] + y[n + 1]) / 2), 0);
    expect(area / outcome[name].meanTime).toBeCloseTo(1, 1);
  }
});

test.each([
  // The Erlang B table gives 30 circuits for 20.3 erlangs at 1 %, and 29 for 19.5.
  [{ arrivalRate: 20, capacity: 5 }, 'lossProbability', 0.01, 30],
  // Erlang's C at 2 erlangs is 4/9 for 3 servers, and 4/23 for 4.
  [{ arrivalRate: 2 }, 'waitProbability', 0.2, 4],
  [{ arrivalRate: 2 }, 'waitPercentiles.99', Math.log(400 / 9) + 1e-6, 3],
])('the fewest servers for %j and a target on %s', async (more, measure, target, value) => {
  const request = { path: 'servers', seek: 'smallest', measure, bound: 'at-most', target };
  const found = await study('target', { model: 'mmc', servers: 5, serviceRate: 1, ...more }, request);
  expect(found).toMatchObject({ verdict: 'found', value });
  expect(found.points[0].value).toBe(1);
});

test('the results of a first-come model have the percentiles and tails of its times', async () => {
  const { outcome, waiting } = await study('solve', mmck(0.5, 1, null), {});
  expect(outcome.timePercentiles[99]).toBeCloseTo(2 * Math.log(100), 8);
  for (const [{ x, y }, atZero] of [
    [waiting.wait, 0.5],
    [waiting.time, 1],
  ]) {
    expect(y.at(-1)).toBeLessThan(1e-3);
    x.forEach((time, n) => expect(y[n]).toBeCloseTo(atZero * Math.exp(-time / 2), 10));
  }
});
