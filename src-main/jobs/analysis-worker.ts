/** The thread of a question about a finished plan. */
import { comparePlans } from '../comparison/compare.ts';
import { scenarioDifferences } from '../comparison/inputs.ts';
import { matchPlaces } from '../comparison/places.ts';
import type { NamedPlan } from '../model/comparisons/comparison.ts';
import type { FailedElement } from '../model/failures.ts';
import type { Evaluation, PortDetail, PortPlace } from '../model/performance.ts';
import type { PlanFile } from '../model/plan.ts';
import type { Scenario } from '../model/scenario.ts';
import { evaluatePlan } from '../performance/evaluate.ts';
import { portDetail } from '../performance/port-detail.ts';
import { analyseFailures, failureDetail } from '../planning/failures/failures.ts';
import { writeReport } from '../reports/write-report.ts';
import { answer, type Answer } from './answer.ts';
import type { TaskContext } from './pool.ts';

interface Planned {
  scenario: Scenario;
  plan: PlanFile;
}

const ANALYSES = {
  comparison: ({ entries, loss }: { entries: NamedPlan[]; loss: boolean }) => comparePlans(entries, { loss }),
  differences: ({ before, after }: Record<'before' | 'after', Scenario>) =>
    scenarioDifferences(before, after, matchPlaces(before, after)),
  evaluation({ scenario, plan }: Planned): Evaluation {
    const started = performance.now();
    return { ...evaluatePlan(scenario, plan), seconds: (performance.now() - started) / 1000 };
  },
  failingDemands: ({ scenario, plan }: Planned) => evaluatePlan(scenario, plan, { buffers: false }).failingDemands,
  failures: ({ scenario, plan }: Planned) => analyseFailures(scenario, plan),
  failure: ({ scenario, plan, element }: Planned & { element: FailedElement }) =>
    failureDetail(scenario, plan, element),
  port: ({ scenario, plan, place }: Planned & { place: PortPlace }): PortDetail => portDetail(scenario, plan, place),
  report: writeReport,
};

export type Analyses = typeof ANALYSES;

export default function run({ input }: TaskContext<{ kind: keyof Analyses; request: never }>): Promise<Answer> {
  return answer(() => ANALYSES[input.kind](input.request));
}
