/** Demands gathered by source, which keeps the flow programs small and loses nothing. */
import { sum } from '../../support/numbers.ts';
import { maxOf, minBy } from '../../support/collections.ts';
import type { GroupDemand } from '../network/instance.ts';
import { TOLERANCE } from '../sdh/graph.ts';

export interface Sink {
  demand: number;
  terminal: number;
  units: number;
}

/** A unit is a connection, or 1 Mbit/s where connections may be split. */
export interface Commodity {
  source: number;
  unitMbps: number;
  duplex: boolean;
  sinks: Sink[];
}

/** A duplex demand may start at either end, so the end that serves most demands is taken first. */
export function commoditiesOf(demands: GroupDemand[], whole: boolean): Commodity[] {
  const crossing = demands.flatMap(({ from, to, count, mbps, duplex }, demand) => {
    const [unitMbps, units] = whole || mbps === 0 ? [mbps, count] : [1, count * mbps];
    return from === to ? [] : { demand, from, to, unitMbps, units, duplex };
  });
  const commodities: Commodity[] = [];
  for (let left of Map.groupBy(crossing, ({ unitMbps, duplex }) => `${unitMbps} ${duplex}`).values()) {
    const { unitMbps, duplex } = left[0];
    while (left.length) {
      const ends = left.flatMap(({ from, to }) => (duplex ? [from, to] : from));
      const [source] = minBy(Map.groupBy(ends, (end) => end).values(), (same) => -same.length) as number[];
      const served = new Set(left.filter(({ from, to }) => from === source || (duplex && to === source)));
      const sinks = [...served].map(({ demand, from, to, units }) => {
        return { demand, terminal: from === source ? to : from, units };
      });
      commodities.push({ source, unitMbps, duplex, sinks });
      left = left.filter((demand) => !served.has(demand));
    }
  }
  return commodities;
}

const MAX_LOADS = 2_000;

/** No set of whole connections that fits in `usableMbps` weighs more: a subset sum, given up when it grows large. */
export function fillableMbps(demands: GroupDemand[], usableMbps: number): number {
  const crossing = demands.filter(({ from, to, mbps }) => from !== to && mbps > 0);
  const loads = new Set([0]);
  for (const [mbps, alike] of Map.groupBy(crossing, (demand) => demand.mbps)) {
    const count = sum(alike, (demand) => demand.count);
    for (const load of [...loads]) {
      for (let n = 1; n <= count && load + n * mbps <= usableMbps + TOLERANCE; n++) {
        if (loads.add(load + n * mbps).size > MAX_LOADS) return usableMbps;
      }
    }
  }
  return maxOf(loads, (load) => load);
}
