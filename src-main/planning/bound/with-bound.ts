/** Shares a thread between a design method and the lower bound. */
import { provenGap } from '../../model/bound.ts';
import type { DesignMethod } from '../../model/design.ts';
import type { Instance } from '../network/instance.ts';
import type { SolverControl } from '../run.ts';
import { lowerBound } from './lower-bound.ts';

/** The first bound gets this long even when the time is up, which is enough to finish it on a small network. */
const MIN_BOUND_SECONDS = 0.03;

/** Proves the bound as soon as there is a plan to steer it, and stops the run once a plan meets it. */
export async function withBound(
  instance: Instance,
  _options: { method: DesignMethod; lead: boolean },
  run: SolverControl,
): Promise<SolverControl> {
  let bound: number | undefined;
  let optimal = false;
  return {
    ...run,
    stopped: () => optimal || run.stopped(),
    improved(plan) {
      run.improved(plan);
      if (bound === undefined) {
        const left = run.secondsLeft();
        const endsAt = left < Infinity ? Math.min(left / 2, left - MIN_BOUND_SECONDS) : 0;
        bound = lowerBound(instance, plan, () => run.stopped() || run.secondsLeft() <= endsAt);
        run.bounded(bound);
      }
      optimal = provenGap(plan.cost.total, bound) === 0;
    },
  };
}
