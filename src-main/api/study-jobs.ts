/** The runs of studies belong to the backend: they outlive the page that started them, and store what they find. */
import { startStudy, type StudyJob } from '../jobs/study-job.ts';
import { fileNameOf } from '../support/file-names.ts';
import type { Task } from '../model/studies/requests.ts';
import type { Runs, StudySummary } from '../model/studies/study.ts';
import { ConflictError } from '../store/errors.ts';
import type { Store } from '../store/store.ts';
import type { Changes } from './library-watch.ts';

interface Active {
  id: number;
  job: StudyJob;
  settled: Promise<void>;
}

export class StudyJobs {
  readonly #store: Store;
  readonly #changes: Changes;
  #active: Active[] = [];

  constructor(store: Store, changes: Changes) {
    [this.#store, this.#changes] = [store, changes];
  }

  list(): StudySummary[] {
    return this.#store.studies.list().map((record) => ({
      ...record,
      running: Object.fromEntries(this.#jobsOf(record.id).map(({ run, progress }) => [run.task, progress])),
    }));
  }

  /** A task that is running gives what it has found so far. */
  runs(id: number): Runs {
    return {
      ...this.#store.studies.runs(id),
      ...Object.fromEntries(this.#jobsOf(id).map(({ run }) => [run.task, run])),
    };
  }

  /** Throws an InputError if the model or the request is invalid. */
  start(id: number, task: Task, request: unknown): void {
    const { studies, file, results } = this.#store;
    const [{ name, study, deletedAt }, edition] = [studies.get(id), file.edition()];
    if (deletedAt) throw new ConflictError(`"${name}" has been deleted. Restore it to run it.`);
    if (this.#jobsOf(id, task).length) throw new ConflictError('This is running already. Wait for it, or stop it.');
    const changed = (): void => void this.#changes.emit('change', 'studies');
    const job = startStudy(study.model, task, request, changed);
    const settled = job.ended
      .then((run) => {
        // A run that is stopped before it has found anything leaves the last one in place.
        if (run.status !== 'done' && !job.progress.done) return;
        results.keep({
          title: `The result of "${name}"`,
          fileName: fileNameOf(name, `-${task}.json`),
          edition,
          document: () => run,
          write: () => studies.keepRun(id, run),
          stored: changed,
        });
      })
      .catch((error: Error) => console.error(`The ${task} of study ${id} failed: ${error.message}`))
      .finally(() => {
        this.#active = this.#active.filter((other) => other.job !== job);
        changed();
      });
    this.#active.push({ id, job, settled });
  }

  /** Without `task`, all of the study's. */
  stop(id: number, task?: Task): void {
    for (const job of this.#jobsOf(id, task)) job.stop();
  }

  /** Resolves once every run has ended and what it found is stored. */
  async stopAll(): Promise<void> {
    for (const { job } of this.#active) job.stop();
    await Promise.all(this.#active.map(({ settled }) => settled));
  }

  #jobsOf(id: number, task?: Task): StudyJob[] {
    return this.#active.flatMap(({ id: own, job }) => (own === id && (!task || job.run.task === task) ? job : []));
  }
}
