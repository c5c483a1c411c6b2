/** Runs a task of a study, with each of its solves on the worker pool. */
import { parseQueueModel } from '../model/queues/parse.ts';
import type { QueueProgress } from '../model/queues/result.ts';
import type { Findings } from '../model/studies/findings.ts';
import { requestSchemas, type Requests, type Task } from '../model/studies/requests.ts';
import type { StudyProgress, StudyRun } from '../model/studies/study.ts';
import { validate } from '../model/validate.ts';
import type { Bench } from '../queueing/studies/bench.ts';
import { STUDY_TASKS } from '../queueing/studies/tasks.ts';
import { formatNumber } from '../support/numbers.ts';
import { CORES } from './pool.ts';
import { startQueues, type QueueJob } from './queue-job.ts';

export interface StudyJob<T extends Task = Task> {
  /** With what is found so far. */
  readonly run: StudyRun<T>;
  readonly progress: StudyProgress;
  ended: Promise<StudyRun<T>>;
  /** Ends the run early. It keeps what it has found. */
  stop(): void;
}

/** Adds how far the solve in hand has come, unless the task has a measure of its own. */
function withSolve(task: StudyProgress, { stage, done, total, precision }: QueueProgress): StudyProgress {
  if (task.share !== undefined || !done) return task;
  const count = `${stage === 'simulating' ? 'events' : stage}: ${formatNumber(done)}`;
  const within = precision ? `, within ${formatNumber(100 * precision)}%` : '';
  return { ...task, share: total && done / total, text: `${task.text} (${count}${within})` };
}

/** `json` and `asked` are parsed JSON. Throws an InputError if either is invalid. */
export function startStudy<T extends Task>(
  json: unknown,
  task: T,
  asked: unknown,
  onProgress: (progress: StudyProgress) => void = () => {},
): StudyJob<T> {
  const model = parseQueueModel(json);
  const request = validate<unknown>(requestSchemas[task], asked, 'Request') as Requests[T];
  const solving = new Set<QueueJob>();
  let found!: Findings[T];
  let reported!: StudyProgress;
  let progress!: StudyProgress;
  let status: StudyRun['status'] = 'running';
  let stopped = false;

  const bench: Bench<Findings[T]> = {
    concurrency: CORES,
    stopped: () => stopped,
    report(soFar, now) {
      found = soFar;
      onProgress((progress = reported = now));
    },
    async solve(variant, options, maxSeconds) {
      if (stopped) return { status: 'stopped', message: 'Stopped before the queue was solved.' };
      const job = startQueues([variant], options, (inner) => onProgress((progress = withSolve(reported, inner))));
      const timer = maxSeconds && setTimeout(job.stop, 1000 * maxSeconds);
      solving.add(job);
      const [outcome] = await job.outcomes;
      solving.delete(job);
      clearTimeout(timer);
      return outcome;
    },
  };
  const run = (): StudyRun<T> => ({ task, status, request, model, found });
  const ended = STUDY_TASKS[task](model, request, bench).then(() => {
    status = stopped ? 'stopped' : 'done';
    return run();
  });
  return {
    get run() {
      return run();
    },
    get progress() {
      return progress;
    },
    ended,
    stop() {
      stopped = true;
      for (const job of solving) job.stop();
    },
  };
}
