import { expect, test } from 'vitest';
import { exactLosses } from '../../../bench/port-exact.ts';
import { tablesOf } from '../../../src-main/model/queues/figures.ts';
import { parseQueueModel } from '../../../src-main/model/queues/parse.ts';
import { sourceGroupsOf } from '../../../src-main/model/queues/port.ts';
import { simulateQueue } from '../../../src-main/queueing/simulation/simulate.ts';
import { exampleQueue, solve } from '../../support/queues.ts';

const factor = (a, b) => Math.max(a / b, b / a);
const port = (bufferCells, ...sources) => ({ model: 'port', lineMbps: 149.76, bufferCells, sources });
const bursty = (count, peakMbps, meanMbps, burstMs) => ({ count, onOff: { peakMbps, meanMbps, burstMs } });

test('each source loses what the exact fluid queue gives it', () => {
  const model = port(3000, bursty(2, 90, 1, 1), bursty(9, 6, 2, 3), { count: 2, mbps: 20 });
  const result = solve(model);
  const exact = exactLosses({ ...model, sources: sourceGroupsOf(model) });
  expect(Math.max(...exact)).toBeLessThan(1e-6);
  exact.forEach((loss, s) => expect(factor(result.sources[s].lossProbability, loss)).toBeLessThan(1.05));
  expect(result).toMatchObject({ sourceModel: 'exact', worstLossProbability: result.sources[0].lossProbability });
  expect(result.residual).toBeLessThan(1e-12);
});

test('the simulator confirms the figures of the port and of each source', () => {
  const model = { ...port(150, bursty(4, 34, 6, 0.5), bursty(30, 4, 1.6, 1), { mbps: 37 }), tailAt: [2, 4, 20, 100] };
  const [solved, simulated] = [solve(model), simulateQueue(parseQueueModel(model), { events: 4e6 })];
  const close = (key, limit, a = solved, b = simulated) => expect(factor(a[key], b[key]), key).toBeLessThan(limit);
  for (const key of ['load', 'utilisation', 'throughput', 'pEmpty']) close(key, 1.03);
  for (const key of ['meanJobs', 'meanTime', 'varianceJobs', 'delay999Ms']) close(key, 1.25);
  for (const key of ['lossProbability', 'worstLossProbability']) close(key, 1.6);
  for (const n of model.tailAt.keys()) close(n, 1.4, solved.tail, simulated.tail);
  close(99, 1.2, solved.percentiles, simulated.percentiles);
  solved.sources.forEach((own, s) => {
    close('lossProbability', 1.6, own, simulated.sources[s]);
    close('meanDelayMs', 1.25, own, simulated.sources[s]);
    close('delay999Ms', 1.25, own, simulated.sources[s]);
  });
  expect(solved.distribution.probabilities.reduce((a, b) => a + b)).toBeCloseTo(1, 8);
  expect(Math.min(...solved.distribution.probabilities)).toBeGreaterThanOrEqual(0);
});

test('one constant-rate connection never waits, and one too fast loses its excess', () => {
  const alone = solve(port(10, { mbps: 37.44 }));
  expect(alone).toMatchObject({ lossProbability: 0, pEmpty: 0.75, sourceModel: 'fits' });
  expect(alone.meanJobs).toBeCloseTo(0.25, 12);
  expect(alone.meanDelayMs).toBeCloseTo(0.424 / 149.76, 12);
  const flooded = solve(port(1000, { mbps: 2 * 149.76 }));
  expect(flooded.lossProbability).toBeCloseTo(0.5, 12);
  expect(flooded.percentiles[50]).toBeGreaterThanOrEqual(1000);
  expect(flooded.varianceJobs).toBeLessThan(1);
});

test('a port without traffic is empty, solved or simulated', () => {
  const model = port(10, bursty(0, 200, 100, 1), { mbps: 0 });
  for (const result of [solve(model), simulateQueue(parseQueueModel(model), { events: 1e5 })])
    expect(result).toMatchObject({ meanJobs: 0, pEmpty: 1, lossProbability: 0, worstLossProbability: 0 });
});

test('many kinds of source get a table, and a warning that they are matched', () => {
  const model = port(500, ...[1, 2, 3, 4, 5].map((n) => bursty(6, 4 * n, n, n)));
  const result = solve(model);
  expect(result.warnings).toEqual([expect.stringContaining('estimates')]);
  expect(tablesOf(model, result)[0].rows.map(([loss]) => loss)).toEqual(
    result.sources.map((own) => Number(own.lossProbability.toPrecision(4))),
  );
});

test('faults name the source, and a named method says why it does not apply', () => {
  expect(() => solve(port(10, { mbps: 1 }, { count: 2 }))).toThrow('sources[1] needs either mbps or onOff');
  expect(() => solve(port(10, bursty(1, 5, 6, 1)))).toThrow('sources[0].onOff.meanMbps is above the peak');
  expect(() => solve(exampleQueue('port'), 'spectral')).toThrow('solved as a fluid');
});
