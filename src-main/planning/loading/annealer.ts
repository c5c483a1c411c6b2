/**
 * Simulated annealing over the trunk mixes of a loading problem. Traffic is not moved piece by piece: each change is
 * judged by the best routing that it allows, which a linear program gives. A heuristic.
 *
 * Most changes are turned down without a solve. Any multipliers give a bound on the program at any capacities (a metric
 * inequality), so those that turned a change down are kept, and tried first on the next ones.
 */
import { sum } from '../../support/numbers.ts';
import { pick, randomIndex, type Random } from '../../support/random.ts';
import type { Instance } from '../network/instance.ts';
import { typeFor, typesAt } from '../network/prices.ts';
import { portsOf } from '../network/layout.ts';
import { PathPool, type PooledPath } from './path-pool.ts';
import type { Loading, LoadingProblem } from './problem.ts';
import { RoutingLp } from './routing-lp.ts';

/** The share of a trunk's cost that is charged by use, which values spare capacity. */
const USAGE_SHARE = 0.3;
/** The penalty on overload, as a multiple of what capacity costs, adapts so that this share of the states fits. */
const PENALTY = { first: 3, min: 1.2, max: 1e4, step: 1.25, fittingShare: 0.12 };
/** In stages: how long a path stays in the pool after it was used, and before it ever was. */
const PATH_LIFE = { used: 4, fresh: 1 };
const KEPT_INEQUALITIES = 256;
/** Each stage adds paths for so many networks near the present one: a share of the empty edges open, and lengths vary. */
const PERTURBED = { rounds: 2, opened: 0.2, noise: 4 };
/** The most edges in one change, and the chances that the next edge goes the other way, and that it lies elsewhere. */
const CHANGE = { maxEdges: 5, flip: 0.6, jump: 0.1 };
const MAX_PIVOTS = { change: 200, afresh: 20_000 };

export class LoadingAnnealer {
  /** The mix of each edge. */
  mixes: number[];
  /** The cheapest loading that fitted since the caller last took it, if it was below `cutoff`. */
  found: Loading | undefined;
  cutoff = Infinity;
  /** A typical step between two mixes. Temperatures are shares of it. */
  readonly typicalCost: number;
  private readonly problem: LoadingProblem;
  private readonly random: Random;
  private readonly pool: PathPool;
  private readonly switchCost: (at: number, portsMbps: number) => number;
  private readonly accessPortsMbps: number[];
  private readonly unitCosts: Float64Array;
  private portsMbps: number[] = [];
  private lp!: RoutingLp;
  private paths: PooledPath[] = [];
  private used = new Uint8Array();
  private stage = 0;
  private penalty = PENALTY.first;
  private fitting = { states: 0, of: 0 };
  private fits = false;
  /** Of trunks and switches. */
  private cost = 0;
  /** Per kept inequality, its bound at the present capacities, and per edge what a Mbit/s takes off that. */
  private readonly bounds = new Float64Array(KEPT_INEQUALITIES);
  private readonly weights: Float64Array;
  private readonly trial = new Float64Array(KEPT_INEQUALITIES);
  private inequalities = 0;
  /** The change being tried: edges, and their new mixes. */
  private readonly changed: number[] = [];
  private readonly wanted: number[] = [];

  constructor(instance: Instance, problem: LoadingProblem, random: Random) {
    const { edges, placement, arcsPerEdge, commodities } = problem;
    this.problem = problem;
    this.random = random;
    this.pool = new PathPool(problem);
    this.weights = new Float64Array(edges.length * KEPT_INEQUALITIES);
    // Even a free trunk is charged for use, and no two paths cost quite the same, which keeps the simplex from stalling.
    const meanCost = sum(edges, ({ unitCost }) => unitCost / edges.length) || 1;
    this.unitCosts = Float64Array.from(
      { length: edges.length * arcsPerEdge },
      (_, arc) => edges[Math.floor(arc / arcsPerEdge)].unitCost + 1e-4 * meanCost * (1 + random()),
    );
    this.accessPortsMbps = portsOf(instance, { ...placement, trunks: [], pvcs: [] }).map(
      ({ accessMbps }) => accessMbps,
    );
    const types = placement.switches.map((site) => ({ types: typesAt(instance, site) }));
    this.switchCost = (at, portsMbps) => {
      const { cost, capacityMbps } = typeFor(types[at], portsMbps);
      return cost + 100 * meanCost * Math.max(0, portsMbps - capacityMbps - 1e-6);
    };

    this.pool.addShortest(this.unitCosts, Infinity);
    const loads = this.unitCosts.map(() => 0);
    commodities.forEach(({ mbps }, k) => this.pool.paths[k].at(0)?.loaded.forEach((arc) => (loads[arc] += mbps)));
    this.mixes = edges.map(({ mixes }, e) => {
      const load = Math.max(...loads.subarray(e * arcsPerEdge, (e + 1) * arcsPerEdge));
      return Math.min(mixes.length - 1, 1 + mixes.findLastIndex(({ mbps }) => mbps < load));
    });
    const steps = edges.map(({ mixes }, e) =>
      this.mixes[e] ? mixes[this.mixes[e]].cost / this.mixes[e] : mixes[1].cost,
    );
    this.typicalCost = sum(steps, (step) => step / steps.length);
  }

  /** Whether every commodity has a path. If not, nothing else may be called. */
  get connected(): boolean {
    return this.pool.paths.every((own) => own.length);
  }

  /** A measure of effort that does not depend on the machine. */
  get pivots(): number {
    return this.lp.pivots;
  }

  /** Renews the paths and the penalty, and solves the program afresh. It must come first, and after `mixes` is set. */
  startStage(): void {
    const { pool, random, unitCosts, problem, fitting } = this;
    const { edges, arcsPerEdge, commodities } = problem;
    const stage = ++this.stage;
    this.paths.forEach((path, p) => this.used[p] && (path.expires = Math.max(path.expires, stage + PATH_LIFE.used)));
    pool.dropExpired(stage);
    if (fitting.of) this.penalty *= PENALTY.step ** (fitting.states < PENALTY.fittingShare * fitting.of ? 1 : -1);
    this.penalty = Math.min(PENALTY.max, Math.max(PENALTY.min, this.penalty));
    this.fitting = { states: 0, of: 0 };

    const usageCost = unitCosts.map((cost) => (USAGE_SHARE * cost) / arcsPerEdge);
    const penalty = unitCosts.map((cost) => this.penalty * cost);
    const capacity = unitCosts.map(
      (_, arc) => edges[Math.floor(arc / arcsPerEdge)].mixes[this.mixes[Math.floor(arc / arcsPerEdge)]].mbps,
    );
    const multipliers = stage > 1 ? this.lp.multipliers : usageCost;
    pool.addShortest(
      usageCost.map((cost, arc) => (capacity[arc] ? cost + multipliers[arc] : cost + penalty[arc])),
      stage + PATH_LIFE.fresh,
    );
    for (let round = 0; round < PERTURBED.rounds; round++) {
      const opened = edges.map(() => random() < PERTURBED.opened);
      const noise = edges.map(() => PERTURBED.noise ** random());
      const lengths = unitCosts.map((cost, arc) => {
        const e = Math.floor(arc / arcsPerEdge);
        return cost * noise[e] * (capacity[arc] || opened[e] ? 1 : 100);
      });
      pool.addShortest(lengths, stage + PATH_LIFE.fresh);
    }
    this.paths = pool.paths.flat();
    this.used = new Uint8Array(this.paths.length);
    const paths = pool.paths.map((own) => own.map(({ loaded }) => loaded));
    this.lp = new RoutingLp({ usageCost, penalty, capacity, demands: commodities.map(({ mbps }) => mbps), paths });
    this.lp.solve(Infinity, MAX_PIVOTS.afresh);

    this.portsMbps = [...this.accessPortsMbps];
    edges.forEach(({ a, b, mixes }, e) =>
      [a, b].forEach((end) => (this.portsMbps[end] += mixes[this.mixes[e]].portsMbps)),
    );
    this.cost =
      sum(edges.keys(), (e) => edges[e].mixes[this.mixes[e]].cost) +
      sum(this.portsMbps.entries(), ([at, mbps]) => this.switchCost(at, mbps));
    this.inequalities = 0;
    this.settle();
  }

  /** Tries one change. */
  step(temperature: number): void {
    const { changed, wanted, lp, mixes } = this;
    const { edges, arcsPerEdge } = this.problem;
    this.fitting.of++;
    if (this.fits) this.fitting.states++;
    if (!this.propose()) return;
    let trunks = 0;
    let atLeast = lp.value;
    for (let i = 0; i < changed.length; i++) {
      const e = changed[i];
      trunks += edges[e].mixes[wanted[i]].cost - edges[e].mixes[mixes[e]].cost;
      atLeast -= this.moreMbps(i) * this.multiplierOf(e);
    }
    const switches = this.shiftPorts(1);
    const limit = lp.value - (1 - USAGE_SHARE) * trunks - switches - temperature * Math.log(1 - this.random());
    if (atLeast > limit || this.isRefuted(limit)) return void this.shiftPorts(-1);

    for (let i = 0; i < changed.length; i++)
      for (let way = 0; way < arcsPerEdge; way++) lp.addCapacity(changed[i] * arcsPerEdge + way, this.moreMbps(i));
    if (!lp.solve(limit, MAX_PIVOTS.change)) {
      this.keepInequality();
      this.shiftPorts(-1);
      return lp.restore();
    }
    const count = Math.min(this.inequalities, KEPT_INEQUALITIES);
    for (let i = 0; i < changed.length; i++) {
      const [more, row] = [this.moreMbps(i), changed[i] * KEPT_INEQUALITIES];
      for (let j = 0; j < count; j++) this.bounds[j] -= more * this.weights[row + j];
      mixes[changed[i]] = wanted[i];
    }
    this.cost += trunks + switches;
    this.settle();
  }

  /** Notes the paths in use, and the loading itself if it is the best. */
  private settle(): void {
    const { lp, used } = this;
    lp.save();
    for (const path of lp.keyPath) used[path] = 1;
    for (const entry of lp.basis) if (entry >= 0) used[entry] = 1;
    this.fits = lp.fits;
    if (!this.fits || this.cost >= Math.min(this.cutoff, this.found?.cost ?? Infinity) * (1 - 1e-10)) return;
    this.found = { cost: this.cost, mixes: [...this.mixes], paths: this.pool.paths, flows: lp.flows() };
  }

  /** One edge up or down, or a few in a row: all one way, or with capacity moved from some to the others. */
  private propose(): boolean {
    const { changed, wanted, random, mixes } = this;
    const { edges, graph } = this.problem;
    changed.length = wanted.length = 0;
    const length = 1 + randomIndex(random, CHANGE.maxEdges);
    let arc = randomIndex(random, graph.arcHead.length);
    let sign = random() < 0.6 ? -1 : 1;
    let mbps = 0;
    for (let i = 0; i < length && !changed.includes(arc >> 1); i++) {
      const e = arc >> 1;
      const offered = edges[e].mixes;
      if (!(mixes[e] + sign in offered)) sign = -sign;
      let mix = mixes[e] + sign;
      const moved = (to: number): number => Math.abs(offered[to].mbps - offered[mixes[e]].mbps);
      // The first edge may pass several mixes, and the others then tend to move as much capacity.
      if (i === 0) while (random() < 0.3 && mix + sign in offered) mix += sign;
      else if (random() < 0.7) while (moved(mix) < 0.9 * mbps && mix + sign in offered) mix += sign;
      mbps ||= moved(mix);
      changed.push(e);
      wanted.push(mix);
      if (random() < CHANGE.flip) sign = -sign;
      const at =
        random() < CHANGE.jump ? randomIndex(random, graph.nodeCount) : graph.arcHead[random() < 0.8 ? arc : arc ^ 1];
      arc = pick(random, graph.arcsAt[at]) ?? arc;
    }
    return changed.length > 0;
  }

  private moreMbps(i: number): number {
    const { mixes } = this.problem.edges[this.changed[i]];
    return mixes[this.wanted[i]].mbps - mixes[this.mixes[this.changed[i]]].mbps;
  }

  private multiplierOf(e: number): number {
    const { multipliers } = this.lp;
    return this.problem.arcsPerEdge === 1 ? multipliers[e] : multipliers[2 * e] + multipliers[2 * e + 1];
  }

  /** Applies the change to the ports, or takes it back. Returns what the switches then cost more. */
  private shiftPorts(sign: number): number {
    const { portsMbps } = this;
    let more = 0;
    for (let i = 0; i < this.changed.length; i++) {
      const { a, b, mixes } = this.problem.edges[this.changed[i]];
      const mbps = sign * (mixes[this.wanted[i]].portsMbps - mixes[this.mixes[this.changed[i]]].portsMbps);
      if (sign > 0) more -= this.switchCost(a, portsMbps[a]) + this.switchCost(b, portsMbps[b]);
      portsMbps[a] += mbps;
      portsMbps[b] += mbps;
      if (sign > 0) more += this.switchCost(a, portsMbps[a]) + this.switchCost(b, portsMbps[b]);
    }
    return more;
  }

  private isRefuted(limit: number): boolean {
    const { trial, weights, changed } = this;
    const count = Math.min(this.inequalities, KEPT_INEQUALITIES);
    trial.set(this.bounds);
    for (let i = 0; i < changed.length; i++) {
      const more = this.moreMbps(i);
      const row = changed[i] * KEPT_INEQUALITIES;
      for (let j = 0; j < count; j++) trial[j] -= more * weights[row + j];
    }
    for (let j = 0; j < count; j++) if (trial[j] > limit) return true;
    return false;
  }

  /** From the multipliers at which the program turned the change down. */
  private keepInequality(): void {
    const j = this.inequalities++ % KEPT_INEQUALITIES;
    for (let e = 0; e < this.mixes.length; e++) this.weights[e * KEPT_INEQUALITIES + j] = this.multiplierOf(e);
    this.bounds[j] =
      this.lp.value + sum(this.changed.keys(), (i) => this.moreMbps(i) * this.multiplierOf(this.changed[i]));
  }
}
