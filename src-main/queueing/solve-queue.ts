/** Turns a model and a method into a result. */
import { unknownFieldWarnings, type QueueModel } from '../model/queues/parse.ts';
import type { QueueMethod, QueueResult } from '../model/queues/result.ts';
import { MethodError } from './errors.ts';
import type { QueueControl } from './models/definition.ts';
import { engineOf } from './registry.ts';

/** The path to the first number that is infinite or NaN. */
function brokenFigure(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : '';
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, item] of Object.entries(value)) {
    const path = brokenFigure(item);
    if (path !== undefined) return path ? `${key}.${path}` : key;
  }
  return undefined;
}

/**
 * Solves a model that `parseQueueModel` has passed. Throws an InputError, which may be one of errors.ts.
 * The caller holds the clock, and adds `seconds`.
 */
export function solveQueue(
  model: QueueModel,
  method: QueueMethod = 'auto',
  control: QueueControl = {},
): Omit<QueueResult, 'seconds'> {
  const answer = engineOf(model).solver.solve(model, method, control);
  const broken = brokenFigure(answer);
  if (broken) throw new MethodError(method, 'accuracy-lost', `${broken} is beyond the range of numbers`);
  const warnings = [...unknownFieldWarnings(model), ...answer.warnings];
  return { status: 'solved', model: model.model, name: model.name, ...answer, warnings };
}
