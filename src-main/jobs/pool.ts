/** The worker threads that solvers run in, so that the window never freezes and a run can always be ended. */
import { availableParallelism, totalmem } from 'node:os';
import { extname } from 'node:path';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../model/diagnostic.ts';
import type { TaskInput, TaskName, TaskReply, TaskResult } from './tasks.ts';

export const CORES = availableParallelism();

/** What a task gets: its input, a port for reports, and a flag that turns 1 when it should finish. */
export interface TaskContext<Input> {
  input: Input;
  port: MessagePort;
  stopFlag: Int32Array;
}

export interface Task<Result> {
  /** Null when the worker had to be ended by force. */
  result: Promise<Result | null>;
  /** Asks the task to finish, and ends its worker if it has not within `graceMs`, as when it is inside GLPK. */
  stop(graceMs: number): void;
  /** Leaves a message on the task's port, for it to pick up when it will. */
  send(message: unknown): void;
}

let pool: Piscina | undefined;
let runningTasks = 0;

/** Electron compresses V8's pointers, so all the heaps of its process share 4 GB. The backend keeps one of these. */
const ELECTRON_HEAP_BYTES = 3 * 2 ** 30;

/** What the threads may take together: a quarter of the machine's or the container's memory, and no more than V8 has. */
export function memoryBudget(
  machineBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity),
  inElectron = 'electron' in process.versions,
): number {
  return Math.min(machineBytes / 4, inElectron ? ELECTRON_HEAP_BYTES : Infinity);
}

/** One per core, as far as the budget allows. Threads that are running already are taken to be as large. */
export function affordableThreads(bytesEach: number): number {
  return Math.max(1, Math.min(CORES, Math.floor(memoryBudget() / bytesEach) - runningTasks));
}

/** A worker has crashed or run out of memory. Workers never write, so nothing is lost but their own work. */
class WorkerError extends Error {
  override readonly name = 'WorkerError';
}

function failure(error: unknown): WorkerError {
  const { code, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const text =
    code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|out of memory|could not allocate/i.test(message)
      ? 'ran out of memory. Nothing saved is lost. Close other programs, or try a smaller case.'
      : `crashed (${message}). Nothing saved is lost. Try again, and report it if it happens again.`;
  return new WorkerError(`The calculation ${text}`, { cause: error });
}

function createPool(): Piscina {
  const created = new Piscina({
    filename: new URL(`./tasks${extname(import.meta.url)}`, import.meta.url).href,
    minThreads: 0,
    // More threads than cores, so that a short job never waits behind a long one.
    maxThreads: 4 * CORES + 4,
    idleTimeout: 30_000,
    atomics: 'disabled',
  });
  // A worker that fails between tasks is replaced. Unheard, its error would end the process.
  return created.on('error', (error) => console.error(`warning: ${failure(error).message}`));
}

/** Starts one of the tasks in tasks.ts. Its result rejects with the task's InputError, if it had one. */
export function startTask<Result, Report>(
  name: TaskName,
  input: unknown,
  onReport: (report: Report) => void,
): Task<Result> {
  pool ??= createPool();
  const { port1: reports, port2: port } = new MessageChannel();
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const abort = new AbortController();
  const timers: NodeJS.Timeout[] = [];
  let ended = false;
  reports.on('message', onReport);

  runningTasks++;
  const result = pool
    .run({ name, input, port, stopFlag }, { transferList: [port] as never, signal: abort.signal })
    .then(
      (reply: TaskReply) => {
        if ('refused' in reply) throw new InputError(reply.refused);
        return reply.result;
      },
      (error: unknown) => {
        if (abort.signal.aborted) return null;
        throw failure(error);
      },
    )
    .finally(() => {
      ended = true;
      runningTasks--;
      timers.forEach(clearTimeout);
      for (let last = receiveMessageOnPort(reports); last; last = receiveMessageOnPort(reports))
        onReport(last.message as Report);
      reports.close();
    }) as Promise<Result | null>;
  return {
    result,
    send: (message) => void (ended || reports.postMessage(message)),
    stop(graceMs) {
      Atomics.store(stopFlag, 0, 1);
      if (!ended) timers.push(setTimeout(() => abort.abort(), graceMs));
    },
  };
}

/** Runs a task that gives one answer and reports nothing on the way. `signal` ends it. */
export async function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  signal?: AbortSignal,
): Promise<TaskResult<Name>> {
  const task = startTask<TaskResult<Name>, never>(name, input, () => {});
  signal?.addEventListener('abort', () => task.stop(0), { once: true });
  const result = await task.result;
  if (result === null && signal?.aborted) throw new InputError('The work was stopped before it was done.');
  return result as TaskResult<Name>;
}

/** Ends every worker. The pool starts afresh when it is next needed. */
export async function closeWorkers(): Promise<void> {
  const closing = pool;
  pool = undefined;
  await closing?.destroy();
}
