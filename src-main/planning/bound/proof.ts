/** Picks the relaxations that suit a scenario, starts each, and goes on with the strongest. */
import { loadSolver, type Solver } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { BranchAndBound, type Proof } from './branch-and-bound.ts';
import { CapacityProgram, type SolveLimit } from './capacity-program.ts';
import { trafficCommodities } from './commodities.ts';
import { FlowRelaxation } from './flow-relaxation.ts';
import { HubRelaxation } from './hub-relaxation.ts';
import { sitePairs, undominated } from './site-pairs.ts';

/** Beyond these sizes a step takes too long, or too much memory, for a relaxation to be of use. */
const MAX = {
  /** Pairs of sites times commodities. */
  flows: 1e7,
  /** Nodes times the larger of nodes and groups. */
  homings: 4e6,
  /** Demands times the pairs of sites that each chooses among. */
  choices: 2e6,
  /** Of the capacity program: its sites, and its pairs times rates. */
  pinnedSites: 150,
  columns: 1000,
};
const NEAR_SITES = { min: 4, max: 24 };
/** Branching in HiGHS gains more than a Lagrangian bound's later rounds, by about this factor. */
const BRANCH_AND_CUT_GAIN = 1.015;

interface Relaxed {
  begin(): Proof;
  deepen(): Proof;
}

function* relaxations(instance: Instance, solver: Solver | undefined, limit: SolveLimit): Generator<Relaxed> {
  const { candidates, groups, demands, rates, sdh } = instance;
  if (!groups.length || sdh.nodeCount * Math.max(sdh.nodeCount, groups.length) > MAX.homings) return;
  const maxCommodities = MAX.flows / (candidates.length ** 2 / 2) - candidates.length;
  const byPair = trafficCommodities(instance, 'pair', maxCommodities);
  const nearSites = Math.min(NEAR_SITES.max, Math.floor(Math.sqrt(MAX.choices / demands.length)) - 1);
  if (!byPair && nearSites >= NEAR_SITES.min) yield new BranchAndBound(new HubRelaxation(instance, nearSites));
  const traffic = byPair ?? trafficCommodities(instance, 'hub', maxCommodities);
  if (traffic) yield new BranchAndBound(new FlowRelaxation(instance, traffic));
  if (!solver) return;
  const pairs = undominated(instance, sitePairs(instance));
  if (pairs.length && pairs.length * rates.length <= MAX.columns)
    yield new CapacityProgram(instance, pairs, solver, limit);
}

function* prove(instance: Instance, solver: Solver | undefined, limit: SolveLimit): Proof {
  const begun: { relaxed: Relaxed; promise: number }[] = [];
  for (const relaxed of relaxations(instance, solver, limit)) {
    let best = 0;
    for (const bound of relaxed.begin()) yield (best = Math.max(best, bound));
    begun.push({ relaxed, promise: relaxed instanceof CapacityProgram ? best * BRANCH_AND_CUT_GAIN : best });
  }
  for (const { relaxed } of begun.sort((a, b) => b.promise - a.promise)) yield* relaxed.deepen();
}

/** The scenario must have a valid plan. No work is done before the first step. */
export async function startProof(instance: Instance, limit: SolveLimit): Promise<Proof> {
  const { candidates, groups } = instance;
  const pinned = candidates.length <= MAX.pinnedSites && groups.every(({ pinnedNode }) => pinnedNode >= 0);
  return prove(instance, pinned ? await loadSolver('bound') : undefined, limit);
}
