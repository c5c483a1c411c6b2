/** Line plots as SVG, drawn by Observable Plot. Colours may be the theme's CSS variables. */
import * as Plot from '@observablehq/plot';
import { logScale, tickText } from '../../src-main/support/plot-scale.ts';
import { plotSvg } from './plot-svg.ts';

export interface PlotPoint {
  x: number;
  /** NaN leaves a gap in the line, as does 0 on a log axis. */
  y: number;
  /** The ends of an error bar. */
  low?: number;
  high?: number;
}

export interface PlotSeries {
  label: string;
  points: PlotPoint[];
  colour: string;
  dashed?: boolean;
  /** Each value holds until the next point. */
  stepped?: boolean;
  /** `line` if absent. */
  look?: 'line' | 'dots' | 'line-and-dots';
}

export interface PlotAxis {
  /** Its values are counts, so a linear axis has no ticks between them. */
  whole?: boolean;
  /** The quantity and its unit: "Time, s". */
  label: string;
  /** Writes a value in full, with its unit. */
  format: (value: number) => string;
  log?: boolean;
  /** By default the extent of the data and the target. Lines are cut off outside it. */
  domain?: [number, number];
  /** A linear axis reaches to 0 and ends on a round number. */
  fromZero?: boolean;
  /** The axis has these words at 0, 1, 2… in place of numbers. */
  categories?: string[];
}

export interface LinePlotSpec {
  series: PlotSeries[];
  x: PlotAxis;
  y: PlotAxis;
  /** A labelled horizontal rule. */
  target?: { y: number; label: string };
}

const SERIES_COLOURS = 8;
const DIGIT_PX = 6.5;

/** The theme's colour for the series at `index`. */
export const seriesColour = (index: number): string => `var(--series-${index % SERIES_COLOURS})`;

function scale(axis: PlotAxis, values: number[], ticks: number): Plot.ScaleOptions {
  const { label, log, domain, fromZero, categories } = axis;
  const shared = { label, tickSize: 0, tickPadding: 6, labelArrow: 'none', tickFormat: tickText } as const;
  if (categories) {
    const tickFormat = (place: number): string => categories[place];
    return { ...shared, domain: [-0.5, categories.length - 0.5], ticks: [...categories.keys()], tickFormat };
  }
  if (log) return { ...shared, type: 'log', ...logScale(values, ticks, domain) };
  // Plot would give a constant a domain of no width.
  const flat = !domain && fromZero && values.every((value) => value === 0);
  return {
    ...shared,
    type: 'linear',
    domain: flat ? [0, 1] : domain,
    ticks: axis.whole ? Math.min(ticks, Math.max(1, Math.max(...values) - Math.min(...values))) : ticks,
    zero: fromZero,
    nice: fromZero,
  };
}

const fits = ({ log }: PlotAxis, value?: number): value is number =>
  value !== undefined && Number.isFinite(value) && (!log || value > 0);

function marksOf({ points, colour, dashed, stepped, look = 'line' }: PlotSeries, floor?: number): Plot.Markish {
  const bars = points.filter(({ y, high }) => high !== undefined && !Number.isNaN(y));
  return [
    look !== 'dots' &&
      Plot.line(points, {
        x: 'x',
        y: 'y',
        stroke: colour,
        strokeWidth: dashed ? 1.25 : 2,
        strokeDasharray: dashed ? '3 4' : undefined,
        curve: stepped ? 'step-after' : 'linear',
        clip: true,
      }),
    bars.length > 0 &&
      Plot.ruleX(bars, {
        x: 'x',
        y1: ({ low, y }: PlotPoint) => Math.max(low ?? y, floor ?? -Infinity),
        y2: 'high',
        stroke: colour,
        marker: 'tick',
      }),
    look !== 'line' && Plot.dot(points, { x: 'x', y: 'y', r: 2.5, fill: colour }),
  ].filter((mark) => mark !== false);
}

function targetMarks({ y, label }: NonNullable<LinePlotSpec['target']>): Plot.Markish {
  const text = { y: (at: number) => at, text: () => label, frameAnchor: 'right', dx: -4, dy: -8 } as const;
  return [
    Plot.ruleY([y], { stroke: 'var(--danger)', strokeDasharray: '5 3' }),
    Plot.text([y], { ...text, fill: 'var(--danger)', stroke: 'var(--surface)', strokeWidth: 3 }),
  ];
}

/** Without `tips`, nothing answers the pointer. */
export function drawLinePlot(spec: LinePlotSpec, width: number, height: number, { tips = true } = {}): Element {
  const { x, y } = spec;
  const target = fits(y, spec.target?.y) ? spec.target : undefined;
  const series = spec.series.map((each) => ({
    ...each,
    points: each.points
      .filter((point) => fits(x, point.x))
      .map((point) => (fits(y, point.y) ? point : { ...point, y: NaN })),
  }));
  const all = series.flatMap(({ label, points }) =>
    points.filter((point) => !Number.isNaN(point.y)).map((point) => ({ ...point, label })),
  );
  const heights = [...all.flatMap(({ y, low, high }) => [y, low, high]), target?.y].filter((it) => fits(y, it));
  const yScale = scale(y, heights, height / (y.log ? 26 : 40));
  const floor = y.log ? (yScale.domain as number[])[0] : undefined;
  const tiny = !y.log && heights.length > 0 && heights.every((value) => Math.abs(value) < 0.01);
  const title = (point: (typeof all)[number]): string => `${point.label}\n${y.format(point.y)} at ${x.format(point.x)}`;
  const tip = { fill: 'var(--surface-raised)', stroke: 'var(--border-strong)', lineHeight: 1.3, title };
  return plotSvg({
    width,
    height,
    marginTop: 22,
    marginRight: x.log || x.fromZero ? 16 : 8,
    marginBottom: 32,
    marginLeft: 42 + (tiny ? 2 * DIGIT_PX : 0),
    x: scale(
      x,
      series.flatMap(({ points }) => points.map((point) => point.x)),
      width / 60,
    ),
    y: { ...yScale, grid: true },
    // The first series lies on top.
    marks: [
      target && targetMarks(target),
      ...series.toReversed().map((each) => marksOf(each, floor)),
      tips ? Plot.tip(all, Plot.pointer({ x: 'x', y: 'y', maxRadius: width, ...tip })) : undefined,
    ],
  });
}
