import { expect, test } from 'vitest';
import { parseQueueModel } from '../../../src-main/model/queues/parse.ts';
import { fieldWords } from '../../../src-main/queueing/simulation/findings.ts';
import { simulateQueue } from '../../../src-main/queueing/simulation/simulate.ts';

test.each([
  ['lossProbability', 'loss probability'],
  ['pFull', 'the chance of being full'],
  ['tail.1', 'tail (point 2)'],
  ['high.meanWait', 'high mean wait'],
  ['percentiles.99.9', 'percentile 99.9'],
])('the field %s is worded "%s"', (path, words) => expect(fieldWords(path)).toBe(words));

test('a simulation words its warnings both ways', () => {
  const model = parseQueueModel({ model: 'mmc', arrivalRate: 0.01, serviceRate: 1, servers: 1, capacity: 30 });
  const { warnings, simulation } = simulateQueue(model, { events: 20_000 });
  expect(warnings.join()).toMatch(/Never seen.*lossProbability/);
  expect(simulation.plainWarnings.join()).toMatch(/Never seen.*loss probability/);
  expect(simulation.plainWarnings).toHaveLength(warnings.length);
});
