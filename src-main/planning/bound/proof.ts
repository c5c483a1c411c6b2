/** Picks the relaxations that suit a scenario, starts each, and goes on with the strongest. */
import { loadSolver, type Solver } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { BranchAndBound, type Proof } from './branch-and-bound.ts';
import { CapacityProgram, pairCapacities, type SolveLimit } from './capacity-program.ts';
import { trafficCommodities } from './commodities.ts';
import { FlowRelaxation } from './flow-relaxation.ts';
import { roundingError } from './kept-trunks.ts';
import { linkCapacities } from './link-capacities.ts';
import { sitePairs, undominated } from './site-pairs.ts';

/** Beyond these sizes a step takes too long, or too much memory, for a relaxation to be of use. */
const MAX = {
  /** Of the Lagrangian relaxation: its sites, commodities, sites times groups, and sites times potentials. */
  sites: 1000,
  commodities: 100_000,
  homings: 5e6,
  work: 4e8,
  /** Of the capacity program: its sites or SDH nodes, and its pairs or SDH links times rates. */
  pinnedSites: 150,
  columns: 1000,
};
/** Each commodity gets potentials at as many sites near its ends as make about this many in all. */
const POTENTIALS = 160_000;
const MIN_NEAR_SITES = 6;
/** The first bound takes about this long for each unit of work. A run that is too short for it leaves it out. */
const SECONDS_PER_WORK = 4e-8;
/** Branching in HiGHS gains more than a Lagrangian bound's later rounds, by about this factor. */
const BRANCH_AND_CUT_GAIN = 1.015;

interface Relaxed {
  begin(): Proof;
  deepen(): Proof;
}

function flowRelaxation(instance: Instance, seconds: number): FlowRelaxation | undefined {
  const [sites, groups] = [instance.candidates.length, instance.groups.length];
  if (sites > MAX.sites || sites * groups > MAX.homings) return undefined;
  const traffic = trafficCommodities(instance, Math.min(MAX.commodities, MAX.work / (2 * MIN_NEAR_SITES * sites)));
  if (!traffic) return undefined;
  const commodities = traffic.length + sites;
  const nearSites = Math.max(MIN_NEAR_SITES, Math.floor(POTENTIALS / 2 / commodities));
  if (Math.min(2 * nearSites, sites) * commodities * sites * SECONDS_PER_WORK > seconds) return undefined;
  return new FlowRelaxation(instance, traffic, 2 * nearSites < sites ? nearSites : sites);
}

function* relaxations(instance: Instance, solver: Solver | undefined, limit: SolveLimit): Generator<Relaxed> {
  if (!instance.groups.length) return;
  const { sdh, rates } = instance;
  const fewLinks = sdh.nodeCount <= MAX.pinnedSites && sdh.linkCount * rates.length <= MAX.columns;
  const links = solver && fewLinks && linkCapacities(instance);
  if (links) yield new CapacityProgram(links, solver, limit);
  const flows = flowRelaxation(instance, limit().seconds);
  if (flows) yield new BranchAndBound(flows);
  if (!solver) return;
  const pairs = undominated(instance, sitePairs(instance));
  if (pairs.length && pairs.length * rates.length <= MAX.columns)
    yield new CapacityProgram(pairCapacities(instance, pairs), solver, limit);
}

function* prove(instance: Instance, solver: Solver | undefined, limit: SolveLimit): Proof {
  const error = roundingError(instance);
  const proven = (bound: number): number => (bound > error ? bound : 0);
  const begun: { relaxed: Relaxed; promise: number }[] = [];
  for (const relaxed of relaxations(instance, solver, limit)) {
    let best = 0;
    for (const bound of relaxed.begin()) yield (best = Math.max(best, proven(bound)));
    begun.push({ relaxed, promise: relaxed instanceof CapacityProgram ? best * BRANCH_AND_CUT_GAIN : best });
  }
  for (const { relaxed } of begun.sort((a, b) => b.promise - a.promise))
    for (const bound of relaxed.deepen()) yield proven(bound);
}

/** The instance must be a `relaxedInstance`, and have a valid plan. No work is done before the first step. */
export async function startProof(instance: Instance, limit: SolveLimit): Promise<Proof> {
  const { candidates, groups } = instance;
  const pinned = candidates.length <= MAX.pinnedSites && groups.every(({ pinnedNode }) => pinnedNode >= 0);
  return prove(instance, pinned ? await loadSolver('bound') : undefined, limit);
}
