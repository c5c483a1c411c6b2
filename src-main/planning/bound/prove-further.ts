/** Spends a whole run on the lower bound of a plan that exists. */
import { provenGap } from '../../model/bound.ts';
import type { Plan } from '../../model/plan.ts';
import { designExact } from '../exact/exact.ts';
import { exactRefusal } from '../exact/relaxation.ts';
import type { Instance } from '../network/instance.ts';
import type { SolverControl } from '../run.ts';
import { lowerBound } from './lower-bound.ts';
import { startProof } from './proof.ts';

const REPORT_SECONDS = 0.1;

/** The plan must be valid. When the relaxations have no more to give, the exact method's program takes over. */
export async function proveFurther(instance: Instance, plan: Plan, run: SolverControl): Promise<void> {
  const stopped = (): boolean => run.stopped() || run.secondsLeft() <= 0;
  let bound = lowerBound(instance, plan, stopped);
  const finished = (): boolean => stopped() || provenGap(plan.cost.total, bound) === 0;
  let reportAt = Infinity;
  const proof = await startProof(instance, () => {
    run.bounded(bound);
    return { seconds: run.secondsLeft(), stopped };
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
  if (!finished() && !exactRefusal(instance)) await designExact(instance, { plan }, run);
}
