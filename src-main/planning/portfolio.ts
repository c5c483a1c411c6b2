/** The `search` method: it picks the solvers that suit the scenario, and shares the time among them. */
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { editPlan } from './edit/edit-plan.ts';
import { searchLoading } from './loading/loading.ts';
import { loadingProblem } from './loading/problem.ts';
import type { Instance } from './network/instance.ts';
import { layoutOf, type RoutedLayout } from './network/layout.ts';
import { leaving, type SolverControl } from './run.ts';
import { Incumbent, type Planned } from './search/incumbent.ts';
import { searchPlan, type SearchOptions } from './search/search.ts';

export interface EarlierPlan {
  plan: PlanFile;
  /** The scenario that it was made for, if that is another. */
  designed?: Scenario;
}

/** The share of the budget that the loading search gets where it applies. The rest is for what its model leaves out. */
const LOADING_SHARE = 0.94;

/** Fits an earlier plan to the scenario. If it is valid there, it is handed over and returned. */
export async function fitEarlier(
  instance: Instance,
  earlier: EarlierPlan,
  run: SolverControl,
): Promise<Planned | undefined> {
  const { scenario } = instance;
  const incumbent = new Incumbent(instance, undefined, run);
  const { plan, faults } = await editPlan({ scenario, ...earlier, edits: [] });
  if (!faults.length) incumbent.consider(layoutOf(instance, plan));
  return incumbent.best;
}

/** As `searchPlan`. Where users are pinned and traffic is finely divisible, the loading search comes first. */
export async function improvePlan(
  instance: Instance,
  start: Planned | { plan?: undefined; layout: RoutedLayout },
  { iterations }: SearchOptions,
  run: SolverControl,
): Promise<Planned | undefined> {
  const pinned = instance.groups.every(({ pinnedNode }) => pinnedNode >= 0);
  const problem = start.plan && pinned && loadingProblem(instance, start.layout);
  if (!start.plan || !problem) return searchPlan(instance, start, { iterations }, run);

  const moves = (share: number): number | undefined => iterations && Math.ceil(share * iterations);
  const loaded = await searchLoading(instance, problem, start, moves(LOADING_SHARE), leaving(run, 1 - LOADING_SHARE));
  return searchPlan(instance, loaded ?? start, { iterations: loaded ? moves(1 - LOADING_SHARE) : iterations }, run);
}
