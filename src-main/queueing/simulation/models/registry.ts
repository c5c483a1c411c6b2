/** The simulator of each kind of queue model, exported under the name that its `model` field holds. */
export { batch } from './batch.ts';
export { bmapLoss as 'bmap-loss' } from './bmap-loss.ts';
export { breakdown } from './breakdown.ts';
export { concentrator } from './concentrator.ts';
export { hetsigma } from './hetsigma.ts';
export { multipath } from './multipath.ts';
export { periodic } from './periodic.ts';
export { priority } from './priority.ts';
export { qbd } from './qbd.ts';
