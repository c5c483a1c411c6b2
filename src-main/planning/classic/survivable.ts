/**
 * The classic method where a plan needs backups or standby lines: its rounds design the working network with room to
 * spare, and the missing lines, trunks and backups are then added to that. Where the switches overflow, it begins again
 * with more of their ports kept free. A heuristic.
 */
import { checkPlan } from '../check-plan.ts';
import { buildInstance, type Instance } from '../network/instance.ts';
import { toPlan } from '../network/layout.ts';
import { obstacles } from '../rules/index.ts';
import { derated, workingInstance } from '../rules/restoration.ts';
import type { SolverControl } from '../run.ts';
import { dimensionLayout } from '../search/repair.ts';
import type { MentorParameters } from './backbone.ts';
import { designClassic, impossible, notFound, type Attempt, type ClassicResult } from './classic.ts';

/** Tried in turn. The last leaves no room at all, which suits a network whose SDH links are tight. */
const PORT_FACTORS = [1, 1.35, 1.8, 2.6, undefined];

/** This long after the deadline no further factor is tried, once there is an attempt to show or to repair. */
const GRACE_SECONDS = 2;

const workingOf = new WeakMap<Instance, Instance>();

/** The working network that has led to a valid plan, or else the first to be tried. */
export function suitableWorking(instance: Instance): Instance {
  return workingOf.get(instance) ?? workingInstance(instance, PORT_FACTORS[0]);
}

/** One round if it gives a plan, and otherwise a few. Nobody is told of the plan. */
export function designWorking(
  working: Instance,
  parameters: MentorParameters,
  run: SolverControl,
): Promise<ClassicResult> {
  return designClassic(working, parameters, { ...run, secondsLeft: () => 0, improved: () => {} });
}

/** A proof about a derated instance counts only if there is one with trunks filled to `maxUtilisation` too. */
async function confirmed(
  instance: Instance,
  result: ClassicResult,
  parameters: MentorParameters,
  run: SolverControl,
): Promise<ClassicResult> {
  if (result.status !== 'impossible' || !derated(instance)) return result;
  const { scenario, rules } = instance;
  const design = { ...scenario.design, maxUtilisationAfterFailure: rules.maxUtilisation };
  const full = buildInstance({ ...scenario, design });
  const diagnostics = obstacles(full);
  if (diagnostics.length) return impossible(full, diagnostics);
  const again = await designWorking(workingInstance(full), parameters, run);
  return again.status === 'impossible' ? again : { ...result, status: 'not-found' };
}

export async function designSurvivable(
  instance: Instance,
  parameters: MentorParameters,
  run: SolverControl,
): Promise<ClassicResult> {
  const diagnostics = obstacles(instance);
  if (diagnostics.length) return confirmed(instance, impossible(instance, diagnostics), parameters, run);
  let nearest: Attempt | undefined;
  for (const portFactor of PORT_FACTORS) {
    if (nearest && run.secondsLeft() < -GRACE_SECONDS) break;
    // More free ports are of no help where it is the SDH links that are full.
    if (portFactor && nearest?.faults.every(({ subjects }) => subjects?.[0]?.kind === 'link')) continue;
    const working = workingInstance(instance, portFactor);
    const first = await designWorking(working, parameters, run);
    if (first.status === 'impossible' && !portFactor) return confirmed(instance, first, parameters, run);
    if (run.stopped()) break;
    if (!first.layout) continue;
    run.stage(instance.failures ? 'Finding backups' : 'Adding standby lines');
    const layout = dimensionLayout(instance, first.layout, run);
    const plan = toPlan(instance, layout, 'classic');
    const { faults } = checkPlan(instance.scenario, plan);
    if (!nearest || faults.length < nearest.faults.length) nearest = { layout, plan, faults };
    if (faults.length) continue;
    workingOf.set(instance, working);
    run.improved(plan);
    return { status: 'planned', plan, layout };
  }
  return notFound(nearest);
}
