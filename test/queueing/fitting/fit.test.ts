import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src-main/support/random.ts';
import { fitArrivals } from '../../../src-main/queueing/fitting/fit.ts';
import { momentTarget, traceTarget } from '../../../src-main/queueing/fitting/statistics.ts';
import { fromRows } from '../../../src-main/queueing/linear/matrix.ts';
import { bmapIntervals, bmapTraffic } from '../../../src-main/queueing/traffic/bmap.ts';
import { expectFigures, solve } from '../../support/queues.ts';

const SAMPLES = 300_000;
const exponential = (random, rate) => -Math.log(1 - random()) / rate;

function mmppGaps(rates, leaving) {
  const random = seededRandom(1);
  let phase = 0;
  return new Float64Array(SAMPLES).map(() => {
    for (let gap = 0; ; phase = 1 - phase) {
      const total = rates[phase] + leaving[phase];
      gap += exponential(random, total);
      if (random() * total < rates[phase]) return gap;
    }
  });
}

test('a GE stream is recovered from its trace', () => {
  const random = seededRandom(2);
  const gaps = new Float64Array(SAMPLES).map(() => (random() < 0.6 ? 0 : exponential(random, 3)));
  const { ge, target, warnings } = fitArrivals(traceTarget(gaps));
  expectFigures(ge, { arrivals: [{ rate: 3, batch: 0.6 }], fitted: { skewness: target.skewness } }, 0.02);
  expect([...warnings, ...ge.warnings]).toEqual([]);
});

test.each([
  { rates: [10, 1], leaving: [0.5, 0.2] },
  { rates: [400, 100], leaving: [2, 3] },
  { rates: [0.05, 0.002], leaving: [0.004, 0.001] },
])('an MMPP with rates $rates is recovered from its trace', ({ rates, leaving }) => {
  const { mmpp, ge, target } = fitArrivals(traceTarget(mmppGaps(rates, leaving)));
  expectFigures([mmpp.arrivals[0].rate, [mmpp.Q[0][1], mmpp.Q[1][0]]], [rates, leaving], 0.08);
  expectFigures(mmpp.fitted, { mean: target.mean, variation: target.variation, skewness: target.skewness });
  expect(mmpp.warnings).toEqual([]);
  expect(ge.warnings.join()).toContain('has no correlation');
});

test('the fitted matrices have the figures asked for, by the general formulas of a BMAP', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(1e-6, 1e6), within(1.01, 30), within(0.01, 0.99), (mean, variation, share) => {
      const correlation = (share * (1 - variation ** -2)) / 2;
      const { mmpp } = fitArrivals(momentTarget(mean, variation, correlation));
      const traffic = bmapTraffic(mmpp.D.map((rows) => fromRows(rows)));
      expectFigures(traffic, { rate: 1 / mean, squaredVariation: variation ** 2, correlation }, 1e-6);
    }),
    { seed: 1 },
  );
});

test('the correlations shown are those of the fitted matrices', () => {
  const { mmpp, target } = fitArrivals(traceTarget(mmppGaps([10, 1], [0.05, 0.02]).subarray(0, 1000)));
  const { correlations } = bmapIntervals(
    mmpp.D.map((rows) => fromRows(rows)),
    100,
  );
  expectFigures(
    mmpp.fitted.correlations,
    target.lags.map((lag) => correlations[lag - 1]),
    1e-6,
  );
});

test('the models take the fits as they are', () => {
  const { ge, mmpp } = fitArrivals(momentTarget(0.5, 2, 0.2));
  const models = [
    { model: 'hetsigma', arrivals: ge.arrivals, servers: [{ rate: 5 }] },
    { model: 'batch', Q: mmpp.Q, arrivals: mmpp.arrivals, servers: 1, services: [{ rate: 5 }] },
    { model: 'bmap-loss', servers: 2, states: [{ D: mmpp.D, serviceRate: 1 }] },
  ];
  for (const model of models) expectFigures(solve(model), { offeredRate: 2 });
});

test.each([
  [momentTarget(1, 0.5), 'variation of 0.5 cannot be matched'],
  [traceTarget(new Float64Array(2000).fill(0.1)), 'variation of 0 cannot be matched'],
  [momentTarget(1, 2, -0.2), 'neither process has negative correlation'],
  [momentTarget(1, 2, 0.4), 'stays below 0.375'],
  [momentTarget(1, 1, 0.1), 'stays below 0.'],
  [{ ...momentTarget(1, 2), skewness: 1.5 }, 'skewness of 1.5 is below'],
])('target %# that cannot be matched is told, and still gets its rate', (target, cause) => {
  const { warnings, mmpp } = fitArrivals(target);
  expect([...warnings, ...mmpp.warnings].join()).toContain(cause);
  expectFigures(bmapTraffic(mmpp.D.map((rows) => fromRows(rows))), { rate: 1 / target.mean });
});

test('a trace without a rate is refused', () => {
  expect(() => traceTarget(Float64Array.of(1))).toThrow('needs at least 3');
  expect(() => traceTarget(new Float64Array(5))).toThrow('same time');
});
