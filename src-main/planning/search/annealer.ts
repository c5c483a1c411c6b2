/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing") on the whole network.
 * While the temperature falls, the penalties on overload rise and the value put on spare capacity fades, so that the
 * energy ends as the true cost of a valid plan. A heuristic.
 */
import { sum } from '../../support/numbers.ts';
import { pick, shuffle, type Random } from '../../support/random.ts';
import type { Instance } from '../network/instance.ts';
import { snapshot, type LayoutPvc, type RoutedLayout } from '../network/layout.ts';
import { Network } from '../network/network.ts';
import type { PenaltyRange } from '../rules/rule.ts';
import { LINK_PENALTY } from '../rules/sdh-capacity.ts';
import { PORT_PENALTY, TYPE_PENALTY } from '../rules/switch-capacity.ts';
import { TRUNK_PENALTY } from '../rules/trunk-capacity.ts';
import type { Move } from './moves/choices.ts';
import { HURRIED_SHARES, movesFor, PERTURBATIONS, REPAIRS } from './moves/index.ts';
import { PenaltyManager, type PenaltyWeights } from './penalty-manager.ts';
import { addStandbyLines } from './standby-switches.ts';
import { Trial } from './trial.ts';

/** Temperatures are shares of a typical circuit's cost. */
const LAST_TEMPERATURE = 0.004;
/** Like the rules' penalties, these run geometrically from their first value to their second. */
const USAGE_SHARE: PenaltyRange = [0.9, 0.6];
const PATH_PENALTY: PenaltyRange = [1, 4];
/** Connections smaller than this share of all the traffic travel in bundles. */
const BUNDLE_SHARE = { usual: 1 / 5_000, restoring: 1 / 400 };
/** From this share of a run on, the temperature drops away and the penalties are raised until nothing is overloaded. */
const QUENCH_FROM = 0.87;
const QUENCH = { temperature: 0.02, usageShare: 0.25, penalty: 100 };
const REPAIR = { from: 0.94, to: 1.08, stages: 12, stepsPerTrunk: 120, restoring: 40, focus: 0.9, patience: 2 };
const HURRIED = { patience: 0.5, greed: 1.05 };
/** The work counted for a move besides its path searches. */
const STEPS_PER_MOVE = 3;

export interface Found {
  layout: RoutedLayout;
  cost: number;
}

/** The annealing schedule of one run. */
export interface Schedule {
  firstTemperature: number;
  /** Multiplies the usage share. A high share suits meshes of full trunks, a low one sparse networks. */
  usageCost: number;
  /** Multiplies the share of work spent on rehoming users, which can empty a trunk where there are few. */
  homing: number;
  /** Multiplies the penalty on trunks. */
  penalty: number;
  /** Multiplies the penalties on switches, SDH links and path limits, where valid plans prove hard to reach. */
  severity: number;
  /** Multiplies the penalty on ports beyond a switch's type. A high one keeps the types that the start has. */
  typePenalty: number;
  /** For a network too large to settle: cheap moves are preferred, and paths are found faster and slightly worse. */
  hurried?: boolean;
}

export const DEFAULT_SCHEDULE: Schedule = {
  firstTemperature: 0.02,
  usageCost: 1,
  homing: 1,
  penalty: 1,
  severity: 1,
  typePenalty: 1,
};

function between([first, last]: PenaltyRange, share: number): number {
  return first * (last / first) ** share;
}

function weightsAt(progress: number, { usageCost, penalty, severity, typePenalty }: Schedule): PenaltyWeights {
  const share = Math.min(1, progress / QUENCH_FROM);
  const quenched = Math.max(0, progress - QUENCH_FROM) / (1 - QUENCH_FROM);
  const raised = QUENCH.penalty ** quenched;
  return {
    usageShare: usageCost * between(USAGE_SHARE, share) * QUENCH.usageShare ** quenched,
    trunkPenalty: penalty * between(TRUNK_PENALTY, share) * raised * severity ** quenched,
    typePenalty: typePenalty * between(TYPE_PENALTY, share) * raised,
    portPenalty: between(PORT_PENALTY, share) * raised * severity,
    pathPenalty: between(PATH_PENALTY, share) * raised * severity,
    linkPenalty: between(LINK_PENALTY, share) * raised * severity,
  };
}

/** Cuts the PVCs into the bundles of connections that the search routes together. */
function bundled({ demands, failures }: Instance, pvcs: LayoutPvc[]): LayoutPvc[] {
  const bundleMbps = sum(demands, ({ count, mbps }) => count * mbps) * BUNDLE_SHARE[failures ? 'restoring' : 'usual'];
  const bundles: LayoutPvc[] = [];
  for (const pvc of pvcs) {
    const { from, to, mbps } = demands[pvc.demand];
    const size = from === to || mbps === 0 ? pvc.count : Math.max(1, Math.floor(bundleMbps / mbps));
    for (let left = pvc.count; left > 0; left -= size) bundles.push({ ...pvc, count: Math.min(left, size) });
  }
  return bundles;
}

export class Annealer {
  readonly network: Network;
  /** The cheapest valid plan met. */
  private found: Found | undefined;
  private readonly penalties: PenaltyManager;
  private readonly trial: Trial;
  readonly schedule: Schedule;
  private readonly moves: { move: Move; share: number; work: number }[];
  private readonly typicalCost: number;
  private temperature = 0;
  /** Whether the run is near its end, when overloads must go. */
  private urgent = false;
  private nextSnapshot = 0;

  constructor(instance: Instance, start: RoutedLayout, schedule: Schedule, random: Random) {
    this.penalties = new PenaltyManager(instance, start, weightsAt(0, schedule));
    this.network = new Network(instance, { ...start, pvcs: bundled(instance, start.pvcs) }, this.penalties);
    this.trial = new Trial(this.network, random);
    this.moves = movesFor(this.network, schedule.homing).map(([move, share]) => ({
      move,
      share: share * ((schedule.hurried && HURRIED_SHARES.get(move)) || 1),
      work: 0,
    }));
    if (schedule.hurried) this.trial.patience = HURRIED.patience;
    this.schedule = schedule;
    const { trunks, cost } = this.network;
    this.typicalCost = sum(trunks, (trunk) => trunk.listCost) / trunks.length || cost / instance.users.length;
    this.setProgress(0);
    const { standbys, backups } = this.network;
    if (!standbys.complete || standbys.reach?.strays().length || backups?.strandedFlows) this.complete();
  }

  /** Adds the standby lines and the backups that the start lacks, whatever they cost. */
  private complete(): void {
    const { network, trial } = this;
    trial.ceiling = Infinity;
    addStandbyLines(trial);
    trial.settle();
    network.keep();
    for (const flow of shuffle(trial.random, [...network.flows]).sort((a, b) => b.mbps - a.mbps)) {
      if (!flow.recovery?.stranded.length) continue;
      trial.survival?.rescue(flow);
      network.keep();
    }
  }

  /** The work done so far, in units that do not depend on the machine. */
  get steps(): number {
    return this.trial.router.steps;
  }

  /** Sets temperature and penalties for a share of the run, from 0 to 1. Beyond 1 the penalties go on rising. */
  setProgress(progress: number): void {
    const cooled = between([this.schedule.firstTemperature, LAST_TEMPERATURE], Math.min(1, progress / QUENCH_FROM));
    const quenched = Math.max(0, progress - QUENCH_FROM) / (1 - QUENCH_FROM);
    this.temperature = this.typicalCost * cooled * QUENCH.temperature ** quenched;
    this.urgent = quenched > 0.5;
    this.penalties.setWeights(weightsAt(progress, this.schedule));
    this.network.reprice();
    this.trial.survival?.calibrate();
    this.trial.router.calibrate(this.schedule.hurried ? HURRIED.greed : undefined);
  }

  /** Tries the kind of move that is furthest behind its share of the work. Near the end, a share `focus` goes for overloads. */
  step(focus = 0.2): void {
    const { network, trial, steps } = this;
    let [next] = this.moves;
    for (const other of this.moves) if (other.work < next.work) next = other;
    if (this.urgent && network.loads.overloaded && trial.random() < focus)
      next = pick(
        trial.random,
        this.moves.filter(({ move }) => REPAIRS.has(move)),
      );
    trial.ceiling = network.energy - this.temperature * Math.log(1 - trial.random());
    const kept = next.move(trial) && trial.settle() && network.energy <= trial.ceiling;
    trial.router.steps += STEPS_PER_MOVE;
    next.work += (this.steps - steps) / next.share;
    if (!kept) return network.undo();
    network.keep();
    if (steps >= this.nextSnapshot) this.record();
  }

  /** Forces moves that reshape the network, whatever they cost. */
  perturb(count: number): void {
    const { network, trial } = this;
    const perturbations = this.moves.filter(({ move }) => PERTURBATIONS.has(move));
    trial.ceiling = Infinity;
    for (let tries = 0; count > 0 && tries < 50; tries++) {
      if (!pick(trial.random, perturbations).move(trial) || !trial.settle()) network.undo();
      else {
        network.keep();
        count--;
      }
    }
  }

  /** Raises the penalties quickly until the network is valid. Returns the cheapest valid network met in the whole run. */
  repair(stopped = (): boolean => false): Found | undefined {
    const { network } = this;
    const { from, to, stages, stepsPerTrunk } = REPAIR;
    // Stages with backups are long, so a repair that gets nowhere is given up.
    const patience = network.backups ? REPAIR.patience : Infinity;
    let [fewest, gainedAt] = [Infinity, 0];
    for (let stage = 0; stage <= Math.min(stages, gainedAt + patience) && !network.valid && !stopped(); stage++) {
      this.setProgress(from + ((to - from) * stage) / stages);
      const end = this.steps + (network.backups ? REPAIR.restoring : 1) * stepsPerTrunk * (network.trunks.length + 10);
      while (this.steps < end && !network.valid) this.step(network.backups && REPAIR.focus);
      if (network.violations < fewest) [fewest, gainedAt] = [network.violations, stage];
    }
    this.record();
    return this.found;
  }

  /** Notes the present network if it is valid and the cheapest so far. */
  private record(): void {
    const { network } = this;
    if (!network.valid || !(network.cost < (this.found?.cost ?? Infinity) * (1 - 1e-10))) return;
    this.found = { layout: snapshot(network), cost: network.cost };
    // Copying a large network takes as long as many moves.
    this.nextSnapshot = this.steps + (network.flows.length > 2000 ? 10 * network.flows.length : 0);
  }
}
