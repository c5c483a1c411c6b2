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

  readonly picks = $derived.by(() => {
    const { open } = session;
    if (!open) return [];
    return currentPicks(this.#choice, library.scenarios, open.summary, open.plans).slice(0, MAX_COMPARED);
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

  /** The baseline first, as the routes take them. Empty with fewer than two. */
  readonly planList = $derived.by(() => {
    const ids = this.entries.flatMap(({ plan }) => plan?.id ?? []).filter((id, n, all) => all.indexOf(id) === n);
    return ids.length > 1 ? ids.join() : '';
  });

  choose(picks: PlanPick[]): void {
    this.#choice = { picks, newestId: Math.max(...(backend.scenarios ?? []).map(({ id }) => id)) };
  }

  async listPlans(scenarioIds: number[], signal: AbortSignal): Promise<void> {
    const lists = await toasts.attempt('The plans could not be listed', () => Promise.all(scenarioIds.map(api.plans)));
    if (lists && !signal.aborted) this.#lists = lists.flat();
  }

  async compare(signal?: AbortSignal): Promise<void> {
    const { planList } = this;
    this.failure = null;
    if (!planList) return void (this.result = null);
    try {
      for (const loss of [false, true]) {
        const comparison = await call<Comparison>(
          'GET',
          `comparisons?plans=${planList}&loss=${loss}`,
          undefined,
          signal,
        );
        if (planList !== this.planList) return;
        this.result = { planIds: planList.split(',').map(Number), comparison, awaitsLoss: !loss };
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
