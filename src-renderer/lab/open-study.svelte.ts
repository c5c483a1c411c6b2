import type { Requests, Task } from '../../src-main/model/studies/requests.ts';
import {
  sameJson,
  type Runs,
  type StoredStudy,
  type Study,
  type StudySummary,
} from '../../src-main/model/studies/study.ts';
import { isConflict } from '../state/api.ts';
import { Autosave, type SaveState, type Version } from '../state/autosave.svelte.ts';
import { backend } from '../state/backend.svelte.ts';
import { undoHistory } from '../state/history.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { requestOf } from './requests.ts';
import { studyApi } from './study-api.ts';

const versionOf = ({ study, revision }: StoredStudy): Version<Study> => ({ value: study, revision });

/** A study being worked on. */
export class OpenStudy {
  readonly id: number;
  /** With what a running task has found so far. */
  runs = $state.raw<Runs>({});
  /** Why a task would not start. */
  refusals = $state<Partial<Record<Task, string>>>({});
  readonly running: StudySummary['running'] = $derived(
    backend.studies?.find(({ id }) => id === this.id)?.running ?? {},
  );
  /** Tells whether `runs` is behind the backend. */
  #runsStamp = '';
  readonly #document: Autosave<Study>;

  constructor(stored: StoredStudy) {
    const { id } = stored;
    this.id = id;
    this.#document = new Autosave(versionOf(stored), {
      read: async () => versionOf(await studyApi.get(id)),
      write: async (study, { revision }) => (await studyApi.save(id, revision, study)).revision,
      adopted: () => {
        this.refusals = {};
        undoHistory.forget(`study ${id}`);
      },
    });
  }

  get study(): Study {
    return this.#document.value;
  }

  get saveState(): SaveState {
    return this.#document.saveState;
  }

  edit(label: string, changes: Partial<Study>): void {
    const before = this.study;
    const after = { ...before, ...changes };
    if (sameJson(before, after)) return;
    this.#become(after);
    const [undo, redo] = [before, after].map((study) => () => this.#become(study));
    undoHistory.record({ label, owner: `study ${this.id}`, undo, redo });
  }

  request<T extends Task>(task: T): Requests[T] {
    return requestOf(this.study, task);
  }

  /** Gives null, as a field's `onchange` does for a value that it takes. */
  ask<T extends Task>(task: T, changes: Partial<Requests[T]>): null {
    this.edit('Change study', { requests: { ...this.study.requests, [task]: { ...this.request(task), ...changes } } });
    return null;
  }

  async run(task: Task): Promise<void> {
    try {
      await this.saved();
      this.refusals[task] = undefined;
      await studyApi.start(this.id, task, this.request(task));
    } catch (error) {
      // A second press finds the task running, which is what was asked for.
      if (!isConflict(error)) this.refusals[task] = (error as Error).message;
    }
  }

  async stop(task: Task): Promise<void> {
    await toasts.attempt('The run could not be stopped', () => studyApi.stop(this.id, task));
  }

  async saved(): Promise<void> {
    await this.#document.saved();
  }

  /** Takes up new results, and another window's changes. */
  async catchUp({ revision, runCount, running }: StudySummary): Promise<void> {
    await this.#document.catchUp(revision);
    const stamp = [runCount, ...Object.entries(running).map(([task, { done }]) => task + done)].join();
    if (stamp === this.#runsStamp) return;
    this.runs = await studyApi.runs(this.id);
    this.#runsStamp = stamp;
  }

  revert(): Promise<void> {
    return this.#document.revert();
  }

  #become(study: Study): void {
    this.refusals = {};
    this.#document.become(study);
  }
}
