/** The `search` method: it picks the solvers that suit the scenario, and shares the time among them. */
import { DESIGN_DEFAULTS } from '../model/design.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { startInService } from './classic/extension.ts';
import { range } from '../support/collections.ts';
import { designWorking, suitableWorking } from './classic/survivable.ts';
import { editPlan } from './edit/edit-plan.ts';
import { searchLoading } from './loading/loading.ts';
import { loadingProblem } from './loading/problem.ts';
import type { Instance } from './network/instance.ts';
import { layoutOf, type RoutedLayout } from './network/layout.ts';
import { isSurvivable } from './rules/restoration.ts';
import { leaving, type SolverControl } from './run.ts';
import { CoarseSearch } from './search/coarse/search.ts';
import { Incumbent, type Planned } from './search/incumbent.ts';
import { searchPlan, type SearchOptions, type SearchStart } from './search/search.ts';
import { hasSiteChoice, randomStart } from './search/starts.ts';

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

/** The search of the working network alone gets this share of the time, and as many moves as the search after it. */
const WORKING_SHARE = 0.08;
/** It is left out where its share is shorter than this for each demand and node. */
const SECONDS_PER_DEMAND_NODE = 2e-6;
const RANDOM_OPENINGS = 8;
/** The share of the time for annealing the network in service, before other layouts are tried. */
const IN_SERVICE_SHARE = { usual: 0.2, survivable: 0.7 };

/**
 * With backups a move is slow, and sites and backbone change little in a run. So several layouts are tried briefly: the
 * best one without backups, which is far quicker to find, the start, and random ones.
 */
async function improveSurvivable(
  instance: Instance,
  start: SearchStart,
  options: SearchOptions,
  run: SolverControl,
): Promise<Planned | undefined> {
  const quiet = { ...leaving(run, 1 - WORKING_SHARE), improved: () => {}, received: undefined };
  if (run.stopped() || instance.demands.length * instance.sdh.nodeCount * SECONDS_PER_DEMAND_NODE > quiet.secondsLeft())
    return searchPlan(instance, start, options, run);
  const working = suitableWorking(instance);
  const result = await designWorking(working, DESIGN_DEFAULTS, quiet);
  const shaped = result.status === 'planned' ? await improvePlan(working, result, options, quiet) : undefined;
  const drawn = range(hasSiteChoice(instance) ? RANDOM_OPENINGS : 0).map(() => () => randomStart(working, run.random));
  const openings = [() => shaped?.layout, () => start.layout, ...drawn];
  return searchPlan(instance, { ...start, openings }, options, run);
}

/** As `searchPlan`. Where users are pinned and traffic is finely divisible, the loading search comes first. */
export async function improvePlan(
  instance: Instance,
  start: Planned | { plan?: undefined; layout: RoutedLayout },
  { iterations, resumed }: SearchOptions & { resumed?: boolean },
  run: SolverControl,
): Promise<Planned | undefined> {
  const opening = resumed ? undefined : startInService(instance);
  if (opening) {
    // Most plans keep most of the network. The search then looks for one that is worth building anew.
    const near = { ...start, openings: [() => opening] };
    if (!CoarseSearch.suits(instance, opening)) return searchPlan(instance, near, { iterations }, run);
    const half = { iterations: iterations && Math.ceil(iterations / 2) };
    const found = await searchPlan(
      instance,
      near,
      half,
      leaving(run, 1 - IN_SERVICE_SHARE[isSurvivable(instance) ? 'survivable' : 'usual']),
    );
    return (isSurvivable(instance) ? improveSurvivable : searchPlan)(instance, found ?? start, half, run);
  }
  if (isSurvivable(instance)) return (resumed ? searchPlan : improveSurvivable)(instance, start, { iterations }, run);
  const pinned = instance.groups.every(({ pinnedNode }) => pinnedNode >= 0);
  const problem = start.plan && pinned && loadingProblem(instance, start.layout);
  if (!start.plan || !problem) return searchPlan(instance, start, { iterations }, run);

  const moves = (share: number): number | undefined => iterations && Math.ceil(share * iterations);
  const loaded = await searchLoading(instance, problem, start, moves(LOADING_SHARE), leaving(run, 1 - LOADING_SHARE));
  return searchPlan(instance, loaded ?? start, { iterations: loaded ? moves(1 - LOADING_SHARE) : iterations }, run);
}
