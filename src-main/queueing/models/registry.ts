/** How each kind of model/queues/registry.ts is solved, exported under the same name. */
export { batch, hetsigma } from './geometric/geometric.ts';
export { bmapLoss as 'bmap-loss' } from './bmap-loss/bmap-loss.ts';
export { breakdown } from './breakdown.ts';
export { concentrator } from './concentrator/concentrator.ts';
export { multipath } from './multipath.ts';
export { periodic } from './periodic/periodic.ts';
export { priority } from './priority/priority.ts';
export { qbd } from './qbd.ts';
