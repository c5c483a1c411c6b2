/** Queue results and progress, for people. */
import {
  estimatedFigures,
  estimateTexts,
  figuresOf,
  figureText,
  tablesOf,
  tableTexts,
} from '../../../model/queues/figures.ts';
import { kindOf, type QueueModel } from '../../../model/queues/parse.ts';
import type { QueueFailure, QueueOutcome, QueueProgress, QueueResult } from '../../../model/queues/result.ts';
import { countOf, formatNumber } from '../../../support/numbers.ts';
import { table } from '../terminal.ts';

const STAGES: Record<QueueProgress['stage'], string> = {
  levels: 'Eliminating levels',
  iterations: 'Iterating',
  checking: 'Checking the answer',
  measures: 'Working out the measures',
  simulating: 'Simulating events',
};

const FAILURES: Record<QueueFailure['status'], string> = {
  invalid: 'Not solved: the model is not valid',
  unstable: 'Unstable',
  'not-applicable': 'Not solved: the method does not apply',
  failed: 'Not solved: the method failed',
  stopped: 'Stopped before the queue was solved',
};

/** People count the models of a list from 1. */
export function modelLabel(index: number, name?: string): string {
  return `Model ${index + 1}${name ? ` "${name}"` : ''}`;
}

export function progressText({ stage, done, total, precision }: QueueProgress, index: number, models: number): string {
  const place = models > 1 ? `${modelLabel(index)} of ${formatNumber(models)}: ` : '';
  const count = done ? `, ${formatNumber(done)}${total ? ` of ${formatNumber(total)}` : ''}` : '';
  return `${place}${STAGES[stage]}${count}${precision ? `, within ${formatNumber(100 * precision)}%` : ''}`;
}

/** `label` starts the heading, in place of the model's name. */
export function queueSummary(model: QueueModel, outcome: QueueOutcome, label: string): string[] {
  const start = label || (outcome.name ? `${outcome.name}: ` : '');
  if (outcome.status !== 'solved') {
    const { status, load } = outcome;
    const cause = load === null ? ': nothing is served' : load ? `: load ${figureText({ label, value: load })}` : '';
    return [`${start}${FAILURES[status]}${cause}`];
  }
  if (outcome.simulation) return simulationSummary(model, outcome, outcome.simulation, start);
  const { method, iterations, residual, seconds } = outcome;
  const effort = [
    method,
    iterations > 0 && countOf(iterations, 'iteration'),
    `residual ${residual ? residual.toExponential(0) : 0}`,
    `${formatNumber(seconds, 3)} s`,
  ];
  return [
    `${start}${kindOf(model).title} (${effort.filter(Boolean).join(', ')})`,
    ...table(figuresOf(model, outcome).map((figure) => [figure.label, figureText(figure)])),
    ...tablesOf(model, outcome).flatMap((each) => {
      const { cells, cut } = tableTexts(each);
      return [each.title, ...table(cells), ...(cut ? [`  ${cut} --json gives them all.`] : [])];
    }),
  ];
}

/** A simulation's result, for people. */
export function simulationSummary(
  model: QueueModel,
  result: QueueResult,
  { events, seed, stopped, confidence }: NonNullable<QueueResult['simulation']>,
  start: string,
): string[] {
  const length = `${stopped ? 'stopped after ' : ''}${countOf(events, 'event')}`;
  return [
    `${start}${kindOf(model).title} (simulated, ${length}, seed ${seed}, ${formatNumber(result.seconds, 1)} s)`,
    ...table([
      ['', 'Estimate', `${formatNumber(100 * confidence)}% interval`],
      ...estimatedFigures(model, result).map((figure) => [figure.label, ...estimateTexts(figure)]),
    ]),
  ];
}
