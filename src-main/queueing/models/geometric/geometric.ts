/** The `hetsigma` and `batch` models. `spectral` takes the papers' route, and every other method the chain of steps. */
import type { BatchMeasures } from '../../../model/queues/batch.ts';
import type { Requests } from '../../../model/queues/fields.ts';
import { asksWaiting, type WaitingRequests } from '../../../model/queues/waiting.ts';
import { chainModel, type ModelDefinition } from '../definition.ts';
import { expand } from './expansion.ts';
import { measuresOf } from './measures.ts';
import { stepChain } from './steps.ts';
import { batchQueue, hetsigmaQueue, type GeometricQueue } from './streams.ts';
import { geometricTimes } from './times.ts';

const ofQueue = chainModel<GeometricQueue & { requests: Requests & WaitingRequests }, BatchMeasures>({
  chain: stepChain,
  solvers: (queue) => ({ spectral: (problem) => expand(queue, problem) }),
  measures(queue, solved) {
    const { requests } = queue;
    const found = measuresOf(queue, solved.stationary, requests);
    return { ...found, ...(asksWaiting(requests) && geometricTimes(queue, requests, found.meanTime ?? null, solved)) };
  },
});

function geometricModel<Model extends Requests & WaitingRequests>(
  queueOf: (model: Model) => GeometricQueue,
): ModelDefinition<Model, BatchMeasures> {
  return { solve: (model, method, control) => ofQueue.solve({ ...queueOf(model), requests: model }, method, control) };
}

export const hetsigma = geometricModel(hetsigmaQueue);
export const batch = geometricModel(batchQueue);
