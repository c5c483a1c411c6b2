/** Short, cold runs of the annealer that make a network valid and change little else. */
import type { Plan, PlanNetwork } from '../../model/plan.ts';
import type { Random } from '../../support/random.ts';
import { checkPlan } from '../check-plan.ts';
import type { Instance } from '../network/instance.ts';
import { layoutOf, snapshot, toPlan, type RoutedLayout } from '../network/layout.ts';
import type { SolverControl } from '../run.ts';
import { Annealer, DEFAULT_SCHEDULE } from './annealer.ts';

/** Penalties on switches and SDH links rise from one attempt at a repair to the next. */
const SEVERITIES = [1, 5, 25];

/** A valid plan within the instance's `portLimitMbps`, as near to the given one as a short, cold search finds. */
export function repairPlan(instance: Instance, plan: PlanNetwork, random: Random): Plan | undefined {
  const layout = layoutOf(instance, plan);
  for (const severity of SEVERITIES) {
    const found = new Annealer(instance, layout, { ...DEFAULT_SCHEDULE, severity }, random).repair();
    const repaired = found && toPlan(instance, found.layout, 'search');
    if (repaired && !checkPlan(instance.scenario, repaired).faults.length) return repaired;
  }
  return undefined;
}

/** It ends at the share `to` of a schedule, where a repair begins. Once the time is up, a stage has the share `hurried` of its steps. */
const COOLING = { to: 0.94, stages: 12, stepsPerTrunk: 600, hurried: 0.15 };

/** A brief run, after which a repair has less to buy. A valid network sheds what it plainly does not need. */
function cool(annealer: Annealer, run: SolverControl): void {
  const { network } = annealer;
  // Repairing a valid network only notes it as the best so far.
  const isFree = (): boolean => network.valid && annealer.repair()?.cost === 0;
  for (let stage = 0; stage < COOLING.stages && !isFree() && !run.stopped(); stage++) {
    annealer.setProgress((COOLING.to * stage) / COOLING.stages);
    const share = run.secondsLeft() > 0 ? 1 : COOLING.hurried;
    const end = annealer.steps + share * COOLING.stepsPerTrunk * (network.trunks.length + 10);
    while (annealer.steps < end) annealer.step();
  }
}

/** The layout with the standby lines, backups and capacity that it lacks. It may still be overloaded. */
export function dimensionLayout(instance: Instance, layout: RoutedLayout, run: SolverControl): RoutedLayout {
  const annealer = new Annealer(instance, layout, { ...DEFAULT_SCHEDULE, penalty: 2, severity: 2 }, run.random);
  if (instance.inService) cool(annealer, run);
  return annealer.repair(run.stopped)?.layout ?? snapshot(annealer.network);
}
