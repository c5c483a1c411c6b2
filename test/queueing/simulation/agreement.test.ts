/** The solvers, which share no code with the simulators, are the reference. */
import { expect, test } from 'vitest';
import { parseQueueModel, QUEUE_MODEL_NAMES } from '../../../src-main/model/queues/parse.ts';
import { simulateQueue } from '../../../src-main/queueing/simulation/simulate.ts';
import { exampleQueue, QUEUE_CASES, solve } from '../../support/queues.ts';

const NOT_MEASURED =
  /^(iterations|residual|trustedAbove|truncation|approximations|fittedService)|Bound$|traffic|distribution/;

function* numbers(value, path = []) {
  if (typeof value === 'number') yield [path, value];
  else if (typeof value === 'object') for (const key in value) yield* numbers(value[key], [...path, key]);
}

const caseOf = (name) => QUEUE_CASES.find((item) => item.name === name).model;
const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const D = [square(0, 0.5, 0.2, 0), square(1, 0.3, 0, 0.2), square(0.6, 0, 0.1, 0)];
const level = {
  local: square(0, 0.1, 0.2, 0),
  up: [square(0.1, 0.1, 0, 0.1), square(0.1, 0, 0, 0)],
  down: [square(0.2, 0, 0.1, 0.3)],
};

const TIMES = { timeAt: [0, 0.5, 3], timePercentilesAt: [50, 95] };

const MODELS = {
  // The port's solver is an approximation of the cells, and has its own test.
  ...Object.fromEntries(
    QUEUE_MODEL_NAMES.filter((name) => name !== 'port').map((name) => [`the ${name} example`, exampleQueue(name)]),
  ),
  ...Object.fromEntries(
    [
      'batch-head-finite',
      'batch-tail-safe-unbounded',
      'batch-tail-vulnerable-unbounded',
      'hetsigma-unbounded',
      'periodic-unbounded',
    ].map((name) => [name, caseOf(name)]),
  ),
  'impatient callers from few sources': {
    model: 'mmc',
    servers: 2,
    arrivalRate: 0.5,
    serviceRate: 1,
    sources: 12,
    capacity: 7,
    patienceRate: 0.3,
    ...TIMES,
  },
  'overload with patience': { model: 'mmc', servers: 2, arrivalRate: 4, serviceRate: 1, patienceRate: 0.5, ...TIMES },
  'a small MAP/PH/2': {
    model: 'map-ph',
    servers: 2,
    waitingRoom: 3,
    D: D.slice(0, 2),
    service: { start: [0.7, 0.3], T: square(-3, 1, 0.5, -0.6) },
    ...TIMES,
  },
  'times with breakdowns': { ...exampleQueue('breakdown'), capacity: 15, tailAt: [5], ...TIMES },
  'times with killing at the head': { ...exampleQueue('batch'), killing: 'head', capacity: 12, tailAt: [5], ...TIMES },
  'times on unequal servers': {
    model: 'hetsigma',
    arrivals: [{ rate: 1, batch: 0.4 }],
    servers: [{ rate: 0.5, batch: 0.3 }, { rate: 1.5 }],
    ...TIMES,
  },
  'a small multipath node': { ...caseOf('multipath-up-7-down-2'), capacity: 6, acceptance: 'whole', ...TIMES },
  'a small hetsigma node': { ...caseOf('hetsigma-unbounded'), capacity: 5, acceptance: 'whole' },
  'a small concentrator': { ...caseOf('concentrator-s2-b30-partial'), buffer: 3, acceptance: 'whole', ...TIMES },
  'a slotted qbd': {
    model: 'qbd',
    time: 'discrete',
    repeating: level,
    top: [{ ...level, down: [square(0.5, 0, 0, 0.5)] }],
    capacity: 6,
    acceptance: 'whole',
  },
  'priorities with early drops': {
    model: 'priority',
    servers: 3,
    timeAt: [2, 0.4],
    high: { rate: 1, batchSizes: [0.5, 0.5], serviceRate: 1, buffer: 2 },
    low: {
      rate: 0.6,
      ratesBelowThreshold: [2, 1],
      batchSizes: [0.6, 0, 0.4],
      serviceRate: 1,
      capacity: 7,
      dropMargin: 3,
      dropProbability: 0.4,
    },
  },
  'a loss system that refuses whole batches': {
    model: 'bmap-loss',
    servers: 3,
    acceptance: 'whole',
    states: [{ D, serviceRate: 1 }],
  },
  'times over a day with a pause in service': {
    model: 'periodic',
    period: 6,
    servers: 2,
    capacity: 9,
    D,
    serviceRate: 1,
    arrivalShape: { amplitude: 0.8 },
    serviceShape: { steps: [2, 0, 1] },
    curveSteps: 0,
    waitAt: [0, 0.5, 3],
    timePercentilesAt: [50, 95],
  },
  'a day in segments': {
    model: 'periodic',
    servers: 3,
    capacity: 3,
    acceptance: 'whole',
    D,
    segments: [
      { duration: 1, serviceRate: 2 },
      { duration: 2.5, serviceRate: 0.5, D: D.slice(0, 2) },
    ],
    arrivalShape: { steps: [2, 0.5, 1] },
    serviceShape: { amplitude: -0.8, shift: 1 },
    zoneShare: [0.7, 0.2],
    timeAt: [0, 1, 9],
    transientAt: [0.5, 7],
    curveSteps: 7,
  },
};

// Among hundreds of 95% intervals some must miss, so each figure gets twice its interval.
test.each(Object.keys(MODELS))('the simulator confirms each figure of %s', (name) => {
  const model = MODELS[name];
  const result = simulateQueue(parseQueueModel(model), { events: 400_000 });
  const { lower, upper } = result.simulation;
  let compared = 0;
  for (const [path, exact] of numbers(solve(model))) {
    const label = path.join('.');
    if (NOT_MEASURED.test(label)) continue;
    const [value, low, high] = [result, lower, upper].map((tree) => path.reduce((part, key) => part?.[key], tree));
    expect(value, label).toBeTypeOf('number');
    // A percentile can sit on the edge between two levels.
    const slack = path.includes('percentiles') ? 1 : low === null || high === null ? 0.01 : 1e-6 * exact;
    expect(exact, label).toBeGreaterThanOrEqual(value - 2 * (value - (low ?? value)) - slack);
    if (high !== null || !path.includes('percentiles'))
      expect(exact, label).toBeLessThanOrEqual(value + 2 * ((high ?? value) - value) + slack);
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
  expect(upper.meanJobs / result.meanJobs).toBeLessThan(1.15);
});
