/** The `hetsigma` and `batch` models. `spectral` takes the papers' route, and every other method the chain of steps. */
import type { BatchMeasures } from '../../../model/queues/batch.ts';
import type { Requests } from '../../../model/queues/fields.ts';
import { chainModel, type ModelDefinition } from '../definition.ts';
import { expand } from './expansion.ts';
import { measuresOf } from './measures.ts';
import { stepChain } from './steps.ts';
import { batchQueue, hetsigmaQueue, type GeometricQueue } from './streams.ts';

const ofQueue = chainModel<GeometricQueue & { requests: Requests }, BatchMeasures>({
  chain: stepChain,
  solvers: (queue) => ({ spectral: (problem) => expand(queue, problem) }),
  measures: (queue, { stationary }) => measuresOf(queue, stationary, queue.requests),
});

function geometricModel<Model extends Requests>(
  queueOf: (model: Model) => GeometricQueue,
): ModelDefinition<Model, BatchMeasures> {
  return { solve: (model, method, control) => ofQueue.solve({ ...queueOf(model), requests: model }, method, control) };
}

export const hetsigma = geometricModel(hetsigmaQueue);
export const batch = geometricModel(batchQueue);
