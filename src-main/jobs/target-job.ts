/** A design run, followed under the option `toTarget` by the rounds that make its plan meet the loss and delay targets. */
import { checkedBound } from '../model/bound.ts';
import { DESIGN_DEFAULTS, type DesignOutcome, type DesignProgress } from '../model/design.ts';
import { warning } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { startDesign, type DesignJob, type DesignRequest } from './design-job.ts';
import { startTask } from './pool.ts';
import { startWays, withSurvivalWarnings } from './survival-job.ts';
import type { TargetInput, TargetMessage } from './tasks.ts';

type Planned = Extract<DesignOutcome, { status: 'planned' }>;

const STOP_GRACE_MS = 1500;
const HEARTBEAT_MS = 500;
/** The classic method has no search time to spend, so its searches within the limits are short, and reproducible. */
const CLASSIC_LIMIT = { seconds: undefined, iterations: 30_000 };

function startTightening(scenario: Scenario, base: Planned, onProgress: (progress: DesignProgress) => void): DesignJob {
  const { method, options, lowerBound, provenFor, classicCost = null, history } = base.plan;
  const input: TargetInput = {
    scenario,
    plan: base.plan,
    options: { ...DESIGN_DEFAULTS, ...options, ...(method === 'classic' && CLASSIC_LIMIT) },
  };
  const started = Date.now() - 1000 * base.plan.seconds;
  const seconds = (): number => (Date.now() - started) / 1000;
  let [best, stage, stopped] = [base, '', false];
  const update = (): void =>
    onProgress({ stage, seconds: seconds(), cost: best.plan.cost.total, lowerBound, classicCost });
  const task = startTask<undefined, TargetMessage>('target', input, (message) => {
    if ('stage' in message) stage = message.stage;
    else {
      // The bound is on every valid plan, and still holds. The classic cost would be that of a plan that misses.
      const unchanged = message.plan.targets?.rounds.length === 1;
      const { errors, ...bound } = checkedBound(lowerBound, message.plan.cost.total);
      const plan = {
        ...message.plan,
        method,
        options,
        ...bound,
        provenFor,
        ...(unchanged && { classicCost, history }),
      };
      best = { ...base, plan, diagnostics: [...errors, ...message.diagnostics, ...base.diagnostics] };
    }
    update();
  });
  const heartbeat = setInterval(update, HEARTBEAT_MS);
  const ending = (cause?: string): DesignOutcome => ({
    ...best,
    plan: { ...best.plan, seconds: seconds() },
    diagnostics: cause ? [warning(cause), ...best.diagnostics] : best.diagnostics,
  });
  return {
    outcome: task.result
      .then(() => ending(stopped && !best.plan.targets?.met ? 'Stopped before the targets were met.' : undefined))
      .catch((error: Error) => ending(`Designing to target ended early, and this is its best plan. ${error.message}`))
      .finally(() => clearInterval(heartbeat)),
    best: () => best,
    stop() {
      stopped = true;
      task.stop(STOP_GRACE_MS);
    },
  };
}

function startToTarget(
  scenario: Scenario,
  options: DesignRequest,
  onProgress: (progress: DesignProgress) => void,
): DesignJob {
  let current = startDesign(scenario, options, onProgress);
  if (!options.toTarget) return current;
  let stopped = false;
  const outcome = current.outcome.then((base) => {
    if (base.status !== 'planned') return base;
    if (stopped)
      return { ...base, diagnostics: [warning('Stopped before the targets were checked.'), ...base.diagnostics] };
    current = startTightening(scenario, base, onProgress);
    return current.outcome;
  });
  return {
    outcome,
    best: () => current.best(),
    stop() {
      stopped = true;
      current.stop();
    },
  };
}

/** A design with all its options. */
export function startDesignRun(
  scenario: Scenario,
  options: DesignRequest,
  onProgress: (progress: DesignProgress) => void = () => {},
): DesignJob {
  const job = startWays(startToTarget, scenario, options, onProgress);
  return { ...job, outcome: job.outcome.then((outcome) => withSurvivalWarnings(scenario, outcome)) };
}
