/** Wide concentrators, and periodic queues with a large daily backlog. */
import { table, verdict } from '../harness.ts';
import { cpuMs, listMs } from '../queue-timing.ts';

const concentrator = (alpha: number, beta: number, rest = {}): object => ({
  ...{ model: 'concentrator', inputs: 64, speedup: 16, buffer: 100, alpha, beta },
  ...rest,
});

/** A day of 24 hours at load 0.8, whose peak is 1.8 times its mean. */
const day = (rate: number, rest = {}): object => ({
  ...{ model: 'periodic', period: 24, servers: 1, D: [[[-rate]], [[rate]]], serviceRate: rate / 0.8 },
  ...{ arrivalShape: { amplitude: 0.8 }, ...rest },
});

const TWO_PHASES = [
  [
    [-1510, 10],
    [10, -510],
  ],
  [
    [1500, 0],
    [0, 500],
  ],
];

const CASES: [label: string, model: object, targetSeconds?: number][] = [
  ['64 inputs, speed-up 16, buffer 100, bursts of 2.2 slots', concentrator(0.45, 0.1), 0.5],
  ['The same with whole acceptance', concentrator(0.45, 0.1, { acceptance: 'whole' })],
  ['Bursts of 100 slots, load 0.8', concentrator(0.01, 0.0025), 3],
  ['Bursts of 1,000 slots, load 0.8', concentrator(0.001, 0.00025), 3],
  ['Bursts of 1,000 slots, load 0.97', concentrator(0.001, 0.00032), 3],
  ['Daily backlog of 340', day(100), 5],
  ['Daily backlog of 3,400', day(1000), 5],
  ['The same with arrivals in two phases', day(1000, { D: TWO_PHASES }), 5],
];

export default function run(): void {
  const row = table('Queues: large models', ['Model', 'Fresh process, s', 'CPU s', 'Target']);
  for (const [label, model, target] of CASES) {
    const [fresh, cpu] = [listMs(model, 1).ms / 1000, cpuMs(model, 1, 0) / 1000];
    row(label, fresh.toFixed(2), cpu.toFixed(2), target ? verdict(`fresh under ${target}`, fresh <= target) : '');
  }
}
