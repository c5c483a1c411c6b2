import { untrack } from 'svelte';
import type { PlanSummary, ScenarioSummary, StoredPlan, StoredScenario } from '../../src-main/api/types.ts';
import type { DesignOptions } from '../../src-main/model/design.ts';
import type { Diagnostic, Subject } from '../../src-main/model/diagnostic.ts';
import { scenarioWarnings } from '../../src-main/model/scenario-warnings.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { NetworkView } from './network-view.ts';
import { preferences } from './preferences.svelte.ts';
import { toasts } from './toasts.svelte.ts';

/** The scenario in the window, with its current plan and the selection. Every workspace is given this. */
export class OpenScenario {
  summary: ScenarioSummary;
  /** All the scenario's plans, newest first. */
  plans: PlanSummary[];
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
  readonly running = $derived(this.job?.status === 'running' ? this.job : undefined);
  /** Of the plans that are not stale. */
  readonly cheapestPlan = $derived.by(() =>
    this.plans
      .filter(({ stale }) => !stale)
      .sort((a, b) => a.cost - b.cost)
      .at(0),
  );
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

  private constructor(stored: StoredScenario, plan: StoredPlan | null, plans: PlanSummary[]) {
    this.plans = $state.raw(plans);
    this.summary = $state.raw(stored);
    this.#stored = $state.raw(stored);
    this.#plan = $state.raw(plan);
    this.view = $derived(new NetworkView((this.#plan ?? this.#stored).scenario, this.#plan?.plan ?? null));
  }

  static async load(id: number): Promise<OpenScenario> {
    const [stored, plans] = await Promise.all([api.scenario(id), api.plans(id)]);
    return new OpenScenario(stored, stored.currentPlan && (await api.plan(stored.currentPlan.id)), plans);
  }

  /** Catches up with the library's entry, fetching only the documents that have changed. */
  async follow(summary: ScenarioSummary): Promise<void> {
    const { id, revision, currentPlan } = summary;
    const [stored, plan, plans] = await Promise.all([
      revision === this.#stored.revision ? this.#stored : api.scenario(id),
      currentPlan && currentPlan.id !== this.#plan?.id ? api.plan(currentPlan.id) : this.#plan,
      api.plans(id),
    ]);
    // A new plan reuses the ids of the old one's switches and trunks for other things.
    if (plan !== this.#plan && ['switch', 'trunk'].includes(this.#selection?.kind ?? '')) this.#selection = null;
    [this.summary, this.#stored, this.#plan, this.plans] = [summary, stored, plan, plans];
  }

  get selection(): Subject | null {
    return this.#selection && this.view.has(this.#selection) ? this.#selection : null;
  }

  readonly select = (subject: Subject | null): void => {
    this.#selection = subject;
  };

  /** With the remembered options, but for `changes`. The selection gives way to the run's progress. */
  async design(changes: DesignOptions = {}): Promise<void> {
    if (this.running) return;
    this.select(null);
    const options = { ...preferences.design, ...changes };
    await toasts.attempt('The design could not start', () => api.design(this.summary.id, options));
  }

  async choosePlan({ id }: PlanSummary): Promise<void> {
    await toasts.attempt('The plan could not be chosen', async () => backend.accept(await api.choosePlan(id)));
  }

  async stop(): Promise<void> {
    const job = this.running;
    if (job) await toasts.attempt('The design could not be stopped', () => api.stop(job.id));
  }
}
