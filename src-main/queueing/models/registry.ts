/** How each kind of model/queues/registry.ts is solved, exported under the same name. */
export { breakdown } from './breakdown.ts';
export { concentrator } from './concentrator/concentrator.ts';
export { batch, hetsigma } from './geometric/geometric.ts';
export { multipath } from './multipath.ts';
export { priority } from './priority/priority.ts';
export { qbd } from './qbd.ts';
