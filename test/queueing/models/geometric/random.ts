/** Random queues, rich in rates of 0 and in batch parameters that are 0 or equal. */
import fc from 'fast-check';

const list = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });
const positive = fc.integer({ min: 10, max: 300 }).map((n) => n / 100);
const rate = fc.oneof({ arbitrary: positive, weight: 4 }, fc.constant(0));
const ratio = fc.oneof(
  fc.constantFrom(0, 0.3),
  fc.integer({ min: 1, max: 900 }).map((n) => n / 1000),
);

/** The first phase always has arrivals and service. */
export const randomQueues = (capacity, acceptance = fc.constant('partial')) =>
  fc.integer({ min: 1, max: 4 }).chain((phases) => {
    const perPhase = (first, rest) => fc.tuple(first, list(rest, phases - 1)).map((values) => values.flat());
    const stream = (first = rate) =>
      fc.record({ rate: perPhase(first, rate), batch: fc.oneof(ratio, list(ratio, phases)) });
    const streams = (more) => fc.tuple(stream(positive), list(stream(), 0, more)).map((each) => each.flat());
    const Q = list(list(rate, phases), phases).map((rows) =>
      rows.map((row, i) => row.map((x, k) => (k === i ? 0 : x + (k === (i + 1) % phases ? 0.05 : 0)))),
    );
    const common = { Q, arrivals: streams(2), capacity, acceptance, tailAt: fc.constant([3]) };
    return fc.oneof(
      fc.record({ ...common, model: fc.constant('hetsigma'), servers: streams(3), negative: fc.option(stream()) }),
      fc.record({
        ...common,
        model: fc.constant('batch'),
        servers: perPhase(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 0, max: 4 })),
        services: streams(1),
        negatives: list(stream(), 0, 2),
        killing: fc.constantFrom('tail-vulnerable', 'tail-safe', 'head'),
      }),
    );
  });
