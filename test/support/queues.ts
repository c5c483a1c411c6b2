import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import { kindNamed, parseQueueModel, QUEUE_MODEL_NAMES } from '../../src-main/model/queues/parse.ts';
import { solveQueue } from '../../src-main/queueing/solve-queue.ts';
import { readRepoText } from './documents.ts';

export const solve = (model, method?, control?) => solveQueue(parseQueueModel(model), method, control);

export const modelOfPreset = ({ model }) =>
  typeof model === 'string' ? JSON.parse(readRepoText(`examples/queues/${model}`)) : structuredClone(model);

/** A file of examples/queues, or the first preset of a kind that has none. */
export const exampleQueue = (name) =>
  modelOfPreset(
    existsSync(new URL(`../../examples/queues/${name}.json`, import.meta.url))
      ? { model: `${name}.json` }
      : kindNamed(name).presets[0],
  );

/** Models with answers from a separate brute-force solver, for each kind in the registry. */
export const QUEUE_CASES = JSON.parse(readRepoText('test/fixtures/queue-cases.json')).filter(({ model }) =>
  QUEUE_MODEL_NAMES.includes(model.model),
);

/** Each number in `expected` must be matched to a relative error, and anything else exactly. */
export function expectFigures(found, expected, relative = 1e-9, path = 'result') {
  if (typeof expected === 'number') {
    expect(found, path).toBeTypeOf('number');
    expect(Math.abs(found - expected), `${path}: ${found} for ${expected}`).toBeLessThanOrEqual(relative * expected);
  } else if (typeof expected === 'object' && expected !== null) {
    for (const [key, value] of Object.entries(expected)) expectFigures(found?.[key], value, relative, `${path}.${key}`);
  } else expect(found, path).toBe(expected);
}
