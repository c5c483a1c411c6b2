import { tick } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { Task } from '../../src-main/model/studies/requests.ts';
import type { DraftModel, Study, StudySummary } from '../../src-main/model/studies/study.ts';
import { backend } from '../state/backend.svelte.ts';
import { undoHistory } from '../state/history.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { OpenStudy } from './open-study.svelte.ts';
import { studyApi } from './study-api.ts';

export interface WhatIf {
  name: string;
  model: DraftModel;
  /** Plain text: where the model came from, and its units. */
  note: string;
}

/** The Queue lab's studies and what can be done to them. */
class Lab {
  readonly studies = $derived(backend.studies?.filter(({ deletedAt }) => !deletedAt) ?? []);
  readonly deleted = $derived(backend.studies?.filter(({ deletedAt }) => deletedAt) ?? []);
  readonly current: StudySummary | undefined = $derived(
    this.studies.find(({ id }) => id === preferences.values.studyId) ?? this.studies[0],
  );
  /** Every study that this window has opened, so that unsaved changes outlast a look at another. */
  readonly #opened = new SvelteMap<number, OpenStudy>();
  readonly open = $derived(this.current && this.#opened.get(this.current.id));
  readonly unsaved = $derived([...this.#opened.values()].filter(({ saveState }) => saveState.status !== 'saved'));
  /** The task whose tab is shown. */
  task = $state<Task>('solve');
  galleryOpen = $state(false);
  #wanted?: StudySummary;
  #loading: Promise<unknown> = Promise.resolve();

  /** Makes a saved study of a model, shows it in the lab and starts solving it. A failure is shown, not thrown. */
  async openWhatIf({ name, model, note }: WhatIf): Promise<void> {
    await this.create({ name, model, note });
  }

  async create(study: Study): Promise<void> {
    await toasts.attempt('The study could not be created', async () => {
      const { id } = await studyApi.add(study);
      await this.#showAndSolve(id, study.requests?.target ? 'target' : study.requests?.sweep ? 'sweep' : 'solve');
    });
  }

  show(id: number): void {
    this.galleryOpen = false;
    preferences.set({ labOpen: true, studyId: id });
  }

  /** Keeps the open study in step with its entry in the list. Skips entries that were overtaken while they waited. */
  follow(summary: StudySummary | undefined): void {
    this.#wanted = summary;
    this.#loading = this.#loading.then(() =>
      toasts.attempt('The study could not be opened', async () => {
        if (summary && summary === this.#wanted) await (await this.#load(summary.id)).catchUp(summary);
      }),
    );
  }

  /** Leaving the field in hand commits what is typed in it. Text that a field refuses holds up the run. */
  async runShown(): Promise<void> {
    const field = document.activeElement as HTMLElement | null;
    field?.blur();
    field?.focus();
    if (this.galleryOpen || this.open?.running[this.task]) return;
    await tick();
    const refusing = document.querySelector<HTMLElement>('main [aria-invalid=true]');
    if (!refusing) return this.open?.run(this.task);
    refusing.focus();
    toasts.show({ title: 'Nothing was run. Correct the marked field, or press Esc to restore it.' });
  }

  chooseFiles(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json', multiple: true });
    input.onchange = () => this.import([...(input.files ?? [])]);
    input.click();
  }

  async import(files: File[]): Promise<void> {
    for (const file of files) {
      await toasts.attempt(`${file.name} could not be imported`, async () => {
        const [first] = await studyApi.import(file);
        await this.#showAndSolve(first.id, 'solve');
      });
    }
  }

  async duplicate({ id }: StudySummary): Promise<void> {
    await toasts.attempt('The study could not be duplicated', async () => {
      await this.#opened.get(id)?.saved();
      this.show((await studyApi.duplicate(id)).id);
    });
  }

  async rename(summary: StudySummary, name: string): Promise<void> {
    await toasts.attempt('The study could not be renamed', async () => {
      const open = await this.#load(summary.id);
      await open.catchUp(summary);
      open.edit('Rename study', { name });
    });
  }

  /** Settles a conflict between windows without loss: this window's version becomes a study of its own. */
  async keepAsCopy(open: OpenStudy): Promise<void> {
    await toasts.attempt('The copy could not be saved', async () => {
      const { id } = await studyApi.add({ ...open.study, name: `${open.study.name} copy` });
      await open.revert();
      this.show(id);
    });
  }

  async delete(summary: StudySummary): Promise<void> {
    const { id, name } = summary;
    await undoHistory.attempt('The study could not be deleted', async () => {
      await this.#toBin(id);
      undoHistory.record({
        label: 'Delete study',
        undo: () => this.#fromBin(id),
        redo: () => this.#toBin(id),
        possible: (direction) => (direction === 'undo' ? this.deleted : this.studies).some((other) => other.id === id),
      });
      toasts.show({ title: `Deleted “${name}”.`, action: { label: 'Undo', run: () => this.restore(summary) } });
    });
  }

  async restore({ id }: StudySummary): Promise<void> {
    await toasts.attempt('The study could not be restored', () => this.#fromBin(id));
  }

  async #toBin(id: number): Promise<void> {
    const at = this.studies.findIndex((study) => study.id === id);
    const neighbour = id === this.current?.id && (this.studies[at + 1] ?? this.studies[at - 1]);
    await this.#opened.get(id)?.saved();
    await studyApi.delete(id);
    if (neighbour) this.show(neighbour.id);
  }

  async #fromBin(id: number): Promise<void> {
    this.show((await studyApi.restore(id)).id);
  }

  async #showAndSolve(id: number, task: Task): Promise<void> {
    const open = await this.#load(id);
    this.task = task;
    this.show(id);
    await open.run('solve');
    if (task !== 'solve') await open.run(task);
  }

  async #load(id: number): Promise<OpenStudy> {
    const known = this.#opened.get(id);
    if (known) return known;
    const loaded = new OpenStudy(await studyApi.get(id));
    // Another call may have loaded it meanwhile.
    const open = this.#opened.get(id) ?? loaded;
    this.#opened.set(id, open);
    return open;
  }
}

export const lab = new Lab();
undoHistory.currentStudyId = () => (lab.galleryOpen ? undefined : lab.current?.id);
