/**
 * Copying, checking and restoring a library take as long as it is large, and SQLite's calls are synchronous. So the
 * backend runs each in a thread, of which this module is also the entry. The solvers' pool will not do: it ends its
 * threads by force.
 */
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../model/diagnostic.ts';
import { checkAndMigrate } from './backup-check.ts';
import { copyLibrary, keepBackup } from './backups.ts';
import { restoreInUse, stageCopy } from './restore.ts';
import { explained, StorageError, type StorageFault } from './errors.ts';

const TASKS = { checkAndMigrate, copyLibrary, keepBackup, restoreInUse, stageCopy };
type Tasks = typeof TASKS;

/** An error would lose its class on the way out of the thread. */
type Reply = { result: unknown } | { message: string; fault?: StorageFault; refused: boolean };

export async function inThread<Name extends keyof Tasks>(
  backupTask: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const worker = new Worker(new URL(import.meta.url), { workerData: { backupTask, args } });
  const [reply] = (await once(worker, 'message')) as [Reply];
  if ('result' in reply) return reply.result as Awaited<ReturnType<Tasks[Name]>>;
  if (reply.fault) throw new StorageError(reply.fault, reply.message);
  throw reply.refused ? new InputError(reply.message) : new Error(reply.message);
}

async function run(name: keyof Tasks, args: string[]): Promise<Reply> {
  try {
    return { result: await (TASKS[name] as (...args: string[]) => unknown)(...args) };
  } catch (error) {
    const failure = explained(error, name === 'stageCopy' ? args[1] : args[0]);
    const fault = failure instanceof StorageError ? failure.fault : undefined;
    return { message: failure.message, fault, refused: failure instanceof InputError };
  }
}

if (workerData?.backupTask)
  void run(workerData.backupTask, workerData.args).then((reply) => parentPort?.postMessage(reply));
