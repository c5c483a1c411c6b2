/**
 * The cheapest valid plan: Model-A of Tran's thesis (2.3), with flow conservation, as a sequence of ever finer integer
 * programs. Each is a relaxation, so its bound holds for every valid plan. When its optimum can be built at that cost,
 * the plan is optimal; when not, the detail that stood in the way is added. Exact, given time.
 */
import { fault } from '../../model/diagnostic.ts';
import type { Plan } from '../../model/plan.ts';
import { roundingError } from '../bound/kept-trunks.ts';
import { checkPlan } from '../check-plan.ts';
import type { Instance } from '../network/instance.ts';
import { toPlan } from '../network/layout.ts';
import type { NoPlan, SolverControl } from '../run.ts';
import { readTopology, type Topology } from './equipment.ts';
import { loadSolver, type Solver } from '../highs.ts';
import { cheapestRoutes, packConnections, shortestRoutes, type TimedSolver } from './realise.ts';
import { buildRelaxation, buildSkeleton, coarsestDetail, finerTraffic, type Detail } from './relaxation.ts';

export type ExactResult = { status: 'planned'; plan: Plan; lowerBound: number } | NoPlan;

/** Costs within this share of each other count as equal. The plan check allows ten times as much. */
const COST_TOLERANCE = 1e-7;
/** The share of the time left, and the most seconds, for building a solution that the search meets on its way. */
const PASSING = { share: 0.1, seconds: 2 };
/** From this many sites on, the program without traffic comes first, for at most this long. */
const SKELETON = { sites: 13, share: 0.25, seconds: 10 };

/** The proof is a large tree of small linear programs, which cuts, restarts and strong branching only slow down. */
const QUICK_NODES = {
  mip_pscost_minreliable: 1,
  mip_pool_soft_limit: 1,
  mip_lp_age_limit: 2,
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
};
const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

type Solvers = Record<'main' | 'nested', Solver>;

class Proof {
  private readonly instance: Instance;
  private readonly solvers: Solvers;
  private readonly run: SolverControl;
  private best: Plan | undefined;
  /** Infinity once it is proven that there is no plan. */
  private bound = 0;

  constructor(instance: Instance, solvers: Solvers, run: SolverControl, start: Plan | undefined) {
    this.instance = instance;
    this.solvers = solvers;
    this.run = run;
    this.best = start;
  }

  /** A plan must cost less than this to count as better. */
  private cutoff(): number {
    return this.best ? this.best.cost.total * (1 - COST_TOLERANCE) - 1e-5 : Infinity;
  }

  private raiseBound(bound: number): void {
    const proven = this.best && bound >= this.cutoff() ? this.best.cost.total : bound;
    if (proven <= Math.max(this.bound, roundingError(this.instance))) return;
    this.bound = proven;
    if (proven < Infinity) this.run.bounded(proven);
  }

  private finished(): boolean {
    return this.bound >= this.cutoff() || this.run.stopped() || this.run.secondsLeft() <= 0;
  }

  /** Keeps the topology's plan if it is the best so far, and tells which layers were as the relaxation assumed. */
  private realise(topology: Topology, seconds: number): { packed: boolean; direct: boolean } {
    const { instance, run } = this;
    const solve: TimedSolver = (program, tuning) =>
      this.solvers.nested(program, {
        seconds: Math.min(seconds, run.secondsLeft()),
        tuning,
        stopped: () => run.stopped(),
      });
    const shortest = shortestRoutes(instance, topology);
    const pvcs = packConnections(instance, topology, solve);
    const routes = pvcs && (shortest ?? cheapestRoutes(instance, topology, solve));
    if (routes) {
      const plan = toPlan(instance, { ...topology, pvcs, routes }, 'exact');
      if (plan.cost.total < this.cutoff() && !checkPlan(instance.scenario, plan).faults.length) {
        this.best = plan;
        run.improved(plan);
      }
    }
    return { packed: pvcs !== null, direct: shortest !== null };
  }

  /** A first bound, for programs whose first linear relaxation may take all the time there is. */
  boundWithoutTraffic(): void {
    const { bound } = this.solvers.main(buildSkeleton(this.instance).program, {
      seconds: Math.min(SKELETON.seconds, SKELETON.share * this.run.secondsLeft()),
      cutoff: this.cutoff(),
      tuning: { ...QUICK_NODES, ...NO_HEURISTICS },
      stopped: () => this.finished(),
      bounded: (proven) => this.raiseBound(proven),
    });
    this.raiseBound(bound);
  }

  /** Solves one relaxation. Returns the detail for the next, or null when there is no more to do. */
  step(detail: Detail): Detail | null {
    const { instance, run } = this;
    if (this.finished()) return null;
    const { program, equipment } = buildRelaxation(instance, detail);
    const { status, values, bound } = this.solvers.main(program, {
      seconds: run.secondsLeft(),
      cutoff: this.cutoff(),
      tuning: { ...QUICK_NODES, ...(this.best && NO_HEURISTICS) },
      stopped: () => this.finished(),
      bounded: (proven) => this.raiseBound(proven),
      improved: (found) => {
        this.realise(readTopology(equipment, found), Math.min(PASSING.seconds, PASSING.share * run.secondsLeft()));
      },
    });
    this.raiseBound(bound);
    if (status !== 'optimal' || !values || this.finished()) return null;

    const topology = readTopology(equipment, values);
    const { packed, direct } = this.realise(topology, Infinity);
    this.raiseBound(bound);
    const finer = packed ? null : finerTraffic(instance, detail, topology);
    return direct || detail.sdhRoutes ? finer : { ...(finer ?? detail), sdhRoutes: true };
  }

  result(): ExactResult {
    const { best, bound } = this;
    if (best) {
      const lowerBound = bound >= this.cutoff() ? best.cost.total : bound;
      return { status: 'planned', plan: best, lowerBound };
    }
    if (bound === Infinity) {
      const message = 'No choice of switches, trunks and routes keeps every capacity and design rule.';
      const remedy = 'Add SDH capacity, offer a larger switch type or relax a design rule.';
      return { status: 'impossible', diagnostics: [fault(message, undefined, remedy)] };
    }
    const message = 'The integer program ended before it had found a plan.';
    return { status: 'not-found', diagnostics: [fault(message, undefined, 'Allow more time.')] };
  }
}

/** `start` is a valid plan to beat. `lowerBound` equals the plan's cost when the plan is proven optimal. */
export async function designExact(
  instance: Instance,
  start: { plan: Plan } | undefined,
  run: SolverControl,
): Promise<ExactResult> {
  run.stage('Solving the integer program');
  const solvers = { main: await loadSolver(), nested: await loadSolver('nested') };
  const proof = new Proof(instance, solvers, run, start?.plan);
  if (instance.candidates.length * instance.rules.levels >= SKELETON.sites) proof.boundWithoutTraffic();
  for (let detail: Detail | null = coarsestDetail(instance); detail;) detail = proof.step(detail);

  return proof.result();
}
