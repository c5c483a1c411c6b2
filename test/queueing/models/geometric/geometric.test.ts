import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../../src-main/model/queues/result.ts';
import { kroneckerSum } from '../../../../src-main/model/queues/modulators.ts';
import { localise } from '../../../../src-main/queueing/models/geometric/localise.ts';
import { batchQueue } from '../../../../src-main/queueing/models/geometric/streams.ts';
import { exampleQueue, expectFigures, QUEUE_CASES, solve } from '../../../support/queues.ts';
import { bruteForce } from './events.ts';
import { randomQueues } from './random.ts';

const check = (queues, numRuns, holds) => fc.assert(fc.property(queues, holds), { seed: 5, numRuns });
const mainFigures = ({ meanJobs, varianceJobs, pEmpty, throughput, killedRate, lossProbability }) => ({
  ...{ meanJobs, varianceJobs, pEmpty, throughput, killedRate, lossProbability },
});
const table1 = exampleQueue('hetsigma');

describe('against brute force', () => {
  test('auto and direct, under either acceptance, down to a capacity below the servers', () => {
    check(randomQueues(fc.integer({ min: 1, max: 16 }), fc.constantFrom('partial', 'whole')), 80, (model) => {
      const expected = bruteForce(model);
      for (const method of ['auto', 'direct']) expectFigures(solve(model, method), expected, 1e-10);
    });
  });

  test('spectral', () => {
    check(randomQueues(fc.integer({ min: 8, max: 20 })), 60, (model) => {
      fc.pre(Math.abs(solve(model).load - 1) > 1e-9);
      expectFigures(solve(model, 'spectral'), mainFigures(bruteForce(model)), 1e-6);
    });
  });
});

describe('spectral', () => {
  test('agrees with direct, and when unbounded with auto', () => {
    check(randomQueues(fc.constantFrom(60, null)), 60, (model) => {
      const { load } = solve({ ...model, capacity: 1 });
      fc.pre(model.capacity ? Math.abs(load - 1) > 1e-9 : load < 0.999);
      expectFigures(solve(model, 'spectral'), mainFigures(solve(model, model.capacity ? 'direct' : 'auto')), 1e-6);
    });
  });

  test.each(QUEUE_CASES.filter(({ model }) => /hetsigma|batch/.test(model.model) && model.capacity !== 5))(
    'matches the reference case $name',
    ({ model, expected }) => expectFigures(solve(model, 'spectral'), expected, 1e-9),
  );

  test('reaches the unbounded queue at a capacity of 10^9', () => {
    const { meanJobs, pEmpty } = solve({ ...table1, capacity: null });
    expectFigures(solve({ ...table1, capacity: 1e9 }, 'spectral'), { meanJobs, pEmpty, lossProbability: 0 });
  });

  test.each([
    [{ capacity: 5 }, /does not apply: it needs at least 2 repeating levels/],
    [{ acceptance: 'whole' }, /does not apply: where batches are refused whole/],
  ])('says why it cannot solve %j', (change, message) => {
    expect(() => solve({ ...table1, ...change }, 'spectral')).toThrow(message);
  });
});

test.each(['batch', 'batch-modulators'])('every method that applies agrees on the example %s', (name) => {
  for (const capacity of [40, null]) {
    const model = { ...exampleQueue(name), capacity };
    const { meanJobs, throughput } = solve(model);
    const inapplicable = ['level-reduction', capacity ? 'iterative' : 'direct'];
    for (const method of QUEUE_METHODS.filter((each) => !inapplicable.includes(each)))
      expectFigures(solve(model, method), { meanJobs, throughput }, 1e-6, method);
  }
});

describe('stream elimination', () => {
  const inZ = (model) =>
    localise(batchQueue({ servers: 1, ...model }), [
      [0, 1],
      [1, 0],
    ]);

  test('gives r(j) − θ · r(j − 1) of the MM CPP/M/1 queue, as worked out by hand', () => {
    const [lambda, theta, mu] = [2, 0.25, 3];
    const [{ modulation, own }] = inZ({ arrivals: [{ rate: lambda, batch: theta }], services: [{ rate: mu }] });
    const unscaled = (coefficients) => coefficients.map((x) => expect.closeTo(x / (1 - theta), 12));
    expect(modulation).toEqual(unscaled([-theta, 1, 0]));
    expect(own).toEqual(unscaled([lambda + mu * theta, -lambda - mu * (1 + theta), mu]));
  });

  test('takes no step for a rate of 0, and one for equal batch parameters', () => {
    const arrivals = [
      { rate: [1, 1, 0], batch: 0.3 },
      { rate: 1, batch: [0.2, 0.1 + 0.2, 0] },
    ];
    const Q = [0, 1, 2].map((i) => [0, 1, 2].map((k) => +(i !== k)));
    expect(inZ({ Q, arrivals, services: [{ rate: 1 }] }).map(({ own }) => own.length - 1)).toEqual([3, 2, 2]);
  });
});

const single = { model: 'hetsigma', arrivals: [{ rate: 1, batch: 0.5 }], servers: [{ rate: 4 }] };

test.each(['auto', 'spectral'])('%s gives the closed form of the M[X]/M/1 queue', (method) => {
  // P(jobs ≥ k) = ρ · (θ + (1 − θ) · ρ)^(k − 1), and the mean is ρ / ((1 − ρ)(1 − θ)).
  const expected = { load: 0.5, meanJobs: 2, meanTime: 1, tail: [0.5 * 0.75 ** 499] };
  expectFigures(solve({ ...single, tailAt: [500] }, method), expected);
});

test('a queue without room, or without arrivals, is empty', () => {
  expect(solve({ ...single, capacity: 0 })).toMatchObject({ pEmpty: 1, lossProbability: 1, meanTime: null });
  expect(solve({ ...single, arrivals: [{ rate: 0 }] })).toMatchObject({ pEmpty: 1, throughput: 0 });
});

test('an unstable queue is reported with the load of eq. 5 of Chakka and Do', () => {
  const model = { ...single, arrivals: [{ rate: 6, batch: 0.5 }], negative: { rate: 2, batch: 0.5 } };
  expect(() => solve(model)).toThrow(/unstable: its load is 1.5,/);
});

// prettier-ignore
describe('independent modulators', () => {
  const [traffic, repairs] = [[[-1, 1], [2, -2]], [[0, 3], [4, 0]]];
  const joint = [[-4, 3, 1, 0], [4, -5, 0, 1], [2, 0, -5, 3], [0, 2, 4, -6]];

  test('have the Kronecker sum as their generator', () => {
    expect(kroneckerSum([traffic, repairs])).toEqual(joint);
  });

  test('solve as the model written out in full', () => {
    const common = { model: 'batch', services: [{ rate: 2, batch: 0.1 }], negatives: [], capacity: 12, tailAt: [3] };
    const full = { ...common, Q: joint, servers: [1, 3, 1, 3], arrivals: [{ rate: [1, 1, 3, 3], batch: 0.4 }] };
    const modulators = [{ Q: traffic, arrivals: [{ rate: [1, 3], batch: 0.4 }] }, { Q: repairs, servers: [0, 2] }];
    expectFigures(solve({ ...common, servers: 1, modulators }), bruteForce(full));
  });
});

// prettier-ignore
test.each([
  [{ Q: [[-1, 1], [2, -1]] }, /Q, row 1 sums to 1/],
  [{ servers: [{ rate: [1, 2] }] }, /servers\[0\]\.rate has 2 entries, but the model has 1 phase/],
  [{ arrivals: [{ rate: 1, batch: 1 }] }, /arrivals\[0\]: batch must be less than 1/],
  [{ servers: [] }, /servers must list at least one/],
  [{ modulators: [{ Q: [[0, -1], [1, 0]] }] }, /modulators\[0\]\.Q, row 0, column 1/],
  [{ modulators: Array(10).fill({ Q: [[0, 1], [1, 0]] }) }, /modulators make 1,024 phases/],
  [{ Q: [[0, 0], [0, 0]] }, /no single stationary distribution/],
  [{ model: 'batch', servers: 0, services: [{ rate: 1 }] }, /servers must be 1 or more/],
  [{ model: 'batch', servers: 1, negatives: [{ rate: 1 }] }, /killing must say/],
])('%j is refused', (change, message) => {
  expect(() => solve({ ...single, ...change })).toThrow(message);
});
