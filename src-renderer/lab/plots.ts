/** A study's findings as line plots. */
import { JOBS_IN_TIME } from '../../src-main/model/queues/kind.ts';
import { kindOf, type QueueModel } from '../../src-main/model/queues/parse.ts';
import type { PeriodicMeasures } from '../../src-main/model/queues/periodic.ts';
import type { JobDistribution, QueueResult } from '../../src-main/model/queues/result.ts';
import type { Curve, StudyPoint } from '../../src-main/model/studies/findings.ts';
import { measureAt, type Measure } from '../../src-main/model/studies/measures.ts';
import type { DraftModel, StudyRun } from '../../src-main/model/studies/study.ts';
import { valueText } from '../../src-main/wording/study.ts';
import {
  seriesColour,
  type LinePlotSpec,
  type PlotAxis,
  type PlotPoint,
  type PlotSeries,
} from '../components/line-plot.ts';
import { variableAt } from './requests.ts';

export interface TitledPlot extends LinePlotSpec {
  title: string;
}

/** Values that span this factor or more go on a log axis. */
const WIDE = 100;
const LONGER = 'P(longer than this)';
const AT_LEAST = 'P(this many or more)';

export const titleOf = ({ label, unit }: { label: string; unit?: string }): string =>
  unit ? `${label}, ${unit.replace(/^\//, 'per')}` : label;

function axis(quantity: { label: string; unit?: string; whole?: boolean }, log = false): PlotAxis {
  const format = (value: number): string => `${valueText(value)} ${quantity.unit ?? ''}`.trim();
  return { label: titleOf(quantity), format, log, whole: quantity.whole };
}

const upright = (quantity: { label: string; unit?: string }, log = false): PlotAxis => ({
  ...axis(quantity, log),
  fromZero: true,
});
const pointsOf = ({ x, y }: Curve): PlotPoint[] => x.map((at, n) => ({ x: at, y: y[n] ?? NaN }));
const line = (label: string, points: PlotPoint[], index = 0): PlotSeries => ({
  label,
  points,
  colour: seriesColour(index),
});
const isWide = (values: number[]): boolean =>
  Math.min(...values) > 0 && Math.max(...values) >= WIDE * Math.min(...values);

function axesOf(model: DraftModel): { jobs: PlotAxis; time: PlotAxis; per: string } {
  const { job, time } = kindOf(model as QueueModel).units?.(model as QueueModel) ?? JOBS_IN_TIME;
  return {
    jobs: axis({ label: 'In system', unit: `${job}s`, whole: true }),
    time: axis({ label: 'Time', unit: `${time}s` }),
    per: time,
  };
}

/** Per job, so that distributions in steps of different width can be compared. */
function density({ from, step, probabilities }: JobDistribution): PlotPoint[] {
  return probabilities.map((p, n) => ({ x: from + n * step + (step - 1) / 2, y: p / step }));
}

function distributionPlot(model: DraftModel, series: PlotSeries[], step: number): TitledPlot {
  const label = step > 1 ? `Probability, mean over ${valueText(step)} lengths` : 'Probability';
  return { title: 'Distribution', series, x: axesOf(model).jobs, y: upright({ label }) };
}

function tailPlot(model: DraftModel, series: PlotSeries[]): TitledPlot {
  return { title: 'Tail', series, x: axesOf(model).jobs, y: upright({ label: AT_LEAST }, true) };
}

function dayPlots(model: DraftModel, { curve }: Partial<PeriodicMeasures>): TitledPlot[] {
  if (!curve) return [];
  const { time, per } = axesOf(model);
  const plot = (name: string, label: string, y: number[], unit?: string, log = false): TitledPlot => ({
    title: `${name} over time`,
    series: [line(label, pointsOf({ x: curve.time, y }))],
    x: time,
    y: upright({ label, unit }, log),
  });
  const { meanJobs, lossProbability, offeredRate } = curve;
  return [
    plot('Jobs', 'Mean in system', meanJobs, 'jobs'),
    ...(lossProbability ? [plot('Loss', 'Loss probability', lossProbability, undefined, isWide(lossProbability))] : []),
    plot('Traffic', 'Offered', offeredRate, `jobs per ${per}`),
  ];
}

export function solutionPlots({ model, found: { outcome, tail, times, waiting } }: StudyRun<'solve'>): TitledPlot[] {
  if (outcome?.status !== 'solved') return [];
  const { time } = axesOf(model);
  const plots = dayPlots(model, outcome as QueueResult<PeriodicMeasures>);
  for (const [title, curve] of [
    ['Wait', waiting?.wait],
    ['Time in the system', waiting?.time],
  ] as const)
    if (curve)
      plots.push({ title, series: [line(LONGER, pointsOf(curve))], x: time, y: upright({ label: LONGER }, true) });
  if (outcome.distribution) {
    const points = density(outcome.distribution);
    plots.push(
      distributionPlot(
        model,
        [{ ...line('Probability', points), look: points.length > 40 ? 'line' : 'line-and-dots' }],
        outcome.distribution.step,
      ),
    );
  }
  if (tail) plots.push(tailPlot(model, [line(AT_LEAST, pointsOf(tail))]));
  if (times) {
    const series = [line('High priority', pointsOf(times.high)), line('Low priority', pointsOf(times.low), 1)];
    plots.push({ title: 'Time in the system', series, x: time, y: upright({ label: 'P(this long or less)' }) });
  }
  return plots;
}

const measured = (points: StudyPoint[], { path }: Measure): PlotPoint[] =>
  points.map(({ value, measures }) => ({ x: value, y: measures?.[path] ?? NaN }));

/** Measures of one unit share a plot. */
export function sweepPlots({ model, request, found: { points } }: StudyRun<'sweep'>): TitledPlot[] {
  const swept = variableAt(model, request.path);
  const second = request.series && variableAt(model, request.series.path);
  const groups = [...Map.groupBy(points, (point) => point.series)];
  const logX =
    request.spacing === 'log' || (request.spacing === 'list' && !swept.whole && isWide(request.values ?? []));
  const against = (swept.scaled ?? swept.label).replace(/^[A-Z](?=[a-z])/, (it) => it.toLowerCase());
  const all = request.measures.map((path) => measureAt(model as QueueModel, path));
  return [...Map.groupBy(all, ({ unit, small, path }) => unit ?? small ?? path).values()].flatMap((measures) => {
    const series = measures.flatMap((measure, m) =>
      groups.map(([value, own], g): PlotSeries => {
        const names = [
          (!second || measures.length > 1) && measure.label,
          second && `${second.label} = ${valueText(value)}`,
        ];
        const label = names.filter(Boolean).join(', ');
        const look = m > 0 || own.length > 60 ? 'line' : 'line-and-dots';
        return { ...line(label, measured(own, measure), m * groups.length + g), look, dashed: m > 0 };
      }),
    );
    const heights = series.flatMap((each) => each.points.map(({ y }) => y)).filter(Number.isFinite);
    if (!heights.length) return [];
    const logY = !!measures[0].small && isWide(heights.filter((y) => y > 0)) && heights.some((y) => y > 0);
    const title = `${measures[0].label} against ${against}`;
    return { title, series, x: axis(swept, logX), y: upright(measures[0], logY) };
  });
}

export function targetPlots({ model, request, found: { points, value } }: StudyRun<'target'>): TitledPlot[] {
  const measure = measureAt(model as QueueModel, request.measure);
  const tried = measured(points, measure).filter(({ y }) => !Number.isNaN(y));
  if (!tried.length) return [];
  const answer = tried.filter(({ x }) => x === value);
  const varied = variableAt(model, request.path);
  return [
    {
      title: 'Values tried',
      series: [
        { ...line('Answer', answer, 1), look: 'dots' },
        { ...line(measure.label, tried), look: 'line-and-dots' },
      ],
      x: axis(varied, !varied.whole && isWide(tried.map(({ x }) => x))),
      y: upright(measure, measure.small && request.target > 0),
      target: { y: request.target, label: `Target ${valueText(request.target)}` },
    },
  ];
}

export function confirmationPlots({
  model,
  found: { tailAt = [], exact, simulated },
}: StudyRun<'simulate'>): TitledPlot[] {
  if (simulated?.status !== 'solved') return [];
  const known = exact?.status === 'solved' ? exact : undefined;
  const { lower, upper } = simulated.simulation ?? {};
  const pair = (label: string, estimates: PlotPoint[], figures: PlotPoint[]): PlotSeries[] => [
    { ...line(label, estimates, 1), look: 'dots' },
    line(kindOf(model as QueueModel).approximate ? 'Solved' : 'Exact', figures),
  ];
  const tailOf = (y?: number[]): PlotPoint[] => (y ? pointsOf({ x: tailAt, y }) : []);
  const bars = tailOf(simulated.tail).map((point, n) => ({
    ...point,
    low: lower?.tail?.[n] ?? undefined,
    high: upper?.tail?.[n] ?? undefined,
  }));
  const plots: TitledPlot[] = [];
  if (bars.length) {
    const figures = tailOf(known?.tail).sort((a, b) => a.x - b.x);
    plots.push(tailPlot(model, pair('Simulated, with 95 % intervals', bars, figures)));
  }
  if (simulated.distribution) {
    const figures = known?.distribution ? density(known.distribution) : [];
    plots.push(
      distributionPlot(model, pair('Simulated', density(simulated.distribution), figures), simulated.distribution.step),
    );
  }
  return plots;
}
