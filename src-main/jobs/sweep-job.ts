/** Runs a sweep: a design of one thread on each core until all are done, and then the borrowing of plans. */
import { planFigures } from '../comparison/figures.ts';
import { choiceAt, designInputs, designsPerCell, scenarioAt } from '../comparison/sweep/grid.ts';
import { NO_PLAN_HEADLINES } from '../model/design.ts';
import { diagnosticText, InputError } from '../model/diagnostic.ts';
import type { Plan } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { DesignResult, SweepProgress, SweepRecord, SweepSetup } from '../model/sweeps/sweep.ts';
import { keptWay } from '../model/survival-choices.ts';
import { resultOf } from '../model/sweeps/measures.ts';
import { startDesign, threadsFor, type DesignJob } from './design-job.ts';
import { runTask, startTask, type Task } from './pool.ts';
import { startWays } from './survival-job.ts';
import type { TaskResult } from './tasks.ts';

/** After Stop, borrowing gets this long. */
const BORROWING_GRACE_MS = 10_000;

export interface SweptDesign {
  result: DesignResult;
  plan: Plan | null;
}

export interface SweepOutcome extends Pick<SweepRecord, 'status' | 'settled'> {
  /** Those that have ended, by their place among all. */
  designs: Map<number, SweptDesign>;
}

export interface SweepJob {
  readonly progress: SweepProgress;
  ended: Promise<SweepOutcome>;
  /** Finished designs are kept, and so is the best plan of each that is running. */
  stop(): void;
}

export interface SweepWatcher {
  /** Called as a design ends, and again if it borrows a plan. */
  designed?(place: number, design: SweptDesign): void;
  progressed?(progress: SweepProgress): void;
}

async function outcomeOf(designed: Scenario, job: DesignJob): Promise<SweptDesign> {
  try {
    const outcome = await job.outcome;
    if (outcome.status === 'planned') {
      const { plan, diagnostics, scenario = designed } = outcome;
      const [errors, way] = [diagnostics.filter(({ internal }) => internal), keptWay(plan)];
      // The plan is kept whatever becomes of its analysis.
      const failures = await runTask('failureFigures', { scenario, plan }).catch(() => undefined);
      return { result: { ...resultOf(planFigures(scenario, plan), errors, failures), ...(way && { way }) }, plan };
    }
    const cause = outcome.diagnostics.find(({ severity }) => severity === 'error');
    const reason = `${NO_PLAN_HEADLINES[outcome.status]}${cause ? ` ${diagnosticText(cause)}` : ''}`;
    return { result: { status: outcome.status, reason }, plan: null };
  } catch (error) {
    return {
      result: { status: error instanceof InputError ? 'refused' : 'failed', reason: (error as Error).message },
      plan: null,
    };
  }
}

export function startSweep(base: Scenario, setup: SweepSetup, watcher: SweepWatcher = {}): SweepJob {
  const inputs = designInputs(setup);
  const waiting = inputs.keys();
  const designs = new Map<number, SweptDesign>();
  const running = new Map<number, DesignJob>();
  let borrowing: Task<TaskResult<'borrow'>> | undefined;
  let stopped = false;

  const progress = (): SweepProgress => ({
    done: designs.size,
    total: inputs.length,
    running: [...running.keys()].map((place) => Math.floor(place / designsPerCell(setup))),
    stage: borrowing ? 'borrowing' : stopped ? 'stopping' : 'designing',
  });
  const keep = (place: number, design: SweptDesign): void => {
    designs.set(place, design);
    watcher.designed?.(place, design);
  };

  async function worker(): Promise<void> {
    for (const place of waiting) {
      if (stopped) return;
      const scenario = scenarioAt(base, inputs[place]);
      const job = startWays(
        startDesign,
        scenario,
        { ...setup.options, threads: 1, survive: choiceAt(inputs[place]) },
        () => {},
      );
      running.set(place, job);
      watcher.progressed?.(progress());
      const cutShort = await job.outcome.then(
        () => stopped,
        () => stopped,
      );
      const { result, plan } = await outcomeOf(scenario, job);
      running.delete(place);
      if (result.status !== 'stopped')
        keep(place, { result: cutShort && plan ? { ...result, cutShort: true } : result, plan });
      watcher.progressed?.(progress());
    }
  }

  /** False if Stop or a fault ended it first. The cells then keep their own plans. */
  async function borrow(): Promise<boolean> {
    const able = [...designs]
      .filter(([, { result }]) => ['planned', 'not-found'].includes(result.status))
      .sort(([a], [b]) => a - b);
    if (able.length < 2) return true;
    const offered = able.map(([place, { plan }]) => ({ inputs: inputs[place], plan }));
    borrowing = startTask<TaskResult<'borrow'>, never>('borrow', { scenario: base, designs: offered }, () => {});
    if (stopped) borrowing.stop(BORROWING_GRACE_MS);
    watcher.progressed?.(progress());
    const loans = await borrowing.result.catch(() => null);
    for (const [i, loan] of loans?.entries() ?? []) {
      if (!loan) continue;
      const [place, own] = able[i];
      const borrowed = { from: loan.from, ownCost: own.plan?.cost.total ?? null };
      const { cutShort } = own.result;
      keep(place, { result: { ...loan.result, cutShort, borrowed }, plan: loan.plan });
    }
    return loans !== null;
  }

  function stop(): void {
    stopped = true;
    for (const job of running.values()) job.stop();
    borrowing?.stop(BORROWING_GRACE_MS);
    watcher.progressed?.(progress());
  }

  async function run(): Promise<SweepOutcome> {
    await Promise.all(Array.from({ length: threadsFor(base) }, worker)).catch((error: unknown) => {
      stop();
      throw error;
    });
    const status = stopped ? 'stopped' : 'done';
    return { status, settled: await borrow(), designs };
  }

  return {
    get progress() {
      return progress();
    },
    ended: run(),
    stop,
  };
}
