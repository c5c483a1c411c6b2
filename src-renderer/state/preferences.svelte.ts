import { MediaQuery } from 'svelte/reactivity';
import type { Preferences } from '../../src-main/api/types.ts';
import { DESIGN_DEFAULTS, type DesignOptions } from '../../src-main/model/design.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { toasts } from './toasts.svelte.ts';

const systemDark = new MediaQuery('prefers-color-scheme: dark');

class PreferenceState {
  readonly values = $state<Required<Preferences>>({
    theme: 'system',
    scenarioId: null,
    layer: 'both',
    libraryOpen: true,
    tablesOpen: true,
    tablesHeightPx: Math.round(innerHeight * 0.27),
    design: {},
    plainChoices: {},
    labOpen: false,
    studyId: null,
  });

  readonly theme = $derived(
    this.values.theme === 'system' ? (systemDark.current ? 'dark' : 'light') : this.values.theme,
  );

  /** The options of the next design, whatever the scenario. */
  readonly design = $derived({ ...DESIGN_DEFAULTS, ...this.values.design });

  #saved: Promise<unknown> = Promise.resolve();

  async load(): Promise<void> {
    Object.assign(this.values, await api.preferences());
  }

  /** Takes effect at once, and is saved in the order of the calls. */
  set(changes: Preferences): void {
    Object.assign(this.values, changes);
    if (backend.library?.damage) return;
    this.#saved = this.#saved.then(() => toasts.attempt('A setting was not saved', () => api.setPreferences(changes)));
  }

  setDesign(changes: DesignOptions): void {
    this.set({ design: { ...this.values.design, ...changes } });
  }
}

export const preferences = new PreferenceState();
