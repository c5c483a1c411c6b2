import type { DesignJob, Example, LibraryState, ScenarioSummary, ServerEvents } from '../../src-main/api/types.ts';
import type { RoadmapList } from '../../src-main/model/roadmap.ts';
import type { StudySummary } from '../../src-main/model/studies/study.ts';
import type { SweepSummary } from '../../src-main/model/sweeps/sweep.ts';
import { api, isOwnEdition } from './api.ts';
import { toasts } from './toasts.svelte.ts';

/** The backend's lists, kept current by its event stream, so that every window shows the same. */
class Backend {
  /** Null until the first event. */
  scenarios = $state.raw<ScenarioSummary[] | null>(null);
  jobs = $state.raw<DesignJob[]>([]);
  /** Null until the first event. */
  studies = $state.raw<StudySummary[] | null>(null);
  sweeps = $state.raw<SweepSummary[]>([]);
  roadmaps = $state.raw<RoadmapList>({ stored: [], runs: [] });
  examples = $state.raw<Example[]>([]);
  library = $state.raw<LibraryState | null>(null);
  /** The library has been restored from a backup, and the lists here are those of the old one. */
  outdated = $state(false);
  lost = $state(false);
  #events?: EventSource;

  connect(): void {
    this.#listen();
    // A browser allows six connections to a server. Hidden tabs give theirs up, and catch up when shown.
    document.addEventListener('visibilitychange', () => (document.hidden ? this.#events?.close() : this.#listen()));
    void toasts.attempt('The examples could not be listed', async () => (this.examples = await api.examples()));
  }

  jobOf(scenarioId: number | undefined): DesignJob | undefined {
    return this.jobs.find((job) => job.scenarioId === scenarioId);
  }

  /** Takes in the answer to a change, which may come before its event. */
  accept(summary: ScenarioSummary): void {
    if (this.outdated) return;
    const others = (this.scenarios ?? []).filter(({ id }) => id !== summary.id);
    this.scenarios = [...others, summary].sort((a, b) => a.id - b.id);
  }

  #listen(): void {
    this.#events?.close();
    const events = (this.#events = new EventSource('/api/events'));
    const on = <List extends keyof ServerEvents>(name: List, take: (list: ServerEvents[List]) => void): void =>
      events.addEventListener(name, ({ data, lastEventId: edition }) => {
        this.outdated ||= !isOwnEdition(edition);
        if (!this.outdated) take(JSON.parse(data));
      });
    on('scenarios', (list) => (this.scenarios = list));
    on('jobs', (list) => (this.jobs = list));
    on('studies', (list) => (this.studies = list));
    on('sweeps', (list) => (this.sweeps = list));
    on('roadmaps', (list) => (this.roadmaps = list));
    on('library', (state) => (this.library = state));
    events.addEventListener('open', () => (this.lost = false));
    events.addEventListener('error', () => (this.lost = true));
  }
}

export const backend = new Backend();
