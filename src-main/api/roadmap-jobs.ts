/** A running roadmap belongs to the backend: it outlives the page that started it, and is stored when it ends. */
import { startRoadmap, type RoadmapJob } from '../jobs/roadmap-job.ts';
import { diagnosticText } from '../model/diagnostic.ts';
import { noRoadmapText, parseRoadmapOptions, type RoadmapList, type RoadmapRun } from '../model/roadmap.ts';
import { ConflictError } from '../store/errors.ts';
import type { Store } from '../store/store.ts';
import { fileNameOf } from '../support/file-names.ts';
import type { Changes } from './library-watch.ts';

export class RoadmapJobs {
  readonly #store: Store;
  readonly #changes: Changes;
  /** By scenario, with the edition of the library that its ids belong to. */
  readonly #runs = new Map<number, { run: RoadmapRun; edition: number }>();
  /** One at a time, as each takes every core. */
  #active?: { run: RoadmapRun; job: RoadmapJob; stored: Promise<void> };

  constructor(store: Store, changes: Changes) {
    [this.#store, this.#changes] = [store, changes];
  }

  list(): RoadmapList {
    const { roadmaps, file } = this.#store;
    const runs = [...this.#runs.values()].flatMap(({ run, edition }) => (edition === file.health.edition ? run : []));
    return { stored: roadmaps.list(), runs };
  }

  /** Throws an InputError if the options are refused. */
  start(scenarioId: number, request: unknown): RoadmapRun {
    const { scenarios, roadmaps, file, results } = this.#store;
    const { name, scenario, deletedAt } = scenarios.get(scenarioId);
    if (deletedAt) throw new ConflictError(`"${name}" has been deleted. Restore it to plan its years.`);
    const options = parseRoadmapOptions(request);
    if (this.#active) throw new ConflictError('A roadmap is being planned. Wait for it, or stop it.');
    const changed = (): void => void this.#changes.emit('change', 'roadmaps');
    const [edition, progress] = [file.edition(), { stage: 'Starting', seconds: 0, presentValue: null }];
    const run: RoadmapRun = { scenarioId, options, status: 'running', progress, roadmapId: null, messages: [] };
    const job = startRoadmap(scenario, options, (now) => {
      run.progress = now;
      changed();
    });
    const stored = job.outcome
      .then((outcome) => {
        run.status = outcome.status;
        run.messages = outcome.diagnostics.map((diagnostic) => diagnosticText(diagnostic));
        if (outcome.status !== 'planned') return void run.messages.unshift(noRoadmapText(outcome));
        let id: number | null = null;
        const unsaved = results.keep({
          title: `The roadmap of "${name}"`,
          fileName: fileNameOf(name, '.roadmap.json'),
          edition,
          document: () => outcome.roadmap,
          write: () => void (id = roadmaps.add(scenarioId, scenario, outcome.roadmap, outcome.stopped)),
          stored() {
            run.roadmapId = id;
            changed();
          },
        });
        if (unsaved) run.messages.push(`The roadmap could not be stored at once. ${unsaved}`);
      })
      .catch((error: Error) => void Object.assign(run, { status: 'failed', messages: [error.message] }))
      .finally(() => {
        this.#active = undefined;
        changed();
      });
    this.#active = { run, job, stored };
    this.#runs.set(scenarioId, { run, edition });
    changed();
    return run;
  }

  /** Stops the scenario's run, if it has one under way. */
  stop(scenarioId: number): void {
    if (this.#active?.run.scenarioId !== scenarioId || this.#active.run.status !== 'running') return;
    this.#active.run.status = 'stopping';
    this.#active.job.stop();
  }

  /** Resolves once the run has ended and is stored. */
  async stopAll(): Promise<void> {
    this.#active?.job.stop();
    await this.#active?.stored;
  }
}
