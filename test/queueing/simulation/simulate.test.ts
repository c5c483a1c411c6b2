import { expect, test } from 'vitest';
import { parseQueueModel } from '../../../src-main/model/queues/parse.ts';
import { UnstableError } from '../../../src-main/queueing/errors.ts';
import { student975 } from '../../../src-main/queueing/simulation/intervals.ts';
import { ShortRunError, simulateQueue } from '../../../src-main/queueing/simulation/simulate.ts';
import { exampleQueue } from '../../support/queues.ts';

const simulate = (model, control = {}) => simulateQueue(parseQueueModel(model), { events: 100_000, ...control });
const mm1 = (arrivalRate, rest = {}) => ({
  model: 'breakdown',
  processors: 1,
  arrivalRate,
  serviceRate: 1,
  failRate: 0,
  repairRate: 1,
  ...rest,
});

test('Student’s points are those of the printed tables', () => {
  expect([8, 17, 30].map((freedom) => student975(freedom).toFixed(3))).toEqual(['2.306', '2.110', '2.042']);
});

test('about 95% of the intervals hold the closed forms of M/M/1', () => {
  const exact = { meanJobs: 1, varianceJobs: 2, pEmpty: 0.5, meanTime: 2, throughput: 0.5 };
  const runs = Array.from({ length: 200 }, (_, seed) => simulate(mm1(0.5), { seed, events: 20_000 }).simulation);
  for (const [name, value] of Object.entries(exact)) {
    const covered = runs.filter(({ lower, upper }) => lower[name] <= value && value <= upper[name]).length;
    expect(covered, name).toBeGreaterThanOrEqual(178);
    expect(covered, name).toBeLessThanOrEqual(198);
  }
  expect(runs.filter(({ settled }) => !settled).length).toBeLessThan(5);
});

test('the distribution is that of M/M/1/K', () => {
  const { distribution } = simulate(mm1(0.5, { capacity: 3 }));
  expect(distribution).toEqual({
    from: 0,
    step: 1,
    probabilities: [8, 4, 2, 1].map((n) => expect.closeTo(n / 15, 1.7)),
  });
});

test('a queue of many thousands has its percentiles, and a distribution that sums to 1', () => {
  // With load 100, M/M/1/K is full 99% of the time once the warm-up has filled it.
  const { percentiles, distribution, pFull } = simulate(mm1(100, { capacity: 6000 }));
  expect([percentiles[50], pFull]).toEqual([6000, expect.closeTo(0.99, 2)]);
  expect(distribution.probabilities.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
});

test('a seed fixes the result', () => {
  const [first, again, other] = [7, 7, 8].map((seed) => simulate(exampleQueue('priority'), { seed, events: 20_000 }));
  expect(again).toEqual(first);
  expect(other.meanJobs).not.toBe(first.meanJobs);
});

test('an event that was never seen has no upper bound, and one seldom seen is named', () => {
  const { lossProbability, simulation, warnings } = simulate(mm1(0.5, { capacity: 60, tailAt: [2, 13] }));
  expect([lossProbability, simulation.upper.lossProbability]).toEqual([0, null]);
  expect(simulation).toMatchObject({ neverSeen: ['lossProbability', 'pFull'], seldomSeen: ['tail.1'] });
  expect(warnings).toEqual([expect.stringMatching(/^Never seen/), expect.stringMatching(/^Seldom seen/)]);
});

test.each([
  mm1(1.2),
  mm1(1),
  mm1(1, { serviceRate: 0 }),
  { model: 'qbd', repeating: { local: [[0]], up: [[[3]]], down: [[[2]]] } },
  {
    model: 'periodic',
    period: 2,
    servers: 1,
    D: [[[0]], [[1]]],
    serviceRate: 1,
    arrivalShape: { steps: [0, 2.4] },
    curveSteps: 0,
  },
])('unstable queue %# is refused', (model) => {
  expect(() => simulate(model)).toThrow(UnstableError);
});

test('a run too short for the queue or its phases says so', () => {
  const filling = simulate(mm1(1.1, { capacity: 1e6 }));
  const slow = simulate(mm1(0.5, { capacity: 5, failRate: 1e-4, repairRate: 1e-4 }));
  expect([filling, slow].map(({ simulation }) => simulation.settled)).toEqual([false, false]);
  expect(filling.warnings.join()).toContain('had not settled');
  expect(slow.warnings.join()).toContain('phases changed too seldom');
  expect(() => simulate({ ...exampleQueue('periodic'), period: 1e6 })).toThrow(ShortRunError);
});

test('a time after the start that is out of reach does not hold up the others', () => {
  const { transientMeanJobs, warnings } = simulate({ ...exampleQueue('periodic'), transientAt: [1, 1e12] });
  expect(transientMeanJobs).toEqual([expect.any(Number), null]);
  expect(warnings.join()).toContain('Too few observations for an interval: transientMeanJobs.1');
});

test('a queue without arrivals stays empty', () => {
  expect(simulate(mm1(0))).toMatchObject({ meanJobs: 0, pEmpty: 1, meanTime: null });
});

test('a run ends at the precision asked for, or says that it fell short', () => {
  const { meanJobs, simulation } = simulate(mm1(0.5), { precision: 0.007, events: 1e8 });
  expect(simulation.upper.meanJobs / meanJobs).toBeLessThanOrEqual(1.007);
  expect(simulation.events).toBeLessThan(1e7);
  expect(simulate(mm1(0.5), { precision: 1e-4 }).warnings.join()).toContain('short of the 0.01% asked for');
});
