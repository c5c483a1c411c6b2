/** Each model against a brute-force chain written from its description in the thesis. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectFigures, solve } from '../../support/queues.ts';
import { fit, flowFigures, goneBy, jobFigures, range, stationaryMeans, sumOf } from './brute-force.ts';

const whole = (min, max) => fc.integer({ min, max });
const rate = whole(1, 300).map((n) => n / 100);
const chance = whole(2, 98).map((n) => n / 100);
const acceptance = fc.constantFrom('partial', 'whole');
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const sizes = fc.array(rate, { minLength: 1, maxLength: 3 }).map((list) => list.map((x) => x / sumOf(list, (y) => y)));
const check = (models, body, numRuns = 40) => fc.assert(fc.property(models, body), { seed: 4, numRuns });

const serverMoves = (jobs, on, all, lose, gain, loseAll, gainAll) => [
  [[jobs, on - 1], on * lose],
  [[jobs, on + 1], (all - on) * gain],
  [[jobs, 0], loseAll],
  [[jobs, all], gainAll],
];

test('breakdown', () => {
  const rates = { serviceRate: rate, failRate: rate, repairRate: rate, failAllRate: rate, repairAllRate: rate };
  const models = whole(1, 5).chain((n) =>
    fc.record({ processors: fc.constant(n), arrivalRate: listOf(rate, n + 1), capacity: whole(1, 25), ...rates }),
  );
  check(models, (m) => {
    const chain = stationaryMeans([0, 0], ([jobs, on]) => [
      ...serverMoves(jobs, on, m.processors, m.failRate, m.repairRate, m.failAllRate, m.repairAllRate),
      [[Math.min(jobs + 1, m.capacity), on], m.arrivalRate[on]],
      [[jobs - 1, on], Math.min(jobs, on) * m.serviceRate],
    ]);
    expectFigures(solve({ model: 'breakdown', tailAt: [3], ...m }), {
      ...jobFigures(chain, m.capacity),
      ...flowFigures(chain, ([jobs, on]) => [[1, m.arrivalRate[on], +(jobs < m.capacity)]]),
      utilisation: chain.mean(([jobs, on]) => Math.min(jobs, on)) / chain.mean(([, on]) => on),
    });
  });
});

test('multipath', () => {
  const models = fc.record({
    paths: whole(1, 4),
    ...{ arrivalRate: rate, serviceRate: rate, theta: chance, phi: chance },
    ...{ releaseRate: rate, establishRate: rate, releaseAllRate: rate, establishAllRate: rate },
    ...{ maxArrivalBatch: whole(1, 5), maxDepartureBatch: whole(1, 4), capacity: whole(1, 30), acceptance },
  });
  const geometric = (ratio, most) => [
    ...range(most - 1).map((s) => [s + 1, (1 - ratio) * ratio ** s]),
    [most, ratio ** (most - 1)],
  ];
  check(models, (m) => {
    const batches = ([jobs]) =>
      geometric(m.theta, m.maxArrivalBatch).map(([s, p]) => [
        s,
        p * m.arrivalRate,
        fit(s, m.capacity - jobs, m.acceptance),
      ]);
    const chain = stationaryMeans([0, 0], ([jobs, on]) => [
      ...serverMoves(jobs, on, m.paths, m.releaseRate, m.establishRate, m.releaseAllRate, m.establishAllRate),
      ...batches([jobs]).map(([, flow, admitted]) => [[jobs + admitted, on], flow]),
      ...geometric(m.phi, jobs > on ? Math.min(jobs - on + 1, m.maxDepartureBatch) : 1).map(([s, p]) => [
        [jobs - s, on],
        p * Math.min(jobs, on) * m.serviceRate,
      ]),
    ]);
    expectFigures(solve({ model: 'multipath', tailAt: [3], ...m }), {
      ...jobFigures(chain, m.capacity),
      ...flowFigures(chain, batches),
    });
  });
});

test('qbd, with its own levels at both ends', () => {
  const matrix = listOf(
    listOf(
      whole(1, 50).map((n) => n / 1000),
      2,
    ),
    2,
  );
  const jumps = fc.array(matrix, { minLength: 1, maxLength: 3 });
  const level = fc.record({
    local: matrix.map(([a, b]) => [
      [0, a[1]],
      [b[0], 0],
    ]),
    up: jumps,
    down: jumps,
  });
  const ends = fc.array(level, { maxLength: 3 });
  const time = fc.constantFrom('continuous', 'discrete');
  check(fc.record({ time, boundary: ends, repeating: level, top: ends, capacity: whole(5, 50), acceptance }), (m) => {
    const at = (jobs) => m.boundary[jobs] ?? m.top[jobs - m.capacity - 1 + m.top.length] ?? m.repeating;
    const admitted = (jobs, s) => fit(s + 1, m.capacity - jobs, m.acceptance);
    const chain = stationaryMeans([0, 0], ([jobs, i]) =>
      range(2).flatMap((k) => [
        [[jobs, k], at(jobs).local[i][k]],
        ...at(jobs).up.map((rows, s) => [[jobs + admitted(jobs, s), k], rows[i][k]]),
        ...at(jobs).down.map((rows, s) => [[Math.max(0, jobs - s - 1), k], rows[i][k]]),
      ]),
    );
    expectFigures(solve({ model: 'qbd', tailAt: [3], ...m }), {
      ...jobFigures(chain, m.capacity),
      ...flowFigures(chain, ([jobs, i]) =>
        at(jobs).up.map((rows, s) => [s + 1, rows[i][0] + rows[i][1], admitted(jobs, s)]),
      ),
    });
  });
});

/** Enumerates what each single source does in a slot. */
function concentratorChain({ inputs, speedup, alpha, beta, buffer, acceptance }) {
  const batches = ([cells, on]) =>
    range(2 ** inputs).map((pattern) => {
      const next = range(inputs).map((source) => (pattern >> source) & 1);
      const p = next.reduce(
        (all, isOn, source) => all * (source < on ? [alpha, 1 - alpha] : [1 - beta, beta])[isOn],
        1,
      );
      const size = sumOf(next, (isOn) => isOn);
      return [size, p, fit(size, buffer + speedup - Math.max(cells - speedup, 0), acceptance)];
    });
  const chain = stationaryMeans([0, 0], (state) =>
    batches(state).map(([size, p, admitted]) => [[Math.max(state[0] - speedup, 0) + admitted, size], p]),
  );
  return { chain, batches };
}

const concentrators = fc.record({
  ...{ inputs: whole(1, 5), speedup: whole(1, 4), buffer: whole(0, 12) },
  ...{ alpha: chance, beta: chance, acceptance },
});

test('concentrator', () => {
  check(concentrators, (m) => {
    const { chain, batches } = concentratorChain(m);
    expectFigures(solve({ model: 'concentrator', tailAt: [3], ...m }), {
      ...jobFigures(chain, m.buffer + m.speedup),
      ...flowFigures(chain, batches),
    });
  });
});

test("the concentrator's bounds are the propositions' sums over a buffer that never fills", () => {
  const m = { inputs: 4, speedup: 2, alpha: 0.5, beta: 0.15, buffer: 3 };
  const { chain, batches } = concentratorChain({ ...m, buffer: 70, acceptance: 'partial' });
  const perBatch = (value) =>
    chain.mean((state) => sumOf(batches(state), ([k, p]) => (k ? p * value(k, state[0]) : 0))) /
    chain.mean((state) => sumOf(batches(state), ([k, p]) => (k ? p : 0)));
  const delayBound = perBatch((k, j) => Math.floor((k + Math.max(0, j - 2) - 1) / 2));
  const partly = perBatch((k, j) => Math.min(1, Math.max(0, k + j - 5) / k));
  expectFigures(solve({ model: 'concentrator', ...m }), { delayBound, lossBound: partly });
  const wholly = perBatch((k, j) => +(k + j > 5));
  expectFigures(solve({ model: 'concentrator', ...m, acceptance: 'whole' }), { delayBound, lossBound: wholly });
});

test("the concentrator's bounds lie above the exact loss, and the wait of a batch's last cell", () => {
  const stable = concentrators.filter(
    (m) => m.inputs > m.speedup && (m.inputs * m.beta) / (m.alpha + m.beta) < 0.98 * m.speedup,
  );
  check(
    stable,
    (m) => {
      const { lossBound, lossProbability, delayBound } = solve({ model: 'concentrator', ...m });
      expect(lossBound).toBeGreaterThanOrEqual(lossProbability);
      const { mean } = concentratorChain(m).chain;
      const wait =
        mean(([cells, on]) => (on && cells ? Math.floor((cells - 1) / m.speedup) : 0)) / mean(([, on]) => +(on > 0));
      expect(delayBound).toBeGreaterThanOrEqual(wait * (1 - 1e-9));
    },
    100,
  );
});

test('priority', () => {
  const models = fc.record({
    servers: whole(1, 3),
    acceptance,
    high: fc.record({ rate, batchSizes: sizes, serviceRate: rate, buffer: whole(0, 2) }),
    low: fc.record({
      ...{ rate, batchSizes: sizes, serviceRate: rate, ratesBelowThreshold: fc.array(rate, { maxLength: 4 }) },
      ...{ capacity: whole(1, 7), dropMargin: whole(0, 9), dropProbability: chance },
    }),
  });
  check(models, (m) => {
    const { servers, high, low } = m;
    const highBatches = ([, i]) =>
      high.batchSizes.map((p, s) => [s + 1, p * high.rate, fit(s + 1, servers + high.buffer - i, m.acceptance)]);
    const offered = ([j]) =>
      low.batchSizes.map((p, s) => [
        s + 1,
        p * (low.ratesBelowThreshold[j] ?? low.rate),
        fit(s + 1, low.capacity - j, m.acceptance),
      ]);
    const lowBatches = ([j]) => {
      const drop = low.capacity - j < low.dropMargin ? low.dropProbability : 0;
      return offered([j]).flatMap(([s, flow, admitted]) => [
        [s, flow * (1 - drop), admitted],
        [s, flow * drop, 0],
      ]);
    };
    const spare = (i) => Math.max(servers - i, 0) * low.serviceRate;
    const others = ([j, i]) => [
      ...highBatches([j, i]).map(([, flow, admitted]) => [[j, i + admitted], flow]),
      ...lowBatches([j]).map(([, flow, admitted]) => [[j + admitted, i], flow]),
      [[j, i - 1], Math.min(i, servers) * high.serviceRate],
    ];
    const chain = stationaryMeans([0, 0], ([j, i]) => [...others([j, i]), [[j - 1, i], j ? spare(i) : 0]]);
    const entries = (batches, entered) =>
      chain.states.flatMap((state) =>
        batches(state).flatMap(([, flow, admitted]) =>
          range(admitted).map((n) => [entered(state, admitted, n), flow * chain.mean((other) => +(other === state))]),
        ),
      );
    const batchLoss = (batches) =>
      flowFigures(chain, (state) => batches(state).map(([s, flow, admitted]) => [1, flow, +(admitted === s)]))
        .lossProbability;
    const lowTime = goneBy(
      entries(lowBatches, ([j, i], admitted) => [j + admitted, i]),
      ([j, i]) => [...others([j, i]), [[j - 1, i], (spare(i) * (j - 1)) / j], ['gone', spare(i) / j]],
      0.7,
    );
    const highTime = goneBy(
      entries(highBatches, ([, i], _, n) => i + n),
      (ahead) => [ahead < servers ? ['gone', high.serviceRate] : [ahead - 1, servers * high.serviceRate]],
      0.7,
    );
    expectFigures(solve({ model: 'priority', tailAt: [3], timeAt: [0.7], ...m }), {
      ...jobFigures(chain, low.capacity),
      utilisation: chain.mean(([j, i]) => (j ? 1 : Math.min(i / servers, 1))),
      high: {
        ...flowFigures(chain, highBatches),
        meanQueue: chain.mean(([, i]) => Math.max(0, i - servers)),
        batchLossProbability: batchLoss(highBatches),
        timeCdf: [highTime],
      },
      low: {
        ...flowFigures(chain, lowBatches),
        batchLossProbability: batchLoss(lowBatches),
        blockingProbability: flowFigures(chain, offered).lossProbability,
        batchBlockingProbability: batchLoss(offered),
        timeCdf: [lowTime],
      },
    });
  });
});
