import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exampleQueue, expectFigures, solve } from '../../support/queues.ts';
import { acceptances, bmaps, erlangB, listOf, poisson, tenths } from './bmap-arbitraries.ts';
import { range, sumOf } from './brute-force.ts';
import { bruteForce } from './periodic-brute-force.ts';

const cell = { ...exampleQueue('periodic'), zoneShare: undefined, transientAt: undefined, curveSteps: 0 };
const single = (rate, rest) => ({
  ...{ model: 'periodic', period: 24, servers: 1, D: poisson(rate), serviceRate: 1, arrivalShape: { amplitude: 0.5 } },
  ...rest,
});
const poissonTerms = (mean, count) =>
  range(count).map((n) => range(n).reduce((p, k) => (p * mean) / (k + 1), Math.exp(-mean)));
const timeMean = (points, value) => sumOf(range(points), (n) => value(n / points)) / points;

test('random queues agree with fixed Runge-Kutta steps run until they settle', () => {
  const shapes = fc.oneof(
    fc.constant(undefined),
    fc.record({ amplitude: tenths(-9, 9), shift: tenths(-50, 50) }),
    fc.record({ steps: fc.oneof(listOf(tenths(3, 15), 2), listOf(tenths(3, 15), 3)) }),
  );
  const models = fc
    .tuple(fc.integer({ min: 1, max: 2 }), fc.constantFrom([6], [1, 5], [2, 3, 1]))
    .chain(([phases, durations]) =>
      fc.record({
        segments: fc.tuple(
          ...durations.map((length) =>
            fc.record({ duration: fc.constant(length), D: bmaps(phases), serviceRate: tenths(5, 15) }),
          ),
        ),
        ...{ servers: fc.integer({ min: 1, max: 3 }), room: fc.constantFrom(0, 0, 2), acceptance: acceptances },
        ...{ arrivalShape: shapes, serviceShape: shapes, zoneShare: listOf(tenths(1, 9), phases) },
      }),
    );
  const property = fc.property(models, ({ room, zoneShare, ...rest }) => {
    const times = { timeAt: [4, 0, 13], transientAt: [8, 1] };
    const model = {
      model: 'periodic',
      ...rest,
      ...times,
      capacity: rest.servers + room,
      zoneShare: room ? undefined : zoneShare,
    };
    expectFigures(solve(model), bruteForce(model), 1e-6);
  });
  fc.assert(property, { seed: 5, numRuns: 15 });
});

describe('M(t)/M/∞ has a Poisson number of jobs', () => {
  const [rate, amplitude] = [4, 0.8];
  const regime = (period, time) => {
    const speed = (2 * Math.PI) / period;
    return rate * (1 + (amplitude * (Math.sin(speed * time) - speed * Math.cos(speed * time))) / (1 + speed ** 2));
  };

  test.each([1e-5, 0.5, 24, 1e8])('with a period of %d service times', (period) => {
    const [timeAt, transientAt] = [
      [0, 0.3 * period, 7.75 * period],
      [0.7, 3, 1e6 * period + 30],
    ];
    const model = single(rate, {
      period,
      servers: 1000,
      arrivalShape: { amplitude },
      timeAt,
      transientAt,
      tailAt: [40],
    });
    const result = solve({ ...model, curveSteps: 8 });
    const tail = timeMean(200, (turn) => sumOf(poissonTerms(regime(period, turn * period), 90).slice(40), (p) => p));
    const meanJobsAt = timeAt.map((time) => regime(period, time));
    const transientMeanJobs = transientAt.map(
      (time) => regime(period, time % period) - regime(period, 0) * Math.exp(-time),
    );
    const curve = {
      meanJobs: range(9).map((n) => regime(period, (n * period) / 8)),
      offeredRate: range(9).map((n) => rate * (1 + amplitude * Math.sin((n * Math.PI) / 4))),
    };
    expectFigures(result, { meanJobs: rate, meanTime: 1, tail: [tail], meanJobsAt, transientMeanJobs, curve }, 1e-6);
    expectFigures(result.jobsAt[1].distribution.probabilities, poissonTerms(meanJobsAt[1], 15), 1e-6);
    expectFigures(result.transientJobs[0].distribution.probabilities, poissonTerms(transientMeanJobs[0], 10), 1e-6);
    expect(result).toMatchObject({ method: 'integration', route: 'integration', transientRoute: 'theorem-2' });
    expect(result.truncation.error).toBeLessThan(1e-7 * tail);
  });

  test('and so has a zone, whatever the phases do', () => {
    const D = [
      [
        [0, 1],
        [3, 0],
      ],
      [
        [0.2, 0],
        [0, 0.2],
      ],
    ];
    const model = single(0, {
      D,
      servers: 10,
      capacity: 10,
      zoneShare: 0.25,
      timeAt: [5],
      arrivalShape: { amplitude },
    });
    const probabilities = range(4).map((n) => timeMean(50, (turn) => poissonTerms(regime(24, 24 * turn) / 80, 4)[n]));
    const zone = { meanJobs: 0.05, meanJobsAt: [regime(24, 5) / 80], distribution: { probabilities } };
    expectFigures(solve(model), { zone }, 1e-6);
    expectFigures(solve({ ...model, zoneShare: [0.25, 0.25 + 1e-12] }), { zone }, 1e-6);
  });
});

describe('limits', () => {
  test.each([5, 40])('under a very slow wave, %d servers lose what Erlang B gives at each moment', (servers) => {
    const offered = (turn) => 2 + Math.sin(2 * Math.PI * turn);
    const loss = timeMean(100, (turn) => offered(turn) * erlangB(servers, offered(turn))) / 2;
    const result = solve(single(2, { period: 1e10, servers, capacity: servers }));
    expectFigures(result, { lossProbability: loss, fullOnArrival: loss }, 1e-6);
    expect(result.trustedAbove).toBeLessThan(loss);
  });

  test('a very fast wave leaves M/M/1', () => {
    expectFigures(solve(single(0.9, { period: 1e-9 })), { meanJobs: 9, pEmpty: 0.1, load: 0.9 }, 1e-6);
  });

  test('phases that last a billion periods mix two queues, and take few runs', () => {
    const D = [
      [
        [0, 1e-11],
        [3e-11, 0],
      ],
      [
        [5, 0],
        [0, 1],
      ],
    ];
    const rest = { servers: 3, capacity: 8, curveSteps: 0 };
    const [busy, quiet] = [5, 1].map((rate) => solve(single(rate, rest)));
    const result = solve(single(0, { ...rest, D }));
    expectFigures(result.meanJobs, 0.75 * busy.meanJobs + 0.25 * quiet.meanJobs, 1e-6);
    expect(result.iterations).toBeLessThan(20);
    const inFirst = 0.75 + 0.25 * Math.exp(-4e-11 * 24e9);
    const { transientMeanJobs } = solve(single(0, { ...rest, D, transientAt: [24e9] }));
    const [high, low] = [5, 1].map((rate) => solve(single(rate, { ...rest, timeAt: [0] })).meanJobsAt[0]);
    expectFigures(transientMeanJobs, [inFirst * high + (1 - inFirst) * low], 1e-6);
  });

  test('one server is busy for the share of time that its load says, though overloaded by day', () => {
    expectFigures(solve(single(0.8, { arrivalShape: { steps: [2, 0] } })), { utilisation: 0.8, pEmpty: 0.2 }, 1e-6);
  });

  test('servers that close for a third of the day clear the backlog as a random walk does', () => {
    // M/M/1 at load 1/4 holds 1/3 in the long run, and the 8 closed hours add 80 jobs. The drift of 30 an hour clears
    // n jobs with an excess area of n(n + 1) / 60, less that of its usual content.
    const shape = { period: 24, arrivalShape: undefined, serviceShape: { steps: [1, 0, 1] } };
    const [mean, square] = [80 + 1 / 3, 80 + 4 / 9 + (80 + 1 / 3) ** 2];
    const clearing = (square + mean - (5 / 9 + 1 / 3)) / 60;
    expectFigures(solve(single(10, { ...shape, serviceRate: 40 })), { meanJobs: 1 / 3 + (320 + clearing) / 24 }, 1e-7);
    expectFigures(solve(single(10, { ...shape, servers: 2, serviceRate: 20 })), { throughput: 10 }, 1e-7);
  });

  test('a daily backlog of hundreds leaves the server idle for the share that its load says', () => {
    const result = solve(single(100, { serviceRate: 125, arrivalShape: { amplitude: 1 } }));
    expectFigures(result, { utilisation: 0.8, pEmpty: 0.2, throughput: 100 }, 1e-9);
    expect(Math.max(...result.curve.meanJobs)).toBeGreaterThan(500);
  });

  test('with servers to spare, hundreds of jobs are Poisson far into the tail', () => {
    const wave = { amplitude: 0.9, shift: 3 };
    const { jobsAt } = solve(single(150, { servers: 900, arrivalShape: wave, timeAt: [10], tailAt: [300, 410] }));
    const [omega, angle] = [Math.PI / 12, (7 * Math.PI) / 12];
    const mean = 150 * (1 + (0.9 * (Math.sin(angle) - omega * Math.cos(angle))) / (1 + omega ** 2));
    const terms = poissonTerms(mean, 700);
    expectFigures(
      jobsAt[0],
      { meanJobs: mean, tail: [300, 410].map((from) => sumOf(terms.slice(from), (p) => p)) },
      1e-8,
    );
  });

  test('a standing backlog has the same means, whether the period starts at its peak or in its trough', () => {
    const rest = { period: 60, capacity: 100, arrivalShape: undefined, curveSteps: 0 };
    const [peak, trough] = [
      [2, 0],
      [0, 2],
    ].map((steps) => solve(single(0.95, { ...rest, serviceShape: { steps } })));
    expectFigures(peak, { meanJobs: trough.meanJobs, lossProbability: trough.lossProbability }, 1e-6);
    expect(Math.max(peak.iterations, trough.iterations)).toBeLessThan(30);
  });

  test('without arrivals the queue is empty', () => {
    const result = solve(single(0, { capacity: 3, serviceShape: { steps: [1, 2] }, transientAt: [0, 50] }));
    expectFigures(result, { meanJobs: 0, lossProbability: 0, meanTime: null, transientMeanJobs: [0, 0] });
  });
});

describe('the shortcuts', () => {
  const { D } = cell;
  const doubled = D.map((rows) => rows.map((row) => row.map((rate) => 2 * rate)));
  const shaped = (arrivalShape, serviceShape) => ({ arrivalShape, serviceShape });

  test.each([
    shaped(),
    shaped({ steps: [2, 2] }, { steps: [2] }),
    shaped({ amplitude: 0.4, shift: 3 }, { amplitude: -0.4, shift: 39 }),
    shaped({ steps: [1, 0, 3] }, { steps: [1, 1, 0, 0, 3, 3] }),
    { ...shaped(), segments: [{ duration: 4 }, { duration: 20, D: doubled, serviceRate: 2 }] },
  ])('hold for %j, and give the stationary loss system', (shapes) => {
    const { meanJobs, lossProbability, pEmpty } = solve({
      model: 'bmap-loss',
      servers: 8,
      states: [{ D, serviceRate: 1 }],
    });
    const expected = { route: 'theorem-6', meanJobs, lossProbability, pEmpty, meanJobsAt: [meanJobs, meanJobs] };
    expectFigures(solve({ ...cell, ...shapes }), expected);
    expectFigures(solve({ ...cell, ...shapes }, 'direct'), { ...expected, method: 'direct' });
  });

  test.each([{ capacity: null }, { capacity: 4, servers: 4, zoneShare: [0.9, 0.1] }])(
    'agree with integration for %j',
    (rest) => {
      const model = { ...exampleQueue('periodic-proportional'), servers: 6, ...rest };
      const exact = solve(model);
      expect(exact).toMatchObject({ route: 'theorem-6', transientRoute: 'theorem-3' });
      const { meanJobs, varianceJobs, load, transientMeanJobs, zone } = exact;
      const nearly = solve({ ...model, serviceShape: { amplitude: 1 - 1e-10 } });
      expectFigures(nearly, { route: 'integration', meanJobs, varianceJobs, load, transientMeanJobs, zone }, 1e-6);
    },
  );
});

describe('refusals', () => {
  test('stability weighs each segment by the phases that it finds', () => {
    // The first segment leaves the process in phase 1, where the second brings arrivals and never changes it.
    const segments = (rate) => [
      {
        duration: 1,
        D: [
          [
            [0, 50],
            [0, 0],
          ],
        ],
      },
      {
        duration: 1,
        D: [
          [
            [0, 0],
            [0, 0],
          ],
          [
            [0, 0],
            [0, rate],
          ],
        ],
      },
      {
        duration: 1,
        D: [
          [
            [0, 0],
            [60, 0],
          ],
        ],
      },
    ];
    const model = (rate) => ({
      model: 'periodic',
      servers: 1,
      serviceRate: 1,
      segments: segments(rate),
      curveSteps: 0,
    });
    expect(() => solve(model(3.3))).toThrow('its load is 1.1,');
    expectFigures(solve(model(0.9)), { load: 0.3, pEmpty: 0.7 }, 1e-6);
  });

  test.each([
    [single(1), 'its load is 1,'],
    [single(1.5, { capacity: 1e9 }), 'the limit is 50,000,000'],
    [single(0.9, { period: 1e6, arrivalShape: { steps: [2, 0] } }), /backlog of 400,00\d jobs .* limit of 6e\+10/],
    [single(1, { serviceShape: { steps: [0] } }), 'nobody is served'],
    [single(1, { period: undefined }), 'period is missing'],
    [single(1, { segments: [{ duration: 20 }] }), 'segments last 20 in all, but the period is 24'],
    [single(1, { D: undefined, segments: [{ duration: 24 }] }), 'segments[0].D is missing'],
    [single(1, { segments: [{ duration: 24, D: [[[-1]], [[2]]] }] }), 'segments[0].D, row 0 sums to 1'],
    [single(1, { segments: [{ duration: 24, D: cell.D }] }), 'segments[0].D[0] has 2 rows, but the model has 1 phase'],
    [single(1, { arrivalShape: { amplitude: 1.2 } }), 'arrivalShape.amplitude'],
    [single(1, { arrivalShape: { amplitude: 1, steps: [1] } }), 'arrivalShape has steps'],
    [single(1, { zoneShare: 0.5, capacity: 3 }), 'zoneShare is for a queue without a waiting room'],
  ])('%#: %j', (model, message) => expect(() => solve(model)).toThrow(message));

  test('a named method says why it does not apply', () => {
    expect(() => solve(cell, 'spectral')).toThrow(/"spectral" does not apply: .* vary in proportion/);
  });

  test('too few runs are reported, and progress can stop a solve', () => {
    expect(() => solve(cell, 'auto', { maxIterations: 1 })).toThrow('did not converge');
    const onProgress = ({ stage, done }) => expect([stage, done]).not.toEqual(['iterations', 1]);
    expect(() => solve(cell, 'auto', { onProgress })).toThrow('iterations');
  });

  test('a zone too large to follow keeps its losses', () => {
    const { zone, warnings } = solve({
      ...cell,
      servers: 900,
      capacity: 900,
      serviceShape: cell.arrivalShape,
      zoneShare: [1, 0],
    });
    expect(warnings).toEqual([expect.stringMatching(/zone is left out: .* limit/)]);
    expectFigures(zone, { offeredRate: 0.4 * 4, meanJobs: undefined });
  });
});
