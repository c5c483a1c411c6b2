/** The methods side by side: by load, size and capacity as in thesis chapter 4, and by batch bounds as in chapter 7. */
import type { QueueMethod } from '../../src-main/model/queues/result.ts';
import { batchPaths, processors } from '../../test/queueing/chains.ts';
import { compareMethods } from '../queue-timing.ts';

const QBD: QueueMethod[] = [
  'auto',
  'spectral',
  'substitution',
  'matrix-geometric',
  'logarithmic',
  'naoumov',
  'invariant-subspace',
];
const QBD_M: QueueMethod[] = ['auto', 'iterative', 'naoumov', 'spectral-reblocked', 'spectral', 'generalised-subspace'];

export default function run(): void {
  for (const capacity of [null, 100])
    compareMethods(
      `Queues: 10 processors, ${capacity ? `capacity ${capacity}` : 'unbounded'}`,
      'Arrival rate',
      capacity ? [...QBD, 'direct'] : QBD,
      [3, 6, 6.6, 6.666, 6.666666].map((rate) => [`${rate}`, processors(10, rate, capacity)]),
    );
  compareMethods(
    'Queues: unbounded, load 0.6',
    'Processors',
    QBD,
    [5, 20, 40, 60].map((count) => [`${count}`, processors(count, 0.4 * count, null)]),
  );
  compareMethods(
    'Queues: 20 processors, load 0.9',
    'Capacity',
    [...QBD, 'direct'],
    [50, 1e3, 1e4, 1e6].map((capacity) => [`${capacity}`, processors(20, 12, capacity)]),
  );
  compareMethods(
    'Queues: 15 paths, unbounded, load 0.6',
    'Longest batches up, down',
    QBD_M,
    [
      [2, 2],
      [5, 2],
      [10, 2],
      [5, 5],
      [2, 5],
      [2, 10],
    ].map(([up, down]) => [`${up}, ${down}`, batchPaths(15, up, down, 0.6, null)]),
  );
  compareMethods(
    'Queues: 15 paths, unbounded, batches of 5 up and 2 down',
    'Load',
    QBD_M,
    [0.1, 0.3, 0.9, 0.99].map((load) => [`${load}`, batchPaths(15, 5, 2, load, null)]),
  );
  compareMethods(
    'Queues: unbounded, load 0.6, batches of 5 up and 2 down',
    'Paths',
    QBD_M,
    [5, 10, 30].map((paths) => [`${paths}`, batchPaths(paths, 5, 2, 0.6, null)]),
  );
}
