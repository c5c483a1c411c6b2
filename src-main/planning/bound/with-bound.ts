/** Shares a thread between a design method and the lower bound. */
import { provenGap } from '../../model/bound.ts';
import type { DesignMethod } from '../../model/design.ts';
import type { Instance } from '../network/instance.ts';
import type { SolverControl } from '../run.ts';
import type { SolveLimit } from './capacity-program.ts';
import { lowerBound } from './lower-bound.ts';
import { relaxedInstance } from './relaxed-instance.ts';

/** The first bound gets this long even when the time is up, which is enough to finish it on a small network. */
const MIN_BOUND_SECONDS = 0.03;
/** The bound's share of the thread grows with the length of the run, between these. */
const SHARE = { min: 0.3, max: 0.5, perSecond: 0.01, base: 0.2 };
/** A turn lasts about this long, which keeps the search's data in the processor's cache for most of the time. */
const TURN_SECONDS = 0.02;
/** In a run without a clock, the bound takes a step after so many pauses, or more beyond these nodes times demands. */
const STEP = { pauses: 4, size: 40_000 };
/** The bound has converged when twice the steps, and at least these, close less than this share of the gap. */
const CONVERGED = { steps: 1000, share: 0.02 };

/**
 * Proves a first bound as soon as there is a plan to steer it. The lead thread of a search then improves it whenever
 * the search pauses. The run stops once a plan meets the bound.
 */
export async function withBound(
  designed: Instance,
  { method, lead }: { method: DesignMethod; lead: boolean },
  run: SolverControl,
): Promise<SolverControl> {
  const instance = relaxedInstance(designed);
  let cost = Infinity;
  let bound: number | undefined;
  let reported: number | undefined;
  let optimal = false;
  const report = (): void => {
    if (bound !== undefined && bound !== reported) run.bounded((reported = bound));
    optimal = provenGap(cost, bound) === 0;
  };

  const total = run.secondsLeft();
  const share = Math.max(SHARE.min, Math.min(SHARE.max, SHARE.base + SHARE.perSecond * total));
  const size = instance.sdh.nodeCount * instance.demands.length;
  const pausesPerStep = Math.round(STEP.pauses * Math.sqrt(Math.max(1, size / STEP.size)));
  const checkpoint = { steps: CONVERGED.steps, bound: -Infinity };
  let [steps, best, pauses, spent] = [0, 0, 0, 0];
  // HiGHS cannot be paused, so a call may take in advance what is left of the bound's share.
  const limit: SolveLimit = () => ({
    seconds: Math.min(share * total - spent, share * run.secondsLeft()),
    stopped: () => run.stopped(),
  });
  let proof = lead && method !== 'classic' ? await (await import('./proof.ts')).startProof(instance, limit) : undefined;
  const step = (): void => {
    const next = proof?.next();
    if (!next || next.done) return void (proof = undefined);
    best = Math.max(best, next.value);
    bound = Math.max(bound ?? 0, best);
    if (++steps < checkpoint.steps) return;
    if (best - checkpoint.bound < CONVERGED.share * (cost - checkpoint.bound)) proof = undefined;
    Object.assign(checkpoint, { steps: 2 * steps, bound: best });
  };

  return {
    ...run,
    stopped: () => optimal || run.stopped(),
    improved(plan) {
      run.improved(plan);
      cost = Math.min(cost, plan.cost.total);
      if (bound === undefined) {
        const left = run.secondsLeft();
        const endsAt = left < Infinity ? Math.min(left / 2, left - MIN_BOUND_SECONDS) : 0;
        bound = lowerBound(instance, plan, () => run.stopped() || run.secondsLeft() <= endsAt);
      }
      report();
    },
    pause() {
      if (!proof || bound === undefined || optimal) return;
      if (total === Infinity) {
        if (++pauses % pausesPerStep === 0) step();
        return report();
      }
      const left = run.secondsLeft();
      const due = Math.min(share * (total - left) - spent, share * left);
      if (due < TURN_SECONDS) return;
      while (proof && !run.stopped() && left - run.secondsLeft() < due) step();
      spent += left - run.secondsLeft();
      report();
    },
  };
}
