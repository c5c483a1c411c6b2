/** What a task found, as a table for CSV. Columns are named as in the JSON. */
import { estimatedFigures, figuresOf, tablesOf } from '../model/queues/figures.ts';
import type { QueueModel } from '../model/queues/parse.ts';
import type { PeriodicMeasures } from '../model/queues/periodic.ts';
import type { QueueOutcome } from '../model/queues/result.ts';
import type { Confirmation, Curve, MethodTrial, Solution, StudyPoint } from '../model/studies/findings.ts';
import type { Task } from '../model/studies/requests.ts';
import type { StudyRun } from '../model/studies/study.ts';
import { formatNumber } from '../support/numbers.ts';

export type Cell = string | number | null | undefined;
/** The first row is the header. */
export type Rows = Cell[][];

function pointRows(points: StudyPoint[], path: string, measures: string[], series?: string): Rows {
  return [
    [...(series ? [series] : []), path, ...measures, 'status', 'message'],
    ...points.map((point) => [
      ...(series ? [point.series] : []),
      point.value,
      ...measures.map((measure) => point.measures?.[measure]),
      point.status,
      point.message,
    ]),
  ];
}

const failureRows = (outcome?: QueueOutcome): Rows => [
  ['status', 'message'],
  outcome && outcome.status !== 'solved' ? [outcome.status, outcome.message] : ['stopped', null],
];

/** One value a row: the figures, then each curve, with its level or time under `at`. */
function solutionRows(model: QueueModel, { outcome, tail, times, waiting }: Solution): Rows {
  if (outcome?.status !== 'solved') return failureRows(outcome);
  const { from = 0, step = 1, probabilities = [] } = outcome.distribution ?? {};
  const day = (outcome as Partial<PeriodicMeasures>).curve;
  const curves: Record<string, Curve | undefined> = {
    [step > 1 ? `P(at ≤ jobs < at + ${step})` : 'P(jobs = at)']: {
      x: probabilities.map((_, n) => from + n * step),
      y: probabilities,
    },
    'P(jobs ≥ at)': tail,
    'P(wait > at)': waiting?.wait,
    'P(time > at)': waiting?.time,
    'High: P(time ≤ at)': times?.high,
    'Low: P(time ≤ at)': times?.low,
    'Offered at time': day && { x: day.time, y: day.offeredRate },
    'Mean in system at time': day && { x: day.time, y: day.meanJobs },
    'Loss at time': day?.lossProbability && { x: day.time, y: day.lossProbability },
  };
  return [
    ['figure', 'at', 'value', 'unit'],
    ...figuresOf(model, outcome).map(({ label, value, unit }) => [label, null, value, unit]),
    ...Object.entries(curves).flatMap(([label, curve]) => curve?.x.map((x, n) => [label, x, curve.y[n], null]) ?? []),
    ...tablesOf(model, outcome).flatMap(({ title, labels, columns, rows }) =>
      rows.flatMap((row, i) => row.map((value, k) => [`${title}: ${labels[i]}`, columns?.[k] ?? k, value, null])),
    ),
  ];
}

/** Each simulated figure beside the exact one. `inside` is null without both an interval and an exact figure. */
export function confirmedFigures(
  given: QueueModel,
  { tailAt, exact, simulated }: Confirmation,
): (ReturnType<typeof estimatedFigures>[number] & { exact: number | null; inside: boolean | null })[] {
  if (simulated?.status !== 'solved') return [];
  const model = { ...given, tailAt };
  const known = new Map(exact?.status === 'solved' ? figuresOf(model, exact).map((it) => [it.label, it.value]) : []);
  return estimatedFigures(model, simulated).map((figure) => {
    const { label, lower, upper } = figure;
    const value = known.get(label) ?? null;
    const slack = 1e-9 * Math.abs(value ?? 0);
    const judged = value !== null && lower !== null && upper !== null;
    return { ...figure, exact: value, inside: judged ? lower - slack <= value && value <= upper + slack : null };
  });
}

const METHOD_COLUMNS = [
  'method',
  'status',
  'seconds',
  'iterations',
  'residual',
  'deviation',
  'meanJobs',
  'lossProbability',
  'message',
] as const;

const TABLES: { [T in Task]: (run: StudyRun<T>) => Rows } = {
  solve: ({ model, found }) => solutionRows(model as QueueModel, found),
  sweep: ({ request, found }) => pointRows(found.points, request.path, request.measures, request.series?.path),
  target: ({ request, found }) =>
    pointRows(found.points, request.path, [request.measure]).map((row, n) =>
      row.toSpliced(2, 0, n === 0 ? 'answer' : row[0] === found.value ? 'yes' : null),
    ),
  compare: ({ found }) => [
    [...METHOD_COLUMNS],
    ...found.methods.map((trial) => METHOD_COLUMNS.map((key) => trial[key])),
  ],
  simulate: ({ model, found }) =>
    found.simulated?.status === 'solved'
      ? [
          ['figure', 'exact', 'simulated', 'lower', 'upper', 'unit'],
          ...confirmedFigures(model as QueueModel, found).map((it) => [
            it.label,
            it.exact,
            it.value,
            it.lower,
            it.upper,
            it.unit,
          ]),
        ]
      : failureRows(found.simulated),
};

export const runRows = <T extends Task>(run: StudyRun<T>): Rows => TABLES[run.task](run);

/** A study's findings in words, for the command line and the window alike. */

export const STATUS_WORDS: Record<MethodTrial['status'], string> = {
  solved: 'Solved',
  invalid: 'Not valid',
  unstable: 'Unstable',
  'not-applicable': 'Does not apply',
  failed: 'Failed',
  stopped: 'Stopped',
  'timed-out': 'Too slow',
};

/** "1,024", "0.03125", "2.5e-12". A whole number keeps all its digits. */
export function valueText(value: number | null | undefined, digits = 5): string {
  if (value == null) return '–';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e15) return formatNumber(value);
  if (size < 1e-3 || size >= 1e15) return Number(value.toPrecision(digits)).toExponential();
  return formatNumber(value, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
}
