/** The search for trunks between switches that stay where they are: annealing runs, whose best loadings become plans. */
import { sum } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import type { Instance } from '../network/instance.ts';
import { circuitsOf, toPlan, type RoutedLayout } from '../network/layout.ts';
import { routePvcs } from '../network/negotiation.ts';
import { Network } from '../network/network.ts';
import { FEWEST_HOPS } from '../network/penalties.ts';
import { trunkCost } from '../network/prices.ts';
import type { SolverControl } from '../run.ts';
import { routeCircuits } from '../sdh/routing.ts';
import { Budget } from '../search/budget.ts';
import { Incumbent, type Planned } from '../search/incumbent.ts';
import { LoadingAnnealer } from './annealer.ts';
import type { Loading, LoadingProblem } from './problem.ts';
import { roundedLayout } from './rounding.ts';

/** Shares of a typical trunk's cost. A run after the first starts anywhere in the range `reheated`. */
const TEMPERATURE = { first: 0.14, reheated: [0.05, 0.6], last: 0.028 };
/** Work is counted in pivots, each of which is a move of the budget, and a change that needs none as this share of one. */
const WORK_PER_STEP = 1 / 30;
/** The work of a run, per square of the number of edges, and of a stage, per edge. */
const RUN_WORK = 25;
const STAGE_WORK = 22;
/** Until this share of a run, its loadings are soon beaten, and only those of every few stages become plans. */
const EARLY = { share: 0.4, stages: 8 };
/** For the few connections that first fit leaves over. */
const NEGOTIATION_STEPS = 30_000;
const MAX_FAILURES = 4;

/** Null if its connections do not fit its trunks, or its circuits the SDH network. Its PVCs may still overload a trunk. */
async function realised(
  instance: Instance,
  problem: LoadingProblem,
  loading: Loading,
  random: Random,
): Promise<RoutedLayout | null> {
  const layout = roundedLayout(instance, problem, loading, random);
  if (!layout) return null;
  const routing = await routeCircuits(instance.router, circuitsOf(instance, layout));
  if (!routing || routing.overfull.length) return null;
  const routed = { ...layout, routes: routing.routes };
  return { ...routed, pvcs: routePvcs(new Network(instance, routed, FEWEST_HOPS), NEGOTIATION_STEPS) };
}

/** As the annealer counts it: switches, and trunks on their shortest routes. */
function equipmentCost(instance: Instance, layout: RoutedLayout): number {
  const { switches, trunks } = layout;
  return (
    toPlan(instance, layout, 'search').cost.switches +
    sum(trunks, ({ a, b, rate }) =>
      trunkCost(instance.router, switches[a].node, switches[b].node, instance.rates[rate]),
    )
  );
}

/** One stage. Returns its work. */
function anneal(annealer: LoadingAnnealer, temperature: number, stageWork: number, budget: Budget): number {
  annealer.startStage();
  let [work, counted] = [0, 0];
  for (let steps = 0; work < stageWork && !budget.spent; steps++) {
    annealer.step(temperature);
    work = annealer.pivots + WORK_PER_STEP * steps;
    for (; counted < work; counted++) budget.count();
  }
  return work;
}

/** The best plan, `start` if none beats it. Gives up early, with nothing, if its loadings do not make valid plans. */
export async function searchLoading(
  instance: Instance,
  problem: LoadingProblem,
  start: Planned,
  iterations: number | undefined,
  run: SolverControl,
): Promise<Planned | undefined> {
  const [budget, incumbent] = [new Budget(run, iterations), new Incumbent(instance, start, run)];
  const annealer = new LoadingAnnealer(instance, problem, run.random);
  const edgeCount = problem.edges.length;
  const tried = new Set<string>();
  let failures = 0;
  let bestMixes: number[] | undefined;

  async function offer(): Promise<void> {
    const { found } = annealer;
    annealer.found = undefined;
    if (!found || tried.has(found.mixes.join())) return;
    tried.add(found.mixes.join());
    const layout = await realised(instance, problem, found, run.random);
    if (!layout || !incumbent.consider(layout)) return void failures++;
    // Rounding may have added trunks, and loadings between the two costs are then still worth trying.
    const cost = equipmentCost(instance, layout);
    if (cost < annealer.cutoff) [annealer.cutoff, bestMixes] = [cost, found.mixes];
  }

  if (!annealer.connected) return undefined;
  run.stage('Choosing trunks');
  while (!budget.spent) {
    const { first, reheated, last } = TEMPERATURE;
    const hottest = bestMixes ? reheated[0] * (reheated[1] / reheated[0]) ** run.random() : first;
    const usedBefore = budget.used;
    if (bestMixes) annealer.mixes = [...bestMixes];
    for (let progress = 0, work = 0, stage = 0; progress < 1 && !budget.spent; stage++) {
      const temperature = annealer.typicalCost * hottest * (last / hottest) ** progress;
      work += anneal(annealer, temperature, STAGE_WORK * edgeCount, budget);
      progress = Math.max(work / (RUN_WORK * edgeCount ** 2), (budget.used - usedBefore) / (1 - usedBefore));
      if (progress > EARLY.share || stage % EARLY.stages === 1) await offer();
      if (incumbent.best === start && failures > MAX_FAILURES) return undefined;
    }
  }
  return incumbent.best;
}
