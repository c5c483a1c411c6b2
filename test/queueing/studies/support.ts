import { parseQueueModel } from '../../../src-main/model/queues/parse.ts';
import { MethodError, UnstableError } from '../../../src-main/queueing/errors.ts';
import { solveQueue } from '../../../src-main/queueing/solve-queue.ts';
import { STUDY_TASKS } from '../../../src-main/queueing/studies/tasks.ts';

/** M/M/c/K, as processors that never fail. */
export const mmck = (arrivalRate, processors, capacity) => ({
  model: 'breakdown',
  processors,
  arrivalRate,
  serviceRate: 1,
  failRate: 0,
  repairRate: 1,
  capacity,
});

/** The closed form for M/M/1/K. */
export const mm1kLoss = (load, capacity) => ((1 - load) * load ** capacity) / (1 - load ** (capacity + 1));

function solve(model, { method }) {
  try {
    return { ...solveQueue(parseQueueModel(model), method), seconds: 1 };
  } catch (error) {
    const status = error instanceof UnstableError ? 'unstable' : error instanceof MethodError ? error.kind : 'invalid';
    return { status, message: error.message };
  }
}

/** Runs a task in this thread, and gives its last report. It is stopped after `maxSolves`. */
export async function study(task, model, request, maxSolves = Infinity) {
  let [found, solves] = [undefined, 0];
  await STUDY_TASKS[task](model, request, {
    concurrency: 2,
    stopped: () => solves > maxSolves,
    solve: async (...args) => (++solves > maxSolves ? { status: 'stopped', message: '' } : solve(...args)),
    report: (soFar) => (found = soFar),
  });
  return found;
}
