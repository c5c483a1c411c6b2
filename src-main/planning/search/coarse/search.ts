/**
 * Runs of the coarse annealer within a search's budget, each of which ends in a layout to refine.
 *
 * Some runs begin afresh, some vary a good network, and some must do with one switch fewer. Traffic takes shortest
 * paths under link weights that are annealed too, and a VC-4 too many on an SDH link costs the way round it.
 */
import type { Random } from '../../../support/random.ts';
import type { Instance } from '../../network/instance.ts';
import type { Layout, RoutedLayout } from '../../network/layout.ts';
import type { Found } from '../annealer.ts';
import type { Budget } from '../budget.ts';
import { drawBetween, hasSiteChoice, routed } from '../starts.ts';
import { CoarseAnnealer, type CoarseSchedule } from './annealer.ts';
import { CoarseModel } from './model.ts';

/** The model has tables by pair of sites. */
const MAX_SITES = 1000;
/** A move takes time in the switches times the links that close a cycle. With two levels, most of those links soon go. */
const MAX_MESH_WORK = { oneLevel: 2500, twoLevels: 25_000 };
/** The moves of a run, for each switch and for each group that is free to choose one. */
const MOVES = { perSwitch: 400, perGroup: 40 };
/** The first run is this much shorter, so that there is soon a good plan. */
const FIRST_RUN = 0.25;
/**
 * Each run draws its first figures from these ranges. A hot run forgets its start, and a warm one varies a good
 * network. A tight one may have no more switches than a good network, or one fewer: where ports are scarce, the
 * cheapest network can lie behind overloads that any other run would escape by opening a switch.
 */
const RUNS = {
  hot: { temperature: [0.1, 0.3], trunkPenalty: [1.2, 4], portPenalty: [0.7, 3], homingHeat: [1, 5], length: [1, 2] },
  warm: { temperature: [0.03, 0.1], trunkPenalty: [1.5, 4], portPenalty: [1, 4], homingHeat: [1, 6], length: [0.4, 1] },
  tight: { temperature: [0.08, 0.2], trunkPenalty: [2, 5], portPenalty: [1.5, 4], homingHeat: [3, 8], length: [1, 2] },
};
const LAST = { temperature: 0.015, trunkPenalty: 7, portPenalty: 10 };
const SDH_PENALTY = [0.2, 1.2];
const STAGES = 60;

export interface CoarseResult {
  layout: RoutedLayout;
  energy: number;
  /** The share of its moves that the run had time for. */
  completed: number;
}

export class CoarseSearch {
  private readonly model: CoarseModel;
  private readonly first: Layout;
  private readonly budget: Budget;
  private readonly random: Random;
  private runs = 0;

  /** Whether there are sites to choose, and no rule that the coarse model leaves out. */
  static suits(instance: Instance, { switches, trunks }: Layout): boolean {
    const { candidates, rules, locks, pathLimits } = instance;
    const links = new Set(trunks.map(({ a, b }) => Math.min(a, b) * switches.length + Math.max(a, b))).size;
    const meshWork = switches.length * (links - switches.length);
    const small =
      rules.levels * candidates.length <= MAX_SITES &&
      meshWork < (rules.levels === 2 ? MAX_MESH_WORK.twoLevels : MAX_MESH_WORK.oneLevel);
    return hasSiteChoice(instance) && small && candidates.length > 1 && !locks.switches.length && !pathLimits.length;
  }

  constructor(instance: Instance, first: Layout, budget: Budget, random: Random) {
    this.model = new CoarseModel(instance);
    this.first = first;
    this.budget = budget;
    this.random = random;
  }

  /**
   * One run, which ends before `until` of the budget is used. `elite` has the best networks so far, cheapest first.
   * Null where the coarse model cannot hold the network.
   */
  next(elite: Found[], until: number): CoarseResult | null {
    const { model, budget, random } = this;
    const kind = this.drawKind(elite, budget.used / until);
    const start = kind === 'hot' ? this.first : elite[Math.floor(elite.length * random() ** 2)].layout;
    const draw = (key: keyof typeof RUNS.hot): number => drawBetween(random, RUNS[kind][key][0], RUNS[kind][key][1]);
    const sdh = drawBetween(random, SDH_PENALTY[0], SDH_PENALTY[1]);
    const schedule: CoarseSchedule = {
      temperature: [draw('temperature'), LAST.temperature],
      trunkPenalty: [draw('trunkPenalty'), LAST.trunkPenalty],
      portPenalty: [draw('portPenalty'), LAST.portPenalty],
      sdhPenalty: [sdh, 2 * sdh],
      homingHeat: draw('homingHeat'),
      maxSwitches: kind === 'tight' ? start.switches.length - Number(random() < 0.6) : Infinity,
    };
    const annealer = new CoarseAnnealer(model, start, schedule, random);
    if (annealer.energy === Infinity) return null;
    const length = MOVES.perSwitch * start.switches.length + MOVES.perGroup * model.freeGroups.length;
    const moves = length * (this.runs++ ? draw('length') : FIRST_RUN);
    const usedBefore = budget.used;
    let done = 0;
    for (let progress = 0, staged = 0; progress < 1 && !budget.spent;) {
      annealer.step();
      done++;
      if (!budget.count()) continue;
      progress = Math.max(done / moves, (budget.used - usedBefore) / (until - usedBefore));
      if (progress >= staged + 1 / STAGES) annealer.setProgress(Math.min(1, (staged = progress)));
    }
    const layout = routed(model.instance, annealer.toLayout());
    return layout && { layout, energy: annealer.energy, completed: Math.min(1, done / moves) };
  }

  /** Warm runs take over as the time passes. */
  private drawKind(elite: Found[], progress: number): keyof typeof RUNS {
    if (!elite.length || this.runs < 2) return 'hot';
    if (this.random() < progress) return 'warm';
    return this.random() < 0.5 ? 'hot' : 'tight';
  }
}
