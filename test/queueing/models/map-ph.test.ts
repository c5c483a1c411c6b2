/** The `map-ph` model against closed forms, and against a chain in which every server has a phase of its own. */
import { expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../src-main/model/queues/result.ts';
import { expectFigures, solve } from '../../support/queues.ts';
import { goneBy, range, stationaryMeans, sumOf } from './brute-force.ts';

const poisson = (rate, service, more = {}) => ({ model: 'map-ph', servers: 1, D: [[[0]], [[rate]]], service, ...more });
const D = [
  [
    [0, 0.4],
    [0.1, 0],
  ],
  [
    [2, 0.3],
    [0.2, 0.5],
  ],
];
const service = {
  start: [0.7, 0.3],
  T: [
    [-3, 1],
    [0.5, -1.2],
  ],
};

test.each([0.1, 0.3, 0.5, 0.75, 1, 1.0001, 3, 100])(
  'M/G/1 with a variation of %d has the mean wait of Pollaczek and Khinchine',
  (cv) => {
    for (const load of cv < 0.3 ? [0.6] : [0.6, 0.9999]) {
      const result = solve(poisson(load / 2, { mean: 2, cv }));
      expectFigures(result, {
        load,
        waitProbability: load,
        meanWait: (load * (1 + cv ** 2)) / (1 - load),
        warnings: { length: 0 },
      });
      // Near saturation the wait is exponential.
      if (load > 0.99) expectFigures(result.waitPercentiles[99], result.meanWait * Math.log(100), 1e-3);
    }
  },
);

test('a constant service time is approached with a warning, or refused with the variation that fits', () => {
  const result = solve(poisson(0.5, { mean: 1, cv: 0 }, { timeAt: [0.5] }));
  // Erlang's formula for M/D/1, within the first service time.
  expectFigures(result, { meanWait: 0.5, waitCdf: [0.5 * Math.exp(0.25)] }, 0.0101);
  expect(result.warnings).toEqual([expect.stringMatching(/100 phases, whose variation is 0.1\. .* 1%/)]);
  expect(() => solve(poisson(0.5, { mean: 1, cv: 0 }, { servers: 20 }))).toThrow('A variation of 0.578 fits');
});

test.each([0.5, 4])('Erlang B holds for a variation of %d', (cv) => {
  const lossProbability = range(6).reduce((b, n) => (0.01 * b) / (n + 1 + 0.01 * b), 1);
  expectFigures(solve(poisson(0.01, { mean: 1, cv }, { servers: 6, capacity: 6 })), {
    lossProbability,
    waitProbability: 0,
    meanTime: 1,
  });
});

test.each([null, 1e9])('E2/M/1 with capacity %s has exponential times, far into the tail', (capacity) => {
  // The root of σ = (2λ / (2λ + μ(1 − σ)))², at λ = 1/2 and μ = 1.
  const sigma = (3 - Math.sqrt(5)) / 2;
  const timeAt = [0, 1, 80];
  const tail = timeAt.map((t) => Math.exp(-(1 - sigma) * t));
  const model = {
    ...poisson(0, { mean: 1, cv: 1 }),
    D: [
      [
        [-1, 1],
        [0, -1],
      ],
      [
        [0, 0],
        [1, 0],
      ],
    ],
    capacity,
    timeAt,
  };
  expectFigures(solve(model), {
    waitTail: tail.map((p) => sigma * p),
    timeTail: tail,
    timePercentiles: { 99.9: Math.log(1000) / (1 - sigma) },
  });
});

test.each([
  [1, 4],
  [2, 2],
  [2, 5],
  [3, 5],
  [3, 2],
])('%d servers with capacity %d match their chain', (servers, capacity) => {
  const { start, T } = service;
  const exit = (phase) => -sumOf(T[phase], (rate) => rate);
  const starting = (next, rate) => start.map((p, phase) => [next(phase), rate * p]);
  // A state is the arrival phase, the number waiting, and each server's phase, or −1 if it is idle.
  const jobsIn = ([, waiting, ...busy]) => waiting + busy.filter((phase) => phase >= 0).length;
  const serving = (state, last) =>
    state
      .slice(2)
      .flatMap((phase, n) =>
        phase < 0
          ? []
          : [
              [state.with(n + 2, 1 - phase), T[phase][1 - phase]],
              ...(state[1]
                ? starting((next) => state.with(1, state[1] - 1).with(n + 2, next), exit(phase))
                : last(n, exit(phase))),
            ],
      );
  const { states, mean } = stationaryMeans([0, 0, ...range(servers).fill(-1)], (state) => [
    [state.with(0, 1 - state[0]), D[0][state[0]][1 - state[0]]],
    ...D[1][state[0]].flatMap((rate, phase) => {
      const [next, idle] = [state.with(0, phase), state.indexOf(-1)];
      if (jobsIn(state) === capacity) return [[next, rate]];
      return idle < 0 ? [[next.with(1, state[1] + 1), rate]] : starting((own) => next.with(idle, own), rate);
    }),
    ...serving(state, (n, rate) => [[state.with(n + 2, -1), rate]]),
  ]);
  const calls = (state) => sumOf(D[1][state[0]], (rate) => rate);
  const follow = (served) => (t) =>
    goneBy(
      states
        .filter((state) => jobsIn(state) < capacity)
        .flatMap((state) => {
          const flow = calls(state) * mean((other) => +(other === state));
          return state.includes(-1) ? starting(served, flow) : [[state.with(0, 0), flow]];
        }),
      (state) =>
        typeof state === 'number'
          ? [
              [1 - state, T[state][1 - state]],
              ['gone', exit(state)],
            ]
          : serving(state, (_, rate) => starting(served, rate)),
      t,
    );
  const timeAt = [0, 0.4, 3];
  expectFigures(solve({ model: 'map-ph', servers, capacity, D, service, timeAt }), {
    meanJobs: mean(jobsIn),
    meanQueue: mean((state) => state[1]),
    lossProbability: mean((state) => (jobsIn(state) === capacity ? calls(state) : 0)) / mean(calls),
    waitCdf: timeAt.map(follow(() => 'gone')),
    timeCdf: timeAt.map(follow((phase) => phase)),
  });
});

test.each([null, 400])('with capacity %s, the named methods agree with a queue too long to fill', (capacity) => {
  const model = { model: 'map-ph', servers: 2, D, service, timeAt: [0.5, 9] };
  const { meanJobs, waitTail, timeTail, timePercentiles } = solve({ ...model, capacity: 1e6 });
  const refused = QUEUE_METHODS.filter((method) => {
    try {
      expectFigures(
        solve({ ...model, capacity }, method),
        { meanJobs, waitTail, timeTail, timePercentiles },
        1e-6,
        method,
      );
      return false;
    } catch (error) {
      if (error.kind !== 'not-applicable') throw error;
      return true;
    }
  });
  expect(refused).toEqual(capacity ? ['level-reduction', 'iterative'] : ['direct']);
});

test.each([
  [{ service: { mean: 1 } }, 'either a mean and a variation'],
  [{ service: { ...service, start: [0.5, 0.4] } }, 'service.start sums to 0.9'],
  [{ service: { start: [1], T: service.T } }, 'a row and a column for each'],
  [
    {
      service: {
        start: [1, 0],
        T: [
          [-1, 2],
          [0, -1],
        ],
      },
    },
    'row 0 sums to 1',
  ],
  [
    {
      service: {
        start: [1, 0],
        T: [
          [-1, 1],
          [1, -1],
        ],
      },
    },
    'never ends the service',
  ],
  [{ D: [...D, D[1]] }, 'two matrices'],
  [{ servers: 600 }, 'limit of 1,000 phases'],
  [{ service: { mean: 9, cv: 2 } }, 'unstable'],
])('%j is refused', (change, message) => {
  expect(() => solve({ model: 'map-ph', servers: 2, D, service, ...change })).toThrow(message);
});

test('a queue that admits nobody has no times', () => {
  for (const model of [poisson(0, service), poisson(1, service, { capacity: 0 })])
    expectFigures(solve(model), { meanJobs: 0, waitProbability: null, timePercentiles: { 50: null } });
});
