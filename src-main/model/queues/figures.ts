/** A result as labelled figures with units, for the command line and the window alike. */
import { formatNumber } from '../../support/numbers.ts';
import { JOBS_IN_TIME, type Figure, type FigureTable } from './kind.ts';
import { kindOf, type QueueModel } from './parse.ts';
import type { QueueResult } from './result.ts';

const DIGITS = 7;
const APPROXIMATE_DIGITS = 4;
const MAX_SHOWN = { rows: 24, columns: 8 };

/** Null where the figure, or what would hold it, has no value. Undefined where it was not worked out. */
export function figureAt(result: object, path: string): Figure['value'] {
  // The key of a percentile may have a decimal point.
  const keys = path.split(/(?<![pP]ercentiles\.\d+)\./);
  return keys.reduce<unknown>((at, key) => at && (at as Record<string, unknown>)[key], result) as Figure['value'];
}

/** Leaves whole numbers alone, and a simulation's estimates, which are rounded by their intervals. */
function shownValue(model: QueueModel, result: QueueResult, value: number): number {
  const rounds = kindOf(model).approximate && !result.simulation && !Number.isInteger(value);
  return rounds ? Number(value.toPrecision(APPROXIMATE_DIGITS)) : value;
}

export function figuresOf(model: QueueModel, result: QueueResult): Figure[] {
  const kind = kindOf(model);
  const { job, time } = kind.units?.(model) ?? JOBS_IN_TIME;
  const [jobs, flow] = [`${job}s`, `${job}s per ${time}`];
  const { varianceJobs, percentiles = {}, tail = [] } = result;
  const all: Figure[] = [
    { label: 'Load', value: result.load },
    { label: 'Utilisation', value: result.utilisation },
    { label: 'Offered', value: result.offeredRate, unit: flow },
    { label: 'Throughput', value: result.throughput, unit: flow },
    { label: 'Loss probability', value: result.lossProbability },
    { label: 'Mean time', value: result.meanTime, unit: `${time}s` },
    { label: 'Mean in system', value: result.meanJobs, unit: jobs },
    { label: 'Standard deviation', value: varianceJobs && Math.sqrt(varianceJobs), unit: jobs },
    ...Object.entries(percentiles)
      .sort(([a], [b]) => Number(a) - Number(b))
      .map(([percent, value]) => ({ label: `Percentile ${percent}`, value, unit: value === 1 ? job : jobs })),
    { label: 'P(empty)', value: result.pEmpty },
    { label: 'P(full)', value: result.pFull },
    ...tail.map((value, n) => ({ label: `P(${formatNumber(model.tailAt?.[n] ?? 0)} or more)`, value })),
    ...(kind.measures?.(model) ?? []).flatMap(({ path, label, unit, unlisted }) =>
      unlisted ? [] : { label, unit, value: figureAt(result, path) },
    ),
    ...(kind.figures?.(result, model) ?? []),
  ];
  return all
    .filter(({ value }) => value !== undefined)
    .map((figure) => ({ ...figure, value: figure.value && shownValue(model, result, figure.value) }));
}

export const tablesOf = (model: QueueModel, result: QueueResult): FigureTable[] =>
  (kindOf(model).tables?.(result, model) ?? []).map((table) => ({
    ...table,
    rows: table.rows.map((row) => row.map((value) => shownValue(model, result, value))),
  }));

/** A table as text, with a header. A large one is cut, and `cut` says so. */
export function tableTexts({ labels, columns, rows }: FigureTable): { cells: string[][]; cut?: string } {
  const shown = rows.slice(0, MAX_SHOWN.rows).map((row) => row.slice(0, MAX_SHOWN.columns));
  const [height, width] = [rows.length, rows[0].length];
  return {
    cells: [
      ['', ...shown[0].map((_, k) => columns?.[k] ?? String(k))],
      ...shown.map((row, i) => [labels[i], ...row.map((value) => figureText({ label: '', value }))]),
    ],
    cut:
      height > shown.length || width > shown[0].length
        ? `The first ${shown.length} × ${shown[0].length} of ${formatNumber(height)} × ${formatNumber(width)} entries.`
        : undefined,
  };
}

/** "5.199704 jobs", "1.788053e-27", "54,444,440 jobs". */
export function figureText({ value, unit }: Figure): string {
  if (value == null) return 'not available';
  const magnitude = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
  const number =
    magnitude < -4 || magnitude > 14
      ? Number(value.toPrecision(DIGITS)).toExponential()
      : formatNumber(value, Math.max(0, DIGITS - 1 - magnitude));
  return unit ? `${number} ${unit}` : number;
}

/** A simulation's result as labelled figures with their confidence intervals. */
export interface EstimatedFigure extends Figure {
  value: number;
  /** Null where the run gives no bound. */
  lower: number | null;
  upper: number | null;
}

/** Figures that only a solver gives are left out. */
export function estimatedFigures(model: QueueModel, result: QueueResult): EstimatedFigure[] {
  const [lower, upper] = [result.simulation?.lower, result.simulation?.upper].map(
    (ends) =>
      new Map(figuresOf(model, { ...result, ...ends } as QueueResult).map(({ label, value }) => [label, value])),
  );
  return figuresOf(model, result).flatMap(({ value, ...figure }) =>
    value == null
      ? []
      : { ...figure, value, lower: lower.get(figure.label) ?? null, upper: upper.get(figure.label) ?? null },
  );
}

/** The estimate and its interval, with no more digits than the interval's width deserves. */
export function estimateTexts({ label, value, unit, lower, upper }: EstimatedFigure): [string, string] {
  const width = lower === null || upper === null ? 0 : upper - lower;
  const step = width > 1e-9 * value ? 10 ** (Math.floor(Math.log10(width)) - 1) : 0;
  const text = (number: number, unit?: string): string =>
    figureText({ label, unit, value: step ? Math.round(number / step) * step : number });
  const unbounded = value === 0 ? 'never seen' : lower === null && upper === 1 ? 'always seen' : 'no interval';
  return [
    text(value, unit),
    lower === null || upper === null || upper < value ? unbounded : `${text(lower)} to ${text(upper)}`,
  ];
}
