import type { ScenarioSummary } from '../../src-main/api/types.ts';
import { LIMITS } from '../../src-main/model/limits.ts';
import { countOf, listOf, sum } from '../../src-main/model/numbers.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** The scenario library and what can be done to it. */
class Library {
  readonly scenarios = $derived(backend.scenarios?.filter(({ deletedAt }) => !deletedAt) ?? []);
  readonly deleted = $derived(backend.scenarios?.filter(({ deletedAt }) => deletedAt) ?? []);
  readonly current: ScenarioSummary | undefined = $derived(
    this.scenarios.find(({ id }) => id === preferences.values.scenarioId) ?? this.scenarios[0],
  );
  importing = $state(false);

  open(id: number): void {
    preferences.set({ scenarioId: id });
  }

  async addExample(id: string): Promise<void> {
    await this.#changeAndOpen('The example could not be opened', () => api.copyExample(id));
  }

  chooseFiles(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.addEventListener('change', () => this.import([...(input.files ?? [])]));
    input.click();
  }

  async import(files: File[]): Promise<void> {
    if (!files.length) return;
    this.importing = true;
    const result = await this.#changeAndOpen(`${listOf(files.map(({ name }) => name))} could not be imported`, () => {
      if (sum(files, ({ size }) => size) <= LIMITS.fileBytes) return api.import(files);
      throw new Error(`The limit is ${LIMITS.fileBytes / 2 ** 20} MB.`);
    });
    this.importing = false;
    if (!result?.notes.length) return;
    toasts.show({ title: `Imported, with ${countOf(result.notes.length, 'note')} to read in the inspector.` });
  }

  async duplicate({ id }: ScenarioSummary): Promise<void> {
    await this.#changeAndOpen('The scenario could not be duplicated', () => api.duplicate(id));
  }

  async rename({ id, revision }: ScenarioSummary, name: string): Promise<void> {
    await this.#change('The scenario could not be renamed', () => api.rename(id, revision, name));
  }

  async delete(scenario: ScenarioSummary): Promise<void> {
    const at = this.scenarios.findIndex(({ id }) => id === scenario.id);
    const neighbour = scenario.id === this.current?.id && (this.scenarios[at + 1] ?? this.scenarios[at - 1]);
    if (!(await this.#change('The scenario could not be deleted', () => api.delete(scenario.id)))) return;
    if (neighbour) this.open(neighbour.id);
    toasts.show({ title: `Deleted “${scenario.name}”.`, action: { label: 'Undo', run: () => this.restore(scenario) } });
  }

  async restore({ id }: ScenarioSummary): Promise<void> {
    await this.#changeAndOpen('The scenario could not be restored', () => api.restore(id));
  }

  async #change<T extends ScenarioSummary>(failure: string, action: () => Promise<T>): Promise<T | undefined> {
    const summary = await toasts.attempt(failure, action);
    if (summary) backend.accept(summary);
    return summary;
  }

  async #changeAndOpen<T extends ScenarioSummary>(failure: string, action: () => Promise<T>): Promise<T | undefined> {
    const summary = await this.#change(failure, action);
    if (summary) this.open(summary.id);
    return summary;
  }
}

export const library = new Library();
