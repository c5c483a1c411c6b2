/** Valid queue models, written from docs/queue-models.md and not from the forms' descriptions. */
import fc from 'fast-check';

const rate = fc.double({ min: 1e-9, max: 1e6, noNaN: true });
const chance = fc.double({ min: 0.01, max: 0.99, noNaN: true });
const count = (min, max) => fc.integer({ min, max });
const list = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
const object = (needed, optional = {}) =>
  fc.record({ ...needed, ...optional }, { requiredKeys: Object.keys(needed), noNullPrototype: true });

const perPhase = (value, n) => fc.oneof(value, list(value, n));
const matrix = (n, entry = rate) => list(list(entry, n), n);
const generator = (n, entry = rate) => matrix(n, entry).map((rows) => rows.map((row, i) => row.with(i, 0)));
const bmap = (n) => fc.tuple(generator(n), list(matrix(n), 1, 3)).map(([first, rest]) => [first, ...rest]);
const stream = (n) => object({ rate: perPhase(rate, n) }, { batch: perPhase(chance, n) });
const streams = (n) => list(stream(n), 1, 3);
const withQ = (n) => (n > 1 ? { Q: generator(n) } : {});
const modulators = (own) =>
  list(
    count(2, 3).chain((n) => object(withQ(n), own(n))),
    1,
    2,
  );

const acceptance = fc.constantFrom('partial', 'whole');
const capacity = count(10, 1e9);
const times = list(rate, 1, 3);
const shape = fc.oneof(object({ amplitude: chance }, { shift: rate }), object({ steps: list(rate, 1, 4) }));
const waiting = { timeAt: times, timePercentilesAt: list(count(1, 99), 1, 3) };
const traffic = { rate, serviceRate: rate };
const batchSizes = chance.map((p) => [p, 1 - p]);

function level(n) {
  const small = chance.map((p) => p / 20);
  return object({ local: generator(n, small) }, { up: list(matrix(n, small), 1, 2), down: list(matrix(n, small), 1) });
}

/** By model and number of phases, the needed and the optional fields. */
const FIELDS = {
  port: (n) => {
    const shared = { count: count(0, 999), name: fc.string() };
    const onOff = fc
      .tuple(rate, chance, rate)
      .map(([peakMbps, on, burstMs]) => ({ peakMbps, meanMbps: on * peakMbps, burstMs }));
    const source = fc.oneof(object({ mbps: rate }, shared), object({ onOff }, shared));
    return [{ lineMbps: rate, bufferCells: capacity, sources: list(source, n) }, {}];
  },
  mmc: (n) => [
    { servers: count(1, 1e5), arrivalRate: rate, serviceRate: rate },
    {
      sources: count(1, 1e6),
      patienceRate: rate,
      ...(n > 2 ? { capacity } : { waitingRoom: count(0, 99) }),
      ...waiting,
    },
  ],
  'map-ph': (n) => [
    {
      servers: count(1, 3),
      D: fc.tuple(generator(n), matrix(n)),
      service: fc.oneof(
        object({ mean: rate, cv: chance.map((p) => 0.5 + p) }),
        object({
          start: batchSizes,
          T: rate.map((r) => [
            [-2 * r, r],
            [0, -r],
          ]),
        }),
      ),
    },
    { capacity, ...waiting },
  ],
  qbd: (n) => [
    { repeating: level(n), capacity },
    {
      time: fc.constantFrom('continuous', 'discrete'),
      boundary: list(level(n), 1, 2),
      top: list(level(n), 1, 2),
      matrices: fc.boolean(),
      phasesAt: list(count(0, 99), 1, 3),
      acceptance,
    },
  ],
  breakdown: (n) => [
    {
      processors: fc.constant(n),
      arrivalRate: perPhase(rate, n + 1),
      serviceRate: perPhase(rate, n + 1),
      failRate: rate,
      repairRate: rate,
    },
    { failAllRate: rate, repairAllRate: rate, capacity, ...waiting },
  ],
  multipath: (n) => [
    {
      paths: fc.constant(n),
      arrivalRate: perPhase(rate, n + 1),
      theta: perPhase(chance, n + 1),
      serviceRate: perPhase(rate, n + 1),
      phi: perPhase(chance, n + 1),
      maxArrivalBatch: count(1, 9),
      maxDepartureBatch: count(1, 9),
      releaseRate: rate,
      establishRate: rate,
    },
    { releaseAllRate: rate, establishAllRate: rate, capacity, acceptance, ...waiting },
  ],
  concentrator: () => [
    { inputs: count(1, 99), speedup: count(1, 9), alpha: chance, beta: chance },
    { buffer: count(0, 999), acceptance, bounds: fc.boolean() },
  ],
  priority: () => [
    {
      servers: count(1, 9),
      high: object({ ...traffic, buffer: count(0, 9) }, { batchSizes }),
      low: object(traffic, {
        batchSizes,
        ratesBelowThreshold: times,
        capacity,
        dropMargin: count(0, 9),
        dropProbability: chance,
      }),
    },
    { acceptance, ...waiting },
  ],
  hetsigma: (n) => [
    { ...withQ(n), arrivals: streams(n), servers: streams(n) },
    {
      negative: stream(n),
      modulators: modulators((m) => ({ arrivals: streams(m), servers: streams(m), negative: stream(m) })),
      capacity,
      acceptance,
    },
  ],
  batch: (n) => [
    {
      ...withQ(n),
      servers: perPhase(count(1, 5), n),
      arrivals: streams(n),
      services: streams(n),
      killing: fc.constantFrom('tail-vulnerable', 'tail-safe', 'head'),
    },
    {
      negatives: streams(n),
      modulators: modulators((m) => ({ servers: perPhase(count(0, 3), m), services: streams(m) })),
      capacity,
      acceptance,
    },
  ],
  'bmap-loss': (n, states) => [
    { servers: count(1, 99), ...withQ(states), states: list(object({ D: bmap(n), serviceRate: rate }), states) },
    { acceptance, approximations: fc.boolean(), joint: fc.boolean() },
  ],
  periodic: (n, parts) => [
    {
      servers: fc.constant(4),
      capacity: fc.constant(4),
      D: bmap(n),
      serviceRate: rate,
      ...(parts > 1
        ? { segments: list(object({ duration: rate }, { D: bmap(n), serviceRate: rate }), parts) }
        : { period: rate }),
    },
    {
      acceptance,
      arrivalShape: shape,
      serviceShape: shape,
      zoneShare: perPhase(chance, n),
      timeAt: times,
      transientAt: times,
      curveSteps: count(0, 99),
    },
  ],
};

const COMMON = {
  name: fc.string(),
  description: fc.string(),
  tailAt: list(count(0, 1e6), 1, 3),
  percentilesAt: list(count(1, 99), 1, 3),
  distributionSteps: count(0, 99),
};

export const validModels = (model) =>
  fc.tuple(count(1, 4), count(1, 3)).chain((sizes) => {
    const [needed, optional] = FIELDS[model](...sizes);
    return object({ model: fc.constant(model), ...needed }, { ...optional, ...COMMON });
  });
