/** The figures of a result that a sweep can plot and a search can aim at, by their paths in the result. */
import { InputError } from '../diagnostic.ts';
import { formatNumber } from '../../support/numbers.ts';
import { PERCENTILES } from '../queues/fields.ts';
import { figureAt } from '../queues/figures.ts';
import { JOBS_IN_TIME, loss, type Measure } from '../queues/kind.ts';
import { kindOf, type QueueModel } from '../queues/parse.ts';
import type { QueueResult } from '../queues/result.ts';

export type { Measure };

export function measuresOf(model: QueueModel): Measure[] {
  const { job, time } = kindOf(model).units?.(model) ?? JOBS_IN_TIME;
  const jobs = `${job}s`;
  return [
    loss('lossProbability', 'Loss probability'),
    { path: 'meanJobs', label: 'Mean in system', unit: jobs },
    { path: 'meanTime', label: 'Mean time', unit: `${time}s` },
    { path: 'throughput', label: 'Throughput', unit: `${jobs} per ${time}` },
    { path: 'load', label: 'Load' },
    { path: 'utilisation', label: 'Utilisation' },
    { path: 'varianceJobs', label: 'Variance in system', unit: `${jobs}²` },
    { path: 'pEmpty', label: 'P(empty)' },
    loss('pFull', 'P(full)'),
    ...(model.percentilesAt ?? PERCENTILES).map((at) => ({
      path: `percentiles.${at}`,
      label: `Percentile ${at}`,
      unit: jobs,
    })),
    ...(model.tailAt ?? []).map((level, n) => loss(`tail.${n}`, `P(${formatNumber(level)} or more)`)),
    ...(kindOf(model).measures?.(model) ?? []),
    { path: 'seconds', label: 'Time to solve', unit: 's' },
  ];
}

/** Throws an InputError that lists the measures there are. */
export function measureAt(model: QueueModel, path: string): Measure {
  const all = measuresOf(model);
  const found = all.find((measure) => measure.path === path);
  if (found) return found;
  throw new InputError(`This model has no measure "${path}". It has ${all.map((each) => each.path).join(', ')}.`);
}

/** Null where the result has none, as the loss of a queue without a capacity. */
export function readMeasure(result: QueueResult, path: string): number | null {
  const value = figureAt(result, path);
  return typeof value === 'number' ? value : null;
}

/** The model without the requests for costly figures, except those behind `measures`. */
export function askingOnly(model: QueueModel, measures: string[]): QueueModel {
  const wants = (pattern: RegExp): boolean => measures.some((path) => pattern.test(path));
  return {
    ...model,
    distributionSteps: 0,
    percentilesAt: wants(/^percentiles/) ? model.percentilesAt : [],
    tailAt: wants(/^tail/) ? model.tailAt : undefined,
    ...kindOf(model).askingOnly?.(model, wants),
  } as QueueModel;
}
