/** The thread that checks and solves queue models, one after another. */
import { InputError } from '../model/diagnostic.ts';
import { parseQueueModel } from '../model/queues/parse.ts';
import type { QueueFailure, QueueOptions, QueueOutcome, QueueProgress } from '../model/queues/result.ts';
import { SIMULATE } from '../model/queues/simulation.ts';
import { MethodError, UnstableError } from '../queueing/errors.ts';
import { assembleKernel } from '../queueing/linear/kernel.ts';
import { finiteOrNull } from '../queueing/models/definition.ts';
import { ShortRunError, simulateQueue } from '../queueing/simulation/simulate.ts';
import { solveQueue } from '../queueing/solve-queue.ts';
import type { TaskContext } from './pool.ts';

export interface QueueInput {
  /** Parsed JSON, not yet checked. */
  models: unknown[];
  options: QueueOptions;
}

export type QueueReport = { index: number } & ({ progress: QueueProgress } | { outcome: QueueOutcome });

const REPORT_INTERVAL_MS = 100;

class Stopped extends Error {}

function failureOf(error: unknown): QueueFailure {
  const { message } = error as Error;
  if (error instanceof UnstableError) return { status: 'unstable', message, load: finiteOrNull(error.load) };
  if (error instanceof MethodError)
    return { status: error.kind === 'not-applicable' ? error.kind : 'failed', message, reason: error.reason };
  if (error instanceof ShortRunError) return { status: error.stopped ? 'stopped' : 'failed', message };
  if (error instanceof InputError) return { status: 'invalid', message };
  // The other models of a list still deserve their answers.
  return { status: 'failed', message: `The solver failed: ${message}` };
}

/** Holds the clock, which stands still while a method's answer is checked against another's. */
function solveOne(
  json: unknown,
  options: QueueOptions,
  watch: (progress: QueueProgress) => void,
  shouldStop: () => boolean,
): QueueOutcome {
  const { method, ...limits } = options;
  const model = parseQueueModel(json);
  if (method !== SIMULATE) assembleKernel();
  let startedMs = performance.now();
  let pausedMs: number | undefined;
  const onProgress = (progress: QueueProgress): void => {
    if (pausedMs !== undefined) startedMs += performance.now() - pausedMs;
    pausedMs = progress.stage === 'checking' ? performance.now() : undefined;
    watch(progress);
  };
  const { warnings, ...result } =
    method === SIMULATE
      ? simulateQueue(model, { ...limits, onProgress, shouldStop })
      : solveQueue(model, method, { ...limits, onProgress });
  return { ...result, seconds: ((pausedMs ?? performance.now()) - startedMs) / 1000, warnings };
}

/** Outcomes leave through the port as they are found, so that they outlive a worker that is ended by force. */
export function solveAll({ input, port, stopFlag }: TaskContext<QueueInput>): void {
  const report = (message: QueueReport): void => port.postMessage(message);
  let reportedMs = performance.now();
  const shouldStop = (): boolean => Atomics.load(stopFlag, 0) === 1;
  for (const [index, json] of input.models.entries()) {
    if (shouldStop()) return;
    const watch = (progress: QueueProgress): void => {
      if (progress.stage !== 'simulating' && shouldStop()) throw new Stopped();
      if (performance.now() - reportedMs < REPORT_INTERVAL_MS) return;
      reportedMs = performance.now();
      report({ index, progress });
    };
    try {
      report({ index, outcome: solveOne(json, input.options, watch, shouldStop) });
    } catch (error) {
      if (error instanceof Stopped) return;
      report({ index, outcome: failureOf(error) });
    }
  }
}
