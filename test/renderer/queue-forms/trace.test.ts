/** The offered rate of a filled model comes from its solver, and must be the one that was fitted. */
import { expect, test } from 'vitest';
import { fitArrivals } from '../../../src-main/queueing/fitting/fit.ts';
import { momentTarget } from '../../../src-main/queueing/fitting/statistics.ts';
import { fillsOf } from '../../../src-renderer/lab/forms/trace/fills.ts';
import { processesOf } from '../../../src-renderer/lab/forms/trace/processes.ts';
import { exampleQueue, solve } from '../../support/queues.ts';

/** A gap of 120 s, in a model that counts in minutes. */
const RATE = 0.5;
const fitted = (variation) => processesOf(fitArrivals(momentTarget(120, variation, 0.1)), 60);
const { ge, mmpp } = fitted(1.5);

test.each([
  ['hetsigma', 2],
  ['batch', 2],
  ['batch-modulators', 2],
  ['bmap-loss', 2],
  ['periodic', 2],
  ['periodic-segments', 2],
  ['qbd', 2],
  ['qbd-processors', 2],
  ['multipath', 1],
  ['priority', 1],
  ['breakdown', 1],
  ['mmc', 1],
  ['map-ph', 1],
])('%s is offered the rate of the trace', (name, ways) => {
  const [fill] = fillsOf({ ...exampleQueue(name), later: 1 });
  const models = [fill.ge?.(ge), fill.poisson?.(ge), fill.mmpp?.(mmpp)].filter(Boolean);
  expect(models).toHaveLength(ways);
  for (const model of models) {
    expect(model.later).toBe(1);
    expect(solve(model).offeredRate).toBeCloseTo(RATE, 5);
  }
});

test('a Poisson trace fills in single arrivals', () => {
  const poisson = processesOf(fitArrivals(momentTarget(120, 1)), 60);
  for (const name of ['hetsigma', 'bmap-loss', 'qbd']) {
    const [fill] = fillsOf(exampleQueue(name));
    for (const model of [fill.ge(poisson.ge), fill.mmpp(poisson.mmpp)])
      expect(solve(model).offeredRate).toBeCloseTo(RATE, 5);
  }
});

test('fitting twice replaces the first fit', () => {
  const once = fillsOf(exampleQueue('hetsigma'))[0].mmpp(mmpp);
  expect(fillsOf(once)[0].mmpp(mmpp)).toEqual(once);
});

test('one state of an environment is filled in alone', () => {
  const model = exampleQueue('bmap-loss');
  const fill = fillsOf(model).find(({ label }) => label === 'State 1');
  for (const filled of [fill.ge(ge), fill.mmpp(mmpp)]) {
    expect(filled.states[0]).toEqual(model.states[0]);
    expect(solve(filled).states[1].traffic.rate).toBeCloseTo(RATE, 5);
  }
});

test('what does not go with a model is refused', () => {
  expect(fillsOf(exampleQueue('concentrator'))).toEqual([]);
  expect(() => fillsOf(exampleQueue('priority'))[0].ge(fitted(50).ge)).toThrow('too bursty');
  const onePhase = fillsOf(exampleQueue('bmap-loss'))[0].ge(ge);
  expect(() => fillsOf(onePhase)[1].mmpp(mmpp)).toThrow('The MMPP has 2 phases, and the other states have 1.');
});
