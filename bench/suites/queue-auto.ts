/** Whether `auto` chooses the faster of the methods that keep the accuracy of small probabilities. */
import type { QueueMethod } from '../../src-main/model/queues/result.ts';
import { batchPaths } from '../../test/queueing/chains.ts';
import { table } from '../harness.ts';
import { attempt, milliseconds } from '../queue-timing.ts';

/** Paths, and the longest jumps up and down. */
const SHAPES = [
  [3, 1, 1],
  [30, 1, 1],
  [10, 8, 2],
  [10, 2, 8],
  [10, 8, 8],
  [10, 30, 1],
  [20, 16, 2],
];

export default function run(): void {
  compare('direct', [
    [0.8, 100],
    [0.8, 400],
    [0.8, 2000],
  ]);
  compare('level-reduction', [
    [0.3, null],
    [0.8, null],
  ]);
}

function compare(byLevels: QueueMethod, settings: [load: number, capacity: number | null][]): void {
  const methods: QueueMethod[] = [byLevels, 'cyclic-reduction', 'auto'];
  const row = table("Queues: auto's choice, ms", [
    'Phases',
    'Jumps up, down',
    'Load',
    'Capacity',
    ...methods,
    'Chosen',
  ]);
  for (const [paths, up, down] of SHAPES)
    for (const [load, capacity] of settings) {
      const outcomes = methods.map((method) => attempt(batchPaths(paths, up, down, load, capacity), method, 80));
      const cells = outcomes.map((outcome) => (typeof outcome === 'string' ? outcome : milliseconds(outcome.methodMs)));
      const chosen = typeof outcomes[2] === 'string' ? '' : outcomes[2].method;
      row(paths + 1, `${up}, ${down}`, load, capacity ?? 'unbounded', ...cells, chosen);
    }
}
