import { untrack } from 'svelte';
import type { ScenarioSummary, StoredPlan, StoredScenario } from '../../src-main/api/types.ts';
import type { DesignOptions } from '../../src-main/model/design.ts';
import type { Diagnostic, Subject } from '../../src-main/model/diagnostic.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { NetworkView } from './network-view.ts';
import { toasts } from './toasts.svelte.ts';

/** The scenario in the window, with its latest plan and the selection. Every workspace is given this. */
export class OpenScenario {
  summary: ScenarioSummary;
  #stored: StoredScenario;
  #plan: StoredPlan | null;
  #selection = $state.raw<Subject | null>(null);

  /** A plan is always shown on the scenario it was made from, so that a stale one still adds up. */
  readonly view: NetworkView;
  /** The running design, or the last one while its verdict still applies to the scenario. */
  readonly job = $derived.by(() => {
    const job = backend.jobOf(this.summary.id);
    return job?.status === 'running' || job?.revision === this.summary.revision ? job : undefined;
  });
  /** Progress arrives many times a second. This changes only when a run starts or ends. */
  readonly #endedJobId = $derived(this.job?.status === 'running' ? undefined : this.job?.id);
  readonly #warnings = $derived.by(() => scenarioWarnings(this.#stored.scenario));

  /** What the last design said, and the scenario's own warnings. Errors come first. */
  readonly problems: Diagnostic[] = $derived.by(() => {
    const fromJob = this.#endedJobId === undefined ? [] : untrack(() => this.job?.diagnostics ?? []);
    const all = [...fromJob, ...(this.#plan?.diagnostics ?? []), ...this.#warnings];
    const unique = Object.values(Object.fromEntries(all.map((problem) => [problem.message, problem])));
    return unique.sort((a, b) => a.severity.localeCompare(b.severity));
  });

  private constructor(stored: StoredScenario, plan: StoredPlan | null) {
    this.summary = $state.raw(stored);
    this.#stored = $state.raw(stored);
    this.#plan = $state.raw(plan);
    this.view = $derived(new NetworkView((this.#plan ?? this.#stored).scenario, this.#plan?.plan ?? null));
  }

  static async load(id: number): Promise<OpenScenario> {
    const stored = await api.scenario(id);
    return new OpenScenario(stored, stored.latestPlan && (await api.plan(stored.latestPlan.id)));
  }

  /** Catches up with the library's entry, fetching only the documents that have changed. */
  async follow(summary: ScenarioSummary): Promise<void> {
    const { id, revision, latestPlan } = summary;
    const [stored, plan] = await Promise.all([
      revision === this.#stored.revision ? this.#stored : api.scenario(id),
      latestPlan && latestPlan.id !== this.#plan?.id ? api.plan(latestPlan.id) : this.#plan,
    ]);
    // A new plan reuses the ids of the old one's switches and trunks for other things.
    if (plan !== this.#plan && ['switch', 'trunk'].includes(this.#selection?.kind ?? '')) this.#selection = null;
    [this.summary, this.#stored, this.#plan] = [summary, stored, plan];
  }

  get selection(): Subject | null {
    return this.#selection && this.view.has(this.#selection) ? this.#selection : null;
  }

  readonly select = (subject: Subject | null): void => {
    this.#selection = subject;
  };

  async design(options: DesignOptions = {}): Promise<void> {
    if (this.job?.status === 'running') return;
    await toasts.attempt('The design could not start', () => api.design(this.summary.id, options));
  }

  async stop(): Promise<void> {
    const { job } = this;
    if (job?.status === 'running') await toasts.attempt('The design could not be stopped', () => api.stop(job.id));
  }
}
