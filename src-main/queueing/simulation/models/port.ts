/** A port cell by cell: a connection sends one for each cell time that it has been on, and the line takes a fixed time for each. */
import { InputError } from '../../../model/diagnostic.ts';
import { MinHeap } from '../../../support/min-heap.ts';
import { formatNumber, sum } from '../../../support/numbers.ts';
import { cellsPerMs } from '../../../model/performance.ts';
import { sourceGroupsOf, type PortMeasures, type PortModel } from '../../../model/queues/port.ts';
import type { Random } from '../../../support/random.ts';
import { phaseTally } from '../environment.ts';
import { binOf, startOf } from '../histogram.ts';
import { simulation, type Simulation } from '../simulator.ts';
import { Station } from '../station.ts';
import { meanOrNull, ratio, totalOf } from '../tally.ts';

const MAX_CONNECTIONS = 1e6;
/** Shorter bursts would take thousands of draws for each cell. */
const MIN_BURST_CELLS = 0.001;
const FIXED_PHASES =
  'Constant-rate connections keep the phases that they start with, so the jitter among them differs from seed to seed by more than the intervals show.';

/** `delay` is in cell times. `delays` counts the admitted cells by the bin of histogram.ts of theirs. */
type SourceTally = Record<'offered' | 'admitted' | 'delay', number> & { delays: Float64Array };

function figuresOf({ offered, admitted, delay, delays }: SourceTally, line: number): PortMeasures['sources'][number] {
  let [bin, beyond] = [delays.length - 1, 0];
  while (bin > 0 && (beyond += delays[bin]) <= admitted / 1000) bin--;
  return {
    lossProbability: offered ? (offered - admitted) / offered : null,
    meanDelayMs: meanOrNull(delay / line, admitted),
    delay999Ms: admitted ? (startOf(bin + 1) - 1) / line : null,
  };
}

export function simulatePort(model: PortModel, random: Random): Simulation {
  const line = cellsPerMs(model.lineMbps);
  const groups = sourceGroupsOf(model).map(({ count, peakMbps, meanMbps, burstMs }, s) => {
    const onMs = burstMs === undefined || meanMbps === peakMbps ? Infinity : burstMs;
    if (onMs * cellsPerMs(peakMbps) < MIN_BURST_CELLS)
      throw new InputError(
        `The bursts of sources[${s}] hold less than a thousandth of a cell, which is too little to simulate.`,
      );
    const offMs = onMs < Infinity ? onMs * (peakMbps / meanMbps - 1) : 0;
    return { count: meanMbps > 0 ? count : 0, cellMs: 1 / cellsPerMs(peakMbps), onMs, offMs };
  });
  const connections = sum(groups, ({ count }) => count);
  if (connections > MAX_CONNECTIONS)
    throw new InputError(
      `A simulation takes at most ${formatNumber(MAX_CONNECTIONS)} connections, and this port has ${formatNumber(connections)}.`,
    );

  const station = new Station({ ...model, capacity: model.bufferCells + 1 });
  const bins = binOf(model.bufferCells + 1) + 1;
  const sources = Object.fromEntries(
    groups.map((_, g): [number, SourceTally] => [
      g,
      { offered: 0, admitted: 0, delay: 0, delays: new Float64Array(bins) },
    ]),
  );
  // A source whose bursts are too few for the run is noticed as a phase that is seldom left.
  const phases = phaseTally(groups.length);
  const lastCellAt = new Float64Array(groups.length);
  const groupOf = Int32Array.from(groups.flatMap(({ count }, g) => new Array<number>(count).fill(g)));
  const draw = (mean: number): number => (mean < Infinity ? -mean * Math.log(1 - random()) : mean);
  const burstLeftMs = Float64Array.from(groupOf, (g) => draw(groups[g].onMs));
  const arrivals = new MinHeap();
  const schedule = (connection: number, from: number, owedMs: number): void => {
    const g = groupOf[connection];
    for (; burstLeftMs[connection] < owedMs; phases.exits[g]++) {
      from += burstLeftMs[connection] + draw(groups[g].offMs);
      owedMs -= burstLeftMs[connection];
      burstLeftMs[connection] = draw(groups[g].onMs);
    }
    burstLeftMs[connection] -= owedMs;
    arrivals.push(connection, from + owedMs);
  };
  groupOf.forEach((g, connection) => {
    const { onMs, offMs, cellMs } = groups[g];
    schedule(connection, random() * (onMs + offMs) < offMs ? draw(offMs) : 0, random() * cellMs);
  });

  let [now, departure] = [0, Infinity];
  return simulation({
    station,
    tally: { station: station.tally, phases, sources },
    warnings: sum(groups, ({ count, onMs }) => (onMs < Infinity ? 0 : count)) > 1 ? [FIXED_PHASES] : [],
    step() {
      const next = connections ? Math.min(departure, arrivals.minKey) : now + 1;
      station.hold(next - now, Math.min(1, station.jobs), 1);
      now = next;
      if (now === departure) {
        station.remove(1);
        departure = station.jobs ? now + 1 / line : Infinity;
      } else if (connections) {
        const connection = arrivals.pop();
        const g = groupOf[connection];
        const own = sources[g];
        own.offered++;
        if (station.offer(1)) {
          if (station.jobs === 1) departure = now + 1 / line;
          own.admitted++;
          own.delay += station.jobs - 1 + (departure - now) * line;
          own.delays[binOf(station.jobs)]++;
        }
        if (groups[g].onMs < Infinity) phases.times[g] += now - lastCellAt[g];
        lastCellAt[g] = now;
        schedule(connection, now, groups[g].cellMs);
      }
      return 1;
    },
    measures(tally) {
      const { offered, time } = tally.station;
      const bySource = Object.values(tally.sources).map((own) => figuresOf(own, line));
      const { meanDelayMs, delay999Ms } = figuresOf(totalOf(Object.values(tally.sources)), line);
      const worstLossProbability = bySource.reduce((max, own) => Math.max(max, own.lossProbability ?? 0), 0);
      const load = ratio(offered, time * line);
      return {
        ...station.measures(tally.station),
        load,
        meanDelayMs,
        delay999Ms,
        worstLossProbability,
        sources: bySource,
      };
    },
  });
}
