/** Looks after the open library between requests: other backends' changes, unsaved results, and the log. */
import { listBackups } from '../store/backups.ts';
import type { Store } from '../store/store.ts';
import type { Services } from './http.ts';
import type { LibraryState, ServerEvents } from './types.ts';
import { EventEmitter } from 'node:events';

const INTERVAL_MS = 500;
/** Storing a large result is too much work to repeat at every look. */
const LOOKS_A_RETRY = 4;

export const libraryState = ({ file, results }: Store): LibraryState => ({
  ...file.health,
  backups: listBackups(file.path),
  unsaved: results.unsaved(),
});

/** Resolves once every job has ended, and what it found is stored or held. */
export async function stopJobs({ jobs, studyJobs, sweepJobs, roadmapJobs }: Services): Promise<void> {
  await Promise.all([jobs.stopAll(), studyJobs.stopAll(), sweepJobs.stopAll(), roadmapJobs.stopAll()]);
}

/** Makes plans of the designs that were running when a process was ended, or when a backup was made. */
export function recoverDesigns({ file, checkpoints }: Store): void {
  try {
    if (!file.health.damage) checkpoints.recover();
  } catch (error) {
    // Their checkpoints stay for the next launch.
    console.error(`warning: The plan of an unfinished design could not be stored. ${file.explain(error).message}`);
  }
}

/** Gives the function that ends the watch. */
export function watchLibrary(services: Services): () => void {
  const { store, jobs, changes } = services;
  const { file, results } = store;
  let [looks, { edition }, told] = [0, file.health, JSON.stringify(libraryState(store))];

  function look(): void {
    if (file.changedElsewhere()) changes.emitAll();
    if (file.edition() !== edition) {
      ({ edition } = file.health);
      void stopJobs(services).then(() => jobs.forgetEnded());
    }
    if (++looks % LOOKS_A_RETRY) return;
    results.retry();
    file.settle();
  }

  const timer = setInterval(() => {
    try {
      look();
    } catch (error) {
      // Damage shows in the library's state. Any other fault is told by the save that it hinders.
      file.explain(error);
    }
    const state = JSON.stringify(libraryState(store));
    if (state !== told) changes.emit('change', 'library');
    told = state;
  }, INTERVAL_MS);
  return () => clearInterval(timer);
}

/** Tells the open event streams which list has changed. */
export class Changes extends EventEmitter<{ change: [list: keyof ServerEvents] }> {
  constructor() {
    super();
    this.setMaxListeners(0);
  }

  /** Everything that is stored may have changed. */
  emitAll(): void {
    for (const list of ['library', 'scenarios', 'studies', 'sweeps', 'roadmaps'] as const) this.emit('change', list);
  }
}
