import type { PlanSummary, ScenarioSummary } from '../../src-main/api/types.ts';
import { MAX_COMPARED, type Comparison } from '../../src-main/model/comparison.ts';
import { api, call } from '../state/api.ts';
import { backend } from '../state/backend.svelte.ts';
import { documents } from '../state/documents.svelte.ts';
import { library } from '../state/library.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { currentPicks, type Choice, type PlanPick } from './picks.ts';

export interface Entry {
  pick: PlanPick;
  scenario: ScenarioSummary;
  /** All the scenario's plans, newest first. */
  plans: PlanSummary[];
  plan: PlanSummary | null;
}

export interface Result {
  /** The `planList` that it answers. */
  planList: string;
  /** The network in service has 0. */
  planIds: number[];
  comparison: Comparison;
  /** Loss comes after the other figures. */
  awaitsLoss: boolean;
}

/** The plans being compared, and their comparison. It outlives the workspace. */
class Compared {
  #choice = $state.raw<Choice | null>(null);
  #lists = $state.raw<PlanSummary[]>([]);
  result = $state.raw<Result | null>(null);
  failure = $state<string | null>(null);
  /** The plan whose changes the map shows. */
  mappedId = $state<number>();
  /** False once the planner has left the network in service out. */
  wantsInService = $state(true);

  readonly picks = $derived.by(() => {
    const { open } = session;
    if (!open) return [];
    // With the network in service as the baseline, the plan before the current one is not suggested as well.
    const plans = this.wantsInService && open.storedPlan?.scenario.existing ? [] : open.plans;
    return currentPicks(this.#choice, library.scenarios, open.summary, plans).slice(0, MAX_COMPARED);
  });

  readonly entries: Entry[] = $derived(
    this.picks.flatMap((pick) => {
      const scenario = library.scenarios.find(({ id }) => id === pick.scenarioId);
      if (!scenario) return [];
      const plans =
        scenario.id === session.open?.summary.id
          ? session.open.plans
          : this.#lists.filter(({ scenarioId }) => scenarioId === scenario.id);
      const plan = pick.planId ? (plans.find(({ id }) => id === pick.planId) ?? null) : scenario.currentPlan;
      // A plan that has been undone takes its place with it.
      return pick.planId && !plan ? [] : [{ pick, scenario, plans, plan }];
    }),
  );

  readonly #listedIds = $derived([...new Set(this.entries.flatMap(({ plan }) => plan?.id ?? []))]);
  /** The open scenario's plan, if it is among these and was designed against a network in service. */
  readonly #inServiceId = $derived.by(() => {
    const plan = session.open?.storedPlan;
    return plan?.scenario.existing && this.#listedIds.includes(plan.id) ? plan.id : undefined;
  });
  readonly offersInService = $derived(this.#inServiceId !== undefined);
  /** Whether the network in service is the baseline. */
  readonly inService = $derived(this.offersInService && this.wantsInService);
  readonly #planIds = $derived(
    this.inService ? [...new Set([0, this.#inServiceId ?? 0, ...this.#listedIds])] : this.#listedIds,
  );

  /** The value of `plans` in the routes, the baseline first, and what follows it. Empty with fewer than two. */
  readonly planList = $derived.by(() => {
    if (this.inService) return `${this.#planIds.slice(1).join()}&inService=true`;
    return this.#planIds.length > 1 ? this.#planIds.join() : '';
  });

  choose(picks: PlanPick[]): void {
    this.#choice = { picks, newestId: Math.max(...(backend.scenarios ?? []).map(({ id }) => id)) };
  }

  async listPlans(scenarioIds: number[], signal: AbortSignal): Promise<void> {
    const lists = await toasts.attempt('The plans could not be listed', () => Promise.all(scenarioIds.map(api.plans)));
    if (lists && !signal.aborted) this.#lists = lists.flat();
  }

  async compare(signal?: AbortSignal): Promise<void> {
    const [planList, planIds] = [this.planList, this.#planIds];
    this.failure = null;
    if (!planList) return void (this.result = null);
    // The last comparison stays in sight meanwhile, unless it is of other plans altogether.
    if (!this.result?.planIds.some((id) => id && planIds.includes(id))) this.result = null;
    try {
      for (const loss of [false, true]) {
        const comparison = await call<Comparison>(
          'GET',
          `comparisons?plans=${planList}&loss=${loss}`,
          undefined,
          signal,
        );
        if (planList !== this.planList) return;
        this.result = { planList, planIds, comparison, awaitsLoss: !loss };
      }
    } catch (error) {
      if (!signal?.aborted) this.failure = (error as Error).message;
    }
  }

  /** Designs any scenario of the library, with the remembered options. */
  async design({ id }: ScenarioSummary): Promise<void> {
    await toasts.attempt('The design could not start', async () => {
      await documents.saved(id);
      return api.design(id, preferences.design);
    });
  }
}

export const compared = new Compared();
