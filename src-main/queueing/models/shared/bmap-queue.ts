/** The BMAP/M/c queue with constant rates, and what becomes of its arrivals. The diagonal of D0 is ignored. */
import type { Acceptance } from '../../../model/queues/fields.ts';
import type { Chain, Level, Stationary } from '../../chain.ts';
import { diagonal, rowSums, type Matrix } from '../../linear/matrix.ts';
import { refuseLargeChain, withAcceptance } from './chains.ts';
import { admittedOf, levelGroups } from './flows.ts';

export interface Station {
  servers: number;
  capacity: number | null;
  acceptance?: Acceptance;
}

/** `serviceRates` are those of one server, by phase. */
export function bmapChain({ servers, capacity, acceptance }: Station, D: Matrix[], serviceRates: number[]): Chain {
  const [local, ...up] = D;
  const ownLevels = Math.min(servers, (capacity ?? Infinity) + 1);
  refuseLargeChain(ownLevels + 2 * D.length, local.rows, 'Use fewer servers or phases.');
  const levelOf = (busy: number): Level => ({ local, up, down: [diagonal(serviceRates.map((rate) => busy * rate))] });
  const boundary = Array.from({ length: ownLevels }, (_, busy) => levelOf(busy));
  return withAcceptance({ time: 'continuous', boundary, repeating: levelOf(servers), capacity }, acceptance);
}

/** Rates by the phase before the arrival. Each is a sum of its own, so the smallest keep their digits. */
export interface ArrivalFlows {
  admitted: Float64Array;
  lost: Float64Array;
  /** Customers whose batch finds the system full. */
  whenFull: Float64Array;
  batches: Float64Array;
  /** Batches that lose a customer or more. */
  batchesCut: Float64Array;
}

export function noFlows(phases: number): ArrivalFlows {
  const [admitted, lost, whenFull, batches, batchesCut] = Array.from({ length: 5 }, () => new Float64Array(phases));
  return { admitted, lost, whenFull, batches, batchesCut };
}

/** Adds to `flows` those of the arrivals `D` in the given distribution. */
export function arrivalFlows(
  { capacity, acceptance }: Station,
  D: Matrix[],
  jobs: Stationary,
  flows = noFlows(jobs.phases),
): ArrivalFlows {
  const bySize = D.map((rates) => rowSums(rates));
  for (const [level, mass] of levelGroups(jobs, capacity, 0, D.length - 1))
    for (let size = 1; size < D.length; size++) {
      const admitted = admittedOf(size, (capacity ?? Infinity) - level, acceptance);
      mass.forEach((p, phase) => {
        const batches = p * bySize[size][phase];
        flows.batches[phase] += batches;
        flows.admitted[phase] += batches * admitted;
        flows.lost[phase] += batches * (size - admitted);
        if (admitted < size) flows.batchesCut[phase] += batches;
        if (level === capacity) flows.whenFull[phase] += batches * size;
      });
    }
  return flows;
}
