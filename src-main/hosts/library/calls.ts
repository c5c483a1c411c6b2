/** What the library's calls share: checking their arguments, and stopping on a signal. */
import { runTask } from '../../jobs/pool.ts';
import { InputError } from '../../model/diagnostic.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { parseScenario } from '../../model/parse-scenario.ts';
import type { PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { checkPlan } from '../../planning/check-plan.ts';

export interface Abortable {
  /** A search or a simulation then ends with its best so far. An analysis or a report rejects with the reason. */
  signal?: AbortSignal;
}

/** Callers build and change these objects themselves, so every call checks them as if they came from a file. */
export function checked(scenario: Scenario, plan: PlanFile): { scenario: Scenario; plan: PlanFile } {
  return { scenario: parseScenario(scenario), plan: parsePlan(plan) };
}

export function checkedValid(scenario: Scenario, plan: PlanFile): [Scenario, PlanFile] {
  const { faults } = checkPlan(parseScenario(scenario), parsePlan(plan));
  if (faults.length) throw new InputError(faults);
  return [scenario, plan];
}

export function stoppedBy<T>(signal: AbortSignal | undefined, job: { stop(): void }, outcome: Promise<T>): Promise<T> {
  if (signal?.aborted) job.stop();
  signal?.addEventListener('abort', job.stop);
  return outcome.finally(() => signal?.removeEventListener('abort', job.stop));
}

export const analysed: typeof runTask = (kind, request, signal) => {
  signal?.throwIfAborted();
  return runTask(kind, request, signal).catch((error: unknown) => {
    throw signal?.aborted ? signal.reason : error;
  });
};
