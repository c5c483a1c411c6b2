import type { ImportPreview, ImportSettings, TableChoice } from '../../src-main/api/types.ts';
import { LIMITS } from '../../src-main/model/limits.ts';
import { sum } from '../../src-main/support/numbers.ts';
import { api } from '../state/api.ts';
import { backend } from '../state/backend.svelte.ts';
import { library } from '../state/library.svelte.ts';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';

interface Wishes extends Omit<ImportSettings, 'choices'> {
  files: File[];
  demandScale: number;
  /** The scenario to add to; null for a new one. */
  into: OpenScenario | null;
  choices: TableChoice[];
}

const NO_WISHES: Wishes = { files: [], demandScale: 1, into: null, choices: [] };

/** The files that are being looked at before they are imported, and how they are to be read. */
class PendingImport {
  wishes = $state.raw(NO_WISHES);
  /** The latest answer. It stays while the next is on its way. */
  preview = $state.raw<ImportPreview | null>(null);
  /** Why the backend gave no answer. */
  failure = $state<string | null>(null);
  status = $state<'reading' | 'ready' | 'importing'>('ready');

  readonly canImport = $derived(this.status === 'ready' && Boolean(this.preview?.totals));

  chooseFiles(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.addEventListener('change', () => this.add([...(input.files ?? [])]));
    input.click();
  }

  /** A file takes the place of one of the same name, so that a corrected file can be dropped again. */
  add(added: File[]): void {
    const kept = this.wishes.files.filter(({ name }) => !added.some((file) => file.name === name));
    if (added.length) this.#setFiles([...kept, ...added], kept);
  }

  remove(file: File): void {
    const kept = this.wishes.files.filter((other) => other !== file);
    if (kept.length) this.#setFiles(kept, kept);
    else this.close();
  }

  choiceFor(table: string): TableChoice {
    return this.wishes.choices.find((choice) => choice.table === table) ?? { table };
  }

  choose(choice: TableChoice): void {
    void this.change({ choices: [...this.wishes.choices.filter(({ table }) => table !== choice.table), choice] });
  }

  async change(changes: Partial<Wishes>): Promise<void> {
    if (this.status === 'importing') return;
    const wishes = (this.wishes = { ...this.wishes, ...changes });
    this.status = 'reading';
    const answer = await this.#upload()
      .then((form) => api.previewImport(form, wishes.into?.summary.id))
      .catch((error: Error) => error);
    if (wishes !== this.wishes) return;
    [this.preview, this.failure] = answer instanceof Error ? [null, answer.message] : [answer, null];
    this.status = 'ready';
  }

  async confirm(): Promise<void> {
    if (!this.canImport) return;
    const { into } = this.wishes;
    this.status = 'importing';
    try {
      const form = await this.#upload();
      if (into) {
        const { scenario } = await api.importInto(form, into.summary.id);
        const refusal = into.edit('Import', (draft) => Object.assign(draft, scenario), { quiet: true });
        if (refusal) throw new Error(refusal);
      } else {
        const summary = await api.import(form);
        backend.accept(summary);
        library.open(summary.id);
        library.recordAdded('Import', summary);
      }
      this.close();
    } catch (error) {
      [this.failure, this.status] = [(error as Error).message, 'ready'];
    }
  }

  close(): void {
    [this.wishes, this.preview, this.failure, this.status] = [NO_WISHES, null, null, 'ready'];
  }

  /** Choices last only for the files that stay. */
  #setFiles(files: File[], kept: File[]): void {
    const choices = this.wishes.choices.filter(({ table }) =>
      kept.some(({ name }) => `${table},`.startsWith(`${name},`)),
    );
    const layers = kept.length < this.wishes.files.length && { layer: undefined, trafficLayer: undefined };
    void this.change({ files, choices, ...layers });
  }

  async #upload(): Promise<FormData> {
    const { files, demandScale, into, ...settings } = this.wishes;
    if (sum(files, ({ size }) => size) > LIMITS.fileBytes) {
      throw new Error(`The files are larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    }
    await into?.saved();
    const form = new FormData();
    for (const file of files) {
      // The browser cannot read a file that has been saved again since it was chosen.
      const bytes = await file.arrayBuffer().catch(() => {
        throw new Error(`${file.name} has changed or cannot be read. Add it again.`);
      });
      form.append('file', new Blob([bytes]), file.name);
    }
    form.set('demandScale', String(demandScale));
    form.set('settings', JSON.stringify(settings));
    return form;
  }
}

export const pendingImport = new PendingImport();
