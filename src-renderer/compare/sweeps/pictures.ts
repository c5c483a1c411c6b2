/** A sweep's lines as the window plots them. */
import { sweepLines, type Shown } from '../../../src-main/wording/sweep-pictures.ts';
import { MEASURES } from '../../../src-main/model/sweeps/measures.ts';
import { unitText } from '../../../src-main/wording/sweep.ts';
import { seriesColour, type LinePlotSpec } from '../../components/line-plot.ts';
import { formatAmount } from '../../components/units.ts';

export function linesOf(shown: Shown): LinePlotSpec {
  const { x, y, series, formatX } = sweepLines(shown);
  const unit = unitText(MEASURES[shown.measure].unit, shown.currency);
  return {
    x: { ...x, format: formatX },
    y: { ...y, fromZero: true, format: (value) => `${formatAmount(value)} ${unit}`.trim() },
    series: series.map((each, n) => ({ ...each, colour: seriesColour(n), look: 'line-and-dots' })),
  };
}
