/** A plot of lines with dots, as wide as a page. */
import type { SweepLines } from '../wording/sweep-pictures.ts';
import type { Point } from '../map/geometry.ts';
import { maxOf } from '../support/collections.ts';
import { linearScale, logScale, tickText } from '../support/plot-scale.ts';
import { INK, PAGE_WIDTH, rectangle, type Drawing, type Shape } from './drawing.ts';
import { shortened, textWidth } from './fonts.ts';
import { legend, lineEntry } from './legend.ts';

/** The window's, in its light theme. */
const COLOURS = ['#2563eb', '#d9730d', '#0d8f7f', '#b8388f', '#6b7280', '#7c4ddb', '#8a7a00', '#1596c9'];
/** The colours come round a second time, dashed. More lines than that could not be told apart. */
export const MAX_LINES = 2 * COLOURS.length;
const FRAME = { top: 18, bottom: 168, right: PAGE_WIDTH - 16 };
const SIZE = 7.5;

interface Scale {
  ticks: { at: number; text: string }[];
  /** From 0 at the axis' start to 1 at its end. */
  share(value: number): number;
}

function scaleOf({ log, categories }: SweepLines['x'], values: number[], count: number): Scale {
  if (categories)
    return { ticks: categories.map((text, at) => ({ at, text })), share: (at) => (at + 0.5) / categories.length };
  const { domain, ticks } = (log ? logScale : linearScale)(values, count);
  const spread = log ? Math.log : Number;
  const [from, to] = [spread(domain[0]), spread(domain[1])];
  return { ticks: ticks.map((at) => ({ at, text: tickText(at) })), share: (at) => (spread(at) - from) / (to - from) };
}

const label = (text: string, x: number, y: number, more = {}): Shape => ({
  kind: 'text',
  at: { x, y },
  text,
  size: SIZE,
  fill: INK.muted,
  ...more,
});

/** A point without a value leaves a gap in its line. */
function runsOf(points: Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points)
    if (Number.isNaN(point.y)) runs.push([]);
    else runs[runs.length - 1].push(point);
  return runs;
}

export function linePlot({ x, y, series }: SweepLines, description: string): Drawing {
  const { top, bottom, right } = FRAME;
  const all = series.flatMap(({ points }) => points);
  const heights = all.map((point) => point.y).filter(Number.isFinite);
  const up = scaleOf(y, y.log ? heights : [0, ...heights], 5);
  const along = scaleOf(
    x,
    all.map((point) => point.x),
    8,
  );
  const left = 6 + maxOf(up.ticks, ({ text }) => textWidth(text, SIZE));
  const xOf = (value: number): number => left + along.share(value) * (right - left);
  const yOf = (value: number): number => bottom - up.share(value) * (bottom - top);
  const centred = (text: string, middle: number, base: number): Shape =>
    label(text, middle - textWidth(text, SIZE) / 2, base);
  const tickWidth = 8 + maxOf(along.ticks, ({ text }) => Math.min(textWidth(text, SIZE), 90));
  const stride = Math.ceil((along.ticks.length * tickWidth) / (right - left));
  const looks = series.map((_, n) => ({ stroke: COLOURS[n % COLOURS.length], dashed: n >= COLOURS.length }));
  const lines = series.map(({ points }, n) =>
    runsOf(points.map((point) => ({ x: xOf(point.x), y: yOf(point.y) }))).flatMap((run): Shape[] => [
      ...(run.length > 1 ? [{ kind: 'line', points: run, width: 1.4, ...looks[n] } as const] : []),
      ...run.map((at): Shape => ({ kind: 'circle', at, radius: 2, fill: looks[n].stroke })),
    ]),
  );
  const entries = series.map((each, n) =>
    lineEntry(shortened(each.label, PAGE_WIDTH - 30, SIZE), looks[n].stroke, 1.6, looks[n].dashed),
  );
  const key = series.length > 1 ? legend([entries], PAGE_WIDTH, bottom + 26) : { shapes: [], bottom: bottom + 28 };
  const heading = (axis: SweepLines['x']): string =>
    shortened(axis.log ? `${axis.label} (logarithmic)` : axis.label, right - left, SIZE);
  return {
    width: PAGE_WIDTH,
    height: key.bottom,
    description,
    shapes: [
      label(heading(y), 0, SIZE),
      ...up.ticks.flatMap(({ at, text }) => [
        rectangle(left, yOf(at) - 0.25, right - left, 0.5, { fill: at ? INK.rule : INK.strongRule }),
        label(text, left - 5, yOf(at) + SIZE / 3, { alignEnd: true }),
      ]),
      ...along.ticks.flatMap(({ at, text }, n) =>
        n % stride ? [] : centred(shortened(text, 90, SIZE), xOf(at), bottom + 11),
      ),
      centred(heading(x), (left + right) / 2, bottom + 23),
      // The first line lies on top.
      ...lines.reverse().flat(),
      ...key.shapes,
    ],
  };
}
