/** The library's call that solves queue models. */
import { z } from 'zod';
import { startQueues } from '../../jobs/queue-job.ts';
import { designOptionsSchema } from '../../model/design.ts';
import { InputError } from '../../model/diagnostic.ts';
import { parseQueueModel, type QueueModel } from '../../model/queues/parse.ts';
import {
  QUEUE_METHODS,
  type Measures,
  type QueueFailure,
  type QueueOptions,
  type QueueProgress,
  type QueueResult,
} from '../../model/queues/result.ts';
import { SIMULATE, SIMULATION } from '../../model/queues/simulation.ts';
import { validate } from '../../model/validate.ts';
import { stoppedBy, type Abortable } from './calls.ts';

/** The measures that all models share are typed; a model's own can be read by name. */
export type QueueAnswer = QueueResult<Measures & Record<string, unknown>> | QueueFailure;

const share = z.number().gt(0).lt(1).optional();

const queueOptions = z.object({
  method: z.enum([...QUEUE_METHODS, SIMULATE]),
  tolerance: share,
  maxIterations: z.int().min(1).optional(),
  seed: designOptionsSchema.shape.seed,
  events: z.int().min(SIMULATION.minEvents).max(SIMULATION.maxEvents).optional(),
  precision: share,
});

/** Solves or simulates a queue. An unstable queue, or a method that fails, is an outcome and no error. */
export async function solveQueue(
  model: QueueModel,
  {
    signal,
    onProgress,
    method = 'auto',
    ...limits
  }: Partial<QueueOptions> & Abortable & { onProgress?(now: QueueProgress): void } = {},
): Promise<QueueAnswer> {
  const options = validate(queueOptions, { method, ...limits }, 'Queue options');
  const job = startQueues([parseQueueModel(model)], options, onProgress);
  const [outcome] = await stoppedBy(signal, job, job.outcomes);
  if (outcome.status === 'invalid') throw new InputError(outcome.message);
  return outcome as QueueAnswer;
}
