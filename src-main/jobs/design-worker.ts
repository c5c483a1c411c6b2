/** One thread of a design run. */
import type { DesignOptions } from '../model/design.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { designClassic } from '../planning/classic/classic.ts';
import { buildInstance } from '../planning/instance.ts';
import { seededRandom } from '../planning/random.ts';
import type { NoPlan, Run } from '../planning/run.ts';
import type { TaskContext } from './pool.ts';

export interface DesignInput {
  scenario: Scenario;
  options: Required<DesignOptions>;
  /** In milliseconds since 1970, which all threads agree on. */
  deadline: number;
}

export type DesignReport = { stage: string } | { plan: Plan };

/** Plans leave through the port as they are found, so that they outlive a worker that is ended by force. */
export default async function design({ input, port, stopFlag }: TaskContext<DesignInput>): Promise<NoPlan | null> {
  const report = (message: DesignReport): void => port.postMessage(message);
  const run: Run = {
    random: seededRandom(input.options.seed),
    secondsLeft: () => (input.deadline - Date.now()) / 1000,
    stopped: () => Atomics.load(stopFlag, 0) === 1,
    stage: (stage) => report({ stage }),
    improved: (plan) => report({ plan }),
  };
  const result = await designClassic(buildInstance(input.scenario), input.options, run);
  return result.status === 'planned' ? null : { status: result.status, diagnostics: result.diagnostics };
}
