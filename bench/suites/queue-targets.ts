/** The speed targets of `auto`: many processors, large capacities, wide concentrators, and dense blocks against numpy. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Chain } from '../../src-main/queueing/chain.ts';
import { toRows } from '../../src-main/queueing/linear/matrix.ts';
import { randomChain } from '../../test/queueing/chains.ts';
import { table, verdict } from '../harness.ts';
import { commandMs, exampleModel, fastest, milliseconds, repeatedMs } from '../queue-timing.ts';

/** The system's Python has the distribution's numpy, which uses its OpenBLAS. */
const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

export default function run(): void {
  manyProcessors();
  largeCapacity();
  wideConcentrators();
  againstNumpy();
}

/** In the example, two thirds of the processors work. */
function processors(count: number, load: number, capacity: number | null): object {
  return { ...exampleModel('breakdown'), processors: count, arrivalRate: (2 / 3) * count * load, capacity };
}

function manyProcessors(): void {
  const row = table('Queues: 60 processors, unbounded', ['Load', 'Fresh process, ms', 'Repeated, ms', 'Target']);
  for (const load of [0.5, 0.9, 0.9999]) {
    const model = processors(60, load, null);
    const [fresh] = commandMs([model]);
    row(load, milliseconds(fresh), milliseconds(repeatedMs(model)), verdict('fresh under 100', fresh < 100));
  }
}

function largeCapacity(): void {
  const columns = ['Processors', 'Load', '10^3', '10^6', '10^9', '10^6 ÷ 10^3', 'Target'];
  const row = table('Queues: ms in a fresh process, by capacity', columns);
  for (const count of [10, 60])
    for (const load of [0.6, 1, 1.5]) {
      const times = commandMs([1e3, 1e6, 1e9].map((capacity) => processors(count, load, capacity)));
      const ratio = times[1] / times[0];
      row(count, load, ...times.map(milliseconds), ratio.toFixed(2), verdict('at most 2', ratio <= 2));
    }
}

function wideConcentrators(): void {
  const row = table('Queues: concentrators, ms in a fresh process', ['Inputs', 'Speedup', 'Unbounded', 'Buffer 100']);
  for (const inputs of [16, 32, 64]) {
    const models = [null, 100].map((buffer) => ({
      ...exampleModel('concentrator'),
      inputs,
      speedup: inputs / 4,
      buffer,
    }));
    row(inputs, inputs / 4, ...commandMs(models).map(milliseconds));
  }
}

interface NumpyTiming {
  ms: number;
  mean: number;
  iterations: number;
  openblas: boolean;
}

function timeNumpy({ repeating }: Chain, runs: number): NumpyTiming | undefined {
  const [up, local, down] = [repeating.up[0], repeating.local, repeating.down[0]].map(toRows);
  // OpenBLAS must choose the kernel for this processor itself.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const script = join(import.meta.dirname, '../queue-numpy.py');
  const { status, stdout } = spawnSync(PYTHON, [script], { input: JSON.stringify({ up, local, down, runs }), env });
  return status === 0 ? (JSON.parse(stdout.toString()) as NumpyTiming) : undefined;
}

function againstNumpy(): void {
  const columns = ['Phases', 'Load', 'auto, ms (iterations)', 'numpy, ms (iterations)', 'Ratio', 'Target'];
  const row = table('Queues: a dense QBD against cyclic reduction in numpy, on one thread', columns);
  for (const phases of [61, 201])
    for (const load of [0.6, 0.95]) {
      const chain = randomChain({ seed: 1, phases, load, capacity: null });
      const numpy = timeNumpy(chain, phases > 100 ? 20 : 200);
      if (!numpy?.openblas) return row('skipped: numpy with OpenBLAS is absent');
      const own = fastest(chain, 'auto', 1000);
      if (Math.abs(own.mean / numpy.mean - 1) > 1e-9) throw new Error(`The means differ: ${own.mean}, ${numpy.mean}.`);
      const ratio = own.wholeMs / numpy.ms;
      const cells = [
        `${milliseconds(own.wholeMs)} (${own.iterations})`,
        `${milliseconds(numpy.ms)} (${numpy.iterations})`,
      ];
      row(phases, load, ...cells, ratio.toFixed(2), verdict('at most 3.5', ratio <= 3.5));
    }
}
