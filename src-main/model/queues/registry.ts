/** Every kind of queue model, under the name that its `model` field holds, in the order of the lab. */
import { batch } from './batch.ts';
import { bmapLoss } from './bmap-loss.ts';
import { breakdown } from './breakdown.ts';
import { concentrator } from './concentrator.ts';
import { hetsigma } from './hetsigma.ts';
import { mapPh } from './map-ph.ts';
import { mmc } from './mmc.ts';
import { multipath } from './multipath.ts';
import { periodic } from './periodic.ts';
import { port } from './port.ts';
import { priority } from './priority.ts';
import { qbd } from './qbd.ts';

export const KINDS = {
  port,
  mmc,
  'map-ph': mapPh,
  concentrator,
  priority,
  breakdown,
  multipath,
  hetsigma,
  batch,
  'bmap-loss': bmapLoss,
  periodic,
  qbd,
};
