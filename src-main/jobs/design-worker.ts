/** One thread of a design run. */
import { receiveMessageOnPort } from 'node:worker_threads';
import { fingerprintOf } from '../model/bound.ts';
import { InputError, type Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { buildInstance } from '../planning/network/instance.ts';
import { designInThread, type ThreadOptions } from '../planning/pipeline.ts';
import { seededRandom } from '../support/random.ts';
import type { NoPlan, SolverControl } from '../planning/run.ts';
import type { TaskContext } from './pool.ts';

export interface DesignInput {
  scenario: Scenario;
  options: Omit<ThreadOptions, 'lead'> & { seed: number };
  /** Thread 0 leads. */
  thread: number;
  /** In milliseconds since 1970, which all threads agree on; Infinity for none. */
  deadline: number;
}

export type DesignReport = { stage: string } | { plan: Plan } | { lowerBound: number; provenFor: string };

/** Null when the thread has reported a plan. */
export type DesignEnd = NoPlan | { status: 'refused'; diagnostics: Diagnostic[] } | null;

/** Plans leave through the port as they are found, so that they outlive a worker that is ended by force. */
export default async function design({ input, port, stopFlag }: TaskContext<DesignInput>): Promise<DesignEnd> {
  const { scenario, options, thread, deadline } = input;
  const report = (message: DesignReport): void => port.postMessage(message);
  let provenFor: string | undefined;
  const run: SolverControl = {
    random: seededRandom(options.seed, thread),
    secondsLeft: () => (deadline - Date.now()) / 1000,
    stopped: () => Atomics.load(stopFlag, 0) === 1,
    stage: (stage) => report({ stage }),
    improved: (plan) => report({ plan }),
    received() {
      let latest: Plan | undefined;
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
        latest = next.message as Plan;
      return latest;
    },
    bounded: (lowerBound) => report({ lowerBound, provenFor: (provenFor ??= fingerprintOf(scenario)) }),
  };
  try {
    const end = await designInThread(buildInstance(scenario), { ...options, lead: thread === 0 }, run);
    return end && { status: end.status, diagnostics: end.diagnostics };
  } catch (error) {
    if (error instanceof InputError) return { status: 'refused', diagnostics: error.diagnostics };
    throw error;
  }
}
