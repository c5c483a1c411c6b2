/** The thread in which a sweep's cells are offered each other's plans. */
import { planFigures } from '../comparison/figures.ts';
import { borrowPlans, type Borrowed, type Designed } from '../comparison/sweep/borrow.ts';
import { scenarioAt } from '../comparison/sweep/grid.ts';
import type { Scenario } from '../model/scenario.ts';
import { resultOf } from '../model/sweeps/measures.ts';
import type { DesignResult } from '../model/sweeps/sweep.ts';
import type { TaskContext } from './pool.ts';

export type Loans = ((Borrowed & { result: DesignResult }) | null)[];

export default function borrow({ input }: TaskContext<{ scenario: Scenario; designs: Designed[] }>): Loans {
  const { scenario, designs } = input;
  return borrowPlans(scenario, designs).map(
    (loan, i) =>
      loan && {
        ...loan,
        result: resultOf(planFigures(scenarioAt(scenario, designs[i].inputs), loan.plan), loan.errors),
      },
  );
}
