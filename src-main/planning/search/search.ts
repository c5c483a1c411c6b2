/**
 * The `search` method: a chain of annealing runs from a first plan until the budget is spent. A heuristic.
 *
 * Where sites are to be chosen, the coarse search proposes layouts and short, cool runs refine them. Otherwise a
 * large network gets one run as long as the budget. A small one settles long before, so it is perturbed and
 * annealed again briefly (Lourenço, Martin and Stützle, "Iterated local search"), and begun afresh when that stops paying.
 *
 * The large network gets one run because its best plan improves in a few steps, the last at the end: two short runs are
 * worth less than one long one. In the second half of a timed run, the threads also refine each other's best networks.
 */
import type { Plan } from '../../model/plan.ts';
import type { Random } from '../../support/random.ts';
import type { Instance } from '../network/instance.ts';
import { layoutOf, snapshot, type RoutedLayout } from '../network/layout.ts';
import { isSurvivable } from '../rules/restoration.ts';
import type { SolverControl } from '../run.ts';
import { Annealer, DEFAULT_SCHEDULE, type Found, type Schedule } from './annealer.ts';
import { Budget } from './budget.ts';
import { CoarseSearch } from './coarse/search.ts';
import { Incumbent, type Planned } from './incumbent.ts';
import { drawBetween, firstStart, randomStart, withFewerSwitches } from './starts.ts';

export interface SearchOptions {
  /** The number of moves to try. With it and no deadline, a seed reproduces the run. */
  iterations?: number;
}

/** Makes a layout, which may be overloaded and may lack standby lines and backups. */
type Opening = () => RoutedLayout | null | undefined;

export interface SearchStart {
  plan?: Plan;
  layout: RoutedLayout;
  /** The first run begins from the best of these instead. */
  openings?: Opening[];
}

/** Later runs draw each figure between the usual one and this. */
const FARTHEST_SCHEDULE = { firstTemperature: 0.6, usageCost: 0.1, homing: 20, penalty: 5 };
/** A run settles in about this many steps times the square of the network's size. */
const SETTLING_STEPS = 300;
/** Under restoration it takes this many times as long. */
const RESTORING_WORK = 30;
/** A network that takes more steps than this to settle is large. */
const LARGE_STEPS = 4e6;
const LARGE_WHEN_RESTORING = 3;
/** One that takes more than this is far from settled after a usual run's time, and has a schedule of its own. */
const HUGE_STEPS = 2e8;
/** Lengths of runs, as multiples of the steps to settle. */
const LENGTH = { large: 10, opening: 0.05, perturbed: [0.004, 0.06], brief: 0.04, thorough: 0.2 };
/** The best few networks get runs this many times as long where they are large. */
const LARGE_REFINEMENT = 5;
/** A run that refines a good network draws each figure from its range. */
const REFINEMENT = {
  firstTemperature: [0.004, 0.05],
  usageCost: [0.1, 0.7],
  homing: [1, 10],
  penalty: [3, 12],
  typePenalty: [8, 40],
  severity: [1, 4],
} as const;
/** The coarse search ends when this much of the budget is used. The rest goes to the best few networks. */
const COARSE_SHARE = { usual: 0.8, large: 0.6 };
/** The first layout gets at most this share of the budget. If that allows too few of its moves, there is no second. */
const FIRST_LAYOUT = { maxShare: 0.2, minCompleted: 0.25 };
const HURRIED: Schedule = {
  ...DEFAULT_SCHEDULE,
  firstTemperature: 0.012,
  penalty: 1.4,
  hurried: true,
};
const SURVIVABLE: Schedule = { ...DEFAULT_SCHEDULE, usageCost: 0.7, penalty: 2 };
/** The shares of the budget for trying openings: in all, and for each. */
const SCREENING = { share: 0.45, each: 0.07 };
const ELITE = 4;
/** Until this much of the budget is used, each thread keeps to its own networks, so that they differ. */
const SHARING_FROM = 0.5;
/** A network within this share of the best is refined again at once. */
const PROMISING = 0.005;
/** A layout that the coarse model prices this share above the best network is not refined. */
const HOPELESS = 0.05;
/** Perturbations without gain before a fresh start. */
const PATIENCE = 10;
/** The share of new beginnings from a random start rather than the best plan, until this much of the budget is used. */
const FRESH_SHARE = 0.7;
const LAST_FRESH_START = 0.75;
/** A perturbed network is carried on from if it is dearer by no more than about this share. */
const DRIFT = 0.012;
/** Penalties and temperature change this often in a run. */
const STAGES = 200;
/** A run as long as the budget repairs a copy of its network at these shares, so that there is a recent plan to show. */
const CHECKPOINTS = [0.1, 0.3, 0.55];

function sizeOf({ groups }: Instance, { trunks }: { trunks: unknown[] }): number {
  return trunks.length + groups.length / 3 + 8;
}

function settlingSteps(instance: Instance, network: { trunks: unknown[] }): number {
  return (instance.failures ? RESTORING_WORK : 1) * SETTLING_STEPS * sizeOf(instance, network) ** 2;
}

function isLarge(instance: Instance, network: { trunks: unknown[] }): boolean {
  return settlingSteps(instance, network) > LARGE_STEPS * (instance.failures ? LARGE_WHEN_RESTORING : 1);
}

class Chain {
  readonly incumbent: Incumbent;
  private readonly instance: Instance;
  private readonly budget: Budget;
  private readonly run: SolverControl;
  private readonly random: Random;
  /** The best few networks that began as layouts of the coarse search, cheapest first. */
  private readonly elite: Found[] = [];
  /** Rises while runs end overloaded. */
  private severity = 1;

  constructor(instance: Instance, first: Planned | undefined, budget: Budget, run: SolverControl) {
    this.instance = instance;
    this.incumbent = new Incumbent(instance, first, run);
    this.budget = budget;
    this.run = run;
    this.random = run.random;
  }

  async search({ layout, openings }: SearchStart): Promise<void> {
    const { instance, budget, random } = this;
    const usual = !openings && !isSurvivable(instance);
    const start = usual ? firstStart(instance, layout) : layout;
    // Finishing a plan takes a good part of the time that building one does.
    budget.reserve(0.5);
    const opening = openings && this.screen(openings);
    const coarse = usual && CoarseSearch.suits(instance, start);
    if (coarse) await this.searchLayouts(new CoarseSearch(instance, start, budget, random));
    if (usual && this.elite.length) await this.refineElite();
    else if (!budget.spent)
      await this.explore(opening ?? (usual && !coarse ? withFewerSwitches(instance, start) : start));
    while (!budget.spent) await this.restart(layout, instance.inService && opening);
  }

  /** Anneals each layout briefly, as far as the time allows, and gives the best that any thread has come to. */
  private screen(openings: Opening[]): RoutedLayout | undefined {
    const { instance, budget, random, elite } = this;
    if (openings.length === 1) return openings[0]() ?? undefined;
    for (const opening of openings) {
      const layout = budget.used < SCREENING.share && opening();
      if (!layout) continue;
      const annealer = new Annealer(instance, layout, SURVIVABLE, random);
      const steps = LENGTH.thorough * settlingSteps(instance, annealer.network);
      this.admit(this.anneal(annealer, steps, [], budget.used + SCREENING.each));
    }
    this.admitReceived();
    return elite[0]?.layout;
  }

  private async restart(fallback: RoutedLayout, beginning?: RoutedLayout): Promise<void> {
    const { instance, incumbent, budget, random } = this;
    const fresh =
      random() < (budget.used < LAST_FRESH_START ? FRESH_SHARE : 0) && (beginning ?? randomStart(instance, random));
    await this.explore(fresh || (incumbent.best?.layout ?? fallback), this.drawSchedule());
  }

  /** Refines the layouts of the coarse search. Once they stop gaining, small networks are also restarted without it. */
  private async searchLayouts(coarse: CoarseSearch): Promise<void> {
    const { incumbent, budget, elite } = this;
    const usedBefore = budget.used;
    let start = coarse.next(elite, usedBefore + FIRST_LAYOUT.maxShare * (1 - usedBefore));
    // The moves of the search seldom repair poor regions, so two levels stay with the coarse model.
    if (start && start.completed < FIRST_LAYOUT.minCompleted && this.instance.rules.levels === 1)
      return this.explore(start.layout);
    const until = start && isLarge(this.instance, start.layout) ? COARSE_SHARE.large : COARSE_SHARE.usual;
    for (let idle = 0; start; idle++, start = budget.used < until ? coarse.next(elite, until) : null) {
      const least = elite[0]?.cost ?? Infinity;
      if (start.energy > least * (1 + HOPELESS)) continue;
      let found = this.refine(start.layout, LENGTH.brief);
      for (let misses = 0; misses < 2 && !budget.spent; misses++) {
        if (found.cost < Infinity && found.cost > least * (1 + PROMISING)) break;
        const again = this.refine(found.layout, LENGTH.brief);
        if (again.cost < found.cost * (1 - PROMISING / 5)) misses = -1;
        if (again.cost <= found.cost) found = again;
      }
      this.admit(found);
      if (found.cost < least * (1 - 1e-9)) idle = 0;
      else if (idle >= PATIENCE && !isLarge(this.instance, found.layout)) {
        await this.restart(found.layout);
        idle = PATIENCE - 3;
      }
      if (incumbent.best) this.admit({ layout: incumbent.best.layout, cost: incumbent.best.plan.cost.total });
      if (budget.used > SHARING_FROM) this.admitReceived();
    }
  }

  /** Spends the rest of the budget on the best few networks, and toward its end on the best alone. */
  private async refineElite(): Promise<void> {
    const { budget, elite, random } = this;
    const share = 1 - budget.used;
    const stretch = isLarge(this.instance, elite[0].layout) ? LARGE_REFINEMENT : 1;
    while (!budget.spent) {
      this.admitReceived();
      const reach = (1 - budget.used) / share;
      const rank = Math.floor(elite.length * random() ** 2 * reach);
      const found = this.refine(elite[rank].layout, stretch * drawBetween(random, LENGTH.brief, LENGTH.thorough));
      if (found.cost <= elite[rank].cost) elite[rank] = found;
      elite.sort((a, b) => a.cost - b.cost);
    }
    await this.incumbent.polish();
  }

  private admitReceived(): void {
    const plan = this.run.received?.();
    if (plan) this.admit({ layout: layoutOf(this.instance, plan), cost: plan.cost.total });
  }

  private admit(found: Found): void {
    const { elite } = this;
    if (found.cost === Infinity || elite.some(({ cost }) => Math.abs(cost - found.cost) <= 1e-9 * cost)) return;
    elite.push(found);
    elite.sort((a, b) => a.cost - b.cost).splice(ELITE);
  }

  /** A cool run with high penalties, which keeps the shape of its start. */
  private refine(start: RoutedLayout, length: number): Found {
    const { instance, random } = this;
    const annealer = new Annealer(instance, start, this.drawRefinement(), random);
    return this.anneal(annealer, length * settlingSteps(instance, start));
  }

  private drawRefinement(): Schedule {
    const draw = (key: keyof typeof REFINEMENT): number =>
      drawBetween(this.random, REFINEMENT[key][0], REFINEMENT[key][1]);
    return {
      firstTemperature: draw('firstTemperature'),
      usageCost: draw('usageCost'),
      homing: draw('homing'),
      penalty: draw('penalty'),
      typePenalty: draw('typePenalty'),
      severity: this.severity * draw('severity'),
    };
  }

  private drawSchedule(): Schedule {
    const draw = (key: keyof typeof FARTHEST_SCHEDULE): number =>
      drawBetween(this.random, DEFAULT_SCHEDULE[key], FARTHEST_SCHEDULE[key]);
    const severity = drawBetween(this.random, this.severity / 2, this.severity * 2);
    return {
      firstTemperature: draw('firstTemperature'),
      usageCost: draw('usageCost'),
      homing: draw('homing'),
      penalty: draw('penalty'),
      severity,
      typePenalty: 1,
    };
  }

  /** One run from the start, then perturbations for as long as they pay. */
  private async explore(start: RoutedLayout, schedule?: Schedule): Promise<void> {
    const { instance, incumbent, budget, random } = this;
    const settling = settlingSteps(instance, start);
    const usual =
      settling > HUGE_STEPS && instance.groups.some(({ pinnedNode }) => pinnedNode < 0)
        ? HURRIED
        : instance.failures
          ? SURVIVABLE
          : DEFAULT_SCHEDULE;
    const opening = new Annealer(instance, start, schedule ?? usual, random);
    let current = isLarge(instance, start)
      ? this.anneal(opening, settling * LENGTH.large, [...CHECKPOINTS])
      : this.anneal(opening, settling * LENGTH.opening);
    let least = current.cost;
    for (let idle = 0; idle < PATIENCE && !budget.spent; idle++) {
      const annealer = new Annealer(instance, current.layout, this.drawSchedule(), random);
      annealer.perturb(1 + Math.floor(3 * random() ** 2));
      const length = drawBetween(random, LENGTH.perturbed[0], LENGTH.perturbed[1]);
      const found = this.anneal(annealer, settlingSteps(instance, annealer.network) * length);
      if (found.cost <= current.cost * (1 - DRIFT * Math.log(1 - random()))) current = found;
      if (found.cost >= least * (1 - 1e-9)) continue;
      least = found.cost;
      idle = -1;
    }
    await incumbent.polish();
  }

  /** Returns the best valid network of the run, or else the last one at a cost of Infinity. */
  private anneal(annealer: Annealer, steps: number, checkpoints: number[] = [], until = 1): Found {
    const { budget, instance, incumbent, random } = this;
    const { network } = annealer;
    const size = sizeOf(instance, network);
    const usedBefore = budget.used;
    for (let progress = 0, staged = 0, stageEnd = 0; progress < 1 && !budget.spent;) {
      annealer.step();
      if (!budget.count()) continue;
      progress = Math.max(annealer.steps / steps, (budget.used - usedBefore) / Math.max(1e-9, until - usedBefore));
      if (progress < staged + 1 / STAGES || annealer.steps < stageEnd || budget.spent) continue;
      [staged, stageEnd] = [progress, annealer.steps + 10 * size];
      annealer.setProgress(Math.min(1, progress));
      if (!(progress >= checkpoints[0])) continue;
      checkpoints.shift();
      incumbent.offer(new Annealer(instance, snapshot(network), annealer.schedule, random).repair());
    }
    const found = annealer.repair();
    incumbent.offer(found);
    this.severity = network.valid ? Math.max(1, this.severity / 1.1) : Math.min(100, 1.5 * this.severity);
    return found ?? { layout: snapshot(network), cost: Infinity };
  }
}

/**
 * `start` comes from the classic method. Without a plan it is an attempt that overloads something, which the search
 * then tries to repair. Returns the best plan, `start`'s if none beats it.
 */
export async function searchPlan(
  instance: Instance,
  start: SearchStart,
  { iterations }: SearchOptions,
  run: SolverControl,
): Promise<Planned | undefined> {
  const first = start.plan && { plan: start.plan, layout: start.layout };
  const budget = new Budget(run, iterations);
  if (!instance.users.length || budget.spent) return first;
  const chain = new Chain(instance, first, budget, run);
  run.stage('Searching');
  await chain.search(start);
  return chain.incumbent.best;
}
