/** What the queue suites share: timing one solve, and a table of every method on a series of chains. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { QueueMethod } from '../src-main/model/queues/result.ts';
import { parseQueueModel } from '../src-main/model/queues/parse.ts';
import type { Chain } from '../src-main/queueing/chain.ts';
import { MethodError } from '../src-main/queueing/errors.ts';
import { total } from '../src-main/queueing/linear/matrix.ts';
import { solveQueue } from '../src-main/queueing/solve-queue.ts';
import { solveChain } from '../src-main/queueing/solve.ts';
import { median, table } from './harness.ts';

/** A solve that takes longer than this is stopped at its next report of progress. */
const PATIENCE_MS = 1500;

class OutOfPatience extends Error {}

export interface Timing {
  /** The method alone, without the check of its answer. */
  methodMs: number;
  /** All of `solveChain`, and the mean level. */
  wholeMs: number;
  method: QueueMethod;
  iterations: number;
  mean: number;
}

function timeOnce(chain: Chain, asked: QueueMethod): Timing {
  const start = performance.now();
  let methodMs = 0;
  const { stationary, method, iterations } = solveChain(chain, asked, {
    onProgress({ stage }) {
      methodMs = performance.now() - start;
      if (stage !== 'checking' && methodMs > PATIENCE_MS) throw new OutOfPatience();
    },
  });
  const mean = total(stationary.sum(0, Infinity).first);
  return { methodMs, wholeMs: performance.now() - start, method, iterations, mean };
}

/** The fastest of the runs that fit in a budget, of which there is at least one. */
export function fastest(chain: Chain, method: QueueMethod, budgetMs: number): Timing {
  const end = performance.now() + budgetMs;
  let best = timeOnce(chain, method);
  while (performance.now() < end) {
    const next = timeOnce(chain, method);
    if (next.wholeMs < best.wholeMs) best = next;
  }
  return best;
}

/**
 * For each model, the median `seconds` of a fresh `trunkline queue` process, in ms. The models take turns, so that a
 * slow spell of the machine hits them all.
 */
export function commandMs(models: object[], method: QueueMethod = 'auto'): number[] {
  const args = [join(import.meta.dirname, '../bin/trunkline.js'), 'queue', '-', '--json', '--method', method];
  const once = (model: object): number => {
    const output = execFileSync(process.execPath, args, { input: JSON.stringify(model), stdio: 'pipe' });
    return 1000 * (JSON.parse(output.toString()) as { seconds: number }).seconds;
  };
  const rounds = [1, 2, 3].map(() => models.map(once));
  return models.map((_, n) => median(rounds.map((round) => round[n])));
}

/** The least `seconds` in ms, and the last result, of a list that holds one model several times. */
export function listMs(model: object, length: number): { ms: number; iterations: number; meanJobs: number } {
  const args = [join(import.meta.dirname, '../bin/trunkline.js'), 'queue', '-', '--json'];
  const input = JSON.stringify(Array<object>(length).fill(model));
  const output = execFileSync(process.execPath, args, { input, stdio: 'pipe', maxBuffer: 1 << 30 });
  const results = JSON.parse(output.toString()) as { seconds: number; iterations: number; meanJobs: number }[];
  return { ...results[length - 1], ms: 1000 * Math.min(...results.map(({ seconds }) => seconds)) };
}

/** The mean processor time of the solving thread, in ms, after some solves to warm up. A busy machine moves it less. */
export function cpuMs(model: object, runs: number, warmUp = runs): number {
  const parsed = parseQueueModel(model);
  for (let run = 0; run < warmUp; run++) solveQueue(parsed);
  const before = process.threadCpuUsage();
  for (let run = 0; run < runs; run++) solveQueue(parsed);
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1000 / runs;
}

/** `seconds`, in ms, in a process that has solved the model before, as in a sweep: the fastest of some runs. */
export function repeatedMs(model: object, method: QueueMethod = 'auto'): number {
  const parsed = parseQueueModel(model);
  const once = (): number => {
    let start = performance.now();
    let pausedAt = 0;
    solveQueue(parsed, method, {
      onProgress({ stage }) {
        if (pausedAt) start += performance.now() - pausedAt;
        pausedAt = stage === 'checking' ? performance.now() : 0;
      },
    });
    return performance.now() - start;
  };
  return Math.min(...Array.from({ length: 20 }, once));
}

export function exampleModel(name: string): object {
  return JSON.parse(readFileSync(join(import.meta.dirname, `../examples/queues/${name}.json`), 'utf8')) as object;
}

export const milliseconds = (ms: number): string => ms.toFixed(ms < 10 ? 2 : ms < 100 ? 1 : 0);

/** Where a method fails or takes too long, the word for it. */
export function attempt(chain: Chain, method: QueueMethod, budgetMs: number): Timing | string {
  try {
    return fastest(chain, method, budgetMs);
  } catch (error) {
    if (error instanceof OutOfPatience) return `over ${PATIENCE_MS}`;
    if (error instanceof MethodError) return error.kind === 'not-applicable' ? '–' : error.kind.replace('-', ' ');
    throw error;
  }
}

/** One row a chain. A cell has the time and the iterations, and the error of the mean where that passes 1e-9. */
export function compareMethods(title: string, varied: string, methods: QueueMethod[], chains: [string, Chain][]): void {
  const row = table(`${title}: ms (iterations)`, [varied, ...methods]);
  for (const [label, chain] of chains) {
    const exact = total(solveChain(chain).stationary.sum(0, Infinity).first);
    const cells = methods.map((method) => {
      const timing = attempt(chain, method, 60);
      if (typeof timing === 'string') return timing;
      const error = Math.abs(timing.mean / exact - 1);
      const iterations = timing.iterations ? ` (${timing.iterations})` : '';
      return milliseconds(timing.methodMs) + iterations + (error > 1e-9 ? `, off ${error.toExponential(0)}` : '');
    });
    row(label, ...cells);
  }
}
