/** Dense blocks against cyclic reduction in numpy on one OpenBLAS thread. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { offDiagonal } from '../../src-main/queueing/levels/transitions.ts';
import { toRows } from '../../src-main/queueing/linear/matrix.ts';
import { randomChain } from '../../test/queueing/chains.ts';
import { table, verdict } from '../harness.ts';
import { cpuMs, listMs, milliseconds } from '../queue-timing.ts';

const PYTHONS = ['python3', '/usr/bin/python3'];
/** Phases, and how often the model is solved. */
const SIZES = [
  [61, 40],
  [201, 6],
  [401, 2],
];

interface NumpyTiming {
  ms: number;
  cpuMs: number;
  mean: number;
  iterations: number;
  openblas: boolean;
}

function timeNumpy(trial: object): NumpyTiming | undefined {
  // OpenBLAS must choose the kernel for this processor itself.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const script = join(import.meta.dirname, '../queue-numpy.py');
  for (const python of PYTHONS) {
    const { status, stdout } = spawnSync(python, [script], { input: JSON.stringify(trial), env });
    const timing = status === 0 ? (JSON.parse(stdout.toString()) as NumpyTiming) : undefined;
    if (timing?.openblas) return timing;
  }
  return undefined;
}

export default function run(): void {
  const columns = [
    'Phases',
    'Load',
    'List, ms (iterations)',
    'numpy, ms (iterations)',
    'Ratio',
    'CPU ms',
    'numpy, CPU ms',
    'CPU ratio',
    'Target',
  ];
  const row = table('Queues: a dense QBD against cyclic reduction in numpy, on one thread', columns);
  for (const [phases, runs] of SIZES)
    for (const load of [0.6, 0.95]) {
      const { repeating } = randomChain({ seed: 1, phases, load, capacity: null });
      const [up, local, down] = [repeating.up[0], offDiagonal(repeating.local), repeating.down[0]].map(toRows);
      const numpy = timeNumpy({ up, local, down, runs });
      if (!numpy) return row('skipped: numpy with OpenBLAS is absent');
      const model = { model: 'qbd', repeating: { local, up: [up], down: [down] } };
      const cpu = cpuMs(model, runs);
      const own = listMs(model, runs);
      if (Math.abs(own.meanJobs / numpy.mean - 1) > 1e-9)
        throw new Error(`The means differ: ${own.meanJobs}, ${numpy.mean}.`);
      const ratio = own.ms / numpy.ms;
      const listed = [own, numpy].map(({ ms, iterations }) => `${milliseconds(ms)} (${iterations})`);
      const cpuCells = [milliseconds(cpu), milliseconds(numpy.cpuMs), (cpu / numpy.cpuMs).toFixed(2)];
      row(phases, load, ...listed, ratio.toFixed(2), ...cpuCells, verdict('at most 2', ratio <= 2));
    }
}
