import { isArchive } from '../formats/tables/formats.ts';
import { sum } from '../support/numbers.ts';
import { runTask } from './pool.ts';
import { TASKS, type TaskResult, type Upload } from './tasks.ts';

/** Up to this size, reading takes less time than starting a thread does. */
const SMALL = { bytes: 32 * 1024, items: 5000 };

function isSmall({ files, options: { into } }: Upload): boolean {
  const items = into ? into.links.length + into.users.length + into.demands.length : 0;
  const bytes = sum(files, (file) => (isArchive(file.bytes) ? Infinity : file.bytes.length));
  return bytes <= SMALL.bytes && items <= SMALL.items;
}

/** Imports or previews files without holding up this thread. `signal` ends the work. Throws an InputError. */
export function readFiles<Kind extends 'import' | 'preview'>(
  request: Upload & { kind: Kind },
  signal?: AbortSignal,
): Promise<TaskResult<Kind>> {
  if (isSmall(request)) return TASKS[request.kind](request) as Promise<TaskResult<Kind>>;
  return runTask<Kind>(request.kind, request, signal);
}
