import type { QueueOptions, QueueOutcome, QueueProgress } from '../model/queues/result.ts';
import { SIMULATE } from '../model/queues/simulation.ts';
import { startTask } from './pool.ts';
import type { QueueInput, QueueReport } from './queue-worker.ts';

export interface QueueJob {
  /** One for each model, in order. A model that fails does not hold up the others. */
  outcomes: Promise<QueueOutcome[]>;
  /** Ends the run early. Models that are solved by then keep their results, and a simulation its estimate. */
  stop(): void;
}

const STOP_GRACE_MS = 300;
/** A simulation stops at once, but then works out its intervals. */
const SIMULATION_GRACE_MS = 10_000;

function nameOf(model: unknown): string | undefined {
  const name = (model as { name?: unknown } | null)?.name;
  return typeof name === 'string' ? name : undefined;
}

/** `models` is parsed JSON, which the job checks. `onProgress` is told the index of the model in hand. */
export function startQueues(
  models: unknown[],
  options: QueueOptions,
  onProgress: (progress: QueueProgress, index: number) => void = () => {},
): QueueJob {
  const found: (QueueOutcome | undefined)[] = [];
  const input: QueueInput = { models, options };
  const task = startTask<undefined, QueueReport>('queues', input, (report) => {
    if ('outcome' in report) found[report.index] = report.outcome;
    else onProgress(report.progress, report.index);
  });
  const withRest = (rest: QueueOutcome): QueueOutcome[] =>
    models.map((model, index) => ({ ...(found[index] ?? rest), name: nameOf(model) }));
  return {
    outcomes: task.result.then(
      () => withRest({ status: 'stopped', message: 'Stopped before the queue was solved.' }),
      ({ message }: Error) => withRest({ status: 'failed', message }),
    ),
    stop: () => task.stop(options.method === SIMULATE ? SIMULATION_GRACE_MS : STOP_GRACE_MS),
  };
}
