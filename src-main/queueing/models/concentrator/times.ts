/** The waiting and sojourn times of the concentrator's cells. The cell at position p waits ⌊(p − 1) / S⌋ slots. Exact. */
import type { ConcentratorModel } from '../../../model/queues/concentrator.ts';
import type { Stationary } from '../../chain.ts';
import { vectorTimes } from '../../linear/matrix.ts';
import { admittedOf, levelGroups } from '../shared/flows.ts';
import { lowestLevel, share } from '../shared/job-measures.ts';
import type { CustomerTimes, TimeDistribution } from '../waiting/measures.ts';
import { capacityOf, sourceChanges } from './slots.ts';

/** `throughput` is above 0. */
export function cellTimes(
  model: ConcentratorModel,
  stationary: Stationary,
  throughput: number,
  meanTime: number,
): CustomerTimes {
  const { inputs, acceptance } = model;
  const [changes, capacity] = [sourceChanges(model), capacityOf(model)];
  // A line faster than all inputs together leaves nothing behind.
  const speedup = Math.min(model.speedup, inputs);

  /** The share of the cells that take a position after this one. */
  function beyond(position: number): number {
    if (position >= (capacity ?? Number.MAX_SAFE_INTEGER / 2)) return 0;
    let flow = 0;
    for (const [level, mass] of levelGroups(
      stationary,
      capacity,
      position + speedup,
      inputs,
      Math.max(0, position - inputs),
    )) {
      const left = Math.max(level - speedup, 0);
      vectorTimes(mass, changes).forEach((p, cells) => {
        const admitted = admittedOf(cells, (capacity ?? Infinity) - left, acceptance);
        flow += p * Math.max(0, admitted - Math.max(0, position - left));
      });
    }
    return share(flow, throughput);
  }

  const known = new Map<number, number>();
  function longerThan(slots: number): number {
    if (slots >= 0 && !known.has(slots)) known.set(slots, beyond(speedup * (slots + 1)));
    return known.get(slots) ?? 1;
  }

  const after = (service: number): TimeDistribution => ({
    scale: meanTime,
    tail: (time) => longerThan(Math.floor(time) - service),
    percentile: (chance) =>
      service +
      lowestLevel((slots) => longerThan(slots) <= chance * (1 + 1e-12), Math.floor(meanTime), Math.ceil(meanTime)),
  });
  return { wait: after(0), time: after(1) };
}
