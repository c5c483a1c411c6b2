/** The solver and the simulator of each kind in model/queues/registry.ts. The compiler refuses a kind without them. */
import type { ModelOf, QueueModel, QueueModelName } from '../model/queues/parse.ts';
import type { ModelDefinition } from './models/definition.ts';
import { batch, hetsigma } from './models/geometric/geometric.ts';
import { bmapLoss } from './models/bmap-loss/bmap-loss.ts';
import { breakdown } from './models/breakdown.ts';
import { concentrator } from './models/concentrator/concentrator.ts';
import { mapPh } from './models/map-ph/map-ph.ts';
import { mmc } from './models/mmc/mmc.ts';
import { multipath } from './models/multipath.ts';
import { periodic } from './models/periodic/periodic.ts';
import { port } from './models/port.ts';
import { priority } from './models/priority/priority.ts';
import { qbd } from './models/qbd.ts';
import { simulateBatch } from './simulation/models/batch.ts';
import { simulateBmapLoss } from './simulation/models/bmap-loss.ts';
import { simulateBreakdown } from './simulation/models/breakdown.ts';
import { simulateConcentrator } from './simulation/models/concentrator.ts';
import { simulateHetsigma } from './simulation/models/hetsigma.ts';
import { simulateMultipath } from './simulation/models/multipath.ts';
import { simulatePeriodic } from './simulation/models/periodic.ts';
import { simulateMapPh, simulateMmc } from './simulation/models/pool.ts';
import { simulatePort } from './simulation/models/port.ts';
import { simulatePriority } from './simulation/models/priority.ts';
import { simulateQbd } from './simulation/models/qbd.ts';
import type { Simulator } from './simulation/simulator.ts';

interface Engine<Model> {
  solver: ModelDefinition<Model>;
  simulator: Simulator<Model>;
}

const ENGINES: { [Name in QueueModelName]: Engine<ModelOf<Name>> } = {
  batch: { solver: batch, simulator: simulateBatch },
  'bmap-loss': { solver: bmapLoss, simulator: simulateBmapLoss },
  breakdown: { solver: breakdown, simulator: simulateBreakdown },
  concentrator: { solver: concentrator, simulator: simulateConcentrator },
  hetsigma: { solver: hetsigma, simulator: simulateHetsigma },
  'map-ph': { solver: mapPh, simulator: simulateMapPh },
  mmc: { solver: mmc, simulator: simulateMmc },
  multipath: { solver: multipath, simulator: simulateMultipath },
  periodic: { solver: periodic, simulator: simulatePeriodic },
  port: { solver: port, simulator: simulatePort },
  priority: { solver: priority, simulator: simulatePriority },
  qbd: { solver: qbd, simulator: simulateQbd },
};

export const engineOf = ({ model }: QueueModel): Engine<QueueModel> => ENGINES[model] as Engine<QueueModel>;
