/** Bounds on a concentrator's delay and loss from its unbounded twin: Tran's thesis, section 7.2.3. */
import type { ConcentratorModel } from '../../../model/queues/concentrator.ts';
import type { Stationary } from '../../chain.ts';
import { total, vectorTimes } from '../../linear/matrix.ts';
import { admittedOf } from '../shared/flows.ts';
import { probabilityOf, share } from '../shared/job-measures.ts';
import { sourceChanges } from './slots.ts';

/** After this many terms a tail is so flat that the closed remainder is right to a relative 1e-7. */
const MAX_TERMS = 1000;

/** The part of a vector by phase in which a batch arrives. */
const withBatch = (byPhase: Float64Array): number => total(byPhase.subarray(1));

/**
 * Proposition 7.2.1, corrected: the last of k cells that find j waits ⌊(k + max(0, j − S) − 1) / S⌋ slots. That is
 * ⌊(level − 1) / S⌋ at the level that the batch leads to, whose mean is Σ P(level > n · S) over n ≥ 1.
 */
export function delayBound({ speedup }: ConcentratorModel, unbounded: Stationary): number {
  const batches = withBatch(unbounded.sum(0, Infinity).mass);
  const busyPhases = new Float64Array(unbounded.phases).fill(1, 1);
  let slots = 0;
  for (let n = 1; ; n++) {
    const from = n * speedup + 1;
    const tail = probabilityOf(unbounded, from, Infinity, busyPhases);
    if (tail === 0) return batches > 0 ? slots / batches : 0;
    slots += tail;
    if (n < MAX_TERMS && tail > 1e-10 * slots) continue;
    const { first } = unbounded.sum(from, Infinity, from);
    // The rest is the mean of ⌊(level − from) / S⌋, with the remainders of the division taken as equally likely.
    return (slots + Math.max(0, withBatch(first) - (tail * (speedup - 1)) / 2) / speedup) / batches;
  }
}

/**
 * Proposition 7.2.2: the share of a batch that would not fit beside the cells it finds. A batch that finds more cells
 * than the capacity counts as lost. The thesis's t is 0 there, which gives less than the true loss under long bursts.
 */
export function lossBound(model: ConcentratorModel, capacity: number, unbounded: Stationary): number {
  const changes = sourceChanges(model);
  let lost = withBatch(vectorTimes(unbounded.sum(capacity + 1, Infinity).mass, changes));
  for (let level = Math.max(0, capacity - model.inputs + 1); level <= capacity; level++)
    vectorTimes(unbounded.level(level), changes).forEach((p, cells) => {
      if (cells > 0) lost += (p * (cells - admittedOf(cells, capacity - level, model.acceptance))) / cells;
    });
  return share(lost, withBatch(unbounded.sum(0, Infinity).mass));
}
