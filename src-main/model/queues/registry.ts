/**
 * Every kind of queue model, under the name that its `model` field holds, in the order of the lab.
 *
 * A model is a description, a solver and a simulator, and the files named breakdown.ts are a short example. To add one:
 *
 * 1. Describe it as a `QueueKind` in this folder and list it here. Label each field of its schema with `field` and
 *    `section` (form.ts): that one schema checks files, draws the form and gives the parameters of sweeps.
 * 2. Write a `ModelDefinition` in queueing/models/. `chainModel` makes one from a chain and its measures.
 * 3. Write a simulator in queueing/simulation/models/, and list it with the solver in queueing/registry.ts. That list
 *    is apart from this one because the window must not load the solvers.
 * 4. Add random valid models to test/renderer/queue-forms/valid-models.ts. The tests then solve each preset, vary each
 *    parameter and compare the solver with the simulator.
 */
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
