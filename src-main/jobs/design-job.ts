import { DESIGN_DEFAULTS, type DesignOptions, type DesignOutcome, type DesignProgress } from '../model/design.ts';
import { InputError, warning, type Diagnostic } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import { scenarioWarnings } from '../model/scenario-warnings.ts';
import type { Scenario } from '../model/scenario.ts';
import type { EarlierPlan } from '../planning/portfolio.ts';
import { DesignRecord } from './design-record.ts';
import type { DesignEnd, DesignInput, DesignReport } from './design-worker.ts';
import { affordableThreads, startTask } from './pool.ts';

export type DesignRequest = DesignOptions & { start?: EarlierPlan };

export interface DesignJob {
  /** Rejects with an InputError when the method refuses the scenario, and when a thread fails and there is no plan. */
  outcome: Promise<DesignOutcome>;
  /** Ends the run early. The outcome then holds the best plan so far. */
  stop(): void;
  /** The best plan so far, if there is one. */
  best(): Extract<DesignOutcome, { status: 'planned' }> | undefined;
}

/** Time for a search to repair the network it holds into a valid plan. */
const STOP_GRACE_MS = 1500;
/** Once there is a plan, workers are ended by force this share of the time after the deadline. */
const OVERRUN_SHARE = 0.06;
const HEARTBEAT_MS = 500;
const REPRODUCIBLE_THREADS = 2;
/** In a timed run each thread gets the best plans of the others, unless they take too long to copy. */
const MAX_SHARED_PVCS = 5000;

/** One per core, as far as the memory allows by a generous estimate. */
export function threadsFor({ nodes, demands }: Scenario): number {
  const bytesEach = 100e6 + 40 * nodes.length ** 2 + 15e3 * demands.length;
  return affordableThreads(bytesEach);
}

function withDefaults(
  scenario: Scenario,
  given: DesignOptions,
): DesignInput['options'] & DesignOptions & { threads: number } {
  const set: DesignOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options = { ...DESIGN_DEFAULTS, ...set };
  const counted = options.method === 'search' && set.iterations !== undefined;
  const threads =
    options.method === 'classic' ? 1 : (set.threads ?? (counted ? REPRODUCIBLE_THREADS : threadsFor(scenario)));
  return { ...options, seconds: counted ? set.seconds : options.seconds, threads };
}

function cutShort(cause: string): Diagnostic {
  return warning(`Part of the run ended early, and this is the best plan of the rest. ${cause}`);
}

export function startDesign(
  scenario: Scenario,
  { start, ...given }: DesignRequest,
  onProgress: (progress: DesignProgress) => void = () => {},
  startThread: typeof startTask = startTask,
): DesignJob {
  const options = withDefaults(scenario, given);
  const allowedMs = 1000 * (options.seconds ?? Infinity);
  const deadline = Date.now() + allowedMs;
  const record = new DesignRecord();
  let stopped = false;
  let overdue = false;

  const stopAll = (graceMs: number): void => tasks.forEach((task) => task.stop(graceMs));
  const update = (): void => {
    // A run without a deadline must not depend on which thread is faster, so it is never cut short.
    if (allowedMs < Infinity && (record.optimal || (overdue && record.hasBoundedPlan))) stopAll(0);
    onProgress(record.progress);
  };
  const share = (plan: Plan, finder: number): void => {
    if (allowedMs === Infinity || plan.pvcs.length > MAX_SHARED_PVCS || plan.cost.total > (record.progress.cost ?? 0))
      return;
    tasks.forEach((task, thread) => thread === finder || task.send(plan));
  };
  const tasks = Array.from({ length: options.threads }, (_, thread) => {
    const input: DesignInput = { scenario, options: thread ? options : { ...options, start }, thread, deadline };
    return startThread<DesignEnd, DesignReport>('design-worker', input, (report) => {
      record.take(report, thread);
      if ('plan' in report) share(report.plan, thread);
      update();
    });
  });
  const heartbeat = setInterval(update, HEARTBEAT_MS);
  const overrun = setTimeout(
    () => {
      overdue = true;
      update();
    },
    Math.min(2 ** 31 - 1, allowedMs * (1 + OVERRUN_SHARE)),
  );

  // A thread that fails takes neither the other threads nor the plans so far with it.
  const failures: Error[] = [];
  const ends = tasks.map(async ({ result }) => {
    const end = await result.catch((error: Error) => {
      failures.push(error);
      return null;
    });
    if (end && end.status !== 'not-found') stopAll(0);
    return end;
  });
  const outcome = Promise.all(ends)
    .finally(() => {
      clearInterval(heartbeat);
      clearTimeout(overrun);
      stopAll(0);
    })
    .then((all): DesignOutcome => {
      const end = all.find((other) => other && other.status !== 'not-found') ?? all[0];
      const [{ plan }, warnings] = [record, [...record.errors, ...scenarioWarnings(scenario)]];
      // A refusal of the exact method stands: another thread's plan is no answer to a request for a proof.
      if (plan && !(end?.status === 'refused' && options.method === 'exact')) {
        const cause = end?.status === 'refused' ? end.diagnostics[0] : failures.at(0);
        const diagnostics = cause ? [...warnings, cutShort(cause.message)] : warnings;
        return { status: 'planned', plan: { ...plan, method: options.method, options }, diagnostics };
      }
      if (end?.status === 'refused') throw new InputError(end.diagnostics);
      if (failures.length && end?.status !== 'impossible') throw failures[0];
      if (!end || (stopped && end.status === 'not-found')) return { status: 'stopped', diagnostics: warnings };
      return { status: end.status, diagnostics: [...end.diagnostics, ...warnings] };
    });
  return {
    outcome,
    best() {
      const { plan } = record;
      if (!plan) return undefined;
      return {
        status: 'planned',
        plan: { ...plan, method: options.method, options },
        diagnostics: scenarioWarnings(scenario),
      };
    },
    stop() {
      stopped = true;
      stopAll(STOP_GRACE_MS);
    },
  };
}
