import type { ScenarioSummary } from '../../src-main/api/types.ts';
import { OpenScenario } from './open-scenario.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** Keeps the open scenario in step with the library's current entry. */
class Session {
  open = $state.raw<OpenScenario | null>(null);
  #wanted?: ScenarioSummary;
  #loading: Promise<unknown> = Promise.resolve();

  /** Loads one at a time, and skips any that was overtaken while it waited. */
  follow(summary: ScenarioSummary | undefined): void {
    this.#wanted = summary;
    this.#loading = this.#loading.then(() =>
      toasts.attempt('The scenario could not be opened', async () => {
        if (summary !== this.#wanted) return;
        if (!summary) this.open = null;
        else if (summary.id === this.open?.summary.id) await this.open.follow(summary);
        else this.open = await OpenScenario.load(summary);
      }),
    );
  }

  /** Resolves once all that has been asked for is loaded. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.#loading;) await (awaited = this.#loading);
  }
}

export const session = new Session();
