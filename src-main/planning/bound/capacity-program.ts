/**
 * With every user pinned, an integer program in the trunk counts alone, whose rows are cut-set inequalities. It knows
 * that trunks come in whole numbers, which matters most where a few large ones carry all the traffic.
 */
import { memo, minOf } from '../../support/collections.ts';
import { sum } from '../../support/numbers.ts';
import { Program, type SolveOptions, type Solver, type Term } from '../highs.ts';
import type { Instance } from '../network/instance.ts';
import { accessCosts, typeFor } from '../network/prices.ts';
import type { Proof } from './branch-and-bound.ts';
import { CutSets, trafficMatrix, type CutSet } from './cut-sets.ts';
import { typesWithSite, withStandbyCosts } from './relaxed-instance.ts';
import { trunkCapacities, type SitePair } from './site-pairs.ts';

/** The linear program ends when this many rounds of cuts have each gained less than this share. */
const STALL = { rounds: 3, share: 5e-4 };
const FIRST_NODES = 20;
/** The root of an integer program counts as this many steps of the proof, and each node as one. */
const ROOT_STEPS = 100;
/** Up to this many sites times pairs, the integer program also has a flow from each site, which misses no inequality. */
const MAX_FLOWS = 400;
/** Only the bound is wanted, and no time goes into finding solutions. */
const TUNING = {
  mip_allow_restart: false,
  mip_pscost_minreliable: 1,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};
/** Covers the tolerances of HiGHS. */
const MARGIN = 2e-7;

/** How long HiGHS may block the thread, whether to end at once, and who hears of bounds on the plan's cost meanwhile. */
export type SolveLimit = () => Pick<SolveOptions, 'seconds' | 'stopped' | 'bounded'>;

/** Where capacity can be bought, and what it must carry. */
export interface CapacityModel {
  pairs: SitePair[];
  /** The trunks in service, each of which counts once on each of its pairs. */
  kept: { pairs: number[]; rate: number; cost: number }[];
  /** Adds what else the counts cost. They are the first variables, pair by pair and then by rate. */
  addCosts?(program: Program, unit: number, integer: boolean): void;
  /** What every plan pays besides. */
  fixedCost: number;
  cutSets: CutSets;
  violatedInFailures?(counts: Float64Array): CutSet[];
}

export function pinnedLinesCost(instance: Instance): number {
  return sum(withStandbyCosts(instance, accessCosts(instance)), (row) => minOf(row, (cost) => cost));
}

/** With its site, and with so many ports for trunks. */
export function pinnedSwitchCost(instance: Instance, group: number, trunkPortsMbps = 0): number {
  const { pinnedNode, portsMbps } = instance.groups[group];
  return typeFor({ types: typesWithSite(instance, pinnedNode) }, portsMbps + trunkPortsMbps - 1e-5).cost;
}

/** Trunks between pairs of sites, with nothing down. Every group must be pinned. */
export function pairCapacities(instance: Instance, pairs: SitePair[]): CapacityModel {
  const { candidates, groups, demands } = instance;
  const sites = groups.map(({ pinnedNode }) => candidates.indexOf(pinnedNode));
  const mbps = trafficMatrix(demands, candidates.length, (group) => sites[group]);
  return {
    pairs,
    kept: pairs.flatMap(({ kept = [] }, p) => kept.map(({ rate, cost }) => ({ pairs: [p], rate, cost }))),
    fixedCost: pinnedLinesCost(instance) + sum(groups.keys(), (group) => pinnedSwitchCost(instance, group)),
    cutSets: new CutSets(pairs, trunkCapacities(instance), mbps),
  };
}

export class CapacityProgram {
  private readonly pairs: SitePair[];
  private readonly solver: Solver;
  private readonly limit: SolveLimit;
  private readonly model: CapacityModel;
  /** Costs go to HiGHS in this unit. */
  private readonly unit: number;
  private cuts: CutSet[] = [];

  constructor(model: CapacityModel, solver: Solver, limit: SolveLimit) {
    const { pairs } = (this.model = model);
    this.pairs = pairs;
    this.solver = solver;
    this.limit = limit;
    this.unit = minOf(pairs, ({ costs }) => minOf(costs, (cost) => cost || Infinity)) / 100;
    if (this.unit === Infinity) this.unit = 1;
  }

  /** Rounds of cuts on the linear program. */
  *begin(): Proof {
    let counts: Float64Array = new Float64Array(this.pairs.length * this.pairs[0].costs.length);
    for (let stalls = 0, before = 0; stalls < STALL.rounds;) {
      this.cuts.push(...this.violatedBy(counts));
      const { values, bound } = this.solver(this.program(false), { ...this.options(), tuning: { presolve: 'off' } });
      if (!values || bound === -Infinity) return;
      counts = values;
      stalls = bound > before * (1 + STALL.share) ? 0 : stalls + 1;
      if (!stalls)
        this.cuts = this.cuts.filter(
          (cut) => sum(this.terms(cut), ([i, weight]) => weight * values[i]) < cut.min + 0.5,
        );
      before = bound;
      yield this.proven(bound);
    }
  }

  /** Branch and cut by HiGHS on ever more nodes, with the cuts that the solutions before violated. */
  *deepen(): Proof {
    for (let nodes = FIRST_NODES, misses = 0; misses < STALL.rounds;) {
      // The work is paid for in advance, for those who count steps and not time.
      for (let step = 0; step < ROOT_STEPS + nodes; step++) yield 0;
      const solutions: Float64Array[] = [];
      const { status, values, bound } = this.solver(this.program(true), {
        ...this.options(),
        tuning: { ...TUNING, mip_max_nodes: nodes },
        improved: (found) => solutions.push(found.slice()),
      });
      if (status === 'infeasible') return;
      yield this.proven(bound);
      const cuts = [...solutions.slice(-3, -1), ...(values ? [values] : [])].flatMap((counts) =>
        this.violatedBy(counts),
      );
      this.cuts.push(...cuts);
      if (status === 'unfinished') nodes = Math.min(1e6, 3 * nodes);
      else misses = cuts.length ? 0 : misses + 1;
    }
  }

  private violatedBy(counts: Float64Array): CutSet[] {
    const { cutSets, violatedInFailures } = this.model;
    return [...cutSets.violatedBy(counts), ...(violatedInFailures?.(counts) ?? [])];
  }

  private options(): SolveOptions {
    const { bounded, ...limit } = this.limit();
    return { ...limit, bounded: (objective) => bounded?.(this.proven(objective)) };
  }

  private proven(objective: number): number {
    return this.model.fixedCost + Math.max(0, objective) * this.unit * (1 - MARGIN);
  }

  private terms({ inside, down, weights }: CutSet): Term[] {
    return this.pairs.flatMap(({ a, b }, p) =>
      inside[a] === inside[b] || down.includes(p)
        ? []
        : weights.map((weight, r): Term => [p * weights.length + r, weight]),
    );
  }

  private program(integer: boolean): Program {
    const program = new Program();
    for (const { costs } of this.pairs)
      for (const cost of costs) program.variable(cost < Infinity ? { cost: cost / this.unit, integer } : { upper: 0 });
    this.addKeptTrunks(program, integer);
    this.model.addCosts?.(program, this.unit, integer);
    for (const cut of this.cuts) program.atLeast(this.terms(cut), cut.min);
    if (integer && this.model.cutSets.mbps.length * this.pairs.length <= MAX_FLOWS) this.addFlows(program);
    return program;
  }

  /** The price of a count moves to the part of it that no kept trunk covers. */
  private addKeptTrunks(program: Program, integer: boolean): void {
    const covering = new Map<number, number[]>();
    for (const { pairs, rate, cost } of this.model.kept) {
      const kept = program.variable({ cost: cost / this.unit, upper: 1, integer });
      for (const p of pairs) memo(covering, p * this.pairs[p].costs.length + rate, () => []).push(kept);
    }
    for (const [count, kept] of covering) {
      program.implies(count, [program.variable({ cost: program.variables[count].cost, integer }), ...kept]);
      program.variables[count].cost = 0;
    }
  }

  /** Flows are in trunks of the fastest rate. */
  private addFlows(program: Program): void {
    const { mbps, capacities } = this.model.cutSets;
    const fastest = capacities[capacities.length - 1];
    const balances = mbps.map(() => mbps.map((): Term[] => []));
    for (const [p, { a, b }] of this.pairs.entries()) {
      const trunks = capacities.map((capacity, r): Term => [p * capacities.length + r, -capacity / fastest]);
      for (const [from, to] of [
        [a, b],
        [b, a],
      ]) {
        const flows = balances.map((balance): Term => {
          const flow = program.variable();
          balance[from].push([flow, -1]);
          balance[to].push([flow, 1]);
          return [flow, 1];
        });
        program.atMost([...flows, ...trunks], 0);
      }
    }
    for (const [source, balance] of balances.entries())
      balance.forEach((terms, site) => site === source || program.equal(terms, mbps[source][site] / fastest));
  }
}
