/** Runs a roadmap: the planner chooses the designs, and each runs in a thread of the pool. */
import { Forecast, forecastWarnings } from '../editing/traffic/forecast.ts';
import {
  discountFactor,
  ROADMAP_DEFAULTS,
  ROADMAP_FORMAT,
  ROADMAP_VERSION,
  type RoadmapOptions,
  type RoadmapOutcome,
  type RoadmapProgress,
} from '../model/roadmap.ts';
import { warning } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { checkPlan } from '../planning/check-plan.ts';
import { RoadmapPlanner } from '../planning/roadmap/planner.ts';
import { sum } from '../support/numbers.ts';
import { threadsFor } from './design-job.ts';
import { startTask, type Task } from './pool.ts';
import type { TaskInput, TaskResult } from './tasks.ts';

export interface RoadmapJob {
  /** Rejects when a thread fails before there is a roadmap. */
  outcome: Promise<RoadmapOutcome>;
  /** The outcome then holds the best whole roadmap so far. */
  stop(): void;
}

const STOP_GRACE_MS = 1000;
const HEARTBEAT_MS = 250;
const REPRODUCIBLE_THREADS = 2;

export function startRoadmap(
  scenario: Scenario,
  given: RoadmapOptions,
  onProgress: (progress: RoadmapProgress) => void = () => {},
): RoadmapJob {
  const { iterations, seed = ROADMAP_DEFAULTS.seed, growthPercent = scenario.forecast?.growthPercent ?? 0 } = given;
  const seconds = given.seconds ?? (iterations ? undefined : ROADMAP_DEFAULTS.seconds);
  const options = { years: given.years, growthPercent, seconds, seed, iterations };
  const started = Date.now();
  const elapsed = (): number => (Date.now() - started) / 1000;
  const forecast = new Forecast(scenario, options.years, growthPercent);
  /** Each running task, and whether it may outlast the deadline. */
  const running = new Map<Task<unknown>, boolean>();
  let [stage, stopped, failure] = ['Starting', false, undefined as Error | undefined];

  const stopAll = (): void => running.forEach((_, task) => task.stop(STOP_GRACE_MS));
  const halted = (): boolean => stopped || failure !== undefined || planner.failure?.status === 'impossible';
  async function step<Name extends 'roadmapDesign' | 'roadmapFit'>(
    name: Name,
    input: TaskInput<Name>,
    needed: boolean,
  ): Promise<TaskResult<Name> | null> {
    const task = startTask<TaskResult<Name>, never>(name, input, () => {});
    running.set(task, needed);
    try {
      return await task.result;
    } catch (error) {
      failure ??= error as Error;
      return null;
    } finally {
      running.delete(task);
    }
  }
  const planner: RoadmapPlanner = new RoadmapPlanner(forecast, {
    seed,
    iterations,
    threads: seconds ? threadsFor(scenario) : REPRODUCIBLE_THREADS,
    secondsLeft: () => (seconds ?? Infinity) - elapsed(),
    stopped: halted,
    stage: (name) => (stage = name),
    design: (design, { needed, ...limits }) =>
      step('roadmapDesign', { ...design, seed: limits.seed, deadline: Date.now() + 1000 * limits.seconds }, needed),
    fit: (fit) => step('roadmapFit', fit, true),
  });
  const heartbeat = setInterval(() => {
    if (halted()) stopAll();
    else if (elapsed() > (seconds ?? Infinity)) running.forEach((needed, task) => needed || task.stop(STOP_GRACE_MS));
    onProgress({ stage, seconds: elapsed(), presentValue: planner.best?.presentValue ?? null });
  }, HEARTBEAT_MS);

  function outcome(): RoadmapOutcome {
    const diagnostics = forecastWarnings(scenario);
    if (!planner.best) {
      if (failure) throw failure;
      const end = planner.failure;
      if (!end || (stopped && end.status !== 'impossible')) return { status: 'stopped', diagnostics };
      return { status: end.status, year: end.year, diagnostics: [...end.diagnostics, ...diagnostics] };
    }
    if (failure) diagnostics.push(warning(`The run ended early, and this is its best roadmap. ${failure.message}`));
    else if (!stopped && !planner.lookedAhead)
      diagnostics.push(
        warning(
          'The time ran out before the search had looked ahead, so this roadmap is only a first draft.',
          undefined,
          'Give it more time: it may then buy less and retire more.',
        ),
      );
    const { years, baselines } = planner.result(planner.best);
    const presentValue = sum(years.entries(), ([year, { scenario: own, plan }]) => {
      const [broken] = checkPlan(own, plan).faults;
      if (broken) throw new Error(`The plan of year ${year} breaks a rule. ${broken.message}`);
      return discountFactor(scenario, year) * ((plan.cost.oneOff ?? 0) + (plan.cost.perYear ?? 0));
    });
    // The same sequence, added up in another order, must not read as dearer than itself.
    for (const name of ['yearByYear', 'atOnce'] as const)
      if (Math.abs((baselines[name] ?? Infinity) - presentValue) <= 1e-10 * presentValue)
        baselines[name] = presentValue;
    const head = {
      format: ROADMAP_FORMAT,
      version: ROADMAP_VERSION,
      ...(!planner.lookedAhead && { draft: true }),
    } as const;
    const roadmap = { ...head, name: scenario.name, presentValue, baselines, options, seconds: elapsed(), years };
    return { status: 'planned', roadmap, stopped, diagnostics };
  }

  return {
    outcome: planner
      .run()
      .finally(() => clearInterval(heartbeat))
      .then(outcome),
    stop() {
      stopped = true;
      stopAll();
    },
  };
}
