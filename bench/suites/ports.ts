import { lossText, cellsPerMs, type PortFigures } from '../../src-main/model/performance.ts';
import { mixOf } from '../../src-main/queueing/port/mix.ts';
import { PortQueue } from '../../src-main/queueing/port/port-queue.ts';
import { median, table } from '../harness.ts';
import { PORT_CASES, PORT_FAMILIES, randomPorts } from '../port-cases.ts';
import { exactLosses } from '../port-exact.ts';
import { sampledLosses } from '../port-sampling.ts';
import { simulateCells, type PortCase } from '../port-simulation.ts';

/** Enough for this many lost cells, within the limits. */
const CELLS = { lost: 20_000, min: 2e7, max: 1e8 };
const RANDOM_PORTS = 40;
const SAMPLING = { switchings: 3e6, maxError: 0.15 };

const queueOf = ({ sources, lineMbps }: PortCase): PortQueue => new PortQueue(mixOf(sources), cellsPerMs(lineMbps));
const rangeText = (ratios: number[]): string =>
  [...new Set([Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)))].join('–');

function againstSimulation(): void {
  const columns = ['Port', 'Source', 'Simulated loss', 'Loss ratios', 'Mean delay ratios', '99.9 % ratios'];
  const row = table('Each kind of connection against a simulation of every cell', columns);
  for (const port of PORT_CASES) {
    const queue = queueOf(port);
    const figures = queue.figuresAt(port.bufferCells);
    const simulated = simulateCells(
      port,
      Math.max(CELLS.min, Math.min(CELLS.max, CELLS.lost / figures.lossProbability)),
    );
    const ratios = (key: keyof PortFigures): string =>
      rangeText(figures.sources.map((own, s) => own[key] / simulated.sources[s][key]));
    row(
      port.name,
      queue.model,
      lossText(simulated.lossProbability),
      ratios('lossProbability'),
      ratios('meanDelayMs'),
      ratios('delay999Ms'),
    );
  }
}

/** Undefined where the samples are too few to judge by. */
function sampled(port: PortCase): number[] | undefined {
  const found = sampledLosses(port, SAMPLING.switchings);
  return found.every(({ error }) => error < SAMPLING.maxError) ? found.map(({ loss }) => loss) : undefined;
}

/** The references are fluids, so the ratios include what the model adds for jitter. */
function atRareLosses(): void {
  const columns = ['Sources', 'Combinations', 'Reference', 'Ports', 'Ratios', 'Median', 'Within 0.5–3'];
  const row = table('Each kind of connection at losses of 1e-6 to 1e-12', columns);
  const sizes = [
    { min: 2, max: 130, reference: 'exact', lossesOf: exactLosses },
    { min: 131, max: 200, reference: 'exact', lossesOf: exactLosses },
    { min: 201, max: 1e12, reference: 'sampled', lossesOf: sampled },
  ];
  for (const family of Object.keys(PORT_FAMILIES) as (keyof typeof PORT_FAMILIES)[])
    for (const { min, max, reference, lossesOf } of sizes) {
      const ports = randomPorts(family, min, max, 100 + min);
      const byPort = Array.from({ length: RANDOM_PORTS }, () => ports.next().value).flatMap((port) => {
        const [own, truth] = [queueOf(port).sourceLossesAt(port.bufferCells), lossesOf(port)];
        return truth ? [truth.map((loss, s) => own[s] / loss)] : [];
      });
      const within = byPort.filter((ratios) => ratios.every((ratio) => ratio >= 0.5 && ratio <= 3));
      const combinations = max < 1e6 ? `${min}–${max}` : `over ${min - 1}`;
      row(
        family,
        combinations,
        reference,
        byPort.length,
        rangeText(byPort.flat()),
        median(byPort.flat()).toFixed(2),
        within.length,
      );
    }
}

export default function run(): void {
  atRareLosses();
  againstSimulation();
}
