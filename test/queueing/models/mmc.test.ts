/** The `mmc` model against the classic formulas, and against chains spelt out state by state. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../src-main/model/queues/result.ts';
import { withParameter } from '../../../src-main/model/studies/parameters.ts';
import { expectFigures, solve } from '../../support/queues.ts';
import { goneBy, range, stationaryMeans, sumOf } from './brute-force.ts';

const mmc = (servers, arrivalRate, more = {}) => ({ model: 'mmc', servers, arrivalRate, serviceRate: 1, ...more });
const erlangB = (servers, erlangs) => range(servers).reduce((b, n) => (erlangs * b) / (n + 1 + erlangs * b), 1);
const engset = (servers, sources, rate) =>
  range(servers).reduce((b, n) => ((sources - 1 - n) * rate * b) / (n + 1 + (sources - 1 - n) * rate * b), 1);

test.each([
  [1, 2],
  [30, 20],
  [100, 1],
  [100_000, 100_500],
  [100_000, 92_000],
  [100_000, 1e9],
])('Erlang B with %d servers and %d erlangs', (servers, erlangs) => {
  const lossProbability = erlangB(servers, erlangs);
  expect(lossProbability).toBeGreaterThan(0);
  const expected = {
    lossProbability,
    waitProbability: 0,
    meanTime: 1,
    timePercentiles: { 50: Math.LN2 },
    waitPercentiles: { 99: 0 },
  };
  expectFigures(solve(mmc(servers, erlangs, { capacity: servers })), expected);
  expectFigures(solve(mmc(servers, erlangs, { waitingRoom: 0 })), expected);
});

test('the Erlang B table: the traffic that 1, 10, 30 and 100 circuits take at a loss of 1 %', () => {
  for (const [servers, printed] of Object.entries({ 1: '0.0101', 10: '4.46', 30: '20.3', 100: '84.1' })) {
    const rounding = 0.5 / 10 ** printed.split('.')[1].length;
    const loss = (side) => solve(mmc(+servers, +printed + side * rounding, { waitingRoom: 0 })).lossProbability;
    expect([loss(-1) < 0.01, loss(1) > 0.01]).toEqual([true, true]);
  }
});

test.each([
  [1, 0.5],
  [3, 2],
  [50, 48],
  [1, 1 - 2 ** -30],
  [100_000, 99_900],
  [100_000, 95_000],
])('Erlang C with %d servers and %d erlangs', (servers, erlangs) => {
  const [b, spare] = [erlangB(servers, erlangs), servers - erlangs];
  const c = (servers * b) / (spare + erlangs * b);
  const timeAt = [0, 1 / spare, 100 / spare];
  const stay = (t) =>
    Math.exp(-t) * (1 - c) +
    c * (spare === 1 ? Math.exp(-t) * (1 + t) : (spare * Math.exp(-t) - Math.exp(-spare * t)) / (spare - 1));
  const expected = {
    waitProbability: c,
    meanWait: c / spare,
    waitTail: timeAt.map((t) => c * Math.exp(-spare * t)),
    timeTail: timeAt.map(stay),
    timeCdf: [0],
    waitPercentiles: { 99: Math.max(0, Math.log(100 * c) / spare) },
  };
  expectFigures(solve(mmc(servers, erlangs, { timeAt })), expected);
  // Next to no patience takes the general sums to the same answer.
  if (spare > 0.1) expectFigures(solve(mmc(servers, erlangs, { timeAt, patienceRate: 1e-14 })), expected, 1e-7);
});

test.each([
  [1, 1, 3],
  [1, 2, 3],
  [10, 40, 0.2],
  [1000, 100_000, 0.007],
  [5, 5, 9],
])('Engset with %d servers and %d sources', (servers, sources, rate) =>
  expectFigures(solve(mmc(servers, rate, { sources, capacity: servers })), {
    lossProbability: engset(servers, sources, rate),
    waitProbability: 0,
  }),
);

test.each([
  [2, 1],
  [10, 30],
  [100_000, 103_000],
])('patience as long as service makes %d servers at %d erlangs M/M/∞', (servers, erlangs) => {
  const timeAt = [0.01, 1, 40, 600];
  expectFigures(solve(mmc(servers, erlangs, { patienceRate: 1, timeAt })), {
    meanJobs: erlangs,
    varianceJobs: erlangs,
    timeTail: timeAt.map((t) => Math.exp(-t)),
    timePercentiles: { 99: Math.log(100) },
  });
});

test('M/M/1/K with a capacity of 10⁹, at and above saturation', () => {
  const level = solve(mmc(1, 1, { capacity: 1e9, timeAt: [2.5e8], timePercentilesAt: [50] }));
  expectFigures(
    level,
    { meanJobs: 5e8, lossProbability: 1 / (1e9 + 1), timeCdf: [0.25], timePercentiles: { 50: 5e8 } },
    1e-7,
  );
  const over = solve(mmc(1, 2, { capacity: 1e9, timePercentilesAt: [50] }));
  expectFigures(over, { meanJobs: 1e9 - 1, varianceJobs: 2, lossProbability: 0.5, timePercentiles: { 50: 1e9 } }, 1e-8);
});

test('any small model matches its chain, and a customer followed through it', () => {
  const rate = fc.integer({ min: 1, max: 40 }).map((n) => n / 8);
  const count = (min, max) => fc.integer({ min, max });
  const models = fc.record({
    servers: count(1, 4),
    arrivalRate: rate,
    serviceRate: rate,
    capacity: count(1, 10),
    sources: fc.option(count(1, 12), { freq: 2 }),
    patienceRate: fc.option(rate, { freq: 2 }),
  });
  const check = (model) => {
    const { servers, arrivalRate, serviceRate, capacity, sources } = model;
    const patience = model.patienceRate ?? 0;
    const calls = (jobs) => arrivalRate * (sources ? sources - jobs : 1);
    const leaving = (jobs) => Math.min(jobs, servers) * serviceRate + Math.max(0, jobs - servers) * patience;
    const { mean } = stationaryMeans(0, (jobs) => [
      [jobs + 1, jobs < capacity ? calls(jobs) : 0],
      [jobs - 1, leaving(jobs)],
    ]);
    // A state is the number of jobs ahead.
    const found = range(capacity).map((ahead) => [
      ahead,
      mean((jobs) => +(jobs === ahead)) * Math.max(0, calls(ahead)),
    ]);
    const follow = (served, quitting) => (t) =>
      goneBy(
        found.map(([ahead, flow]) => [ahead < servers ? served : ahead, flow]),
        (ahead) =>
          ahead === 'quit'
            ? []
            : ahead === 'served'
              ? [['gone', serviceRate]]
              : [
                  [ahead === servers ? served : ahead - 1, leaving(ahead)],
                  [quitting, patience],
                ],
        t,
      );
    const timeAt = [0, 0.3, 2];
    const result = solve({ model: 'mmc', ...model, timeAt, timePercentilesAt: [90] });
    expectFigures(
      result,
      {
        meanJobs: mean((jobs) => jobs),
        throughput: sumOf(found, ([, flow]) => flow),
        lossProbability: mean((jobs) => (jobs === capacity ? calls(jobs) : 0)) / mean(calls),
        waitCdf: timeAt.map(follow('gone', 'gone')),
        timeTail: timeAt.map((t) => 1 - follow('served', 'gone')(t)),
        ...(patience && { serviceLevel: timeAt.map(follow('gone', 'quit')) }),
      },
      1e-6,
    );
    expectFigures(follow('served', 'gone')(result.timePercentiles[90]), 0.9);
  };
  fc.assert(fc.property(models, check), { seed: 3, numRuns: 60 });
});

test('under overload, patience sheds what cannot be served', () => {
  const result = solve(mmc(100, 1000, { patienceRate: 0.01, timeAt: [1e300] }));
  // In the fluid limit, those who are served have waited ln(λ / cμ) / θ.
  expectFigures(result, { abandonProbability: 0.9, meanQueue: 90_000, serviceLevel: [0.1], timeCdf: [1] });
  expectFigures(result.waitPercentiles[99], 100 * Math.log(10), 0.01);
});

test('the named methods agree, or say why they do not apply', () => {
  for (const more of [{}, { capacity: 30 }, { capacity: 30, patienceRate: 0.2 }, { sources: 9, arrivalRate: 0.5 }]) {
    const model = mmc(3, 2, { ...more, timeAt: [1] });
    const { meanJobs, lossProbability, meanWait, timeCdf, load } = solve(model);
    const solved = QUEUE_METHODS.slice(1).filter((method) => {
      try {
        expectFigures(solve(model, method), { method, meanJobs, lossProbability, meanWait, timeCdf, load }, 1e-6);
        return true;
      } catch (error) {
        if (error.kind !== 'not-applicable') throw error;
        return false;
      }
    });
    expect(solved.length).toBeGreaterThan(more.patienceRate || more.sources ? 0 : 9);
  }
  expect(() => solve(mmc(3, 2, { patienceRate: 1 }), 'naoumov')).toThrow('needs a capacity');
});

test('queues without traffic, room or stability', () => {
  const nobody = {
    meanJobs: 0,
    meanWait: null,
    waitProbability: null,
    waitCdf: [null],
    timePercentiles: { 50: null },
    warnings: { length: 0 },
  };
  expectFigures(solve(mmc(2, 0, { timeAt: [1] })), nobody);
  expectFigures(solve(mmc(2, 1, { capacity: 0 })), { lossProbability: 1, meanTime: null, warnings: { length: 1 } });
  expect(() => solve(mmc(2, 2))).toThrow('its load is 1,');
  expect(() => solve(mmc(2, 1, { capacity: 3, waitingRoom: 1 }))).toThrow('Give one of them');
});

test('a loss system stays one when a study varies its servers', () => {
  expect(withParameter(mmc(5, 3, { capacity: 5 }), 'servers', 8).capacity).toBe(8);
  expect(withParameter(mmc(5, 3, { capacity: 20 }), 'servers', 8).capacity).toBe(20);
});
