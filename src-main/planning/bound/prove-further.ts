/** Spends a whole run on the lower bound of a plan that exists. */
import { provenGap } from '../../model/bound.ts';
import { InputError } from '../../model/diagnostic.ts';
import type { Plan, PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { seededRandom } from '../../support/random.ts';
import { checkPlan } from '../check-plan.ts';
import { designExact } from '../exact/exact.ts';
import { sizeRefusal } from '../exact/relaxation.ts';
import { buildInstance } from '../network/instance.ts';
import { workingInstance } from '../rules/restoration.ts';
import type { SolverControl } from '../run.ts';
import { lowerBound } from './lower-bound.ts';
import { startProof } from './proof.ts';
import { relaxedInstance } from './relaxed-instance.ts';

const REPORT_SECONDS = 0.1;

/**
 * When the relaxations have no more to give, the exact method's program takes over. Returns true if it has ended with
 * time left and unstopped, as it had nothing more to try.
 */
export async function proveFurther(
  scenario: Scenario,
  given: PlanFile,
  run: Pick<SolverControl, 'secondsLeft' | 'stopped' | 'bounded'>,
): Promise<boolean> {
  const { faults, cost } = checkPlan(scenario, given);
  if (faults.length || !cost) throw new InputError(faults);
  const plan: Plan = { ...given, cost, lowerBound: null, method: 'manual', seconds: 0 };
  const instance = relaxedInstance(buildInstance(scenario));
  const stopped = (): boolean => run.stopped() || run.secondsLeft() <= 0;
  let bound = lowerBound(instance, plan, stopped);
  const finished = (): boolean => stopped() || provenGap(plan.cost.total, bound) === 0;
  let reportAt = Infinity;
  const proof = await startProof(instance, () => {
    run.bounded(bound);
    return { seconds: run.secondsLeft(), stopped, bounded: (value) => value > bound && run.bounded((bound = value)) };
  });
  run.bounded(bound);
  for (const value of finished() ? [] : proof) {
    bound = Math.max(bound, value);
    if (finished()) break;
    if (run.secondsLeft() > reportAt) continue;
    reportAt = run.secondsLeft() - REPORT_SECONDS;
    run.bounded(bound);
  }
  run.bounded(bound);
  // The program keeps trunks within regions, and so would miss the plans whose traffic passes a standby parent.
  const standbyParents = instance.rules.levels === 2 && instance.rules.restoration === 'nodes';
  if (!finished() && !standbyParents && !sizeRefusal(instance)) {
    const working = { ...workingInstance(instance), scenario };
    await designExact(working, { plan }, { ...run, random: seededRandom(1), stage() {}, improved() {} });
  }
  return !stopped();
}
