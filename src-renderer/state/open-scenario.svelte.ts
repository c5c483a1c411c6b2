import { untrack } from 'svelte';
import type { PlanSummary, ScenarioSummary, StoredPlan } from '../../src-main/api/types.ts';
import type { Recipe } from '../../src-main/editing/apply.ts';
import { deletedText, deleteItems, dependantsOf } from '../../src-main/editing/delete.ts';
import { fitPlan } from '../../src-main/editing/fit-plan.ts';
import { NOUNS, renameItem, type NamedKind } from '../../src-main/editing/lists.ts';
import { moveDependants, usesOf, type Replacements, type Use } from '../../src-main/editing/move.ts';
import { buyList } from '../../src-main/model/buy-list.ts';
import type { DesignOptions } from '../../src-main/model/design.ts';
import { InputError, type Diagnostic, type Subject } from '../../src-main/model/diagnostic.ts';
import { portShortfalls, remediedUsers } from '../../src-main/model/ports.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { choiceOf, SURVIVAL_CHOICES, withChoice, type SurvivalChoice } from '../../src-main/model/survival-choices.ts';
import { planVerdict } from '../../src-main/model/verdict.ts';
import { api } from './api.ts';
import { backend } from './backend.svelte.ts';
import { documents } from './documents.svelte.ts';
import { undoHistory, type Step } from './history.svelte.ts';
import { NetworkView } from './network-view.ts';
import { preferences } from './preferences.svelte.ts';
import { nextStep, scenarioProblems, staleProblem } from './problems.ts';
import type { ScenarioDocument } from './scenario-document.svelte.ts';
import { toasts } from './toasts.svelte.ts';

const MAX_PROVE_SECONDS = 600;

export interface EditOptions {
  /** The caller shows a refusal itself, beside the field. Otherwise it comes as a toast. */
  quiet?: boolean;
  /** Undone and redone as one with the step before. */
  joined?: boolean;
}

/** The scenario in the window, with its current plan and the selection. Every workspace is given this. */
export class OpenScenario {
  summary: ScenarioSummary;
  /** All the scenario's plans, newest first. */
  plans: PlanSummary[];
  readonly document: ScenarioDocument;
  /** The current plan, whole, with the scenario as it was designed. */
  storedPlan: StoredPlan | null;
  #question = $state.raw<{ subjects: readonly Subject[]; scenario: Scenario } | null>(null);
  #selected = $state.raw<Subject[]>([]);

  /** The scenario as it is now. Of a stale plan it holds the parts that still fit, so a user may lack an access line. */
  readonly view = $derived.by(() => {
    const { scenario, storedPlan } = this;
    const plan = storedPlan && fitPlan(storedPlan.plan, storedPlan.scenario, scenario);
    return new NetworkView(scenario, plan, storedPlan?.scenario);
  });
  /** Of the current plan as it was designed, if that was against a network in service. */
  readonly buyList = $derived.by(() => {
    const { storedPlan } = this;
    return storedPlan?.scenario.existing ? buyList(storedPlan.scenario, storedPlan.plan) : null;
  });
  /** Everything selected. */
  readonly selected: Subject[] = $derived(this.#selected.filter((subject) => this.view.has(subject)));
  /** The selected object, if there is exactly one. */
  readonly selection: Subject | null = $derived(this.selected.length === 1 ? this.selected[0] : null);
  /** The running design, or the last one while its verdict still applies to the scenario. */
  readonly job = $derived.by(() => {
    const job = backend.jobOf(this.summary.id);
    return job?.status === 'running' || job?.revision === this.summary.revision ? job : undefined;
  });
  readonly running = $derived(this.job?.status === 'running' ? this.job : undefined);
  /** Of the plans that are valid and not stale. */
  readonly cheapestPlan = $derived.by(() =>
    this.plans
      .filter(({ stale, faultCount }) => !stale && !faultCount)
      .sort((a, b) => a.cost - b.cost)
      .at(0),
  );
  /** Progress arrives many times a second. This changes only when a run starts or ends. */
  readonly #endedJobId = $derived(this.job?.status === 'running' ? undefined : this.job?.id);
  readonly stale = $derived.by(() => this.summary.currentPlan?.stale ?? false);
  /** How many demands of which plan miss their targets, once that has been worked out. */
  evaluated = $state.raw<{ planId: number; failingDemands: number }>();
  readonly verdict = $derived.by(() => {
    const { storedPlan, stale, evaluated } = this;
    const failingDemands = evaluated?.planId === storedPlan?.id ? evaluated?.failingDemands : undefined;
    return planVerdict(this.scenario, { stale, faultCount: storedPlan?.faultCount, failingDemands });
  });
  readonly #ofScenario = $derived(scenarioProblems(this.view));

  /** What the last design said, and what is wrong with the scenario as it stands. Errors come first. */
  readonly problems: Diagnostic[] = $derived.by(() => {
    const fromJob = this.#endedJobId === undefined ? [] : untrack(() => this.job?.diagnostics ?? []);
    const { storedPlan } = this;
    const ofPlan =
      storedPlan && this.stale
        ? [staleProblem(this.view, storedPlan.plan), ...(storedPlan.faultCount ? storedPlan.diagnostics : [])]
        : storedPlan?.diagnostics;
    const all = [...fromJob, ...(ofPlan ?? []), ...this.#ofScenario];
    const unique = Object.values(Object.fromEntries(all.map((problem) => [problem.message, problem])));
    return unique.sort((a, b) => a.severity.localeCompare(b.severity));
  });

  private constructor(summary: ScenarioSummary, document: ScenarioDocument) {
    this.summary = $state.raw(summary);
    this.document = document;
    this.plans = $state.raw([]);
    this.storedPlan = $state.raw(null);
  }

  static async load(summary: ScenarioSummary): Promise<OpenScenario> {
    const open = new OpenScenario(summary, await documents.get(summary.id));
    await open.follow(summary);
    return open;
  }

  /** Catches up with the library's entry, fetching only the documents that have changed. */
  async follow(summary: ScenarioSummary): Promise<void> {
    const { id, revision, currentPlan } = summary;
    const [plan, plans] = await Promise.all([
      currentPlan && (currentPlan.id === this.storedPlan?.id ? this.storedPlan : api.plan(currentPlan.id)),
      api.plans(id),
      this.document.catchUp(revision),
    ]);
    // A new plan reuses the ids of the old one's switches and trunks for other things. Hand edits keep them.
    const [before, after] = [this.storedPlan, plan].map((it) => (it?.method === 'manual' ? it.originId : it?.id));
    if (before !== after) this.#deselect('switch', 'trunk');
    [this.summary, this.storedPlan, this.plans] = [summary, plan, plans];
  }

  /** Frozen, and replaced by every edit. Lists and objects that an edit leaves alone keep their identity. */
  get scenario(): Scenario {
    return this.document.scenario;
  }

  /**
   * Changes the scenario, saves it and records the step for undo. Gives null, or why the change was refused.
   *
   *     open.edit('Change capacity', (draft) => (itemOf(draft, 'link', id).vc4 = 16));
   *     open.edit('Add user', (draft) => addUser(draft, { node }));
   *
   * The operations are in src-main/editing/. Scan long lists in `open.scenario` and index into the draft.
   */
  edit(label: string, recipe: Recipe, { quiet, joined }: EditOptions = {}): string | null {
    const demandCount = this.scenario.demands.length;
    try {
      this.document.edit(label, recipe, { joined });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!quiet) toasts.show({ title: `${label}: nothing was changed`, error: error.message });
      return error.message;
    }
    // Demands are known by their places, which have shifted.
    if (this.scenario.demands.length < demandCount) this.#deselect('demand');
    return null;
  }

  /** Offers Undo, while the window is open, for something already done that is neither an edit nor a change of plan. */
  record(step: Omit<Step, 'owner'>): void {
    undoHistory.record({ ...step, owner: `scenario ${this.summary.id}` });
  }

  /** Await this before asking the backend about the scenario. Gives its revision; rejects if edits cannot be saved. */
  saved(): Promise<number> {
    return this.document.saved();
  }

  /** An `edit` that changes an object's id. References, locks and the selection follow. */
  rename(kind: NamedKind, id: string, newId: string, options?: EditOptions): string | null {
    const refusal = this.edit(`Rename ${NOUNS[kind]}`, (draft) => renameItem(draft, kind, id, newId), options);
    if (!refusal)
      this.#selected = this.#selected.map((it) => (it.kind === kind && it.id === id ? { kind, id: newId } : it));
    return refusal;
  }

  /** Every way of deleting ends here. What is in use is asked about first; a node's links go without a question. */
  delete(subjects: readonly Subject[]): void {
    const lost = [...dependantsOf(this.scenario, subjects).keys()].some((noun) => noun !== NOUNS.link);
    if (lost || this.usesOf(subjects).length) this.#question = { subjects, scenario: this.scenario };
    else this.deleteNow(subjects);
  }

  /** What the planner is being asked about. The question lapses if another window changes the scenario. */
  get deleting(): readonly Subject[] | null {
    return this.#question?.scenario === this.scenario ? this.#question.subjects : null;
  }

  cancelDeleting(): void {
    this.#question = null;
  }

  /** A stale plan uses nothing: it stays as it was designed. */
  usesOf(subjects: readonly Subject[]): Use[] {
    return usesOf(this.scenario, this.stale ? { switches: [], trunks: [] } : this.view.built, subjects);
  }

  /** An `edit` that deletes objects and what still depends on them, and says so if more went than was asked for. */
  deleteNow(subjects: readonly Subject[], replacements: Replacements = {}): string | null {
    this.cancelDeleting();
    const [kind, ...others] = Map.groupBy(subjects, (subject) => subject.kind).keys();
    const noun = others.length ? undefined : NOUNS[kind as keyof typeof NOUNS];
    return this.edit(noun ? `Delete ${noun}${subjects.length > 1 ? 's' : ''}` : 'Delete', (draft) => {
      if (Object.keys(replacements).length) moveDependants(draft, subjects, replacements);
      const deleted = deleteItems(draft, subjects);
      if (deleted.size > Map.groupBy(subjects, ({ kind }) => kind).size)
        toasts.show({ title: `Deleted ${deletedText(deleted)}.` });
    });
  }

  /** One object, several, or none. */
  readonly select = (subjects: Subject | Subject[] | null): void => {
    this.#selected = [subjects ?? []].flat();
  };

  #deselect(...kinds: Subject['kind'][]): void {
    this.#selected = this.#selected.filter(({ kind }) => !kinds.includes(kind));
  }

  /** With the remembered options, but for `changes`. The selection gives way to the run's progress. */
  async design(changes: DesignOptions = {}): Promise<void> {
    if (this.running) return;
    if (!this.scenario.users.length)
      return toasts.show({ title: `There is nothing to design yet. ${nextStep(this.scenario)}` });
    this.select(null);
    const options = { ...preferences.design, ...(this.designsBothWays && { survive: 'cuts' as const }), ...changes };
    await toasts.attempt('The design could not start', async () => {
      await this.saved();
      return api.design(this.summary.id, options);
    });
  }

  /** Rules that were set one by one are designed as they stand, even if they are one way of surviving any cut. */
  get designsBothWays(): boolean {
    const plain = preferences.values.plainChoices[this.summary.id] ?? !!this.storedPlan?.plan.options?.survive;
    return plain && choiceOf(this.scenario) === 'cuts';
  }

  notePlainChoice(plain: boolean): void {
    preferences.set({ plainChoices: { ...preferences.values.plainChoices, [this.summary.id]: plain } });
  }

  /** An `edit` that sets the rules of a plain choice. */
  chooseSurvival(choice: SurvivalChoice): void {
    const { design } = withChoice(this.scenario, choice);
    if (design !== this.scenario.design) this.edit(SURVIVAL_CHOICES[choice].label, (draft) => (draft.design = design));
    this.notePlainChoice(true);
  }

  /** Gives every user the ports that its traffic needs, and designs again. */
  addPorts(): void {
    const users = remediedUsers(this.scenario, portShortfalls(this.scenario), 'ports');
    if (!this.edit('Add ports', (draft) => (draft.users = users))) void this.design();
  }

  /** Whether Prove further has ended by itself on the current plan. */
  get proofExhausted(): boolean {
    return !!this.job?.exhausted && this.job.proves === this.storedPlan?.id;
  }

  /** Raises the current plan's lower bound until it is stopped, or there is no more to prove. */
  async prove(): Promise<void> {
    const id = this.storedPlan?.id;
    if (this.running || id === undefined) return;
    await toasts.attempt('The proof could not start', () => api.prove(id, MAX_PROVE_SECONDS));
  }

  /** A proof changes a stored plan, which is otherwise fetched only once. */
  async refreshPlan(id: number): Promise<void> {
    const plan = await api.plan(id);
    if (this.storedPlan?.id === id) this.storedPlan = plan;
  }

  async choosePlan({ id }: PlanSummary): Promise<void> {
    await toasts.attempt('The plan could not be chosen', async () => {
      await this.saved();
      backend.accept(await api.choosePlan(id));
    });
  }

  async stop(): Promise<void> {
    const job = this.running;
    if (job) await toasts.attempt('The design could not be stopped', () => api.stop(job.id));
  }
}
