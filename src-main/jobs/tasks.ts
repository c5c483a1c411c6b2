/** What a worker thread can be asked to do. Each task imports its own code, so that a thread loads only what it needs. */
import type { CompareOptions } from '../comparison/compare.ts';
import type { Designed } from '../comparison/sweep/borrow.ts';
import type { ImportOptions } from '../formats/import.ts';
import type { InputFile } from '../formats/source.ts';
import type { NamedPlan } from '../model/comparison.ts';
import { InputError, type Diagnostic } from '../model/diagnostic.ts';
import type { FailedElement } from '../model/failures.ts';
import type { LocationFile, LocationOptions } from '../model/location.ts';
import type { PortPlace } from '../model/performance.ts';
import type { Plan, PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import type { TargetOptions } from '../performance/target/to-target.ts';
import type { EditRequest } from '../planning/edit/edit-plan.ts';
import type { editWithLocks } from '../planning/edit/with-locks.ts';
import type { DesignStep, FitStep } from '../planning/roadmap/steps.ts';
import type { writeReport, writeRoadmapReport, writeSweepReport } from '../reports/write-report.ts';
import type { DesignInput } from './design-worker.ts';
import type { FitRequest } from './fit-file.ts';
import type { TaskContext } from './pool.ts';
import type { QueueInput } from './queue-worker.ts';

type Planned = { scenario: Scenario; plan: PlanFile };
export type Upload = { files: InputFile[]; options: Omit<ImportOptions, 'onFound' | 'onScaleSuggested'> };
/** The deadline is in milliseconds since 1970, which all threads agree on. */
export type LocateInput = Omit<LocationOptions, 'seconds'> & { file: LocationFile; deadline: number };
/** `seconds` is the design's; absent, `iterations` limits each search. */
export type TargetInput = {
  scenario: Scenario;
  plan: Plan;
  options: TargetOptions & { seed: number; seconds?: number };
};
/** Through `pauseState` the proof can be paused and woken. */
export type ProveInput = Planned & { deadline: number; pauseState?: Int32Array };
export type RoadmapDesignInput = DesignStep & { seed: number; deadline: number };
export type TargetMessage = { stage: string } | { plan: Plan; diagnostics: Diagnostic[] };

/** The three searches of a design to target together take twice the time of the design. */
const SEARCH_SHARE = 2 / 3;

export const TASKS = {
  'design-worker': async (_: DesignInput, context: TaskContext<DesignInput>) =>
    (await import('./design-worker.ts')).default(context),
  queues: async (_: QueueInput, context: TaskContext<QueueInput>) =>
    (await import('./queue-worker.ts')).solveAll(context),
  import: async ({ files, options }: Upload) => (await import('../formats/import.ts')).importScenario(files, options),
  preview: async ({ files, options }: Upload) => (await import('../formats/preview.ts')).previewImport(files, options),
  fit: async (request: FitRequest) => (await import('./fit-file.ts')).fitFile(request),
  edit: async (request: EditRequest) => (await import('../planning/edit/edit-plan.ts')).editPlan(request),
  editWithLocks: async (request: Parameters<typeof editWithLocks>[0]) =>
    (await import('../planning/edit/with-locks.ts')).editWithLocks(request),
  report: async (request: Parameters<typeof writeReport>[0]) =>
    (await import('../reports/write-report.ts')).writeReport(request),
  roadmapReport: async (request: Parameters<typeof writeRoadmapReport>[0]) =>
    (await import('../reports/write-report.ts')).writeRoadmapReport(request),
  sweepReport: async (request: Parameters<typeof writeSweepReport>[0]) =>
    (await import('../reports/write-report.ts')).writeSweepReport(request),
  roadmapFit: async (step: FitStep) => (await import('../planning/roadmap/steps.ts')).fitStep(step),
  comparison: async ({ entries, ...options }: { entries: NamedPlan[] } & CompareOptions) =>
    (await import('../comparison/compare.ts')).comparePlans(entries, options),
  failures: async ({ scenario, plan }: Planned) =>
    (await import('../planning/failures/failures.ts')).analyseFailures(scenario, plan),
  failure: async ({ scenario, plan, element }: Planned & { element: FailedElement }) =>
    (await import('../planning/failures/failures.ts')).failureDetail(scenario, plan, element),
  failureFigures: async ({ scenario, plan }: Planned) =>
    (await import('../comparison/figures.ts')).failureFigures(scenario, plan),
  survivalWarnings: async ({ scenario, plan }: Planned) =>
    (await import('../planning/failures/warnings.ts')).survivalWarnings(scenario, plan),
  trunkLoads: async ({ scenario, plan }: Planned) =>
    (await import('../planning/failures/failures.ts')).trunkLoads(scenario, plan),
  port: async ({ scenario, plan, place, failure }: Planned & { place: PortPlace; failure?: FailedElement }) =>
    (await import('../performance/port-detail.ts')).portDetail(scenario, plan, place, failure),
  failingDemands: async ({ scenario, plan }: Planned) =>
    (await import('../performance/evaluate.ts')).evaluatePlan(scenario, plan, { buffers: false }).failingDemands,

  async evaluation({ scenario, plan, failure }: Planned & { failure?: FailedElement }) {
    const { evaluatePlan } = await import('../performance/evaluate.ts');
    const started = performance.now();
    return { ...evaluatePlan(scenario, plan, { failure }), seconds: (performance.now() - started) / 1000 };
  },

  async differences({ before, after }: Record<'before' | 'after', Scenario>) {
    const { scenarioDifferences } = await import('../comparison/inputs.ts');
    const { matchPlaces } = await import('../comparison/places.ts');
    return scenarioDifferences(before, after, matchPlaces(before, after));
  },

  /** Offers a sweep's cells each other's plans. */
  async borrow({ scenario, designs }: { scenario: Scenario; designs: Designed[] }) {
    const { borrowPlans } = await import('../comparison/sweep/borrow.ts');
    const { scenarioAt } = await import('../comparison/sweep/grid.ts');
    const { failureFigures, planFigures } = await import('../comparison/figures.ts');
    const { resultOf } = await import('../model/sweeps/measures.ts');
    const { keptWay } = await import('../model/survival-choices.ts');
    return borrowPlans(scenario, designs).map((loan, i) => {
      if (!loan) return null;
      const way = keptWay(loan.plan);
      const own = scenarioAt(scenario, designs[i].inputs, way);
      const result = resultOf(planFigures(own, loan.plan), loan.errors, failureFigures(own, loan.plan));
      return { ...loan, result: { ...result, ...(way && { way }) } };
    });
  },

  async locate({ file, method, seed, deadline }: LocateInput, { port, stopFlag }: TaskContext<LocateInput>) {
    const { locate } = await import('../planning/location/locate.ts');
    const { seededRandom } = await import('../support/random.ts');
    return locate(file, method, {
      random: seededRandom(seed),
      secondsLeft: () => (deadline - Date.now()) / 1000,
      stopped: () => Atomics.load(stopFlag, 0) === 1,
      improved: (result) => port.postMessage(result),
    });
  },

  async roadmapDesign({ seed, deadline, ...step }: RoadmapDesignInput, { stopFlag }: TaskContext<RoadmapDesignInput>) {
    const { designStep } = await import('../planning/roadmap/steps.ts');
    const { seededRandom } = await import('../support/random.ts');
    return designStep(step, {
      random: seededRandom(seed),
      secondsLeft: () => (deadline - Date.now()) / 1000,
      stopped: () => Atomics.load(stopFlag, 0) === 1,
      stage() {},
      improved() {},
      bounded() {},
    });
  },

  /** Reports ever higher lower bounds. True when it has ended with nothing more to try. */
  async prove({ scenario, plan, deadline, pauseState }: ProveInput, { port, stopFlag }: TaskContext<ProveInput>) {
    const { proveFurther } = await import('../planning/bound/prove-further.ts');
    const { pauseIfAsked } = await import('./proof-threads.ts');
    return proveFurther(scenario, plan, {
      secondsLeft: () => (deadline - Date.now()) / 1000,
      stopped() {
        if (pauseState) pauseIfAsked(pauseState);
        return Atomics.load(stopFlag, 0) === 1;
      },
      bounded: (bound) => port.postMessage(bound),
    });
  },

  /** Takes a designed plan to its loss and delay targets. */
  async target({ scenario, plan, options }: TargetInput, { port, stopFlag }: TaskContext<TargetInput>) {
    const { designToTarget } = await import('../performance/target/to-target.ts');
    const { seededRandom } = await import('../support/random.ts');
    const report = (message: TargetMessage): void => port.postMessage(message);
    return designToTarget(scenario, plan, options, {
      random: seededRandom(options.seed),
      stopped: () => Atomics.load(stopFlag, 0) === 1,
      stage: (stage) => report({ stage }),
      improved: (plan, diagnostics) => report({ plan, diagnostics }),
      startClock() {
        const deadline = Date.now() + 1000 * SEARCH_SHARE * (options.seconds ?? Infinity);
        return () => (deadline - Date.now()) / 1000;
      },
    });
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
/** An InputError would lose its class on the way out of the thread. */
export type TaskReply = { result: unknown } | { refused: Diagnostic[] };

export default async function run({ name, ...context }: TaskContext<never> & { name: TaskName }): Promise<TaskReply> {
  try {
    return { result: await TASKS[name](context.input, context) };
  } catch (error) {
    if (error instanceof InputError) return { refused: error.diagnostics };
    throw error;
  }
}
