import { DESIGN_DEFAULTS, type DesignOptions, type DesignOutcome, type DesignProgress } from '../model/design.ts';
import type { Plan } from '../model/plan.ts';
import { scenarioWarnings } from '../model/scenario-warnings.ts';
import type { Scenario } from '../model/scenario.ts';
import type { NoPlan } from '../planning/run.ts';
import type { DesignInput, DesignReport } from './design-worker.ts';
import { startTask } from './pool.ts';

export interface DesignJob {
  outcome: Promise<DesignOutcome>;
  /** Ends the run early. The outcome then holds the best plan so far. */
  stop(): void;
}

const STOP_GRACE_MS = 500;

export function startDesign(
  scenario: Scenario,
  given: DesignOptions,
  onProgress: (progress: DesignProgress) => void = () => {},
): DesignJob {
  const started = Date.now();
  const seconds = (): number => (Date.now() - started) / 1000;
  const set = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: Required<DesignOptions> = { ...DESIGN_DEFAULTS, ...Object.fromEntries(set) };
  const input: DesignInput = { scenario, options, deadline: started + 1000 * options.seconds };
  let best: Plan | undefined;
  let stage = 'Starting';
  let stopped = false;

  const task = startTask<NoPlan, DesignReport>('design-worker', input, (report) => {
    if ('plan' in report) best = report.plan;
    else stage = report.stage;
    onProgress({ stage, seconds: seconds(), cost: best?.cost.total ?? null, lowerBound: null });
  });
  const outcome = task.result.then((noPlan): DesignOutcome => {
    const warnings = scenarioWarnings(scenario);
    if (best) return { status: 'planned', plan: { ...best, seconds: seconds(), options }, diagnostics: warnings };
    if (!noPlan || (stopped && noPlan.status === 'not-found')) return { status: 'stopped', diagnostics: warnings };
    return { status: noPlan.status, diagnostics: [...noPlan.diagnostics, ...warnings] };
  });
  return {
    outcome,
    stop() {
      stopped = true;
      task.stop(STOP_GRACE_MS);
    },
  };
}
