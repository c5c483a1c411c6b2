/**
 * Design to target. A port that misses its target is given a lower limit on what it may carry, the plan is repaired to
 * keep the limits, and is evaluated again, until no trunk port misses. The search then improves the cost under the
 * limits learned. Larger buffers are tried too where the price list has them, and fewer hops where demands stay late.
 * A heuristic.
 */
import { designRules } from '../../model/design-rules.ts';
import { warning, type Diagnostic } from '../../model/diagnostic.ts';
import { perLine, portName, type Evaluation, type PortPerformance, type TargetRound } from '../../model/performance.ts';
import type { Plan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import type { MentorParameters } from '../../planning/classic/backbone.ts';
import { designClassic } from '../../planning/classic/classic.ts';
import { buildInstance, type Instance } from '../../planning/network/instance.ts';
import { layoutOf } from '../../planning/network/layout.ts';
import type { SolverControl } from '../../planning/run.ts';
import { repairPlan } from '../../planning/search/repair.ts';
import { searchPlan, type SearchOptions } from '../../planning/search/search.ts';
import { maxOf } from '../../support/collections.ts';
import { countOf, formatNumber, listOf } from '../../support/numbers.ts';
import { judgePlan, type SolvedPorts } from '../evaluate.ts';
import { BufferFloors } from './buffer-floors.ts';
import { PortLimits } from './port-limits.ts';

const MAX_ROUNDS = 40;
const SEARCHES = 2;
/** The first limit on hops that is tried for late demands. */
const MAX_LATE_HOPS = 3;
const MAX_NAMED = 20;

export interface TargetOptions extends MentorParameters, SearchOptions {}

export interface TargetRun extends Pick<SolverControl, 'random' | 'stopped' | 'stage'> {
  /** Starts the clock of one search, and gives its seconds left. */
  startClock(): () => number;
  /** Hands over a plan with its `targets`: one that misses fewer, or as few at a lower cost. */
  improved(plan: Plan, diagnostics: Diagnostic[]): void;
}

type Judged = Omit<Evaluation, 'seconds'>;

/** A plan, and the plans that it came from. */
interface Attempt {
  plan: Plan;
  rounds: TargetRound[];
}

interface Best extends Attempt {
  evaluation: Judged;
  trunksPass: boolean;
  limits: PortLimits;
  floors: BufferFloors;
}

const failing = ({ ports }: Judged): PortPerformance[] => ports.filter(({ status }) => status !== 'meets');
const towardUser = (port: PortPerformance): boolean => port.user !== undefined;

/** The most trunks on the path of a demand that is late. */
function lateHops({ plan, evaluation }: Best): number {
  return maxOf(plan.pvcs, ({ demand, trunks }) => (evaluation.demands[demand].meetsDelay ? 0 : trunks.length));
}

function shortfalls(evaluation: Judged): Diagnostic[] {
  const [users, trunks] = [
    failing(evaluation).filter(towardUser),
    failing(evaluation).filter((port) => !towardUser(port)),
  ];
  const found = users
    .slice(0, MAX_NAMED)
    .map(perLine)
    .map(({ user = '', bufferCells, bufferNeededCells }) => {
      const needed = bufferNeededCells ?? 0;
      const buffer = needed > bufferCells ? `, or a buffer of ${formatNumber(needed)} cells` : '';
      return warning(
        `The port toward user "${user}" misses its target, which no design can change.`,
        [{ kind: 'user', id: user }],
        `Give the user more ports or a faster rate${buffer}.`,
      );
    });
  if (users.length > MAX_NAMED) found.push(warning(`So do ${countOf(users.length - MAX_NAMED, 'more port')}.`));
  if (trunks.length) {
    found.push(
      warning(
        `${countOf(trunks.length, 'trunk port still misses its', 'trunk ports still miss their')} target: ${listOf(trunks.map(portName), 3)}.`,
        trunks.slice(0, MAX_NAMED).map(({ trunk = '' }) => ({ kind: 'trunk', id: trunk })),
        'Give the switches larger buffers, or make room for more trunks.',
      ),
    );
  }
  return evaluation.meetsTargets ? [] : [...found, ...evaluation.warnings];
}

class TargetDesign {
  best: Best | undefined;
  /** Whether or not it meets the targets. Their price is counted from it. */
  cheapest: Plan;
  #diagnostics: Diagnostic[] = [];
  readonly #scenario: Scenario;
  readonly #run: TargetRun;
  readonly #solved: SolvedPorts = new Map();

  constructor(scenario: Scenario, base: Plan, run: TargetRun) {
    [this.#scenario, this.cheapest, this.#run] = [scenario, base, run];
  }

  noteCost(plan: Plan): void {
    if (plan.cost.total >= this.cheapest.cost.total) return;
    this.cheapest = plan;
    this.#announce();
  }

  /** Tightens and repairs until no trunk port fails. With `buffersFirst`, trunk ports get larger buffers where they can. */
  settle(start: Attempt, limits: PortLimits, floors: BufferFloors, buffersFirst = false): void {
    let { rounds } = start;
    let plan: Plan | undefined = floors.apply(start.plan);
    for (let round = 0; plan && round < MAX_ROUNDS; round++) {
      const { evaluation, judged } = this.#judge(plan, floors.useful);
      const { failingPorts, failingDemands } = evaluation;
      rounds = [...rounds, { cost: plan.cost.total, failingPorts, failingDemands }];
      this.noteCost(plan);
      this.#offer({ plan, rounds }, evaluation, limits, floors);
      if (this.#run.stopped()) return;
      const ports = failing(evaluation);
      if (floors.useful && floors.raise(plan, buffersFirst ? ports : ports.filter(towardUser))) {
        plan = floors.apply(plan);
        continue;
      }
      if (ports.every(towardUser)) return;
      this.#run.stage(`Tightening ${countOf(ports.filter((port) => !towardUser(port)).length, 'port')}`);
      limits.learn(plan, judged);
      const repaired = repairPlan(limits.instance, plan, this.#run.random);
      plan = repaired && floors.apply(repaired);
    }
  }

  #judge(plan: Plan, buffers: boolean): ReturnType<typeof judgePlan> {
    return judgePlan(this.#scenario, plan, { buffers, solved: this.#solved });
  }

  #offer({ plan, rounds }: Attempt, evaluation: Judged, limits: PortLimits, floors: BufferFloors): void {
    const { failingDemands, meetsTargets: met } = evaluation;
    const trunksPass = failing(evaluation).every(towardUser);
    const { best } = this;
    // Demands that fail at a user's port must not hide what the trunks have gained.
    const worse =
      best &&
      (Number(best.trunksPass) - Number(trunksPass) ||
        failingDemands - best.evaluation.failingDemands ||
        plan.cost.total - best.plan.cost.total);
    if (worse !== undefined && worse >= 0) return;
    const [broken] = checkPlan(this.#scenario, plan).faults;
    if (broken) throw new Error(`A tightened plan is invalid. ${broken.message}`);
    this.best = { plan, rounds, evaluation, trunksPass, limits, floors };
    this.#diagnostics = shortfalls(trunksPass && !met ? this.#judge(plan, true).evaluation : evaluation);
    this.#announce();
  }

  #announce(): void {
    if (!this.best) return;
    const { plan, rounds, evaluation, limits } = this.best;
    const [met, baseCost] = [evaluation.meetsTargets, this.cheapest.cost.total];
    const upgradedSwitches = plan.switches.filter(({ fixedType }) => fixedType).map(({ id }) => id);
    const targets = { met, baseCost, rounds, tightenedPorts: limits.count, upgradedSwitches };
    this.#run.improved({ ...plan, targets }, this.#diagnostics);
  }
}

/** Starts from a plan that was designed for the scenario. Its successors leave through `run`, itself first. */
export async function designToTarget(
  scenario: Scenario,
  base: Plan,
  options: TargetOptions,
  run: TargetRun,
): Promise<void> {
  const instance = buildInstance(scenario);
  const design = new TargetDesign(scenario, base, run);
  const best = (): Best => design.best as Best;
  const afresh = (start: Attempt, under: Instance, buffersFirst?: boolean): void =>
    design.settle(start, new PortLimits(under), new BufferFloors(scenario), buffersFirst);
  const quiet = (): SolverControl => ({
    ...run,
    secondsLeft: run.startClock(),
    stage() {},
    improved() {},
    bounded() {},
  });
  const withRules = (rules: Scenario['design']): Instance =>
    buildInstance({ ...scenario, design: { ...scenario.design, ...rules } });
  const classicOf = async (under: Instance): Promise<Plan | undefined> => {
    const outcome = await designClassic(under, options, { ...quiet(), secondsLeft: () => 0 });
    return outcome.status === 'planned' ? outcome.plan : undefined;
  };

  run.stage('Checking loss and delay');
  afresh({ plan: base, rounds: [] }, instance);
  const [first] = best().rounds;
  if (!first.failingDemands || run.stopped()) return;
  if (first.failingPorts && best().floors.useful) afresh({ plan: base, rounds: [] }, instance, true);

  // No limit on a port shortens a detour.
  for (let maxHops = MAX_LATE_HOPS; maxHops > 0 && !run.stopped(); maxHops--) {
    if (maxHops >= lateHops(best())) continue;
    run.stage(`Trying paths of at most ${countOf(maxHops, 'trunk')}`);
    const shorter = withRules({ maxHops });
    const plan = await classicOf(shorter);
    if (plan) afresh({ plan, rounds: [first] }, shorter);
  }

  const tightened = (): boolean => best().limits.count > 0 || best().limits.instance.scenario !== instance.scenario;
  for (let search = 1; search <= SEARCHES && tightened() && !run.stopped(); search++) {
    const { plan, rounds, limits, floors } = best();
    run.stage(`Searching within the limits, ${search} of ${SEARCHES}`);
    const found = await searchPlan(limits.instance, { layout: layoutOf(instance, plan) }, options, quiet());
    if (found) design.settle({ plan: found.plan, rounds }, limits, floors);
  }

  // What those searches gained would otherwise be taken off the price of the targets.
  if (tightened() && !run.stopped()) {
    run.stage('Searching without the limits, to price them');
    const free = await searchPlan(instance, { layout: layoutOf(instance, design.cheapest) }, options, quiet());
    if (free) design.noteCost(free.plan);
  }

  // Peaks that fit lose next to nothing, so this is the last resort, and with very small buffers it can be the cheapest.
  if (run.stopped() || !first.failingPorts || designRules(scenario).allocation === 'peak') return;
  const plan = await classicOf(withRules({ allocation: 'peak' }));
  const toBeat = best().trunksPass ? best().plan.cost.total : Infinity;
  if (plan && plan.cost.total < toBeat) afresh({ plan, rounds: [first] }, instance);
}
