/** Against the closed forms of Poisson, Erlang and Markov-switched exponential intervals. */
import { expect, test } from 'vitest';
import { fromRows } from '../../../src-main/queueing/linear/matrix.ts';
import { bmapIntervals, bmapTraffic } from '../../../src-main/queueing/traffic/bmap.ts';
import { expectFigures } from '../../support/queues.ts';

const bmap = (...D) => D.map((rows) => fromRows(rows));

test('batches in a Poisson stream', () => {
  expectFigures(bmapTraffic(bmap([[-3]], [[2]], [[0]], [[1]])), {
    rate: 5,
    batchRate: 3,
    squaredVariation: 1,
    correlation: 0,
  });
});

test('Erlang-2 intervals', () => {
  const erlang = bmap(
    [
      [-4, 4],
      [0, -4],
    ],
    [
      [0, 0],
      [4, 0],
    ],
  );
  expectFigures(bmapTraffic(erlang), { rate: 2, squaredVariation: 0.5, correlation: 0 });
});

test.each([0.9, 0.2])('intervals of mean 1 or 1/4, which keep their kind with the chance %d', (keep) => {
  const D = bmap(
    [
      [-1, 0],
      [0, -4],
    ],
    [
      [keep, 1 - keep],
      [4 * (1 - keep), 4 * keep],
    ],
  );
  const [mean, spread] = [5 / 8, (3 / 8) ** 2];
  const variance = mean ** 2 + 2 * spread;
  const { squaredVariation, correlations } = bmapIntervals(D, 3);
  expectFigures(squaredVariation, variance / mean ** 2);
  expect(correlations).toEqual([1, 2, 3].map((lag) => expect.closeTo((spread * (2 * keep - 1) ** lag) / variance, 12)));
});

test('processes without intervals, or without a single rate', () => {
  expect(bmapTraffic(bmap([[0]]))).toEqual({ rate: 0, batchRate: 0, squaredVariation: null, correlation: null });
  expect(
    bmapTraffic(
      bmap(
        [
          [-1, 0],
          [0, -2],
        ],
        [
          [1, 0],
          [0, 2],
        ],
      ),
    ),
  ).toBeUndefined();
});
