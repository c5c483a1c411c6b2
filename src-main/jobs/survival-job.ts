/** A design for a plain choice of what to survive: each of its ways is designed, and the cheapest is kept. */
import { DESIGN_DEFAULTS, type DesignOptions, type DesignOutcome, type DesignProgress } from '../model/design.ts';
import { designRules } from '../model/design-rules.ts';
import { InputError, warning, type Diagnostic } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { SURVIVAL_CHOICES, wayText, withWay, type WayName, type WayResult } from '../model/survival-choices.ts';
import { minBy } from '../support/collections.ts';
import { threadsFor, type DesignJob, type DesignRequest } from './design-job.ts';
import { runTask } from './pool.ts';

type Planned = Extract<DesignOutcome, { status: 'planned' }>;
type StartDesign = (
  scenario: Scenario,
  options: DesignRequest,
  onProgress: (progress: DesignProgress) => void,
) => DesignJob;

interface WayRun {
  way: WayName;
  scenario: Scenario;
  job?: DesignJob;
  progress?: DesignProgress;
  end?: DesignOutcome | Error;
}

/** Of the time, for the first way, when the ways take turns. Restoration is the harder search. */
const FIRST_SHARE = 0.65;
const MIN_SECONDS = 0.05;

function plannedOf({ job, end }: WayRun): Planned | undefined {
  if (!end) return job?.best();
  return end instanceof Error || end.status !== 'planned' ? undefined : end;
}

function faultsOf({ end }: WayRun): Diagnostic[] {
  if (end instanceof Error && !(end instanceof InputError)) return [{ severity: 'error', message: end.message }];
  return end?.diagnostics.filter(({ severity }) => severity === 'error') ?? [];
}

function statusOf({ end }: WayRun): WayResult['status'] {
  if (end instanceof Error) return end instanceof InputError ? 'refused' : 'failed';
  return end?.status ?? 'stopped';
}

/** A plan that meets its targets comes before a cheaper one that does not. `stated` replaces its options. */
function bestOf(runs: WayRun[], stated: DesignOptions): Planned | undefined {
  const planned = runs.flatMap((run) => {
    const outcome = plannedOf(run);
    return outcome ? { run, outcome, cost: outcome.plan.cost.total } : [];
  });
  const meeting = planned.filter(({ outcome }) => outcome.plan.targets?.met);
  const best = minBy(meeting.length ? meeting : planned, ({ cost }) => cost);
  if (!best) return undefined;
  const ways = runs.map((run): WayResult => {
    const cost = planned.find((it) => it.run === run)?.cost ?? null;
    if (cost === null)
      return { way: run.way, status: statusOf(run), cost, kept: false, reason: faultsOf(run).at(0)?.message };
    const reason = cost < best.cost ? 'Its plan was not shown to meet the targets.' : undefined;
    return { way: run.way, status: 'planned', cost, kept: run === best.run, reason };
  });
  const { plan } = best.outcome;
  return {
    ...best.outcome,
    scenario: best.run.scenario,
    plan: { ...plan, options: { ...plan.options, ...stated }, ways },
  };
}

/** Only what every way proves impossible is impossible. */
function noPlanOf(runs: WayRun[]): DesignOutcome {
  const statuses = runs.map(statusOf);
  const failure = runs[statuses.indexOf('failed')]?.end;
  if (failure) throw failure;
  const faults = runs.flatMap((run) =>
    faultsOf(run).map((item) =>
      runs.length > 1 ? { ...item, message: `With ${wayText(run.way)}: ${item.message}` } : item,
    ),
  );
  const status = (['stopped', 'not-found', 'refused'] as const).find((it) => statuses.includes(it)) ?? 'impossible';
  if (status === 'refused') throw new InputError(faults);
  const ended = runs.flatMap(({ end }) => (end && !(end instanceof Error) ? end : []));
  return { status, diagnostics: [...faults, ...ended[0].diagnostics.filter(({ severity }) => severity === 'warning')] };
}

/**
 * The ways run side by side on half the threads each, so that Stop finds a plan of both. With one thread they take
 * turns, and share the time. A run that counts moves gives each way all its threads in turn, and so stays reproducible.
 */
export function startWays(
  start: StartDesign,
  base: Scenario,
  request: DesignRequest,
  onProgress: (progress: DesignProgress) => void,
): DesignJob {
  const { survive, ...options } = request;
  if (!survive) return start(base, options, onProgress);
  const runs = SURVIVAL_CHOICES[survive].ways.map((way): WayRun => ({ way, scenario: withWay(base, way) }));
  const threads = options.threads ?? threadsFor(base);
  const counted = options.iterations !== undefined;
  const seconds = options.seconds ?? (counted ? undefined : DESIGN_DEFAULTS.seconds);
  // The plan states the threads and the time of the whole run, and not its own way's share of them.
  const stated: DesignOptions = { survive };
  if (runs.length > 1 && seconds !== undefined) stated.seconds = seconds;
  if (runs.length > 1 && !counted && options.method !== 'classic') stated.threads = threads;
  const started = Date.now();
  const elapsed = (): number => (Date.now() - started) / 1000;
  let stopped = false;

  /** The cost, the bound and the classic cost are always of one way: the cheapest so far. */
  function update(): void {
    const reports = runs.flatMap(({ progress }) => progress ?? []);
    const leading = minBy(reports, ({ cost }) => cost ?? Number.MAX_VALUE) ?? reports[0];
    const stage = runs.find(({ progress, end }) => progress && !end)?.progress?.stage ?? leading.stage;
    onProgress({ ...leading, stage, seconds: elapsed() });
  }
  async function design(run: WayRun, share: DesignRequest = {}): Promise<void> {
    if (stopped) return;
    run.job = start(run.scenario, { ...options, ...share }, (progress) => {
      run.progress = progress;
      update();
    });
    run.end = await run.job.outcome.catch((error: Error) => error);
  }
  async function designAll(): Promise<unknown> {
    const [first, second] = runs;
    if (!second) return design(first);
    if (threads > 1 && !counted)
      return Promise.all([
        design(first, { threads: Math.ceil(threads / 2) }),
        design(second, { threads: Math.floor(threads / 2) }),
      ]);
    await design(first, { seconds: seconds && FIRST_SHARE * seconds });
    return design(second, {
      seconds: seconds && Math.max(MIN_SECONDS, (1 - FIRST_SHARE) * seconds, seconds - elapsed()),
    });
  }

  return {
    outcome: designAll().then(() => {
      const best = bestOf(runs, stated);
      return best ? { ...best, plan: { ...best.plan, seconds: elapsed() } } : noPlanOf(runs);
    }),
    best: () => bestOf(runs, stated),
    stop() {
      stopped = true;
      for (const { job, end } of runs) if (!end) job?.stop();
    },
  };
}

/** Adds to the outcome of a design with restoration the failures that still drop traffic. */
export async function withSurvivalWarnings(designed: Scenario, outcome: DesignOutcome): Promise<DesignOutcome> {
  if (outcome.status !== 'planned') return outcome;
  const { scenario = designed, plan, diagnostics } = outcome;
  if (designRules(scenario).restoration === 'none') return outcome;
  // The plan must be delivered whatever becomes of its analysis.
  const warnings = await runTask('survivalWarnings', { scenario, plan }).catch((error: Error) => [
    warning(`The plan was not tested for failures that no design survives. ${error.message}`),
  ]);
  return { ...outcome, diagnostics: [...warnings, ...diagnostics] };
}
