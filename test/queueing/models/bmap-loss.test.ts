import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QUEUE_METHODS } from '../../../src-main/model/queues/result.ts';
import { exampleQueue, expectFigures, solve } from '../../support/queues.ts';
import { acceptances, bmaps, erlangB, eventsOf, generators, listOf, poisson, tenths } from './bmap-arbitraries.ts';
import { fit, flowFigures, jobFigures, range, stationaryMeans } from './brute-force.ts';

const example = exampleQueue('bmap-loss');
const atSpeed = (speed, model = example) => ({ ...model, Q: model.Q.map((row) => row.map((rate) => rate * speed)) });

test('random systems agree with the chain spelt out state by state', () => {
  const sizes = fc.integer({ min: 1, max: 3 });
  const models = fc.tuple(sizes, sizes).chain(([count, phases]) =>
    fc.record({
      ...{ servers: fc.integer({ min: 3, max: 7 }), acceptance: acceptances, Q: generators(count) },
      states: listOf(fc.record({ D: bmaps(phases), serviceRate: tenths(1, 30) }), count),
    }),
  );
  const property = fc.property(models, (model) => {
    const { servers, acceptance, Q, states } = model;
    const events = ([jobs, r, phase]) =>
      eventsOf(states[r].D, phase).map(([size, next, rate]) => [
        size,
        rate,
        fit(size, servers - jobs, acceptance),
        next,
      ]);
    const chain = stationaryMeans([0, 0, 0], ([jobs, r, phase]) => [
      ...events([jobs, r, phase]).map(([, rate, admitted, next]) => [[jobs + admitted, r, next], rate]),
      ...Q[r].map((rate, next) => [[jobs, next, phase], rate]),
      [[jobs - 1, r, phase], jobs * states[r].serviceRate],
    ]);
    const chance = (...start) => chain.mean((state) => +start.every((part, n) => part === state[n]));
    expectFigures(solve({ model: 'bmap-loss', ...model, tailAt: [3] }), {
      ...jobFigures(chain, servers),
      ...flowFigures(chain, events),
      joint: range(servers + 1).map((jobs) => states.map(({ D }, r) => D[0].map((_, phase) => chance(jobs, r, phase)))),
      jointByState: range(servers + 1).map((jobs) => states.map((_, r) => chance(jobs, r))),
      states: states.map((_, r) => ({
        probability: chain.mean((state) => +(state[1] === r)),
        lossProbability: flowFigures(chain, (state) => (state[1] === r ? events(state) : [])).lossProbability,
      })),
    });
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});

test.each([
  [10, 7],
  [150, 5],
  [3000, 2500],
])('Erlang B for %d servers and %d erlangs, which all four approximations then are', (servers, erlangs) => {
  const loss = erlangB(servers, erlangs);
  const exact = { lossProbability: loss, meanJobs: erlangs * (1 - loss) };
  expectFigures(solve({ model: 'bmap-loss', servers, states: [{ D: poisson(2 * erlangs), serviceRate: 2 }] }), {
    ...{ ...exact, batchLossProbability: loss, meanTime: 0.5, load: erlangs / servers },
    approximations: { mixedSystem: exact, mixedParameters: exact, poissonInEnvironment: exact, erlang: exact },
  });
});

describe("the approximations of Kim's section 5", () => {
  test('mixed parameters are the limit of a fast environment', () => {
    const { lossProbability, meanJobs, approximations } = solve(atSpeed(1e10));
    expectFigures(approximations.mixedParameters, { lossProbability, meanJobs }, 1e-7);
  });

  test('the mixed system averages over time what a slow environment has in each state', () => {
    const { meanJobs, states, approximations } = solve(atSpeed(1e-10));
    const lossProbability = (2 * states[0].lossProbability + states[1].lossProbability) / 3;
    expectFigures(approximations.mixedSystem, { lossProbability, meanJobs }, 1e-7);
  });

  test('the exponential ones take the rates of the BMAPs, worked out by hand', () => {
    const rates = [0.4 * 4 + 0.6 * 0.5, 0.5 * 13 + 0.5 * 1];
    const states = example.states.map(({ serviceRate }, r) => ({ D: poisson(rates[r]), serviceRate }));
    expectFigures(solve(example), {
      states: rates.map((rate) => ({ traffic: { rate } })),
      approximations: {
        poissonInEnvironment: { lossProbability: solve({ ...example, states }).lossProbability },
        erlang: { lossProbability: erlangB(12, (2 * rates[0] + rates[1]) / (2 + 1.25)) },
      },
    });
  });

  test('a state whose phases stand still has no traffic of its own', () => {
    const result = solve({
      ...example,
      states: [
        example.states[0],
        {
          D: [
            [
              [0, 0],
              [0, 0],
            ],
          ],
          serviceRate: 0,
        },
      ],
    });
    // Nothing happens in the second state, so it only stretches time.
    const { lossProbability } = solve({ model: 'bmap-loss', servers: 12, states: [example.states[0]] });
    expectFigures(result, {
      lossProbability,
      approximations: { mixedSystem: null, erlang: null, mixedParameters: { lossProbability } },
    });
    expect(result.warnings).toEqual([expect.stringContaining('states[1].D')]);
  });
});

test.each(QUEUE_METHODS.slice(1))('the method %s agrees, or says that it does not apply', (method) => {
  const { lossProbability } = solve(example);
  try {
    expectFigures(solve(example, method), { method, lossProbability }, 1e-6);
  } catch (error) {
    expect([method, error.kind]).toEqual([expect.not.stringMatching('direct'), 'not-applicable']);
  }
});

test.each([
  [{ Q: undefined }, 'Q is missing'],
  [{ Q: [[0]] }, 'Q has 1 row, but states has 2 entries'],
  [
    {
      Q: [
        [-1, 2],
        [1, -1],
      ],
    },
    'Q, row 0 sums to 1',
  ],
  [
    {
      Q: [
        [0, 0],
        [0, 0],
      ],
    },
    'no single stationary distribution',
  ],
  [{ states: [example.states[0], { D: poisson(1), serviceRate: 1 }] }, 'states[1].D[0] has 1 row'],
  [{ Q: undefined, states: [{ D: [[[-1]], [[-1]]], serviceRate: 1 }] }, 'states[0].D[1], row 0, column 0'],
  [{ Q: undefined, states: [{ D: poisson(1), serviceRate: 0 }] }, 'states must have a service rate above 0'],
])('%j is refused', (change, message) => expect(() => solve({ ...example, ...change })).toThrow(message));
