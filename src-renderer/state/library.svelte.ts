import type { ScenarioSummary } from '../../src-main/api/types.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { documents } from './documents.svelte.ts';
import { undoHistory } from './history.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import type { ScenarioDocument } from './scenario-document.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** The scenario library and what can be done to it. */
class Library {
  readonly scenarios = $derived(backend.scenarios?.filter(({ deletedAt }) => !deletedAt) ?? []);
  readonly deleted = $derived(backend.scenarios?.filter(({ deletedAt }) => deletedAt) ?? []);
  readonly current: ScenarioSummary | undefined = $derived(
    this.scenarios.find(({ id }) => id === preferences.values.scenarioId) ?? this.scenarios[0],
  );

  open(id: number): void {
    if (preferences.values.labOpen) preferences.set({ labOpen: false });
    if (id !== preferences.values.scenarioId) preferences.set({ scenarioId: id });
  }

  create(): Promise<void> {
    return this.addFrom('New scenario', api.create);
  }

  /** Puts the adding of a scenario on the undo history. Undoing it moves the scenario to the bin. */
  recordAdded(label: string, scenario: ScenarioSummary): void {
    const { id, name } = scenario;
    const toast = { title: `“${name}” is in the bin.`, action: { label: 'Redo', run: () => this.restore(scenario) } };
    const undo = async (): Promise<void> => {
      await this.#toBin(id);
      toasts.show(toast);
    };
    undoHistory.record({
      label,
      undo,
      redo: () => (toasts.dismiss(toast), this.#fromBin(id)),
      possible: (direction) => (direction === 'undo' ? this.scenarios : this.deleted).some((other) => other.id === id),
    });
  }

  async addExample(id: string): Promise<void> {
    const added = await this.#changeAndOpen('The example could not be opened', () => api.copyExample(id));
    if (added) this.recordAdded('Open example', added);
  }

  /** Opens the scenario that `add` puts into the library, as a step that can be undone. */
  async addFrom(label: string, add: () => Promise<ScenarioSummary>): Promise<void> {
    const added = await this.#changeAndOpen('The scenario could not be created', add);
    if (added) this.recordAdded(label, added);
  }

  async duplicate({ id }: ScenarioSummary): Promise<void> {
    const copy = await this.#changeAndOpen('The scenario could not be duplicated', async () => {
      await documents.saved(id);
      return api.duplicate(id);
    });
    if (copy) this.recordAdded('Duplicate scenario', copy);
  }

  /** Settles a conflict between windows without loss: this window's version becomes a scenario of its own. */
  async keepAsCopy(document: ScenarioDocument): Promise<void> {
    await this.#changeAndOpen('The copy could not be saved', async () => {
      const copy = await api.add({ ...document.scenario, name: `${document.scenario.name} copy` });
      await document.revert();
      return copy;
    });
  }

  async rename({ id, revision }: ScenarioSummary, name: string): Promise<void> {
    await toasts.attempt('The scenario could not be renamed', async () => {
      const document = await documents.get(id);
      await document.catchUp(revision);
      document.edit('Rename scenario', (draft) => (draft.name = name));
    });
  }

  async delete(scenario: ScenarioSummary): Promise<void> {
    const { id, name } = scenario;
    await undoHistory.attempt('The scenario could not be deleted', async () => {
      await this.#toBin(id);
      undoHistory.record({
        label: 'Delete scenario',
        undo: () => this.#fromBin(id),
        redo: () => this.#toBin(id),
        possible: (direction) =>
          (direction === 'undo' ? this.deleted : this.scenarios).some((other) => other.id === id),
      });
      toasts.show({ title: `Deleted “${name}”.`, action: { label: 'Undo', run: () => this.restore(scenario) } });
    });
  }

  async restore(scenario: ScenarioSummary): Promise<void> {
    await undoHistory.attempt('The scenario could not be restored', async () => {
      await this.#fromBin(scenario.id);
      this.recordAdded('Restore scenario', scenario);
    });
  }

  async #toBin(id: number): Promise<void> {
    const at = this.scenarios.findIndex((scenario) => scenario.id === id);
    const neighbour = id === this.current?.id && (this.scenarios[at + 1] ?? this.scenarios[at - 1]);
    await documents.saved(id);
    backend.accept(await api.delete(id));
    if (neighbour) this.open(neighbour.id);
  }

  async #fromBin(id: number): Promise<void> {
    backend.accept(await api.restore(id));
    this.open(id);
  }

  async #changeAndOpen<T extends ScenarioSummary>(failure: string, action: () => Promise<T>): Promise<T | undefined> {
    const summary = await toasts.attempt(failure, action);
    if (!summary) return undefined;
    backend.accept(summary);
    this.open(summary.id);
    return summary;
  }
}

export const library = new Library();
undoHistory.currentScenario = () => library.current;
