import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitFile } from '../../../src-main/jobs/fit-file.ts';
import { replayBySampling, replayExactly } from '../../../src-main/queueing/fitting/replay.ts';
import { fitGaps } from '../../../src-main/queueing/fitting/trace-fit.ts';
import { fromRows } from '../../../src-main/queueing/linear/matrix.ts';
import { bmapIntervals } from '../../../src-main/queueing/traffic/bmap.ts';
import { expectFigures, solve } from '../../support/queues.ts';
import { traceOf } from '../../support/traces.ts';

const SLOW_SWING = '../shared/data/traces/slow-swing.iat';

test('equal gaps give the mean of the D/M/1 queue', () => {
  let root = 0;
  for (let n = 0; n < 500; n++) root = Math.exp((root - 1) / 0.8);
  const { meanJobs } = replayExactly(new Float64Array(10).fill(1), { load: 0.8, capacity: 200 });
  expect(meanJobs).toBeCloseTo(0.8 / (1 - root), 5);
});

test('with room for one, an arrival is lost if the service outlasts its gap', () => {
  const { lossProbability } = replayExactly(Float64Array.of(0, 0.5, 2.5), { load: 0.5, capacity: 1 });
  expect(lossProbability).toBeCloseTo((1 + Math.exp(-1) + Math.exp(-5)) / 3, 12);
});

test('sampled service times give the same replay, long silences included', () => {
  const gaps = traceOf('rare peaks', 3000).with(1000, 900);
  const [sampled] = replayBySampling(gaps, 0.9, [30], 200);
  expectFigures(sampled, replayExactly(gaps, { load: 0.9, capacity: 30 }), 0.03);
});

test.each(['daily swing', 'heavy-tailed on-off'])('a trace of %s gets a model that queues as it does', (kind) => {
  const { replays, target, ...fit } = fitGaps(traceOf(kind, 8000), { load: 0.7, capacity: 64 });
  expect(replays.flatMap(({ parted }) => parted)).not.toContain('multiscale');
  expect(fit.ge.warnings.join()).toContain('does not queue as the trace does');
  // The figures shown are those that the general solvers find for the fields handed out.
  for (const { load, capacity, ...shown } of replays)
    for (const name of ['ge', 'mmpp', 'multiscale']) {
      const { Q, arrivals } = fit[name];
      const model = { model: 'hetsigma', Q, arrivals, servers: [{ rate: 1 / target.mean / load }], capacity };
      expectFigures(solve(model), { ...shown[name], offeredRate: 1 / target.mean }, 1e-6);
    }
  const { D, fitted } = fit.multiscale;
  const intervals = bmapIntervals(
    D.map((rows) => fromRows(rows)),
    3,
  );
  expectFigures(
    intervals,
    { squaredVariation: fitted.variation ** 2, correlations: fitted.correlations.slice(0, 3) },
    1e-6,
  );
});

test('Poisson arrivals get one phase and no warning, and smoother ones a warning', () => {
  const queue = { capacity: 40 };
  const { multiscale, target } = fitGaps(traceOf('poisson', 20_000), queue);
  expect(multiscale).toMatchObject({ Q: [[0]], arrivals: [{ rate: [1 / target.mean] }], warnings: [] });
  expect(fitGaps(traceOf('erlang', 2000), queue).multiscale.warnings.join()).toContain('does not queue as');
});

test('a short Poisson trace is not held against the process that made it', () => {
  const { replays } = fitGaps(traceOf('poisson', 500));
  expect(replays[1].multiscale.lossProbability).toBeGreaterThan(10 * replays[1].trace.lossProbability);
  expect(replays.flatMap(({ parted }) => parted)).toEqual([]);
});

test.skipIf(!existsSync(SLOW_SWING))('a slow swing that two phases miss is told, and followed', () => {
  const { replays, mmpp } = fitFile({ file: { name: SLOW_SWING, bytes: readFileSync(SLOW_SWING) }, options: {} });
  const [{ trace, multiscale }] = replays;
  expectFigures(trace, { meanJobs: 24, lossProbability: 3e-5 }, 0.15);
  expectFigures(multiscale, { meanJobs: 24 }, 0.25);
  expect(Math.abs(Math.log10(multiscale.lossProbability / 3e-5))).toBeLessThan(1);
  expect(mmpp.warnings.join()).toContain('loses 4.5e-8');
});
