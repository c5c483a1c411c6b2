/** What a task of a study works with. Its host holds the threads and the clock. */
import type { QueueModel } from '../../model/queues/parse.ts';
import type { QueueOptions, QueueOutcome } from '../../model/queues/result.ts';
import type { StudyPoint } from '../../model/studies/findings.ts';
import { askingOnly, readMeasure } from '../../model/studies/measures.ts';
import type { StudyProgress } from '../../model/studies/study.ts';

export interface Bench<Found> {
  /** Checks and solves a model. The outcome is `stopped` after `maxSeconds`, and once the task is stopped. */
  solve(model: QueueModel, options: QueueOptions, maxSeconds?: number): Promise<QueueOutcome>;
  /** How many solves can run side by side. */
  concurrency: number;
  stopped(): boolean;
  /** Hands over all that is found so far. The last report is the task's answer. */
  report(found: Found, progress: StudyProgress): void;
}

export function messageOf(outcome: QueueOutcome): string | undefined {
  return outcome.status === 'solved' ? outcome.warnings.join(' ') || undefined : outcome.message;
}

/** Solves for `measures` alone. */
export async function solvePoint(
  { solve }: Pick<Bench<unknown>, 'solve'>,
  model: QueueModel,
  measures: string[],
  method: QueueOptions['method'] = 'auto',
): Promise<Omit<StudyPoint, 'value'>> {
  const outcome = await solve(askingOnly(model, measures), { method });
  const point = { status: outcome.status, message: messageOf(outcome) };
  if (outcome.status !== 'solved') return point;
  return { ...point, measures: Object.fromEntries(measures.map((path) => [path, readMeasure(outcome, path)])) };
}
