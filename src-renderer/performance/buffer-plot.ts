import { lossText, perLine, type PortDetail, type PortPerformance } from '../../src-main/model/performance.ts';
import type { LinePlotSpec, PlotSeries } from '../components/line-plot.ts';
import { formatCells } from './wording.ts';

/** How far the loss axis reaches below the target. The curve may fall twenty decades further. */
const BELOW_TARGET = 1e-4;
const X_MARGIN = 1.03;

/** The worst demand's loss against the buffer, with the target, the present buffer and the needed one. Null if no buffer loses anything. */
export function bufferPlot(
  port: PortPerformance,
  { sources, curve }: Pick<PortDetail, 'sources' | 'curve'>,
): LinePlotSpec | null {
  const { bufferCells, bufferNeededCells, demandLossTarget: lossTarget, demandLoss } = perLine(port);
  // Where several sources lose what that demand does, as when none loses anything, the worst of them stands for it.
  const own = [...sources.keys()].filter((s) => sources[s].lossProbability === demandLoss);
  const points = curve
    .map((point) => ({ x: point.bufferCells / port.lines, y: Math.max(...own.map((s) => point.sourceLosses[s])) }))
    .filter(({ y }) => y > 0);
  if (!points.length) return null;

  const losses = [...points.map(({ y }) => y), lossTarget ?? points[0].y];
  const least = Math.max(Math.min(...losses) / 10, (lossTarget ?? 0) * BELOW_TARGET);
  const exponents = [Math.floor(Math.log10(least) + 1e-9), Math.ceil(Math.log10(Math.max(...losses)) - 1e-9)];
  const [floor, ceiling] = exponents.map((exponent) => Number(`1e${exponent}`));
  /** A dot, with a line down to the axis. */
  const mark = (name: string, x: number, loss: number, colour: string): PlotSeries => {
    const y = Math.max(loss, floor);
    return { label: `${name}: ${formatCells(x)}`, points: [{ x, y, low: floor, high: y }], colour, look: 'dots' };
  };
  const series: PlotSeries[] = [
    mark('Now', bufferCells, demandLoss, 'var(--text)'),
    ...(bufferNeededCells && lossTarget ? [mark('Needed', bufferNeededCells, lossTarget, 'var(--series-1)')] : []),
    { label: 'Worst demand', points, colour: 'var(--accent)' },
  ];
  const buffers = series.flatMap((each) => each.points.map(({ x }) => x));
  return {
    x: {
      label: 'Buffer, cells',
      format: formatCells,
      domain: [0, Math.max(...buffers) * X_MARGIN],
    },
    y: {
      label: 'Share of cells lost',
      format: (loss) => (loss > floor ? lossText(loss) : `${lossText(floor)} or less`),
      log: true,
      domain: [floor, ceiling],
    },
    series,
    target: lossTarget === null ? undefined : { y: lossTarget, label: 'Target' },
  };
}
