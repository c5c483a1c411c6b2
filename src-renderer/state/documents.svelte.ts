import { SvelteMap } from 'svelte/reactivity';
import { api } from './api.ts';
import { ScenarioDocument } from './scenario-document.svelte.ts';

/** The scenarios opened in this window. They stay, so that their saves finish. */
class Documents {
  readonly #byId = new SvelteMap<number, ScenarioDocument>();

  readonly unsaved = $derived([...this.#byId.values()].filter(({ saveState }) => saveState.status !== 'saved'));

  async get(id: number): Promise<ScenarioDocument> {
    const known = this.#byId.get(id);
    if (known) return known;
    const stored = await api.scenario(id);
    const document = this.#byId.get(id) ?? new ScenarioDocument(stored);
    this.#byId.set(id, document);
    return document;
  }

  opened(id: number | undefined): ScenarioDocument | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  /** Resolves once the backend has this window's edits to a scenario. */
  async saved(id: number): Promise<void> {
    await this.#byId.get(id)?.saved();
  }
}

export const documents = new Documents();
