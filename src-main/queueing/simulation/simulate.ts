/**
 * Discrete-event simulation of a queue model: one long run from empty, cut into batches. An estimate, not exact.
 * Each simulator follows its model's description and shares no code with the solvers, so each checks the other.
 */
import { formatNumber } from '../../support/numbers.ts';
import { unknownFieldWarnings, type QueueModel } from '../../model/queues/parse.ts';
import type { QueueProgress, QueueResult } from '../../model/queues/result.ts';
import { SIMULATION, type SimulationOptions } from '../../model/queues/simulation.ts';
import { seededRandom } from '../../support/random.ts';
import { engineOf } from '../registry.ts';
import { Batches } from './batches.ts';
import { assess, findingsOf, isSettled, precisionOf } from './findings.ts';
import type { ModelTally, Simulation } from './simulator.ts';

const MIN_BATCHES = 10;
const EVENTS_PER_REPORT = 50_000;
/** Shorter runs may look precise by chance. */
const MIN_EVENTS_FOR_PRECISION = 1_000_000;

export interface SimulationControl extends SimulationOptions {
  onProgress?: (progress: QueueProgress) => void;
  /** Asked at each report. True ends the run with the estimate so far. */
  shouldStop?: () => boolean;
}

/** A run that ended before it had enough batches for any estimate. */
export class ShortRunError extends Error {
  readonly stopped: boolean;

  constructor(events: number, stopped: boolean) {
    super(
      `${formatNumber(events)} events cover fewer than ${MIN_BATCHES} periods of this model. Simulate more events.`,
    );
    this.stopped = stopped;
  }
}

function run(
  simulation: Simulation,
  batches: Batches<ModelTally>,
  { precision, events: asked, onProgress, shouldStop }: SimulationControl,
): { events: number; stopped: boolean } {
  const limit = asked ?? (precision ? SIMULATION.eventsForPrecision : SIMULATION.events);
  const { step, atBoundary, tally } = simulation;
  // A long run looks at its estimates now and then, which also ends it if the queue is unstable.
  let nextLook = precision ? MIN_EVENTS_FOR_PRECISION : SIMULATION.events;
  let nextReport = 0;
  let reached: number | undefined;
  let events = 0;
  while (events < limit) {
    events += step();
    const batchEnded = (!atBoundary || atBoundary()) && batches.add(tally);
    if (batchEnded && events >= nextLook && batches.count >= MIN_BATCHES) {
      const found = assess(simulation, batches.split().measured);
      reached = precisionOf(found);
      if (precision && reached <= precision && isSettled(found)) break;
      nextLook = 1.5 * events;
    }
    if (events < nextReport) continue;
    nextReport = events + EVENTS_PER_REPORT;
    if (shouldStop?.()) return { events, stopped: true };
    onProgress?.({ stage: 'simulating', done: events, total: precision ? undefined : limit, precision: reached });
  }
  return { events, stopped: false };
}

/**
 * Simulates a model that `parseQueueModel` has passed. Throws an UnstableError or a ShortRunError.
 * The caller holds the clock, and adds `seconds`.
 */
export function simulateQueue(model: QueueModel, control: SimulationControl = {}): Omit<QueueResult, 'seconds'> {
  const { seed = SIMULATION.seed, precision } = control;
  const simulation = engineOf(model).simulator(model, seededRandom(seed));
  const batches = new Batches<ModelTally>();
  const { events, stopped } = run(simulation, batches, control);
  if (batches.count < MIN_BATCHES) throw new ShortRunError(events, stopped);
  const findings = findingsOf(simulation, batches, model, { seed, events, stopped });
  const before = [...unknownFieldWarnings(model), ...(simulation.warnings ?? [])];
  const after: string[] = [];
  const reached = precision ? precisionOf(assess(simulation, batches.split().measured)) : 0;
  if (precision && reached > precision)
    after.push(
      `The run ended at a precision of ${formatNumber(100 * reached)}%, short of the ${formatNumber(100 * precision, 6)}% asked for.`,
    );
  findings.simulation.plainWarnings = [...before, ...(findings.simulation.plainWarnings ?? []), ...after];
  const warnings = [...before, ...findings.warnings, ...after];
  return { status: 'solved', model: model.model, name: model.name, ...findings, warnings };
}
