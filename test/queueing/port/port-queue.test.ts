import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PORT_CASES, PORT_FAMILIES, randomPorts } from '../../../bench/port-cases.ts';
import { exactLosses } from '../../../bench/port-exact.ts';
import { simulateBursts, simulateCells } from '../../../bench/port-simulation.ts';
import { cellsPerMs } from '../../../src-main/model/performance.ts';
import { Bursts } from '../../../src-main/queueing/port/bursts.ts';
import { gaussPoints } from '../../../src-main/queueing/port/gauss-points.ts';
import { jitterOf } from '../../../src-main/queueing/port/jitter.ts';
import { meanOf, mixOf, peakOf, varianceOf } from '../../../src-main/queueing/port/mix.ts';
import { exactSource, matchedSource } from '../../../src-main/queueing/port/source.ts';
import { PortQueue } from '../../../src-main/queueing/port/port-queue.ts';
import { smallestBuffer } from '../../../src-main/queueing/port/smallest-buffer.ts';
import { FluidQueue } from '../../../src-main/queueing/fluid.ts';
import { fromRows } from '../../../src-main/queueing/linear/matrix.ts';

const queueOf = ({ sources, lineMbps }) => new PortQueue(mixOf(sources), cellsPerMs(lineMbps));
const factor = (a, b) => Math.max(a / b, b / a);

// With one source, the balance equations of the fluid have a closed-form solution.
test.each([0.5, 20, 50])('a fluid queue with one source and a buffer of %d has the closed-form loss', (buffer) => {
  const [peak, line, off, on] = [3, 1, 1, 0.25];
  const decay = off / (peak - line) - on / line;
  const share = ((peak - line) * on) / (line * off);
  const tail = Math.exp(-decay * buffer);
  const expected = (((peak - line) / peak) * (1 - share) * tail) / (1 - share * tail);
  const changes = fromRows([
    [0, on],
    [off, 0],
  ]);
  const [, full] = new FluidQueue({ changes, rates: Float64Array.of(0, peak) }, line).fullAt(buffer);
  expect(factor((full * (peak - line)) / peak, expected)).toBeLessThan(1.005);
});

describe('against a simulation of the actual sources', () => {
  test.each(PORT_CASES)('$name', (port) => {
    const loss = queueOf(port).lossAt(port.bufferCells);
    const simulated = port.bufferCells < 100 ? simulateCells(port, 4e6).lossProbability : simulateBursts(port, 1.5e6);
    expect(simulated).toBeGreaterThan(1e-5);
    expect(simulated).toBeLessThan(1e-2);
    expect(factor(loss, simulated)).toBeLessThan(3);
  });

  test('one fast source over hundreds of slow ones, with a buffer of 30 cells', () => {
    const sources = [
      { count: 1, peakMbps: 84, meanMbps: 10, burstMs: 0.7 },
      { count: 300, peakMbps: 0.2, meanMbps: 0.08, burstMs: 2 },
    ];
    const port = { sources, lineMbps: 100, bufferCells: 30 };
    expect(factor(queueOf(port).lossAt(30), simulateCells(port, 2e6).lossProbability)).toBeLessThan(1.6);
  });

  test.each([PORT_CASES[1], PORT_CASES[5]])('delays of $name', (port) => {
    const [figures, simulated] = [queueOf(port).figuresAt(port.bufferCells), simulateCells(port, 5e6)];
    expect(factor(figures.meanDelayMs, simulated.meanDelayMs)).toBeLessThan(1.4);
    expect(factor(figures.delay999Ms, simulated.delay999Ms)).toBeLessThan(1.3);
  });
});

describe.each(Object.keys(PORT_FAMILIES))('%s, at losses of 1e-6 to 1e-12', (family) => {
  test.each([
    [exactSource, 1.01],
    [matchedSource, 2],
  ])('each source loses what the exact queue gives it: %o', (sourceOf, limit) => {
    for (const port of randomPorts(family, 10, 60, 3).take(8)) {
      const [mix, line] = [mixOf(port.sources), cellsPerMs(port.lineMbps)];
      const bursts = new Bursts(mix, line, sourceOf(mix.classes, line - mix.steady, line));
      const losses = bursts.lossesAt(port.bufferCells);
      exactLosses(port).forEach((loss, s) =>
        expect(factor(losses[mix.classOf[s] < 0 ? mix.classes.length : mix.classOf[s]], loss)).toBeLessThan(limit),
      );
    }
  });
});

test.each([
  ['exact', 20],
  ['matched', 200],
])('a rare large source waits longer than the rest, as simulated: %s', (model, count) => {
  const sources = [
    { count: 1, peakMbps: 120, meanMbps: 1, burstMs: 1 },
    { count, peakMbps: 100 / count, meanMbps: 40 / count, burstMs: 2 },
    { count: 1, peakMbps: 30, meanMbps: 30 },
  ];
  const port = { sources, lineMbps: 149.76, bufferCells: 700 };
  const [queue, simulated] = [queueOf(port), simulateCells(port, 1e7).sources];
  const figures = queue.figuresAt(700).sources;
  expect(queue.model).toBe(model);
  expect(figures[0].meanDelayMs).toBeGreaterThan(10 * figures[1].meanDelayMs);
  figures.forEach((own, s) => {
    expect(factor(own.meanDelayMs, simulated[s].meanDelayMs)).toBeLessThan(1.3);
    expect(factor(own.delay999Ms, simulated[s].delay999Ms)).toBeLessThan(1.3);
  });
});

test('the matched source of like sources is the exact one', () => {
  const mix = mixOf([{ count: 20, peakMbps: 20, meanMbps: 4, burstMs: 3 }]);
  const [exact, matched] = [exactSource, matchedSource].map((source) => new PortQueue(mix, 353, source).lossAt(1500));
  expect(exact).toBeLessThan(1e-5);
  expect(factor(exact, matched)).toBeLessThan(1.01);
});

test('rare short bursts over long ones lose what the exact chain does', () => {
  const mix = mixOf([
    { count: 2, peakMbps: 72, meanMbps: 2, burstMs: 0.3 },
    { count: 40, peakMbps: 2.4, meanMbps: 0.55, burstMs: 300 },
  ]);
  const [exact, matched] = [exactSource, matchedSource].map((source) => new PortQueue(mix, 110, source).lossAt(900));
  expect(exact).toBeGreaterThan(1e-6);
  expect(factor(exact, matched)).toBeLessThan(1.6);
});

test('connections that are nearly always on lose what constant-rate ones do', () => {
  const lossWith = (activity, buffer) => {
    const background = { count: 3190, peakMbps: 0.04, meanMbps: 0.04 * activity, burstMs: 0.01 };
    const sources = [{ count: 1, peakMbps: 328, meanMbps: 25, burstMs: 0.05 }, background];
    return queueOf({ sources, lineMbps: 283 }).lossAt(buffer);
  };
  for (let buffer = 100; buffer <= 700; buffer += 50)
    expect(factor(lossWith(1 - 1e-8, buffer), lossWith(1, buffer))).toBeLessThan(1.2);
});

test('two Gauss points of an even spread are those of Legendre', () => {
  const even = Array.from({ length: 1000 }, (_, i) => ({ rate: (i + 0.5) / 500 - 1, probability: 0.001 }));
  const [low, high] = gaussPoints(even, 2);
  expect(high.rate).toBeCloseTo(1 / Math.sqrt(3), 5);
  expect(low.rate).toBeCloseTo(-high.rate, 9);
  expect(low.probability).toBeCloseTo(0.5, 9);
});

test('the smallest buffer is found where a flat loss follows a steep one', () => {
  // In closed form, 1e-6 · e^(−buffer / 1e5) is the target at 1e5 · ln 1.01 = 995 cells.
  const lossAt = (buffer) => Math.exp(-buffer / 10) + 1e-6 * Math.exp(-buffer / 1e5);
  const found = smallestBuffer(lossAt, 1e-6 / 1.01, [[0, 1]], 3000, 1e9);
  expect(found).toBeGreaterThanOrEqual(995);
  expect(found).toBeLessThanOrEqual(1006);
});

test('the matched source keeps the mean and, nearly, the variance', () => {
  const mix = mixOf(PORT_CASES[5].sources);
  const { levels } = matchedSource(mix.classes, 353);
  const moment = (f) => levels.reduce((total, { rate, probability }) => total + probability * f(rate), 0);
  expect(moment((rate) => rate)).toBeCloseTo(meanOf(mix), 8);
  expect(
    factor(
      moment((rate) => (rate - meanOf(mix)) ** 2),
      varianceOf(mix),
    ),
  ).toBeLessThan(1.1);
});

test('two periodic streams on a full line wait a quarter of a cell time', () => {
  // The other stream's cell is being sent half the time, with half of it left on average.
  expect(jitterOf(2, 1).meanWait).toBe(0.25);
});

test('constant-rate traffic that fits loses only by jitter, and beyond that its excess', () => {
  const at = (count) => queueOf({ sources: [{ count, peakMbps: 2.08, meanMbps: 2.08 }], lineMbps: 149.76 });
  expect(at(72).figuresAt(72).lossProbability).toBe(0);
  const tiny = { sources: [{ count: 72, peakMbps: 2.08, meanMbps: 2.08 }], lineMbps: 149.76, bufferCells: 8 };
  // The streams keep their phases, so each run is one draw of them.
  const runs = Array.from({ length: 200 }, (_, seed) => simulateCells(tiny, 7200, seed + 1).lossProbability);
  expect(factor(at(72).lossAt(8), runs.reduce((a, b) => a + b) / runs.length)).toBeLessThan(3);
  expect(at(72).bufferFor(1e-9)).toBeLessThan(72);
  expect(at(80).lossAt(1000)).toBeCloseTo(0.1, 9);
  expect(at(80).figuresAt(1000).meanDelayMs).toBeCloseTo(1001 / cellsPerMs(149.76), 1);
  expect(at(80).bufferFor(1e-9)).toBeNull();
});

const logUniform = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low * (high / low) ** (step / 1000));
const group = fc
  .tuple(logUniform(1, 1e5), logUniform(0.01, 600), logUniform(1e-5, 1), logUniform(0.01, 1e4))
  .map(([count, peakMbps, activity, burstMs]) => ({
    count: Math.floor(count),
    peakMbps,
    meanMbps: Math.min(1, activity) * peakMbps,
    burstMs,
  }));

test('any traffic gives figures within their bounds, and a buffer that meets the target', () => {
  const property = fc.property(
    fc.array(group, { minLength: 1, maxLength: 6 }),
    logUniform(0.02, 3),
    logUniform(1, 1e7),
    logUniform(1e-12, 1e-2),
    (sources, load, cells, target) => {
      const [mix, buffer] = [mixOf(sources), Math.round(cells)];
      const line = meanOf(mix) / load;
      const queue = new PortQueue(mix, line);
      const { lossProbability, meanDelayMs, delay999Ms } = queue.figuresAt(buffer);
      expect(lossProbability).toBeGreaterThanOrEqual(Math.max(0, 1 - 1 / load) * 0.99);
      expect(lossProbability).toBeLessThanOrEqual(
        peakOf(mix) <= line && buffer >= sources.reduce((all, { count }) => all + count, 0) ? 0 : 1,
      );
      expect(queue.lossAt(2 * buffer)).toBeLessThanOrEqual(lossProbability * 1.05 + 1e-15);
      expect(meanDelayMs).toBeGreaterThanOrEqual(1 / line);
      expect(delay999Ms).toBeGreaterThanOrEqual(meanDelayMs);
      expect(delay999Ms).toBeLessThanOrEqual((buffer + 1) / line);
      const needed = queue.bufferFor(target);
      if (needed === null) return;
      expect(queue.lossAt(needed)).toBeLessThanOrEqual(target);
      if (needed > 3) expect(queue.lossAt(Math.floor(0.97 * needed) - 1)).toBeGreaterThan(0.98 * target);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 60 });
});
