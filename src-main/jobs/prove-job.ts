/** Raises the lower bound of a plan that exists, in a worker thread. */
import { boundFor, checkedBound, fingerprintOf } from '../model/bound.ts';
import type { DesignProgress } from '../model/design.ts';
import { warning, type Diagnostic } from '../model/diagnostic.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { startTask } from './pool.ts';
import type { StartProof } from './proof-threads.ts';
import type { ProveInput } from './tasks.ts';

/** The plan that was given, with the better of its own bound and the new one. */
export interface ProveOutcome<P extends PlanFile = PlanFile> {
  plan: P & { lowerBound: number | null };
  diagnostics: Diagnostic[];
}

export interface ProveJob<P extends PlanFile> {
  /** Rejects with an InputError when the plan is not valid. */
  outcome: Promise<ProveOutcome<P>>;
  /** Ends the run early, with the best bound so far. */
  stop(): void;
  /** Whether the run has ended by itself, so that more time would prove no more. */
  exhausted(): boolean;
}

const STOP_GRACE_MS = 500;
const HEARTBEAT_MS = 500;

export function startProve<P extends PlanFile>(
  scenario: Scenario,
  given: P,
  seconds: number,
  onProgress: (progress: DesignProgress) => void = () => {},
  startProof: StartProof = (input, onBound) => startTask('prove', input, onBound),
): ProveJob<P> {
  const started = Date.now();
  const plan = { ...given, lowerBound: boundFor(scenario, given) };
  const cost = plan.cost.total;
  let proven = 0;
  let exhausted = false;
  const update = (): void => {
    const lowerBound = checkedBound(Math.max(proven, plan.lowerBound ?? 0), cost).lowerBound || null;
    const stage = 'Proving further';
    onProgress({ stage, seconds: (Date.now() - started) / 1000, cost, lowerBound, classicCost: null });
  };
  const input: ProveInput = { scenario, plan, deadline: started + 1000 * seconds };
  const task = startProof(input, (bound) => (proven = Math.max(proven, bound)));
  const heartbeat = setInterval(update, HEARTBEAT_MS);
  // The worker is ended by force only once it has a bound, and so has checked the plan.
  const overrun = setInterval(() => proven && Date.now() > input.deadline && task.stop(STOP_GRACE_MS), HEARTBEAT_MS);
  const ending = (diagnostics: Diagnostic[]): ProveOutcome<P> => {
    update();
    if (proven <= (plan.lowerBound ?? 0)) return { plan, diagnostics };
    const { lowerBound, errors } = checkedBound(proven, cost);
    if (lowerBound === null) return { plan, diagnostics: [...errors, ...diagnostics] };
    return { plan: { ...plan, lowerBound, provenFor: fingerprintOf(scenario) }, diagnostics };
  };
  return {
    outcome: task.result
      .then(
        (ended) => {
          exhausted = ended === true;
          return ending([]);
        },
        (error: Error) => {
          if (!proven) throw error;
          return ending([warning(`The proof ended early, and this is its best bound. ${error.message}`)]);
        },
      )
      .finally(() => [heartbeat, overrun].forEach(clearInterval)),
    stop: () => task.stop(STOP_GRACE_MS),
    exhausted: () => exhausted,
  };
}
