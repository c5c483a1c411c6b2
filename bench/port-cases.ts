/** The ports on which the model is held against simulation and against the exact queue. */
import { cellsPerMs, type SourceGroup } from '../src-main/model/performance.ts';
import { seededRandom } from '../src-main/support/random.ts';
import { meanOf, mixOf, peakOf, phasesOf } from '../src-main/queueing/port/mix.ts';
import { PortQueue } from '../src-main/queueing/port/port-queue.ts';
import type { PortCase } from './port-simulation.ts';

const [E3, STM1, STM4] = [33.92, 149.76, 599.04];

const of = (count: number, peakMbps: number, meanMbps = peakMbps, burstMs?: number): SourceGroup => ({
  count,
  peakMbps,
  meanMbps,
  burstMs,
});
const port = (name: string, lineMbps: number, bufferCells: number, ...sources: SourceGroup[]): PortCase => ({
  name,
  lineMbps,
  bufferCells,
  sources,
});

/** With a loss between 1e-2 and 1e-5, which plain simulation reaches. */
export const PORT_CASES = [
  port('8 alike', STM1, 1000, of(8, 34, 10, 5)),
  port('50 alike', STM1, 256, of(50, 10, 2, 2)),
  port('300 alike', STM1, 128, of(300, 2, 0.42, 5)),
  port('One source faster than the line', E3, 2000, of(1, 100, 10, 2)),
  port('Two kinds, few', STM1, 512, of(3, 50, 10, 3), of(4, 20, 6, 10)),
  port(
    'Five kinds',
    STM1,
    400,
    of(3, 34, 6.8, 2),
    of(5, 16, 4.8, 5),
    of(8, 10, 2, 1),
    of(6, 8, 2.4, 2),
    of(10, 4, 0.8, 5),
  ),
  port('One large among many small', STM1, 300, of(1, 100, 5, 2), of(80, 2, 0.8, 4)),
  port('Bursts of 0.5 and 50 ms', STM1, 800, of(20, 16, 3, 0.5), of(26, 6, 2.4, 50)),
  port('Over constant-rate traffic', STM1, 500, of(46, 2), of(10, 10, 2.5, 4), of(6, 16, 2, 1)),
  port('95 % load', STM1, 2000, of(20, 10, 4, 2), of(30, 4, 2.07, 8)),
  port('Rare bursts', STM1, 100, of(80, 34, 0.34, 1), of(100, 10, 0.2, 3)),
  port('Three kinds on an STM-4', STM4, 600, of(30, 34, 6.8, 2), of(60, 10, 2, 5), of(100, 4, 1.2, 1)),
  port('A buffer of 32 cells', STM1, 32, of(30, 8, 2, 3), of(40, 2, 0.8, 1)),
  port('Bursts of a few cells', E3, 24, of(38, 2, 0.4, 1), of(22, 1, 0.5, 2)),
];

type Between = (low: number, high: number) => number;

function drawn(
  between: Between,
  counts: number[],
  peaks: number[],
  activities: number[],
  bursts: number[],
): SourceGroup {
  const [count, peakMbps, activity, burstMs] = [counts, peaks, activities, bursts].map(([low, high]) =>
    between(low, high),
  );
  return of(Math.floor(count), peakMbps, activity * peakMbps, burstMs);
}

const some = (count: number, draw: () => SourceGroup): SourceGroup[] => Array.from({ length: Math.floor(count) }, draw);

/** Each draws on-off sources for an STM-1, with up to about `size` of one kind. */
export const PORT_FAMILIES = {
  'Bursts of 1 to 10 ms': (between, size) =>
    some(between(2, 7), () => drawn(between, [1, size], [2, 60], [0.02, 0.5], [1, 10])),
  'Bursts of 0.3 to 300 ms': (between, size) =>
    some(between(2, 7), () => drawn(between, [1, size], [2, 60], [0.02, 0.5], [0.3, 300])),
  'Rare large sources over small ones': (between, size) => [
    ...some(between(1, 3), () => drawn(between, [1, 4], [40, 130], [0.0005, 0.05], [0.5, 25])),
    ...some(between(1, 4), () => drawn(between, [3, 2 * size], [1, 10], [0.1, 0.45], [0.7, 10])),
  ],
} satisfies Record<string, (between: Between, size: number) => SourceGroup[]>;

/** The buffers of the random ports. Below this, cells are not a fluid. */
const BUFFER_CELLS = { min: 100, max: 100_000 };

/**
 * Endless ports with this many combinations of sources on and off. Half have constant-rate traffic too. Each has the
 * buffer at which the model puts the worst loss of a source at a drawn figure between 1e-6 and 1e-12.
 */
export function* randomPorts(
  family: keyof typeof PORT_FAMILIES,
  minPhases: number,
  maxPhases: number,
  seed: number,
): Generator<PortCase, never> {
  const random = seededRandom(seed);
  const between: Between = (low, high) => low * (high / low) ** random();
  for (;;) {
    const sources = PORT_FAMILIES[family](between, Math.min(100, maxPhases / 4));
    if (random() < 0.5) sources.push(of(1, STM1 * between(0.1, 0.8)));
    const [mix, line] = [mixOf(sources), cellsPerMs(STM1)];
    const phases = phasesOf(mix.classes);
    if (phases < minPhases || phases > maxPhases || meanOf(mix) > 0.95 * line || peakOf(mix) < 1.02 * line) continue;
    const target = between(1e-12, 1e-6);
    const cells = new PortQueue(mix, line).bufferFor(sources.map(() => target)) ?? 0;
    if (cells >= BUFFER_CELLS.min && cells <= BUFFER_CELLS.max) yield port(family, STM1, cells, ...sources);
  }
}
