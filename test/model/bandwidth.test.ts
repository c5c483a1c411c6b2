import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connectionMbps, effectiveMbps } from '../../src-main/model/bandwidth.ts';

/** Equation 2.4 of Tran's thesis as printed, with the buffer X = D·R, solved for R by bisection. */
function bisected({ peakMbps, meanMbps, burstMs, loss, delayMs }) {
  const rho = meanMbps / peakMbps;
  const y = Math.log(1 / loss) * burstMs * (1 - rho);
  const rightSide = (x) =>
    (y * peakMbps - x + Math.sqrt((y * peakMbps - x) ** 2 + 4 * x * rho * y * peakMbps)) / (2 * y);
  let [low, high] = [0, peakMbps];
  for (let step = 0; step < 100; step++) {
    const rate = (low + high) / 2;
    if (rightSide(delayMs * rate) > rate) low = rate;
    else high = rate;
  }
  return low;
}

const between = (min, max) => fc.double({ min, max, noNaN: true });
const sources = fc
  .tuple(between(0.064, 600), between(0.01, 0.99), between(0.1, 100), between(1, 12), between(0, 500))
  .map(([peakMbps, rho, burstMs, digits, delayMs]) => ({
    peakMbps,
    meanMbps: rho * peakMbps,
    burstMs,
    loss: 10 ** -digits,
    delayMs,
  }));
const video = { peakMbps: 34, meanMbps: 10.2, burstMs: 1, loss: 1e-8, delayMs: 100 };

test('the closed form agrees with equation 2.4 solved by bisection', () => {
  fc.assert(
    fc.property(sources, (source) => {
      expect(effectiveMbps(source) / bisected(source)).toBeCloseTo(1, 7);
    }),
    { seed: 1 },
  );
});

test('effective bandwidth runs from the peak, with no buffer, to the mean, with an endless one', () => {
  expect(effectiveMbps({ ...video, delayMs: 0 })).toBeCloseTo(34, 12);
  expect(effectiveMbps({ ...video, delayMs: 1e15 })).toBeCloseTo(10.2, 9);
});

test('a source that is always on needs its peak, even with no delay allowed', () => {
  expect(effectiveMbps({ ...video, meanMbps: 34, delayMs: 0 })).toBe(34);
});

test('the allocation rule affects on-off connections only', () => {
  expect(connectionMbps({ onOff: video }, { allocation: 'peak', overhead: 1 })).toBe(34);
  expect(connectionMbps({ onOff: video }, { allocation: 'effective', overhead: 1 })).toBeCloseTo(bisected(video), 9);
  expect(connectionMbps({ mbps: 8 }, { allocation: 'effective', overhead: 1 })).toBe(8);
});

test("overhead multiplies every rate, and a demand's own overrides the rule", () => {
  const video = { peakMbps: 48, meanMbps: 9.6, burstMs: 10, loss: 1e-8, delayMs: 20 };
  const aal5 = { allocation: 'effective', overhead: 53 / 48 };
  expect(connectionMbps({ mbps: 48 }, aal5)).toBeCloseTo(53, 12);
  expect(connectionMbps({ mbps: 47, overhead: 53 / 47 }, aal5)).toBeCloseTo(53, 12);
  expect(connectionMbps({ mbps: 48, overhead: 1 }, aal5)).toBe(48);
  expect(connectionMbps({ onOff: video }, aal5)).toBeCloseTo(bisected({ ...video, peakMbps: 53, meanMbps: 10.6 }), 9);
});
