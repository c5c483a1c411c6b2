/** Line plots as SVG, drawn by Observable Plot. Colours may be the theme's CSS variables. */
import * as Plot from '@observablehq/plot';

export interface PlotPoint {
  x: number;
  y: number;
}

export interface PlotSeries {
  label: string;
  points: PlotPoint[];
  colour: string;
  dashed?: boolean;
  /** Each value holds until the next point. */
  stepped?: boolean;
}

export interface PlotAxis {
  /** The quantity and its unit: "Time, s". */
  label: string;
  /** Writes a value in full, with its unit. */
  format: (value: number) => string;
  log?: boolean;
  /** By default the extent of the data. Lines are cut off outside it. */
  domain?: [number, number];
}

export interface LinePlotSpec {
  series: PlotSeries[];
  x: PlotAxis;
  y: PlotAxis;
}

const shortNumber = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

function scale({ label, log, domain }: PlotAxis, ticks: number): Plot.ScaleOptions {
  const shared = { label, domain, ticks, tickSize: 0, tickPadding: 6, labelArrow: 'none' } as const;
  return log ? { ...shared, type: 'log' } : { ...shared, tickFormat: (value: number) => shortNumber.format(value) };
}

function line({ points, colour, dashed, stepped }: PlotSeries): Plot.Markish {
  return Plot.line(points, {
    x: 'x',
    y: 'y',
    stroke: colour,
    strokeWidth: dashed ? 1.25 : 2,
    strokeDasharray: dashed ? '3 4' : undefined,
    curve: stepped ? 'step-after' : 'linear',
    clip: true,
  });
}

export function drawLinePlot({ series, x, y }: LinePlotSpec, width: number, height: number): Element {
  const all = series.flatMap(({ label, points }) => points.map((point) => ({ ...point, label })));
  const title = (point: (typeof all)[number]): string => `${point.label}\n${y.format(point.y)} at ${x.format(point.x)}`;
  const svg = Plot.plot({
    width,
    height,
    marginTop: 22,
    marginRight: 8,
    marginBottom: 32,
    marginLeft: 42,
    x: scale(x, width / 60),
    y: { ...scale(y, height / 40), grid: true },
    // The first series lies on top.
    marks: [
      ...series.toReversed().map(line),
      Plot.tip(
        all,
        Plot.pointer({
          x: 'x',
          y: 'y',
          maxRadius: width,
          lineHeight: 1.3,
          title,
          fill: 'var(--surface-raised)',
          stroke: 'var(--border-strong)',
        }),
      ),
    ],
  });
  // The content security policy forbids inline style sheets. LinePlot.svelte has the rules that matter.
  svg.querySelector('style')?.remove();
  return svg;
}
